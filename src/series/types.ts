import type { ItuData } from '../climate/itu-data.js';
import type { EngineOptions, Progress, RunOptions, RunResult } from '../engine/types.js';
import type { LatLonGrid } from '../report/grids/types.js';
import type { Profile } from '../soundings/types.js';
import type { WeatherOptions } from '../weather/types.js';
import type { MapQuantity } from '../map/quantities.js';
import type { Site } from '../map/sites.js';
import type { ElevationAxis, MapInputs, MapOptions, MapRayOptions, WithAxes } from '../map/types.js';

/** `done` and `total` count the parts of one stage. Parts that an earlier run finished count as done. */
export interface StatisticsProgress extends Progress {
  readonly stage: 'files' | 'pieces' | 'summaries';
  /** With a queue: the workers connected to it. Absent while Redis is away; NaN if its user may not count them. */
  readonly workers?: number;
}

export interface RunControl {
  /** Aborting it rejects the call with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Is called as the work goes on. */
  readonly onProgress?: (progress: StatisticsProgress) => void;
}

/** What is computed through each step's air. */
export interface RaySettings
  extends MapRayOptions, Pick<MapOptions, 'heightKm'>, Omit<RunOptions, 'signal' | 'onProgress'> {
  /** `totalDb` by default. */
  readonly quantity?: MapQuantity;
  /** Or several, from one reading of the air. */
  readonly quantities?: readonly MapQuantity[];
}

/** The options that decide the values of a step of weather. */
export interface StepOptions
  extends RaySettings, WeatherOptions, Pick<MapOptions, 'region' | 'stepDeg' | 'minElevationDeg'> {
  /** With `longitudeDeg`: one site, in place of a grid. */
  readonly latitudeDeg?: number;
  readonly longitudeDeg?: number;
}

/** Which steps count. All of them by default. */
export interface StepFilter {
  /** Only this month of each year, from 1 (January) to 12. */
  readonly month?: number;
  /** Only times that begin like this, such as `2020` or `2020-07`. */
  readonly time?: string;
}

/** The options of `weatherStatistics`. */
export interface WeatherStatisticsOptions extends StepOptions, StepFilter, EngineOptions, RunControl {
  /** Paths of weather files on one grid, surface files among them, in any order; or of folders, or patterns. */
  readonly weather: readonly string[];
  /** ITU's digital products, for the ground where the weather has none. */
  readonly data?: ItuData;
  /** Percentages of the steps, from 0 (the maximum) to 100 (the minimum). */
  readonly percents?: ArrayLike<number>;
  /** The folder that keeps finished pieces, so that a run can resume. A temporary one by default. */
  readonly work?: string;
  /** The URL of a Redis server. Workers then do the computing, each on its own back end. Needs `work`. */
  readonly queue?: string;
}

type PlaceOption = 'latitudeDeg' | 'longitudeDeg' | 'region' | 'stepDeg' | 'minElevationDeg';

/** The options of `siteStatistics`. */
export interface SiteStatisticsOptions extends Omit<WeatherStatisticsOptions, PlaceOption> {
  readonly sites: readonly Site[];
}

/** A run of either kind. */
export type RunRequest = WeatherStatisticsOptions & Partial<Pick<SiteStatisticsOptions, 'sites'>>;

/** The options of `profileStatistics`. */
export interface ProfileStatisticsOptions extends RaySettings, EngineOptions, Pick<RunControl, 'signal'> {
  /** One station's soundings, as `readProfiles` yields them. Each is one step. */
  readonly profiles: Iterable<Profile> | AsyncIterable<Profile>;
  readonly percents?: ArrayLike<number>;
  /** Is told how many soundings are done. How many there are is not known until the end. */
  readonly onProgress?: (progress: Pick<Progress, 'done'>) => void;
}

/** The statistics of one quantity, in its `units`. Steps at which a cell has no value are not counted. */
export interface QuantityStatistics {
  /**
   * Of `exceeded`. `mean`, `max`, `count` and `statusCodes` lack the percents. Frequencies count 1 for a quantity that has
   * none. A list of elevations comes before them, for a quantity that follows a ray.
   */
  readonly shape: readonly number[];
  readonly quantity: MapQuantity;
  readonly units: string;
  /** The quantile at 1 - percent / 100. NaN, like `mean` and `max`, where `count` is 0. */
  readonly exceeded: Float64Array;
  readonly mean: Float64Array;
  readonly max: Float64Array;
  readonly count: Uint32Array;
  /** Indices into `STATUSES`: `ok` where `count` is above 0, and else the reason at the first step. */
  readonly statusCodes: Uint8Array;
  /** For one site, or for many without percents: one row for each `mean`, with every step's value or NaN. */
  readonly series?: Float64Array;
}

/** Statistics over time. Its own arrays are those of the first quantity. */
export interface Statistics extends QuantityStatistics, RunResult, LatLonGrid, ElevationAxis {
  readonly shape: readonly [frequencies: number, percents: number, latitudes: number, longitudes: number];
  readonly byQuantity: { readonly [Name in MapQuantity]?: QuantityStatistics };
  readonly percents: Float64Array;
  /** Empty if no quantity has a frequency. */
  readonly frequenciesGHz: Float64Array;
  /** Of every step, in order. */
  readonly times: readonly string[];
  readonly inputs: MapInputs;
  /** The weather's variable that gave each quantity, with its unit; all of them, where the files differ. */
  readonly fields?: Readonly<Record<string, string>>;
}

export type AnyStatistics = WithAxes<Statistics>;

/** As `Statistics`, with sites in place of cells. `latitudesDeg` and `longitudesDeg` have one value a site. */
export interface SiteStatistics extends Omit<Statistics, 'shape'> {
  readonly shape: readonly [frequencies: number, percents: number, sites: number];
}
