import { shown } from '../../quantities/errors.js';
import { bareName, entryName, isSkipped, placed, refusal, type Placed } from '../../tables/told.js';
import { HUMIDITY_KINDS, isHumidity } from '../humidity.js';
import { meaningOf, type Meaning } from './names.js';
import { unitsOf } from './scales.js';
import type { Column, Guess } from './types.js';

/** What the headers say of each column. */
type Found = readonly (Column | undefined)[];

const KINDS = `height, geopotential-height, pressure, dry-pressure, temperature, ${HUMIDITY_KINDS.join(', ')}, liquid-density, liquid-ratio, time, station`;

function toldMeaning(text: string): Meaning | undefined {
  if (isSkipped(text)) return undefined;
  const { holds = '' } = meaningOf(text.split(':')[0]) ?? {};
  const meaning = meaningOf(text.replace(/:(.*)/, ' ($1)'));
  if (meaning) return meaning;
  if (unitsOf(holds).length > 0) throw refusal(`${shown(text)} has no such unit; use ${unitsOf(holds).join(', ')}`);
  throw refusal(`${shown(text)} is not one of ${KINDS}, or - to skip a column`);
}

/** `replaces` is set if the list gives all the columns in order, so that the headers count for nothing. */
function entriesFor(found: Found, names: readonly string[], columns?: string): Placed & { replaces: boolean } {
  function sameAs(text: string): number {
    const holds = meaningOf(text.split(':')[0])?.holds;
    const [best] = found
      .flatMap((column) => (column && column.holds === holds ? column : []))
      .sort((a, b) => a.rank - b.rank);
    return best?.index ?? -1;
  }
  const { entries, counts } = placed(columns, names, found.length, sameAs);
  return { entries, counts, replaces: counts && entries.every(({ header }) => header === undefined) };
}

/** Applies `--columns` over what the headers say. */
export function told(found: Found, names: readonly string[], columns?: string): Found {
  const { entries, counts, replaces } = entriesFor(found, names, columns);
  const result = found.map((column) => (replaces ? undefined : column));
  for (const { header, text, index } of entries) {
    const meaning = toldMeaning(text);
    const before = found[index]?.holds === meaning?.holds ? found[index] : undefined;
    result[index] = meaning && {
      ...meaning,
      ...(!counts && header === undefined && { geopotential: before?.geopotential || meaning.geopotential }),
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
  const { entries, counts, replaces } = entriesFor(found, names, given);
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
    return stands(entry) ? entry.text : counts ? '-' : [];
  });
  const added = guess.map(
    (column) => `${entryName(column.index, names, bareName(names[column.index] ?? ''))}=${textOf(column)}`,
  );
  return [...kept, ...added].join(',');
}
