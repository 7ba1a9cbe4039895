// Tables that are set out by spaces, where a name or a cell may hold spaces too, and a cell may be blank.
import { meaningOf } from './meaning.js';
import { alignedCells, wordsOf, type Word } from './split.js';

/** A line with more words than this is taken a word at a time. */
const MAX_JOINED_WORDS = 200;

function joinedWhere(words: readonly Word[], joins: (before: Word, word: Word) => boolean): Word[] {
  const result: Word[] = [];
  for (const word of words) {
    const before = result.at(-1);
    if (before && joins(before, word))
      result[result.length - 1] = { ...before, text: `${before.text} ${word.text}`, end: word.end };
    else result.push(word);
  }
  return result;
}

const isClose = (before: Word, word: Word): boolean => word.start - before.end === 1;
const isOpen = ({ text }: Word): boolean => /[([][^)\]]*$/.test(text.slice(-40));
const isClock = (date: Word, clock: Word): boolean =>
  /^\d+([-/.])\d+\1\d+$/.test(date.text) && /^\d+:\d\d/.test(clock.text);
const areNumbers = (...words: Word[]): boolean => words.every(({ text }) => /^[-+]?[\d.,]+$/.test(text));

/** Joins the words of a header so that each name ends, or else starts, where a cell of the line `below` does. */
function setOutAs(words: readonly Word[], below: string): Word[][] {
  const cells = wordsOf(below);
  return (['end', 'start'] as const).flatMap((edge) => {
    const edges = new Set(cells.map((cell) => cell[edge]));
    const names = joinedWhere(words, (a, b) => isClose(a, b) && !edges.has((edge === 'end' ? a : b)[edge]));
    return names.every((name) => edges.has(name[edge])) ? [names] : [];
  });
}

/** The ways to join the words of a header into names, the likelier first. The lines `below` may show where they stand. */
export function spacedReadings(line: string, below: readonly string[]): Word[][] {
  const words = wordsOf(line);
  if (words.length > MAX_JOINED_WORDS || words.length === 0) return [words];
  const named = joinedWhere(words, (a, b) => isOpen(a) || (/^[([]/.test(b.text) && !/^[([]/.test(a.text)));
  // Vaisala's older listings have two cells, minutes and seconds, under their first name.
  if (/^\s*min\s+s\s/.test(below[0] ?? ''))
    return [[...['minutes', 'seconds'].map((text) => ({ ...named[0], text })), ...named.slice(1)]];
  const readings = [
    named,
    ...below.slice(0, 3).flatMap((text) => setOutAs(words, text)),
    joinedWhere(words, isClose),
    joinedWhere(named, (a, b) => isClose(a, b) && meaningOf(`${a.text} ${b.text}`) !== undefined),
    joinedWhere(words, (a, b) => isClose(a, b) && !/[)\]]$/.test(a.text)),
  ];
  return [...new Map(readings.map((names) => [names.map(({ end }) => end).join(), names])).values()];
}

/** The cells of a line under a header. Undefined if its spacing does not show which is which. */
export function spacedCells(line: string, header: readonly Word[]): string[] | undefined {
  const words = wordsOf(line);
  const phrases = line.includes('"') ? words : joinedWhere(words, (a, b) => isClose(a, b) && !areNumbers(a, b));
  const isSetOut = /^ |\s\s/.test(line);
  const counted = (cells: readonly Word[]): string[] | undefined =>
    cells.length === header.length ? cells.map(({ text }) => text) : undefined;
  const aligned = (cells: readonly Word[]): string[] | undefined =>
    isSetOut ? alignedCells(cells, header) : undefined;
  // A name of two words and a blank cell would make up the right number of words.
  return (
    (isSetOut || header.length === 1 ? counted(phrases) : undefined) ??
    aligned(phrases) ??
    counted(words) ??
    counted(joinedWhere(words, isClock)) ??
    (isSetOut ? counted(joinedWhere(words, isClose)) : undefined) ??
    aligned(words)
  );
}
