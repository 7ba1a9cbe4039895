// A run's results as whole arrays, which NetCDF files and pictures need.
import { InputError } from '../../quantities/errors.js';
import { flagOf } from '../../quantities/inputs.js';
import { refuseOptions } from '../../quantities/options.js';
import { columnOf, rowOfColumn, type ColumnKey } from '../../quantities/results.js';
import { cubeOf, type Cube, type RowAxis } from '../../report/cube.js';
import type { Report } from '../../report/report.js';
import type { Given } from '../flags/table.js';
import { axesOf } from './axes.js';
import { type OutputFlags } from './output.js';
import { placeWords, titleOf, type Inputs } from './words.js';

export type ArrayFlags = Inputs &
  OutputFlags &
  Given<
    | 'latitudeDeg'
    | 'longitudeDeg'
    | 'opacity'
    | 'brightness'
    | 'radiometer'
    | 'meanRadiating'
    | 'jacobians'
    | 'phase'
    | 'geometry'
  >;

/** The results of a run, and what they are of. */
export interface Run {
  readonly flags: ArrayFlags;
  readonly report: Report;
  /** Slowest first. */
  readonly axes: readonly RowAxis[];
  /** The files that the air and the cases came from. */
  readonly source?: string;
  /** The report's first columns, if they are those of a table of cases. The table's axis is `case` or `channel`. */
  readonly tableColumns?: readonly string[];
}

const columnsOf = (...keys: ColumnKey[]): string[] => keys.map(columnOf);
const OF_RECEIVER = [...columnsOf('frequencyGHz', 'bandwidthGHz', 'sidebandGHz'), 'channel'];
const OF_AIM = columnsOf('elevationDeg', 'freeSpaceElevationDeg', 'distanceKm', 'rangeKm');
const OF_STATION = columnsOf('heightKm', 'columnarVapourKgM2');

/** The axes that a column depends on. That follows from what it is, so a file's shape never depends on its values. */
function axesOfColumn({ axes, tableColumns = [] }: Run, column: string): string[] {
  const all = axes.map(({ name }) => name);
  if (rowOfColumn(column)?.needs === 'level') return all;
  const names = all.filter((name) => name !== columnOf('levelKm'));
  if (tableColumns.includes(column)) return names.filter((name) => name === 'case' || name === 'channel');
  if (names.includes(column)) return [column];
  if (rowOfColumn(column)?.needs === 'spectrum' || column.endsWith('_per_km')) return names;
  // One row of a table may be bad where the others are not.
  const ofRay = names.filter((name) => !OF_RECEIVER.includes(name) || (name === 'channel' && column === 'status'));
  const ofEnds = ofRay.filter((name) => !OF_AIM.includes(name));
  if (OF_STATION.includes(column)) return ofEnds.filter((name) => name !== columnOf('toHeightKm'));
  return column === columnOf('columnarLiquidKgM2') ? ofEnds : ofRay;
}

/** Gathers the columns that are `wanted`. */
export const gathered = (run: Run, wanted: (column: string) => boolean = () => true): Promise<Cube> =>
  cubeOf(run.report, run.axes, (column) => (wanted(column) ? axesOfColumn(run, column) : undefined));

/** Refuses the results that no picture shows, and those that cannot share one. */
export function checkDrawn(flags: ArrayFlags): void {
  refuseOptions(flags, ['phase', 'geometry'], 'to a picture');
  if (flags.jacobians) {
    if (/^all$/i.test(String(flags.time)))
      throw new InputError('a picture of --jacobians shows one time; pick one, or write CSV or NetCDF');
    const list = axesOf(flags).find(({ key }) => key === 'heightKm' || key === 'toHeightKm');
    if (list) throw new InputError(`a picture of --jacobians shows one path: give ${flagOf(list.key)} one value`);
    checkJacobianCurves(axesOf(flags).reduce((count, { values }) => count * values.length, 1));
  }
  const subjects = ['jacobians', 'meanRadiating', 'opacity'] as const;
  subjects.forEach((key, i) => {
    const others = [...subjects.slice(i + 1), 'brightness', 'radiometer'] as const;
    if (flags[key]) refuseOptions(flags, others, `to a picture of ${flagOf(key)}; draw each apart`);
  });
}

/** For NetCDF or a picture, where profiles or stations may differ in their own levels. */
export function needLevels({ jacobians }: ArrayFlags): void {
  if (jacobians !== true) return;
  throw new InputError('this file needs the same levels in every path; give --jacobians its heights, as in 0:10:0.5');
}

/** As many as colours and dashes can tell apart. */
export const MAX_CURVES = 24;

export function checkJacobianCurves(count: number): void {
  if (count > MAX_CURVES)
    throw new InputError(`a picture of --jacobians has room for ${MAX_CURVES} curves, not ${count}`);
}

/** Refuses, before the work, lists that a picture over time has no room for. `rows` is the length of a table that is an axis too. */
export function checkSeries(flags: ArrayFlags, rows = 1): void {
  checkDrawn(flags);
  const sizes = axesOf(flags).map(({ values }) => values.length);
  const count = sizes.reduce((product, size) => product * size, rows);
  if (count <= MAX_CURVES || (rows === 1 && sizes.includes(count))) return;
  throw new InputError(
    `a picture over time has room for ${MAX_CURVES} curves, not ${count}; or for one long list, as a heat map`,
  );
}

/** The title of a run over time, or of a file. */
export function runTitle(subject: string, { flags }: Run): string {
  const { latitudeDeg, longitudeDeg } = flags;
  const place =
    latitudeDeg !== undefined && longitudeDeg !== undefined && `at ${placeWords(latitudeDeg, longitudeDeg)}`;
  return flags.title ?? titleOf(subject, flags, [place]);
}
