// Checks of a device itself, below the engine. They return figures, and run wherever the device does.
import { spectroscopyOf } from '../../../src/absorption/editions.js';
import { LineSpectrum } from '../../../src/absorption/line-spectrum.js';
import { ATMOSPHERE_NAMES } from '../../../src/atmosphere/reference.js';
import { type Device, type GridTile, type LegTile, type PathTile } from '../../../src/engine/device.js';
import { sumLegs, type LegSums } from '../../../src/path/leg-sums.js';

import { absoluteError, relativeError } from './differences.js';
import { allLines, aroundLines, cellsOf, layersOf, legTile, spread } from './tiles.js';

const { max } = Math;
const [EDITION_10, EDITION_13] = [10, 13].map((edition) => spectroscopyOf(edition));

const losses = (sums: LegSums) => [sums.oxygenDb, sums.waterVapourDb];

async function gridError(device: Device, tile: GridTile) {
  const { air, probes } = tile;
  const layers = air.temperatureK.length;
  const truth = [0, 1].map(() => new Float64Array(layers * probes.frequenciesGHz.length));
  const spectrum = new LineSpectrum(tile.spectroscopy);
  for (let layer = 0; layer < layers; layer++) {
    spectrum.setAir(air.dryPressureHPa[layer], air.vapourPressureHPa[layer], air.temperatureK[layer]);
    probes.frequenciesGHz.forEach((f, probe) => {
      truth[0][probe * layers + layer] = spectrum.oxygenDbPerKm(f);
      truth[1][probe * layers + layer] = spectrum.waterVapourDbPerKm(f);
    });
  }
  const grid = await device.grid(tile);
  return relativeError([grid.oxygenDbPerKm, grid.waterVapourDbPerKm], truth);
}

export async function legErrors(device: Device, tile: LegTile) {
  const layers = tile.air.temperatureK.length;
  const lengthsKm = Array.from({ length: tile.lengthsKm.length / layers }, (_, leg) =>
    tile.lengthsKm.subarray(leg * layers, (leg + 1) * layers),
  );
  const truth = sumLegs({ ...tile, lengthsKm, frequenciesGHz: tile.probes.frequenciesGHz });
  const sums = await device.sumLegs(tile);
  return {
    loss: relativeError(losses(sums), losses(truth)),
    kelvin: max(absoluteError(sums.downwardK, truth.downwardK), absoluteError(sums.upwardK, truth.upwardK)),
  };
}

async function cells(device: Device) {
  const errors: Record<string, number> = {};
  for (const spectroscopy of [EDITION_10, EDITION_13]) {
    const probes = allLines(spectroscopy, [...spread(200), ...aroundLines(spectroscopy)]);
    for (const name of ATMOSPHERE_NAMES) {
      const air = layersOf(name, 15);
      errors[`${name} ${spectroscopy.edition}`] = await gridError(device, { spectroscopy, air, probes });
    }
    // The corners of what is accepted: a vacuum, pure vapour, and the hottest, coldest and densest air.
    const air = {
      dryPressureHPa: [0, 0, 1200, 1200, 1000, 1e-5],
      vapourPressureHPa: [0, 1000, 0, 0, 200, 1e-12],
      temperatureK: [250, 400, 100, 400, 340, 100],
    };
    errors[`extremes ${spectroscopy.edition}`] = await gridError(device, { spectroscopy, air, probes });
  }
  return errors;
}

/** Each line alone and the continuum alone must add up to the whole. */
async function singleLines(device: Device) {
  const { oxygen, water } = EDITION_13;
  const parts = [
    ...oxygen.map((_, i) => [i, i + 1, 0, 0, 0]),
    ...water.map((_, i) => [0, 0, i, i + 1, 0]),
    [0, 0, 0, 0, 1],
    [7, 7, 3, 3, 0],
  ];
  const frequencies = [1, 22.235, 60, 557];
  const tile = legTile(EDITION_13, layersOf('global', 70), frequencies, [30], false);
  const probes = {
    frequenciesGHz: Float64Array.from(parts.flatMap(() => frequencies)),
    lines: Uint8Array.from(parts.flat()),
  };
  const totals = losses(await device.sumLegs({ ...tile, probes })).map((values) =>
    frequencies.map((_, probe) => parts.reduce((sum, _, part) => sum + values[4 * part + probe], 0)),
  );
  const truth = sumLegs({ ...tile, lengthsKm: [tile.lengthsKm], frequenciesGHz: Float64Array.from(frequencies) });
  return relativeError(totals, losses(truth));
}

async function legs(device: Device) {
  const telling = [1, 10, 22.23508, 54, 60, 60.306056, 94, 118.750334, 118.7518, 183.310087, 556.936, 1000];
  return {
    '4096 layers': await legErrors(device, legTile(EDITION_13, layersOf('low-latitude', 4096), telling, [0, 5, 90])),
    'dry air': await legErrors(device, legTile(EDITION_10, layersOf('dry', 1100), telling, [1, 90])),
    'one layer': await legErrors(device, legTile(EDITION_13, layersOf('global', 1), spread(3001), [45])),
    'many legs': await legErrors(device, legTile(EDITION_13, layersOf('global', 130), [28], spread(5000, 0, 90))),
  };
}

function truePaths({ spectroscopy, cells, frequenciesGHz, emission }: PathTile) {
  const paths = Array.from(cells.ends, (end, path) => {
    const [dryPressureHPa, vapourPressureHPa, temperatureK, lengthsKm] = [
      cells.dryPressureHPa,
      cells.vapourPressureHPa,
      cells.temperatureK,
      cells.lengthsKm,
    ].map((values) => values.subarray(cells.ends[path - 1] ?? 0, end));
    const air = { dryPressureHPa, vapourPressureHPa, temperatureK };
    return sumLegs({ spectroscopy, air, lengthsKm: [lengthsKm], frequenciesGHz, emission });
  });
  return (key: keyof LegSums) => Array.from(frequenciesGHz).flatMap((_, f) => paths.map((sums) => sums[key][f]));
}

async function pathsByLines(device: Device) {
  const counts = [0, 1024, 1, 0, ...spread(400, 20, 80).map(Math.round), 0];
  const cells = cellsOf(counts.map((count, i) => layersOf(ATMOSPHERE_NAMES[i % ATMOSPHERE_NAMES.length], count)));
  const frequenciesGHz = Float64Array.of(183.310091, 28, 118.750334);
  const tile = { spectroscopy: EDITION_10, cells, frequenciesGHz, emission: true };
  const [sums, truth] = [await device.sumPaths(tile), truePaths(tile)];
  return {
    loss: relativeError(losses(sums), [truth('oxygenDb'), truth('waterVapourDb')]),
    kelvin: max(absoluteError(sums.downwardK, truth('downwardK')), absoluteError(sums.upwardK, [])),
  };
}

/** What each of a series of tiles adds to the counters, and how wrong it is. */
export async function work(device: Device) {
  const [thin, thick] = [layersOf('global', 3), layersOf('global', 300)];
  const large = legTile(EDITION_13, thick, spread(200), [10, 20, 30]);
  const tiles = {
    first: legTile(EDITION_13, thin, [28], [30]),
    large,
    sameAir: { ...large, probes: allLines(EDITION_13, spread(100, 2, 900)), emission: false },
    small: legTile(EDITION_13, thin, [60], [5]),
    otherEdition: legTile(EDITION_10, thin, [28], [30]),
    firstEditionAgain: legTile(EDITION_13, thin, [28], [30]),
  };
  const steps = [];
  for (const [name, tile] of Object.entries(tiles)) {
    const before = Object.values(device.counters);
    const { loss } = await legErrors(device, tile);
    const added = Object.entries(device.counters).map(([key, count], i) => [key, count - before[i]]);
    steps.push([name, { loss, ...Object.fromEntries(added) }]);
  }
  return Object.fromEntries(steps);
}

export const accuracy = async (device: Device) => ({
  cells: await cells(device),
  singleLines: await singleLines(device),
  legs: await legs(device),
  pathsByLines: await pathsByLines(device),
});
