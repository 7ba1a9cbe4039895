import { setImmediate } from 'node:timers/promises';
import { STANDARD_INPUT } from '../../files/file-source.js';
import {
  openProfiles,
  type OpenedProfiles,
  readStationsFile,
  type ProfileFileOptions,
} from '../../files/profile-file.js';
import type { Profile, ProfileInfo } from '../../soundings/types.js';
import { counted, InputError } from '../../input/errors.js';
import { warn } from '../output/terminal.js';
import { pickedOptions } from '../../input/options.js';
import { type Given } from './table.js';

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

/** The soundings of a file. They come without their warnings, of which thousands would say the same. */
export interface AllSoundings extends AsyncIterable<Profile & { readonly time: string }> {
  /** Reports a sounding that the command cannot use, as one that cannot be read is reported. Rethrows all but bad input. */
  skip(sounding: ProfileInfo, error: unknown): void;
  /** Once the soundings have been read: each kind of warning, where it first arose and how often. */
  warnings(): string[];
}

const MAX_WARNING_KINDS = 50;

export function allSoundings(flags: SoundingFlags): AllSoundings {
  const kinds = new Map<string, { first: string; count: number }>();
  let read = 0;
  let unread = 0;
  let unused = 0;
  const stations = new Set<string | undefined>();
  function gather({ time, station, warnings }: Profile): void {
    if (stations.size < 2) stations.add(station);
    for (const warning of warnings) {
      const kind = warning.replace(/-?\d[\d.]*|s\b/g, '');
      const seen = kinds.get(kind);
      if (seen) seen.count++;
      else if (kinds.size < MAX_WARNING_KINDS)
        kinds.set(kind, { first: `${time ? `${time}: ` : ''}${warning}`, count: 1 });
    }
  }
  let isAllRead = false;
  /** The last soundings may be skipped before the file has ended, or after. */
  function refuseIfNoneIsUsed(): void {
    if (isAllRead && read === unused)
      throw new InputError(`no sounding in ${flags.profile} can be used, for the reasons above`, 'profile');
  }
  function onSkip({ message }: { message: string }): void {
    unread++;
    warn(`skipped ${message}`);
  }
  return {
    async *[Symbol.asyncIterator]() {
      const file = open(flags, onSkip);
      try {
        await file.load();
        for (const profile of file.each()) {
          gather(profile);
          yield { ...profile, time: profile.time ?? `sounding ${read + unread + 1}`, warnings: [] };
          // Reading is synchronous, so Ctrl-C and a closed pipe would go unnoticed.
          if (++read % 16 === 0) await setImmediate();
        }
      } finally {
        file.close();
      }
      isAllRead = true;
      refuseIfNoneIsUsed();
    },
    skip({ time }, error) {
      if (!(error instanceof InputError)) throw error;
      unused++;
      warn(`skipped ${time}: ${error.message}`);
      refuseIfNoneIsUsed();
    },
    warnings: () => [
      ...[...kinds.values()].map(({ first, count }) =>
        count > 1 ? `${first} (and likewise in ${count - 1} more)` : first,
      ),
      ...(stations.size > 1 ? ['the soundings are of more than one station; --station picks one'] : []),
      ...(unread + unused > 0 ? [`skipped ${unread + unused} of ${counted(read + unread, 'sounding')}`] : []),
    ],
  };
}
