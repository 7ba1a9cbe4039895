import { statSync } from 'node:fs';
import type { Command } from 'commander';
import type { Atmosphere, Height } from '../../atmosphere/atmosphere.js';
import { referenceAtmosphere, seasonalAtmosphere } from '../../atmosphere/reference.js';
import { atFarEnd, isFarEndLower } from '../../path/links/lower-end.js';
import { InputError } from '../../quantities/errors.js';
import { refuseOptions } from '../../quantities/options.js';
import { flagOf, type OptionKey } from '../../quantities/inputs.js';
import { type Profile } from '../../soundings/types.js';
import { dataOf } from './data.js';
import { type Heights } from './heights.js';
import type { AirSeries } from './air-series.js';
import { addWeatherFlags } from './weather.js';
import { addFlags, type Given } from './table.js';

/** The flag that chooses each source of air, and the others that apply to it. The first that is given is the source. */
const SOURCES = {
  profile: [
    'time',
    'month',
    'station',
    'stations',
    'latitudeDeg',
    'longitudeDeg',
    'columns',
    'surfaceHeightKm',
    'surfacePressureHPa',
    'aboveGround',
    'dryAir',
  ],
  weather: [
    'latitudeDeg',
    'longitudeDeg',
    'time',
    'month',
    'surface',
    'surfacePressureHPa',
    'dryAir',
    'member',
    'fields',
  ],
  atmosphere: ['atmosphereEdition', 'surfaceVapourDensityGM3'],
  latitudeDeg: ['month', 'atmosphereEdition'],
} as const satisfies Partial<Record<OptionKey, readonly OptionKey[]>>;

type Source = keyof typeof SOURCES;
type Flag = Source | (typeof SOURCES)[Source][number];

export type AtmosphereFlags = Given<Flag | 'over' | 'data'>;

/** Every flag that chooses or describes the atmosphere, by its key. */
export const ATMOSPHERE_FLAGS = [...new Set(Object.entries(SOURCES).flat(2))] as Flag[];

/** Where the air comes from: an atmosphere of P.835, a sounding, or a column of a weather file. */
export function addAtmosphereFlags(command: Command, heading?: string): Command {
  const ofPlace = ['latitudeDeg', 'longitudeDeg', 'month'] as const;
  addFlags(command, ['atmosphere', ...SOURCES.atmosphere, ...ofPlace, 'profile', ...SOURCES.profile], heading);
  return addFlags(addWeatherFlags(command), ['data']);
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
    throw new InputError(`give only one of ${flagOf(source)}, ${flagOf(stray)}: each chooses the atmosphere`);
  const needs = sources.filter((to) => applies(to, stray)).map(flagOf);
  throw new InputError(
    `${flagOf(stray)} does not apply ${chosen ? `with ${flagOf(chosen)}` : 'here'}; it goes with ${needs.join(' or ')}`,
  );
}

/** Refuses every flag of the atmosphere but those that are `allowed` with the flag named by `reason`. */
export function refuseOtherFlags(flags: AtmosphereFlags, allowed: readonly Flag[], reason: string): void {
  const stray = ATMOSPHERE_FLAGS.find((flag) => flags[flag] !== undefined && !allowed.includes(flag));
  if (stray) throw new InputError(`${flagOf(stray)} does not apply with ${reason}`);
}

/** Whether the flags ask for every sounding or step of a file, which `airSeriesFrom` gives. */
export function wantsAllTimes({ profile, weather, time }: AtmosphereFlags): boolean {
  return (profile ?? weather) !== undefined && time?.toLowerCase() === 'all';
}

/** A command's own flags, which may give --lat and --lon a use besides choosing the air. */
export interface PlacedFlags extends AtmosphereFlags {
  readonly heightKm?: Height | Heights;
  readonly toHeightKm?: Height | Heights;
  readonly satelliteLongitudeDeg?: number;
  readonly toLatitudeDeg?: number;
  readonly toLongitudeDeg?: number;
}

/** Whether the ray is aimed from --lat and --lon. */
export const aimsFromPlace = (flags: {
  readonly satelliteLongitudeDeg?: unknown;
  readonly toLatitudeDeg?: unknown;
}): boolean => (flags.satelliteLongitudeDeg ?? flags.toLatitudeDeg) !== undefined;

/** The flags that choose the air of a link between two places, which is the air over its lower end. */
function atLowerEnd(flags: PlacedFlags): PlacedFlags {
  const choice = flags.profile === undefined ? (flags.weather ?? flags.month) : soundingFlags(flags).latitudeDeg;
  if (flags.toLatitudeDeg === undefined || choice === undefined) return flags;
  const extremes = (heights?: Height | Heights): Height[] =>
    typeof heights === 'object'
      ? [heights.reduce((a, b) => Math.min(a, b)), heights.reduce((a, b) => Math.max(a, b))]
      : [heights ?? 'ground'];
  const answers = extremes(flags.heightKm).flatMap((heightKm) =>
    extremes(flags.toHeightKm).map((toHeightKm) => isFarEndLower({ ...flags, heightKm, toHeightKm })),
  );
  if (new Set(answers).size > 1) {
    throw new InputError(
      'a link takes the air over its lower end, which is not the same end for all these heights; take them in two runs, or as a table of --cases',
    );
  }
  return answers[0] ? atFarEnd(flags) : flags;
}

/** Only in a folder of stations, when none is named, does a place pick a sounding. */
function soundingFlags(flags: PlacedFlags): AtmosphereFlags {
  if (!aimsFromPlace(flags)) return flags;
  const isFolder = statSync(flags.profile ?? '', { throwIfNoEntry: false })?.isDirectory();
  return isFolder && flags.station === undefined
    ? flags
    : { ...flags, latitudeDeg: undefined, longitudeDeg: undefined };
}

/** One of P.835's. At a place, it stands on ITU's topography if a height is `ground`. */
async function referenceFrom(flags: PlacedFlags, hasStation: boolean): Promise<Atmosphere> {
  const { atmosphereEdition: edition, latitudeDeg: lat, longitudeDeg: lon, month } = flags;
  const onGround = flags.heightKm === 'ground' || flags.toHeightKm === 'ground';
  const usesPlace = onGround || aimsFromPlace(flags);
  if (usesPlace && (lat === undefined) !== (lon === undefined)) {
    const goal = flags.toLatitudeDeg === undefined ? 'a satellite' : '--to-lat and --to-lon';
    throw new InputError(`${onGround ? 'the ground at a place' : `the ray to ${goal}`} needs both --lat and --lon`);
  }
  const isPlaced = lat !== undefined && lon !== undefined && (usesPlace || (hasStation && month !== undefined));
  const source = sourceOf(
    isPlaced ? { ...flags, longitudeDeg: undefined, latitudeDeg: month === undefined ? undefined : lat } : flags,
  );
  refuseOptions(flags, ['over'], 'without a relative humidity, a dew point or a file');
  if (source === 'latitudeDeg' && month === undefined)
    throw new InputError('--lat needs --month, from 1 to 12, which gives the season', 'month');
  const atmosphere =
    lat !== undefined && month !== undefined
      ? seasonalAtmosphere({ latitudeDeg: lat, month, edition })
      : referenceAtmosphere(flags.atmosphere, { edition, surfaceVapourDensityGM3: flags.surfaceVapourDensityGM3 });
  if (!isPlaced || (!onGround && flags.heightKm !== undefined)) return atmosphere;

  const { atmosphereOnGround, seaLevelWarnings } = await import('../../climate/ground.js');
  const place = { data: await dataOf(flags), latitudeDeg: lat, longitudeDeg: lon };
  if (onGround) return atmosphereOnGround({ ...place, atmosphere });
  return { ...atmosphere, warnings: [...atmosphere.warnings, ...seaLevelWarnings(place)] };
}

/**
 * The one atmosphere that the flags choose: `global`, if they say nothing. A command that `hasStation` takes a place
 * beside --month, and is warned if that puts a station inside a mountain.
 */
export async function atmosphereFrom(given: PlacedFlags, hasStation = false): Promise<Atmosphere> {
  const flags = atLowerEnd(given);
  if (flags.profile === undefined && flags.weather === undefined) return referenceFrom(flags, hasStation);
  sourceOf(flags);
  if (wantsAllTimes(flags)) throw new InputError('--time all does not apply here; pick one time', 'time');
  if (flags.profile !== undefined) return (await import('./sounding.js')).oneSounding(soundingFlags(flags));
  return (await import('./column.js')).oneColumn(flags, hasStation);
}

/** Each sounding of --profile in turn. */
export async function allSoundingsFrom(flags: PlacedFlags): Promise<AirSeries<Profile>> {
  sourceOf(flags);
  return (await import('./sounding.js')).allSoundings(soundingFlags(flags));
}

/** For `--time all`: each sounding in turn, or the column of --weather at each step. */
export async function airSeriesFrom(given: PlacedFlags, hasStation = false): Promise<AirSeries> {
  const flags = atLowerEnd(given);
  return sourceOf(flags) === 'profile'
    ? allSoundingsFrom(flags)
    : (await import('./column.js')).allSteps(flags, hasStation);
}

/** The atmosphere that the flags choose, or with `--time all` each of many. */
export const airOrSeriesFrom = (flags: PlacedFlags, hasStation = false): Promise<Atmosphere | AirSeries> =>
  wantsAllTimes(flags) ? airSeriesFrom(flags, hasStation) : atmosphereFrom(flags, hasStation);
