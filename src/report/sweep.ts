import type { InstrumentSweep } from '../engine/instrument/sweep.js';
import type { RayGeometry } from '../path/ray.js';
import { columnOf, COLUMNS, RESULTS, type ColumnKey } from '../quantities/results.js';
import type { Cell, Report, Row } from './report.js';

/** A column, by the ray and the frequency of each row, and its level if it has Jacobians. */
export type SweepColumn = readonly [name: string, cell: (ray: number, frequency: number, level?: number) => Cell];

/** The kind of path, which decides the columns of its rays' shape. */
export interface PathKind {
  /** Asks for them all. */
  readonly geometry?: boolean;
  /** Its apparent elevation is worked out, not given. */
  readonly isAimed: boolean;
  readonly hasFarEnd: boolean;
  readonly maySink?: boolean;
}

type ShapeKey = keyof RayGeometry & ColumnKey;

export function geometryColumnsOf({ geometry, isAimed, hasFarEnd, maySink }: PathKind): ShapeKey[] {
  const candidates: [ShapeKey, boolean | undefined][] = [
    ['freeSpaceElevationDeg', isAimed],
    ['reciprocalElevationDeg', hasFarEnd],
    ['grazingHeightKm', maySink],
    ['trappedAtKm', false],
  ];
  return candidates.filter(([, relevant]) => geometry || relevant).map(([key]) => key);
}

const OF_LINKS: readonly ColumnKey[] = ['distanceKm', 'rangeKm', 'freeSpaceDb'];
const OF_GATES: readonly ColumnKey[] = ['rangeKm', 'toHeightKm'];
const OF_LEVELS: readonly ColumnKey[] = ['levelKm', 'dtbDt', 'dtbDlnrhoK'];
const ALONG_RAYS = (Object.keys(RESULTS) as ColumnKey[]).filter(
  (key) => COLUMNS[key].needs && !OF_LINKS.includes(key) && !OF_LEVELS.includes(key),
);

/** The columns of the `slant` command: each result that the sweep holds, with those of `shape`. */
export function sweepColumns(sweep: InstrumentSweep, shape: readonly ShapeKey[] = []): SweepColumn[] {
  const [, width] = sweep.shape;
  const depth = sweep.levelKm?.length ?? 1;
  const held = sweep as unknown as Partial<Record<ColumnKey, ArrayLike<Cell>>>;
  function cellOf(key: ColumnKey, values: ArrayLike<Cell>): SweepColumn[1] {
    const { needs } = COLUMNS[key];
    if (key === 'levelKm') return (_, __, level = 0) => values[level];
    if (needs === 'level') return (ray, frequency, level = 0) => values[(ray * width + frequency) * depth + level];
    return needs === 'spectrum' ? (ray, frequency) => values[ray * width + frequency] : (ray) => values[ray];
  }
  const columns: SweepColumn[] = [[columnOf('frequencyGHz'), (_, frequency) => sweep.frequenciesGHz[frequency]]];
  const ofEnds = sweep.freeSpaceDb ? OF_LINKS : OF_GATES;
  for (const key of ['elevationDeg' as const, ...ALONG_RAYS, ...shape, ...ofEnds, ...OF_LEVELS]) {
    const values = held[key];
    if (values) columns.push([columnOf(key), cellOf(key, values)]);
  }
  return columns;
}

/** A sweep as a report. Rows run through the levels of Jacobians fastest, and then through frequency. */
export function sweepTable(
  sweep: InstrumentSweep,
  columns: readonly SweepColumn[] = sweepColumns(sweep),
): Report & { rows: Iterable<Row> } {
  const [rays, width] = sweep.shape;
  const depth = sweep.levelKm?.length ?? 1;
  function* rows(): Generator<Row> {
    for (let ray = 0; ray < rays; ray++) {
      for (let frequency = 0; frequency < width; frequency++) {
        for (let level = 0; level < depth; level++) yield columns.map(([, cell]) => cell(ray, frequency, level));
      }
    }
  }
  return { columns: columns.map(([name]) => name), rows: { [Symbol.iterator]: rows }, origin: sweep };
}
