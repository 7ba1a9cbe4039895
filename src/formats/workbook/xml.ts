import { decode, Parser } from 'saxen';
import { InputError, shown } from '../../quantities/errors.js';
import type { ZipEntry } from '../archive.js';

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Names come without their namespace's prefix. An element's `text` is what lies after its last tag. */
export interface Visitor {
  open?(name: string, attributes: () => Attributes): void;
  close?(name: string, text: string): void;
}

export const damaged = (part: string): InputError =>
  new InputError(`the workbook is damaged in ${shown(part)}; open it in a spreadsheet and save it again`);

/** saxen cuts a numbered character to 16 bits, so those are decoded here. */
export const unescaped = (text: string): string =>
  text.replace(/&(?:#(\d{1,7}|x[\da-f]{1,6})|[a-z]{2,4});/gi, (entity, code?: string) =>
    code ? String.fromCodePoint(Math.min(Number(`0${code}`), 0x10ffff)) : decode(entity),
  );

const local = (name: string): string => name.slice(name.indexOf(':') + 1);

/** No tag or cell is this long. The parser would search a longer one again with every piece. */
const MAX_TOKEN_LENGTH = 1e6;

/** Walks an XML file, and pauses after each piece of it. */
export function* walking(entry: ZipEntry, visitor: Visitor, maxBytes?: number): Generator<void> {
  let text = '';
  let sinceTag = 0;
  const parser = new Parser()
    .on('openTag', (name, attributes) => {
      [text, sinceTag] = ['', 0];
      visitor.open?.(local(name), attributes);
    })
    .on('closeTag', (name) => visitor.close?.(local(name), text))
    .on('text', (more) => (text += more.includes('&') ? unescaped(more) : more))
    .on('cdata', (more) => (text += more))
    .on('error', () => {
      throw damaged(entry.name);
    });
  const decoder = new TextDecoder();
  for (const piece of entry.pieces(maxBytes)) {
    if (sinceTag > MAX_TOKEN_LENGTH) throw damaged(entry.name);
    sinceTag += piece.length;
    parser.write(decoder.decode(piece, { stream: true }));
    yield;
  }
  parser.end();
}

/** Walks a whole XML file, if there is one. */
export function walk(entry: ZipEntry | undefined, visitor: Visitor, maxBytes: number): void {
  if (entry) Array.from(walking(entry, visitor, maxBytes));
}
