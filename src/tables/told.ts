// The option `columns`: which column each of its entries is about.
import { InputError, shown } from '../quantities/errors.js';
import { keyOf } from './units.js';

export const isSkipped = (text: string): boolean => /^(?:|-|_|x|skip|ignore|none)$/i.test(text);
export const refusal = (message: string): InputError => new InputError(`--columns: ${message}`, 'columns');

export const listed = (names: readonly string[]): string =>
  names.slice(0, 16).map(shown).join(', ') + (names.length > 16 ? ', ...' : '');

/** A header without its unit in brackets. */
export const bareName = (name: string): string => name.split(/[([]/)[0].trim();

/** The entries, each as the header or number that it names, if any, and what it says of that column. */
function entriesOf(columns = ''): { header?: string; text: string }[] {
  return (columns === '' ? [] : columns.split(',')).map((entry) => {
    const at = entry.lastIndexOf('=');
    return { header: at < 0 ? undefined : entry.slice(0, at).trim(), text: entry.slice(at + 1).trim() };
  });
}

/** Tells whether the option names a header. */
export function toldTest(columns?: string): (name: string) => boolean {
  const told = new Set(
    entriesOf(columns).flatMap(({ header = '' }) => (/^\d*$/.test(header) ? [] : keyOf(header) || header)),
  );
  return (name) => told.size > 0 && told.has(keyOf(name) || name);
}

function indexOfHeader(header: string, names: readonly string[], width: number): number {
  const isLike = (name: string): boolean => keyOf(name) !== '' && keyOf(name) === keyOf(header);
  const indices = [
    names.findIndex((name) => name.trim() === header),
    /^\d+$/.test(header) && +header <= width ? +header - 1 : -1,
    names.findIndex((name) => bareName(name) === header),
    names.findIndex(isLike),
    names.findIndex((name) => isLike(bareName(name))),
  ];
  return indices.find((index) => index >= 0) ?? -1;
}

/** How an entry names a column: by its header where a shell would leave that alone, else by its number. */
export function entryName(index: number, names: readonly string[], name = names[index]?.trim() ?? ''): string {
  return /^[A-Za-z][\w.]*$/.test(name) && indexOfHeader(name, names, names.length) === index ? name : `${index + 1}`;
}

export interface Placed {
  readonly entries: readonly { readonly header?: string; readonly text: string; readonly index: number }[];
  /** Entries with no header count the columns in order. A short list such as `height:ft` only adds to known headers. */
  readonly counts: boolean;
}

/** The entries with their columns. `sameAs` finds the column whose header already means what an entry says, or -1. */
export function placed(
  columns: string | undefined,
  names: readonly string[],
  width: number,
  sameAs: (text: string) => number,
): Placed {
  const all = entriesOf(columns);
  const inOrder = all.filter(({ header }) => header === undefined);
  const counts = inOrder.length > 0 && !(inOrder.length < width && inOrder.every(({ text }) => sameAs(text) >= 0));
  if (inOrder.length > width) throw refusal(`it lists ${inOrder.length} columns, but the table has ${width}`);
  const entries = all.map((entry) => {
    const { header, text } = entry;
    const index =
      header !== undefined ? indexOfHeader(header, names, width) : counts ? inOrder.indexOf(entry) : sameAs(text);
    if (index >= 0) return { header, text, index };
    throw refusal(`the table has no column ${shown(header)}; it has ${names.length > 0 ? listed(names) : width}`);
  });
  return { entries, counts };
}
