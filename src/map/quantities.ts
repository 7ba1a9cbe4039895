import { CLIMATE_MAPS, CLIMATE_QUANTITIES, type ClimateQuantity } from '../climate/quantities.js';
import { capitalised, COLUMNS } from '../quantities/results.js';

export interface QuantityInfo {
  /** Its name on the command line. */
  readonly flag: string;
  /** Its name in tables and files. */
  readonly column: string;
  readonly label: string;
  readonly units: string;
  /** `spectrum` needs a ray and a frequency, `ray` a ray, `air` a column of air, `climate` ITU's maps. */
  readonly needs: 'spectrum' | 'ray' | 'air' | 'climate';
}

const OF_RAYS = ['totalDb', 'oxygenDb', 'waterVapourDb', 'downwellingK', 'excessPathM'] as const;
const OF_AIR = ['columnarVapourKgM2', 'refractivityN', 'ductStrengthMUnits'] as const;

/** `MAP_QUANTITIES` is public, so it grows only at its end. */
const LATER = ['downwellingTbK', 'opacityNp', 'cloudDb', 'columnarLiquidKgM2', 'ozoneDb', 'carbonMonoxideDb'] as const;

/** One of `MAP_QUANTITIES`. */
export type MapQuantity = (typeof OF_RAYS | typeof OF_AIR | typeof LATER)[number] | ClimateQuantity;

/** Everything that a map can hold, for the option `quantities`. */
export const MAP_QUANTITIES: readonly MapQuantity[] = [
  ...new Set([...OF_RAYS, ...OF_AIR, ...CLIMATE_QUANTITIES, ...LATER]),
];

function infoOf(name: MapQuantity): QuantityInfo {
  const { flag = '', column, label, unit, needs } = COLUMNS[name];
  const map = OF_AIR.some((own) => own === name) ? undefined : CLIMATE_MAPS[name as ClimateQuantity];
  return {
    flag,
    column,
    label: capitalised(map?.label ?? label),
    units: unit,
    needs: needs === 'spectrum' || needs === 'ray' ? needs : map ? 'climate' : 'air',
  };
}

export const QUANTITY_INFO = Object.fromEntries(MAP_QUANTITIES.map((name) => [name, infoOf(name)])) as Readonly<
  Record<MapQuantity, QuantityInfo>
>;

/** The quantities that are another on a different scale. */
export const DERIVED_FROM: Partial<Record<MapQuantity, MapQuantity>> = {
  downwellingTbK: 'downwellingK',
  opacityNp: 'totalDb',
};

export const hasSpectrum = (name: MapQuantity): boolean => QUANTITY_INFO[name].needs === 'spectrum';

export const followsRay = (name: MapQuantity): boolean => hasSpectrum(name) || QUANTITY_INFO[name].needs === 'ray';

/** How many values a quantity has in each cell. */
export const planeCountOf = (name: MapQuantity, rayCount: number, frequencyCount: number): number =>
  (followsRay(name) ? rayCount : 1) * (hasSpectrum(name) ? frequencyCount : 1);
