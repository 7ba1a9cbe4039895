import type { Solver } from '../engine/types.js';
import { mapAtmospheres } from './from-atmospheres.js';
import { mapWeather } from './from-weather.js';
import { QUANTITY_INFO, type MapQuantity } from './quantities.js';
import { resolveRequest } from './request.js';
import type { MapOptions, MapResult } from './types.js';

/** Quantities of ITU's maps that a weather source has too, at its stations. */
const AT_STATIONS: readonly MapQuantity[] = ['vapourDensityGM3', 'temperatureK', 'groundHeightKm'];

export function usesClimateMaps({ weather, percent }: MapOptions, quantities: readonly MapQuantity[]): boolean {
  const needsThem = (name: MapQuantity): boolean =>
    QUANTITY_INFO[name].needs === 'climate' && !(weather && AT_STATIONS.includes(name));
  return percent !== undefined || quantities.some(needsThem);
}

export async function computeMap(solver: Solver, options: MapOptions): Promise<MapResult<MapQuantity>> {
  const request = resolveRequest(options);
  request.run.signal?.throwIfAborted();
  if (usesClimateMaps(options, request.quantities)) return (await import('./from-climate.js')).mapClimate(request);
  return options.weather ? mapWeather(solver, request, options.weather) : mapAtmospheres(solver, request);
}
