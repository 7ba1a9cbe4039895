import type { ItuData } from '../climate/itu-data.js';
import type { EngineOptions, Progress, RunOptions, RunResult } from '../engine/types.js';
import type { LatLonGrid } from '../report/grids/types.js';
import type { Profile } from '../soundings/types.js';
import type { WeatherOptions } from '../weather/types.js';
import type { MapQuantity } from '../map/quantities.js';
import type { Site } from '../map/sites.js';
import type { MapInputs, MapOptions } from '../map/types.js';

/** `done` and `total` count the parts of one stage. Parts that an earlier run finished count as done. */
export interface StatisticsProgress extends Progress {
  readonly stage: 'files' | 'pieces' | 'summaries';
  /** With a queue: the workers connected to it. Absent while Redis is away; NaN if its user may not count them. */
  readonly workers?: number;
}

export interface RunControl {
  /** Aborting it rejects the call with the signal's reason. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: StatisticsProgress) => void;
}

type Geometry = Pick<MapOptions, 'elevationDeg' | 'satelliteLongitudeDeg' | 'heightKm'>;

/** What is computed through each step's air. */
export interface RaySettings extends Geometry, Omit<RunOptions, 'signal' | 'onProgress'> {
  /** Needed for losses and brightness. */
  readonly frequenciesGHz?: ArrayLike<number>;
  /** `totalDb` by default. */
  readonly quantity?: MapQuantity;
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

export interface SiteStatisticsOptions extends Omit<WeatherStatisticsOptions, PlaceOption> {
  readonly sites: readonly Site[];
}

/** A run of either kind. */
export type RunRequest = WeatherStatisticsOptions & Partial<Pick<SiteStatisticsOptions, 'sites'>>;

export interface ProfileStatisticsOptions extends RaySettings, EngineOptions, Pick<RunControl, 'signal'> {
  /** One station's soundings, as `readProfiles` yields them. Each is one step. */
  readonly profiles: Iterable<Profile> | AsyncIterable<Profile>;
  readonly percents?: ArrayLike<number>;
  /** Is told how many soundings are done. How many there are is not known until the end. */
  readonly onProgress?: (progress: Pick<Progress, 'done'>) => void;
}

/** Statistics over time, in the `units` of the quantity. Steps at which a cell has no value are not counted. */
export interface Statistics extends RunResult, LatLonGrid {
  /** Of `exceeded`. `mean`, `max`, `count` and `statusCodes` lack the percents. */
  readonly shape: readonly [frequencies: number, percents: number, latitudes: number, longitudes: number];
  readonly quantity: MapQuantity;
  readonly units: string;
  readonly percents: Float64Array;
  /** Empty for a quantity that has no frequency; `shape` then counts 1. */
  readonly frequenciesGHz: Float64Array;
  /** Of every step, in order. */
  readonly times: readonly string[];
  /** The quantile at 1 - percent / 100. NaN, like `mean` and `max`, where `count` is 0. */
  readonly exceeded: Float64Array;
  readonly mean: Float64Array;
  readonly max: Float64Array;
  readonly count: Uint32Array;
  /** Indices into `STATUSES`: `ok` where `count` is above 0, and else the reason at the first step. */
  readonly statusCodes: Uint8Array;
  /** For one site: every step's value, one row a frequency. NaN where there is none. */
  readonly series?: Float64Array;
  readonly inputs: MapInputs;
  /** The weather's variable that gave each quantity, with its unit; all of them, where the files differ. */
  readonly fields?: Readonly<Record<string, string>>;
}

/** As `Statistics`, with sites in place of cells. `latitudesDeg` and `longitudesDeg` have one value a site. */
export interface SiteStatistics extends Omit<Statistics, 'shape' | 'series'> {
  readonly shape: readonly [frequencies: number, percents: number, sites: number];
  /** Without percents: every step's value, as [frequencies, sites, times]. NaN where there is none. */
  readonly series?: Float64Array;
}
