import { checkOptions, exactlyOne } from '../../input/options.js';
import { checkedList, ELEVATION } from '../../input/quantities.js';
import { surfaceWarnings } from '../../path/brightness.js';
import { channelAverages, type ChannelJob, type SampleRequest } from '../../path/channel.js';
import { SATELLITE_OPTIONS, satelliteRay, type SatelliteOptions } from '../../path/geostationary.js';
import { INSTRUMENT_OPTIONS, readingsOf, resolveInstrument } from '../../path/instrument.js';
import type { Channel, InstrumentOptions, Readings } from '../../path/instrument.js';
import { resolveRoute } from '../../path/route.js';
import { joinedResult } from '../joined-result.js';
import { checkedResultCount, FLOAT32_TOLERANCE, resolveRun } from '../run.js';
import { MAX_ELEVATIONS, SWEEP_OPTIONS } from '../sweep/sweep.js';
import type { Progress, RunResult, Solver, Sweep, SweepOptions } from '../types.js';

/** Give one of the two kinds of elevation, or a satellite. */
export interface InstrumentSweepOptions extends SweepOptions, InstrumentOptions, SatelliteOptions {}

export interface InstrumentSweep extends Sweep, Readings<Float64Array> {}

const AIMS = ['elevationsDeg', 'freeSpaceElevationsDeg'] as const;
const OWN_OPTIONS: readonly string[] = [...INSTRUMENT_OPTIONS, ...SATELLITE_OPTIONS];

/** A sweep whose frequencies are the centres of channels, by as many plain sweeps as their averages need. */
export async function channelSweep(
  solver: Pick<Solver, 'sweep'>,
  options: SweepOptions,
  channel: Channel,
  onNode?: ChannelJob['onNode'],
): Promise<Sweep> {
  const run = resolveRun(options, FLOAT32_TOLERANCE);
  const { spectroscopy, frequenciesGHz, tolerance, onProgress } = run;
  const key = exactlyOne(options, AIMS);
  const rayCount = checkedList(ELEVATION, options[key], key, MAX_ELEVATIONS).length;
  const total = checkedResultCount(run, rayCount, 'elevations');
  const brightness = options.brightness ?? false;
  const steps = channelAverages({ spectroscopy, channel, frequenciesGHz, rayCount, brightness, tolerance, onNode });

  let reached = 0;
  function sample(request: SampleRequest): Promise<Sweep> {
    const [from, to] = [reached, (reached = 0.99 * request.begun * rayCount)];
    const report = (its: Progress): void =>
      onProgress?.({ done: Math.floor(from + ((to - from) * its.done) / its.total), total });
    return solver.sweep({ ...options, frequenciesGHz: request.frequenciesGHz, onProgress: report });
  }
  const first = await sample(steps.next().value as SampleRequest);
  let origin: RunResult = first;
  let step = steps.next(first);
  while (!step.done) {
    const part = await sample(step.value);
    origin = joinedResult(origin, part);
    step = steps.next(part);
  }
  onProgress?.({ done: total, total });
  const { totalDb, oxygenDb, waterVapourDb, downwellingK, upwellingK } = step.value;
  const values = { totalDb, oxygenDb, waterVapourDb, ...(brightness && { downwellingK, upwellingK }) };
  return { ...first, ...origin, shape: [rayCount, frequenciesGHz.length], frequenciesGHz, ...values };
}

/** A sweep as an instrument sees it: aimed at a satellite, averaged over channels, and on the instrument's own scales. */
export async function instrumentSweep(
  solver: Pick<Solver, 'sweep'>,
  options: InstrumentSweepOptions,
): Promise<InstrumentSweep> {
  checkOptions('sweep', options, [...SWEEP_OPTIONS, ...OWN_OPTIONS]);
  const hasChannel = options.bandwidthGHz !== undefined || options.sidebandGHz !== undefined;
  const instrument = resolveInstrument(options, hasChannel ? resolveRun(options, 0).frequenciesGHz : []);
  const satellite = satelliteRay(options, AIMS);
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
