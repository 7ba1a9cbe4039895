// Which reader a file is for, where no flag says. The readers that the command uses give the evidence.
import { InputError, WrongKindError } from '../quantities/errors.js';
import type { InputKey } from '../quantities/inputs.js';
import { contentsOf } from '../soundings/content.js';
import { formatOf } from '../soundings/formats.js';
import { readProfiles } from '../soundings/read.js';
import type { ProfileInput, ProfileOptions } from '../soundings/types.js';
import { caught } from '../soundings/within.js';
import { ColumnError } from '../tables/column-error.js';
import { isWeatherGrid } from '../weather/index.js';
import { hasMeasuredAir, hasPlace, isAimed, outlineOf, type Outline } from './kind-of-table.js';
import type { TableOptions } from './read.js';

export type FileKind = 'profile' | 'weather' | 'cases';

export interface KindOptions {
  /** What the user says that the file is. */
  readonly told?: FileKind;
  /** The user gave it where a table of cases is asked for. That counts only where the content leaves a doubt. */
  readonly expectsCases?: boolean;
  /** The user's answers so far, for each way of reading it. */
  readonly profile: ProfileOptions;
  readonly cases: TableOptions;
  /** Gives the whole file, ready for the reader of soundings. It is not called if the headers suffice. */
  load(): Promise<ProfileInput>;
}

export interface Verdict {
  /** Absent if only the user can say. */
  readonly kind?: FileKind;
  /** Present if it is a table, which the user may take as a sounding or as cases. */
  readonly outline?: Outline;
}

/** Inputs that no table of levels has. A sonde's table may have a place and an elevation. */
const ONLY_OF_CASES: readonly InputKey[] = ['frequencyGHz', 'distanceKm', 'satelliteLongitudeDeg', 'atmosphere'];

const unlessBadInput = (error: unknown): undefined => {
  if (!(error instanceof InputError)) throw error;
  return undefined;
};

/** Throws the first sounding's error if none of a file's can be read. One bad sounding does not spoil the others. */
export function checkProfiles(input: ProfileInput, options: ProfileOptions): void {
  if (readProfiles(input, { ...options, onSkip: () => undefined }).next().done) readProfiles(input, options).next();
}

/** Whether the reader of soundings knows a file's format. It throws for one that it knows to be of no use, such as PDF. */
const hasOwnFormat = (input: ProfileInput): boolean =>
  contentsOf(input).some((content) => formatOf(content).takes !== 'columns');

async function kindOfTable(
  outline: Outline,
  { load, profile, expectsCases }: KindOptions,
): Promise<FileKind | undefined> {
  const { inputs, hasNames, hasTimes } = outline;
  const isOfCases = hasNames || ONLY_OF_CASES.some((key) => inputs.has(key));
  const givesPaths = hasPlace(outline) || isAimed(outline) || ONLY_OF_CASES.some((key) => inputs.has(key));
  if (givesPaths && !hasMeasuredAir(outline)) return 'cases';

  const input = await load().catch(unlessBadInput);
  if (input === undefined) return 'cases';
  if (caught(() => hasOwnFormat(input))) return 'profile';
  const error = caught(() => checkProfiles(input, profile));
  if (error === undefined) return isOfCases || expectsCases ? undefined : 'profile';
  if (error instanceof WrongKindError) return error.kind;

  // A sounding needs two of these, and its reader asks for the third.
  const hasLevels =
    (['heightKm', 'totalPressureHPa', 'temperatureK'] as const).filter((key) => inputs.has(key)).length > 1;
  const hasSoundGuess = error instanceof ColumnError && error.choices.length > 0;
  // Times and pressures with no heights may be a sonde's, or a log too short to show that it is one.
  const mayBeLog = hasTimes && !inputs.has('heightKm');
  if ((hasLevels || hasSoundGuess) && !isOfCases) return expectsCases || mayBeLog ? undefined : 'profile';
  return givesPaths || (hasMeasuredAir(outline) && (hasTimes || hasNames || expectsCases)) ? 'cases' : undefined;
}

/** Decides what a file is. A doubt about its columns can hide that, so ask again after each answer. */
export async function kindOfFile(file: Blob, options: KindOptions): Promise<Verdict> {
  const { told, cases, expectsCases } = options;
  if (told === 'weather' || (await isWeatherGrid(file))) return { kind: 'weather' };
  const outline = await outlineOf(file, cases).catch(unlessBadInput);
  if (told) return { kind: told, outline };
  if ((cases.columns ?? cases.sheet) !== undefined) return { kind: 'cases', outline };
  if (outline) return { kind: await kindOfTable(outline, options), outline };

  const input = await options.load();
  const error = caught(() => checkProfiles(input, options.profile));
  if (error instanceof WrongKindError) return { kind: error.kind };
  // If it is neither, the reader that the user had in mind says why.
  return { kind: error && expectsCases && caught(() => hasOwnFormat(input)) !== true ? 'cases' : 'profile' };
}
