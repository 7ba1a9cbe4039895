import type { Verification } from '../../engine/types.js';
import type { Provenance } from '../../quantities/provenance.js';

/** Values on it run row by row from the north-west corner. */
export interface LatLonGrid {
  /** From north to south. */
  readonly latitudesDeg: Float64Array;
  /** Ascending, so they pass 180 where the grid crosses the date line. */
  readonly longitudesDeg: Float64Array;
}

export interface GridColumn {
  /** As a column is named, such as `total_db`. */
  readonly name: string;
  readonly label: string;
  readonly units: string;
  readonly values: ArrayLike<number>;
}

export interface GridAxis extends GridColumn {
  /** Of an axis of time: how tables show each value, and CF's name for its calendar. */
  readonly times?: readonly string[];
  readonly calendar?: string;
}

/** Its values run through its axes, then latitudes, then longitudes (fastest). NaN is no value. */
export interface GridVariable extends GridColumn {
  /** Names of the axes that it has, in the order of the grid's `axes`. */
  readonly axes: readonly string[];
  /** If its values are codes: what 0, 1, 2 ... mean. */
  readonly meanings?: readonly string[];
  /** It describes the main variables, as an elevation or a status does. Rasters and pictures leave it out. */
  readonly ancillary?: boolean;
}

export interface GridMeta extends Provenance {
  readonly method?: string;
  readonly verification?: Verification;
  /** The variable of a weather file that gave each quantity, with its unit. */
  readonly fields?: Readonly<Record<string, string>>;
  readonly inputs: Readonly<Record<string, string | number>>;
}

/** What every grid writer takes. */
export interface GriddedData extends LatLonGrid {
  /** The source and geometry, in a line. */
  readonly title: string;
  /** The same without the name of any file, for the top of a picture, whose footer has that. */
  readonly heading?: string;
  /** Axes besides latitude and longitude, such as `frequency_ghz` and `percent`, the slowest first. */
  readonly axes: readonly GridAxis[];
  /** In the order of a table's columns. */
  readonly variables: readonly GridVariable[];
  readonly meta: GridMeta;
}
