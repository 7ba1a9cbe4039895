import type { Atmosphere } from '../../atmosphere/atmosphere.js';
import { shownSize } from '../../formats/bytes.js';
import { listProfiles, readProfile } from '../../soundings/index.js';
import { isWeatherGrid, openWeather } from '../../weather/index.js';
import type { WeatherSource } from '../../weather/types.js';
import { InputError, messageOf, shown } from '../../input/errors.js';
import type { OpenedFile } from '../protocol.js';
import { DEFAULTS, NO_REMEDIES, pick, type AirSettings, type Remedy } from '../settings/settings.js';

/** A sounding is read whole; a weather file is read in slices, and may be of any size. */
const MAX_PROFILE_BYTES = 2 ** 29;
/** A longer list is of no use to anyone, so the latest are kept. */
const MAX_TIMES = 2000;

interface UserFile<T> {
  readonly about: OpenedFile;
  read(air: AirSettings): Promise<T>;
  close(): Promise<void>;
}

export type ProfileFile = UserFile<Atmosphere>;
export type WeatherFile = UserFile<WeatherSource>;

const REMEDIES = Object.keys(NO_REMEDIES) as Remedy[];

/** They only show whether the rest of a file can be read. The user is then asked for the real values. */
const TRIAL_VALUES: Pick<AirSettings, Remedy> = { dryAir: true, surfacePressureHPa: 1013.25, surfaceHeightKm: 0 };

const remedyFor = (error: unknown): Remedy | undefined =>
  REMEDIES.find((remedy) => error instanceof InputError && error.option === remedy);

/** Reads a file, and finds what it lacks that a control can make up for. */
async function tryOut<T>(read: (air: AirSettings) => Promise<T>, lacks: Remedy[] = []): Promise<[T, Remedy[]]> {
  try {
    return [await read({ ...DEFAULTS, ...pick(TRIAL_VALUES, lacks) }), lacks];
  } catch (error) {
    const remedy = remedyFor(error);
    if (!remedy || lacks.includes(remedy)) throw error;
    return tryOut(read, [...lacks, remedy]);
  }
}

/** Keeps what `read` last gave, and blames its failures on the file unless they name a control. */
function remembering<T>(
  kind: OpenedFile['kind'],
  uses: readonly (keyof AirSettings)[],
  read: (air: AirSettings) => T | Promise<T>,
  release?: (value: T) => Promise<void>,
): Omit<UserFile<T>, 'about'> {
  let last: { key: string; value: T } | undefined;
  const close = async (): Promise<void> => last && release?.(last.value);
  return {
    close,
    async read(air) {
      const key = JSON.stringify(pick(air, uses));
      if (last?.key === key) return last.value;
      try {
        const value = await read(air);
        await close();
        last = { key, value };
        return value;
      } catch (error) {
        throw remedyFor(error) ? error : new InputError(messageOf(error), kind);
      }
    },
  };
}

async function profileFile(file: File): Promise<ProfileFile> {
  const { name, size } = file;
  if (size > MAX_PROFILE_BYTES) {
    throw new InputError(
      `${shown(name)} is larger than the page's limit for soundings, ${shownSize(MAX_PROFILE_BYTES)}`,
    );
  }
  const bytes = new Uint8Array(await file.arrayBuffer());
  const times = [...new Set(listProfiles(bytes, { name }).flatMap(({ time }) => time ?? []))].slice(-MAX_TIMES);
  const reader = remembering('profile', [...REMEDIES, 'profileTime'], (air) =>
    readProfile(bytes, { name, time: air.profileTime, ...pick(air, REMEDIES) }),
  );
  // Of many soundings, one that is bad is no reason to refuse the rest.
  const [, lacks = []] = await tryOut((air) =>
    reader.read({ ...air, profileTime: times.length > 1 ? times[0] : undefined }),
  ).catch((error) => (times.length > 1 ? [] : Promise.reject(error)));
  return { ...reader, about: { kind: 'profile', name, times, lacks } };
}

async function weatherFile(files: readonly File[]): Promise<WeatherFile> {
  const uses = ['dryAir', 'surfacePressureHPa'] as const;
  const reader = remembering(
    'weather',
    uses,
    (air) => openWeather(files, pick(air, uses)),
    (source) => source.close(),
  );
  const [{ times, latitudesDeg: lat, longitudesDeg: lon }, lacks] = await tryOut(reader.read);
  const extentDeg = [lat[lat.length - 1], lat[0], lon[0], lon[lon.length - 1]];
  const name = files
    .map((file) => file.name)
    .sort()
    .join('/');
  return { ...reader, about: { kind: 'weather', name, times: times.slice(-MAX_TIMES), lacks, extentDeg } };
}

/** Recognises what was dropped by its content: one sounding, or the files of one weather source. */
export async function openUserFile(files: readonly File[]): Promise<ProfileFile | WeatherFile> {
  for (const file of files) if (await isWeatherGrid(file)) return weatherFile(files);
  if (files.length === 1) return profileFile(files[0]);
  throw new InputError(`give one sounding at a time, not ${files.length}; pin its curve to compare it with the next`);
}
