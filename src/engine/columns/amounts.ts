// Tells the kernels how much there is of each absorber in a column.
import * as C from '../../../kernels/column-plan.js';
import type { Absorber, Amount } from '../../absorption/absorber.js';
import type { ColumnPlan } from './types.js';
import { GLOBAL_KINKS_KM, globalTables } from './upper-air.js';

const AMOUNT_KINDS: Record<Amount['kind'], number> = {
  unit: C.UNIT_AMOUNT,
  'dry air': C.DRY_AIR_AMOUNT,
  vapour: C.VAPOUR_AMOUNT,
};

export interface PlannedAmounts extends Pick<ColumnPlan, 'cuts' | 'heightTables'> {
  readonly lowerCuts: number;
  readonly upperCuts: number;
}

/** Completes the parts' records, and gives the heights at which slabs must be cut and the tables of height. */
export function planAmounts(absorbers: readonly Absorber[], parts: Float32Array): PlannedAmounts {
  absorbers.forEach(({ amount }, part) => (parts[C.PART_SIZE * part + C.AMOUNT_KIND] = AMOUNT_KINDS[amount.kind]));
  const tables = globalTables();
  const heightTables = new Float32Array(C.HEIGHT_ROWS * tables.length);
  tables.forEach((table, i) => heightTables.set(table, i * C.HEIGHT_ROWS));
  return { cuts: Float32Array.from(GLOBAL_KINKS_KM), lowerCuts: 0, upperCuts: GLOBAL_KINKS_KM.length, heightTables };
}
