// Tells the kernels how much there is of each absorber in a column, and at which heights that has a kink or a jump.
import * as C from '../../../kernels/column-plan.js';
import type { Amount } from '../../absorption/absorber.js';
import type { ColumnPlan, ColumnsJob } from './types.js';
import { GLOBAL_KINKS_KM, globalTables } from './upper-air.js';

const AMOUNT_KINDS: Record<Amount['kind'], number> = {
  unit: C.UNIT_AMOUNT,
  'dry air': C.DRY_AIR_AMOUNT,
  vapour: C.VAPOUR_AMOUNT,
};

/** About the most that one of P.676's layers at a height may be thick, whatever the station. */
export const thickestLayerKm = (heightKm: number): number => 0.0102 * (heightKm + 0.52);

/** The records of cuts, ascending. A kink that may be in the layer of a jump is cut there already. */
function cutsAt(kinksKm: readonly number[], jumpsKm: readonly number[]): number[][] {
  const isApart = (km: number): boolean => jumpsKm.every((jump) => Math.abs(km - jump) > thickestLayerKm(jump));
  const ofKinks = [...new Set(kinksKm)].filter(isApart).map((km) => [km, C.AT_HEIGHT]);
  const ofJumps = jumpsKm.flatMap((km) => [C.LAYER_BOTTOM, C.LAYER_TOP].map((side) => [km, side]));
  return [...ofKinks, ...ofJumps].sort(([a], [b]) => a - b);
}

/** Completes a plan's words, and gives its cuts and its tables of height. */
export function planAmounts({ absorbers }: ColumnsJob, words: Float32Array): Pick<ColumnPlan, 'cuts' | 'heightTables'> {
  const tables = [...globalTables()];
  const [kinksKm, jumpsKm]: number[][] = [[], []];
  absorbers.forEach(({ amount }, part) => {
    const record = words.subarray(C.PARTS + C.PART_SIZE * part);
    record[C.AMOUNT_KIND] = AMOUNT_KINDS[amount.kind];
  });
  const [lower, upper] = [cutsAt(kinksKm, jumpsKm), cutsAt([...kinksKm, ...GLOBAL_KINKS_KM], jumpsKm)];
  words[C.LOWER_CUTS] = lower.length;
  words[C.UPPER_CUTS] = upper.length;
  const heightTables = new Float32Array(C.HEIGHT_ROWS * tables.length);
  tables.forEach((table, i) => heightTables.set(table, i * C.HEIGHT_ROWS));
  return { cuts: Float32Array.from([...lower, ...upper].flat()), heightTables };
}
