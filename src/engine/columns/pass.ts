// Takes every band of a job from its feed, through a device, to its results.
import * as C from '../../../kernels/column-plan.js';
import { STATUSES } from '../../path/status.js';
import type { Device } from '../device.js';
import { silentDevice } from '../signal.js';
import { placesToCheck, type Comparison } from '../verification.js';
import type { Watch } from '../watch.js';
import type { Planes } from './band.js';
import { checkColumn } from './checks.js';
import { solveInFull, type PlacedColumn } from './in-full.js';
import { rowsOf } from './sampling.js';
import { scatter, sortColumns } from './scatter.js';
import type { SpectraStore } from './spectra.js';
import type { BandSolver, ColumnCounts, ColumnsJob, Filled } from './types.js';

const OK = STATUSES.indexOf('ok');

/** Two columns of each way are checked at the start, and then one in this many: by slabs, and in full. */
const [SOLVED_PER_CHECK, IN_FULL_PER_CHECK] = [2 ** 17, 2 ** 11];
const FIRST_CHECKS = 2;
const SPOT_FREQUENCIES = 3;

/** Bands that stay on the host, and whose every column is left to be computed in full. */
export function hostBands({ feed }: ColumnsJob): BandSolver {
  const planes = feed.format.planes + feed.rayCount;
  const stride = 4 * Math.ceil(Math.min(feed.columnCount, 2 ** 12, 2 ** 22 / planes) / 4);
  const slots = [0, 1].map(() => ({ values: new Float32Array(planes * stride), stride }));
  const verdicts = { values: new Float32Array(stride).fill(C.IN_FULL), stride };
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
  readonly store: SpectraStore;
  readonly verify: boolean;
  readonly comparison: Comparison;
  readonly watch: Watch;
}

export async function runPass(job: ColumnsJob, tools: PassTools): Promise<ColumnCounts> {
  const { device, bands, store, verify, comparison, watch } = tools;
  const { feed, onLevels } = job;
  const counts = { read: 0, sound: 0, gaps: 0, underground: 0, inFull: 0 };
  const cells = [0, 1].map(() => new Int32Array(bands.capacity));
  const fill = feed.start();
  const rows = rowsOf(store.sampling);
  const checkedRows = placesToCheck(rows.length, SPOT_FREQUENCIES, verify).map((i) => rows[i]);
  let inFull: PlacedColumn[] = [];
  let [solvedChecks, fullChecks, fullRays] = [0, 0, 0];

  async function checkSolved(planes: Planes, solved: Int32Array, part: Watch): Promise<void> {
    const due = FIRST_CHECKS + Math.floor(counts.sound / SOLVED_PER_CHECK) - solvedChecks;
    if (due <= 0 && !verify) return;
    // Spot checks are spent on columns that have a ray.
    const isWanted = (cell: number): boolean => cell >= 0 && (verify || job.results.statusCodes[cell] === OK);
    const places = solved.map((cell, place) => (isWanted(cell) ? place : -1)).filter((place) => place >= 0);
    const chosen = placesToCheck(places.length, due, verify).map((i) => places[i]);
    for (const [done, place] of chosen.entries()) {
      const column = { ...feed.exact(planes, place, solved[place]), cell: solved[place] };
      const share = verify ? 1 / chosen.length : 0;
      await checkColumn(job, column, checkedRows, comparison, part.part(done * share, (done + 1) * share));
      solvedChecks++;
    }
  }

  async function checkInFull(column: PlacedColumn, hasRay: boolean): Promise<void> {
    const due = (solvedChecks > 0 ? 1 : FIRST_CHECKS) + Math.floor(fullRays / IN_FULL_PER_CHECK);
    fullRays += Number(hasRay);
    if (!device || !(verify || (hasRay && fullChecks < due))) return;
    await checkColumn(job, column, checkedRows, comparison, watch.part(0, 0));
    fullChecks++;
  }

  /** Stores a solved band's results, and keeps the columns that are still to be computed. */
  async function empty(slot: number, count: number, part: Watch): Promise<void> {
    const [planes, answers, before] = [bands.planes(slot), bands.results(slot), counts.sound];
    const { solved, isSilent, inFull: places } = sortColumns(job, answers, cells[slot].subarray(0, count), counts);
    const isAny = counts.sound > before;
    if (device && (isSilent || (isAny && !scatter(job, store, answers, solved)))) throw silentDevice(device);
    for (const place of places)
      inFull.push({ ...feed.exact(planes, place, cells[slot][place]), cell: cells[slot][place] });
    for (let place = 0; onLevels && place < count; place++) {
      const levels = solved[place] >= 0 && feed.exact(planes, place, solved[place]).levels;
      if (levels) onLevels(solved[place], levels);
    }
    if (isAny) await checkSolved(planes, solved, part);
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
    await solveInFull(device, job, store, inFull, counts, part, checkInFull);
    inFull = [];
    await part.at(1);
  }
  return counts;
}
