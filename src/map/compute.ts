import type { Solver } from '../engine/types.js';
import { mapAtmospheres } from './from-atmospheres.js';
import { mapWeather } from './from-weather.js';
import { QUANTITY_INFO, type MapQuantity } from './quantities.js';
import { resolveRequest } from './request.js';
import type { MapOptions, MapResult } from './types.js';

/** Quantities of ITU's maps that a weather source has too, at its stations. */
const AT_STATIONS: readonly MapQuantity[] = ['vapourDensityGM3', 'temperatureK', 'groundHeightKm'];

export async function computeMap(solver: Solver, options: MapOptions): Promise<MapResult<MapQuantity>> {
  const request = resolveRequest(options);
  options.signal?.throwIfAborted();
  const { weather, percent } = options;
  const needsClimate = (name: MapQuantity): boolean =>
    QUANTITY_INFO[name].needs === 'climate' && !(weather && AT_STATIONS.includes(name));
  if (percent !== undefined || request.quantities.some(needsClimate)) {
    return (await import('./from-climate.js')).mapClimate(request);
  }
  return weather ? mapWeather(solver, request, weather) : mapAtmospheres(solver, request);
}
