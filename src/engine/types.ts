import { ABSORBER_OPTIONS, type AbsorberOptions, type GasOptions } from '../absorption/options.js';
import type { PartsDb, PartsDbPerKm } from '../absorption/parts.js';
import type { ParcelsOptions, PerParcel } from '../air/parcels.js';
import type { Provenance } from '../quantities/provenance.js';
import type { BrightnessOptions } from '../path/brightness.js';
import type { Tracks } from '../path/links/tracks.js';
import type { RayGeometry } from '../path/ray.js';
import type { RouteOptions } from '../path/route.js';
import type { Status } from '../path/status.js';
import type { DeviceCounters } from './device.js';

/** The back ends, and `auto`, which chooses among them. */
export const BACKEND_NAMES = ['auto', 'reference', 'simd', 'webgpu', 'webgl'] as const;
/** A back end, or `auto`. */
export type BackendName = (typeof BACKEND_NAMES)[number];

/** The options of `createEngine`. */
export interface EngineOptions {
  /** `auto` by default. A back end that is named and cannot run is an error. */
  readonly backend?: BackendName;
  /** Threads for `simd`. One a core by default. */
  readonly threads?: number;
}

/** `done` rises to `total`. */
export interface Progress {
  readonly done: number;
  readonly total: number;
}

/** Options of every engine call. */
export interface RunOptions extends AbsorberOptions {
  /** The relative error allowed against `reference`. 0 computes every line in every layer. */
  readonly tolerance?: number;
  /** Computes every result again by `reference`, not just a few. */
  readonly verify?: boolean;
  /** Aborting it rejects the call with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Is called as the work goes on. */
  readonly onProgress?: (progress: Progress) => void;
}

export const CONTROL_OPTIONS = ['tolerance', 'verify', 'signal', 'onProgress'] as const;
export const RUN_OPTIONS = [...ABSORBER_OPTIONS, ...CONTROL_OPTIONS] as const;

/** How a result compares with the float64 reference. A result that differs by more than allowed is never returned. */
export interface Verification {
  /** How many results were computed again. 0 if the reference itself gave them. */
  readonly checked: number;
  /** True if that was all of them. */
  readonly complete: boolean;
  /** Of the attenuations, relative to the total. */
  readonly largestRelativeDifference: number;
  /** Of the brightness temperatures. */
  readonly largestDifferenceK: number;
  /** Of the phases, if there are any, relative to what each would be if no line's share cancelled another's. */
  readonly largestPhaseDifference?: number;
  /** Of the Jacobians, if there are any, relative to the largest value of each in its channel. */
  readonly largestJacobianDifference?: number;
}

/** What every engine call says of how it was computed and checked. */
export interface RunResult extends Provenance {
  /** `full`, or the short cuts that were taken, joined by `+`. */
  readonly method: string;
  readonly verification: Verification;
}

/** Give one of the two kinds of elevation. */
export interface SweepOptions extends RunOptions, RouteOptions, BrightnessOptions {
  /** 1 to 1000, in any order. Each is a column of the results. */
  readonly frequenciesGHz: ArrayLike<number>;
  /** Apparent: each ray's own direction at the station. Each is a row of the results. */
  readonly elevationsDeg?: ArrayLike<number>;
  /** The directions of the straight lines to the far end, as orbit geometry gives them. */
  readonly freeSpaceElevationsDeg?: ArrayLike<number>;
  /** Adds `phaseDeg`. */
  readonly phase?: boolean;
}

/** A sweep as the solver takes it. Links and gates come as `tracks`, which stand for the elevations and the route. */
export interface PlainSweepOptions extends SweepOptions {
  readonly tracks?: Tracks;
}

/** The geometry of each ray of a sweep, named as for one path. */
export type SweepGeometry = { readonly [Key in keyof RayGeometry]: Float64Array };

/** Losses and brightnesses have one row an elevation, and are NaN in a row whose status is not `ok`. */
export interface Sweep extends RunResult, SweepGeometry, PartsDb<Float64Array> {
  readonly shape: readonly [elevations: number, frequencies: number];
  readonly frequenciesGHz: Float64Array;
  readonly status: readonly Status[];
  readonly totalDb: Float64Array;
  readonly downwellingK?: Float64Array;
  readonly upwellingK?: Float64Array;
  /** Phase dispersion along the path. */
  readonly phaseDeg?: Float64Array;
}

/** The options of `engine.layerGrid`. */
export interface LayerGridOptions extends RunOptions, RouteOptions {
  readonly frequenciesGHz: ArrayLike<number>;
  /** Heights at which to sample the air, in place of the layers between `heightKm` and `toHeightKm`. */
  readonly heightsKm?: ArrayLike<number>;
  /** Adds `phaseDegPerKm`. */
  readonly phase?: boolean;
}

/** Specific attenuation, one row a layer. */
export interface LayerGrid extends RunResult, PartsDbPerKm<Float64Array> {
  readonly shape: readonly [layers: number, frequencies: number];
  readonly frequenciesGHz: Float64Array;
  /** The height whose air each layer holds. */
  readonly heightsKm: Float64Array;
  /** The heights between which the layers lie. Absent if `heightsKm` was given. */
  readonly edgesKm?: Float64Array;
  readonly totalDbPerKm: Float64Array;
  readonly phaseDegPerKm?: Float64Array;
}

/** The options of `specificAttenuation`, each a number or an array of one length. Give one of the two kinds of frequency. */
export interface PointsOptions extends Omit<RunOptions, keyof AbsorberOptions>, GasOptions, ParcelsOptions {
  /** Every point is computed at each of these. */
  readonly frequenciesGHz?: ArrayLike<number>;
  /** The one frequency of each point. */
  readonly frequencyGHz?: PerParcel;
  /** Fog or cloud. It adds `cloudDbPerKm`. */
  readonly liquidDensityGM3?: PerParcel;
  /** With `lines`: the height above sea level, which says how much there is of each gas. */
  readonly heightKm?: PerParcel;
}

/**
 * Specific attenuation and phase dispersion, one row a point. One bad value rejects the whole call, with its index in
 * the message. Each kind of warning comes once, with the index of a point that it is true of.
 */
export interface Points extends RunResult, PartsDbPerKm<Float64Array> {
  readonly shape: readonly [points: number, frequencies: number];
  /** Of each column; or if `frequencyGHz` was given, of each point. */
  readonly frequenciesGHz: Float64Array;
  readonly totalDbPerKm: Float64Array;
  readonly phaseDegPerKm: Float64Array;
}

/**
 * Many atmospheres made of levels. Column c holds `levelCounts[c]` levels from index `c * stride` on, the first being
 * its station. A column that has no levels, or whose levels are not sound, gets the status `no-data`.
 */
export interface ColumnBatch {
  readonly stride: number;
  readonly levelCounts: ArrayLike<number>;
  /** Geometric, above sea level, strictly ascending. */
  readonly heightKm: Float32Array | Float64Array;
  readonly totalPressureHPa: Float32Array | Float64Array;
  readonly temperatureK: Float32Array | Float64Array;
  /** NaN where it is not known. */
  readonly vapourDensityGM3: Float32Array | Float64Array;
  /** For `cloud`. NaN where it is not known. */
  readonly liquidDensityGM3?: Float32Array | Float64Array;
}

/**
 * One ray to space from each column. Give one of the two kinds of elevation, with one value a column. `tolerance` is
 * 1e-3 by default. The air between and above the levels is found as for `levelAtmosphere`.
 */
export interface ColumnsOptions extends RunOptions {
  readonly columns: ColumnBatch;
  readonly frequenciesGHz: ArrayLike<number>;
  readonly elevationsDeg?: ArrayLike<number>;
  readonly freeSpaceElevationsDeg?: ArrayLike<number>;
  /** The height of a satellite, above 100 km, to which free-space elevations point. Infinitely far by default. */
  readonly toHeightKm?: number;
  /** Adds `downwellingK`. */
  readonly brightness?: boolean;
}

/** Losses and brightness have one row a frequency; the rest has one value a column. NaN where there is none. */
export interface Columns extends RunResult, PartsDb<Float64Array> {
  readonly shape: readonly [frequencies: number, columns: number];
  /** Indices into `STATUSES`. */
  readonly statusCodes: Uint8Array;
  readonly totalDb: Float64Array;
  readonly downwellingK?: Float64Array;
  /** Apparent. */
  readonly elevationDeg: Float64Array;
  readonly excessPathM: Float64Array;
  /** In the vertical column, whatever becomes of the ray. */
  readonly columnarVapourKgM2: Float64Array;
  /** Likewise, with a cloud. */
  readonly columnarLiquidKgM2?: Float64Array;
}

/** Line-by-line work on a back end. Calls may be made at once; they run in turn. */
export interface Solver {
  /** Attenuation, and brightness and phase if asked, for every frequency along every ray. `tolerance` is 2e-5 by default. */
  sweep(options: SweepOptions): Promise<Sweep>;
  /** Specific attenuation for every frequency in every layer. Every cell is computed, whatever the tolerance. */
  layerGrid(options: LayerGridOptions): Promise<LayerGrid>;
  /** Specific attenuation and phase in many parcels of air. Every line is computed, whatever the tolerance. */
  points(options: PointsOptions): Promise<Points>;
  /** Attenuation through each of many columns of air. `tolerance` is 1e-3 by default. */
  columns(options: ColumnsOptions): Promise<Columns>;
  /** The work that this engine's devices have done so far. */
  counters(): DeviceCounters;
  /** Frees devices and threads once the calls made so far have ended. An idle engine never keeps Node alive. */
  close(): Promise<void>;
}
