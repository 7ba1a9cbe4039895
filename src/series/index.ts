export { profileStatistics } from './profile-statistics.js';
export { startStatisticsWorker, type StatisticsWorker, type StatisticsWorkerOptions } from './queue/worker.js';
export type { ProfileStatisticsOptions, Statistics, StatisticsProgress, WeatherStatisticsOptions } from './types.js';
export { weatherStatistics } from './weather-statistics.js';
