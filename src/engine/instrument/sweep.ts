import { checkOptions } from '../../quantities/options.js';
import { BRIGHTNESS_OPTIONS, surfaceWarnings, type BrightnessOptions } from '../../path/brightness.js';
import { SATELLITE_OPTIONS, satelliteRay, type SatelliteOptions } from '../../path/geostationary.js';
import { checkSight, INSTRUMENT_OPTIONS, readingsOf, resolveInstrument, usesSurface } from '../../path/instrument.js';
import type { InstrumentOptions, Readings } from '../../path/instrument.js';
import type { Jacobians } from '../../path/jacobians/jacobians.js';
import type { LinkResults } from '../../path/links/track.js';
import { ENDS, freeSpaceDb, resolveLinks, type EndsOptions, type Tracks } from '../../path/links/tracks.js';
import { resolveRoute } from '../../path/route.js';
import { sweepTracks, TRACK_OPTIONS, type TrackOptions } from '../links/options.js';
import { FLOAT32_TOLERANCE, resolveRun } from '../run.js';
import type { PartSolver } from '../solver.js';
import { ELEVATIONS } from '../sweep/path.js';
import { SWEEP_OPTIONS } from '../sweep/sweep.js';
import { RUN_OPTIONS } from '../types.js';
import type { PlainSweepOptions, Progress, RunOptions, Sweep, SweepOptions } from '../types.js';
import { channelRounds, finishRounds, oneRound, rowCountOf, type Observed } from './rounds.js';

/** Give one of the two kinds of elevation, a satellite, or where the far end is. */
export interface InstrumentSweepOptions extends SweepOptions, InstrumentOptions, SatelliteOptions, TrackOptions {}

/** What links and gates add. `freeSpaceDb` has the full shape, and the rest one value a row. */
export interface TrackValues extends LinkResults<Float64Array> {
  /** Those of `warnings` that concern each row alone, such as that more than one ray joins its ends. */
  readonly rowWarnings: readonly (readonly string[])[];
}

/**
 * The result of `engine.sweep`. Its flat arrays have one row a ray, or one row for each gate of each ray, with
 * frequency running fastest. `status` and the geometry have one value a row.
 */
export interface InstrumentSweep extends Sweep, Readings<Float64Array>, Partial<TrackValues>, Partial<Jacobians> {}

/** Many links in one atmosphere. */
export interface LinksOptions
  extends EndsOptions, RunOptions, BrightnessOptions, Omit<InstrumentOptions, 'jacobians' | 'meanRadiating'> {
  /** Every link is computed at each of these. */
  readonly frequenciesGHz: ArrayLike<number>;
  /** Adds `phaseDeg`. */
  readonly phase?: boolean;
}

/** One row a link. */
export interface Links extends Sweep, Readings<Float64Array>, TrackValues {}

type Observer = Pick<PartSolver, 'sweeps' | 'solve'>;

const OWN_OPTIONS: readonly string[] = [...INSTRUMENT_OPTIONS, ...SATELLITE_OPTIONS, ...TRACK_OPTIONS];
export const INSTRUMENT_SWEEP_OPTIONS = [...SWEEP_OPTIONS, ...OWN_OPTIONS];
const LINKS_OPTIONS = [
  'frequenciesGHz',
  'atmosphere',
  ...ENDS,
  ...BRIGHTNESS_OPTIONS,
  ...INSTRUMENT_OPTIONS,
  'phase',
  ...RUN_OPTIONS,
];

function plainOptions(options: InstrumentSweepOptions, brightness: boolean, tracks?: Tracks): PlainSweepOptions {
  const satellite = tracks ? undefined : satelliteRay(options, ELEVATIONS);
  return {
    ...Object.fromEntries(Object.entries(options).filter(([key]) => !OWN_OPTIONS.includes(key))),
    ...(satellite && { toHeightKm: satellite.toHeightKm, freeSpaceElevationsDeg: [satellite.freeSpaceElevationDeg] }),
    ...(tracks && { tracks }),
    brightness,
  } as PlainSweepOptions;
}

/** Of a call with Jacobians, the share that the sweeps themselves take. */
const SWEEPS_SHARE = 0.3;

/** Sweeps of which some are in channels or have Jacobians, and so take several calls of the solver. */
async function sweepInSteps(solver: Observer, paths: readonly Observed[]): Promise<Sweep[]> {
  const run = resolveRun(paths[0].plain, FLOAT32_TOLERANCE);
  const total = paths.reduce((sum, { plain }) => sum + plain.frequenciesGHz?.length * rowCountOf(plain), 0);
  const report = (fraction: number): void => run.onProgress?.({ done: Math.floor(fraction * total), total });
  const ofJacobians = paths.some(({ instrument }) => instrument.jacobians) && (await import('./jacobians.js'));
  const share = ofJacobians ? SWEEPS_SHARE : 1;
  if (ofJacobians) ofJacobians.checkJacobianCount(paths);
  const rounds = paths.map(({ plain, instrument: { channel }, nodes }) =>
    channel ? channelRounds(plain, channel, nodes) : oneRound(plain),
  );
  const sweeps = await finishRounds(solver.sweeps, rounds, (fraction) => report(share * fraction));
  const onProgress = (own: Progress): void => report(share + ((0.99 - share) * own.done) / own.total);
  const whole = ofJacobians ? await ofJacobians.withJacobians(solver, { ...run, onProgress }, paths, sweeps) : sweeps;
  report(1);
  return whole;
}

function freeSpaceOf({ frequenciesGHz, totalDb, rangeKm = new Float64Array() }: InstrumentSweep): Float64Array {
  const width = frequenciesGHz.length;
  return totalDb.map((_, at) => freeSpaceDb(rangeKm[Math.floor(at / width)], frequenciesGHz[at % width]));
}

/** Sweeps as an instrument sees them: aimed at a satellite, averaged over channels, and on the instrument's own scales. */
async function observe(
  solver: Observer,
  list: readonly InstrumentSweepOptions[],
  tracks: readonly (Tracks | undefined)[],
): Promise<InstrumentSweep[]> {
  const paths = list.map((options, i): Observed => {
    const hasChannel = options.bandwidthGHz !== undefined || options.sidebandGHz !== undefined;
    const instrument = resolveInstrument(options, hasChannel ? resolveRun(options, 0).frequenciesGHz : []);
    const plain = plainOptions(options, instrument.surface !== undefined, tracks[i]);
    const route = instrument.surface && !tracks[i] ? resolveRoute(plain) : undefined;
    checkSight(instrument, route);
    return { instrument, plain, route, nodes: instrument.channel && instrument.jacobians && [] };
  });
  const isPlain = paths.every(({ instrument }) => !instrument.channel && !instrument.jacobians);
  const sweeps = await (isPlain ? solver.sweeps(paths.map(({ plain }) => plain)) : sweepInSteps(solver, paths));
  return sweeps.map((sweep, i) => {
    const { instrument, plain, route } = paths[i];
    const { downwellingK, upwellingK, ...rest } = sweep;
    const ends = usesSurface(instrument, route) && upwellingK?.some((seenK) => seenK >= 0) && (tracks[i] ?? route);
    const ofSurface = ends ? surfaceWarnings(plain, ends.atmosphere.airAt(ends.lowKm)) : [];
    return {
      ...rest,
      ...(instrument.brightness && { downwellingK, upwellingK }),
      ...readingsOf(instrument, sweep.frequenciesGHz, sweep),
      ...(tracks[i]?.kind === 'links' && { freeSpaceDb: freeSpaceOf(sweep) }),
      warnings: [...sweep.warnings, ...ofSurface],
    };
  });
}

export function instrumentSweeps(
  solver: Observer,
  list: readonly InstrumentSweepOptions[],
): Promise<InstrumentSweep[]> {
  for (const options of list) checkOptions('sweep', options, INSTRUMENT_SWEEP_OPTIONS);
  return observe(solver, list, list.map(sweepTracks));
}

export async function instrumentLinks(solver: Observer, options: LinksOptions): Promise<Links> {
  checkOptions('links', options, LINKS_OPTIONS);
  const [links] = await observe(
    solver,
    [{ ...options, heightKm: undefined, toHeightKm: undefined } as InstrumentSweepOptions],
    [resolveLinks(options)],
  );
  return links as Links;
}
