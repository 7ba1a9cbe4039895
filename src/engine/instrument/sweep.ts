import { spectroscopyOf } from '../../absorption/editions.js';
import { checkOptions, exactlyOne } from '../../input/options.js';
import { checkedList, ELEVATION } from '../../input/quantities.js';
import { surfaceWarnings } from '../../path/brightness.js';
import { channelAverages, type ChannelJob } from '../../path/channel.js';
import { SATELLITE_OPTIONS, satelliteRay } from '../../path/geostationary.js';
import { INSTRUMENT_OPTIONS, readingsOf, resolveInstrument, type Channel } from '../../path/instrument.js';
import { resolveRoute } from '../../path/route.js';
import { joinedResult } from '../joined-result.js';
import { checkedResultCount, FLOAT32_TOLERANCE, resolveRun } from '../run.js';
import { MAX_ELEVATIONS, SWEEP_OPTIONS } from '../sweep/sweep.js';
import type { RunResult, Solver, Sweep, SweepOptions } from '../types.js';

const OWN_OPTIONS: readonly string[] = [...INSTRUMENT_OPTIONS, ...SATELLITE_OPTIONS];

/** A sweep whose frequencies are the centres of channels, by as many plain sweeps as their averages need. */
export async function channelSweep(
  solver: Pick<Solver, 'sweep'>,
  options: SweepOptions,
  channel: Channel,
  onNode?: ChannelJob['onNode'],
): Promise<Sweep> {
  const run = resolveRun(options, FLOAT32_TOLERANCE);
  const { frequenciesGHz, tolerance, onProgress } = run;
  const key = exactlyOne(options, ['elevationsDeg', 'freeSpaceElevationsDeg']);
  const rayCount = checkedList(ELEVATION, options[key], key, MAX_ELEVATIONS).length;
  const total = checkedResultCount(run, rayCount, 'elevations');
  const brightness = options.brightness ?? false;
  const spectroscopy = spectroscopyOf(options.edition);
  const steps = channelAverages({ spectroscopy, channel, frequenciesGHz, rayCount, brightness, tolerance, onNode });

  let origin: RunResult | undefined;
  let reached = 0;
  for (let step = steps.next(); !step.done; ) {
    const [from, to] = [reached, (reached = 0.99 * step.value.begun * rayCount)];
    const part = await solver.sweep({
      ...options,
      frequenciesGHz: step.value.frequenciesGHz,
      onProgress: onProgress && ((its) => onProgress({ done: Math.floor(from + ((to - from) * its.done) / its.total), total })),
    });
    origin = origin ? joinedResult(origin, part) : part;
    step = steps.next(part);
    if (!step.done) continue;
    onProgress?.({ done: total, total });
    const { totalDb, oxygenDb, waterVapourDb, downwellingK, upwellingK } = step.value;
    const values = { totalDb, oxygenDb, waterVapourDb, ...(brightness && { downwellingK, upwellingK }) };
    return { ...part, ...origin, shape: [rayCount, frequenciesGHz.length], frequenciesGHz, ...values };
  }
  throw new Error('a channel has no frequencies');
}

/** A sweep as an instrument sees it: aimed at a satellite, averaged over channels, and on the instrument's own scales. */
export async function instrumentSweep(solver: Pick<Solver, 'sweep'>, options: SweepOptions): Promise<Sweep> {
  checkOptions('sweep', options, [...SWEEP_OPTIONS, ...OWN_OPTIONS]);
  const hasChannel = options.bandwidthGHz !== undefined || options.sidebandGHz !== undefined;
  const instrument = resolveInstrument(options, hasChannel ? resolveRun(options, 0).frequenciesGHz : []);
  const satellite = satelliteRay(options, ['elevationsDeg', 'freeSpaceElevationsDeg']);
  const plain = {
    ...Object.fromEntries(Object.entries(options).filter(([key]) => !OWN_OPTIONS.includes(key))),
    ...(satellite && { toHeightKm: satellite.toHeightKm, freeSpaceElevationsDeg: [satellite.freeSpaceElevationDeg] }),
    brightness: instrument.surface !== undefined,
  } as SweepOptions;
  const sweep = await (instrument.channel ? channelSweep(solver, plain, instrument.channel) : solver.sweep(plain));
  const meetsSurface = sweep.upwellingK?.some((brightnessK) => brightnessK >= 0);
  return {
    ...sweep,
    ...readingsOf(instrument, sweep.frequenciesGHz, sweep),
    warnings: [...sweep.warnings, ...(meetsSurface ? surfaceWarnings(plain, resolveRoute(plain).lowestAir) : [])],
  };
}
