// Checks of a device itself, below the engine. They return figures, and run wherever the device does.
import { gasesOf } from '../../../src/absorption/gases.js';
import { Optics } from '../../../src/absorption/optics.js';
import { ATMOSPHERE_NAMES } from '../../../src/atmosphere/reference.js';
import type { Device, GridTile, LegTile } from '../../../src/engine/device.js';
import { arraysOfSums, sumLegs, sumsOfArrays } from '../../../src/path/leg-sums.js';

import { greyErrors } from './grey.js';
import { absoluteError, relativeError } from './differences.js';
import { allLines, aroundLines, layersOf, legTile, spread, stackOf } from './tiles.js';

const { max } = Math;
const [EDITION_10, EDITION_13] = [10, 13].map((edition) => gasesOf(edition));

async function gridError(device: Device, tile: GridTile) {
  const { air, probes } = tile;
  const layers = air.temperatureK.length;
  const truth = [0, 1].map(() => new Float64Array(layers * probes.frequenciesGHz.length));
  const optics = new Optics(tile.absorbers, air);
  for (let layer = 0; layer < layers; layer++) {
    optics.moveTo(layer).parts.forEach((part, k) => {
      probes.frequenciesGHz.forEach((f, probe) => (truth[k][probe * layers + layer] = part.dbPerKm(f)));
    });
  }
  return relativeError(await device.grid(tile), truth);
}

export async function legErrors(device: Device, tile: LegTile) {
  const { frequenciesGHz } = tile.probes;
  const each = tile.stacks.map((stack) => arraysOfSums(sumLegs({ ...tile, ...stack, frequenciesGHz })));
  const truth = sumsOfArrays(each[0].map((_, k) => Float64Array.from(each.flatMap((own) => [...own[k]]))));
  const sums = await device.sumLegs(tile);
  return {
    loss: relativeError(sums.partsDb, truth.partsDb),
    kelvin: max(absoluteError(sums.downwardK, truth.downwardK), absoluteError(sums.upwardK, truth.upwardK)),
  };
}

async function cells(device: Device) {
  const errors: Record<string, number> = {};
  for (const [edition, absorbers] of [
    [10, EDITION_10],
    [13, EDITION_13],
  ]) {
    const probes = allLines(absorbers, [...spread(200), ...aroundLines(absorbers)]);
    for (const name of ATMOSPHERE_NAMES) {
      const air = layersOf(name, 15);
      errors[`${name} ${edition}`] = await gridError(device, { absorbers, air, probes });
    }
    // The corners of what is accepted: a vacuum, pure vapour, and the hottest, coldest and densest air.
    const air = {
      dryPressureHPa: [0, 0, 1200, 1200, 1000, 1e-5],
      vapourPressureHPa: [0, 1000, 0, 0, 200, 1e-12],
      temperatureK: [250, 400, 100, 400, 340, 100],
    };
    errors[`extremes ${edition}`] = await gridError(device, { absorbers, air, probes });
  }
  return errors;
}

/** Each line alone and the continuum alone must add up to the whole. */
async function singleLines(device: Device) {
  const [oxygen, water] = EDITION_13.map(({ table }) => table.lines);
  const parts = [
    ...oxygen.map((_, i) => [i, i + 1, 0, 0, 0, 0]),
    ...water.map((_, i) => [0, 0, 0, oxygen.length + i, oxygen.length + i + 1, 0]),
    [0, 0, 1, 0, 0, 0],
    [7, 7, 0, 47, 47, 0],
  ];
  const frequencies = [1, 22.235, 60, 557];
  const tile = legTile(EDITION_13, layersOf('global', 70), frequencies, [30], false);
  const probes = {
    frequenciesGHz: Float64Array.from(parts.flatMap(() => frequencies)),
    ranges: Int32Array.from(parts.flat()),
  };
  const totals = (await device.sumLegs({ ...tile, probes })).partsDb.map((values) =>
    frequencies.map((_, probe) => parts.reduce((sum, _, part) => sum + values[4 * part + probe], 0)),
  );
  const truth = sumLegs({ ...tile, ...tile.stacks[0], frequenciesGHz: Float64Array.from(frequencies) });
  return relativeError(totals, truth.partsDb);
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

function manyStacks(device: Device) {
  const counts = [1024, 1, ...spread(200, 20, 80).map(Math.round), 2];
  const stacks = counts.map((count, i) =>
    stackOf(
      layersOf(ATMOSPHERE_NAMES[i % ATMOSPHERE_NAMES.length], count),
      spread(1 + (i % 3), 5 + ((17 * i) % 80), 90),
    ),
  );
  const probes = allLines(EDITION_10, [183.310091, 28, 118.750334]);
  return legErrors(device, { absorbers: EDITION_10, stacks, probes, emission: true });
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
  manyStacks: await manyStacks(device),
  grey: await greyErrors(device),
});
