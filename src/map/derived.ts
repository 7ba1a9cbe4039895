// What is done to a map once its losses and brightness are known.
import { radiometerK } from '../path/brightness.js';
import { opacityNp } from '../path/instrument.js';
import { BELOW_HORIZON } from './draft.js';
import { DERIVED_FROM, followsRay, type MapQuantity } from './quantities.js';
import type { MapRequest } from './request.js';
import type { AnyMap } from './types.js';

/** Treats a satellite that stands lower than `leastDeg` as below the horizon. */
function hideLowCells(map: AnyMap, leastDeg: number): AnyMap {
  const { elevationDeg = [], statusCodes, quantities } = map;
  const alongRay = quantities.filter(followsRay);
  const cells = elevationDeg.length;
  for (let cell = 0; cell < cells; cell++) {
    if (!(elevationDeg[cell] < leastDeg)) continue;
    for (let at = cell; at < statusCodes.length; at += cells) statusCodes[at] = BELOW_HORIZON;
    for (const name of alongRay) for (let at = cell; at < map[name].length; at += cells) map[name][at] = NaN;
  }
  return { ...map, inputs: { ...map.inputs, min_elevation_deg: leastDeg } };
}

/** Converts the values of the quantity that `name` is derived from, in place. */
function convert(name: MapQuantity, values: Float64Array, map: AnyMap): Float64Array {
  const { frequenciesGHz, latitudesDeg, longitudesDeg } = map;
  const cells = latitudesDeg.length * longitudesDeg.length;
  for (let plane = 0, at = 0; at < values.length; plane++) {
    const [frequencyGHz, end] = [frequenciesGHz[plane % frequenciesGHz.length], at + cells];
    if (name === 'opacityNp') for (; at < end; at++) values[at] = opacityNp(values[at]);
    else for (; at < end; at++) values[at] = radiometerK(frequencyGHz, values[at]);
  }
  return values;
}

/** The map that was asked for, from the one that was computed. */
export function withDerived(computed: AnyMap, { asked, minElevationDeg }: MapRequest): AnyMap {
  const map = minElevationDeg === undefined ? computed : hideLowCells(computed, minElevationDeg);
  const isUnasked = (key: string): boolean => map.quantities.some((name) => name === key && !asked.includes(name));
  const derived = asked.flatMap((name) => {
    const source = DERIVED_FROM[name];
    return source ? [[name, convert(name, isUnasked(source) ? map[source] : map[source].slice(), map)]] : [];
  });
  const kept = Object.entries(map).filter(([key]) => !isUnasked(key));
  return { ...(Object.fromEntries([...kept, ...derived]) as AnyMap), quantities: asked };
}
