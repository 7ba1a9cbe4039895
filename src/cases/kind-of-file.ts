// Which reader a file is for, where no flag says. The readers that the command uses give the evidence.
import { isZip } from '../formats/archive.js';
import { InputError, WrongKindError } from '../quantities/errors.js';
import type { InputKey } from '../quantities/inputs.js';
import { contentsOf } from '../soundings/content.js';
import { formatOf } from '../soundings/formats.js';
import { readProfiles } from '../soundings/read.js';
import type { ProfileInput, ProfileOptions } from '../soundings/types.js';
import { caught } from '../soundings/within.js';
import { ColumnError } from '../tables/column-error.js';
import { isLineList } from '../tables/line-lists.js';
import { isWeatherGrid } from '../weather/index.js';
import { hasMeasuredAir, hasPlace, isAimed, outlineOf, type Outline } from './kind-of-table.js';
import type { TableOptions } from './read.js';

export type FileKind = 'profile' | 'weather' | 'cases' | 'lines';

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

/** The start of a file that shows whether it is a list of lines. */
const HEAD_BYTES = 2 ** 17;
/** A zip file has its directory at its end, so it is read whole, unless it is larger than any list of lines. */
const MAX_ZIP_BYTES = 2 ** 27;

async function holdsLines(file: Blob): Promise<boolean> {
  const head = new Uint8Array(await file.slice(0, HEAD_BYTES).arrayBuffer());
  return isLineList(isZip(head) && file.size <= MAX_ZIP_BYTES ? new Uint8Array(await file.arrayBuffer()) : head);
}

/** The kinds that may come in several files. One such file decides the kind of them all. */
export async function kindOfMany(files: readonly Blob[]): Promise<'weather' | 'lines' | undefined> {
  for (const file of files) {
    if (await isWeatherGrid(file)) return 'weather';
    if (await holdsLines(file)) return 'lines';
  }
  return undefined;
}

/** Decides what a file is. A doubt about its columns can hide that, so ask again after each answer. */
export async function kindOfFile(file: Blob, options: KindOptions): Promise<Verdict> {
  const { told, cases, expectsCases } = options;
  const kind = told === 'weather' || told === 'lines' ? told : await kindOfMany([file]);
  if (kind) return { kind };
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
