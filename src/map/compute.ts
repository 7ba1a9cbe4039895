import type { PartSolver } from '../engine/solver.js';
import { InputError } from '../input/errors.js';
import { checkedSwitch } from '../input/options.js';
import { mapAtmospheres } from './from-atmospheres.js';
import { mapWeather } from './from-weather.js';
import { mapInterpolated } from './interpolated.js';
import { withMinElevation } from './min-elevation.js';
import { QUANTITY_INFO, type MapQuantity } from './quantities.js';
import { withRadiometer } from './radiometer.js';
import { resolveRequest } from './request.js';
import type { MapOptions, MapResult } from './types.js';

/** Quantities of ITU's maps that a weather source has too, at its stations. */
const AT_STATIONS: readonly MapQuantity[] = ['vapourDensityGM3', 'temperatureK', 'groundHeightKm'];

export function usesClimateMaps({ weather, percent, maps }: MapOptions, quantities: readonly MapQuantity[]): boolean {
  const needsThem = (name: MapQuantity): boolean =>
    QUANTITY_INFO[name].needs === 'climate' && !(weather && AT_STATIONS.includes(name));
  return percent !== undefined || maps !== undefined || quantities.some(needsThem);
}

async function mapOfSource(solver: PartSolver, options: MapOptions): Promise<MapResult<MapQuantity>> {
  const request = resolveRequest(options);
  request.run.signal?.throwIfAborted();
  const interpolate = checkedSwitch(options.interpolate, 'interpolate');
  if (interpolate && !(options.weather && options.stepDeg !== undefined)) {
    throw new InputError(
      "interpolate is for cells between a weather source's columns: it needs one, and stepDeg",
      'interpolate',
    );
  }
  if (usesClimateMaps(options, request.quantities)) return (await import('./from-climate.js')).mapClimate(request);
  if (!options.weather) return mapAtmospheres(solver, request);
  return (interpolate ? mapInterpolated : mapWeather)(solver, request, options.weather);
}

export const computeMap = (solver: PartSolver, options: MapOptions): Promise<MapResult<MapQuantity>> =>
  withMinElevation(options, (others) => withRadiometer(others, (plain) => mapOfSource(solver, plain)));
