import { InputError, shown } from '../quantities/errors.js';
import { checkedChoice, checkedMonth, checkedSwitch, checkOptions } from '../quantities/options.js';
import { checked, HEIGHT, TOTAL_PRESSURE, type Quantity } from '../quantities/ranges.js';
import { buildProfile } from './build.js';
import { contentsOf } from './content.js';
import { formatOf } from './formats.js';
import { Holdings } from './holdings.js';
import { checkStations, isNamed } from './stations.js';
import { monthOf, timeMatcher } from '../tables/time.js';
import type { Content, Profile, ProfileInfo, ProfileInput, ProfileOptions, Sounding } from './types.js';
import { placed, within } from './within.js';

const TEXT_OPTIONS = ['station', 'columns', 'name'] as const;
export const PROFILE_OPTIONS = [
  'time',
  'month',
  'surfaceHeightKm',
  'surfacePressureHPa',
  'aboveGround',
  'dryAir',
  'over',
  'stations',
  ...TEXT_OPTIONS,
];

const SURFACE_HEIGHT: Quantity = {
  ...HEIGHT,
  label: 'surface height',
  max: 9,
  slip: (value) => `metres (${shown(value / 1e3)} km)`,
};
const SURFACE_PRESSURE: Quantity = {
  ...TOTAL_PRESSURE,
  label: 'surface pressure',
  min: 200,
  slip: (value) => (value > 50 && value < 120 ? `kPa (${shown(value * 10)} hPa)` : TOTAL_PRESSURE.slip?.(value)),
};

/** Checks the options, and returns the test of whether they pick a sounding. */
function pickerOf(options: ProfileOptions): (info: ProfileInfo) => boolean {
  for (const key of TEXT_OPTIONS) {
    if (typeof (options[key] ?? '') !== 'string')
      throw new InputError(`${key} must be text, not ${shown(options[key])}`, key);
  }
  if (options.surfaceHeightKm !== undefined) checked(SURFACE_HEIGHT, options.surfaceHeightKm, 'surfaceHeightKm');
  if (options.surfacePressureHPa !== undefined)
    checked(SURFACE_PRESSURE, options.surfacePressureHPa, 'surfacePressureHPa');
  if (options.stations !== undefined) checkStations(options.stations);
  checkedSwitch(options.aboveGround, 'aboveGround');
  checkedSwitch(options.dryAir, 'dryAir');
  if (options.over !== undefined) checkedChoice('over', options.over, ['water', 'ice', 'mixed'], 'over');
  if (options.over && options.dryAir) throw new InputError('--over does not apply with --dry-air', 'over');
  const month = options.month === undefined ? undefined : checkedMonth(options.month);
  const isTime = options.time === undefined ? undefined : timeMatcher(options.time);
  return ({ time = '', station = '' }) =>
    (!isTime || isTime(time)) &&
    (!month || monthOf(time) === month) &&
    (options.station === undefined || isNamed(station, options.station));
}

function soundingsOf(content: Content, options: ProfileOptions): Iterable<Sounding> {
  const format = formatOf(content);
  for (const key of ['columns', 'stations'] as const) {
    if (options[key] !== undefined && format.takes !== key) {
      throw new InputError(`--${key} does not apply, since the file is ${format.title}`, key);
    }
  }
  return format.soundings(content, { ...options, name: content.name ?? options.name });
}

/** The soundings of each file within the input. One file among several that cannot be read is passed to `onUnread`. */
function* soundingsIn(
  input: ProfileInput,
  options: ProfileOptions,
  onUnread: (error: InputError) => void,
): Generator<Sounding> {
  const contents = contentsOf(input);
  if (contents.length === 1) return yield* soundingsOf(contents[0], options);
  const faults: InputError[] = [];
  for (const content of contents) {
    try {
      for (const sounding of soundingsOf(content, options))
        yield { ...sounding, station: sounding.station ?? content.name };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.push(placed(shown(content.name), error) as InputError);
    }
  }
  if (faults.length === contents.length) throw faults[0];
  faults.forEach(onUnread);
}

/** The soundings that the options pick. That there is none is an error, which says what the file does hold. */
function* picked(
  input: ProfileInput,
  options: ProfileOptions,
  onUnread: (error: InputError) => void,
): Generator<Sounding> {
  const picks = pickerOf(options);
  const holdings = new Holdings();
  let found = false;
  try {
    for (const sounding of soundingsIn(input, options, onUnread)) {
      holdings.add(sounding);
      if (!picks(sounding)) continue;
      found = true;
      yield sounding;
    }
    if (!found) throw holdings.noneMatches(options);
  } catch (error) {
    throw placed(options.name, error);
  }
}

const infoOf = (sounding: Sounding): ProfileInfo =>
  Object.fromEntries(
    Object.entries(sounding).filter(([key, value]) => key !== 'measure' && value !== undefined),
  ) as unknown as ProfileInfo;

/**
 * Reads a sounding or a table of levels, recognised by its content, which may be packed by gzip or zip.
 * Of a file that holds many, `time`, `month` and `station` must pick one.
 */
export function readProfile(input: ProfileInput, options: ProfileOptions = {}): Profile {
  checkOptions('readProfile', options, PROFILE_OPTIONS);
  const matches = new Holdings();
  const notes: string[] = [];
  let first: Sounding | undefined;
  for (const sounding of picked(input, options, ({ message }) => notes.push(`skipped ${message}`))) {
    first ??= sounding;
    matches.add(sounding);
  }
  return within(
    () => options.name,
    () => {
      if (!first || !matches.alike) throw matches.tooMany(options);
      if (matches.count > 1) notes.push(`the file holds ${matches.count} soundings of this time; the first is used`);
      return buildProfile(first, options, notes);
    },
  );
}

/** A sounding that cannot be used. */
export interface SkippedProfile extends Partial<ProfileInfo> {
  /** One line, which names the sounding and the fault. */
  readonly message: string;
}

/** The options of `readProfiles`. */
export interface ProfilesOptions extends ProfileOptions {
  /** Is told of each bad sounding, which is then skipped. Without it, a bad sounding is an error. */
  readonly onSkip?: (skipped: SkippedProfile) => void;
}

/** Reads each sounding of a file in turn, or those that `time`, `month` and `station` pick. It keeps none of them. */
export function* readProfiles(input: ProfileInput, options: ProfilesOptions = {}): Generator<Profile, void, undefined> {
  checkOptions('readProfiles', options, [...PROFILE_OPTIONS, 'onSkip']);
  const { onSkip } = options;
  if (onSkip !== undefined && typeof onSkip !== 'function')
    throw new InputError(`onSkip must be a function, not ${shown(onSkip)}`, 'onSkip');
  function skip(error: unknown, info?: ProfileInfo): void {
    if (!onSkip || !(error instanceof InputError)) throw error;
    onSkip({ ...info, message: error.message });
  }
  let count = 0;
  for (const sounding of picked(input, options, (error) => skip(error))) {
    let profile: Profile;
    count++;
    try {
      profile = buildProfile(sounding, options);
    } catch (error) {
      const where = [options.name, sounding.time ?? `sounding ${count}`].filter(Boolean).join(', ');
      skip(placed(where, error), infoOf(sounding));
      continue;
    }
    yield profile;
  }
}

/** The soundings that a file holds, or those that `time`, `month` and `station` pick. Their levels are not read. */
export function listProfiles(input: ProfileInput, options: ProfileOptions = {}): ProfileInfo[] {
  checkOptions('listProfiles', options, ['time', 'month', 'stations', 'dryAir', 'over', ...TEXT_OPTIONS]);
  return Array.from(
    picked(input, options, () => undefined),
    infoOf,
  );
}
