import type { PartSolver } from '../engine/solver.js';
import { InputError } from '../quantities/errors.js';
import { checkedSwitch } from '../quantities/options.js';
import { withDerived } from './derived.js';
import { mapAtmospheres } from './from-atmospheres.js';
import { mapWeather } from './from-weather.js';
import { mapInterpolated } from './interpolated.js';
import { planMap, stackedMap } from './parts.js';
import { QUANTITY_INFO, type MapQuantity } from './quantities.js';
import { checkValueCount, resolveRequest, type MapRequest } from './request.js';
import type { AnyMap, MapOptions } from './types.js';

/** Quantities of ITU's maps that a weather source has too, at its stations. */
const AT_STATIONS: readonly MapQuantity[] = ['vapourDensityGM3', 'temperatureK', 'groundHeightKm'];

export function usesClimateMaps(options: MapOptions, quantities: readonly MapQuantity[]): boolean {
  const { weather, percent, percents, maps } = options;
  const needsThem = (name: MapQuantity): boolean =>
    QUANTITY_INFO[name].needs === 'climate' && !(weather && AT_STATIONS.includes(name));
  return (percent ?? percents ?? maps) !== undefined || quantities.some(needsThem);
}

async function mapOfSource(solver: PartSolver, request: MapRequest): Promise<AnyMap> {
  const { options } = request;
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

export async function computeMap(solver: PartSolver, options: MapOptions): Promise<AnyMap> {
  const plan = planMap(options);
  checkValueCount(plan.valueCount, 'write NetCDF block by block with writeMapNetcdf');
  const compute = async (request: MapRequest): Promise<AnyMap> =>
    withDerived(await mapOfSource(solver, request), request);
  return plan.stack ? stackedMap(plan, (layer) => compute(resolveRequest(layer))) : compute(plan.request);
}
