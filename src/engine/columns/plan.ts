import * as C from '../../../kernels/column-plan.js';
import { HUMIDITY_MEASURES } from '../../air/measures.js';
import { EARTH_RADIUS_KM } from '../../path/leg.js';
import type { Device } from '../device.js';
import type { Watch } from '../watch.js';
import { airTables, TABLE_AXES, type TableAxes } from './air-table.js';
import { LEVEL_FIELDS, SURFACE_FIELDS, type PlacedField, type Pressures } from './band.js';
import { fitAir, fitTerms } from './fits.js';
import type { ColumnPlan, ColumnsJob } from './types.js';
import { ceilings, globalPieces } from './upper-air.js';

const { fround, log, max, min } = Math;

/** Under this tolerance, the fast way is not safe in float32. */
const MIN_TOLERANCE = 1e-4;
/** Its estimates of error hold for small errors, so a looser tolerance than this is not used in full. */
const MAX_TOLERANCE = 1e-2;
/** A table costs as much as this many columns in full. */
const MIN_COLUMNS = 32;

/** Fits are for tolerances from this up, and for up to this many fixed levels. */
const [FIT_TOLERANCE, FIT_LEVELS] = [5e-4, 200];

/** The shares of the tolerance that the errors of a table, of a fit and of a slab's rule may each take. */
const [TABLE_SHARE, FIT_SHARE, RULE_SHARE] = [0.3, 0.4, 0.15];

/** Gauss's rule of two nodes errs by x^4 over this, on what changes by x factors of e. */
const RULE_DIVISOR = 4320;

/** A slab's brightness errs by at most its change of T times x^2, over this. A tolerance of 1 allows 300 K. */
const BRIGHTNESS_DIVISOR = 30;

/** As large as a float32 may be, since a GPU need not know infinity. */
const HUGE = 3.4e38;

const FREQUENCIES_AT_ONCE = 16;
const MAX_KEPT = 256;
const kept = new WeakMap<Device, Map<string, unknown>>();

/** What `make` gives for each frequency. A device keeps the latest, since statistics ask for the same at every step. */
async function remembered<Made>(
  device: Device,
  what: string,
  frequenciesGHz: Float64Array,
  make: (frequenciesGHz: Float64Array) => Promise<Made[]>,
): Promise<Made[]> {
  const own = kept.get(device) ?? new Map<string, unknown>();
  kept.set(device, own);
  if (own.size > MAX_KEPT) own.clear();
  const lacking = frequenciesGHz.filter((f) => !own.has(`${f} ${what}`));
  for (let first = 0; first < lacking.length; first += FREQUENCIES_AT_ONCE) {
    const made = await make(lacking.subarray(first, first + FREQUENCIES_AT_ONCE));
    made.forEach((value, i) => own.set(`${lacking[first + i]} ${what}`, value));
  }
  return Array.from(frequenciesGHz, (f) => own.get(`${f} ${what}`) as Made);
}

export function mayBeFast({ feed }: ColumnsJob, tolerance: number): boolean {
  const { levels } = feed.format;
  return tolerance >= MIN_TOLERANCE && feed.columnCount >= MIN_COLUMNS && levels >= 2 && levels <= C.MAX_LEVELS;
}

function fieldWords(field: PlacedField | undefined): number[] {
  if (!field) return [-1, 0, 0, 0, 0, 0, 0, 0];
  const { scale, offset, marks } = field.coding;
  const zero = scale === 0 ? 0 : fround(-offset / scale);
  const finite = (value = NaN): number => (Number.isNaN(value) ? 2 * HUGE : max(-HUGE, min(HUGE, value)));
  const limits = [field.coding.min, field.coding.max].map(finite);
  return [
    field.plane,
    scale,
    zero,
    offset + scale * zero,
    ...limits,
    ...[marks[0], marks[1]].map((mark) => min(HUGE, finite(mark))),
  ];
}

function levelPairs(pressures: Pressures): number[] {
  if (pressures.kind === 'field') return [];
  if (pressures.kind === 'hybrid') return Array.from(pressures.aHPa).flatMap((a, k) => [a, pressures.b[k]]);
  return Array.from(pressures.levelsHPa).flatMap((hPa) => [hPa, log(hPa / 1000)]);
}

let pieces: number[] | undefined;

function wordsOf(
  { feed, frequenciesGHz, results }: ColumnsJob,
  tolerance: number,
  axes: TableAxes,
  ownCeilings: readonly number[],
): Float32Array {
  const { format } = feed;
  const words = new Float32Array(C.LEVEL_PAIRS + 2 * (format.levels + 1));
  words[C.LEVELS] = format.levels;
  words[C.PRESSURE_KIND] = ['fixed', 'hybrid', 'field'].indexOf(format.pressures.kind);
  words[C.MEASURE] = HUMIDITY_MEASURES.indexOf(format.measure);
  words[C.IS_GEOMETRIC] = Number(format.isGeometric);
  words[C.LOOK_KIND] = { apparent: C.APPARENT, 'free-space': C.FREE_SPACE, haversine: C.HAVERSINE }[feed.look];
  words[C.LOOK_PLANE] = format.planes;
  words[C.INVERSE_ORBIT] = 1 / (EARTH_RADIUS_KM + feed.toKm);
  words[C.FREQUENCY_COUNT] = frequenciesGHz.length;
  words[C.HAS_BRIGHTNESS] = Number(results.downwellingK !== undefined);
  words[C.TOLERANCE] = tolerance;
  words[C.REACH] = (RULE_DIVISOR * RULE_SHARE * tolerance) ** (1 / 4);
  words[C.REACH_K] = BRIGHTNESS_DIVISOR * RULE_SHARE * 300 * tolerance;
  words[C.CEILING] = min(...ownCeilings);
  words.set([axes.lnP0, 1 / axes.lnPStep, axes.lnPCount, axes.theta0, 1 / axes.thetaStep, axes.thetaCount], C.LN_P_0);
  words.set(
    [...LEVEL_FIELDS, ...SURFACE_FIELDS].flatMap((name) => fieldWords(format.fields[name])),
    C.FIELDS,
  );
  words.set((pieces ??= globalPieces()), C.PIECES);
  words.set(frequenciesGHz, C.FREQUENCIES);
  words.set(ownCeilings, C.CEILINGS);
  words.set(levelPairs(format.pressures), C.LEVEL_PAIRS);
  return words;
}

/** The plan of a job of up to C.MAX_FREQUENCIES; or none, if the fast way could not keep within the tolerance. */
export async function planColumns(
  device: Device,
  job: ColumnsJob,
  asked: number,
  watch: Watch,
): Promise<ColumnPlan | undefined> {
  if (!mayBeFast(job, asked)) return undefined;
  const { absorbers, frequenciesGHz, feed, results } = job;
  const { pressures, levels, planes } = feed.format;
  const tolerance = min(asked, MAX_TOLERANCE);
  const each = <Made>(what: string, make: (some: Float64Array) => Promise<Made[]>): Promise<Made[]> =>
    remembered(device, `${job.edition} ${what}`, frequenciesGHz, make);

  for (const axes of TABLE_AXES) {
    const tables = await each(`table ${axes.lnPStep}`, (some) => airTables(device, absorbers, some, axes, watch));
    if (!tables.every(({ error }) => error <= TABLE_SHARE * tolerance)) continue;
    const ownCeilings = await each(`ceiling ${tolerance}`, (some) =>
      ceilings(device, absorbers, some, tolerance, watch),
    );
    const isFitted =
      device.name === 'simd' && pressures.kind === 'fixed' && tolerance >= FIT_TOLERANCE && levels <= FIT_LEVELS;
    const air = isFitted && fitAir(pressures.levelsHPa);
    const fitted = (some: Float64Array): Promise<Float32Array[]> =>
      fitTerms(device, absorbers, some, air as Float32Array, FIT_SHARE * tolerance, watch);
    return {
      words: wordsOf(job, tolerance, axes, ownCeilings),
      tables: tables.map(({ values }) => values),
      fits:
        isFitted && air ? { air, terms: await each(`fits ${tolerance} ${pressures.levelsHPa}`, fitted) } : undefined,
      planes: planes + 1,
      resultPlanes: C.SPECTRA + frequenciesGHz.length * (results.downwellingK ? 3 : 2),
      columnCount: feed.columnCount,
      wantsIntegrals: Boolean(results.excessPathM ?? results.columnarVapourKgM2),
    };
  }
  return undefined;
}
