import { lineCountOf } from '../../absorption/absorber.js';
import { noLiquid } from '../../absorption/amounts.js';
import { P453_EDITION } from '../../quantities/provenance.js';
import type { Blender } from '../blender.js';
import type { Device } from '../device.js';
import { checkKnownAnswer } from '../known-answer.js';
import { measuredLinesPerMs } from '../measure.js';
import type { Run, Task } from '../run.js';
import { PARAMETERS_COST, SAMPLING_COST } from '../tiles.js';
import { watchRun, type Watch } from '../watch.js';
import { TABLE_STEPS, termsPerTable } from './air-table.js';
import type { ChannelRule } from './channel-rule.js';
import { MOST_TERMS } from './kept-tables.js';
import { knownColumns } from './known-columns.js';
import { hostBands, runPass } from './pass.js';
import { MAX_TOLERANCE, mayTakeSlabs, MIN_TOLERANCE, planColumns, stepsFor } from './plan.js';
import { quantityCount, samplingsOf, type Sampling } from './sampling.js';
import { SpectraStore } from './spectra.js';
import type { ColumnCounts, ColumnsJob } from './types.js';

/** The most spectra, of all rays and quantities, that one column has in one pass. */
const MOST_PLANES = 2 ** 13;

// What the steps cost on `simd`, in evaluations of one line: for each level of a column, and for each of its frequencies
// too. The host reads each level's fields and stores each result.
const [LEVEL_COST, FREQUENCY_COST, BRIGHTNESS_COST] = [90, 16, 14];
const [READING_COST, STORING_COST] = [30, 12];

/** A piece that takes this long outweighs the cost of its dispatches. */
const ENOUGH_MS = 30;

/** About how many points a channel takes: by its rule, and in full. */
const [RULE_POINTS, FULL_POINTS] = [3, 15];

/** The tolerance that short cuts in frequency may use. */
const allowedOf = (tolerance: number): number => (tolerance >= MIN_TOLERANCE ? Math.min(tolerance, MAX_TOLERANCE) : 0);

const mostTables = ({ absorbers }: ColumnsJob, tolerance: number): number =>
  MOST_TERMS / termsPerTable(absorbers, stepsFor(tolerance)[0] ?? TABLE_STEPS[0]);

/** The passes over a job's columns. Dense spectra are interpolated only if `mayInterpolate`. */
function passesOf(
  job: ColumnsJob,
  tolerance: number,
  mayInterpolate: boolean,
  rules?: readonly ChannelRule[],
): Sampling[] {
  const mostPoints = Math.min(mostTables(job, tolerance), MOST_PLANES / (job.feed.rayCount * quantityCount(job)));
  return samplingsOf(job, mayInterpolate ? allowedOf(tolerance) : 0, Math.max(1, Math.floor(mostPoints)), rules);
}

/** The rules of a job's channels, if it may take rules and the tables of each fit in one pass. */
async function rulesOf(
  device: Device,
  job: ColumnsJob,
  tolerance: number,
  watch: Watch,
): Promise<readonly ChannelRule[] | undefined> {
  if (!job.channel || allowedOf(tolerance) === 0) return undefined;
  const { channelRules } = await import('./channel-probes.js');
  const rules = await channelRules(device, job, job.channel, allowedOf(tolerance), watch);
  return rules.every(({ weights }) => weights.length <= mostTables(job, tolerance)) ? rules : undefined;
}

/** A device's speed, in columns a millisecond, on the job's own first band. The first turn also pays for warming up. */
async function columnsPerMs(device: Device, job: ColumnsJob, sampling: Sampling, tolerance: number): Promise<number> {
  const plan = mayTakeSlabs(job, tolerance) && (await planColumns(device, job, sampling, tolerance, watchRun({}, 1)));
  if (!plan) return measuredLinesPerMs(device);
  const bands = await device.openBands(plan);
  try {
    const { count } = await job.feed.start()(bands.planes(0), new Int32Array(bands.capacity));
    let best = 0;
    for (let turn = 0, spentMs = 0; turn < 2 || (spentMs < ENOUGH_MS && turn < 8); turn++) {
      const start = performance.now();
      await bands.solve(0, count, async () => undefined);
      best = Math.max(best, count / (performance.now() - start));
      if (turn > 0) spentMs += performance.now() - start;
    }
    return best;
  } finally {
    bands.close();
  }
}

async function blenderFor(samplings: readonly Sampling[]): Promise<Blender | undefined> {
  if (samplings.every(({ panels }) => panels.length === 0)) return undefined;
  return (await import('../blender.js')).Blender.load();
}

/** Fills the job's results, and gives its counts. */
export function bandsTask(run: Run, job: ColumnsJob): Omit<Task<{ readonly counts: ColumnCounts }>, 'compare'> {
  const { columnCount, rayCount, format } = job.feed;
  if (!format.fields.liquid && job.absorbers.some(({ amount }) => amount.kind === 'liquid')) throw noLiquid();
  const resultCount = columnCount * rayCount * job.frequenciesGHz.length;
  // Rules need a device, so until there is one, channels are planned as their centres.
  const planned = passesOf({ ...job, channel: undefined }, run.tolerance, true);
  const points = planned.reduce((sum, { pointsGHz }) => sum + pointsGHz.length, 0) * (job.channel ? RULE_POINTS : 1);
  const costInFull = (count: number): number =>
    columnCount * 922 * lineCountOf(job.absorbers) * (PARAMETERS_COST + count);
  const perPoint = FREQUENCY_COST + (job.results.downwellingK ? rayCount * BRIGHTNESS_COST : rayCount);
  const takesSlabs = mayTakeSlabs(job, run.tolerance);
  return {
    run,
    resultCount,
    editions: { ...run.editions, p835: 7, p453: P453_EDITION },
    warnings: [],
    fullCost: costInFull(job.frequenciesGHz.length * (job.channel ? FULL_POINTS : 1)),
    cost: takesSlabs ? columnCount * format.levels * (LEVEL_COST + points * perPoint) : costInFull(points),
    hostCost:
      columnCount * (format.levels * READING_COST + (takesSlabs ? 0 : 922 * SAMPLING_COST)) +
      resultCount * STORING_COST,
    trial: {
      kind: `columns of ${format.levels} levels, ${rayCount} rays and ${quantityCount(job)} x 2^${Math.round(Math.log2(points))} spectra, to ${run.tolerance}`,
      speedOf: (device) => columnsPerMs(device, job, planned[0], run.tolerance),
    },

    async compute(device, tolerance, watch, shortCuts, comparison) {
      const rules = device && (await rulesOf(device, job, tolerance, watch.part(0, 0)));
      const interpolated = job.channel ? passesOf(job, tolerance, true, rules) : planned;
      const blender = device && tolerance === run.tolerance ? await blenderFor(interpolated) : undefined;
      const samplings = blender ? interpolated : passesOf(job, tolerance, false, rules);
      if (rules) shortCuts.add('channel-rules');
      if (blender) shortCuts.add('frequency-panels');
      const passes: ColumnCounts[] = [];
      for (const [i, sampling] of samplings.entries()) {
        const part = watch.part(i / samplings.length, (i + 1) / samplings.length);
        const plan =
          device &&
          !sampling.channel &&
          mayTakeSlabs(job, tolerance) &&
          (await planColumns(device, job, sampling, tolerance, part.part(0, 0)));
        if (device && plan)
          await checkKnownAnswer(
            device,
            `columns with ${job.absorbers.map(({ amount }) => amount.kind).join(', ')}`,
            knownColumns(job, sampling.pointsGHz[0], tolerance),
          );
        const bands = device && plan ? await device.openBands(plan) : hostBands(job);
        const store = new SpectraStore(job, sampling, blender);
        const tools = { device, bands, store, verify: run.verify, comparison, watch: part };
        const counts = await runPass(job, tools).finally(() => bands.close());
        if (counts.inFull < counts.sound) shortCuts.add('air-table').add('quadrature');
        passes.push(counts);
      }
      return { counts: { ...passes[0], inFull: Math.max(...passes.map(({ inFull }) => inFull)) } };
    },
  };
}
