import { InputError, messageOf, shown } from '../quantities/errors.js';
import { checkedSite, SITE_OPTIONS, type Site } from '../map/sites.js';

export const MAX_SITES = 10_000;

export function checkedSites(sites: unknown, shared: Partial<Site>): Site[] {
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
