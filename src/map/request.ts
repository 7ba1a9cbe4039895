import { ABSORBER_OPTIONS, GAS_OPTIONS } from '../absorption/options.js';
import { resolveRun } from '../engine/run.js';
import { RUN_OPTIONS, type RunOptions } from '../engine/types.js';
import { InputError, shown } from '../quantities/errors.js';
import { checkedChoice, checkOptions, pickedOptions, refuseOptions } from '../quantities/options.js';
import { checked } from '../quantities/ranges.js';
import { CHANNEL_OPTIONS, resolveChannel, type Channel } from '../path/instrument.js';
import { SETTINGS } from '../quantities/inputs.js';
import type { LatLonGrid } from '../report/grids/types.js';
import { AIR_SOURCE_OPTIONS, checkedWeather } from './air.js';
import type { InArena } from './arena.js';
import { checkParts } from './absorbers.js';
import { mapGrid } from './grid.js';
import { DERIVED_FROM, followsRay, hasSpectrum, MAP_QUANTITIES, planeCountOf, QUANTITY_INFO } from './quantities.js';
import type { MapQuantity } from './quantities.js';
import { RAY_OPTIONS, resolveRays, ZENITH, type Rays } from './rays.js';
import type { MapOptions } from './types.js';

const DEFAULT_TOLERANCE = 1e-3;
/** Asked of the solver when no quantity depends on frequency, since its calls also measure and vet the air. */
const PROBE_FREQUENCY_GHZ = [10];

/** The most values that a map holds in memory. */
export const MAX_VALUES = 200_000_000;

const SPECTRUM_OPTIONS = ['frequenciesGHz', ...CHANNEL_OPTIONS, ...GAS_OPTIONS] as const;
const OWN_OPTIONS = ['minElevationDeg', 'percent', 'percents', 'maps', 'quantities', 'interpolate'];
const OPTIONS = [
  ...['frequenciesGHz', ...CHANNEL_OPTIONS, ...RAY_OPTIONS, ...OWN_OPTIONS, 'region', 'stepDeg', 'rows'],
  ...[...AIR_SOURCE_OPTIONS, ...RUN_OPTIONS],
];

/** A map's options, with all that does not depend on the source of air checked. */
export interface MapRequest extends LatLonGrid {
  readonly options: MapOptions & InArena;
  readonly asked: readonly MapQuantity[];
  /** What is computed: those, or what they are derived from. */
  readonly quantities: readonly MapQuantity[];
  /** Empty if no quantity depends on frequency. */
  readonly frequenciesGHz: Float64Array;
  readonly channel?: Channel;
  /** Whether any quantity follows a ray. */
  readonly hasRay: boolean;
  readonly rays: Rays;
  readonly minElevationDeg?: number;
  /** Of all the quantities together, at one time. */
  readonly valuesPerCell: number;
  /** What goes to each call of the solver. */
  readonly run: Omit<RunOptions, 'onProgress'> & { readonly frequenciesGHz: Float64Array };
}

export function checkedQuantities(names: unknown = ['totalDb']): MapQuantity[] {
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

function checkedMinElevation({ minElevationDeg, satelliteLongitudeDeg }: MapOptions): number | undefined {
  if (minElevationDeg === undefined) return undefined;
  const leastDeg = checked(SETTINGS.minElevationDeg, minElevationDeg, 'minElevationDeg');
  if (satelliteLongitudeDeg !== undefined) return leastDeg;
  throw new InputError('minElevationDeg does not apply without satelliteLongitudeDeg', 'minElevationDeg');
}

/** `cells` stands in for the grid that the options would give. */
export function resolveRequest(options: MapOptions, cells?: LatLonGrid): MapRequest {
  checkOptions('map', options, OPTIONS);
  checkedWeather(options.weather);
  const minElevationDeg = checkedMinElevation(options);

  const asked = checkedQuantities(options.quantities);
  const [isSpectral, hasRay] = [asked.some(hasSpectrum), asked.some(followsRay)];
  const usesCloud = isSpectral || asked.includes('columnarLiquidKgM2');
  const notNeeded = [
    ...(isSpectral ? [] : SPECTRUM_OPTIONS),
    ...(usesCloud ? [] : ABSORBER_OPTIONS),
    ...(hasRay ? [] : RAY_OPTIONS),
  ];
  refuseOptions(options, notNeeded, `to a map of ${labelsOf(asked)}`);
  if (isSpectral && options.frequenciesGHz === undefined) {
    throw new InputError('frequenciesGHz is missing: give one or more frequencies, 1 to 1000 GHz', 'frequenciesGHz');
  }
  const run = resolveRun(
    { ...options, frequenciesGHz: options.frequenciesGHz ?? PROBE_FREQUENCY_GHZ },
    DEFAULT_TOLERANCE,
  );
  checkParts(asked, run.absorbers);
  const frequenciesGHz = isSpectral ? run.frequenciesGHz : new Float64Array();
  const rays = hasRay ? resolveRays(options) : ZENITH;
  return {
    ...{ options, asked, frequenciesGHz, hasRay, rays, minElevationDeg },
    quantities: [...new Set(asked.map((name) => DERIVED_FROM[name] ?? name))],
    channel: resolveChannel(options, frequenciesGHz),
    valuesPerCell: asked.reduce((sum, name) => sum + planeCountOf(name, rays.degrees.length, frequenciesGHz.length), 0),
    ...(cells ?? mapGrid(options)),
    run: {
      ...pickedOptions(options, ABSORBER_OPTIONS),
      ...pickedOptions(run, ['frequenciesGHz', 'edition', 'tolerance', 'verify', 'signal']),
    },
  };
}

export const valueCountOf = ({ valuesPerCell, latitudesDeg, longitudesDeg }: MapRequest): number =>
  valuesPerCell * latitudesDeg.length * longitudesDeg.length;

/** Refuses more values than memory is to hold. `remedy` is a further way out. */
export function checkValueCount(values: number, remedy = ''): void {
  if (values <= MAX_VALUES) return;
  throw new InputError(
    `this map would hold ${values} values, more than the limit of ${MAX_VALUES}; take fewer frequencies, a larger ` +
      `step or a smaller region${remedy && `, or ${remedy}`}`,
  );
}
