export type { LatLonGrid } from '../report/grids/types.js';
export { openWeather } from '../weather/index.js';
export type { WeatherInput, WeatherOptions, WeatherSource } from '../weather/types.js';
export {
  geostationaryElevationDeg,
  GEOSTATIONARY_HEIGHT_KM,
  type GeostationaryOptions,
} from '../path/geostationary.js';
export { mapAtmosphereAt, mapAtmospheresAt, type MapPlaceOptions } from './place.js';
export { MAP_QUANTITIES, type MapQuantity } from './quantities.js';
export type { Site, SitesOptions, SitesResult } from './sites.js';
export type { MapOptions, MapResult, Region, WithAxes } from './types.js';
