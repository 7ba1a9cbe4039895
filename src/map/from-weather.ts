import type { PartSolver } from '../engine/solver.js';
import { InputError } from '../quantities/errors.js';
import type { WeatherSource } from '../weather/types.js';
import { weatherAirOf } from './air.js';
import { MapDraft } from './draft.js';
import { extentOf, shownRegion } from './grid.js';
import { GridPlaces, nearestColumns } from './grid-places.js';
import type { MapRequest } from './request.js';
import type { AnyMap } from './types.js';
import { checkUpward, solveWeather } from './weather-columns.js';

/** A map line by line through every column of a weather source. */
export async function mapWeather(
  solver: PartSolver,
  request: MapRequest,
  weather: WeatherSource,
  choice = nearestColumns(request, weather),
): Promise<AnyMap> {
  const { options } = request;
  checkUpward(request.rays);
  const air = weatherAirOf(weather, options);
  const draft = new MapDraft(request);
  const places = new GridPlaces(request, weather, air, choice);
  if (!options.rows && places.outside === draft.cellCount) {
    throw new InputError(`the region lies outside ${weather.name} (${shownRegion(extentOf(weather))})`, 'region');
  }
  const { map, fault } = await solveWeather(solver, draft, weather, air, places);
  if (fault && !options.rows)
    throw new InputError(`${weather.name} has no usable column; in the first, ${fault}`, 'weather');
  return map;
}
