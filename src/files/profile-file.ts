import { basename } from 'node:path';
import { loadProfileInput } from '../soundings/load.js';
import { listProfiles, PROFILE_OPTIONS, readProfile, readProfiles, type ProfilesOptions } from '../soundings/read.js';
import type { Profile, ProfileInfo, ProfileInput, ProfileOptions } from '../soundings/types.js';
import { InputError, shown } from '../quantities/errors.js';
import { checkOptions } from '../quantities/options.js';
import { openFileSource } from './file-source.js';
import { locateSounding, PLACE_OPTIONS, type PlaceOptions } from './radiosonde-folder.js';

export { readStationsFile } from './radiosonde-folder.js';

/** The options of `readProfileFile` and `listProfilesFile`. */
export type ProfileFileOptions = ProfileOptions & PlaceOptions;

/** A file that is open, and the options that apply to it. */
export interface OpenedProfiles {
  /** As `readProfile`. */
  one(): Profile;
  /** As `readProfiles`. */
  each(): Generator<Profile, void, undefined>;
  /** As `listProfiles`. */
  list(): ProfileInfo[];
  /** Reads what cannot be read synchronously, as `loadProfileInput` does. */
  load(): Promise<void>;
  /** Closes the file. */
  close(): void;
}

/**
 * Opens a file of soundings. Await its `load()`, call `one()`, `each()` or `list()`, and then `close()`. Unlike
 * `readProfileFile`, this can read NetCDF-4, whose library loads asynchronously.
 */
export function openProfiles(path: string, given: ProfilesOptions & PlaceOptions): OpenedProfiles {
  if (typeof path !== 'string') throw new InputError(`give a file's path, not ${shown(path)}`);
  const { latitudeDeg, longitudeDeg, ...rest } = given;
  const { file, stations, warnings } = locateSounding(path, { ...rest, latitudeDeg, longitudeDeg });
  const source = openFileSource(file);
  const options = { name: basename(file), ...rest, stations };
  let input: ProfileInput = source;
  /** Adds the warning that says how the file was chosen. */
  const noted = (profile: Profile): Profile => ({ ...profile, warnings: [...warnings, ...profile.warnings] });
  return {
    one: () => noted(readProfile(input, options)),
    *each() {
      for (const profile of readProfiles(input, options)) yield noted(profile);
    },
    list: () => listProfiles(input, options),
    async load() {
      input = await loadProfileInput(source);
    },
    close: () => source.close(),
  };
}

function closing<T>(file: OpenedProfiles, read: (file: OpenedProfiles) => T): T {
  try {
    return read(file);
  } finally {
    file.close();
  }
}

const FILE_OPTIONS = [...PROFILE_OPTIONS, ...PLACE_OPTIONS];

/**
 * `readProfile` for a file of any size. `path` may also be a folder of P.835's radiosonde set, in which `station`,
 * or `latitudeDeg` and `longitudeDeg`, pick the file.
 */
export function readProfileFile(path: string, options: ProfileFileOptions = {}): Profile {
  checkOptions('readProfileFile', options, FILE_OPTIONS);
  return closing(openProfiles(path, options), (file) => file.one());
}

/** `readProfiles` for a file of any size, in bounded memory. The file is closed when the loop over it ends. */
export function* readProfilesFile(
  path: string,
  options: ProfilesOptions & PlaceOptions = {},
): Generator<Profile, void, undefined> {
  checkOptions('readProfilesFile', options, [...FILE_OPTIONS, 'onSkip']);
  const file = openProfiles(path, options);
  try {
    yield* file.each();
  } finally {
    file.close();
  }
}

/** `listProfiles` for a file of any size. */
export function listProfilesFile(path: string, options: ProfileFileOptions = {}): ProfileInfo[] {
  checkOptions('listProfilesFile', options, FILE_OPTIONS);
  return closing(openProfiles(path, options), (file) => file.list());
}
