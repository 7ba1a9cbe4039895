import * as C from '../../column-plan';
import { atHeight } from '../columns/formulas';
import { integerAt } from '../columns/lanes';
import * as M from '../columns/layout';
import { liquidAt } from '../columns/liquid';
import { add, all, mul, sub } from '../vector';

/** How much there is of a part at a column's node. */
/* @inline */
export function amountAt(work: usize, part: usize, node: usize): v128 {
  const kind = integerAt(part + 4 * C.AMOUNT_KIND);
  const P = v128.load(node, M.P);
  if (kind === C.DRY_AIR_AMOUNT) return mul(P, sub(all(1), v128.load(node, M.RATIO)));
  if (kind === C.VAPOUR_AMOUNT) return mul(P, v128.load(node, M.RATIO));
  if (kind === C.LIQUID_AMOUNT) return liquidAt(work, node);
  if (kind !== C.RATIO_AMOUNT) return all(1);
  return mul(P, atHeight(integerAt(part + 4 * C.HEIGHT_TABLE), add(v128.load(node, M.H), v128.load(work, M.STATION))));
}
