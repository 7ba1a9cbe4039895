import { statSync } from 'node:fs';
import type { CasesOptions } from '../../cases/types.js';
import { InputError } from '../../quantities/errors.js';
import { refuseOptions } from '../../quantities/options.js';
import type { Profile } from '../../soundings/types.js';
import {
  aimsFromPlace,
  allSoundingsFrom,
  atmosphereFrom,
  refuseOtherFlags,
  wantsAllTimes,
  type AtmosphereFlags,
} from '../flags/atmosphere.js';
import type { AbsorberFlags } from '../flags/absorbers.js';
import { dataOf } from '../flags/data.js';
import { type COMPUTATION_FLAGS, ENGINE_FLAGS } from '../flags/engine.js';
import { weatherFrom } from '../flags/weather.js';
import { type Given } from '../flags/table.js';
import { isPlace } from '../../cases/atmospheres.js';
import { type ArrayFlags } from '../output/run.js';

export type Flags = AtmosphereFlags & AbsorberFlags & Given<'cases' | (typeof COMPUTATION_FLAGS)[number]> & ArrayFlags;

const OF_SOUNDING = ['profile', 'station', 'stations', 'surfaceHeightKm', 'aboveGround', 'time', 'month'];
const OF_ANY_FILE = ['surfacePressureHPa', 'dryAir'];
const OF_WEATHER = ['weather', 'surface', 'member', 'fields'];
const OF_COMMAND = ['cases', 'format', 'out', 'title', 'data', ...ENGINE_FLAGS];

/** The soundings of --profile: the one that the flags pick, or else all, for the rows' times to pick from or for --time all. */
async function soundingsFrom(flags: AtmosphereFlags, warnings: string[]): Promise<CasesOptions> {
  if (flags.time !== undefined && flags.time.toLowerCase() !== 'all')
    return { atmosphere: await atmosphereFrom(flags) };
  const all = await allSoundingsFrom(flags);
  const profiles: Profile[] = [];
  for await (const profile of all) profiles.push(profile);
  warnings.push(...all.warnings());
  const isOne = profiles.length === 1 && !warnings.some((warning) => warning.startsWith('skipped'));
  return isOne ? { atmosphere: profiles[0] } : { profiles, time: flags.time?.toLowerCase() };
}

export interface Opened {
  readonly options: CasesOptions;
  /** Those of the files that the flags name. */
  readonly warnings: readonly string[];
  /** Set if --over has gone to one of them. */
  readonly isOverOfFile: boolean;
}

/** The library's options for the flags, with the files that they name opened. The caller closes the weather. */
export async function optionsFrom(flags: Flags): Promise<Opened> {
  const { profile, cases } = flags;
  if (profile === '-' && cases === '-') throw new InputError('only one of --cases and --profile can be standard input');
  const own: Readonly<Record<string, unknown>> = { ...flags };
  const hasFile = (profile ?? flags.weather) !== undefined;
  const isOverOfFile =
    hasFile && flags.over !== undefined && (own.relativeHumidityPercent ?? own.dewPointK) === undefined;
  // Only in a folder of stations, when none is named, does a place pick a sounding.
  const placePicks =
    profile !== undefined && flags.station === undefined && statSync(profile, { throwIfNoEntry: false })?.isDirectory();
  const ofFiles = [
    ...(profile === undefined ? [] : OF_SOUNDING),
    ...(flags.weather === undefined ? [] : OF_WEATHER),
    ...(hasFile ? OF_ANY_FILE : []),
    ...(isOverOfFile ? ['over'] : []),
    ...(placePicks ? ['latitudeDeg', 'longitudeDeg'] : []),
  ];
  const fileFlags: AtmosphereFlags = Object.fromEntries(ofFiles.map((key) => [key, own[key]]));
  const idle = [...OF_ANY_FILE, ...OF_WEATHER, 'station', 'stations', 'aboveGround'];
  const stray = idle.filter((key) => !ofFiles.includes(key));
  refuseOptions(own, stray, hasFile ? 'to this kind of file' : 'without --profile or --weather');
  if (profile !== undefined) refuseOtherFlags({ atmosphere: flags.atmosphere }, [], '--profile');

  const keepsPlace = aimsFromPlace(flags);
  const passed = Object.entries(own).filter(
    ([key]) => !OF_COMMAND.includes(key) && (!ofFiles.includes(key) || (keepsPlace && isPlace(key))),
  );
  const warnings: string[] = [];
  const options = {
    ...Object.fromEntries(passed.map(([key, value]) => [key === 'quantity' ? 'quantities' : key, value])),
    ...(flags.weather !== undefined && wantsAllTimes(flags) && { time: 'all' }),
    data: await dataOf(flags),
    ...(profile !== undefined && (await soundingsFrom(fileFlags, warnings))),
    ...(flags.weather !== undefined && { weather: await weatherFrom(fileFlags) }),
  };
  return { options, warnings, isOverOfFile };
}
