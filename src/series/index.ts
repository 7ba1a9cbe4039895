export { caseStatistics, type CaseStatistics, type CaseStatisticsOptions } from './case-statistics.js';
export { profileStatistics } from './profile-statistics.js';
export { startStatisticsWorker, type StatisticsWorker, type StatisticsWorkerOptions } from './queue/worker.js';
export { siteStatistics } from './site-statistics.js';
export type { ProfileStatisticsOptions, Statistics, StatisticsProgress, WeatherStatisticsOptions } from './types.js';
export type { QuantityStatistics, SiteStatistics, SiteStatisticsOptions } from './types.js';
export { weatherStatistics } from './weather-statistics.js';
