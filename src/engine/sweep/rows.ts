import type { Leg } from '../../path/leg.js';
import type { LegJob, LegSums } from '../../path/leg-sums.js';
import { NO_GEOMETRY, skyLegOf, type Ray, type RayGeometry } from '../../path/ray.js';
import {
  backgroundsAt,
  blankSpectra,
  joinBrightness,
  joinLosses,
  rowOfSums,
  sliceSpectra,
} from '../../path/spectrum.js';
import type { Spectra, SpectrumJob } from '../../path/spectrum.js';
import type { Status } from '../../path/status.js';
import { MAX_TILE_LENGTHS } from '../device.js';
import type { SweepGeometry } from '../types.js';
import type { Watch } from '../watch.js';
import type { LegSummer } from './legs.js';
import type { PhaseSummer } from './phases.js';

export const GEOMETRY_KEYS = Object.keys(NO_GEOMETRY) as (keyof RayGeometry)[];

export interface SweepJob extends SpectrumJob {
  readonly phase: boolean;
}

/** How one back end adds up legs. */
export interface Summers {
  readonly legs: LegSummer;
  readonly phases: PhaseSummer;
}

/** The results of a sweep, one row a ray. */
export interface Rows extends Spectra, SweepGeometry {
  readonly status: Status[];
  /** Empty unless asked for. */
  readonly phaseDeg: Float64Array;
}

export function blankRows(count: number, { frequenciesGHz, surface, phase }: SweepJob): Rows {
  const geometry = Object.fromEntries(GEOMETRY_KEYS.map((key) => [key, new Float64Array(count)])) as SweepGeometry;
  const spectra = blankSpectra(count * frequenciesGHz.length, surface !== undefined);
  const phaseDeg = new Float64Array(phase ? count * frequenciesGHz.length : 0).fill(NaN);
  return { ...geometry, ...spectra, phaseDeg, status: new Array<Status>(count).fill('ok') };
}

/** The most sums that are held at once, on their way into the rows. */
const MAX_BATCH_SUMS = 2 ** 21;

/** A ray, and the row that it fills. */
type Entry = readonly [row: number, ray: Ray];

/** Fills the rows of rays whose legs cross the same layers, so that the layers' absorption is computed once. */
async function fillBatch(job: SweepJob, sum: Summers, batch: Entry[], rows: Rows, watch: Watch): Promise<void> {
  const { route, spectroscopy, surface } = job;
  const width = job.frequenciesGHz.length;
  const stacks = batch[0][1].legs.map((_, i) => batch.map(([, ray]) => ray.legs[i]));
  const skyLegs = batch.map(([, ray]) => surface && skyLegOf(route, ray));
  const ownSkyLegs = route.reachesSpace ? [] : skyLegs.filter((leg) => leg !== undefined);
  const jobs = ownSkyLegs.length > 0 ? [...stacks, ownSkyLegs] : stacks;
  const passes = jobs.length + (job.phase ? stacks.length : 0);
  const step = Math.ceil(MAX_BATCH_SUMS / batch.length);

  for (let first = 0; first < width; first += step) {
    const frequenciesGHz = job.frequenciesGHz.subarray(first, first + step);
    const block = watch.part(first / width, (first + frequenciesGHz.length) / width);
    const sumsOf = new Map<Leg | undefined, LegSums>();
    const jobOf = (legs: Leg[]): LegJob => {
      const lengthsKm = legs.map((leg) => leg.lengthsKm);
      return { spectroscopy, air: legs[0].layers, lengthsKm, frequenciesGHz, emission: surface !== undefined };
    };
    let pass = 0;
    const nextPass = (): Watch => block.part(pass / passes, ++pass / passes);
    for (const legs of jobs) {
      const sums = await sum.legs(jobOf(legs), nextPass());
      legs.forEach((leg, k) => sumsOf.set(leg, rowOfSums(sums, k, frequenciesGHz.length)));
    }
    const backgrounds = surface && backgroundsAt(frequenciesGHz, surface);
    batch.forEach(([row, ray], k) => {
      const legs = ray.legs.flatMap((leg) => sumsOf.get(leg) ?? []);
      const spectra = sliceSpectra(rows, row * width + first, frequenciesGHz.length);
      joinLosses(legs, spectra);
      const sky = sumsOf.get(skyLegs[k]);
      if (sky && backgrounds) joinBrightness(legs, sky, route, backgrounds, spectra);
    });
    for (const legs of job.phase ? stacks : []) {
      const phasesDeg = await sum.phases(jobOf(legs), nextPass());
      batch.forEach(([row], k) => {
        const part = phasesDeg.subarray(k * frequenciesGHz.length, (k + 1) * frequenciesGHz.length);
        const at = row * width + first;
        rows.phaseDeg.set(legs === stacks[0] ? part : part.map((deg, i) => deg + rows.phaseDeg[at + i]), at);
      });
    }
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
