import type { Spectroscopy } from '../../absorption/editions.js';
import { aimRay } from '../../path/aim.js';
import { skyK } from '../../path/brightness.js';
import { vapourInLayersKgM2 } from '../../path/columnar-vapour.js';
import type { Leg } from '../../path/leg.js';
import { sumLegs, type LegSums } from '../../path/leg-sums.js';
import { traceRay } from '../../path/ray.js';
import { STATUSES } from '../../path/status.js';
import type { ColumnBatch, Columns, RunResult } from '../types.js';
import type { Watch } from '../watch.js';
import { isSound, routeOf } from './batch.js';

/** A checked call of `columns`. */
export interface ColumnsJob {
  readonly spectroscopy: Spectroscopy;
  readonly batch: ColumnBatch;
  readonly frequenciesGHz: Float64Array;
  readonly elevationsDeg: Float64Array;
  readonly isFreeSpace: boolean;
  readonly toKm: number;
  readonly brightness: boolean;
}

export type ColumnValues = Omit<Columns, keyof RunResult>;

export function blankColumns({ frequenciesGHz, brightness }: ColumnsJob, count: number): ColumnValues {
  const blank = (rows: number): Float64Array => new Float64Array(rows * count).fill(NaN);
  return {
    shape: [frequenciesGHz.length, count],
    statusCodes: new Uint8Array(count).fill(STATUSES.indexOf('no-data')),
    totalDb: blank(frequenciesGHz.length),
    oxygenDb: blank(frequenciesGHz.length),
    waterVapourDb: blank(frequenciesGHz.length),
    ...(brightness && { downwellingK: blank(frequenciesGHz.length) }),
    elevationDeg: blank(1),
    excessPathM: blank(1),
    columnarVapourKgM2: blank(1),
  };
}

/** Stores entry `from` of some sums as the result at index `at`, whose frequency is f. */
export function storeSums(values: ColumnValues, at: number, f: number, sums: LegSums, from: number): void {
  values.oxygenDb[at] = sums.oxygenDb[from];
  values.waterVapourDb[at] = sums.waterVapourDb[from];
  values.totalDb[at] = sums.oxygenDb[from] + sums.waterVapourDb[from];
  if (values.downwellingK) values.downwellingK[at] = skyK(f, values.totalDb[at], sums.downwardK[from]);
}

/** Only a ray that runs along a duct bends this far, and P.676 does not apply to those. */
const MAX_REFRACTION_DEG = 3;

/** Stores the status of a column whose ray need not be traced to know that it fails. False if it is not such a one. */
export function storeIfOutOfSight(job: ColumnsJob, column: number, values: ColumnValues, at: number): boolean {
  const deg = job.elevationsDeg[column];
  if (deg >= (job.isFreeSpace ? -MAX_REFRACTION_DEG : 0)) return false;
  values.statusCodes[at] = STATUSES.indexOf(job.isFreeSpace ? 'below-horizon' : 'hits-ground');
  if (!job.isFreeSpace) values.elevationDeg[at] = deg;
  return true;
}

/** Layers a sound column as P.676 does, stores all that does not depend on frequency at `at`, and returns its ray. */
export function traceColumn(job: ColumnsJob, column: number, values: ColumnValues, at: number): Leg | undefined {
  const route = routeOf(job.batch, column, job.toKm);
  values.columnarVapourKgM2[at] = vapourInLayersKgM2(route.layers);
  if (storeIfOutOfSight(job, column, values, at)) return undefined;
  const { status, geometry, legs } = (job.isFreeSpace ? aimRay : traceRay)(route, job.elevationsDeg[column]);
  values.statusCodes[at] = STATUSES.indexOf(status);
  values.elevationDeg[at] = geometry.elevationDeg;
  values.excessPathM[at] = geometry.excessPathM;
  return legs[0];
}

/** Some of the columns, by the float64 reference. */
export async function referenceColumns(job: ColumnsJob, columns: Uint32Array, watch: Watch): Promise<ColumnValues> {
  const { spectroscopy, frequenciesGHz, brightness: emission } = job;
  const values = blankColumns(job, columns.length);
  for (const [at, column] of columns.entries()) {
    const leg = isSound(job.batch, column) ? traceColumn(job, column, values, at) : undefined;
    if (leg) {
      const sums = sumLegs({ spectroscopy, air: leg.layers, lengthsKm: [leg.lengthsKm], frequenciesGHz, emission });
      frequenciesGHz.forEach((f, row) => storeSums(values, row * columns.length + at, f, sums, row));
    }
    await watch.at((at + 1) / columns.length);
  }
  return values;
}
