import { STANDARD_INPUT } from '../../files/file-source.js';
import {
  openProfiles,
  type OpenedProfiles,
  readStationsFile,
  type ProfileFileOptions,
} from '../../files/profile-file.js';
import type { Profile, ProfileInfo } from '../../soundings/types.js';
import { pickedOptions } from '../../quantities/options.js';
import { type Given } from './table.js';
import { airSeries, type AirSeries } from './air-series.js';

// prettier-ignore
const OPTIONS = [
  'time', 'month', 'station', 'latitudeDeg', 'longitudeDeg', 'columns',
  'surfaceHeightKm', 'surfacePressureHPa', 'aboveGround', 'dryAir', 'over',
] as const;

/** Those of the atmosphere's flags that apply to `--profile`. */
type SoundingFlags = Given<'profile' | 'stations' | (typeof OPTIONS)[number]>;

function fileOptionsFrom(flags: SoundingFlags): ProfileFileOptions {
  const time = flags.time?.toLowerCase() === 'all' ? undefined : flags.time;
  const stations = flags.stations !== undefined && { stations: readStationsFile(flags.stations) };
  return { ...pickedOptions({ ...flags, time }, OPTIONS), ...stations };
}

function open(flags: SoundingFlags, onSkip?: (skipped: { message: string }) => void): OpenedProfiles {
  const { profile = '' } = flags;
  return openProfiles(profile === '-' ? STANDARD_INPUT : profile, {
    ...fileOptionsFrom(flags),
    ...(onSkip && { onSkip }),
  });
}

async function reading<T>(flags: SoundingFlags, read: (file: OpenedProfiles) => T): Promise<T> {
  const file = open(flags);
  try {
    await file.load();
    return read(file);
  } finally {
    file.close();
  }
}

export const oneSounding = (flags: SoundingFlags): Promise<Profile> => reading(flags, (file) => file.one());

export const listedSoundings = (flags: SoundingFlags): Promise<ProfileInfo[]> => reading(flags, (file) => file.list());

export function allSoundings(flags: SoundingFlags): AirSeries<Profile> {
  return airSeries('sounding', [flags.profile ?? ''], async function* (onSkip) {
    const file = open(flags, ({ message }) => onSkip(message));
    try {
      await file.load();
      yield* file.each();
    } finally {
      file.close();
    }
  });
}
