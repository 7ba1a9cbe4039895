import { MAX_FREQUENCIES } from '../../../kernels/column-plan.js';
import { P453_EDITION } from '../../input/provenance.js';
import type { Device } from '../device.js';
import type { Run, Task } from '../run.js';
import { measuredLinesPerMs } from '../measure.js';
import { watchRun } from '../watch.js';
import { hostBands, runPass } from './pass.js';
import { mayBeFast, planColumns } from './plan.js';
import { SPECTRA, type ColumnCounts, type ColumnsJob } from './types.js';

/** The job at some of its frequencies. */
function someFrequencies(job: ColumnsJob, first: number, end: number): ColumnsJob {
  const cellCount = job.results.statusCodes.length;
  const planes = SPECTRA.map((name) => [name, job.results[name]?.subarray(first * cellCount, end * cellCount)]);
  return {
    ...job,
    frequenciesGHz: job.frequenciesGHz.subarray(first, end),
    results: { ...job.results, ...Object.fromEntries(planes) },
  };
}

/** A piece that takes this long outweighs the cost of its dispatches. */
const ENOUGH_MS = 30;

/** A device's speed, in columns a millisecond, on the job's own first band. The first turn also pays for warming up. */
async function columnsPerMs(device: Device, whole: ColumnsJob, tolerance: number): Promise<number> {
  const job = someFrequencies(whole, 0, MAX_FREQUENCIES);
  const plan = await planColumns(device, job, tolerance, watchRun({}, 1));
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

/** Fills the job's results, and gives its counts. */
export function bandsTask(run: Run, job: ColumnsJob): Omit<Task<{ readonly counts: ColumnCounts }>, 'compare'> {
  const { columnCount, format } = job.feed;
  const { length: frequencies } = job.frequenciesGHz;
  // A line's parameters cost about five evaluations. The fast way's figures are from the time that `simd` takes.
  const fullCost = columnCount * 922 * 79 * (5 + frequencies);
  return {
    run,
    resultCount: columnCount * frequencies,
    editions: { p676: run.edition, p835: 7, p453: P453_EDITION },
    warnings: [],
    fullCost,
    hostCost: 0,
    cost: mayBeFast(job, run.tolerance) ? columnCount * format.levels * (60 + 15 * frequencies) : fullCost,
    trial: {
      kind: `columns ${format.pressures.kind} ${format.levels} ${frequencies} ${run.tolerance}`,
      speedOf: (device) => columnsPerMs(device, job, run.tolerance),
    },

    async compute(device, tolerance, watch, shortCuts, comparison) {
      const isFast = device !== undefined && mayBeFast(job, tolerance);
      const perPass = isFast ? MAX_FREQUENCIES : frequencies;
      const passes: ColumnCounts[] = [];
      for (let first = 0; first < frequencies; first += perPass) {
        const some = someFrequencies(job, first, first + perPass);
        const part = watch.part(first / frequencies, Math.min(1, (first + perPass) / frequencies));
        const plan = isFast ? await planColumns(device, some, tolerance, part.part(0, 0)) : undefined;
        const bands = device && plan ? await device.openBands(plan) : hostBands(some);
        const counts = await runPass(some, { device, bands, verify: run.verify, comparison, watch: part }).finally(() =>
          bands.close(),
        );
        if (counts.inFull < counts.sound) shortCuts.add('air-table').add('quadrature');
        passes.push(counts);
      }
      return { counts: { ...passes[0], inFull: Math.max(...passes.map(({ inFull }) => inFull)) } };
    },
  };
}
