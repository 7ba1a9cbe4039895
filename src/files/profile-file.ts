import { basename } from 'node:path';
import { listProfiles, PROFILE_OPTIONS, readProfile, readProfiles, type ProfilesOptions } from '../soundings/read.js';
import type { Profile, ProfileInfo, ProfileOptions } from '../soundings/types.js';
import { InputError, shown } from '../input/errors.js';
import { checkOptions } from '../input/options.js';
import { openFileSource, type FileSource } from './file-source.js';
import { locateSounding, PLACE_OPTIONS, type PlaceOptions } from './radiosonde-folder.js';

export { readStationsFile } from './radiosonde-folder.js';

export type ProfileFileOptions = ProfileOptions & PlaceOptions;

interface Opened<T> {
  readonly source: FileSource;
  readonly options: T;
  /** Adds to a profile the warning that says how its file was chosen. */
  noted(profile: Profile): Profile;
}

function open<T extends ProfileFileOptions>(path: string, given: T): Opened<Omit<T, keyof PlaceOptions>> {
  if (typeof path !== 'string') throw new InputError(`give a file's path, not ${shown(path)}`);
  const { latitudeDeg, longitudeDeg, ...options } = given;
  const { file, stations, warnings } = locateSounding(path, { ...options, latitudeDeg, longitudeDeg });
  return {
    source: openFileSource(file),
    options: { name: basename(file), ...options, stations },
    noted: (profile) => ({ ...profile, warnings: [...warnings, ...profile.warnings] }),
  };
}

const FILE_OPTIONS = [...PROFILE_OPTIONS, ...PLACE_OPTIONS];

/**
 * `readProfile` for a file of any size. `path` may also be a folder of P.835's radiosonde set, in which `station`,
 * or `latitudeDeg` and `longitudeDeg`, pick the file.
 */
export function readProfileFile(path: string, options: ProfileFileOptions = {}): Profile {
  checkOptions('readProfileFile', options, FILE_OPTIONS);
  const opened = open(path, options);
  try {
    return opened.noted(readProfile(opened.source, opened.options));
  } finally {
    opened.source.close();
  }
}

/** `readProfiles` for a file of any size, in bounded memory. The file is closed when the loop over it ends. */
export function* readProfilesFile(
  path: string,
  options: ProfilesOptions & PlaceOptions = {},
): Generator<Profile, void, undefined> {
  checkOptions('readProfilesFile', options, [...FILE_OPTIONS, 'onSkip']);
  const opened = open(path, options);
  try {
    for (const profile of readProfiles(opened.source, opened.options)) yield opened.noted(profile);
  } finally {
    opened.source.close();
  }
}

/** `listProfiles` for a file of any size. */
export function listProfilesFile(path: string, options: ProfileFileOptions = {}): ProfileInfo[] {
  checkOptions('listProfilesFile', options, FILE_OPTIONS);
  const opened = open(path, options);
  try {
    return listProfiles(opened.source, opened.options);
  } finally {
    opened.source.close();
  }
}
