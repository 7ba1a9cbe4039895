import { InputError, shown } from '../quantities/errors.js';
import { checkedChoice, checkedMonth, checkOptions, refuseOptions } from '../quantities/options.js';
import { checked, HEIGHT, LATITUDE, VAPOUR_DENSITY, type Quantity } from '../quantities/ranges.js';
import { immutable } from '../air/memory.js';
import { resolveAir, type Air } from '../air/parcel.js';
import { boundedAtmosphere, SPACE_KM, type Atmosphere } from './atmosphere.js';
import { completedAtmosphere, type CustomAtmosphere } from './custom.js';
import { atmosphereEdition, type AtmosphereEdition, type P835Edition } from './editions.js';
import { withGlobalVapour } from './global.js';
import * as S from './seasonal.js';

const SEASONS = {
  'low-latitude': () => S.LOW_LATITUDE,
  'mid-latitude-summer': (edition) => edition.midLatitudeSummer,
  'mid-latitude-winter': () => S.MID_LATITUDE_WINTER,
  'high-latitude-summer': () => S.HIGH_LATITUDE_SUMMER,
  'high-latitude-winter': () => S.HIGH_LATITUDE_WINTER,
} satisfies Record<string, (edition: AtmosphereEdition) => S.Season>;

type SeasonName = keyof typeof SEASONS;
/** One of P.835's atmospheres. `dry` is `global` without its water vapour. */
export type AtmosphereName = 'global' | 'dry' | SeasonName;
/** The names that `referenceAtmosphere` and the option `atmosphere` take. */
export const ATMOSPHERE_NAMES = ['global', 'dry', ...Object.keys(SEASONS)] as readonly AtmosphereName[];

/** The options of `referenceAtmosphere`. */
export interface ReferenceAtmosphereOptions {
  /** Edition of P.835. 7 by default. */
  readonly edition?: P835Edition;
  /** For `global`: the vapour density at sea level, in place of 7.5. */
  readonly surfaceVapourDensityGM3?: number;
}

const SURFACE_VAPOUR: Quantity = { ...VAPOUR_DENSITY, label: 'surface vapour density', max: 100 };

/** Below sea level, the lowest formulas are continued. */
function fromFormula(name: string, edition: number, formula: (h: number) => Air, topKm: number = SPACE_KM): Atmosphere {
  const warnings =
    topKm < SPACE_KM ? [`the global atmosphere of P.835-${edition} ends at ${topKm} km, and so do paths`] : [];
  return boundedAtmosphere({ name, edition, groundKm: 0, bottomKm: HEIGHT.min, topKm, warnings }, immutable(formula));
}

function madeAtmosphere(name: AtmosphereName, edition: AtmosphereEdition, givenGM3?: number): Atmosphere {
  if (name !== 'global' && name !== 'dry') {
    const season = SEASONS[name](edition);
    return fromFormula(name, edition.number, (h) => S.seasonalAir(season, h));
  }
  const surfaceGM3 = name === 'dry' ? 0 : checked(SURFACE_VAPOUR, givenGM3 ?? 7.5, 'surfaceVapourDensityGM3');
  const atmosphere = fromFormula(
    givenGM3 === undefined ? name : `global, ${givenGM3} g/m3 at sea level`,
    edition.number,
    (h) => withGlobalVapour(edition.globalGas(h), h, surfaceGM3),
    edition.globalTopKm,
  );
  return { ...atmosphere, warnings: [...atmosphere.warnings, ...resolveAir(atmosphere.airAt(0)).warnings] };
}

/** Atmospheres of one name and edition share their `airAt`, and with it whatever is remembered of their air. */
const byName = new Map<string, Atmosphere>();

/**
 * ```js
 * const atmosphere = referenceAtmosphere('global', { surfaceVapourDensityGM3: 12 });
 * slantPath({ frequencyGHz: 28, elevationDeg: 30, atmosphere });
 * ```
 *
 * One of the atmospheres of P.835, by name. Editions 5 and 7 were not checked against their texts.
 */
export function referenceAtmosphere(
  name: AtmosphereName = 'global',
  options: ReferenceAtmosphereOptions = {},
): Atmosphere {
  checkedChoice('atmosphere', name, ATMOSPHERE_NAMES, 'atmosphere');
  checkOptions('referenceAtmosphere', options, ['edition', 'surfaceVapourDensityGM3']);
  const edition = atmosphereEdition(options.edition);
  if (name !== 'global')
    refuseOptions(options, ['surfaceVapourDensityGM3'], `to ${name}, only to the global atmosphere`);
  const { surfaceVapourDensityGM3 } = options;
  if (surfaceVapourDensityGM3 !== undefined) return madeAtmosphere(name, edition, surfaceVapourDensityGM3);
  const key = `${name} ${edition.number}`;
  const atmosphere = byName.get(key) ?? madeAtmosphere(name, edition);
  byName.set(key, atmosphere);
  return { ...atmosphere, warnings: [...atmosphere.warnings] };
}

/** The options of `seasonalAtmosphere`. */
export interface SeasonalAtmosphereOptions {
  /** Negative in the south. */
  readonly latitudeDeg: number;
  /** 1 to 12. April to September is summer in the north and winter in the south. */
  readonly month: number;
  /** Edition of P.835. 7, the default, interpolates in latitude; earlier ones use three bands. */
  readonly edition?: P835Edition;
}

/**
 * ```js
 * const atmosphere = seasonalAtmosphere({ latitudeDeg: 40, month: 7 });
 * slantPath({ frequencyGHz: 28, elevationDeg: 30, atmosphere });
 * ```
 *
 * The seasonal atmosphere of P.835 for a latitude and month. Atmospheres of one name and edition are identical.
 */
export function seasonalAtmosphere(options: SeasonalAtmosphereOptions): Atmosphere {
  checkOptions('seasonalAtmosphere', options, ['latitudeDeg', 'month', 'edition']);
  const latitudeDeg = checked(LATITUDE, options.latitudeDeg, 'latitudeDeg');
  const month = checkedMonth(options.month);
  const edition = atmosphereEdition(options.edition);
  const season = (month >= 4 && month <= 9) === latitudeDeg >= 0 ? 'summer' : 'winter';
  const names: SeasonName[] = ['low-latitude', `mid-latitude-${season}`, `high-latitude-${season}`];
  const zone = edition.zone(Math.abs(latitudeDeg));
  const i = Math.floor(zone);
  if (zone === i) return referenceAtmosphere(names[i], { edition: edition.number });

  const lower = SEASONS[names[i]](edition);
  const higher = SEASONS[names[i + 1]](edition);
  const mix = (a: number, b: number): number => a + (zone - i) * (b - a);
  return fromFormula(`${season} at latitude ${shown(Math.abs(latitudeDeg))}`, edition.number, (h) => {
    const a = S.seasonalAir(lower, h);
    const b = S.seasonalAir(higher, h);
    return {
      totalPressureHPa: mix(a.totalPressureHPa, b.totalPressureHPa),
      temperatureK: mix(a.temperatureK, b.temperatureK),
      vapourDensityGM3: mix(a.vapourDensityGM3, b.vapourDensityGM3),
    };
  });
}

export type AtmosphereOption = Atmosphere | AtmosphereName | CustomAtmosphere;

const isWhole = (value: CustomAtmosphere): value is Atmosphere =>
  value.warnings !== undefined &&
  Number(value.bottomKm) <= Number(value.groundKm) &&
  Number(value.groundKm) < Number(value.topKm);

/** The `atmosphere` option of any call: an atmosphere, the name of one of P.835's, or `global` if absent. */
export function resolveAtmosphere(value: AtmosphereOption = 'global'): Atmosphere {
  if (typeof value === 'string') return referenceAtmosphere(value);
  if (typeof value?.airAt === 'function') return isWhole(value) ? value : completedAtmosphere(value);
  throw new InputError(
    `atmosphere must be a name, have a function airAt, or come from referenceAtmosphere, levelAtmosphere or readProfile, not ${shown(value)}`,
    'atmosphere',
  );
}
