import { isNumber } from './numbers.js';
import { alignedCells, cellsOf, spacedHeader, SPACES, type Word } from './split.js';
import type { Vocabulary } from './table.js';
import { unitOf } from './units.js';

/** A header lies within this many lines of the top. */
const MAX_PREAMBLE_LINES = 500;

export interface Line {
  readonly text: string;
  readonly place: number;
  readonly cells: readonly string[];
  /** How many of its cells are numbers. */
  readonly numbers: number;
  readonly isComment: boolean;
}

export interface Header {
  /** Which of the lines it is. */
  readonly index: number;
  readonly names: string[];
  /** Where each name stands, in a table that is set out by spaces. */
  readonly words?: Word[];
}

/** Blanks a comment mark, so that what follows it stays in its columns. */
const uncommented = ({ text, isComment }: Line): string =>
  isComment ? text.replace(/^\s*(?:#+|!|%|\/\/)/, (mark) => ' '.repeat(mark.length)) : text;

function namesOf(
  line: Line,
  delimiter: string,
  width: number,
  meaningOf: Vocabulary,
  below: readonly Line[] = [],
): Omit<Header, 'index'> {
  if (delimiter !== SPACES) return { names: cellsOf(uncommented(line), delimiter) };
  const words = spacedHeader(uncommented(line), width, meaningOf, below.map(uncommented));
  const names = words.map(({ text }) => text);
  // Vaisala's older listings have two cells, minutes and seconds, under their first name.
  if (names.length === width - 1 && /^\s*min\s+s\s/.test(below[0]?.text ?? ''))
    return { names: ['minutes', 'seconds', ...names.slice(1)] };
  return { names, words };
}

/** Puts the units of a units row into the names. */
function withUnits(header: Header, below: readonly Line[], delimiter: string, meaningOf: Vocabulary): Header {
  for (const line of below) {
    const { names, words } = namesOf(line, delimiter, header.names.length, meaningOf);
    const units =
      words && header.words && names.length !== header.names.length ? alignedCells(words, header.words) : names;
    if (!units || units.filter(unitOf).length < 2) continue;
    const withUnit = (name: string, i: number): string => {
      const unit = (units[i] ?? '').replace(/^[([](.*)[)\]]$/, '$1');
      const holds = meaningOf(name)?.holds;
      const blank =
        /^-*$/.test(unit) || meaningOf(name)?.unit || (holds && /^(time|date|station|l..+itude)$/.test(holds));
      return blank ? name : `${name} (${unit})`;
    };
    return { ...header, names: header.names.map(withUnit) };
  }
  return header;
}

/**
 * The line above the numbers that names the most known columns, or failing that the one just above them.
 * `width` is the number of cells in a full row.
 */
export function findHeader(
  lines: readonly Line[],
  delimiter: string,
  width: number,
  meaningOf: Vocabulary,
): Header | undefined {
  const isRow = ({ numbers, isComment, cells }: Line): boolean =>
    !isComment && numbers >= 2 && cells.length >= width / 2;
  let best: Header | undefined;
  let bestScore = 0;
  let run = 0;
  for (const [index, line] of lines.slice(0, MAX_PREAMBLE_LINES).entries()) {
    run = isRow(line) ? run + 1 : 0;
    if (run >= (best ? 2 : 30)) break;
    if (line.numbers >= 2) continue;
    const header = namesOf(line, delimiter, width, meaningOf, lines.slice(index + 1, index + 4));
    const known = new Set(header.names.map((name) => meaningOf(name)?.holds).filter(Boolean)).size;
    const score = known + (header.names.length === width ? 100 : 0);
    if (known >= 2 && score >= bestScore) [best, bestScore] = [{ ...header, index }, score];
  }
  const start = lines.findIndex((line, i) => i > (best?.index ?? -1) && isRow(line));
  const above = lines.slice(0, start < 0 ? MAX_PREAMBLE_LINES : start);
  if (!best) {
    const candidates = above
      .slice(-3)
      .map((line) => ({ ...namesOf(line, delimiter, width, meaningOf), index: above.indexOf(line) }));
    best = candidates.findLast(
      ({ names }) =>
        names.length === width && names.filter((name) => name && !isNumber(name) && !unitOf(name)).length > width / 2,
    );
  }
  return best && withUnits(best, above.slice(best.index + 1, best.index + 6), delimiter, meaningOf);
}
