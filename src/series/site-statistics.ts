import { checkOptions } from '../input/options.js';
import type { SiteStatistics, SiteStatisticsOptions } from './types.js';
import { planAndRun, RUN_OPTIONS, type PlanCheck } from './weather-statistics.js';

export async function statisticsOfSites(options: SiteStatisticsOptions, check?: PlanCheck): Promise<SiteStatistics> {
  const { shape, ...statistics } = await planAndRun({ ...options, sites: options.sites ?? [] }, check);
  return { ...statistics, shape: [shape[0], shape[1], shape[3]] };
}

/** For each of many sites, at its own height and look angle: statistics over time, in one pass over the weather. */
export async function siteStatistics(options: SiteStatisticsOptions): Promise<SiteStatistics> {
  checkOptions('siteStatistics', options, ['sites', ...RUN_OPTIONS]);
  return statisticsOfSites(options);
}
