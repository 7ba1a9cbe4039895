import { namedParts } from '../../absorption/parts.js';
import { NO_GEOMETRY, type Ray, type RayGeometry } from '../../path/ray.js';
import { blankSpectra, sliceSpectra, spectraByRow, type Spectra, type SpectrumJob } from '../../path/spectrum.js';
import type { Status } from '../../path/status.js';
import { MAX_TILE_LENGTHS } from '../device.js';
import type { RunResult, Sweep, SweepGeometry } from '../types.js';
import type { Watch } from '../watch.js';
import type { LegSummer, PanelPlanner } from './legs.js';
import { fillByPanels } from './panel-spectra.js';
import type { PhaseSummer } from './phases.js';
import { RayBatch } from './ray-batch.js';

export const GEOMETRY_KEYS = Object.keys(NO_GEOMETRY) as (keyof RayGeometry)[];

export interface SweepJob extends SpectrumJob {
  readonly phase: boolean;
}

/** What the rows of any sweep hold. */
export type RowsJob = Omit<SweepJob, 'route'>;

/** How one back end adds up legs. */
export interface Summers {
  readonly legs: LegSummer;
  readonly phases: PhaseSummer;
  readonly panelsFor?: PanelPlanner;
}

/** The results of a sweep, one row a ray. */
export interface Rows extends Spectra, SweepGeometry {
  readonly status: Status[];
  /** Empty unless asked for. */
  readonly phaseDeg: Float64Array;
}

export function blankRows(count: number, { absorbers, frequenciesGHz, surface, phase }: RowsJob): Rows {
  const geometry = {} as Record<keyof RayGeometry, Float64Array>;
  for (const key of GEOMETRY_KEYS) geometry[key] = new Float64Array(count);
  const spectra = blankSpectra(absorbers.length, count * frequenciesGHz.length, surface !== undefined);
  const phaseDeg = new Float64Array(phase ? count * frequenciesGHz.length : 0).fill(NaN);
  return { ...geometry, ...spectra, phaseDeg, status: new Array<Status>(count).fill('ok') };
}

/** The rows under the names that results have. */
export function namedRows(
  rows: Rows,
  { absorbers, frequenciesGHz, surface, phase }: RowsJob,
): Omit<Sweep, keyof RunResult> {
  const { totalDb, partsDb, downwellingK, upwellingK, phaseDeg, status, ...geometry } = rows;
  return {
    shape: [status.length, frequenciesGHz.length],
    frequenciesGHz,
    ...geometry,
    totalDb,
    ...namedParts(absorbers, partsDb, 'Db'),
    status,
    ...(surface && { downwellingK, upwellingK }),
    ...(phase && { phaseDeg }),
  };
}

/** The most sums that are held at once, on their way into the rows. */
const MAX_BATCH_SUMS = 2 ** 21;

/** A ray, and the row that it fills. */
type Entry = readonly [row: number, ray: Ray];

/** Fills the rows of rays whose legs cross the same layers. */
async function fillBatch(job: SweepJob, sum: Summers, batch: Entry[], rows: Rows, watch: Watch): Promise<void> {
  const width = job.frequenciesGHz.length;
  const rays = new RayBatch(
    job,
    batch.map(([, ray]) => ray),
  );
  const step = Math.ceil(MAX_BATCH_SUMS / batch.length);

  for (let first = 0; first < width; first += step) {
    const frequenciesGHz = job.frequenciesGHz.subarray(first, first + step);
    const count = frequenciesGHz.length;
    const block = watch.part(first / width, (first + count) / width);
    const ofSpectra = block.part(0, job.phase ? 0.5 : 1);
    const starts = batch.map(([row]) => row * width + first);
    const spectra = starts.map((at) => sliceSpectra(rows, at, count));
    const panels = job.surface && sum.panelsFor?.(rays.legJob(frequenciesGHz));
    if (panels) {
      const interpolating: LegSummer = (legJob, part) => sum.legs({ ...legJob, mayInterpolate: true }, part);
      await fillByPanels(
        panels,
        frequenciesGHz,
        spectra,
        (points, into) =>
          rays.fillSpectra(interpolating, points, spectraByRow(into, batch.length), ofSpectra.part(0, 0.9)),
        (rough, into) => rays.fillSpectra(sum.legs, rough, spectraByRow(into, batch.length), ofSpectra.part(0.9, 1)),
      );
    } else {
      await rays.fillSpectra(sum.legs, frequenciesGHz, spectra, ofSpectra);
    }
    if (!job.phase) continue;
    const phases = starts.map((at) => rows.phaseDeg.subarray(at, at + count));
    await rays.fillPhases(sum.phases, frequenciesGHz, phases, block.part(0.5, 1));
  }
}

/** Fills the rows that are `wanted`, each from its own ray. */
export async function fillRows(
  job: SweepJob,
  sum: Summers,
  rayOf: (row: number) => Ray,
  wanted: ArrayLike<number>,
  rows: Rows,
  watch: Watch,
): Promise<void> {
  const batchSize = Math.min(MAX_TILE_LENGTHS / 1024, Math.max(256, MAX_BATCH_SUMS / job.frequenciesGHz.length));
  let shared: Entry[] = [];
  let done = 0;
  const fill = (batch: Entry[]): Promise<void> =>
    fillBatch(job, sum, batch, rows, watch.part(done / wanted.length, (done += batch.length) / wanted.length));

  for (let i = 0; i < wanted.length; i++) {
    const row = wanted[i];
    const ray = rayOf(row);
    rows.status[row] = ray.status;
    for (const key of GEOMETRY_KEYS) rows[key][row] = ray.geometry[key];
    // A ray that sinks and rises again has layers of its own.
    if (ray.legs.length === 2) await fill([[row, ray]]);
    else if (ray.legs.length === 1) shared.push([row, ray]);
    else done++;
    if (shared.length >= batchSize) {
      await fill(shared);
      shared = [];
    }
    if (i % 64 === 63) await watch.at(done / wanted.length);
  }
  if (shared.length > 0) await fill(shared);
}
