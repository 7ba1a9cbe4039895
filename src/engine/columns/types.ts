import type { Absorption } from '../../absorption/options.js';
import type { Atmosphere } from '../../atmosphere/atmosphere.js';
import type { Levels } from '../../atmosphere/levels.js';
import type { Channel } from '../../path/instrument.js';
import type { BandFormat, Planes } from './band.js';

/** A column in float64, from its station up. */
export interface ExactColumn {
  /** Absent if it has none that can be used. */
  readonly levels?: Record<keyof Levels, Float32Array | Float64Array>;
  /** Absent if no level has liquid. */
  readonly liquidAt?: Atmosphere['liquidAt'];
  /** One for each ray. They are apparent, unless the feed's look is another. */
  readonly elevationsDeg: ArrayLike<number>;
  readonly hasGaps?: boolean;
  readonly isUnderground?: boolean;
}

/** What was put in a band: this many columns, which take the job to this fraction of its end. */
export interface Filled {
  readonly count: number;
  readonly progress: number;
}

/** The most rays from one column. */
export const MAX_RAYS = 256;

/** Where a job's columns come from. After the planes of the format, each ray has one that says where it looks. */
export interface ColumnFeed {
  readonly format: BandFormat;
  /** At most this many columns are fed. */
  readonly columnCount: number;
  readonly rayCount: number;
  /** An elevation in radians, or the haversine of the angle to a satellite at the Earth's centre. */
  readonly look: 'apparent' | 'free-space' | 'haversine';
  /** The height of what rays are aimed at. */
  readonly toKm: number;
  /**
   * Begins a pass. Each call of what it returns fills the next band, and sets each column's cell: the place of its
   * results, or -1 for one that only fills up a vector. A count of 0 ends the pass.
   */
  start(): (planes: Planes, cells: Int32Array) => Promise<Filled>;
  exact(planes: Planes, place: number, cell: number): ExactColumn;
}

/** Results that have one value a cell, whatever the ray. */
export const OF_COLUMN = [
  'columnarVapourKgM2',
  'columnarLiquidKgM2',
  'groundHeightKm',
  'temperatureK',
  'vapourDensityGM3',
  'refractivityN',
] as const;

/** Results that are [ray][cell], as the statuses are. */
export const OF_RAY = ['elevationDeg', 'excessPathM'] as const;

export type Scalar = (typeof OF_COLUMN)[number] | (typeof OF_RAY)[number];

/** When one is checked, its difference is relative to its value, but to no less than this, in its own unit. */
export const LEAST_SCALES: Record<Scalar, number> = {
  columnarVapourKgM2: 1e-3,
  columnarLiquidKgM2: 1e-2,
  groundHeightKm: 1,
  temperatureK: 1,
  vapourDensityGM3: 1e-3,
  refractivityN: 1e-3,
  elevationDeg: 1,
  excessPathM: 1e-6,
};

/** The arrays that a job fills, which start as NaN. What has none is not wanted. Spectra are [ray][frequency][cell]. */
export interface ColumnResults extends Partial<Record<Scalar, Float64Array>> {
  readonly statusCodes: Uint8Array;
  readonly totalDb?: Float64Array;
  /** For each absorber. */
  readonly partsDb: readonly (Float64Array | undefined)[];
  readonly downwellingK?: Float64Array;
}

/** The least and the greatest that a job's stations and apparent elevations may be. */
export interface Reach {
  readonly stationsKm: readonly [number, number];
  readonly elevationsDeg: readonly [number, number];
}

export interface ColumnChannel extends Channel, Reach {}

export interface ColumnsJob extends Absorption {
  readonly frequenciesGHz: Float64Array;
  /** If there is one, the frequencies are the centres of such channels. */
  readonly channel?: ColumnChannel;
  readonly feed: ColumnFeed;
  readonly results: ColumnResults;
  /** Is shown the levels of every sound column. */
  readonly onLevels?: (cell: number, levels: NonNullable<ExactColumn['levels']>) => void;
}

export const cellCountOf = ({ feed, results }: ColumnsJob): number => results.statusCodes.length / feed.rayCount;

/** How many of a job's columns were read, and of those, how many were each of these. */
export interface ColumnCounts {
  read: number;
  sound: number;
  gaps: number;
  underground: number;
  /** Computed with every line in every layer. */
  inFull: number;
}

/** All that a device needs to solve a job's bands. kernels/column-plan.ts lays out its arrays, which are all finite. */
export interface ColumnPlan {
  readonly words: Float32Array;
  readonly frequencies: Float32Array;
  readonly cuts: Float32Array;
  readonly heightTables: Float32Array;
  readonly cells: Float32Array;
  /** For each frequency. */
  readonly tables: readonly Float32Array[];
  readonly format: BandFormat;
  /** Of a band, with its looks. */
  readonly planes: number;
  readonly resultPlanes: number;
  readonly columnCount: number;
  /** Whether the excess path or a columnar amount is wanted. If not, a device may leave them out. */
  readonly wantsTotals: boolean;
}

/** A device's side of a job. It has two slots, 0 and 1, so that one can be emptied and filled while it solves the other. */
export interface BandSolver {
  /** The most columns in a band, a multiple of 4. */
  readonly capacity: number;
  /** These views are good until the device's next call of another kind. */
  planes(slot: number): Planes;
  results(slot: number): Planes;
  /** Runs `meanwhile` once its own work is under way. */
  solve(slot: number, count: number, meanwhile: () => Promise<void>): Promise<void>;
  close(): void;
}
