import { statSync } from 'node:fs';
import type { Command } from 'commander';
import type { Atmosphere, Height } from '../../atmosphere/atmosphere.js';
import { P835_EDITIONS, type P835Edition } from '../../atmosphere/editions.js';
import {
  ATMOSPHERE_NAMES,
  referenceAtmosphere,
  seasonalAtmosphere,
  type AtmosphereName,
} from '../../atmosphere/reference.js';
import { InputError } from '../../input/errors.js';
import { refuseOptions } from '../../input/options.js';
import * as Q from '../../input/quantities.js';
import { addOverFlag, type AirFlags } from './air.js';
import { addDataFlag, dataOf, type DataFlags } from './data.js';
import { choiceFlag, integerFlag, numberFlag } from './parsed.js';
import { latFlag, lonFlag, type Heights } from './place.js';
import type { AllSoundings } from './sounding.js';
import { addWeatherFlags, weatherAtmosphereFrom, type WeatherFlags } from './weather.js';

export interface AtmosphereFlags extends WeatherFlags, DataFlags, Pick<AirFlags, 'over'> {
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
  weather: ['lat', 'lon', 'time', 'month', 'surface', 'surfacePressure', 'dryAir', 'member', 'fields'],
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
    .addOption(latFlag("of the place (40.4, 33.9S); with --month, P.835's seasonal atmosphere there"))
    .addOption(lonFlag('of the place (-4.25, 4.25W): in a weather file, a folder of stations or the topography'))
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
  return addDataFlag(addWeatherFlags(addOverFlag(command)));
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

/** A command's own flags, which may give --lat and --lon a use besides choosing the air. */
export interface PlacedFlags extends AtmosphereFlags {
  readonly height?: Height | Heights;
  readonly toHeight?: Height;
  readonly satelliteLongitude?: number;
}

/** Only in a folder of stations, when none is named, does a place pick a sounding. */
function soundingFlags(flags: PlacedFlags): AtmosphereFlags {
  if (flags.satelliteLongitude === undefined) return flags;
  const isFolder = statSync(flags.profile ?? '', { throwIfNoEntry: false })?.isDirectory();
  return isFolder && flags.station === undefined ? flags : { ...flags, lat: undefined, lon: undefined };
}

/** One of P.835's. At a place, it stands on ITU's topography if a height is `ground`. */
async function referenceFrom(flags: PlacedFlags, hasStation: boolean): Promise<Atmosphere> {
  const { atmosphereEdition: edition, lat, lon, month } = flags;
  const onGround = flags.height === 'ground' || flags.toHeight === 'ground';
  const usesPlace = onGround || flags.satelliteLongitude !== undefined;
  if (usesPlace && (lat === undefined) !== (lon === undefined)) {
    throw new InputError(`${onGround ? 'the ground at a place' : 'the ray to a satellite'} needs both --lat and --lon`);
  }
  const isPlaced = lat !== undefined && lon !== undefined && (usesPlace || (hasStation && month !== undefined));
  const source = sourceOf(isPlaced ? { ...flags, lon: undefined, lat: month === undefined ? undefined : lat } : flags);
  refuseOptions(flags, ['over'], 'without a relative humidity, a dew point or a file');
  if (source === 'lat' && month === undefined)
    throw new InputError('--lat needs --month, from 1 to 12, which gives the season', 'month');
  const atmosphere =
    lat !== undefined && month !== undefined
      ? seasonalAtmosphere({ latitudeDeg: lat, month, edition })
      : referenceAtmosphere(flags.atmosphere, { edition, surfaceVapourDensityGM3: flags.surfaceVapourDensity });
  if (!isPlaced || (!onGround && flags.height !== undefined)) return atmosphere;

  const { atmosphereOnGround, seaLevelWarnings } = await import('../../climate/ground.js');
  const place = { data: await dataOf(flags), latitudeDeg: lat, longitudeDeg: lon };
  if (onGround) return atmosphereOnGround({ ...place, atmosphere });
  return { ...atmosphere, warnings: [...atmosphere.warnings, ...seaLevelWarnings(place)] };
}

/**
 * The one atmosphere that the flags choose: `global`, if they say nothing. A command that `hasStation` takes a place
 * beside --month, and is warned if that puts a station inside a mountain.
 */
export async function atmosphereFrom(flags: PlacedFlags, hasStation = false): Promise<Atmosphere> {
  if (flags.profile === undefined && flags.weather === undefined) return referenceFrom(flags, hasStation);
  sourceOf(flags);
  if (wantsAllSoundings(flags)) throw new InputError('--time all does not apply here; pick one time', 'time');
  if (flags.profile !== undefined) return (await import('./sounding.js')).oneSounding(soundingFlags(flags));
  const height = flags.height === 'ground' ? undefined : flags.height;
  const toHeight = flags.toHeight === 'ground' ? undefined : flags.toHeight;
  return (await weatherAtmosphereFrom({ ...flags, height, toHeight })) as Atmosphere;
}

/** For `--time all`: each sounding in turn. */
export async function allSoundingsFrom(flags: PlacedFlags): Promise<AllSoundings> {
  sourceOf(flags);
  return (await import('./sounding.js')).allSoundings(soundingFlags(flags));
}
