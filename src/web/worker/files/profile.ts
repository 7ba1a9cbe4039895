import type { Atmosphere } from '../../../atmosphere/atmosphere.js';
import { checkProfiles } from '../../../cases/kind-of-file.js';
import { shownSize } from '../../../formats/bytes.js';
import { InputError, shown } from '../../../quantities/errors.js';
import { listProfiles, loadProfileInput, readProfile } from '../../../soundings/index.js';
import type { ProfileInfo, ProfileInput, ProfileOptions } from '../../../soundings/types.js';
import type { OpenedFile } from '../../protocol.js';
import { commonReading, pick, type AirSettings } from '../../settings/settings.js';
import { MAX_LISTED, remembering, type Opener } from './user-file.js';

/** A sounding is read whole; a weather file is read in slices, and may be of any size. */
const MAX_PROFILE_BYTES = 2 ** 29;

const loaded = new WeakMap<File, ProfileInput>();

export async function loadProfile(file: File): Promise<ProfileInput> {
  const { name, size } = file;
  if (size > MAX_PROFILE_BYTES)
    throw new InputError(
      `${shown(name)} is larger than the page's limit for soundings, ${shownSize(MAX_PROFILE_BYTES)}`,
    );
  const input = loaded.get(file) ?? (await loadProfileInput(new Uint8Array(await file.arrayBuffer())));
  loaded.set(file, input);
  return input;
}

/** The options that hold for every sounding of a file. */
export const profileOptions = (air: AirSettings, name: string): ProfileOptions => ({
  ...pick(air, ['columns', 'aboveGround', 'surfaceHeightKm']),
  ...commonReading(air, 'profile'),
  name,
});

const timesOf = (soundings: readonly ProfileInfo[]): string[] =>
  [...new Set(soundings.flatMap(({ time }) => time ?? []))].slice(-MAX_LISTED);

function holdingsOf(soundings: readonly ProfileInfo[]): Pick<OpenedFile, 'times' | 'stations'> {
  const byStation = new Map<string, ProfileInfo[]>();
  for (const sounding of soundings) {
    const { station = '' } = sounding;
    if (!byStation.get(station)?.push(sounding)) byStation.set(station, [sounding]);
  }
  const stations = [...byStation].slice(-MAX_LISTED).map(([station, own]) => [station, timesOf(own)] as const);
  return { times: timesOf(soundings), stations: stations.length > 1 ? stations : undefined };
}

export const openProfile: Opener<Atmosphere> = async ({ files: [file] }, settings) => {
  const { name } = file;
  const input = await loadProfile(file);
  const reader = remembering('profile', (air) =>
    readProfile(input, { ...profileOptions(air, name), station: air.station, time: air.profileTime }),
  );
  const options = profileOptions(settings, name);
  const soundings = listProfiles(input, pick(options, ['name', 'columns', 'dryAir']));
  if (soundings.length === 1) await reader.read(settings);
  else checkProfiles(input, options);
  return { ...reader, about: { kind: 'profile', name, ...holdingsOf(soundings) } };
};
