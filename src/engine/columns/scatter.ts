// From a band's planes of results to the cells of the job's arrays.
import * as C from '../../../kernels/column-plan.js';
import { refractivityN } from '../../air/refractivity-terms.js';
import { seenThroughK, skyK } from '../../path/brightness.js';
import { RAD_PER_DEG } from '../../path/leg.js';
import { STATUSES } from '../../path/status.js';
import type { Planes } from './band.js';
import type { Found } from './checks.js';
import type { ColumnCounts, ColumnsJob } from './types.js';

const [OK, BELOW_HORIZON] = [STATUSES.indexOf('ok'), STATUSES.indexOf('below-horizon')];

const planeOf = ({ values, stride }: Planes, plane: number): Float32Array => values.subarray(plane * stride);

const spectraOf = (job: ColumnsJob, answers: Planes, row: number): Float32Array[] =>
  [0, 1, 2].map((i) => planeOf(answers, C.SPECTRA + row * (job.results.downwellingK ? 3 : 2) + i));

export function foundAt(job: ColumnsJob, answers: Planes, place: number): Found {
  if (answers.values[C.VERDICT * answers.stride + place] !== C.SOLVED) return undefined;
  const [oxygenDb, waterVapourDb, downwardK] = [0, 1, 2].map((i) =>
    job.frequenciesGHz.map((_, row) => spectraOf(job, answers, row)[i][place]),
  );
  return { partsDb: [oxygenDb, waterVapourDb], downwardK };
}

/** A band's columns by what became of them. */
export interface Sorted {
  /** The cell of each column that has a ray, and of each that is sound; -1 for the others. */
  readonly solved: Int32Array;
  readonly sound: Int32Array;
  /** A place in the band, then its cell, for each of the rest. */
  readonly doubtful: number[];
  /** The device left some column without a verdict. */
  readonly isSilent: boolean;
}

/** Stores statuses, and counts. A ray into the ground is left to the full way, which reports its elevation. */
export function sortColumns(
  { feed, results }: ColumnsJob,
  answers: Planes,
  cells: Int32Array,
  counts: ColumnCounts,
): Sorted {
  const [verdicts, remarks] = [planeOf(answers, C.VERDICT), planeOf(answers, C.REMARKS)];
  const { statusCodes } = results;
  const mayHide = feed.look !== 'apparent';
  const [solved, sound] = [cells.slice(), cells];
  const doubtful: number[] = [];
  let [isSilent, soundCount, gaps, underground] = [false, 0, 0, 0];
  for (let place = 0; place < cells.length; place++) {
    const cell = cells[place];
    if (cell < 0) continue;
    const verdict = verdicts[place];
    if (verdict === C.SOLVED) {
      statusCodes[cell] = OK;
    } else if (verdict === C.HIDDEN && mayHide) {
      statusCodes[cell] = BELOW_HORIZON;
      solved[place] = -1;
    } else {
      isSilent ||= verdict !== C.DOUBTFUL && verdict !== C.HIDDEN;
      doubtful.push(place, cell);
      solved[place] = sound[place] = -1;
      continue;
    }
    soundCount++;
    gaps += remarks[place] & C.HAS_GAPS;
    underground += remarks[place] >= C.IS_UNDERGROUND ? 1 : 0;
  }
  counts.sound += soundCount;
  counts.gaps += gaps;
  counts.underground += underground;
  return { solved, sound, doubtful, isSilent };
}

function copy(to: Float64Array | undefined, first: number, from: Float32Array, cells: Int32Array): void {
  if (to)
    for (let place = 0; place < cells.length; place++) if (cells[place] >= 0) to[first + cells[place]] = from[place];
}

/** Returns false if some total is not above 0, as no air gives. */
function addGases(
  to: Float64Array | undefined,
  first: number,
  oxygen: Float32Array,
  water: Float32Array,
  cells: Int32Array,
): boolean {
  let isSound = true;
  for (let place = 0; place < cells.length; place++) {
    if (cells[place] < 0) continue;
    const total = oxygen[place] + water[place];
    if (!(total > 0)) isSound = false;
    if (to) to[first + cells[place]] = total;
  }
  return isSound;
}

/** Stores the values of a band's sound columns. False if the device gave one no loss at all. */
export function scatter(job: ColumnsJob, answers: Planes, { solved, sound }: Sorted): boolean {
  const { results, frequenciesGHz } = job;
  const { downwellingK, elevationDeg, refractivityN: refractivity } = results;
  const [P, T, rho] = [C.STATION_PRESSURE, C.STATION_TEMPERATURE, C.STATION_DENSITY].map((plane) =>
    planeOf(answers, plane),
  );
  copy(results.excessPathM, 0, planeOf(answers, C.EXCESS_PATH), solved);
  copy(results.columnarVapourKgM2, 0, planeOf(answers, C.COLUMNAR_VAPOUR), sound);
  copy(results.groundHeightKm, 0, planeOf(answers, C.STATION_HEIGHT), sound);
  copy(results.temperatureK, 0, T, sound);
  copy(results.vapourDensityGM3, 0, rho, sound);
  for (let place = 0; refractivity && place < sound.length; place++) {
    const air = { totalPressureHPa: P[place], temperatureK: T[place], vapourDensityGM3: rho[place] };
    if (sound[place] >= 0) refractivity[sound[place]] = refractivityN(air);
  }
  const elevations = planeOf(answers, C.ELEVATION);
  for (let place = 0; elevationDeg && job.feed.look !== 'apparent' && place < solved.length; place++)
    if (solved[place] >= 0) elevationDeg[solved[place]] = Math.min(90, elevations[place] / RAD_PER_DEG);

  return frequenciesGHz.every((f, row) => {
    const first = row * results.statusCodes.length;
    const [oxygen, water, emission] = spectraOf(job, answers, row);
    copy(results.oxygenDb, first, oxygen, solved);
    copy(results.waterVapourDb, first, water, solved);
    const backgroundK = skyK(f, 0, 0);
    for (let place = 0; downwellingK && place < solved.length; place++)
      if (solved[place] >= 0)
        downwellingK[first + solved[place]] = seenThroughK(backgroundK, oxygen[place] + water[place], emission[place]);
    return addGases(results.totalDb, first, oxygen, water, solved);
  });
}
