import { resolveRun } from '../engine/run.js';
import { RUN_OPTIONS, type RunOptions } from '../engine/types.js';
import type { LatLonGrid } from '../report/grids/types.js';
import { InputError, shown } from '../input/errors.js';
import { checkedChoice, checkOptions, exactlyOne, refuseOptions } from '../input/options.js';
import { checked, ELEVATION, LONGITUDE } from '../input/quantities.js';
import { AIR_SOURCE_OPTIONS, checkedWeather } from './air.js';
import { mapGrid } from './grid.js';
import { MAP_QUANTITIES, QUANTITY_INFO, type MapQuantity } from './quantities.js';
import type { MapOptions } from './types.js';

const DEFAULT_TOLERANCE = 1e-3;
/** Asked of the solver when no quantity depends on frequency, since its calls also measure and vet the air. */
const PROBE_FREQUENCY_GHZ = [10];
const MAX_VALUES = 200_000_000;

const GEOMETRY = ['elevationDeg', 'satelliteLongitudeDeg'] as const;
const OWN_OPTIONS = [
  'frequenciesGHz',
  ...GEOMETRY,
  'percent',
  'maps',
  'quantities',
  'region',
  'stepDeg',
  'rows',
  'interpolate',
];

/** A map's options, with all that does not depend on the source of air checked. */
export interface MapRequest extends LatLonGrid {
  readonly options: MapOptions;
  readonly quantities: readonly MapQuantity[];
  /** Empty if no quantity depends on frequency. */
  readonly frequenciesGHz: Float64Array;
  /** Whether any quantity follows a ray. If so, one of the next two is a number. */
  readonly hasRay: boolean;
  readonly elevationDeg?: number;
  readonly satelliteLongitudeDeg?: number;
  /** What goes to each call of the solver. */
  readonly run: Omit<RunOptions, 'onProgress'> & { readonly frequenciesGHz: Float64Array };
}

function checkedQuantities(names: unknown = ['totalDb']): MapQuantity[] {
  if (!Array.isArray(names) || names.length === 0) {
    throw new InputError(
      `quantities must be a list of one or more names, such as ['totalDb'], not ${shown(names)}`,
      'quantities',
    );
  }
  return [...new Set(names.map((name) => checkedChoice('quantity', name, MAP_QUANTITIES, 'quantities')))];
}

export const labelsOf = (quantities: readonly MapQuantity[]): string =>
  quantities.map((name) => QUANTITY_INFO[name].label.toLowerCase()).join(' or ');

/** `cells` stands in for the grid that the options would give. */
export function resolveRequest(options: MapOptions, cells?: LatLonGrid): MapRequest {
  checkOptions('map', options, [...OWN_OPTIONS, ...AIR_SOURCE_OPTIONS, ...RUN_OPTIONS]);
  checkedWeather(options.weather);

  const quantities = checkedQuantities(options.quantities);
  const needs = quantities.map((name) => QUANTITY_INFO[name].needs);
  const hasSpectrum = needs.includes('spectrum');
  const hasRay = hasSpectrum || needs.includes('ray');
  const notNeeded = [...(hasSpectrum ? [] : (['frequenciesGHz', 'edition'] as const)), ...(hasRay ? [] : GEOMETRY)];
  refuseOptions(options, notNeeded, `to a map of ${labelsOf(quantities)}`);
  if (hasSpectrum && options.frequenciesGHz === undefined) {
    throw new InputError('frequenciesGHz is missing: give one or more frequencies, 1 to 1000 GHz', 'frequenciesGHz');
  }
  const run = resolveRun(
    { ...options, frequenciesGHz: options.frequenciesGHz ?? PROBE_FREQUENCY_GHZ },
    DEFAULT_TOLERANCE,
  );
  const frequenciesGHz = hasSpectrum ? run.frequenciesGHz : new Float64Array();
  const key = hasRay && exactlyOne(options, GEOMETRY);
  const geometry = key && { [key]: checked(key === 'elevationDeg' ? ELEVATION : LONGITUDE, options[key], key) };

  const grid = cells ?? mapGrid(options);
  const planes = needs.reduce((sum, need) => sum + (need === 'spectrum' ? frequenciesGHz.length : 1), 0);
  const values = planes * grid.latitudesDeg.length * grid.longitudesDeg.length;
  if (values > MAX_VALUES) {
    throw new InputError(
      `this map would hold ${values} values, more than the limit of ${MAX_VALUES}; take fewer frequencies, a larger step or a smaller region`,
    );
  }
  const { edition, tolerance, verify, signal } = run;
  return {
    options,
    quantities,
    frequenciesGHz,
    hasRay,
    ...geometry,
    ...grid,
    run: {
      frequenciesGHz: run.frequenciesGHz,
      edition,
      tolerance,
      verify,
      signal,
    },
  };
}
