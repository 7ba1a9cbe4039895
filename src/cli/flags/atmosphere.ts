import type { Command } from 'commander';
import type { Atmosphere } from '../../atmosphere/atmosphere.js';
import { P835_EDITIONS, type P835Edition } from '../../atmosphere/editions.js';
import {
  ATMOSPHERE_NAMES,
  referenceAtmosphere,
  seasonalAtmosphere,
  type AtmosphereName,
} from '../../atmosphere/reference.js';
import { InputError } from '../../input/errors.js';
import * as Q from '../../input/quantities.js';
import { addDataFlag, type DataFlags } from './data.js';
import { choiceFlag, integerFlag, numberFlag } from './parsed.js';
import type { AllSoundings } from './sounding.js';
import { addWeatherFlags, weatherAtmosphereFrom, type WeatherFlags } from './weather.js';

export interface AtmosphereFlags extends WeatherFlags, DataFlags {
  readonly atmosphere?: AtmosphereName;
  readonly atmosphereEdition?: P835Edition;
  readonly surfaceVapourDensity?: number;
  readonly lat?: number;
  readonly lon?: number;
  readonly month?: number;
  readonly profile?: string;
  readonly time?: string;
  readonly station?: string;
  readonly stations?: string;
  readonly columns?: string;
  readonly surfaceHeight?: number;
  readonly aboveGround?: boolean;
}

type Flag = keyof AtmosphereFlags;

/** The flag that chooses each source of air, and the others that apply to it. The first that is given is the source. */
const SOURCES = {
  profile: [
    'time',
    'month',
    'station',
    'stations',
    'lat',
    'lon',
    'columns',
    'surfaceHeight',
    'surfacePressure',
    'aboveGround',
    'dryAir',
  ],
  weather: ['lat', 'lon', 'time', 'month', 'surface', 'surfacePressure', 'dryAir'],
  atmosphere: ['atmosphereEdition', 'surfaceVapourDensity'],
  lat: ['month', 'atmosphereEdition'],
} as const satisfies Partial<Record<Flag, readonly Flag[]>>;

type Source = keyof typeof SOURCES;

/** Every flag that chooses or describes the atmosphere, by its key. */
export const ATMOSPHERE_FLAGS = [...new Set(Object.entries(SOURCES).flat(2))] as Flag[];

const spelt = (flag: string): string => `--${flag.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;

/** Where the air comes from: an atmosphere of P.835, a sounding, or a column of a weather file. */
export function addAtmosphereFlags(command: Command): Command {
  command
    .addOption(choiceFlag('--atmosphere <name>', 'one of P.835 (default: global)', ATMOSPHERE_NAMES))
    .addOption(choiceFlag('--atmosphere-edition <n>', 'of P.835 (default: 7)', P835_EDITIONS))
    .addOption(
      numberFlag('--surface-vapour-density <g/m3>', 'of global, at sea level (default: 7.5)', Q.VAPOUR_DENSITY),
    )
    .addOption(numberFlag('--lat <deg>', "with --month, P.835's seasonal atmosphere there", Q.LATITUDE))
    .addOption(numberFlag('--lon <deg>', 'with --lat, a place in a weather file or a folder of stations', Q.LONGITUDE))
    .addOption(integerFlag('--month <1-12>', 'with --lat, the season; in a file, picks by month', 1, 12))
    .option('--profile <file>', 'a sounding or table of levels, or a folder of P.835 stations')
    .option('--time <utc>', 'picks one of many in a file, as in 2015-01-23T12; or all')
    .option('--station <code>', 'picks a station, by its code or name')
    .option('--stations <file>', "the station list of P.835's radiosonde set")
    .option('--columns <list>', "a table's columns, as in pressure:hPa,temp:C,-,rh or T2=temperature:F")
    .addOption(numberFlag('--surface-height <km>', 'for a profile with no heights, or with --above-ground', Q.HEIGHT))
    .option('--above-ground', "the profile's heights count from the ground")
    .addOption(
      numberFlag(
        '--surface-pressure <hPa>',
        'for a table with no pressures, or --weather with no heights',
        Q.TOTAL_PRESSURE,
      ),
    )
    .option('--dry-air', "take a file's air as dry");
  return addDataFlag(addWeatherFlags(command));
}

/** The source that the flags choose. A flag that does not apply to it is refused. */
function sourceOf(flags: AtmosphereFlags): Source {
  const sources = Object.keys(SOURCES) as Source[];
  const chosen = sources.find((key) => flags[key] !== undefined);
  const source = chosen ?? 'atmosphere';
  const applies = (to: Source, flag: Flag): boolean => (SOURCES[to] as readonly Flag[]).includes(flag);
  const stray = ATMOSPHERE_FLAGS.find((flag) => flags[flag] !== undefined && flag !== source && !applies(source, flag));
  if (stray === undefined) return source;
  if (stray in SOURCES)
    throw new InputError(`give only one of ${spelt(source)}, ${spelt(stray)}: each chooses the atmosphere`);
  const needs = sources.filter((to) => applies(to, stray)).map(spelt);
  throw new InputError(
    `${spelt(stray)} does not apply ${chosen ? `with ${spelt(chosen)}` : 'here'}; it goes with ${needs.join(' or ')}`,
  );
}

/** Refuses every flag of the atmosphere but those that are `allowed` with the flag named by `reason`. */
export function refuseOtherFlags(flags: AtmosphereFlags, allowed: readonly Flag[], reason: string): void {
  const stray = ATMOSPHERE_FLAGS.find((flag) => flags[flag] !== undefined && !allowed.includes(flag));
  if (stray) throw new InputError(`${spelt(stray)} does not apply with ${reason}`);
}

/** Whether the flags ask for every sounding of a file, which `allSoundingsFrom` gives. */
export function wantsAllSoundings({ profile, time }: AtmosphereFlags): boolean {
  return profile !== undefined && time?.toLowerCase() === 'all';
}

/** The one atmosphere that the flags choose: `global`, if they say nothing. */
export async function atmosphereFrom(flags: AtmosphereFlags): Promise<Atmosphere> {
  const source = sourceOf(flags);
  const { atmosphereEdition: edition, lat, month } = flags;
  if (wantsAllSoundings(flags)) throw new InputError('--time all does not apply here; pick one time', 'time');
  if (source === 'profile') return (await import('./sounding.js')).oneSounding(flags);
  const column = await weatherAtmosphereFrom(flags);
  if (column) return column;
  if (lat === undefined) {
    return referenceAtmosphere(flags.atmosphere, { edition, surfaceVapourDensityGM3: flags.surfaceVapourDensity });
  }
  if (month === undefined) throw new InputError('--lat needs --month, from 1 to 12, which gives the season', 'month');
  return seasonalAtmosphere({ latitudeDeg: lat, month, edition });
}

/** For `--time all`: each sounding in turn. */
export async function allSoundingsFrom(flags: AtmosphereFlags): Promise<AllSoundings> {
  sourceOf(flags);
  return (await import('./sounding.js')).allSoundings(flags);
}
