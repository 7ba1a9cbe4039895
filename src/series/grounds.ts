import { counted, shown } from '../quantities/errors.js';
import { weatherAirOf } from '../map/air.js';
import { columnAt } from '../map/nearest-column.js';
import { ON_MODEL_GROUND } from '../map/place.js';
import { nodesAt, type Site } from '../map/sites.js';
import type { WeatherSource } from '../weather/types.js';
import type { RunRequest } from './types.js';

const MOST_NAMED = 20;

/** Says at which height the sites that have none stand, at the first step. */
export async function groundWarnings(weather: WeatherSource, options: RunRequest): Promise<string[]> {
  const { latitudeDeg, longitudeDeg, heightKm, data } = options;
  const all = options.sites ?? (latitudeDeg === undefined ? [] : [{ latitudeDeg, longitudeDeg } as Site]);
  const nodes = nodesAt(weather, all);
  const bare = [...all.keys()].filter((i) => (all[i].heightKm ?? heightKm) === undefined && nodes[i] >= 0);
  if (bare.length === 0) return [];
  const air = weatherAirOf(weather, { time: 0, data });
  // Sea level has a warning already, if it is assumed.
  if (!air.step.hasGround && !air.hasTopography) return [];
  const named = [];
  for (const i of bare.slice(0, MOST_NAMED)) {
    const { latitudeDeg: lat, longitudeDeg: lon } = all[i];
    const { groundKm } = await columnAt(weather, air.step, nodes[i], air.assumedGroundKm(lat, lon));
    if (Number.isFinite(groundKm)) named.push(`${groundKm.toFixed(3)} km at ${shown(lat)}, ${shown(lon)}`);
  }
  if (bare.length > MOST_NAMED) named.push('and so on, as slant --cases --geometry lists them');
  const who =
    bare.length > 1 ? `${counted(bare.length, 'site')} have no height, so they are` : 'a site has no height, so it is';
  return [`${who} ${ON_MODEL_GROUND}: ${named.join('; ')}`];
}
