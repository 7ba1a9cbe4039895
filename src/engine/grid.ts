import type { Absorber, PhaseKind } from '../absorption/absorber.js';
import { amountsOf } from '../absorption/amounts.js';
import { Optics } from '../absorption/optics.js';
import { addParts } from '../absorption/parts.js';
import { sliceAir, type AirSamples } from '../air/samples.js';
import type { Device, Tile } from './device.js';
import { fullProbes } from './probes.js';
import { expectSignals } from './signal.js';
import { forEachTile, mostLayers } from './tiles.js';
import type { Watch } from './watch.js';

/** Every frequency in every parcel of air. A result has one row a parcel. */
export interface GridJob {
  readonly absorbers: readonly Absorber[];
  readonly air: AirSamples;
  readonly frequenciesGHz: Float64Array;
}

/** What storing and reading back one cell costs, in evaluations of one line. */
export const CELL_COST = 20;

const emptyGrid = ({ air, frequenciesGHz }: GridJob): Float64Array =>
  new Float64Array(air.temperatureK.length * frequenciesGHz.length);

async function forEachCell(
  { absorbers, air, frequenciesGHz }: GridJob,
  watch: Watch,
  visit: (optics: Optics, frequencyGHz: number, at: number) => void,
): Promise<void> {
  const optics = new Optics(absorbers, air);
  const size = air.temperatureK.length * frequenciesGHz.length;
  for (let parcel = 0, at = 0; at < size; parcel++) {
    optics.moveTo(parcel);
    for (const f of frequenciesGHz) {
      visit(optics, f, at);
      if (++at % 4096 === 0) await watch.at(at / size);
    }
  }
}

/** Each part's dB/km. */
export async function referenceGrid(job: GridJob, watch: Watch): Promise<Float64Array[]> {
  const grids = job.absorbers.map(() => emptyGrid(job));
  await forEachCell(job, watch, ({ parts }, f, at) => grids.forEach((grid, k) => (grid[at] = parts[k].dbPerKm(f))));
  return grids;
}

export async function referencePhaseGrid(job: GridJob, kind: PhaseKind, watch: Watch): Promise<Float64Array> {
  const degPerKm = emptyGrid(job);
  await forEachCell(job, watch, (optics, f, at) => (degPerKm[at] = optics.phaseDegPerKm(f, kind)));
  return degPerKm;
}

type DeviceGridJob = GridJob & Pick<Tile, 'dispersion'>;

/** Hands over one part's values at one of the job's frequencies, in a run of parcels from `first` on. */
type Receiver = (part: number, column: number, first: number, values: Float32Array) => void;

async function runGrid(device: Device, job: DeviceGridJob, watch: Watch, receive: Receiver): Promise<void> {
  const { absorbers, frequenciesGHz, dispersion } = job;
  const height = job.air.temperatureK.length;
  const probes = fullProbes(job, frequenciesGHz);
  const columnOf = new Int32Array(probes.frequenciesGHz.length).fill(-1);
  probes.placeOf.forEach((place, column) => (columnOf[place] = column));

  const step = mostLayers(device, absorbers);
  for (let firstLayer = 0; firstLayer < height; firstLayer += step) {
    const air = sliceAir(job.air, firstLayer, firstLayer + step);
    const amounts = absorbers.map((absorber) => amountsOf(absorber, air));
    const layers = air.temperatureK.length;
    const shape = { layers, resultsPerProbe: layers, extraCost: CELL_COST };
    const stretch = watch.part(firstLayer / height, (firstLayer + layers) / height);

    await forEachTile(device, probes, shape, stretch, async (some, firstProbe) => {
      const tile = { absorbers, air, probes: some, dispersion };
      (await device.grid(tile)).forEach((values, part) => {
        expectSignals(device, tile, part, amounts[part], values);
        for (let probe = 0; probe < some.frequenciesGHz.length; probe++) {
          const column = columnOf[firstProbe + probe];
          if (column >= 0) receive(part, column, firstLayer, values.subarray(probe * layers, (probe + 1) * layers));
        }
      });
    });
  }
}

/** Each part's dB/km; or with `dispersion`, its phase over the frequency. */
export async function deviceGrid(device: Device, job: DeviceGridJob, watch: Watch): Promise<Float64Array[]> {
  const width = job.frequenciesGHz.length;
  const grids = job.absorbers.map(() => emptyGrid(job));
  await runGrid(device, job, watch, (part, column, first, values) => {
    const grid = grids[part];
    for (let i = 0, at = first * width + column; i < values.length; i++, at += width) grid[at] = values[i];
  });
  return grids;
}

/** Each part's dB/km as an array for each frequency, which holds a value for each parcel. */
export async function devicePerKm(device: Device, job: GridJob, watch: Watch): Promise<Float32Array[][]> {
  const height = job.air.temperatureK.length;
  const parts = job.absorbers.map(() => Array.from(job.frequenciesGHz, (): Float32Array => new Float32Array(0)));
  await runGrid(device, job, watch, (part, column, first, values) => {
    if (first === 0) parts[part][column] = values.length === height ? values : new Float32Array(height);
    if (values.length < height) parts[part][column].set(values, first);
  });
  return parts;
}

export async function devicePhaseGrid(device: Device, job: GridJob, watch: Watch): Promise<Float64Array> {
  return phasesFrom(await deviceGrid(device, { ...job, dispersion: true }, watch), job.frequenciesGHz);
}

/** The phase, from each part's phase over the frequency. Rows run through the frequencies. */
export function phasesFrom(
  parts: readonly (Float32Array | Float64Array)[],
  frequenciesGHz: Float64Array,
): Float64Array {
  const phases = addParts(new Float64Array(parts[0].length), parts);
  for (let at = 0; at < phases.length;)
    for (let i = 0; i < frequenciesGHz.length; i++) phases[at++] *= frequenciesGHz[i];
  return phases;
}
