import type { P835Edition } from '../atmosphere/editions.js';
import type { AtmosphereOption } from '../atmosphere/reference.js';
import type { SaturationSurface } from '../air/humidity.js';
import type { ItuData } from '../climate/itu-data.js';
import type { ClimateMaps } from '../climate/map-sets.js';
import type { ClimateQuantity, P2145Quantity } from '../climate/quantities.js';
import type { Engine } from '../create-engine.js';
import type { RunOptions, RunResult } from '../engine/types.js';
import type { Cell } from '../report/report.js';
import type { Profile } from '../soundings/types.js';
import type { WeatherSource } from '../weather/types.js';
import type { CaseValues, InputKey } from '../quantities/inputs.js';
import type { TableOptions } from './read.js';

export const CASE_METHODS = ['specific', 'slant', 'approx', 'refractivity', 'climate'] as const;
/** The command whose work `computeCases` does for each row. */
export type CaseMethod = (typeof CASE_METHODS)[number];

/** What all rows share. A list multiplies each row, frequency fastest. */
export type SharedValues = {
  readonly [Key in Exclude<InputKey, 'time' | 'date' | 'atmosphere'>]?: CaseValues[Key] | ArrayLike<number>;
} & { readonly atmosphere?: AtmosphereOption };

/**
 * The options of `computeCases`. An input that all rows share has the name that it has in the single call, and may be a
 * list. `--known-gradient` is `knownGradientNPerKm`, since `gradientNPerKm` stands for `--gradient`.
 */
export interface CasesOptions extends SharedValues, TableOptions, Omit<RunOptions, InputKey> {
  /** For `specific` and `slant`. Without it, one is made and closed again. */
  readonly engine?: Engine;
  /** Values for the inputs that no column gives. */
  readonly defaults?: SharedValues;
  readonly atmosphereEdition?: P835Edition;
  /** Each row takes the column nearest to its place, at the step nearest to its time. */
  readonly weather?: WeatherSource;
  /** For rows that have no time: the step of `weather`. With `all`, they are computed at every step, or in each of `profiles`. */
  readonly time?: string;
  /** Soundings of one station. Each row takes the one nearest to its time. */
  readonly profiles?: readonly Profile[];
  readonly data?: ItuData;
  readonly over?: SaturationSurface;
  readonly brightness?: boolean;
  readonly radiometer?: boolean;
  readonly opacity?: boolean;
  readonly phase?: boolean;
  readonly meanRadiating?: boolean;
  /** Gives `slant` a row for each of these heights, or for each of the atmosphere's own levels. */
  readonly jacobians?: boolean | ArrayLike<number>;
  /** Adds the columns of the ray's shape to `slant`. */
  readonly geometry?: boolean;
  /** Chooses the exponential profile of `refractivity`. */
  readonly exponential?: boolean;
  /** What `climate` looks up. */
  readonly quantities?: readonly (ClimateQuantity | P2145Quantity)[];
  readonly maps?: ClimateMaps;
  /**
   * Gives the table's inputs and times as they were understood, in the library's units and under its names, in place of their
   * cells. `slant` then adds the station's height and the vapour above it.
   */
  readonly parsed?: boolean;
}

/** A table of cases with their results. */
export interface Cases {
  /** Every column of the table, and then the results as the command names them. */
  readonly columns: readonly string[];
  /** The option that each of the table's columns gives, if any. */
  readonly inputs: readonly (InputKey | undefined)[];
  /** Those of the `defaults` that are used. */
  readonly assumed: SharedValues;
  /** How each column was read, a line each. */
  readonly readings: readonly string[];
  /** In the table's order, and computed as they are wanted. They can be read once. No value is null. */
  readonly rows: AsyncIterable<Cell[]>;
  /** The same rows some thousands at a time, which is faster. Read only one of the two. */
  readonly blocks: AsyncIterable<Cell[][]>;
  /** With the time `all`: how many rows the table has. Time then runs slowest, and the table's rows faster than any list but frequency. */
  readonly rowsAtEachTime?: number;
  /** The table's own cells are to be written as they were. */
  readonly verbatim: true;
  /** The back end, editions and warnings of the rows that have been read. The warnings tell of bad rows. */
  origin(): RunResult;
}
