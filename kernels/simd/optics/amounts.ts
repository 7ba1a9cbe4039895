import * as C from '../../column-plan';
import { atHeight } from '../columns/formulas';
import * as M from '../columns/layout';
import { liquidAt } from '../columns/liquid';
import { add, all, mul, sub } from '../vector';
import { integerField } from './records';

/** How much there is of a part at a column's node. */
/* @inline */
export function amountAt(work: usize, part: usize, node: usize): v128 {
  const kind = load<f32>(part, 4 * C.AMOUNT_KIND);
  const P = v128.load(node, M.P);
  if (kind === <f32>C.DRY_AIR_AMOUNT) return mul(P, sub(all(1), v128.load(node, M.RATIO)));
  if (kind === <f32>C.VAPOUR_AMOUNT) return mul(P, v128.load(node, M.RATIO));
  if (kind === <f32>C.LIQUID_AMOUNT) return liquidAt(work, node);
  if (kind !== <f32>C.RATIO_AMOUNT) return all(1);
  return mul(P, atHeight(integerField(part, C.HEIGHT_TABLE), add(v128.load(node, M.H), v128.load(work, M.STATION))));
}
