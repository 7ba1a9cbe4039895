// What NetCDF and GRIB files are both reduced to: a list of the fields that might be of use.
import { InputError } from '../quantities/errors.js';
import type { MixedPhaseModel, ProjectedNodes, StoredField } from './fields.js';
import type { RoleName } from './roles.js';

/** Its axes are in the file's order. */
export interface RegularGrid {
  readonly kind: 'regular';
  readonly latitudesDeg: Float64Array;
  readonly longitudesDeg: Float64Array;
}

export interface ProjectedGrid {
  readonly kind: 'projected';
  /** Such as "Lambert conformal". */
  readonly name: string;
  readonly rows: number;
  readonly nodes: ProjectedNodes;
}

export type FieldGrid = RegularGrid | ProjectedGrid;

/** Pressure is a + b Ps. */
export interface Coefficients {
  readonly aHPa: Float64Array;
  readonly b: Float64Array;
}

/** What a field lies on. `values` tell one level from another, in the file's order; NaN is a level of no use. */
export type Levels =
  | { readonly kind: 'surface' }
  | { readonly kind: 'pressure'; readonly values: Float64Array }
  | {
      readonly kind: 'model';
      readonly values: Float64Array;
      /** Such as "137 model levels". */
      readonly words: string;
      /** Each value is stated with its own field, so a field that has one more is not on the boundaries of the others. */
      readonly isNumberedAlike?: boolean;
      /** Of the whole model, from the top down. The level whose value is n lies between n - 1 and n. */
      readonly boundaries?: Coefficients;
      /** Of each of `values`. */
      readonly middles?: Coefficients;
    };

export const SURFACE: Levels = { kind: 'surface' };

export type Storage = Pick<StoredField, 'variable' | 'axes' | 'at' | 'coding'>;

export interface Entry {
  readonly role: RoleName;
  /** What a user calls it, and the unit that it is stored in. */
  readonly name: string;
  readonly units: string;
  readonly fileName: string;
  /** More than a short name says what it is. */
  readonly isCertain: boolean;
  /** Of a height. */
  readonly isGeometric?: boolean;
  readonly mixedPhaseModel?: MixedPhaseModel;
  /** Undefined if it cannot be read, and then `refusal` says why. */
  readonly grid?: FieldGrid;
  readonly levels: Levels;
  /** Undefined where the file does not tell. */
  readonly times: readonly (string | undefined)[];
  readonly calendar?: string;
  /** When the model's run began, if the file tells. */
  readonly run?: string;
  /** It is the member of an ensemble that was asked for. */
  readonly isMember: boolean;
  /** These count only if it is used. */
  readonly refusal?: InputError;
  readonly warnings: readonly string[];
  /** At one of its times. */
  storage(step: number): Storage;
  /** Rejects if its values show that it cannot be used. */
  verify?(): Promise<void>;
}

/** The refusal of weather from which a result could be computed, but only by assuming too much. */
export class IncompleteWeather extends InputError {}

/** A mean over this long or longer is dated by the start of its period, so that it falls in its own day and month. */
export const LONG_PERIOD_MS = 86_400_000;

export const levelValues = ({ levels }: Entry): Float64Array =>
  levels.kind === 'surface' ? new Float64Array() : levels.values;

export const overlapWarning = (fileName: string): string =>
  `${fileName} has forecasts from several runs for one time; the latest run is used`;

/** The refusal of an ensemble from which no member, or none that it has, was chosen. */
export function memberError(fileName: string, members: readonly number[], chosen: number | undefined): InputError {
  const sorted = members.toSorted((a, b) => a - b);
  const held = sorted.length > 6 ? `${sorted[0]} to ${sorted.at(-1)}` : sorted.join(', ');
  return new InputError(
    chosen === undefined
      ? `${fileName} is an ensemble of ${sorted.length} members; choose one of ${held}`
      : `${fileName} has no member ${chosen}, only ${held}`,
    'member',
  );
}

export function groupsOf<T>(items: readonly T[], keyOf: (item: T) => unknown): T[][] {
  const groups = new Map<unknown, T[]>();
  for (const item of items) if (!groups.get(keyOf(item))?.push(item)) groups.set(keyOf(item), [item]);
  return [...groups.values()];
}
