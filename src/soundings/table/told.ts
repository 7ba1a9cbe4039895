import type { Vocabulary } from '../../tables/table.js';
import { keyOf } from '../../tables/units.js';
import { InputError, shown } from '../../input/errors.js';
import { HUMIDITY_KINDS, isHumidity } from '../humidity.js';
import { meaningOf, type Meaning } from './names.js';
import { SCALES, type Measure } from './scales.js';
import type { Column, Guess } from './types.js';

/** What the headers say of each column. */
type Found = readonly (Column | undefined)[];

const SKIPPED = /^(?:|-|_|x|skip|ignore|none)$/i;
const KINDS = `height, geopotential-height, pressure, dry-pressure, temperature, ${HUMIDITY_KINDS.join(', ')}, time, station`;

const refusal = (message: string): InputError => new InputError(message, 'columns');

export const listed = (names: readonly string[]): string =>
  names.slice(0, 16).map(shown).join(', ') + (names.length > 16 ? ', ...' : '');

/** A header without its unit in brackets. */
export const bareName = (name: string): string => name.split(/[([]/)[0].trim();

function toldMeaning(text: string): Meaning | undefined {
  if (SKIPPED.test(text)) return undefined;
  const meaning = meaningOf(text.replace(/:(.*)/, ' ($1)'));
  if (meaning) return meaning;
  const { holds } = meaningOf(text.split(':')[0]) ?? {};
  if (holds && holds in SCALES) {
    throw refusal(
      `--columns: ${shown(text)} has no such unit; use ${Object.keys(SCALES[holds as Measure]).join(', ')}`,
    );
  }
  throw refusal(`--columns: ${shown(text)} is not one of ${KINDS}, or - to skip a column`);
}

/** The entries of `--columns`, each as the header or number that it names, if any, and its meaning. */
export function entriesOf(columns = ''): { header?: string; text: string }[] {
  return (columns === '' ? [] : columns.split(',')).map((entry) => {
    const at = entry.lastIndexOf('=');
    return { header: at < 0 ? undefined : entry.slice(0, at).trim(), text: entry.slice(at + 1).trim() };
  });
}

/** The usual names, and the headers that `--columns` names. */
export function vocabularyOf(columns?: string): Vocabulary {
  const told = new Set(entriesOf(columns).map(({ header }) => keyOf(header ?? '?') || '?'));
  return (header) => meaningOf(header) ?? (told.has(keyOf(header)) ? { holds: header } : undefined);
}

function indexOfHeader(header: string, names: readonly string[], width: number): number {
  const tests = [
    (name: string) => name === header,
    (_: string, i: number) => String(i + 1) === header,
    (name: string) => bareName(name) === header,
    (name: string) => keyOf(name) === keyOf(header),
    (name: string) => keyOf(bareName(name)) === keyOf(header),
  ];
  const padded = Array.from({ length: width }, (_, i) => names[i] ?? '?');
  return tests.map((test) => padded.findIndex(test)).find((index) => index >= 0) ?? -1;
}

interface Placed {
  readonly entries: readonly { readonly header?: string; readonly text: string; readonly index: number }[];
  /** A short list such as `height:ft` adds to headers that are understood; it does not count columns. */
  readonly adds: boolean;
  /** The list gives the columns in order, and the headers count for nothing. */
  readonly replaces: boolean;
}

function placed(found: Found, names: readonly string[], columns?: string): Placed {
  const entries = entriesOf(columns);
  function sameAs(text: string): number {
    const holds = meaningOf(text.split(':')[0])?.holds;
    const [best] = found
      .flatMap((column) => (column && column.holds === holds ? column : []))
      .sort((a, b) => a.rank - b.rank);
    return best?.index ?? -1;
  }
  const adds =
    entries.length < found.length && entries.every(({ header, text }) => header !== undefined || sameAs(text) >= 0);
  return {
    adds,
    replaces: !adds && entries.every(({ header }) => header === undefined),
    entries: entries.map(({ header, text }, i) => ({
      header,
      text,
      index: header !== undefined ? indexOfHeader(header, names, found.length) : adds ? sameAs(text) : i,
    })),
  };
}

/** Applies `--columns` over what the headers say. */
export function told(found: Found, names: readonly string[], columns?: string): Found {
  const { entries, adds, replaces } = placed(found, names, columns);
  if (replaces && entries.length > found.length)
    throw refusal(`--columns lists ${entries.length} columns, but the table has ${found.length}`);
  const result = found.map((column) => (replaces ? undefined : column));
  for (const { header, text, index } of entries) {
    if (index < 0 || index >= found.length) {
      throw refusal(
        `--columns: the table has no column ${shown(header ?? index + 1)}; it has ${names.length > 0 ? listed(names) : found.length}`,
      );
    }
    const meaning = toldMeaning(text);
    const before = found[index]?.holds === meaning?.holds ? found[index] : undefined;
    result[index] = meaning && {
      ...meaning,
      ...(adds && header === undefined && { geopotential: before?.geopotential || meaning.geopotential }),
      unit: meaning.unit ?? before?.unit,
      byMass: undefined,
      rank: 0,
      index,
      name: names[index] || `column ${index + 1}`,
      told: true,
    };
  }
  return result;
}

/** What a column holds, in the words of `--columns`. */
export function kindOf({ holds, geopotential, aboveGround, dry }: Meaning): string {
  return `${geopotential ? 'geopotential-' : dry ? 'dry-' : ''}${holds}${aboveGround ? '-agl' : ''}`;
}

/** The value of `--columns` that says what `given` does, and `guess` in place of whatever that contradicts. */
export function withGuess(found: Found, names: readonly string[], given: string | undefined, guess: Guess): string {
  const { entries, adds, replaces } = placed(found, names, given);
  const textOf = (column: Column): string => `${kindOf(column)}${column.unit ? `:${column.unit}` : ''}`;
  const stands = ({ text, index }: Placed['entries'][number]): boolean => {
    const holds = toldMeaning(text)?.holds ?? '';
    return guess.every(
      (column) => column.index !== index && column.holds !== holds && !(isHumidity(holds) && isHumidity(column.holds)),
    );
  };
  if (replaces || (names.length === 0 && entries.length === 0)) {
    const texts = entries.map((entry) => (stands(entry) ? entry.text : '-'));
    for (const column of guess) texts[column.index] = textOf(column);
    return Array.from(texts, (text) => text ?? '-').join(',');
  }
  const kept = entries.flatMap((entry) => {
    if (entry.header !== undefined) return stands(entry) ? `${entry.header}=${entry.text}` : [];
    return stands(entry) ? entry.text : adds ? [] : '-';
  });
  const added = guess.map((column) => {
    const name = bareName(names[column.index] ?? '');
    const isPlain = /^[A-Za-z][\w.]*$/.test(name) && indexOfHeader(name, names, found.length) === column.index;
    return `${isPlain ? name : column.index + 1}=${textOf(column)}`;
  });
  return [...kept, ...added].join(',');
}
