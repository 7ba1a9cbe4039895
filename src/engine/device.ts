import type { Absorber } from '../absorption/absorber.js';
import type { AirSamples } from '../air/samples.js';
import type { LegSums, Stack } from '../path/leg-sums.js';
import type { BandSolver, ColumnPlan } from './columns/types.js';

export type DeviceName = 'simd' | 'webgpu' | 'webgl';

/** Probes come in groups of this many, which share their lines. */
export const GROUP_SIZE = 4;

/** Frequencies at which to add up some or all of the lines. */
export interface Probes {
  /** A whole number of groups. */
  readonly frequenciesGHz: Float64Array;
  /** For each group and part, the range of lines that kernels/line-table.ts describes. It may be empty. */
  readonly ranges: Int32Array;
  /** True if every probe is the whole loss of each part, which is then above 0 wherever there is some of that part. */
  readonly isWholeLoss?: boolean;
}

/**
 * The engine cuts a job into tiles by probes. Successive tiles hold the very same absorbers and air, whose contents
 * never change, so a device keeps what it derived from the latest ones.
 */
export interface Tile {
  readonly absorbers: readonly Absorber[];
  readonly probes: Probes;
  /** Each part then gives its phase over the frequency in place of its loss: deg/GHz for dB. */
  readonly dispersion?: boolean;
  /** Other work for the calling thread, which a device may run once its own is under way. */
  readonly meanwhile?: () => Promise<void>;
}

/** The most layers in one stack, the most lines times layers in a tile, and the most layers of all its legs together. */
export const MAX_STACK_LAYERS = 4096;
export const MAX_TILE_PARAMETERS = 2 ** 21;
export const MAX_TILE_LENGTHS = 2 ** 24;

export interface GridTile extends Tile {
  /** One stack's worth of parcels. */
  readonly air: AirSamples;
}

export interface LegTile extends Tile {
  /** Each has at least one layer and one leg. */
  readonly stacks: readonly Stack[];
  readonly emission: boolean;
  /** The device may then interpolate, among neighbouring probes, the lines that are far from them. */
  readonly mayInterpolate?: boolean;
}

/** Parcels of air that have nothing to do with each other. */
export interface PointTile extends Pick<Tile, 'absorbers' | 'meanwhile'> {
  readonly air: AirSamples;
  /** Those of every point; or with `ownFrequencies`, one for each point. */
  readonly frequenciesGHz: Float64Array;
  readonly ownFrequencies: boolean;
}

/** One row a point, one column a frequency. */
export interface PointValues<Values = Float32Array> {
  readonly partsDbPerKm: readonly Values[];
  readonly phaseDegPerKm: Values;
}

/** Work done since the device was opened. A device with no memory of its own counts no bytes. */
export interface DeviceCounters {
  kernelsCompiled: number;
  dispatches: number;
  /** Uploads of a set of line tables. */
  lineTableUploads: number;
  bytesUploaded: number;
  bytesReadBack: number;
}

/**
 * A float32 back end. It finds optics and adds them up along rays; tiling, short cuts and checking are the engine's.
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
  /** Each part's dB/km, with one row a probe and one column a parcel. */
  grid(tile: GridTile): Promise<Float32Array[]>;
  /** One row for each leg of each stack, and one column a probe. */
  sumLegs(tile: LegTile): Promise<LegSums<Float32Array>>;
  points(tile: PointTile): Promise<PointValues>;
  /** Begins a job of whole columns. Only `sumLegs` may be called before it is closed, between its bands. */
  openBands(plan: ColumnPlan): Promise<BandSolver>;
  close(): Promise<void>;
}
