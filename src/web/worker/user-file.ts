import { shownSize } from '../../formats/bytes.js';
import { longitudeSpanDeg } from '../../formats/grids/span.js';
import { InputError, messageOf, shown } from '../../input/errors.js';
import { listProfiles, loadProfileInput, readProfile, type ProfileInfo } from '../../soundings/index.js';
import { isWeatherGrid, openWeather } from '../../weather/index.js';
import { parseFieldChoice } from '../../weather/options.js';
import type { WeatherSource } from '../../weather/types.js';
import type { FileRole, OpenedFile } from '../protocol.js';
import { commonReading, DEFAULTS, pick, READING_NAMES, type AirSettings } from '../settings/settings.js';
import type { CasesFile, ProfileFile, UserFile, WeatherFile } from './file-kinds.js';

const FILE_NAMES = [...READING_NAMES.profile, ...READING_NAMES.weather];

/** A sounding is read whole; a weather file is read in slices, and may be of any size. */
const MAX_PROFILE_BYTES = 2 ** 29;
/** A longer list is of no use to anyone, so the latest are kept. */
const MAX_LISTED = 2000;

/** Whether a control can settle an error. The file is then kept, and its plot says what it needs. */
const canBeSettled = (error: unknown): error is InputError =>
  error instanceof InputError && FILE_NAMES.some((name) => name === error.option);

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
        throw canBeSettled(error) ? error : new InputError(messageOf(error), kind);
      }
    },
  };
}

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

async function profileFile(file: File): Promise<ProfileFile & { readonly doubt?: InputError }> {
  const { name, size } = file;
  if (size > MAX_PROFILE_BYTES) {
    throw new InputError(
      `${shown(name)} is larger than the page's limit for soundings, ${shownSize(MAX_PROFILE_BYTES)}`,
    );
  }
  const input = await loadProfileInput(new Uint8Array(await file.arrayBuffer()));
  const reader = remembering('profile', [...FILE_NAMES, 'profileTime'], (air) =>
    readProfile(input, {
      ...pick(air, ['station', 'columns', 'aboveGround', 'surfaceHeightKm']),
      ...{ name, time: air.profileTime, ...commonReading(air, 'profile') },
    }),
  );
  let soundings: ProfileInfo[] = [];
  let doubt: InputError | undefined;
  try {
    // A doubt about the humidity must not hide which soundings there are.
    soundings = listProfiles(input, { name, dryAir: true });
    // Of many soundings, one that is bad is no reason to refuse the rest.
    if (soundings.length === 1) await reader.read(DEFAULTS);
  } catch (error) {
    if (!canBeSettled(error)) throw error;
    doubt = error;
  }
  return { ...reader, doubt, about: { kind: 'profile', name, ...holdingsOf(soundings) } };
}

/** They only let a file be opened, to see its times and extent. The user is then asked for the real values. */
const TRIAL_VALUES: Partial<AirSettings> = { dryAir: true, surfacePressureHPa: 1013.25, member: 1 };

async function tryOut(read: WeatherFile['read'], trial: Partial<AirSettings> = {}): Promise<WeatherSource | undefined> {
  try {
    return await read({
      ...DEFAULTS,
      ...trial,
      weatherDryAir: trial.dryAir ?? false,
      weatherSurfacePressureHPa: trial.surfacePressureHPa,
    });
  } catch (error) {
    if (!canBeSettled(error)) throw error;
    const remedy = error.option as keyof AirSettings;
    return remedy in TRIAL_VALUES && !(remedy in trial)
      ? tryOut(read, { ...trial, [remedy]: TRIAL_VALUES[remedy] })
      : undefined;
  }
}

async function weatherFile(files: readonly File[]): Promise<WeatherFile> {
  const reader = remembering(
    'weather',
    FILE_NAMES,
    (air) =>
      openWeather(files, {
        ...commonReading(air, 'weather'),
        member: air.member,
        fields: air.fields === undefined ? undefined : parseFieldChoice(air.fields),
      }),
    (source) => source.close(),
  );
  const name = files
    .map((file) => file.name)
    .sort()
    .join('/');
  const source = await tryOut(reader.read);
  if (!source) return { ...reader, about: { kind: 'weather', name, times: [] } };
  const { times, latitudesDeg: lat, longitudesDeg: lon } = source;
  const extentDeg = [lat[lat.length - 1], lat[0], ...longitudeSpanDeg(lon)];
  return { ...reader, about: { kind: 'weather', name, times: times.slice(-MAX_LISTED), extentDeg } };
}

/** Recognises what was given by its content: the files of one weather source, one sounding or one table of cases. */
export async function openUserFile(files: readonly File[], role: FileRole): Promise<UserFile<unknown>> {
  for (const file of files) if (await isWeatherGrid(file)) return weatherFile(files);
  const [file] = files;
  if (files.length > 1) {
    const advice = role === 'cases' ? '' : '; pin its curve to compare it with the next';
    throw new InputError(`give one ${role === 'cases' ? 'table' : 'sounding'} at a time, not ${files.length}${advice}`);
  }
  const tables = (): Promise<typeof import('./cases-file.js')> => import('./cases-file.js');
  if (role === 'cases') return (await tables()).casesFile(file);
  const orCases = async (): Promise<CasesFile | undefined> =>
    role === 'any' ? (await tables()).plainCasesFile(file) : undefined;
  try {
    const profile = await profileFile(file);
    return (profile.doubt && (await orCases())) || profile;
  } catch (error) {
    // A grid that was not known as weather: the weather's reader says what it lacks.
    if (messageOf(error).includes('to --weather')) return weatherFile(files);
    return (await orCases()) ?? Promise.reject(error);
  }
}
