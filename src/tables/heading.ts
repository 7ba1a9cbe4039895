import { isNumber } from './numbers.js';
import type { Vocabulary } from './table.js';
import { textOf, type TableCell } from './stream.js';

/** The header lies within this many filled lines of the top. */
export const MAX_TITLE_LINES = 200;

/** One way to cut the first lines of a file into cells. */
export interface Cut {
  readonly count: number;
  cellsAt(index: number): readonly TableCell[];
  /** The cells of a line that is taken as a header, without any comment mark. */
  namesAt(index: number): readonly TableCell[];
  /** Whether the lines below this one have about as many cells. */
  fits(index: number, width: number): boolean;
}

export interface Heading {
  /** Absent if the table has no header. */
  readonly names?: string[];
  /** Which of the lines holds the names. */
  readonly index: number;
  /** The first line that may be a row. */
  readonly start: number;
  /** Of several cuts, the one with the highest score is right. It is 0 if no name is known. */
  readonly score: number;
}

/** A line of dashes, or the fence about a table that was copied from Markdown. */
export const isRule = (text: string): boolean => /^(?:[\s|:+,;]*[-=]{3}[-=\s|:+,;]*|```\w*\s*)$/.test(text);
const numbersIn = (cells: readonly TableCell[]): number => cells.filter((cell) => isNumber(textOf(cell))).length;
const filledIn = (cells: readonly TableCell[]): number => cells.filter((cell) => textOf(cell) !== '').length;

/** An M is a missing value more often than metres. */
const NO_UNIT = /^(?:-*|M)$/;

/** Takes in the rules and the row of units that may follow a header. */
function headingAt(cut: Cut, index: number, score: number, meaningOf: Vocabulary): Heading {
  let names = cut.namesAt(index).map(String);
  let start = index + 1;
  for (; start < Math.min(cut.count, index + 4); start++) {
    const cells = cut.namesAt(start).map(textOf);
    if (isRule(cells.join(' '))) continue;
    const merged = names.map((name, i) => {
      const unit = (cells[i] ?? '').replace(/^[([](.*)[)\]]$/, '$1');
      const both = `${name.trim()} (${unit})`;
      const own = meaningOf(name);
      return NO_UNIT.test(unit) || own?.unit || (own && !meaningOf(both)) ? name : both;
    });
    // A row of units may only repeat those of the header.
    const isUnits = cells.some(
      (cell, i) => !NO_UNIT.test(cell) && meaningOf(`${names[i]?.split(/[([]/)[0]} (${cell})`)?.unit,
    );
    if (numbersIn(cells) > 0 || !isUnits) break;
    names = merged;
  }
  return { names, index, start, score };
}

/** The line that names the most known columns; failing that, the line of text just above the first with a number. */
export function headingOf(cut: Cut, meaningOf: Vocabulary): Heading {
  let [best, bestScore, numeric] = [-1, 0, 0];
  for (let index = 0; index < Math.min(cut.count, MAX_TITLE_LINES) && numeric < (best < 0 ? 60 : 30); index++) {
    const names = cut.namesAt(index);
    const numbers = numbersIn(names);
    if (numbers > 0) numeric++;
    const known = names.filter((name) => typeof name === 'string' && meaningOf(name)).length;
    if (known < (numbers > 0 ? 2 : 1)) continue;
    const score = (cut.fits(index, names.length) ? 1000 : 1) + known + (numbers > 0 ? 0 : 0.5) + filledIn(names) / 2000;
    if (score > bestScore) [best, bestScore] = [index, score];
  }
  if (best >= 0) return headingAt(cut, best, bestScore, meaningOf);

  const lines = Array.from({ length: Math.min(cut.count, MAX_TITLE_LINES) }, (_, index) => cut.cellsAt(index));
  const first = lines.findIndex((cells, i) => numbersIn(cells) > 0 && cut.fits(i, cells.length));
  const above = first < 0 ? 0 : first - 1;
  const isHeader = first < 0 || (above >= 0 && 2 * filledIn(cut.namesAt(above)) > filledIn(lines[first]));
  return isHeader ? headingAt(cut, above, 0, meaningOf) : { index: -1, start: first, score: 0 };
}
