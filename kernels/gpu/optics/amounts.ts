import * as C from '../../column-plan.js';

/** How much there is of a part at a column's node. */
export function amountAt(kind: number, P: number, ratio: number): number {
  if (kind === C.DRY_AIR_AMOUNT) return P * (1 - ratio);
  if (kind === C.VAPOUR_AMOUNT) return P * ratio;
  return 1;
}
