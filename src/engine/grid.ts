import type { Spectroscopy } from '../absorption/editions.js';
import { LineSpectrum } from '../absorption/line-spectrum.js';
import type { AirSamples } from '../path/layers.js';
import type { PhaseKind } from '../path/phase.js';
import { MAX_TILE_LAYERS, type Device, type Grid, type GridTile } from './device.js';
import { fullProbes, linesFor } from './probes.js';
import { expectSignal, forEachTile, gasesIn } from './tiles.js';
import type { Watch } from './watch.js';

/** Every frequency in every parcel of air. The result has one row a parcel. */
export interface GridJob {
  readonly spectroscopy: Spectroscopy;
  readonly air: AirSamples<Float64Array>;
  readonly frequenciesGHz: Float64Array;
}

function emptyGrid({ air, frequenciesGHz }: GridJob): Grid<Float64Array> {
  const size = air.temperatureK.length * frequenciesGHz.length;
  return { oxygenDbPerKm: new Float64Array(size), waterVapourDbPerKm: new Float64Array(size) };
}

export async function referenceGrid(job: GridJob, watch: Watch): Promise<Grid<Float64Array>> {
  const { air, frequenciesGHz } = job;
  const grid = emptyGrid(job);
  const spectrum = new LineSpectrum(job.spectroscopy);
  for (let layer = 0, at = 0; layer < air.temperatureK.length; layer++) {
    spectrum.setAir(air.dryPressureHPa[layer], air.vapourPressureHPa[layer], air.temperatureK[layer]);
    for (const f of frequenciesGHz) {
      grid.oxygenDbPerKm[at] = spectrum.oxygenDbPerKm(f);
      grid.waterVapourDbPerKm[at] = spectrum.waterVapourDbPerKm(f);
      if (++at % 4096 === 0) await watch.at(at / grid.oxygenDbPerKm.length);
    }
  }
  return grid;
}

/** Applies `pick` to each of the air's arrays. */
export function pickAir(
  air: AirSamples<Float64Array>,
  pick: (values: Float64Array) => Float64Array,
): AirSamples<Float64Array> {
  return {
    dryPressureHPa: pick(air.dryPressureHPa),
    vapourPressureHPa: pick(air.vapourPressureHPa),
    temperatureK: pick(air.temperatureK),
  };
}

export async function deviceGrid(
  device: Device,
  job: GridJob & Pick<GridTile, 'dispersion'>,
  watch: Watch,
): Promise<Grid<Float64Array>> {
  const { spectroscopy, frequenciesGHz, dispersion } = job;
  const width = frequenciesGHz.length;
  const height = job.air.temperatureK.length;
  const grid = emptyGrid(job);
  const probes = fullProbes(linesFor(job), frequenciesGHz);
  const columnOf = new Int32Array(probes.frequenciesGHz.length).fill(-1);
  probes.placeOf.forEach((place, column) => (columnOf[place] = column));

  for (let firstLayer = 0; firstLayer < height; firstLayer += MAX_TILE_LAYERS) {
    const air = pickAir(job.air, (values) => values.subarray(firstLayer, firstLayer + MAX_TILE_LAYERS));
    const layers = air.temperatureK.length;
    const shape = { layers, resultsPerProbe: layers, extraCost: 20 };
    const part = watch.part(firstLayer / height, (firstLayer + layers) / height);

    await forEachTile(device, probes, shape, part, async (tile, firstProbe) => {
      const { oxygenDbPerKm: oxygen, waterVapourDbPerKm: water } = await device.grid({
        spectroscopy,
        air,
        probes: tile,
        dispersion,
      });
      for (let layer = 0; layer < layers; layer++) {
        expectSignal(device, tile, gasesIn(air, layer), oxygen.subarray(layer), water.subarray(layer), layers);
        for (let probe = 0; probe < tile.frequenciesGHz.length; probe++) {
          const column = columnOf[firstProbe + probe];
          if (column < 0) continue;
          grid.oxygenDbPerKm[(firstLayer + layer) * width + column] = oxygen[probe * layers + layer];
          grid.waterVapourDbPerKm[(firstLayer + layer) * width + column] = water[probe * layers + layer];
        }
      }
    });
  }
  return grid;
}

export async function referencePhaseGrid(job: GridJob, kind: PhaseKind, watch: Watch): Promise<Float64Array> {
  const { air, frequenciesGHz } = job;
  const degPerKm = new Float64Array(air.temperatureK.length * frequenciesGHz.length);
  const spectrum = new LineSpectrum(job.spectroscopy);
  for (let layer = 0, at = 0; layer < air.temperatureK.length; layer++) {
    spectrum.setAir(air.dryPressureHPa[layer], air.vapourPressureHPa[layer], air.temperatureK[layer]);
    for (const f of frequenciesGHz) {
      degPerKm[at] = spectrum[kind](f);
      if (++at % 4096 === 0) await watch.at(at / degPerKm.length);
    }
  }
  return degPerKm;
}

export async function devicePhaseGrid(device: Device, job: GridJob, watch: Watch): Promise<Float64Array> {
  const { frequenciesGHz } = job;
  const { oxygenDbPerKm: dry, waterVapourDbPerKm: wet } = await deviceGrid(device, { ...job, dispersion: true }, watch);
  for (let i = 0; i < dry.length; i++) dry[i] = frequenciesGHz[i % frequenciesGHz.length] * (dry[i] + wet[i]);
  return dry;
}
