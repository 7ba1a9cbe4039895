import type { StoredField } from './fields.js';

const { abs, max, min } = Math;

/** Columns that follow one another in a band, and lie evenly along one row: of the source's grid, or of a variable. */
export interface Run {
  /** The first one's place in the band. */
  readonly at: number;
  readonly row: number;
  readonly column: number;
  /** From each column to the next. It may be 0 or negative. */
  step: number;
  count: number;
}

/** Cuts a list of nodes, each row * width + column, into runs. */
export function runsOf(nodes: Int32Array, width: number): Run[] {
  const runs: Run[] = [];
  for (let at = 0, count = 0; at < nodes.length; at += count) {
    const column = nodes[at] % width;
    const step = at + 1 < nodes.length ? nodes[at + 1] - nodes[at] : 1;
    const room = step === 0 ? Infinity : Math.floor((step > 0 ? width - 1 - column : column) / abs(step)) + 1;
    const most = min(room, nodes.length - at);
    for (count = 1; count < most && nodes[at + count] - nodes[at + count - 1] === step;) count++;
    runs.push({ at, row: (nodes[at] - column) / width, column, step: count > 1 ? step : 1, count });
  }
  return runs;
}

/** The same columns along a field's own axes, cut wherever they cross a multiple of `blockWidth`. */
export function storedRuns(runs: readonly Run[], { rows, columns }: StoredField, blockWidth: number): Run[] {
  const stored: Run[] = [];
  for (const { at, row, column, step, count } of runs) {
    for (let i = 0, length = 0; i < count; i += length) {
      const first = columns[column + i * step];
      const west = first - (first % blockWidth);
      const ownStep = i + 1 < count ? columns[column + (i + 1) * step] - first : 1;
      for (length = 1; i + length < count; length++) {
        const next = columns[column + (i + length) * step];
        if (next !== first + length * ownStep || next < west || next >= west + blockWidth) break;
      }
      stored.push({ at: at + i, row: rows[row], column: first, step: length > 1 ? ownStep : 1, count: length });
    }
  }
  return stored;
}

/** Runs, and the box that holds them. The ends are included. */
export interface Cluster {
  readonly runs: Run[];
  firstRow: number;
  lastRow: number;
  west: number;
  east: number;
}

/** Whether runs are just their box, in the order in which it is stored. */
export function isWholeBox({ runs, firstRow, lastRow, west, east }: Cluster): boolean {
  const width = east - west + 1;
  const follows = (run: Run, i: number): boolean =>
    run.row === firstRow + i && run.step === 1 && run.count === width && run.at === runs[0].at + i * width;
  return runs.length === lastRow - firstRow + 1 && runs.every(follows);
}

function clusterOf(run: Run): Cluster {
  const ends = [run.column, run.column + (run.count - 1) * run.step];
  return { runs: [run], firstRow: run.row, lastRow: run.row, west: min(...ends), east: max(...ends) };
}

/** Whole rows are read in place, so many of them are parted from the broken rows at their ends. */
function trimmed(cluster: Cluster): Cluster[] {
  const { runs, firstRow, lastRow } = cluster;
  const inner = { ...cluster, runs: runs.slice(1, -1), firstRow: firstRow + 1, lastRow: lastRow - 1 };
  if (runs.length < 16 || isWholeBox(cluster) || !isWholeBox(inner)) return [cluster];
  return [clusterOf(runs[0]), inner, clusterOf(runs[runs.length - 1])];
}

/** A box may hold this many times the columns that are wanted of it, and this many more. */
const [WASTE_FACTOR, WASTE_COLUMNS] = [4, 4096];

/** Groups runs, in their order, into boxes that are each worth one read. */
export function clustersOf(runs: readonly Run[]): Cluster[] {
  const clusters: Cluster[] = [];
  let wanted = 0;
  for (const run of runs) {
    const own = clusterOf(run);
    const last = clusters.at(-1);
    const joined = last && {
      firstRow: min(last.firstRow, own.firstRow),
      lastRow: max(last.lastRow, own.lastRow),
      west: min(last.west, own.west),
      east: max(last.east, own.east),
    };
    const area = joined ? (joined.lastRow - joined.firstRow + 1) * (joined.east - joined.west + 1) : Infinity;
    if (last && area <= WASTE_FACTOR * (wanted += run.count) + WASTE_COLUMNS) {
      Object.assign(last, joined).runs.push(run);
    } else {
      clusters.push(own);
      wanted = run.count;
    }
  }
  return clusters.flatMap(trimmed);
}
