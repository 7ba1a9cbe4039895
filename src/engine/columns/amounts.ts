// Tells the kernels how much there is of each absorber in a column, and at which heights that has a kink or a jump.
import * as C from '../../../kernels/column-plan.js';
import type { Absorber, Amount } from '../../absorption/absorber.js';
import { jumpsKm, ratioAt } from '../../absorption/amounts.js';
import type { ColumnPlan, ColumnsJob } from './types.js';
import { GLOBAL_KINKS_KM, globalTables, heightTable } from './upper-air.js';

const AMOUNT_KINDS: Record<Amount['kind'], number> = {
  unit: C.UNIT_AMOUNT,
  'dry air': C.DRY_AIR_AMOUNT,
  vapour: C.VAPOUR_AMOUNT,
  liquid: C.LIQUID_AMOUNT,
  uniform: C.LIQUID_AMOUNT,
  'mixing ratio': C.RATIO_AMOUNT,
};

const LIQUID_KINDS = { density: C.LIQUID_DENSITY, mixingRatio: C.LIQUID_RATIO, condensate: C.CONDENSATE };

/** About the most that one of P.676's layers at a height may be thick, whatever the station. */
const thickestLayerKm = (heightKm: number): number => 0.0102 * (heightKm + 0.52);

/** Under this height, the mixing ratios of trace gases bend too little to be cut at. */
const LOWEST_KINK_KM = 6;

/** At this tolerance, float32 places the edges of a cloud well enough if it is one layer deep. */
const ONE_LAYER_TOLERANCE = 1e-3;

/** False for a cloud so thin that both its edges may be in one layer, or that float32 could not tell its depth. */
export const areJumpsApart = (absorbers: readonly Absorber[], tolerance: number): boolean =>
  jumpsKm(absorbers).every(
    (km, i, all) => i === 0 || km - all[i - 1] > thickestLayerKm(km) * Math.max(1, ONE_LAYER_TOLERANCE / tolerance),
  );

/** The records of cuts, ascending. A kink that may be in the layer of a jump is cut there already. */
function cutsAt(kinksKm: readonly number[], edgesKm: readonly number[]): number[][] {
  const isApart = (km: number): boolean => edgesKm.every((jump) => Math.abs(km - jump) > thickestLayerKm(jump));
  const ofKinks = [...new Set(kinksKm)].filter(isApart).map((km) => [km, C.AT_HEIGHT]);
  const ofJumps = edgesKm.flatMap((km) => [C.LAYER_BOTTOM, C.LAYER_TOP].map((side) => [km, side]));
  return [...ofKinks, ...ofJumps].sort(([a], [b]) => a - b);
}

/** Completes a plan's words, and gives its cuts and its tables of height. */
export function planAmounts(
  { absorbers, feed }: ColumnsJob,
  words: Float32Array,
): Pick<ColumnPlan, 'cuts' | 'heightTables'> {
  const tables = [...globalTables()];
  const [kinksKm, edgesKm]: number[][] = [[], jumpsKm(absorbers)];
  absorbers.forEach(({ amount }, part) => {
    const record = words.subarray(C.PARTS + C.PART_SIZE * part);
    record[C.AMOUNT_KIND] = AMOUNT_KINDS[amount.kind];
    if (amount.kind === 'mixing ratio') {
      record[C.HEIGHT_TABLE] = tables.push(heightTable((km) => ratioAt(amount, km))) - 1;
      kinksKm.push(...amount.heightsKm.filter((km) => km >= LOWEST_KINK_KM));
    }
    if (amount.kind === 'liquid') words[C.LIQUID_KIND] = LIQUID_KINDS[feed.format.liquidMeasure ?? 'density'];
    if (amount.kind === 'uniform')
      words.set([C.UNIFORM_LIQUID, amount.value, amount.baseKm, amount.topKm], C.LIQUID_KIND);
  });
  const [lower, upper] = [cutsAt(kinksKm, edgesKm), cutsAt([...kinksKm, ...GLOBAL_KINKS_KM], edgesKm)];
  words[C.LOWER_CUTS] = lower.length;
  words[C.UPPER_CUTS] = upper.length;
  const heightTables = new Float32Array(C.HEIGHT_ROWS * tables.length);
  tables.forEach((table, i) => heightTables.set(table, i * C.HEIGHT_ROWS));
  return { cuts: Float32Array.from([...lower, ...upper].flat()), heightTables };
}
