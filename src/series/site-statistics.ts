import { checkOptions } from '../quantities/options.js';
import type { ElevationList, WithAxes } from '../map/types.js';
import type { QuantityStatistics, SiteStatistics, SiteStatisticsOptions } from './types.js';
import { planAndRun, RUN_OPTIONS, type PlanCheck } from './weather-statistics.js';

/** A run has its sites as one row of cells. */
const withoutRow = <T extends QuantityStatistics>(own: T): T => ({ ...own, shape: own.shape.toSpliced(-2, 1) });

export async function statisticsOfSites(
  options: SiteStatisticsOptions,
  check?: PlanCheck,
): Promise<WithAxes<SiteStatistics>> {
  const statistics = await planAndRun({ ...options, sites: options.sites ?? [] }, check);
  const each = Object.values(statistics.byQuantity).map((own) => [own.quantity, withoutRow(own)] as const);
  return { ...withoutRow(statistics), byQuantity: Object.fromEntries(each) };
}

/** The statistics of sites at a list of elevations. */
export function siteStatistics(options: SiteStatisticsOptions & ElevationList): Promise<WithAxes<SiteStatistics>>;
/** For each of many sites, at its own height and look angle: statistics over time, in one pass over the weather. */
export function siteStatistics(options: SiteStatisticsOptions): Promise<SiteStatistics>;
export async function siteStatistics(options: SiteStatisticsOptions): Promise<WithAxes<SiteStatistics>> {
  checkOptions('siteStatistics', options, ['sites', ...RUN_OPTIONS]);
  return statisticsOfSites(options);
}
