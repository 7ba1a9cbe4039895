export { climateAt, type Climate, type ClimateOptions } from './climate.js';
export type { ItuData } from './itu-data.js';
export { atmosphereOnGround, type AtmosphereOnGroundOptions } from './ground.js';
export type { ClimateMaps } from './map-sets.js';
export { CLIMATE_QUANTITIES, type ClimateQuantity, type P2145Quantity } from './quantities.js';
export { listData, type DataSet } from './inventory.js';
