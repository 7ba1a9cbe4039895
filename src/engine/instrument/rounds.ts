// The average over a channel takes several plain sweeps, each of which depends on the one before.
import { listedParts, namedParts } from '../../absorption/parts.js';
import { exactlyOne } from '../../quantities/options.js';
import { checkedList, ELEVATION } from '../../quantities/ranges.js';
import { channelAverages, type ChannelNode } from '../../path/channel.js';
import type { Channel, Instrument } from '../../path/instrument.js';
import type { Route } from '../../path/route.js';
import { joinedResult } from '../joined-result.js';
import { checkedResultCount, FLOAT32_TOLERANCE, resolveRun } from '../run.js';
import { ELEVATIONS, MAX_ELEVATIONS } from '../sweep/path.js';
import type { PlainSweepOptions, Progress, Sweep } from '../types.js';

/** Computes plain sweeps that share the options of a run. */
export type Sweeper = (list: readonly PlainSweepOptions[]) => Promise<Sweep[]>;

/** One sweep, as it was asked for. */
export interface Observed {
  readonly instrument: Instrument;
  readonly plain: PlainSweepOptions;
  /** Present if it has brightness, and is not of links. */
  readonly route?: Route;
  /** Room for its channels' nodes, if Jacobians need them. */
  readonly nodes?: ChannelNode[][];
}

/** Asks for plain sweeps one after another, each with the share of its work that has then been begun. */
type Rounds = Generator<[options: PlainSweepOptions, begun: number], Sweep, Sweep>;

export function rowCountOf(options: PlainSweepOptions): number {
  if (options.tracks) return options.tracks.count * options.tracks.stopsEach;
  const key = exactlyOne(options, ELEVATIONS);
  return checkedList(ELEVATION, options[key], key, MAX_ELEVATIONS).length;
}

/** A sweep whose frequencies are the centres of channels, by as many plain sweeps as their averages need. */
export function* channelRounds(options: PlainSweepOptions, channel: Channel, nodes?: ChannelNode[][]): Rounds {
  const run = resolveRun(options, FLOAT32_TOLERANCE);
  const { absorbers, frequenciesGHz, tolerance } = run;
  const rayCount = rowCountOf(options);
  checkedResultCount(run, rayCount, 'elevations');
  const brightness = options.brightness ?? false;
  const steps = channelAverages({ absorbers, channel, frequenciesGHz, rayCount, brightness, tolerance, nodes });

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

export function* oneRound(options: PlainSweepOptions): Rounds {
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
