// Takes every band of a job from its feed, through a device, to its results.
import * as C from '../../../kernels/column-plan.js';
import type { Device } from '../device.js';
import { silentDevice } from '../signal.js';
import { placesToCheck, type Comparison } from '../verification.js';
import type { Watch } from '../watch.js';
import { checkColumn } from './checks.js';
import { solveInFull, type PlacedColumn } from './in-full.js';
import { foundAt, scatter, sortColumns } from './scatter.js';
import type { BandSolver, ColumnCounts, ColumnsJob, Filled } from './types.js';

/** Two columns of each way are checked at the start, and then one in this many. */
const [FAST_PER_CHECK, FULL_PER_CHECK] = [2 ** 17, 2 ** 11];
const FIRST_CHECKS = 2;

/** Bands that stay on the host, and whose every column is left to the full way. */
export function hostBands({ feed }: ColumnsJob): BandSolver {
  const stride = 4 * Math.ceil(Math.min(feed.columnCount, 2 ** 12, 2 ** 22 / feed.format.planes) / 4);
  const slots = [0, 1].map(() => ({ values: new Float32Array((feed.format.planes + 1) * stride), stride }));
  const verdicts = { values: new Float32Array(stride).fill(C.DOUBTFUL), stride };
  return {
    capacity: stride,
    planes: (slot) => slots[slot],
    results: () => verdicts,
    solve: (_slot, _count, meanwhile) => meanwhile(),
    close: () => undefined,
  };
}

export interface PassTools {
  /** Without one, the reference computes, and nothing is checked. */
  readonly device: Device | undefined;
  readonly bands: BandSolver;
  readonly verify: boolean;
  readonly comparison: Comparison;
  readonly watch: Watch;
}

export async function runPass(
  job: ColumnsJob,
  { device, bands, verify, comparison, watch }: PassTools,
): Promise<ColumnCounts> {
  const { feed, onLevels } = job;
  const counts = { read: 0, sound: 0, gaps: 0, underground: 0, inFull: 0 };
  const cells = [0, 1].map(() => new Int32Array(bands.capacity));
  const fill = feed.start();
  let doubtful: PlacedColumn[] = [];
  let [fastChecks, fullChecks, fullRays] = [0, 0, 0];

  async function checkFast(slot: number, candidates: Int32Array, part: Watch): Promise<void> {
    const due = FIRST_CHECKS + Math.floor(counts.sound / FAST_PER_CHECK) - fastChecks;
    if (due <= 0 && !verify) return;
    const places = candidates.map((cell, place) => (cell < 0 ? -1 : place)).filter((place) => place >= 0);
    const chosen = placesToCheck(places.length, due, verify);
    for (const [done, i] of chosen.entries()) {
      const column = feed.exact(bands.planes(slot), places[i], candidates[places[i]]);
      checkColumn(job, column, foundAt(job, bands.results(slot), places[i]), verify, comparison);
      fastChecks++;
      if (verify) await part.at(done / chosen.length);
    }
  }

  /** Stores a solved band's results, and keeps the columns that are still to be computed. */
  async function empty(slot: number, count: number, part: Watch): Promise<void> {
    const [planes, answers, before] = [bands.planes(slot), bands.results(slot), counts.sound];
    const sorted = sortColumns(job, answers, cells[slot].subarray(0, count), counts);
    const isAny = counts.sound > before;
    if (device && (sorted.isSilent || (isAny && !scatter(job, answers, sorted)))) throw silentDevice(device);
    for (let i = 0; i < sorted.doubtful.length; i += 2) {
      const [place, cell] = [sorted.doubtful[i], sorted.doubtful[i + 1]];
      doubtful.push({ ...feed.exact(planes, place, cell), cell });
    }
    counts.read += counts.sound - before + sorted.doubtful.length / 2;
    for (let place = 0; onLevels && place < count; place++) {
      const levels = sorted.sound[place] >= 0 && feed.exact(planes, place, sorted.sound[place]).levels;
      if (levels) onLevels(sorted.sound[place], levels);
    }
    if (isAny) await checkFast(slot, verify ? sorted.sound : sorted.solved, part);
  }

  let filled = await fill(bands.planes(0), cells[0]);
  let solved: Filled = { count: 0, progress: 0 };
  for (let slot = 0, emptied = 0; filled.count > 0 || solved.count > 0; slot = 1 - slot) {
    const [current, part] = [filled, watch.part(emptied, (emptied = solved.progress))];
    const turnOver = async (): Promise<void> => {
      await empty(1 - slot, solved.count, part);
      if (current.count > 0) filled = await fill(bands.planes(1 - slot), cells[1 - slot]);
    };
    await (current.count > 0 ? bands.solve(slot, current.count, turnOver) : turnOver());
    solved = current;

    await solveInFull(device, job, doubtful, counts, part, (column, found) => {
      const isDue = found && fullChecks < (fastChecks > 0 ? 1 : FIRST_CHECKS) + Math.floor(fullRays++ / FULL_PER_CHECK);
      if (!device || !(verify || isDue)) return;
      checkColumn(job, column, found, verify, comparison);
      fullChecks++;
    });
    doubtful = [];
    await part.at(1);
  }
  return counts;
}
