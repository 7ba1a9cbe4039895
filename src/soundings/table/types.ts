import type { Table } from '../../tables/table.js';
import type { Unit } from '../../tables/units.js';
import { InputError } from '../../quantities/errors.js';
import type { Meaning } from './names.js';

/** A table, with what its file declares about it. */
export interface LevelTable extends Table {
  /** What each column holds, where the file or its maker says more than the headers do. */
  readonly meanings?: readonly (Meaning | undefined)[];
  /** Numbers that mean a missing value: in any column, or in those that hold one thing. */
  readonly marks?: readonly { readonly value: number; readonly holds?: Meaning['holds'] }[];
  readonly latitudeDeg?: number;
  readonly longitudeDeg?: number;
  /** The ground's height, for heights that count from it. */
  readonly groundKm?: number;
  /** The file's own figure for its precipitable water. */
  readonly statedVapourKgM2?: number;
}

export interface Column extends Meaning {
  readonly index: number;
  /** The header, or a stand-in for it. */
  readonly name: string;
  /** Whether the user said what it holds. */
  readonly told?: boolean;
}

/** A column's numbers as the file has them, and its unit if that is stated. */
export interface Series {
  readonly column: Column;
  readonly values: readonly number[];
  readonly unit?: Unit;
}

/** A column's numbers in km, hPa, K, g/m3 or as fractions. */
export interface Reading {
  readonly series: Series;
  readonly unit: Unit;
  readonly values: readonly number[];
}

/** A way out of a doubt: what one column holds, or several. */
export type Guess = readonly Column[];

/** A reading that is in doubt, with guesses that have yet to be tried. Those that work become a `ColumnError`'s choices. */
export class Doubt extends InputError {
  constructor(
    readonly problem: string,
    readonly guesses: readonly Guess[],
    /** What to do if no guess is right. */
    readonly otherwise = '',
  ) {
    super(otherwise ? `${problem}; ${otherwise}` : problem, 'input');
  }
}
