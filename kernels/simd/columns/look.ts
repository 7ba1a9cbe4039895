// Step 5: where each ray looks.
import * as C from '../../column-plan';
import * as K from '../../physics';
import { add, all, div, mad, mul, sub } from '../vector';
import { cosine, sine, versine } from './formulas';
import { band, least, most, pick, planned, plannedInteger } from './lanes';
import * as M from './layout';

/** The elevation of a direction, by two steps of Newton's method from a rough guess. */
function elevationOf(up: v128, across: v128): v128 {
  const scale = div(all(1), f32x4.sqrt(mad(up, up, mul(across, across))));
  let angle = div(mul(up, all(K.RIGHT_ANGLE)), add(f32x4.abs(up), across));
  for (let turn = 0; turn < 2; turn++) angle = mad(sub(mul(up, cosine(angle)), mul(across, sine(angle))), scale, angle);
  return least(angle, all(K.RIGHT_ANGLE));
}

/** Gives each ray its apparent or free-space elevation. One that is surely under the horizon becomes the zenith's. */
export function look(work: usize, column: i32): void {
  const kind = plannedInteger(C.LOOK_KIND);
  const radius = add(v128.load(work, M.STATION), all(K.EARTH_RADIUS_KM));
  const radiusShare = mul(radius, planned(C.INVERSE_ORBIT));
  let lowest = all(K.RIGHT_ANGLE);
  let from = band(M.PLANES) + plannedInteger(C.LOOK_PLANE) * band(M.STRIDE) + 4 * column;
  for (let i = 0, ray = work + band(M.RAYS_AT); i < plannedInteger(C.RAY_COUNT); i++, ray += M.RAY_BYTES) {
    let elevation = v128.load(from);
    from += band(M.STRIDE);
    if (kind === C.HAVERSINE) {
      const across = mul(f32x4.sqrt(most(all(0), mul(elevation, sub(all(1), elevation)))), all(2));
      elevation = elevationOf(sub(mad(elevation, all(-2), all(1)), radiusShare), across);
    }
    const isHidden = f32x4.lt(elevation, kind === C.APPARENT ? all(0) : all(-C.MOST_BENDING));
    elevation = pick(isHidden, all(K.RIGHT_ANGLE), elevation);
    lowest = least(lowest, elevation);
    v128.store(ray, isHidden, M.IS_HIDDEN);
    v128.store(ray, elevation, M.ELEVATION);
    if (kind === C.APPARENT) continue;
    const level = mul(radiusShare, cosine(elevation));
    const range = sub(f32x4.sqrt(sub(all(1), mul(level, level))), mul(radiusShare, sine(elevation)));
    v128.store(ray, div(radiusShare, range), M.NEARNESS);
  }
  v128.store(work, mul(all(K.EARTH_RADIUS_KM), versine(most(lowest, all(0)))), M.LIFT);
}
