// From a band's planes of results to the cells of the job's arrays.
import * as C from '../../../kernels/column-plan.js';
import { refractivityN } from '../../air/refractivity-terms.js';
import { RAD_PER_DEG } from '../../path/leg.js';
import { STATUSES } from '../../path/status.js';
import type { Planes } from './band.js';
import { quantityCount } from './sampling.js';
import { runsOf, type Run, type SpectraStore } from './spectra.js';
import { cellCountOf, type ColumnCounts, type ColumnsJob } from './types.js';

const [OK, BELOW_HORIZON] = [STATUSES.indexOf('ok'), STATUSES.indexOf('below-horizon')];

/** With less vapour than this at the station, in g/m3, its loss may vanish in float32. */
const TRACE_GM3 = 1e-6;

const planeOf = ({ values, stride }: Planes, plane: number): Float32Array => values.subarray(plane * stride);

const rayPlaneOf = (answers: Planes, ray: number, plane: number): Float32Array =>
  planeOf(answers, C.COLUMN_PLANES + C.RAY_PLANES * ray + plane);

/** A band's columns by what became of them. */
export interface Sorted {
  /** The cell of each column that the device solved, and -1 for the others. */
  readonly solved: Int32Array;
  /** The places of those that are left to be computed in full. */
  readonly inFull: number[];
  /** The device left some column without a verdict. */
  readonly isSilent: boolean;
}

/** Counts the columns. A ray into the ground is left to be computed in full, which reports its elevation. */
export function sortColumns({ feed }: ColumnsJob, answers: Planes, cells: Int32Array, counts: ColumnCounts): Sorted {
  const [verdicts, remarks] = [planeOf(answers, C.VERDICT), planeOf(answers, C.REMARKS)];
  const solved = cells.slice();
  const inFull: number[] = [];
  for (let ray = 0; feed.look === 'apparent' && ray < feed.rayCount; ray++) {
    const elevations = rayPlaneOf(answers, ray, C.ELEVATION);
    for (let place = 0; place < cells.length; place++) if (elevations[place] < 0) verdicts[place] = C.IN_FULL;
  }
  let [isSilent, sound, gaps, underground] = [false, 0, 0, 0];
  for (let place = 0; place < cells.length; place++) {
    if (cells[place] < 0) continue;
    if (verdicts[place] === C.SOLVED) {
      sound++;
      gaps += remarks[place] & C.HAS_GAPS;
      underground += remarks[place] >= C.IS_UNDERGROUND ? 1 : 0;
    } else {
      isSilent ||= verdicts[place] !== C.IN_FULL;
      inFull.push(place);
      solved[place] = -1;
    }
  }
  counts.read += sound + inFull.length;
  counts.sound += sound;
  counts.gaps += gaps;
  counts.underground += underground;
  return { solved, inFull, isSilent };
}

function copy(to: Float64Array | undefined, first: number, from: Float32Array, runs: readonly Run[]): void {
  for (const [place, cell, count] of to ? runs : []) to?.set(from.subarray(place, place + count), first + cell);
}

function storeColumns({ results }: ColumnsJob, answers: Planes, runs: readonly Run[]): void {
  const [P, T, rho] = [C.STATION_PRESSURE, C.STATION_TEMPERATURE, C.STATION_DENSITY].map((i) => planeOf(answers, i));
  copy(results.columnarVapourKgM2, 0, planeOf(answers, C.COLUMNAR_VAPOUR), runs);
  copy(results.columnarLiquidKgM2, 0, planeOf(answers, C.COLUMNAR_LIQUID), runs);
  copy(results.groundHeightKm, 0, planeOf(answers, C.STATION_HEIGHT), runs);
  copy(results.temperatureK, 0, T, runs);
  copy(results.vapourDensityGM3, 0, rho, runs);
  const refractivity = results.refractivityN;
  if (!refractivity) return;
  for (const [place, cell, count] of runs) {
    for (let i = 0, at = place; i < count; i++, at++)
      refractivity[cell + i] = refractivityN({
        totalPressureHPa: P[at],
        temperatureK: T[at],
        vapourDensityGM3: rho[at],
      });
  }
}

/** Whether every value in some runs is a number, and is above 0 wherever `where` is above `least`. */
function isAboveZero(values: Float32Array, runs: readonly Run[], where: Float32Array, least: number): boolean {
  for (const [first, , count] of runs) {
    for (let place = first; place < first + count; place++) {
      const value = values[place];
      if (!(value > 0 && value < Infinity) && (value !== 0 || where[place] > least)) return false;
    }
  }
  return true;
}

/** False if a spectrum has zeros where its absorber surely is, as a driver's watchdog leaves them. */
function hasSignal(
  job: ColumnsJob,
  answers: Planes,
  spectra: Planes,
  points: number,
  ray: number,
  runs: readonly Run[],
): boolean {
  const densities = planeOf(answers, C.STATION_DENSITY);
  for (let quantity = 0; quantity < quantityCount(job); quantity++) {
    // Dry air and the sky's brightness are everywhere, and vapour wherever the station has some.
    const kind = job.absorbers[quantity]?.amount.kind ?? 'dry air';
    const least = kind === 'dry air' ? -1 : kind === 'vapour' ? TRACE_GM3 : Infinity;
    for (let point = 0; point < points; point++) {
      const values = planeOf(spectra, (ray * quantityCount(job) + quantity) * points + point);
      if (!isAboveZero(values, runs, densities, least)) return false;
    }
  }
  return true;
}

/** Stores the results of a band's solved columns. False if the device left some of them out. */
export function scatter(job: ColumnsJob, store: SpectraStore, answers: Planes, solved: Int32Array): boolean {
  const { feed, results } = job;
  const all = runsOf(solved);
  const spectra = { values: planeOf(answers, C.COLUMN_PLANES + C.RAY_PLANES * feed.rayCount), stride: answers.stride };
  storeColumns(job, answers, all);
  for (let ray = 0; ray < feed.rayCount; ray++) {
    const first = ray * cellCountOf(job);
    const elevations = rayPlaneOf(answers, ray, C.ELEVATION);
    const runs =
      feed.look === 'apparent' ? all : runsOf(solved.map((cell, place) => (elevations[place] < 0 ? -1 : cell)));
    if (runs !== all)
      for (const [, cell, count] of all) results.statusCodes.fill(BELOW_HORIZON, first + cell, first + cell + count);
    for (const [, cell, count] of runs) results.statusCodes.fill(OK, first + cell, first + cell + count);
    if (feed.look !== 'apparent' && results.elevationDeg) {
      for (const [place, cell, count] of runs)
        for (let i = 0; i < count; i++)
          results.elevationDeg[first + cell + i] = Math.min(90, elevations[place + i] / RAD_PER_DEG);
    }
    copy(results.excessPathM, first, rayPlaneOf(answers, ray, C.EXCESS_PATH), runs);
    if (!hasSignal(job, answers, spectra, store.sampling.pointsGHz.length, ray, runs)) return false;
    store.store(spectra, ray, runs);
  }
  return true;
}
