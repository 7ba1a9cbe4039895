import type { Spectroscopy } from '../absorption/editions.js';
import type { AirSamples } from '../path/layers.js';
import type { LegSums } from '../path/leg-sums.js';
import type { BandSolver, ColumnPlan } from './columns/types.js';

export type DeviceName = 'simd' | 'webgpu' | 'webgl';

/** Probes come in groups of this many, which share their lines. */
export const GROUP_SIZE = 4;

/** Each group has this many entries in `Probes.lines`. */
export const GROUP_FIELDS = 5;

/** Frequencies at which to add up some or all of the lines. */
export interface Probes {
  /** A whole number of groups. */
  readonly frequenciesGHz: Float64Array;
  /**
   * For each group: the first oxygen line and the one after the last, the same for water, then 1 if the dry continuum
   * is included (in oxygen) and 0 if not. Lines count from 0 in their own table, and a range may be empty.
   */
  readonly lines: Uint8Array;
}

/**
 * The engine cuts a job into tiles by probes. Successive tiles hold the very same `air` and `lengthsKm` objects, whose
 * contents never change, so a device keeps what it derived from the latest ones.
 */
export interface GridTile {
  readonly spectroscopy: Spectroscopy;
  /** From 1 to `MAX_TILE_LAYERS` layers, lowest first. */
  readonly air: AirSamples;
  readonly probes: Probes;
  /** Each gas then gives its phase over the frequency in place of its loss: deg/GHz for dB. */
  readonly dispersion?: boolean;
}

export const MAX_TILE_LAYERS = 4096;

/** One row a probe, one column a layer. */
export interface Grid<Values extends Float32Array | Float64Array = Float32Array | Float64Array> {
  readonly oxygenDbPerKm: Values;
  readonly waterVapourDbPerKm: Values;
}

export interface LegTile extends GridTile {
  /** One row a leg, one column a layer. Up to `MAX_TILE_LENGTHS` values. */
  readonly lengthsKm: Float32Array;
  readonly emission: boolean;
  /** The device may then interpolate, among neighbouring probes, the lines that are far from them. */
  readonly mayInterpolate?: boolean;
  /** Other work for the calling thread, which a device may run once its own is under way. */
  readonly meanwhile?: () => Promise<void>;
}

export const MAX_TILE_LENGTHS = 2 ** 24;

/** Many paths, each through air of its own, laid end to end. Each path's cells run upward, and it has at most 1024. */
export interface Cells extends AirSamples<Float32Array> {
  readonly lengthsKm: Float32Array;
  /** For each path, the index after its last cell. A path may have no cells. */
  readonly ends: Uint32Array;
}

export interface PathTile {
  readonly spectroscopy: Spectroscopy;
  readonly cells: Cells;
  readonly frequenciesGHz: Float64Array;
  readonly emission: boolean;
}

/** Parcels of air that have nothing to do with each other. */
export interface PointTile extends Pick<LegTile, 'spectroscopy' | 'meanwhile'> {
  readonly air: AirSamples<Float64Array>;
  /** Those of every point; or with `ownFrequencies`, one for each point. */
  readonly frequenciesGHz: Float64Array;
  readonly ownFrequencies: boolean;
}

/** One row a point, one column a frequency. */
export interface PointValues extends Grid<Float32Array> {
  readonly phaseDegPerKm: Float32Array;
}

/** Work done since the device was opened. A device with no memory of its own counts no bytes. */
export interface DeviceCounters {
  kernelsCompiled: number;
  dispatches: number;
  /** Uploads of an edition's line tables. */
  lineTableUploads: number;
  bytesUploaded: number;
  bytesReadBack: number;
}

/**
 * A float32 back end. It evaluates lines and adds up paths; geometry, tiling and checking are the engine's.
 * Calls never overlap. One that fails, or finds the device lost, rejects with a `BackendError`.
 */
export interface Device {
  readonly name: DeviceName;
  /** The hardware or driver, for results to name. */
  readonly description: string;
  /** True of a GPU that is emulated on the CPU. */
  readonly isSoftware: boolean;
  /** About how many evaluations of one line in one layer make a tile of 50 ms. */
  readonly linesPerTile: number;
  /** With `mayInterpolate`, each run of this many groups shares its far lines. Absent if the device does not interpolate. */
  readonly interpolatedGroups?: number;
  readonly counters: Readonly<DeviceCounters>;
  grid(tile: GridTile): Promise<Grid<Float32Array>>;
  /** One row a leg, one column a probe. */
  sumLegs(tile: LegTile): Promise<LegSums<Float32Array>>;
  /** One row a frequency, one column a path. `upwardK` is left empty. */
  sumPaths(tile: PathTile): Promise<LegSums<Float32Array>>;
  points(tile: PointTile): Promise<PointValues>;
  /** Begins a job of whole columns. Only `sumPaths` may be called before it is closed, between its bands. */
  openBands(plan: ColumnPlan): Promise<BandSolver>;
  close(): Promise<void>;
}
