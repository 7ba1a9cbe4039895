import { alignedCells, wordsOf, type Word } from './split.js';

/** Runs of words with single spaces between them. */
const phrasesOf = (line: string): Word[] =>
  Array.from(line.matchAll(/\S+(?: \S+)*/g), ({ 0: text, index }) => ({
    text,
    start: index,
    end: index + text.length,
  }));

const textsOf = (words: readonly Word[]): string[] => words.map(({ text }) => text);

/** A date and its clock are one cell. */
function withClocks(words: readonly Word[]): Word[] {
  const result: Word[] = [];
  for (const word of words) {
    const before = result.at(-1);
    if (before && /^\d+([-/.])\d+\1\d+$/.test(before.text) && /^\d+:\d\d/.test(word.text))
      result[result.length - 1] = { ...before, text: `${before.text} ${word.text}`, end: word.end };
    else result.push(word);
  }
  return result;
}

/** The cells of a line that is set out by spaces, where cells may hold spaces or be blank. Undefined if that is not plain. */
export function spacedCells(line: string, header: readonly Word[]): string[] | undefined {
  const words = wordsOf(line);
  const phrases = line.includes('"') ? words : phrasesOf(line);
  if (phrases.length === header.length) return textsOf(phrases);
  const isSetOut = /^ |\s\s/.test(line);
  // A name of two words and a blank cell would make up the right number of words.
  const aligned = isSetOut ? alignedCells(phrases, header) : undefined;
  if (aligned) return aligned;
  const counted = [words, withClocks(words)].find(({ length }) => length === header.length);
  if (counted) return textsOf(counted);
  return isSetOut ? alignedCells(words, header) : undefined;
}

export const phraseCount = (line: string): number => phrasesOf(line).length;
