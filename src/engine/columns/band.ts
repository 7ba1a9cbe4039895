// The one record that goes from a reader to a device: some columns of air, as planes of the numbers that were stored.
import type { LiquidMeasure } from '../../air/liquid.js';
import type { HumidityMeasure } from '../../air/measures.js';

/** A stored number s stands for offset + scale s. It is missing if it is NaN, outside min to max, or one of `marks`. */
export interface Coding {
  readonly scale: number;
  readonly offset: number;
  readonly min: number;
  readonly max: number;
  readonly marks: readonly number[];
}

export const AS_STORED: Coding = { scale: 1, offset: 0, min: -Infinity, max: Infinity, marks: [] };

/** A device looks for this many of a coding's marks. A reader turns any others into NaN. */
export const DEVICE_MARKS = 2;

/** Fields with a plane for each level, lowest first. Kernels number the fields in this order, then the next. */
export const LEVEL_FIELDS = ['temperatureK', 'heightKm', 'humidity', 'pressureHPa', 'liquid'] as const;

/** Fields with one plane. `groundKm` is geometric, and counts where the surface's own height is not known.
 * So is `stationKm`, which is missing for a station on the ground. */
export const SURFACE_FIELDS = ['surfaceHPa', 'surfaceKm', 'groundKm', 'stationKm'] as const;

export const FIELD_NAMES = [...LEVEL_FIELDS, ...SURFACE_FIELDS] as const;
export type FieldName = (typeof FIELD_NAMES)[number];

/** The total pressure of each level, lowest first. */
export type Pressures =
  | { readonly kind: 'fixed'; readonly levelsHPa: Float64Array }
  /**
   * a + b Ps at the boundaries of the levels, of which there is one more than levels; a level has the mean of its two.
   * Without a height field they start at the ground, and heights are summed from the surface geopotential as IFS does.
   */
  | { readonly kind: 'hybrid'; readonly aHPa: Float64Array; readonly b: Float64Array }
  | { readonly kind: 'field' };

export interface PlacedField {
  /** Its first plane. */
  readonly plane: number;
  readonly coding: Coding;
}

/** What the planes of a job's bands hold. */
export interface BandFormat {
  readonly levels: number;
  readonly planes: number;
  readonly pressures: Pressures;
  /** Without `humidity` the air is dry. Without `heightKm`, heights are summed from the ground. */
  readonly fields: Partial<Record<FieldName, PlacedField>>;
  readonly measure: HumidityMeasure;
  /** What `liquid` holds: a density by default. */
  readonly liquidMeasure?: LiquidMeasure;
  /** Whether `heightKm` and `surfaceKm` are geometric, not geopotential. */
  readonly isGeometric: boolean;
}

/** Gives planes to the fields that have a coding, in the order of the lists above. */
export function bandFormat(
  air: Omit<BandFormat, 'planes' | 'fields'>,
  codings: Partial<Record<FieldName, Coding>>,
): BandFormat {
  const fields: BandFormat['fields'] = {};
  let planes = 0;
  for (const [i, name] of FIELD_NAMES.entries()) {
    const coding = codings[name];
    if (!coding) continue;
    fields[name] = { plane: planes, coding };
    planes += i < LEVEL_FIELDS.length ? air.levels : 1;
  }
  return { ...air, planes, fields };
}

/** Column c of plane p is `values[p * stride + c]`. */
export interface Planes {
  readonly values: Float32Array;
  readonly stride: number;
}

export function decoded({ scale, offset, min, max, marks }: Coding, stored: number): number {
  for (const mark of marks) if (Math.fround(mark) === stored) return NaN;
  return stored >= Math.fround(min) && stored <= Math.fround(max) ? offset + scale * stored : NaN;
}
