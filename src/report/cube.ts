// Rows that run through some axes, gathered into an array for each column. NetCDF files and pictures are made from these.
import { InputError, shown } from '../quantities/errors.js';
import { originOf, type Origin, type Report, type Row } from './report.js';

export interface RowAxis {
  /** That of the column that holds its values, if there is one. */
  readonly name: string;
  /** The slowest axis may have none. It is then as long as the rows make it. */
  readonly size?: number;
  readonly values?: Float64Array;
}

export interface CubeVariable {
  /** Names of the cube's axes, in their order. */
  readonly axes: readonly string[];
  /** The last axis runs fastest. NaN is no value. */
  readonly values: Float64Array;
  /** If the column holds text, its values are indices into this. */
  readonly words?: readonly string[];
}

export interface Cube {
  readonly axes: readonly (RowAxis & { readonly size: number })[];
  /** By the names of their columns. An axis that has its own values is not among them. */
  readonly variables: ReadonlyMap<string, CubeVariable>;
  readonly origin: Origin;
}

/** The most rows, since all of them are held in memory. */
export const MAX_CUBE_ROWS = 2e7;

/** One column on its way into an array. Of the cells that share a place, it keeps the first that has a value. */
class Gatherer {
  private values = new Float64Array(0);
  private readonly words = new Map<string, number>();
  /** How far each of the cube's axes moves along the array. It is 0 for one that the column does not depend on. */
  private readonly strides: number[];

  constructor(
    private readonly index: number,
    private readonly own: readonly string[],
    axes: readonly RowAxis[],
  ) {
    const sizes = axes.map(({ name, size = 1 }) => (own.includes(name) ? size : 1));
    this.strides = axes.map(({ name }, a) => (own.includes(name) ? sizes.slice(a + 1).reduce((p, q) => p * q, 1) : 0));
  }

  private reserve(length: number): void {
    const longer = new Float64Array(length).fill(NaN, this.values.length);
    longer.set(this.values);
    this.values = longer;
  }

  add(row: Row, place: readonly number[]): void {
    const cell = row[this.index];
    let at = 0;
    for (let a = 0; a < place.length; a++) at += place[a] * this.strides[a];
    if (at >= this.values.length) this.reserve(Math.ceil(1.5 * at) + 64);
    if (!Number.isNaN(this.values[at])) return;
    if (typeof cell === 'number') this.values[at] = cell;
    else if (typeof cell === 'string')
      this.values[at] = this.words.get(cell) ?? this.words.set(cell, this.words.size).size - 1;
  }

  finish(axes: Cube['axes']): CubeVariable {
    const length = axes.reduce((product, { name, size }) => product * (this.own.includes(name) ? size : 1), 1);
    const words = this.words.size > 0 ? [...this.words.keys()] : undefined;
    return { axes: this.own, values: this.values.subarray(0, length), words };
  }
}

/** Reads a report whose rows run through `axes`, the last fastest. `axesOf` names those of a column, or leaves it out. */
export async function cubeOf(
  report: Report,
  axes: readonly RowAxis[],
  axesOf: (column: string, index: number) => readonly string[] | undefined,
): Promise<Cube> {
  const gatherers = report.columns.flatMap((column, index) => {
    const own = axes.some(({ name, values }) => name === column && values) ? undefined : axesOf(column, index);
    return own ? [[column, new Gatherer(index, own, axes)] as const] : [];
  });
  const place = axes.map(() => 0);
  let count = 0;
  for await (const rows of report.blocks ?? [report.rows as Iterable<Row>]) {
    for (const row of rows) {
      if (++count > MAX_CUBE_ROWS) {
        throw new InputError(
          `there are more results than the limit of ${shown(MAX_CUBE_ROWS)} for this kind of file; split the work, or write CSV`,
          'out',
        );
      }
      for (const [, gatherer] of gatherers) gatherer.add(row, place);
      for (let a = axes.length - 1; a >= 0 && ++place[a] === axes[a].size && a > 0; a--) place[a] = 0;
    }
  }
  const whole = axes.map((axis) => ({ ...axis, size: axis.size ?? place[0] }));
  if (whole.reduce((product, { size }) => product * size, 1) !== count)
    throw new Error('the rows do not fill their axes');
  const variables = new Map(gatherers.map(([column, gatherer]) => [column, gatherer.finish(whole)]));
  return { axes: whole, variables, origin: originOf(report) };
}

/** The text of each value of a column of text. It is empty where there is none. */
export const textsOf = ({ values, words = [] }: CubeVariable): string[] => Array.from(values, (at) => words[at] ?? '');
