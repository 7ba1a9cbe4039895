import { InputError, shown } from '../quantities/errors.js';
import { pickedOptions } from '../quantities/options.js';
import { checked, HEIGHT } from '../quantities/ranges.js';
import { airMemory, immutable, isImmutable } from '../air/memory.js';
import type { Air } from '../air/parcel.js';

/** Above this height there is neither absorption nor refraction. */
export const SPACE_KM = 100;

/** Air as a function of geometric height above sea level. */
export interface Atmosphere {
  readonly name: string;
  /** The ground, and the station unless a height is given. */
  readonly groundKm: number;
  /** The range of heights in which `airAt` answers. */
  readonly bottomKm: number;
  readonly topKm: number;
  /** The edition of P.835 that supplies the air, or that continues it above its levels. 0 if P.835 plays no part. */
  readonly edition: number;
  /** The heights of its levels, ascending, if it is made of levels. */
  readonly levelHeightsKm?: ArrayLike<number>;
  /** For a column of a weather file: the variable that gave each quantity, with its unit. */
  readonly fieldNames?: Readonly<Record<string, string>>;
  readonly warnings: readonly string[];
  /** The air at a height between `bottomKm` and `topKm`. */
  airAt(heightKm: number): Air;
  /** Liquid water in g/m3, if that is known. It counts only in a call with `cloud`. */
  readonly liquidAt?: (heightKm: number) => number;
  /** If its file has liquid water: the name of that, and for a call with `cloud`, its warnings or why it cannot be used. */
  readonly liquidField?: { readonly name: string; readonly warnings?: readonly string[]; readonly fault?: string };
}

/** A station's listed height is rounded, and is often geopotential, so it may lie this far under its own lowest level. */
const STATION_SLACK_KM = 0.005 + 1e-12;

/** Returns `value` if it is a height that is not below the atmosphere. It may be in space. Just under the lowest level means that level. */
export function checkedHeightKm(
  atmosphere: Pick<Atmosphere, 'bottomKm' | 'levelHeightsKm'>,
  value: unknown,
  option: string,
): number {
  const heightKm = checked(HEIGHT, value, option);
  if (heightKm >= atmosphere.bottomKm) return heightKm;
  if (atmosphere.levelHeightsKm && heightKm >= atmosphere.bottomKm - STATION_SLACK_KM) return atmosphere.bottomKm;
  throw new InputError(
    `height ${shown(heightKm)} km is below the profile's lowest level, ${shown(atmosphere.bottomKm)} km; ` +
      'heights are above sea level, not above the ground',
    option,
  );
}

/** Kilometres above sea level, or the atmosphere's ground. */
export type Height = number | 'ground';

/** The checked height that an option stands for. */
export function heightIn(
  atmosphere: Pick<Atmosphere, 'bottomKm' | 'groundKm'>,
  value: unknown,
  option: string,
): number {
  return value === 'ground' ? atmosphere.groundKm : checkedHeightKm(atmosphere, value, option);
}

/** The atmosphere whose air is `formula`, which is called only within its range. It is immutable if the formula is. */
export function boundedAtmosphere(about: Omit<Atmosphere, 'airAt'>, formula: (heightKm: number) => Air): Atmosphere {
  const { bottomKm, topKm } = about;
  function airAt(heightKm: number): Air {
    if (typeof heightKm === 'number' && heightKm >= bottomKm && heightKm <= topKm) return formula(heightKm);
    if (checkedHeightKm(about, heightKm, 'heightKm') === bottomKm) return formula(bottomKm);
    throw new InputError(
      `height ${shown(heightKm)} km is outside this atmosphere, ${shown(bottomKm)} to ${topKm} km; ` +
        `${shown(heightKm)} looks like metres (${shown(heightKm / 1e3)} km)`,
      'heightKm',
    );
  }
  return { ...about, airAt: isImmutable(formula) ? immutable(airAt) : airAt };
}

/** What an atmosphere that is made from another keeps of its liquid. */
export const liquidPartOf = (atmosphere: Partial<Atmosphere>): Pick<Atmosphere, 'liquidAt' | 'liquidField'> =>
  pickedOptions(atmosphere, ['liquidAt', 'liquidField']);

/** What stands for an atmosphere's contents in `airMemory`. Two that share their air need not share their liquid. */
export function sourceOf({ airAt, liquidAt }: Pick<Atmosphere, 'airAt' | 'liquidAt'>): object {
  if (!liquidAt) return airAt;
  return isImmutable(liquidAt) ? airMemory.recall(airAt, liquidAt, 0, () => ({})) : {};
}

/** Density of the dry gases, by the ideal gas law. */
export function dryDensityGM3(dryPressureHPa: number, temperatureK: number): number {
  return (348.37 * dryPressureHPa) / temperatureK;
}
