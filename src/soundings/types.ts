import type { SaturationPhase } from '../air/humidity.js';
import type { LiquidMeasure } from '../air/liquid.js';
import type { ByteSource } from '../formats/bytes.js';
import type { Atmosphere } from '../atmosphere/atmosphere.js';
import type { HumidityKind } from './humidity.js';
import type { NetcdfFile } from './netcdf/file.js';

/** A file's text, or its bytes: whole, or through an object that reads them a piece at a time. */
export type ProfileInput = string | Uint8Array | ArrayBuffer | ByteSource;

/** The format that a file of soundings was recognised as. */
export type ProfileFormat =
  | 'table'
  | 'json'
  | 'wyoming'
  | 'wyoming-csv'
  | 'igra'
  | 'spc'
  | 'arm'
  | 'dst-std'
  | 'netcdf'
  | 'workbook'
  | 'fsl'
  | 'bufkit'
  | 'rfm';

/** A station of the radiosonde set of P.835 Annex 2 (editions 3 to 6). */
export interface Station {
  /** Its five-digit WMO code, which names its file. */
  readonly code: string;
  readonly name: string;
  /** As the list has it: not an ISO code. */
  readonly country: string;
  readonly latitudeDeg: number;
  /** From -180 to 180. */
  readonly longitudeDeg: number;
  readonly heightKm: number;
}

/** What a file says about one of its soundings. What it does not say is absent. */
export interface ProfileInfo {
  readonly format: ProfileFormat;
  /** As the file spells it: any text at all. */
  readonly station?: string;
  /** ISO 8601 in UTC (`2015-01-23T12:00:00Z`), or a date alone. A monthly mean has `January 12Z`. */
  readonly time?: string;
  readonly latitudeDeg?: number;
  readonly longitudeDeg?: number;
}

/** An atmosphere that was read from a file. */
export interface Profile extends Atmosphere, ProfileInfo {
  readonly levelHeightsKm: ArrayLike<number>;
}

/** Which sounding of a file to take, and what the file itself does not say. */
export interface ProfileOptions {
  /** Picks by time, in UTC: `2015-01-23T12`, as much of that as is needed, or an hour of the day such as `12Z`. */
  readonly time?: string | Date;
  /** Picks by month, 1 to 12. */
  readonly month?: number;
  /** Picks by a station's code or name. */
  readonly station?: string;
  /** What a table's columns hold: in order (`pressure:hPa,temperature:C,-,rh`), or by header (`T2=temperature:F`). */
  readonly columns?: string;
  /** The lowest level's height, for a file with no heights; the ground's, for one with heights above the ground. */
  readonly surfaceHeightKm?: number;
  /** The lowest level's total pressure, for a table with no pressures. */
  readonly surfacePressureHPa?: number;
  /** The heights count from the ground, not from sea level. */
  readonly aboveGround?: boolean;
  /** Takes the air as dry, whatever humidity the file has or lacks. */
  readonly dryAir?: boolean;
  /** What a relative humidity is relative to: `water` by default. Above freezing it is always water. */
  readonly over?: SaturationPhase;
  /** For P.835's radiosonde set: its station list, which gives a station's name, place and height. */
  readonly stations?: readonly Station[];
  /** The file's name, for messages. A layout 2 file of P.835's set is known by it alone. */
  readonly name?: string;
}

/** One row of a file. What was not measured is NaN. */
export interface Level {
  /** Its line or row, for messages. */
  readonly place: number;
  heightKm: number;
  pressureHPa: number;
  readonly temperatureK: number;
  readonly humidityKind: HumidityKind;
  readonly humidity: number;
  /** What a relative humidity is relative to, if not water. */
  readonly over?: SaturationPhase;
  readonly liquid?: number;
}

/** A sounding's column of liquid water, in g/m3 or kg/kg; or why it cannot be read. */
export type MeasuredLiquid = { readonly name: string } & (
  | { readonly measure: LiquidMeasure; readonly values: readonly number[]; readonly warnings: readonly string[] }
  | { readonly fault: string }
);

export type LevelQuantity = 'height' | 'pressure' | 'temperature' | 'humidity';

/** Levels that no air can have. */
export interface Fault {
  readonly problem: string;
  /** Those that may be to blame, the likeliest first. */
  readonly quantities: readonly LevelQuantity[];
  /** The first level that shows it. */
  readonly place: number;
  /** So many levels show it that a whole column may be misread. */
  readonly isWidespread: boolean;
  /** What to do if the columns are read rightly. */
  readonly otherwise?: string;
}

/** A sounding's rows, in the file's order. */
export interface Measured {
  readonly levels: Level[];
  readonly placeName?: string;
  readonly geopotential?: boolean;
  readonly aboveGround?: boolean;
  /** The ground's height, if the file gives it apart from the levels. */
  readonly groundKm?: number;
  readonly dryPressure?: boolean;
  /** The format lists levels below the ground, or with wind alone, so dropping those needs no warning. */
  readonly gapsAreUsual?: boolean;
  readonly whyNoPressures?: string;
  readonly liquid?: MeasuredLiquid;
  /** The file's own figure for its precipitable water. */
  readonly statedVapourKgM2?: number;
  /** The air is a formula's, which may be far past saturation. */
  readonly isModel?: boolean;
  readonly warnings?: readonly string[];
  /** The error for a fault, in a format whose columns could be read in another way. */
  blame?(fault: Fault): unknown;
}

/** A sounding that has been found in a file. Its rows are parsed only if it is wanted. */
export interface Sounding extends ProfileInfo {
  measure(): Measured;
}

/** A file's unpacked content. */
export interface Content {
  readonly name?: string;
  /** It is an Excel workbook, and its bytes are those of the whole zip file. */
  readonly isWorkbook?: boolean;
  /** What `loadProfileInput` has read of a NetCDF-4 file. It throws if that failed. */
  readonly netcdf?: () => NetcdfFile;
  /** The first part of it, decoded. */
  readonly head: string;
  pieces(): Iterable<Uint8Array>;
  lines(): Iterable<string>;
  /** All of it, if that is no more than `maxBytes`. */
  bytes(maxBytes: number): Uint8Array;
}

export interface Format {
  /** Completes "the file is ...". */
  readonly title: string;
  /** Those of the options `columns` and `stations` that apply. */
  readonly takes?: 'columns' | 'stations';
  recognises(head: string, content: Content): boolean;
  soundings(content: Content, options: ProfileOptions): Iterable<Sounding>;
}
