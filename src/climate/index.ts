export { climateAt, type Climate, type ClimateOptions } from './climate.js';
export type { ItuData } from './itu-data.js';
export { CLIMATE_QUANTITIES, type ClimateQuantity } from './quantities.js';
export { listData, type DataSet } from './inventory.js';
