import { nearestLongitudes, nearestRows } from '../formats/grids/nearest.js';
import { InputError, messageOf, shown } from '../input/errors.js';
import { checkOptions } from '../input/options.js';
import { checked, ELEVATION, HEIGHT, LATITUDE, LONGITUDE, type Quantity } from '../input/quantities.js';
import type { WeatherSource } from '../weather/types.js';
import type { StatisticsSite } from './types.js';

export const MAX_SITES = 10_000;

/** A weather column starts at its station, so no ray dips. */
const UPWARD: Quantity = { ...ELEVATION, min: 0 };

/** What a site may have of its own, in place of the option of that name. */
export const SITE_OPTIONS = ['heightKm', 'elevationDeg', 'satelliteLongitudeDeg'] as const;

/** With its keys in one order, as a work folder stores it. */
export function checkedSite(site: StatisticsSite): StatisticsSite {
  checkOptions('a site', site, ['latitudeDeg', 'longitudeDeg', ...SITE_OPTIONS]);
  const ifGiven = (quantity: Quantity, key: (typeof SITE_OPTIONS)[number]): number | undefined =>
    site[key] === undefined ? undefined : checked(quantity, site[key], key);
  return {
    latitudeDeg: checked(LATITUDE, site.latitudeDeg, 'latitudeDeg'),
    longitudeDeg: checked(LONGITUDE, site.longitudeDeg, 'longitudeDeg'),
    heightKm: site.heightKm === 'ground' ? undefined : ifGiven(HEIGHT, 'heightKm'),
    elevationDeg: ifGiven(UPWARD, 'elevationDeg'),
    satelliteLongitudeDeg: ifGiven(LONGITUDE, 'satelliteLongitudeDeg'),
  };
}

export function checkedSites(
  sites: unknown,
  shared: Pick<StatisticsSite, (typeof SITE_OPTIONS)[number]>,
): StatisticsSite[] {
  if (!Array.isArray(sites) || sites.length === 0 || sites.length > MAX_SITES) {
    const given = Array.isArray(sites) ? `${sites.length} of them` : shown(sites);
    throw new InputError(`sites must be a list of 1 to ${MAX_SITES} sites, not ${given}`, 'sites');
  }
  const all = sites.map((site, index) => {
    try {
      return checkedSite(site);
    } catch (error) {
      throw new InputError(`site ${index}: ${messageOf(error)}`, 'sites');
    }
  });
  for (const key of SITE_OPTIONS) {
    const count = all.filter((site) => site[key] !== undefined).length;
    if (count > 0 && shared[key] !== undefined)
      throw new InputError(`${key} is given both for all sites and by a site`, key);
    if (count > 0 && count < all.length && key !== 'heightKm') {
      throw new InputError(`${count} of the ${all.length} sites have ${key}; give it for all or for none`, 'sites');
    }
  }
  return all;
}

/** The row and column of the source's own grid that are nearest to each site. Undefined for one outside it. */
export function nodesOf(weather: WeatherSource, sites: readonly StatisticsSite[]): ([number, number] | undefined)[] {
  const { projected, latitudesDeg, longitudesDeg } = weather;
  if (projected) {
    return sites.map(({ latitudeDeg, longitudeDeg }) => {
      const node = projected.nodeAt(latitudeDeg, longitudeDeg);
      return node < 0 ? undefined : [Math.floor(node / projected.width), node % projected.width];
    });
  }
  const rows = nearestRows(
    latitudesDeg,
    sites.map((site) => site.latitudeDeg),
  );
  const columns = nearestLongitudes(
    longitudesDeg,
    sites.map((site) => site.longitudeDeg),
  );
  return sites.map((_, i) => (rows[i] < 0 || columns[i] < 0 ? undefined : [rows[i], columns[i]]));
}
