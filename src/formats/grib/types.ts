import type { Filling } from '../threads/blocks.js';
import type { Packing } from './packings/packing.js';

interface Rectangle {
  readonly rows: number;
  readonly columns: number;
  /** Equal for equal grids, in any file. */
  readonly key: string;
}

/** Rows are parallels. Both axes run as the decoded values do; longitudes never wrap, so they may pass 360. */
export interface GeographicGrid extends Rectangle {
  readonly kind: 'regular' | 'gaussian';
  latitudesDeg(): Float64Array;
  longitudesDeg(): Float64Array;
}

/** Its axes are the latitudes and longitudes of a sphere whose south pole has been moved. */
export interface RotatedGrid extends Omit<GeographicGrid, 'kind'> {
  readonly kind: 'rotated';
  readonly southPoleDeg: { readonly latitude: number; readonly longitude: number };
}

/** Lambert's conformal cone, or the polar stereographic plane that is its limit. */
export interface ConformalGrid extends Rectangle {
  readonly kind: 'lambert' | 'stereographic';
  /** Of the first decoded value. */
  readonly firstLatitudeDeg: number;
  readonly firstLongitudeDeg: number;
  /** The meridian that is parallel to the y axis. */
  readonly centralLongitudeDeg: number;
  /** A plane has the same one twice, in the hemisphere of its pole. */
  readonly standardParallelsDeg: readonly [number, number];
  /** Where the steps are true lengths on the Earth. It is nearly always a standard parallel. */
  readonly stepLatitudeDeg: number;
  /** Along x from one column to the next, and along y from one row to the next. Either may be negative. */
  readonly columnStepM: number;
  readonly rowStepM: number;
  readonly earth: { readonly equatorialRadiusM: number; readonly polarRadiusM: number };
}

export interface UnreadGrid {
  readonly kind: 'unread';
  /** Such as "a reduced Gaussian grid". */
  readonly name: string;
  readonly key: string;
  /** A command that turns IN into a readable OUT, if one is known. */
  readonly remedy?: string;
}

export type GribGrid = GeographicGrid | RotatedGrid | ConformalGrid | UnreadGrid;

export type GribParameter =
  | { readonly edition: 1; readonly table: number; readonly number: number }
  | { readonly edition: 2; readonly discipline: number; readonly category: number; readonly number: number };

export interface GribLevel {
  /** Anything between two surfaces is a `layer`. */
  readonly kind: 'pressure' | 'hybrid' | 'ground' | 'aboveGround' | 'meanSea' | 'layer' | 'other';
  /** The edition's own code: table 3 of GRIB 1, or table 4.5 of GRIB 2. */
  readonly code: number;
  /** In both editions a pressure is in Pa, a height in m, and hybrid levels count from 1. NaN if there is none. */
  readonly value: number;
  /** A layer's other bound. */
  readonly secondValue?: number;
}

/** What the headers say of a field. */
export interface GribHeader {
  readonly centre: number;
  readonly subCentre: number;
  /** The centre's number for its model. */
  readonly process: number;
  readonly parameter: GribParameter;
  readonly level: GribLevel;
  /** Since 1970. A statistic is valid at the end of its period. NaN if the unit of time is unknown. */
  readonly referenceMs: number;
  readonly validMs: number;
  /** The start of a statistic's period, if the headers give one. */
  readonly periodStartMs?: number;
  /** How values were combined over time, such as "average" or "accumulation". Undefined for an instant. */
  readonly statistic?: string;
  /** What it is if not the quantity itself, such as "ensemble mean", "ensemble spread" or "probability". */
  readonly derived?: string;
  readonly member?: number;
  /** ECMWF's `expver`: "0001" is ERA5, and "0005" its early release. */
  readonly experiment?: string;
  /** One object for all the fields of a file that share it. */
  readonly grid: GribGrid;
  /** For hybrid levels, every a (Pa) and then every b, at the levels' boundaries from the top down. Shared likewise. */
  readonly verticalCoordinates?: Float64Array;
}

export interface GribField extends GribHeader {
  readonly fileName: string;
  /** Its place in the file, from 1, as grib_ls counts. */
  readonly position: number;
  /** Such as "simple" or "CCSDS". */
  readonly packing: string;
  /** Why it cannot be decoded, as a whole message with advice. Undefined if it can. */
  readonly refusal?: string;
  /** Whether some of its rows can be read without the rest. */
  readonly isReadByRows: boolean;
  /** Row by row, with NaN where a value is missing. */
  decode(): Promise<Float32Array>;
  /** Decodes it as one plane of a variable whose dimensions are field, row and column. */
  fill(filling: Filling, plane: number): Promise<void>;
}

export interface Extent {
  readonly offset: number;
  readonly length: number;
}

/** The orders of storage that decoding undoes. */
export interface Scanning {
  readonly byColumns: boolean;
  readonly alternating: boolean;
}

export interface ScannedGrid {
  readonly grid: GribGrid;
  readonly scanning?: Scanning;
}

/** A field as an edition's parser finds it. */
export interface LocatedField {
  readonly header: GribHeader;
  readonly scanning?: Scanning;
  readonly packing: Packing | { readonly kind: 'unread'; readonly name: string };
  readonly data: Extent;
  readonly bitmap?: Extent;
  /** How many values are packed, where the edition says. */
  readonly count?: number;
}
