import type { InstrumentSweep } from '../engine/instrument/sweep.js';
import type { RayGeometry } from '../path/ray.js';
import { columnOf, COLUMNS, RESULTS, type ColumnKey } from '../quantities/results.js';
import type { Cell, Report, Row } from './report.js';

/** A column, by the ray and the frequency of each row. */
export type SweepColumn = readonly [name: string, cell: (ray: number, frequency: number) => Cell];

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

const ALONG_RAYS = (Object.keys(RESULTS) as ColumnKey[]).filter((key) => COLUMNS[key].needs);

/** The columns of the `slant` command: each result that the sweep holds, and then those of `shape`. */
export function sweepColumns(sweep: InstrumentSweep, shape: readonly ShapeKey[] = []): SweepColumn[] {
  const [, width] = sweep.shape;
  const held = sweep as unknown as Partial<Record<ColumnKey, ArrayLike<Cell>>>;
  const columns: SweepColumn[] = [[columnOf('frequencyGHz'), (_, frequency) => sweep.frequenciesGHz[frequency]]];
  for (const key of ['elevationDeg' as const, ...ALONG_RAYS, ...shape]) {
    const [values, { column, needs }] = [held[key], COLUMNS[key]];
    if (!values) continue;
    columns.push([
      column,
      needs === 'spectrum' ? (ray, frequency) => values[ray * width + frequency] : (ray) => values[ray],
    ]);
  }
  return columns;
}

/** A sweep as a report. Rows run through frequency fastest. */
export function sweepTable(
  sweep: InstrumentSweep,
  columns: readonly SweepColumn[] = sweepColumns(sweep),
): Report & { rows: Iterable<Row> } {
  const [rays, width] = sweep.shape;
  function* rows(): Generator<Row> {
    for (let ray = 0; ray < rays; ray++) {
      for (let frequency = 0; frequency < width; frequency++) yield columns.map(([, cell]) => cell(ray, frequency));
    }
  }
  return { columns: columns.map(([name]) => name), rows: { [Symbol.iterator]: rows }, origin: sweep };
}
