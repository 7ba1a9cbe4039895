// What a reader says of one time step: where each field is stored, and what its numbers mean. It reads no values.
import type { Variable } from '../formats/netcdf/types.js';

/** A stored number s stands for offset + scale s. It is missing if it is NaN, outside min to max, or one of `marks`. */
export interface Coding {
  readonly scale: number;
  readonly offset: number;
  readonly min: number;
  readonly max: number;
  readonly marks: readonly number[];
}

export const AS_STORED: Coding = { scale: 1, offset: 0, min: -Infinity, max: Infinity, marks: [] };

/** One field at one time. What was read of `variable` is kept by its identity, so give the same object at every step. */
export interface StoredField {
  readonly variable: Pick<Variable, 'shape' | 'chunkShape' | 'bytesPerValue' | 'read'>;
  /** Which of the variable's dimensions these are. `level` is -1 for a field that has none. */
  readonly axes: { readonly row: number; readonly column: number; readonly level: number };
  /** The index along every dimension, such as the time's. Those along `axes` are ignored. */
  readonly at: readonly number[];
  /** Its index for each of the step's levels, lowest first, or -1 where it has none. One index for a surface field. */
  readonly levels: Int32Array;
  /** Its index for each of the source's rows, and for each of its columns. */
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  readonly coding: Coding;
}

/** Ratios are in kg/kg, a dew point in K, a density in g/m3, and relative humidity is a fraction. */
export type HumidityMeasure =
  | 'specificHumidity'
  | 'mixingRatio'
  | 'dewPoint'
  | 'vapourDensity'
  | 'relativeOverWater'
  | 'relativeOverIce'
  | 'relativeOverMixed';

/** The total pressure of each level, lowest first. */
export type LevelPressures =
  | { readonly kind: 'fixed'; readonly levelsHPa: Float64Array }
  /**
   * a + b Ps at the boundaries of the levels, of which there is one more than levels; a level has the mean of its two.
   * Without a height field they start at the ground, and heights are summed from the surface geopotential as IFS does.
   */
  | { readonly kind: 'hybrid'; readonly aHPa: Float64Array; readonly b: Float64Array }
  | { readonly kind: 'field'; readonly hPa: StoredField };

export interface StepFields {
  readonly pressure: LevelPressures;
  readonly temperatureK: StoredField;
  /** Without it, heights come from the hypsometric equation, which needs a surface pressure. */
  readonly height?: { readonly km: StoredField; readonly isGeometric: boolean };
  /** Without it, the air is dry. */
  readonly humidity?: { readonly values: StoredField; readonly measure: HumidityMeasure };
  /** A number if it is the same everywhere. */
  readonly surfaceHPa?: StoredField | number;
  /** Geopotential, unless `height` is geometric. */
  readonly surfaceHeightKm?: StoredField;
}

/** The nodes of a grid whose rows are not parallels. Node (row, column) is number row * width + column. */
export interface ProjectedNodes {
  readonly width: number;
  /** The nearest node, or -1 outside the grid. A map calls it for every cell, from west to east. */
  nodeAt(latitudeDeg: number, longitudeDeg: number): number;
  placeOf(node: number): { readonly latitudeDeg: number; readonly longitudeDeg: number };
}
