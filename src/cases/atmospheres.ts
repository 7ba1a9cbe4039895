import type { Atmosphere } from '../atmosphere/atmosphere.js';
import { referenceAtmosphere, resolveAtmosphere, seasonalAtmosphere } from '../atmosphere/reference.js';
import { atmosphereOnGround, seaLevelWarnings } from '../climate/ground.js';
import { InputError, shown } from '../quantities/errors.js';
import { refuseOptions } from '../quantities/options.js';
import { checkedWeather } from '../map/air.js';
import { columnReaching, withAssumedHeight } from '../map/place.js';
import { atFarEnd, isFarEndLower } from '../path/links/lower-end.js';
import type { InputKey } from '../quantities/inputs.js';
import { need, NoAirError, presence, type Case, type Job } from './method.js';
import { nearestTime } from './nearest-time.js';
import type { Has } from './table/choose.js';
import type { CasesOptions } from './types.js';

export const ATMOSPHERE_INPUTS = [
  'atmosphere',
  'surfaceVapourDensityGM3',
  'latitudeDeg',
  'longitudeDeg',
  'month',
  'time',
  'date',
] as const;
export const ATMOSPHERE_SETTINGS = ['atmosphereEdition', 'weather', 'profiles', 'data'] as const;

/** The options that choose or describe an atmosphere. */
export const ATMOSPHERE_OPTIONS = [...ATMOSPHERE_INPUTS, 'atmosphereEdition', 'weather', 'profiles'];

type Source = 'weather' | 'profiles' | 'made' | 'season' | 'named';

function sourceOf(has: Has, options: CasesOptions): Source {
  if (has('weather')) return 'weather';
  if (has('profiles')) return 'profiles';
  if (typeof options.atmosphere === 'object') return 'made';
  return has('month') && has('latitudeDeg') && !has('atmosphere') ? 'season' : 'named';
}

/** The options that each source takes, and how to say that another does not apply. */
const TAKES: Record<Source, readonly [keys: readonly string[], reason: string]> = {
  weather: [['weather', 'latitudeDeg', 'longitudeDeg', 'time', 'date', 'month'], 'with weather'],
  profiles: [['profiles', 'time', 'date'], 'with soundings'],
  made: [['atmosphere'], 'to this atmosphere'],
  season: [['latitudeDeg', 'month', 'atmosphereEdition'], 'to the atmosphere of a latitude and month'],
  named: [['atmosphere', 'atmosphereEdition', 'surfaceVapourDensityGM3'], 'here'],
};

export const isPlace = (key: string): boolean => key === 'latitudeDeg' || key === 'longitudeDeg';
export const aimsFromPlace = (has: Has): boolean => has('satelliteLongitudeDeg') || has('toLatitudeDeg');
const isOfP835 = (source: Source): boolean => source === 'named' || source === 'season';

/** Whether a column helps to choose the atmosphere. A place gives the ground of P.835's, where a height is `ground`. */
export function choosesAtmosphere(key: InputKey, has: Has, options: CasesOptions, hasStation = false): boolean {
  const source = sourceOf(has, options);
  if (key === 'longitudeDeg' && source === 'season' && hasStation) return true;
  if (key === 'month' && source === 'weather' && (has('time') || has('date'))) return false;
  return TAKES[source][0].includes(key) || (isPlace(key) && isOfP835(source) && has('ground'));
}

export interface CaseAir {
  readonly atmosphere: Atmosphere;
  /** Set if the case's own time picked it. */
  readonly airTime?: string;
}

export interface Atmospheres {
  /** Cases with the same key have the same atmosphere. Keys sort by time. */
  keyOf(one: Case): string;
  of(one: Case): Promise<CaseAir>;
  /** For a station at a place, that stands at sea level only because it has no height. */
  placeWarnings(one: Case): string[];
}

const KEPT = 256;

/** The atmosphere of each case. A method that `hasStation` has uses of its own for a place. */
export function atmospheresOf({ options, has, supplied }: Job, hasStation = false): Atmospheres {
  const source = sourceOf(has, options);
  const { profiles = [], atmosphereEdition: edition, data } = options;
  const weather = checkedWeather(options.weather);
  if (!Array.isArray(profiles)) throw new InputError(`profiles must be an array, not ${shown(profiles)}`, 'profiles');
  const [takes, reason] = TAKES[source];
  const usesGround = isOfP835(source) && has('ground');
  const placeIsUsed = aimsFromPlace(has) || (hasStation && source === 'season');
  const stray = ATMOSPHERE_OPTIONS.filter(
    (key) => !takes.includes(key) && !(isPlace(key) && (placeIsUsed || usesGround)),
  );
  if (source === 'named' && !has('atmosphere') && has('month')) need(has, ['latitudeDeg'], 'the latitude', 'lat');
  refuseOptions(presence(has, stray), stray, reason);
  if (weather || (usesGround && has('longitudeDeg'))) need(has, ['latitudeDeg'], 'the latitude', 'lat');
  if (weather || (usesGround && has('latitudeDeg'))) need(has, ['longitudeDeg'], 'the longitude', 'lon');
  if (source === 'profiles' && new Set(profiles.map(({ station }) => station)).size > 1)
    throw new InputError('the soundings are of more than one station; pick one', 'station');
  if (source === 'profiles' && !supplied.has('time') && options.time !== 'all')
    throw new InputError(
      `there are ${profiles.length} soundings, and no column of times; add one, pick one, or give the time all`,
      'time',
    );
  const times = weather?.times ?? profiles.map(({ time }) => time);
  const nearest = supplied.has('time') ? nearestTime(times, weather?.name ?? 'the soundings') : undefined;
  const stepOf = (one: Case): number | undefined => one.step ?? nearest?.(one.time as string);
  const made = source === 'made' ? resolveAtmosphere(options.atmosphere) : undefined;

  function isOnGround({ heightKm, toHeightKm }: Case): boolean {
    if (heightKm !== 'ground' && toHeightKm !== 'ground') return false;
    if (usesGround || !isOfP835(source)) return usesGround;
    throw new InputError('a height may be "ground" only if one of the first 1000 rows has that too');
  }
  function placeWarnings({ heightKm, toHeightKm, latitudeDeg, longitudeDeg }: Case): string[] {
    if (!isOfP835(source) || heightKm !== undefined || toHeightKm === 'ground') return [];
    return latitudeDeg === undefined || longitudeDeg === undefined
      ? []
      : seaLevelWarnings({ data, latitudeDeg, longitudeDeg });
  }
  function lowestKm({ heightKm, toHeightKm = Infinity }: Case): number | undefined {
    return typeof heightKm === 'number' && toHeightKm !== 'ground' ? Math.min(heightKm, toHeightKm) : undefined;
  }

  async function make(one: Case): Promise<CaseAir> {
    const { latitudeDeg, longitudeDeg, month, surfaceVapourDensityGM3 } = one as Required<Case>;
    const step = stepOf(one);
    const airTime = nearest && times[step as number];
    if (step !== undefined && !weather) return { atmosphere: profiles[step], airTime };
    if (weather) {
      const place = { latitudeDeg, longitudeDeg, time: step ?? options.time, month, data, cloud: options.cloud };
      const atmosphere = await columnReaching(weather, place, lowestKm(one)).catch((error: unknown) => {
        const isLack = error instanceof InputError && (error.option === 'weather' || isPlace(error.option ?? ''));
        throw isLack ? new NoAirError(error.message) : error;
      });
      return {
        atmosphere: hasStation && one.heightKm === undefined ? withAssumedHeight(atmosphere) : atmosphere,
        airTime,
      };
    }
    const atmosphere =
      made ??
      (source === 'season'
        ? seasonalAtmosphere({ latitudeDeg, month, edition })
        : referenceAtmosphere(one.atmosphere as undefined, { edition, surfaceVapourDensityGM3 }));
    const hasPlace = isOnGround(one) && longitudeDeg !== undefined;
    return { atmosphere: hasPlace ? atmosphereOnGround({ atmosphere, latitudeDeg, longitudeDeg, data }) : atmosphere };
  }

  function keyOf(one: Case): string {
    const step = `${stepOf(one) ?? ''}`.padStart(9);
    if (weather) return `${step} ${one.month} ${one.latitudeDeg} ${one.longitudeDeg} ${lowestKm(one)}`;
    const place = isOnGround(one) ? `${one.latitudeDeg} ${one.longitudeDeg}` : '';
    if (source === 'season') return `${one.month} ${one.latitudeDeg} ${place}`;
    return source === 'named' ? `${one.atmosphere} ${one.surfaceVapourDensityGM3} ${place}` : step;
  }

  const kept = new Map<string, Promise<CaseAir>>();
  function of(one: Case): Promise<CaseAir> {
    const key = keyOf(one);
    const air = kept.get(key) ?? make(one);
    if (kept.size >= KEPT) kept.clear();
    kept.set(key, air);
    return air;
  }
  const ofAir = (one: Case): Case => (isFarEndLower(one) ? atFarEnd(one) : one);
  return { keyOf: (one) => keyOf(ofAir(one)), of: (one) => of(ofAir(one)), placeWarnings };
}
