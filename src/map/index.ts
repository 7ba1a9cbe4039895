export type { GriddedData, LatLonGrid } from '../formats/grids/types.js';
export type { WeatherInput, WeatherOptions, WeatherSource } from '../formats/weather/types.js';
export { MAP_QUANTITIES, type MapQuantity } from './quantities.js';
export type { MapOptions, MapResult, Region } from './types.js';
