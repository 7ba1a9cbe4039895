import { InputError } from '../input/errors.js';
import { checked } from '../input/quantities.js';
import { STATUSES } from '../path/status.js';
import { SETTINGS } from '../quantities/inputs.js';
import { QUANTITY_INFO, type MapQuantity } from './quantities.js';
import type { MapOptions, MapResult } from './types.js';

const BELOW_HORIZON = STATUSES.indexOf('below-horizon');

type AnyMap = MapResult<MapQuantity>;

function hideLowCells(map: AnyMap, leastDeg: number): AnyMap {
  const { elevationDeg = [], statusCodes, quantities } = map;
  const alongRay = quantities.filter((name) => ['spectrum', 'ray'].includes(QUANTITY_INFO[name].needs));
  const cells = elevationDeg.length;
  for (let cell = 0; cell < cells; cell++) {
    if (!(elevationDeg[cell] < leastDeg)) continue;
    for (let at = cell; at < statusCodes.length; at += cells) statusCodes[at] = BELOW_HORIZON;
    for (const name of alongRay) for (let at = cell; at < map[name].length; at += cells) map[name][at] = NaN;
  }
  return { ...map, inputs: { ...map.inputs, min_elevation_deg: leastDeg } };
}

/** Computes a map, and then treats a satellite that stands lower than `minElevationDeg` as below the horizon. */
export async function withMinElevation(
  options: MapOptions,
  compute: (options: MapOptions) => Promise<AnyMap>,
): Promise<AnyMap> {
  if (typeof options !== 'object' || options === null || !('minElevationDeg' in options)) return compute(options);
  const { minElevationDeg, ...others } = options;
  if (minElevationDeg === undefined) return compute(others);
  const leastDeg = checked(SETTINGS.minElevationDeg, minElevationDeg, 'minElevationDeg');
  if (options.satelliteLongitudeDeg === undefined) {
    throw new InputError('minElevationDeg does not apply without satelliteLongitudeDeg', 'minElevationDeg');
  }
  return hideLowCells(await compute(others), leastDeg);
}
