import { isValue } from '../../tables/header.js';
import type { Mark } from '../../tables/numbers.js';
import { textOf, type TableRow, type TableStream } from '../../tables/stream.js';
import { DATE_OR_CLOCK } from '../../tables/time.js';
import { describedNames, missingMarks } from '../../tables/title.js';
import { rangeOf } from '../../quantities/inputs.js';
import { cellReader, markOf, numberIn, partsOf, type CellReader } from './cells.js';
import { headingOf, type Column } from './columns.js';

export const medianOf = (values: readonly number[]): number => {
  const sorted = values.filter((value) => !Number.isNaN(value)).sort((a, b) => a - b);
  return sorted[sorted.length >> 1] ?? NaN;
};

/** Whether four values in five lie within a share of their median, as one station's pressures do. */
export function isSteady(values: readonly number[], share = 0.06): boolean {
  const [middle, present] = [medianOf(values), values.filter((value) => !Number.isNaN(value))];
  return present.filter((value) => Math.abs(value - middle) <= share * middle).length >= 0.8 * present.length;
}

/** The first rows of a table, which show how its numbers are written and settle what its headers leave open. */
export class Sample {
  readonly names: readonly string[];
  /** The names with the units that the title states. */
  readonly described: readonly string[];
  readonly title: readonly string[];
  private readonly marks: readonly number[];
  private readonly tableMark: Mark | 'mixed' | undefined;
  private readonly known = new Map<string, unknown>();

  constructor(
    private readonly table: Pick<TableStream, 'names' | 'title' | 'delimiter'>,
    readonly rows: readonly TableRow[],
  ) {
    this.names = table.names ?? [];
    this.title = table.title ?? [];
    this.described = describedNames(this.names, this.title);
    this.marks = missingMarks(this.title);
    const numeric = [...this.described.keys()].filter((index) => {
      const key = headingOf(this.described[index])?.key;
      return key && rangeOf(key);
    });
    // Between semicolons, 40.43N may be text that a spreadsheet with decimal commas has left as it was typed.
    const isBareOnly = table.delimiter === ';';
    this.tableMark =
      markOf(rows, numeric, isBareOnly) ?? markOf(rows.slice(0, 100), [...(rows[0]?.cells.keys() ?? [])], isBareOnly);
  }

  /** Advice is tried on the same columns many times. */
  private once<T>(key: string, make: () => T): T {
    return (this.known.has(key) ? this.known : this.known.set(key, make())).get(key) as T;
  }

  private markAt(index: number): Mark | 'mixed' | undefined {
    // With nothing to prove a mark, 1.200 is in doubt where decimal commas are usual, or beside a number such as 800.
    const isDoubtful = (): boolean => this.table.delimiter === ';' || this.says(index, /^\d{3}$/);
    return this.once(
      `mark ${index}`,
      () => markOf(this.rows, [index]) ?? this.tableMark ?? (isDoubtful() ? 'mixed' : undefined),
    );
  }

  readerOf({ key, unit, index }: Pick<Column, 'key' | 'unit' | 'index'>): CellReader {
    return cellReader(key, unit, this.markAt(index), this.marks);
  }

  /** A column's values, NaN where it has none. */
  valuesOf(column: Pick<Column, 'key' | 'unit' | 'index'>): readonly number[] {
    return this.once(`${column.index} ${column.key} ${column.unit}`, () => {
      const read = this.readerOf(column);
      return this.rows
        .map(({ cells }) => read(cells[column.index]))
        .map((one) => (typeof one === 'number' ? one : NaN));
    });
  }

  /** The numbers in a column that carry no unit, in rising order and without the marks of missing ones. */
  bareNumbers(index: number): readonly number[] {
    return this.once(`bare ${index}`, () => {
      const mark = this.markAt(index);
      const numbers = this.rows.flatMap(({ cells }) => {
        const parts = partsOf(cells[index]);
        const value = !parts || parts.suffix ? NaN : (numberIn(parts.digits, mark) ?? parseFloat(parts.digits));
        const isAbsent = Number.isNaN(value) || this.marks.includes(value) || /^-9{3,}(?:\.9+)?$/.test(`${value}`);
        return isAbsent ? [] : [typeof cells[index] === 'number' ? cells[index] : value];
      });
      return numbers.sort((a, b) => a - b);
    });
  }

  /** A column's first cell that holds a value. */
  firstValue(index: number): string {
    return textOf(this.rows.find(({ cells }) => isValue(textOf(cells[index])))?.cells[index]);
  }

  /** Whether the rows have dates or clocks, as a log's do. */
  get hasTimes(): boolean {
    const isTimed = this.names.some((name) => /time|date|datum|hour|year|^hh$/i.test(name));
    return isTimed || (this.rows[0]?.cells ?? []).some((cell) => DATE_OR_CLOCK.test(textOf(cell)));
  }

  /** Whether a column has a different word in each row, as the names of sites are. Levels and times have no names. */
  get hasNames(): boolean {
    return this.names.some((_, index) => {
      const texts = this.rows.map(({ cells }) => textOf(cells[index]));
      const isName = (text: string): boolean => /^\p{L}/u.test(text) && !DATE_OR_CLOCK.test(text);
      return texts.every(isName) && new Set(texts).size === texts.length;
    });
  }

  /** Whether any cell of a column matches. */
  says(index: number, pattern: RegExp): boolean {
    return this.rows.some(({ cells }) => pattern.test(textOf(cells[index])));
  }

  /** Whether over half of a column's filled cells match. */
  mostlySays(index: number, pattern: RegExp): boolean {
    const texts = this.rows.map(({ cells }) => textOf(cells[index])).filter(Boolean);
    return 2 * texts.filter((text) => pattern.test(text)).length > texts.length;
  }

  nameAt(index: number): string {
    return this.names[index]?.trim() || `column ${index + 1}`;
  }
}
