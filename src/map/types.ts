import type { Height } from '../atmosphere/atmosphere.js';
import type { P835Edition } from '../atmosphere/editions.js';
import type { AtmosphereOption } from '../atmosphere/reference.js';
import type { ItuData } from '../climate/itu-data.js';
import type { ClimateMaps } from '../climate/map-sets.js';
import type { RunOptions, RunResult } from '../engine/types.js';
import type { ChannelOptions } from '../path/instrument.js';
import type { LatLonGrid } from '../report/grids/types.js';
import type { WeatherSource } from '../weather/types.js';
import type { MapQuantity } from './quantities.js';

/** Edges are included. It runs eastward from `westDeg` to `eastDeg`, across the date line if need be. */
export interface Region {
  readonly southDeg: number;
  readonly northDeg: number;
  readonly westDeg: number;
  readonly eastDeg: number;
}

/** Where the air comes from: `atmosphere`, `month` or `weather`. The global atmosphere if none is given. */
export interface MapAirOptions {
  /** The same air everywhere. */
  readonly atmosphere?: AtmosphereOption;
  /** P.835's seasonal atmospheres, by latitude. It also picks a step of `weather`, or a month's climate maps. */
  readonly month?: number;
  /** Edition of P.835, for a named or seasonal atmosphere. 7 by default. */
  readonly atmosphereEdition?: P835Edition;
  readonly weather?: WeatherSource;
  /** One of `weather.times`, a start of one such as `2020-01-30T12`, or its index. The first by default. A map also takes `all`. */
  readonly time?: string | number;
  /** Takes in the liquid water of `weather` or of the atmosphere. */
  readonly cloud?: boolean;
  /** The station's height above sea level in every cell, or `ground`: for P.835's air, ITU's topography. */
  readonly heightKm?: Height;
  /** ITU's digital products: for `percent`, for climate quantities, and for the ground where `weather` has none. */
  readonly data?: ItuData;
}

export interface MapGridOptions {
  /** The whole Earth, or all of a weather source, by default. */
  readonly region?: Region;
  /** 1 by default; a weather source keeps its own grid. Each cell takes the source's nearest column. */
  readonly stepDeg?: number;
  /** Only this band of the grid's rows, counted from 0 in the north. A band with no usable cell is no error. */
  readonly rows?: readonly [first: number, end: number];
}

/** For quantities that follow a ray, give one of the elevations or `satelliteLongitudeDeg`. A list adds an axis. */
export interface MapRayOptions extends ChannelOptions {
  /** Needed for losses and brightness. */
  readonly frequenciesGHz?: ArrayLike<number>;
  /** Apparent, the same in every cell. */
  readonly elevationDeg?: number;
  readonly elevationsDeg?: ArrayLike<number>;
  /** Of the straight line to a far source, the same in every cell. */
  readonly freeSpaceElevationDeg?: number;
  readonly freeSpaceElevationsDeg?: ArrayLike<number>;
  /** Every cell looks at the geostationary satellite over this longitude. */
  readonly satelliteLongitudeDeg?: number;
}

/** The options of `engine.map` and `writeMapNetcdf`. */
export interface MapOptions<Quantity extends MapQuantity = MapQuantity>
  extends RunOptions, MapAirOptions, MapGridOptions, MapRayOptions {
  /** With a satellite: a cell that sees it at a lower apparent elevation is `below-horizon`. */
  readonly minElevationDeg?: number;
  /** Annex 2 with ITU's climate maps, for what is exceeded during this percentage of the year. */
  readonly percent?: number;
  /** A map for each of these, along an axis of its own. */
  readonly percents?: ArrayLike<number>;
  /** Which of ITU's maps give the air and its vapour. `p836` by default. */
  readonly maps?: ClimateMaps;
  /** With `weather` and `stepDeg`: each cell is bilinear between the results of the four columns around it. */
  readonly interpolate?: boolean;
  /** `['totalDb']` by default. Each becomes a field of the result. */
  readonly quantities?: readonly Quantity[];
}

/** What a map was made from, such as `{ source: 'era5.nc', time: '2020-01-30T12:00:00Z', elevation_deg: 30 }`. */
export type MapInputs = Readonly<Record<string, string | number>>;

/** The axis of elevations, if a list of them was given. */
export interface ElevationAxis {
  readonly elevationsDeg?: Float64Array;
  readonly freeSpaceElevationsDeg?: Float64Array;
}

/** Options that add an axis of elevations. */
export type ElevationList =
  { readonly elevationsDeg: ArrayLike<number> } | { readonly freeSpaceElevationsDeg: ArrayLike<number> };

/** Options that add any axis to a map. */
export type MapList = ElevationList | { readonly percents: ArrayLike<number> } | { readonly time: 'all' };

/** A result whose `shape` starts with the axes that lists have added. */
export type WithAxes<Result extends { shape: unknown }> = {
  readonly [Key in keyof Result]: Key extends 'shape' ? readonly number[] : Result[Key];
};

export interface MapFrame extends RunResult, LatLonGrid, ElevationAxis {
  /** Frequencies count 1 if there are none. Times or percents, and then elevations, come first if they were listed. */
  readonly shape: readonly [frequencies: number, latitudes: number, longitudes: number];
  readonly frequenciesGHz: Float64Array;
  /** With `time: 'all'`. */
  readonly times?: readonly string[];
  readonly percents?: Float64Array;
  readonly quantities: readonly MapQuantity[];
  /** Indices into `STATUSES`, in the full `shape`. */
  readonly statusCodes: Uint8Array;
  /** Apparent, with every axis but frequency. Absent if no quantity follows a ray. */
  readonly elevationDeg?: Float64Array;
  readonly inputs: MapInputs;
  /** With `weather`: the variable that gave each quantity, with its unit. */
  readonly fields?: Readonly<Record<string, string>>;
  /** With `weather`: how many columns were computed with every line in every layer, not by the fast way. */
  readonly columnsInFull?: number;
}

/**
 * Losses and brightness have the full `shape`. The excess path lacks the frequencies, and the other quantities lack the
 * elevations too. NaN where there is no value.
 */
export type MapResult<Quantity extends MapQuantity = 'totalDb'> = MapFrame & {
  readonly [Name in Quantity]: Float64Array;
} & { readonly [Name in MapQuantity]?: Float64Array };

export type AnyMap = WithAxes<MapResult<MapQuantity>>;
