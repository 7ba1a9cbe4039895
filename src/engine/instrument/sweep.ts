import { listedParts, namedParts } from '../../absorption/parts.js';
import { InputError, shown } from '../../input/errors.js';
import { checkOptions, exactlyOne } from '../../input/options.js';
import { checkedList, ELEVATION } from '../../input/quantities.js';
import { BRIGHTNESS_OPTIONS, surfaceWarnings, type BrightnessOptions } from '../../path/brightness.js';
import { channelAverages, type ChannelJob } from '../../path/channel.js';
import { SATELLITE_OPTIONS, satelliteRay, type SatelliteOptions } from '../../path/geostationary.js';
import { INSTRUMENT_OPTIONS, readingsOf, resolveInstrument } from '../../path/instrument.js';
import type { Channel, InstrumentOptions, Readings } from '../../path/instrument.js';
import type { LinkResults } from '../../path/links/track.js';
import { ENDS, freeSpaceDb, resolveLinks, type EndsOptions, type Tracks } from '../../path/links/tracks.js';
import { resolveRoute } from '../../path/route.js';
import { joinedResult } from '../joined-result.js';
import { sweepTracks, TRACK_OPTIONS, type TrackOptions } from '../links/options.js';
import { checkedResultCount, FLOAT32_TOLERANCE, resolveRun } from '../run.js';
import { ELEVATIONS, MAX_ELEVATIONS } from '../sweep/path.js';
import { SWEEP_OPTIONS } from '../sweep/sweep.js';
import { RUN_OPTIONS } from '../types.js';
import type { PlainSweepOptions, Progress, RunOptions, Sweep, SweepOptions } from '../types.js';

/** Give one of the two kinds of elevation, a satellite, or where the far end is. */
export interface InstrumentSweepOptions extends SweepOptions, InstrumentOptions, SatelliteOptions, TrackOptions {}

/** What links and gates add. `freeSpaceDb` has the full shape, and the rest one value a row. */
export interface TrackValues extends LinkResults<Float64Array> {
  /** Those of `warnings` that concern each row alone, such as that more than one ray joins its ends. */
  readonly rowWarnings: readonly (readonly string[])[];
}

export interface InstrumentSweep extends Sweep, Readings<Float64Array>, Partial<TrackValues> {}

/** Many links in one atmosphere. */
export interface LinksOptions extends EndsOptions, RunOptions, BrightnessOptions, InstrumentOptions {
  /** Every link is computed at each of these. */
  readonly frequenciesGHz: ArrayLike<number>;
  /** Adds `phaseDeg`. */
  readonly phase?: boolean;
}

/** One row a link. */
export interface Links extends Sweep, Readings<Float64Array>, TrackValues {}

/** What one of many sweeps has of its own, such as its `atmosphere`. */
export type SweepPath = Partial<Omit<InstrumentSweepOptions, keyof RunOptions>>;

/** The options of a sweep, which hold for every path that does not give its own. */
export interface SweepsOptions extends Partial<InstrumentSweepOptions> {
  readonly paths: readonly SweepPath[];
}

/** Computes plain sweeps that share the options of a run. */
export type Sweeper = (list: readonly PlainSweepOptions[]) => Promise<Sweep[]>;

const OWN_OPTIONS: readonly string[] = [...INSTRUMENT_OPTIONS, ...SATELLITE_OPTIONS, ...TRACK_OPTIONS];
const OPTIONS = [...SWEEP_OPTIONS, ...OWN_OPTIONS];
const PATH_OPTIONS = OPTIONS.filter((key) => !(RUN_OPTIONS as readonly string[]).includes(key));
const LINKS_OPTIONS = [
  'frequenciesGHz',
  'atmosphere',
  ...ENDS,
  ...BRIGHTNESS_OPTIONS,
  ...INSTRUMENT_OPTIONS,
  'phase',
  ...RUN_OPTIONS,
];

/** Asks for plain sweeps one after another, each with the share of its work that has then been begun. */
type Rounds = Generator<[options: PlainSweepOptions, begun: number], Sweep, Sweep>;

function rowCountOf(options: PlainSweepOptions): number {
  if (options.tracks) return options.tracks.count * options.tracks.stopsEach;
  const key = exactlyOne(options, ELEVATIONS);
  return checkedList(ELEVATION, options[key], key, MAX_ELEVATIONS).length;
}

/** A sweep whose frequencies are the centres of channels, by as many plain sweeps as their averages need. */
export function* channelRounds(options: PlainSweepOptions, channel: Channel, onNode?: ChannelJob['onNode']): Rounds {
  const run = resolveRun(options, FLOAT32_TOLERANCE);
  const { absorbers, frequenciesGHz, tolerance } = run;
  const rayCount = rowCountOf(options);
  checkedResultCount(run, rayCount, 'elevations');
  const brightness = options.brightness ?? false;
  const steps = channelAverages({ absorbers, channel, frequenciesGHz, rayCount, brightness, tolerance, onNode });

  let whole: Sweep | undefined;
  let step = steps.next();
  while (!step.done) {
    const part = yield [
      { ...options, frequenciesGHz: step.value.frequenciesGHz },
      step.value.begun / frequenciesGHz.length,
    ];
    whole = whole ? { ...whole, ...joinedResult(whole, part) } : part;
    step = steps.next({ ...part, partsDb: listedParts(absorbers, part, 'Db') });
  }
  const { totalDb, partsDb, downwellingK, upwellingK } = step.value;
  const values = { totalDb, ...namedParts(absorbers, partsDb, 'Db'), ...(brightness && { downwellingK, upwellingK }) };
  return { ...(whole as Sweep), shape: [rayCount, frequenciesGHz.length], frequenciesGHz, ...values };
}

function* oneRound(options: PlainSweepOptions): Rounds {
  return yield [options, 1];
}

/** Takes some sweeps through their rounds side by side. Progress is reported only if `onProgress` is given. */
export async function finishRounds(
  sweeper: Sweeper,
  all: readonly Rounds[],
  onProgress?: (fraction: number) => void,
): Promise<Sweep[]> {
  const steps = all.map((rounds) => rounds.next());
  for (let reached = 0; ;) {
    const open = steps.flatMap((step, i) => (step.done ? [] : [{ i, options: step.value[0], begun: step.value[1] }]));
    if (open.length === 0) return steps.map(({ value }) => value as Sweep);
    const [from, to] = [reached, (reached = Math.max(reached, 0.99 * open[0].begun))];
    const report = ({ done, total }: Progress): void => onProgress?.(from + ((to - from) * done) / total);
    const found = await sweeper(open.map(({ options }) => ({ ...options, onProgress: report })));
    open.forEach(({ i }, k) => (steps[i] = all[i].next(found[k])));
  }
}

function plainOptions(options: InstrumentSweepOptions, brightness: boolean, tracks?: Tracks): PlainSweepOptions {
  const satellite = tracks ? undefined : satelliteRay(options, ELEVATIONS);
  return {
    ...Object.fromEntries(Object.entries(options).filter(([key]) => !OWN_OPTIONS.includes(key))),
    ...(satellite && { toHeightKm: satellite.toHeightKm, freeSpaceElevationsDeg: [satellite.freeSpaceElevationDeg] }),
    ...(tracks && { tracks }),
    brightness,
  } as PlainSweepOptions;
}

/** Sweeps of which some or all are in channels. */
async function sweepChannels(
  sweeper: Sweeper,
  list: readonly PlainSweepOptions[],
  channels: readonly (Channel | undefined)[],
): Promise<Sweep[]> {
  const { onProgress } = resolveRun(list[0], 0);
  const total = list.reduce((sum, own) => sum + own.frequenciesGHz?.length * rowCountOf(own), 0);
  const rounds = channels.map((channel, i) => (channel ? channelRounds(list[i], channel) : oneRound(list[i])));
  const sweeps = await finishRounds(sweeper, rounds, (fraction) =>
    onProgress?.({ done: Math.floor(fraction * total), total }),
  );
  onProgress?.({ done: total, total });
  return sweeps;
}

function freeSpaceOf({ frequenciesGHz, totalDb, rangeKm = new Float64Array() }: InstrumentSweep): Float64Array {
  const width = frequenciesGHz.length;
  return totalDb.map((_, at) => freeSpaceDb(rangeKm[Math.floor(at / width)], frequenciesGHz[at % width]));
}

/** Sweeps as an instrument sees them: aimed at a satellite, averaged over channels, and on the instrument's own scales. */
async function observe(
  sweeper: Sweeper,
  list: readonly InstrumentSweepOptions[],
  tracks: readonly (Tracks | undefined)[],
): Promise<InstrumentSweep[]> {
  const instruments = list.map((options) => {
    const hasChannel = options.bandwidthGHz !== undefined || options.sidebandGHz !== undefined;
    return resolveInstrument(options, hasChannel ? resolveRun(options, 0).frequenciesGHz : []);
  });
  const plain = list.map((options, i) => plainOptions(options, instruments[i].surface !== undefined, tracks[i]));
  const channels = instruments.map(({ channel }) => channel);
  const sweeps = await (channels.some(Boolean) ? sweepChannels(sweeper, plain, channels) : sweeper(plain));
  return sweeps.map((sweep, i) => {
    const ends = sweep.upwellingK?.some((brightnessK) => brightnessK >= 0) && (tracks[i] ?? resolveRoute(plain[i]));
    const ofSurface = ends ? surfaceWarnings(plain[i], ends.atmosphere.airAt(ends.lowKm)) : [];
    return {
      ...sweep,
      ...readingsOf(instruments[i], sweep.frequenciesGHz, sweep),
      ...(tracks[i]?.kind === 'links' && { freeSpaceDb: freeSpaceOf(sweep) }),
      warnings: [...sweep.warnings, ...ofSurface],
    };
  });
}

export function instrumentSweeps(
  sweeper: Sweeper,
  list: readonly InstrumentSweepOptions[],
): Promise<InstrumentSweep[]> {
  for (const options of list) checkOptions('sweep', options, OPTIONS);
  return observe(sweeper, list, list.map(sweepTracks));
}

export async function instrumentLinks(sweeper: Sweeper, options: LinksOptions): Promise<Links> {
  checkOptions('links', options, LINKS_OPTIONS);
  const [links] = await observe(
    sweeper,
    [{ ...options, heightKm: undefined, toHeightKm: undefined } as InstrumentSweepOptions],
    [resolveLinks(options)],
  );
  return links as Links;
}

/** The whole options of each path. */
export function listedPaths(options: SweepsOptions): InstrumentSweepOptions[] {
  checkOptions('sweeps', options, ['paths', ...OPTIONS]);
  const { paths, ...shared } = options;
  if (!Array.isArray(paths) || paths.length === 0)
    throw new InputError(`paths must be a list of one or more objects of options, not ${shown(paths)}`, 'paths');
  return paths.map((path: SweepPath) => {
    checkOptions('a path', path, PATH_OPTIONS);
    const own = Object.entries(path).filter(([, value]) => value !== undefined);
    return { ...shared, ...Object.fromEntries(own) } as InstrumentSweepOptions;
  });
}
