import type { Absorber } from '../../absorption/absorber.js';
import type { Levels } from '../../atmosphere/levels.js';
import type { BandFormat, Planes } from './band.js';

/** A column in float64, from its station up. */
export interface ExactColumn {
  /** Absent if it has none that can be used. */
  readonly levels?: Record<keyof Levels, Float32Array | Float64Array>;
  /** Apparent, unless the feed's look is another. */
  readonly elevationDeg: number;
  readonly hasGaps?: boolean;
  readonly isUnderground?: boolean;
}

/** What was put in a band: this many columns, which take the job to this fraction of its end. */
export interface Filled {
  readonly count: number;
  readonly progress: number;
}

/** Where a job's columns come from. The plane after those of the format holds the look of each. */
export interface ColumnFeed {
  readonly format: BandFormat;
  /** At most this many columns are fed. */
  readonly columnCount: number;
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

/** Results that have one plane of cells for each frequency. */
export const SPECTRA = ['totalDb', 'oxygenDb', 'waterVapourDb', 'downwellingK'] as const;

type PerCell =
  | 'elevationDeg'
  | 'excessPathM'
  | 'columnarVapourKgM2'
  | 'groundHeightKm'
  | 'temperatureK'
  | 'vapourDensityGM3'
  | 'refractivityN';

/** The arrays that a job fills. What has none is not wanted. */
export interface ColumnResults extends Partial<Record<(typeof SPECTRA)[number] | PerCell, Float64Array>> {
  /** One a cell. */
  readonly statusCodes: Uint8Array;
}

export interface ColumnsJob {
  readonly edition: number;
  readonly absorbers: readonly Absorber[];
  readonly frequenciesGHz: Float64Array;
  readonly feed: ColumnFeed;
  readonly results: ColumnResults;
  /** Is shown the levels of every sound column. */
  readonly onLevels?: (cell: number, levels: NonNullable<ExactColumn['levels']>) => void;
}

/** How many of a job's columns were read, and of those, how many were each of these. */
export interface ColumnCounts {
  read: number;
  sound: number;
  gaps: number;
  underground: number;
  /** Not trusted to the fast way. */
  inFull: number;
}

/** Absorption between fixed levels, as polynomials: see fits.ts. */
export interface Fits {
  readonly air: Float32Array;
  /** For each frequency. */
  readonly terms: readonly Float32Array[];
}

/** All that a device needs to solve a job's bands. */
export interface ColumnPlan {
  /** Laid out as kernels/column-plan.ts says. */
  readonly words: Float32Array;
  /** For each frequency. */
  readonly tables: readonly Float32Array[];
  readonly fits?: Fits;
  /** Of a band, with its look. */
  readonly planes: number;
  readonly resultPlanes: number;
  readonly columnCount: number;
  /** Whether the excess path and the columnar vapour are wanted. */
  readonly wantsIntegrals: boolean;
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
