import * as C from '../../../kernels/column-plan.js';
import type { Absorber } from '../../absorption/absorber.js';
import type { HumidityMeasure } from '../../air/measures.js';
import { COSMIC_BACKGROUND_K, planckK } from '../../path/brightness.js';
import { EARTH_RADIUS_KM } from '../../path/leg.js';
import type { Device } from '../device.js';
import { continuumOf } from '../line-table.js';
import type { Watch } from '../watch.js';
import { isLong, isTabled, TABLE_STEPS, type TableLayout, type TableSteps } from './air-table.js';
import { areJumpsApart, planAmounts } from './amounts.js';
import { FIELD_NAMES, type PlacedField, type Pressures } from './band.js';
import { keptTables } from './kept-tables.js';
import { quantityCount, type Sampling } from './sampling.js';
import type { ColumnPlan, ColumnsJob } from './types.js';
import { ceilings } from './upper-air.js';

const { fround, log, max, min } = Math;

/** Under this tolerance, tables and slabs are not safe in float32. */
export const MIN_TOLERANCE = 1e-4;
/** The estimates of error hold for small errors, so a looser tolerance than this is not used in full. */
export const MAX_TOLERANCE = 1e-2;
/** A table costs as much as this many columns in full. */
const MIN_COLUMNS = 32;

/** The shares of the tolerance that the errors of a table, and of the rule in a slab, may each take. */
const [TABLE_SHARE, RULE_SHARE] = [0.4, 0.15];

/** Gauss's rule of two nodes errs by x^4 over this, on what changes by x folds. */
const RULE_DIVISOR = 4320;

/** A tolerance of 1 allows this much in brightness. */
const BRIGHTNESS_K = 300;
/** A slab's brightness errs by at most its change of T times x², over this. */
const CURVED_DIVISOR = 30;
/** Where an absorber runs straight from none, it errs by the change of T over this. Only one slab does, so it may take more. */
const [STRAIGHT_DIVISOR, STRAIGHT_SHARE] = [10, 0.4];

const MEASURES: Record<HumidityMeasure, number> = {
  specificHumidity: C.SPECIFIC_HUMIDITY,
  mixingRatio: C.MIXING_RATIO,
  dewPoint: C.DEW_POINT,
  vapourDensity: C.VAPOUR_DENSITY,
  relativeOverWater: C.RELATIVE_OVER_WATER,
  relativeOverIce: C.RELATIVE_OVER_ICE,
  relativeOverMixed: C.RELATIVE_OVER_MIXED,
};

/** As large as a float32 may be, since a GPU need not know infinity. */
const HUGE = 3.4e38;

/** Whether tables and slabs may serve a job. */
export function mayTakeSlabs({ feed, absorbers }: ColumnsJob, tolerance: number): boolean {
  const { levels } = feed.format;
  return (
    tolerance >= MIN_TOLERANCE &&
    areJumpsApart(absorbers, tolerance) &&
    feed.columnCount >= MIN_COLUMNS &&
    levels >= 2 &&
    levels <= C.MAX_LEVELS
  );
}

/** The sizes of cell whose tables should keep within a tolerance, the largest first. */
export const stepsFor = (tolerance: number): TableSteps[] =>
  TABLE_STEPS.filter(({ error }) => error <= TABLE_SHARE * tolerance);

function fieldRecord(field: PlacedField | undefined): number[] {
  if (!field) return [-1, 0, 0, 0, 0, 0, 0, 0];
  const { scale, offset, marks } = field.coding;
  const zero = scale === 0 ? 0 : fround(-offset / scale);
  const finite = (value = NaN): number => (Number.isNaN(value) ? HUGE : max(-HUGE, min(HUGE, value)));
  const bounds = [field.coding.min, field.coding.max, marks[0], marks[1]].map(finite);
  return [field.plane, scale, zero, offset + scale * zero, ...bounds];
}

function levelPairs(pressures: Pressures): number[] {
  if (pressures.kind === 'field') return [];
  if (pressures.kind === 'hybrid') return Array.from(pressures.aHPa).flatMap((a, k) => [a, pressures.b[k]]);
  return Array.from(pressures.levelsHPa).flatMap((hPa) => [hPa, log(hPa / 1000)]);
}

/** All but its amount. */
function partRecord(absorber: Absorber, absorbers: readonly Absorber[], layout: TableLayout): Float32Array {
  const record = new Float32Array(C.PART_SIZE);
  const place = absorbers.filter(isTabled).indexOf(absorber);
  record[C.DRY_OFFSET] = layout.dryOffsets[place] ?? 0;
  record[C.HUMID_OFFSET] = layout.humidOffsets[place] ?? 0;
  record[C.IS_LONG] = Number(isLong(absorber));
  record[C.CONTINUUM] = isTabled(absorber) ? 0 : continuumOf(absorber.table);
  return record;
}

function wordsOf(job: ColumnsJob, tolerance: number, layout: TableLayout): Float32Array {
  const { feed, absorbers, results } = job;
  const { format } = feed;
  const words = new Float32Array(C.LEVEL_PAIRS + 2 * (format.levels + 1));
  words[C.LEVELS] = format.levels;
  words[C.PRESSURE_KIND] = { fixed: C.FIXED, hybrid: C.HYBRID, field: C.OWN_FIELD }[format.pressures.kind];
  words[C.MEASURE] = MEASURES[format.measure];
  words[C.IS_GEOMETRIC] = Number(format.isGeometric);
  words[C.LOOK_KIND] = { apparent: C.APPARENT, 'free-space': C.FREE_SPACE, haversine: C.HAVERSINE }[feed.look];
  words[C.LOOK_PLANE] = format.planes;
  words[C.RAY_COUNT] = feed.rayCount;
  words[C.INVERSE_ORBIT] = 1 / (EARTH_RADIUS_KM + feed.toKm);
  words[C.PART_COUNT] = absorbers.length;
  words[C.HAS_BRIGHTNESS] = Number(results.downwellingK !== undefined);
  words[C.TOLERANCE] = tolerance;
  words[C.MOST_FOLDS] = (RULE_DIVISOR * RULE_SHARE * tolerance) ** (1 / 4);
  words[C.MOST_CURVED_K] = CURVED_DIVISOR * RULE_SHARE * BRIGHTNESS_K * tolerance;
  words[C.MOST_STRAIGHT_K] = STRAIGHT_DIVISOR * STRAIGHT_SHARE * BRIGHTNESS_K * tolerance;
  words[C.FINENESS] = layout.steps.fineness;
  absorbers.forEach((absorber, part) =>
    words.set(partRecord(absorber, absorbers, layout), C.PARTS + C.PART_SIZE * part),
  );
  words.set(
    FIELD_NAMES.flatMap((name) => fieldRecord(format.fields[name])),
    C.FIELDS,
  );
  words.set(levelPairs(format.pressures), C.LEVEL_PAIRS);
  return words;
}

/** The points of one panel share the highest of their ceilings, so that what is interpolated between them is smooth. */
function sharedCeilings(own: number[], { panels }: Sampling): number[] {
  for (const { firstPoint, pointCount } of panels)
    own.fill(min(...own.slice(firstPoint, firstPoint + pointCount)), firstPoint, firstPoint + pointCount);
  return own;
}

/** The plan of one pass over a job's columns; or none, if no table keeps within the tolerance. */
export async function planColumns(
  device: Device,
  job: ColumnsJob,
  sampling: Sampling,
  asked: number,
  watch: Watch,
): Promise<ColumnPlan | undefined> {
  const { absorbers, feed, results } = job;
  const { pointsGHz } = sampling;
  const tolerance = min(asked, MAX_TOLERANCE);
  for (const steps of stepsFor(tolerance)) {
    const { layout, tables } = await keptTables(device, absorbers.filter(isTabled), steps, pointsGHz, watch);
    if (!tables.every(({ error }) => error <= TABLE_SHARE * tolerance)) continue;
    const ownCeilings = sharedCeilings(await ceilings(device, absorbers, pointsGHz, tolerance, watch), sampling);
    const words = wordsOf(job, tolerance, layout);
    const amounts = planAmounts(job, words);
    words[C.FREQUENCY_COUNT] = pointsGHz.length;
    words[C.CEILING] = min(...ownCeilings);
    // A file's own pressures or packing may be absurd. The reference then says so.
    if (!words.every(Number.isFinite)) return undefined;
    const records = Array.from(pointsGHz).flatMap((f, i) => [f, ownCeilings[i], planckK(f, COSMIC_BACKGROUND_K)]);
    return {
      words,
      ...amounts,
      cells: layout.cells,
      frequencies: Float32Array.from(records),
      tables: tables.map(({ terms }) => terms),
      format: feed.format,
      planes: feed.format.planes + feed.rayCount,
      resultPlanes: C.COLUMN_PLANES + feed.rayCount * (C.RAY_PLANES + quantityCount(job) * pointsGHz.length),
      columnCount: feed.columnCount,
      wantsTotals: Boolean(results.excessPathM ?? results.columnarVapourKgM2 ?? results.columnarLiquidKgM2),
    };
  }
  return undefined;
}
