import type { Leg } from '../../path/leg.js';
import { STATUSES } from '../../path/status.js';
import type { Device } from '../device.js';
import type { Watch } from '../watch.js';
import { airTables, isInTable } from './air-table.js';
import { isSound } from './batch.js';
import { CellQueue, FREQUENCIES_PER_TILE } from './cell-queue.js';
import { blankColumns, storeIfOutOfSight, traceColumn, type ColumnsJob, type ColumnValues } from './job.js';
import { openNodeKernels } from './node-kernels.js';
import { ColumnNodes } from './quadrature.js';

/** Under this tolerance, no short cut for columns is safe. */
export const MIN_SHORT_CUT_TOLERANCE = 2e-4;

/** The share of the tolerance that a table's error may take. */
const TABLE_SHARE = 0.4;

/** Tables pay for themselves from about this many columns on, and take too much memory past this many frequencies. */
const MIN_TABLE_COLUMNS = 256;
const MAX_TABLES = 256;

const OK = STATUSES.indexOf('ok');

async function tablesWithin(
  device: Device,
  job: ColumnsJob,
  tolerance: number,
  watch: Watch,
): Promise<Float32Array[] | undefined> {
  const { spectroscopy, frequenciesGHz } = job;
  if (job.elevationsDeg.length < MIN_TABLE_COLUMNS || frequenciesGHz.length > MAX_TABLES) return undefined;
  const tables = [];
  for (let first = 0; first < frequenciesGHz.length; first += FREQUENCIES_PER_TILE) {
    tables.push(
      ...(await airTables(device, spectroscopy, frequenciesGHz.subarray(first, first + FREQUENCIES_PER_TILE), watch)),
    );
  }
  return tables.every(({ error }) => error <= TABLE_SHARE * tolerance) ? tables.map(({ values }) => values) : undefined;
}

/** Turns each column into cells by the cheapest method that can be trusted for it, and queues them. */
class ColumnPlanner {
  readonly queues: CellQueue[];
  usedNodes = false;
  usedTables = false;
  private readonly byLines: CellQueue;
  private readonly byTable?: CellQueue;

  constructor(
    device: Device,
    private readonly job: ColumnsJob,
    private readonly values: ColumnValues,
    private readonly nodes?: ColumnNodes,
    tables?: Float32Array[],
  ) {
    this.byLines = new CellQueue(device, job);
    this.byTable = tables && new CellQueue(device, job, tables);
    this.queues = this.byTable ? [this.byLines, this.byTable] : [this.byLines];
  }

  /** Plans columns from `first` on until a queue is full or `end` is reached, and returns the next. */
  plan(first: number, end: number): number {
    let column = first;
    for (; column < end && !this.byLines.isFull && !this.byTable?.isFull; column++) {
      if (!isSound(this.job.batch, column) || this.addByNodes(column)) continue;
      const leg = traceColumn(this.job, column, this.values, column);
      if (leg) this.addLayers(column, leg);
    }
    return column;
  }

  private addLayers(column: number, { layers, lengthsKm }: Leg): void {
    const { count, dryPressureHPa: p, vapourPressureHPa: e, temperatureK: T } = layers;
    let fits = this.byTable !== undefined;
    for (let k = 0; fits && k < count; k++) fits = isInTable(p[k] + e[k], e[k], T[k]);
    this.queueFor(fits).add(column, [p, e, T, lengthsKm]);
  }

  private addByNodes(column: number): boolean {
    const { job, values, nodes } = this;
    const targetDeg = job.elevationsDeg[column];
    const isHidden = storeIfOutOfSight(job, column, values, column);
    if (!nodes?.lay(job.batch, column, isHidden ? 90 : targetDeg, job.isFreeSpace)) return false;
    values.columnarVapourKgM2[column] = nodes.columnarVapourKgM2;
    if (isHidden) return (this.usedNodes = true);

    const found = job.isFreeSpace ? nodes.aim(targetDeg, job.toKm) : nodes.trace(targetDeg);
    if (Number.isNaN(found)) return false;
    values.statusCodes[column] = OK;
    values.elevationDeg[column] = job.isFreeSpace ? found : targetDeg;
    values.excessPathM[column] = nodes.excessPathM;
    this.queueFor(this.byTable !== undefined && nodes.isInTable).add(column, nodes.cells);
    return (this.usedNodes = true);
  }

  private queueFor(fitsTable: boolean): CellQueue {
    this.usedTables ||= fitsTable;
    return (fitsTable && this.byTable) || this.byLines;
  }
}

/** Columns are planned this many at a time, between looks at the clock. */
const COLUMNS_PER_TURN = 256;

export async function deviceColumns(
  device: Device,
  job: ColumnsJob,
  tolerance: number,
  watch: Watch,
  shortCuts: Set<string>,
): Promise<ColumnValues> {
  const count = job.elevationsDeg.length;
  const values = blankColumns(job, count);
  const mayCut = tolerance >= MIN_SHORT_CUT_TOLERANCE;
  const tables = mayCut ? await tablesWithin(device, job, tolerance, watch.part(0, 0)) : undefined;
  const kernels = mayCut ? await openNodeKernels() : undefined;
  // An opaque layer emits from its surface, which fewer nodes than layers would not resolve.
  const nodes = kernels && new ColumnNodes(kernels, job.brightness ? 0 : tolerance);
  const planner = new ColumnPlanner(device, job, values, nodes, tables);

  // The device works on one tile while the next is planned. Nothing is awaited in between, since `simd` would take
  // that as its cue to use this thread too.
  for (let column = 0, full: CellQueue | undefined; column < count || full;) {
    const sending = full?.send(values);
    const until = performance.now() + 40;
    do {
      column = planner.plan(column, Math.min(count, column + COLUMNS_PER_TURN));
      full = planner.queues.find((queue) => queue.isFull);
    } while (!full && column < count && performance.now() < until);
    await sending;
    await watch.at(column / count);
  }
  for (const queue of planner.queues) await queue.send(values);

  if (planner.usedNodes) shortCuts.add('quadrature');
  if (planner.usedTables) shortCuts.add('air-table');
  return values;
}
