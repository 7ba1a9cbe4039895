import type { SaturationPhase } from '../air/humidity.js';
import type { BandFormat, Planes } from '../engine/columns/band.js';
import type { WeatherColumn } from '../engine/columns/weather-column.js';
import type { LatLonGrid } from '../report/grids/types.js';
import type { ProjectedNodes, StepFields } from './fields.js';
import type { Part } from './roles.js';

/** A file's content. Only the slices that are needed are read from a Blob or File. */
export type WeatherInput =
  Blob | Uint8Array | ArrayBuffer | { readonly name: string; readonly bytes: Uint8Array | ArrayBuffer };

/** The options of `openWeather` and `openWeatherFile`. */
export interface WeatherOptions {
  /** Leaves out water vapour, so that a file without humidity can be used. */
  readonly dryAir?: boolean;
  /** The total pressure at every station, for a file that has no heights. */
  readonly surfacePressureHPa?: number;
  /** What a relative humidity is relative to. The default is `mixed` for ECMWF's models and GFS, and else `water`. */
  readonly over?: SaturationPhase;
  /** Which of an ensemble's members, by its number in the file. */
  readonly member?: number;
  /** The variable to use for a quantity, in place of the one that would be chosen, or `none` to do without. */
  readonly fields?: { readonly [part in Part]?: string };
}

export interface StepChoice {
  /** One of the source's `times`, a start of one, or its index. */
  readonly time?: string | number;
  readonly month?: number;
  /** Reads the liquid water too, if there is any. */
  readonly cloud?: boolean;
}

/** Columns of air on a grid, at one or more times. Opening one reads only its headers and coordinates. */
export interface WeatherSource extends LatLonGrid {
  readonly name: string;
  /** Such as `2020-01-30T12:00:00Z`. A step whose time is not known is `step 1`, `step 2` and so on. */
  readonly times: readonly string[];
  /** CF's name for the calendar of its times, unless that is the standard one. */
  readonly calendar?: string;
  /** For a projected grid. `latitudesDeg` and `longitudesDeg` are then a grid of about its spacing that covers it. */
  readonly projected?: ProjectedNodes;
  /** The first step, with a warning if there are others, unless one is chosen. */
  step(choice?: StepChoice): WeatherStep;
  /** Closes its files. */
  close(): Promise<void>;
}

/** One time step of a source. */
export interface WeatherStep {
  readonly time: string;
  readonly maxLevels: number;
  /** Whether the source says where the ground is. */
  readonly hasGround: boolean;
  /** If not, its levels' heights are worked out from the ground's. */
  readonly hasHeights: boolean;
  readonly warnings: readonly string[];
  /** Where its fields are stored. */
  readonly fields?: StepFields;
  /** Without this, bands are put together from what `load` gives. */
  readonly planes?: PlaneReader;
  /** The variable that gave each quantity, with its unit, for a result's `meta`. */
  readonly fieldNames?: Readonly<Record<string, string>>;
  /** The variable that holds liquid water, whether or not that is read. */
  readonly liquidName?: string;
  /** Its grid and levels in words, and the other variables that `fields` could choose. */
  readonly about?: {
    readonly grid: string;
    readonly levels: string;
    readonly levelNames?: readonly string[];
    readonly others: readonly string[];
  };
  /** Tests the fields against physics, before they are used. It rejects if one is wrong, and else gives warnings. */
  check?(use: StepUse): Promise<string[]>;
  /** Reads some columns of one row of the source's grid. The `rowsAhead` rows to its south will be wanted next. */
  load(row: number, longitudeIndices: Int32Array, rowsAhead: number): Promise<ColumnReader>;
}

/** What a step is about to be read for. */
export interface StepUse {
  /** The first node, as row * width + column. Of a compressed file, only its chunks are sampled. */
  readonly node: number;
  /** No other is wanted. */
  readonly isAlone?: boolean;
  /** The station's, unless it is on the ground. */
  readonly heightKm?: number;
}

/** Gives one of the columns last loaded, by its place in the list. `assumedGroundKm` is for a source with no ground. */
export type ColumnReader = (place: number, assumedGroundKm: number, column: WeatherColumn) => void;

/** Reads bands of a step's level planes. */
export interface PlaneReader {
  readonly format: BandFormat;
  /** Fills the start of each plane with these nodes of the source's grid, each row * width + column. */
  read(nodes: Int32Array, planes: Planes): Promise<void>;
}
