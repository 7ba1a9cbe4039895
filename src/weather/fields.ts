// What a reader says of one time step: where each field is stored, and what its numbers mean. It reads no values.
import type { LiquidMeasure } from '../air/liquid.js';
import type { HumidityMeasure } from '../air/measures.js';
import type { Coding, FieldName, Pressures } from '../engine/columns/band.js';
import type { Variable } from '../formats/netcdf/types.js';

export type { HumidityMeasure };
export { AS_STORED, type Coding } from '../engine/columns/band.js';

/** The models whose relative humidity is over ice where it is cold. */
export type MixedPhaseModel = 'ECMWF' | 'GFS' | 'GDAS';

/** One of a step's levels that a field lacks. It lies `share` of the way between two others, or beyond them. */
export interface Bridge {
  readonly level: number;
  readonly from: number;
  readonly to: number;
  readonly share: number;
}

/** One field at one time. What was read of `variable` is kept by its identity, so give the same object at every step. */
export interface StoredField {
  readonly variable: Pick<Variable, 'shape' | 'chunkShape' | 'bytesPerValue' | 'read'>;
  /** Which of the variable's dimensions these are. `level` is -1 for a field that has none. */
  readonly axes: { readonly row: number; readonly column: number; readonly level: number };
  /** The index along every dimension, such as the time's. Those along `axes` are ignored. */
  readonly at: readonly number[];
  /** Its index for each of the step's levels, lowest first, or -1 where it has none. One index for a surface field. */
  readonly levels: Int32Array;
  readonly bridges?: readonly Bridge[];
  /** Its index for each of the source's rows, and for each of its columns. */
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  readonly coding: Coding;
}

export type LevelPressures =
  Exclude<Pressures, { kind: 'field' }> | { readonly kind: 'field'; readonly hPa: StoredField };

export interface StepFields {
  readonly pressure: LevelPressures;
  readonly temperatureK: StoredField;
  /** Without it, heights come from the hypsometric equation, which needs a surface pressure. */
  readonly height?: { readonly km: StoredField; readonly isGeometric: boolean };
  /** Without it, the air is dry. */
  readonly humidity?: {
    readonly values: StoredField;
    readonly measure: HumidityMeasure;
    readonly model?: MixedPhaseModel;
  };
  /** Only where a cloud was asked for. */
  readonly liquid?: { readonly values: StoredField; readonly measure: LiquidMeasure };
  /** A number if it is the same everywhere. */
  readonly surfaceHPa?: StoredField | number;
  /** Geopotential, unless `height` is geometric. */
  readonly surfaceHeightKm?: StoredField;
}

/** Those of a step's fields that are read from a file, by their names in a band. The temperature is the first. */
export function storedFieldsOf(fields: StepFields): [FieldName, StoredField][] {
  const { pressure, temperatureK, height, humidity, liquid, surfaceHPa, surfaceHeightKm } = fields;
  return Object.entries({
    temperatureK,
    heightKm: height?.km,
    humidity: humidity?.values,
    pressureHPa: pressure.kind === 'field' ? pressure.hPa : undefined,
    liquid: liquid?.values,
    surfaceHPa: typeof surfaceHPa === 'number' ? undefined : surfaceHPa,
    surfaceKm: surfaceHeightKm,
  }).filter((entry): entry is [FieldName, StoredField] => entry[1] !== undefined);
}

/** The nodes of a grid whose rows are not parallels. Node (row, column) is number row * width + column. */
export interface ProjectedNodes {
  readonly width: number;
  /** The nearest node, or -1 outside the grid. A map calls it for every cell, from west to east. */
  nodeAt(latitudeDeg: number, longitudeDeg: number): number;
  placeOf(node: number): { readonly latitudeDeg: number; readonly longitudeDeg: number };
}
