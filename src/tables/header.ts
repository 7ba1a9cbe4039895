// The one header finder. A header is the line of names that the rows under it fit best.
import { meaningOf, splitHeader } from './meaning.js';
import { isMissing, isNumber } from './numbers.js';
import { spacedCells, spacedReadings } from './spaced.js';
import { alignedCells, wordsOf, type Word } from './split.js';
import { unitOf } from './units.js';
import { EXTREME, familyOf, OTHER_THING } from './vocabulary.js';

/** The header lies within this many filled lines of the top. */
export const MAX_TITLE_LINES = 500;
/** A header is judged by this many rows. */
const JUDGING_ROWS = 10;
/** The score of a header that its rows fit. */
export const FITS = 1000;

export interface Line {
  /** A comment's mark is blanked, here and in the cells. */
  readonly text: string;
  readonly cells: readonly string[];
  readonly isComment: boolean;
}

/** The first lines of a file, cut into cells in one way. */
export interface Cut {
  lineAt(index: number): Line | undefined;
  /** Any run of spaces parts the cells, so a name of several words is in doubt. */
  readonly isSpaced?: boolean;
  /** Whether `--columns` names a header, which is then as good as a known one. */
  isTold(name: string): boolean;
}

export interface Header {
  /** Each with what the rows above and below it add, such as a unit. */
  readonly names: string[];
  /** Where each name stands, in a table that is set out by spaces. */
  readonly words?: Word[];
  /** The header's first line, the line of its names, and the first line that may be a row. */
  readonly top: number;
  readonly index: number;
  readonly start: number;
  /** How many of its names are known, and how many of those have values under them in several rows. */
  readonly known: number;
  readonly backed: number;
  /** Of several cuts, the one with the highest score is right. */
  readonly score: number;
}

/** A line of dashes, or the fence about a table that was copied from Markdown. */
export const isRule = (text: string): boolean => /^(?:[\s|:+,;]*[-=]{3}[-=\s|:+,;]*|```\w*\s*)$/.test(text);

/** A number, date, clock or coordinate. */
export const isValue = (cell: string): boolean => /^[-+−]?\d[-+\d\s.,:/°'"′″TZNSEW]*$/.test(cell) || isNumber(cell);
const count = (cells: readonly string[], test: (cell: string) => unknown): number =>
  cells.filter((cell) => test(cell)).length;

const knownIn = (names: readonly string[], cut: Cut): number =>
  new Set(names.flatMap((name) => meaningOf(name)?.holds ?? (cut.isTold(name) ? name : []))).size;
const repeatsIn = (names: readonly string[]): number => count(names, Boolean) - new Set(names.filter(Boolean)).size;
const worthOf = (names: readonly string[], cut: Cut): number => knownIn(names, cut) - repeatsIn(names) / 2000;

const isLabel = (name: string): boolean => /^(?:label|station)$/.test(meaningOf(name)?.holds ?? '');

/** Whether a line that comes among rows is a header: words alone, and some of them known. */
export const isHeading = (cells: readonly string[], least = 1): boolean =>
  !cells.some(isValue) && count(cells, (cell) => meaningOf(cell) && !isLabel(cell)) >= least;

/** What a logger did with each sensor's readings. */
const PROCESSING = /^(?:avg|smp|sample|min|max|tot|std|wvc|mean|inst|t[mM][xn])$/i;

/** The names with their units, if `cells` are a row of units. An M is a missing value more often than metres. */
function withUnits(names: readonly string[], cells: readonly string[]): string[] | undefined {
  const units = names.map((_, i) => (cells[i] ?? '').replace(/^[([](.*)[)\]]$/, '$1').replace(/^(?:-*|M)$/, ''));
  const isUnit = (unit: string, i: number): unknown =>
    names[i] && unit && !isValue(unit) && meaningOf(`${splitHeader(names[i]).name} (${unit})`)?.unit;
  const others = units.filter((unit) => !unitOf(unit));
  if (others.some(isValue) || count(others, meaningOf) > 1) return undefined;
  // With a blank in it, as under a time, one unit is enough to show the row for what it is.
  const spelt = units.filter(
    (unit, i) => names[i] && !isLabel(names[i]) && unit !== '1' && (unitOf(unit) || /^k?m\/[sh]$|^W\/m/.test(unit)),
  );
  const isEnough =
    count(spelt, (unit) => !isValue(unit)) > 1 || (spelt.length > 0 && units.includes('') && names.length > 2);
  if (!isEnough && !units.some(isUnit)) return undefined;
  return names.map((name, i) => {
    const [own, both] = [meaningOf(name), `${name.trim()} (${units[i]})`];
    // A unit that is not understood stays with a measure, which it then keeps from being misread.
    const isIdle = own?.unit || /itude$/.test(own?.holds ?? '') ? !meaningOf(both) : own && !familyOf(own.holds);
    return !units[i] || isIdle || (own?.unit && own.unit === meaningOf(both)?.unit) ? name : both;
  });
}

/** The names with the first halves that the line above holds. A merged cell above stands for each repeated name under it. */
function withUpper(names: readonly string[], upper: readonly string[]): string[] {
  const isRepeated = (name: string): boolean => names.indexOf(name) !== names.lastIndexOf(name);
  return names.map((name, i) =>
    `${upper[i] || (name && isRepeated(name) && upper.slice(0, i).findLast(Boolean)) || ''} ${name}`.trim(),
  );
}

/** The next rows from a line on, and whether another table's header ends them. */
function rowsFrom(cut: Cut, start: number, header: Line, mayEnd = true): { rows: Line[]; isEnded: boolean } {
  const rows: Line[] = [];
  for (let at = start, line; rows.length < JUDGING_ROWS && at < start + 100 && (line = cut.lineAt(at)); at++) {
    if (line.isComment || isRule(line.text) || line.text === header.text) continue;
    if (
      mayEnd &&
      (isHeading(line.cells) || count(line.cells, meaningOf) > 2) &&
      cut.lineAt(at + 1)?.cells.some(isValue)
    )
      return { rows, isEnded: true };
    rows.push(line);
  }
  return { rows, isEnded: false };
}

/** Whether a row has about as many cells as the header has names. */
function isFit({ text, cells }: Line, width: number, words?: readonly Word[]): boolean {
  // One column fits any delimiter that the text lacks.
  if (width === 1) return cells.length === 1 && !/[\t;|]|\s\s|,.*,|\d \d+\.?\d* \d/.test(cells[0]);
  if (words) return cells.length === width || cells.length === width + 1 || spacedCells(text, words) !== undefined;
  return cells.length > width / 2 && !cells.slice(width + 1).some(Boolean);
}

/** Of the ways to join a line's words into names, the one that most rows fit, and then the one with most known names. */
function spacedNames(cut: Cut, index: number, line: Line): Word[] {
  const { rows } = rowsFrom(cut, index + 1, line, false);
  const readings = spacedReadings(
    line.text,
    rows.map(({ text }) => text),
  );
  function scoreOf(words: readonly Word[]): number {
    const names = words.map(({ text }) => text);
    // A row with blanks fits less surely than a full one.
    const fits = rows.map(({ text }) => spacedCells(text, words));
    const known = count(names, meaningOf) - count(names, unitOf);
    const full = fits.filter((cells) => cells?.every(Boolean));
    return FITS * (fits.filter(Boolean).length + full.length) + known - names.length / 100;
  }
  const scores = readings.length > 1 ? readings.map(scoreOf) : [0];
  return readings[scores.indexOf(Math.max(...scores))];
}

function headerAt(cut: Cut, index: number, line: Line): Header | undefined {
  const words = cut.isSpaced ? spacedNames(cut, index, line) : undefined;
  let names = words?.map(({ text }) => text) ?? [...line.cells];
  const width = names.length;
  const under = ({ text, cells }: Line): readonly string[] =>
    !words || cells.length === width ? cells : (spacedCells(text, words) ?? alignedCells(wordsOf(text), words) ?? []);

  let top = index;
  const above = cut.lineAt(index - 1);
  const upper = above && above.isComment === line.isComment && !above.cells.some(isValue) ? under(above) : [];
  if (upper.length <= width && !isRule(upper.join(' '))) {
    const joined = withUpper(names, upper);
    // A title starts at the left. "Inside" over "Temp" must be heard, though that leaves fewer names known.
    const isTitle = upper[0] !== '' && count(upper, Boolean) < 3;
    const isQualified =
      !isTitle && upper.some((cell, i) => (OTHER_THING.test(cell) || EXTREME.test(cell)) && meaningOf(names[i]));
    const isBetter = count(upper, Boolean) > (isTitle ? 1 : 0) && worthOf(joined, cut) > worthOf(names, cut);
    if (isQualified || isBetter) [names, top] = [joined, index - 1];
  }
  let start = index + 1;
  for (let next; start < index + 6 && (next = cut.lineAt(start)); start++) {
    const cells = under(next);
    const isProcessing =
      2 * count(cells, (cell) => PROCESSING.test(cell)) > count(cells, Boolean) && !cells.some(isValue);
    const more = isRule(next.text) || isProcessing ? names : withUnits(names, cells);
    if (!more) break;
    names = more;
  }

  const { rows, isEnded } = rowsFrom(cut, start, line);
  const fitting = rows.filter((row) => isFit(row, width, words)).map(under);
  const known = knownIn(names, cut);
  const hasValues = names.some(isValue);
  const backed = knownIn(
    names.filter((_, i) => fitting.some((cells) => isValue(cells[i] ?? ''))),
    cut,
  );
  // Names over one row of values, and then another header, are a title.
  const fits = 2 * fitting.length >= rows.length && !(isEnded && rows.length < 2) && (rows.length > 0 || known > 1);
  const isNamed =
    fitting[0]?.some(isValue) &&
    2 * count(names, (name) => name && (name.length === 1 || !isMissing(name))) > count(fitting[0], Boolean);
  if (known < (hasValues ? 2 : 1) && !(fits && isNamed && !hasValues)) return undefined;
  // A comment is a header only if its rows follow at once. Otherwise it is prose.
  if (
    (line.isComment && !rows[0]?.cells.some(isValue)) ||
    (!fits && (line.isComment || (known < 2 && rows.length > 0)))
  )
    return undefined;
  const score = (fits ? FITS : 0) + backed + worthOf(names, cut) / 2 + (hasValues ? 0 : 0.25);
  return { names, words, top, index, start, known, backed: fits && rows.length > 1 ? backed : 0, score };
}

/** The header within a cut, if it has one. The search ends at the line `limit`, or once it is well among the rows. */
export function findHeader(cut: Cut, limit = MAX_TITLE_LINES): Header | undefined {
  let best: Header | undefined;
  let [rows, run] = [0, 0];
  for (let index = 0, line; index < limit && rows < (best ? 30 : 60) && (line = cut.lineAt(index)); index++) {
    if (best && index < best.start) continue;
    const values = count(line.cells, isValue);
    const isOfNumbers = values > 1 && count(line.cells, (cell) => !isValue(cell) && meaningOf(cell)) < 2;
    const header = isOfNumbers || isRule(line.text) ? undefined : headerAt(cut, index, line);
    // A row of missing values among others has no known name, and is no header.
    const above = cut.lineAt(index - 1)?.cells ?? [];
    const isAmongRows =
      header?.known === 0 && above.length === line.cells.length && 2 * count(above, isValue) > count(above, Boolean);
    if (header && !isAmongRows && header.score >= (best?.score ?? 0) + (run > 1 ? 0.1 : 0)) best = header;
    if (best && best.backed > 1 && !best.names.some(isValue) && !cut.lineAt(best.index)?.isComment) break;
    run = values > 0 && !line.isComment ? run + 1 : 0;
    if (run > 0 && (best?.backed || 2 * values >= line.cells.length)) rows++;
  }
  return best;
}
