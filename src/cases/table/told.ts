import { keyOf } from '../../tables/units.js';
import { InputError, shown } from '../../input/errors.js';
import { entriesOf } from '../../soundings/table/told.js';
import { INPUTS, type InputKey } from '../inputs.js';
import { headingOf, type Heading } from './names.js';
import { unitSpelt, unitsOf, wordsKey } from './units.js';

/** A column that completes the degrees of a latitude or longitude. */
export interface Part {
  readonly index: number;
  readonly name: string;
  readonly holds: 'minutes' | 'seconds' | 'hemisphere';
}

/** A column that may give an input. */
export interface Column extends Heading {
  readonly index: number;
  /** The header, or a stand-in for it. */
  readonly name: string;
  /** The user said what it holds. */
  readonly isTold?: boolean;
  readonly parts?: readonly Part[];
}

const SKIPPED = /^(?:|-|_|x|skip|ignore|none)$/i;
const refusal = (message: string): InputError => new InputError(`--columns: ${message}`, 'columns');

export const listed = (names: readonly string[]): string =>
  names.slice(0, 16).map(shown).join(', ') + (names.length > 16 ? ', ...' : '');

function toldHeading(text: string, inputs: readonly InputKey[]): Heading | undefined {
  if (SKIPPED.test(text) || /^(?:name|station|site|id)$/i.test(text)) return undefined;
  const [name, spelling] = text.split(':');
  const heading = (spelling && headingOf(`${name} (${spelling})`)) || headingOf(name);
  if (!heading || !inputs.includes(heading.key)) {
    const kinds = inputs.map((key) => INPUTS[key].kind).join(', ');
    throw refusal(`${shown(text)} is not one of ${kinds}, or - to pass a column through`);
  }
  const unit = spelling ? unitSpelt(heading.key, wordsKey(spelling)) : heading.unit;
  if (spelling && !unit) throw refusal(`${shown(text)} has no such unit; use ${unitsOf(heading.key).join(', ')}`);
  return { key: heading.key, unit };
}

function indexOfHeader(header: string, names: readonly string[], width: number): number {
  const isLike = (name: string): boolean => keyOf(name) !== '' && keyOf(name) === keyOf(header);
  const index = [
    names.findIndex((name) => name.trim() === header),
    /^\d+$/.test(header) && +header <= width ? +header - 1 : -1,
    names.findIndex(isLike),
    names.findIndex((name) => isLike(name.split(/[([]/)[0])),
  ].find((found) => found >= 0);
  if (index !== undefined) return index;
  throw refusal(`the table has no column ${shown(header)}; it has ${names.length > 0 ? listed(names) : width}`);
}

/** The unit at the end of any header, if the input has it. */
export function unitIn(header: string, key: InputKey): string | undefined {
  const [, bracketed, last] = /[([]([^()[\]]+)[)\]]\s*$|[\s_/]([^\s_/]+)$/.exec(header.slice(-60)) ?? [];
  return unitSpelt(key, wordsKey(bracketed ?? last ?? ''));
}

/** What each column holds, by its header and then by `--columns`. Null is for a column that the user passes through. */
export function columnsOf(
  names: readonly string[],
  width: number,
  inputs: readonly InputKey[],
  columns?: string,
): (Column | null | undefined)[] {
  const nameAt = (index: number): string => names[index]?.trim() || `column ${index + 1}`;
  const own = Array.from({ length: width }, (_, index): Column | undefined => {
    const heading = headingOf(names[index] ?? '');
    return heading && { ...heading, index, name: nameAt(index) };
  });
  const entries = entriesOf(columns).map(({ header, text }) => ({ header, heading: toldHeading(text, inputs) }));
  const inOrder = entries.filter(({ header }) => header === undefined);
  const indexOfKey = (heading?: Heading): number => own.findIndex((column) => heading && column?.key === heading.key);
  // A short list such as `height:ft` adds to headers that are understood; it does not count columns.
  const adds = inOrder.length < width && inOrder.every(({ heading }) => indexOfKey(heading) >= 0);
  if (!adds && inOrder.length > width) throw refusal(`it lists ${inOrder.length} columns, but the table has ${width}`);
  const found: (Column | null | undefined)[] = adds || inOrder.length === 0 ? [...own] : own.map(() => null);
  for (const entry of entries) {
    const { header, heading } = entry;
    const index =
      header !== undefined ? indexOfHeader(header, names, width) : adds ? indexOfKey(heading) : inOrder.indexOf(entry);
    const name = nameAt(index);
    const stated = own[index]?.unit;
    const unit = heading && (stated && unitsOf(heading.key).includes(stated) ? stated : unitIn(name, heading.key));
    found[index] = heading ? { key: heading.key, unit: heading.unit ?? unit, index, name, isTold: true } : null;
  }
  return found;
}
