import { InputError } from '../quantities/errors.js';
import { splitDelimited } from './split.js';

/** A line of text, or the lines over which a quoted cell runs. */
export interface TextRecord {
  readonly text: string;
  readonly place: number;
  /** Set if the file ends within it, with no line end. */
  readonly endsOpen?: boolean;
}

const MAX_LINE_LENGTH = 1e6;
/** A quote that is not closed within this many lines is part of its cell's text. */
const MAX_QUOTED_LINES = 100;

/** The lines of a text, a block for each piece of it. */
export async function* lineBlocks(pieces: AsyncIterable<string>): AsyncGenerator<TextRecord[], void> {
  let open = '';
  let place = 0;
  for await (const piece of pieces) {
    // Joined files have byte-order marks within them, and DOS ends a file with a mark of its own.
    // eslint-disable-next-line no-control-regex
    const text = open + piece.replace(/[\ufeff\x1a]/g, '');
    const end = text.length - (text.endsWith('\r\r') ? 2 : text.endsWith('\r') ? 1 : 0);
    const lines = text.slice(0, end).split(text.includes('\r') ? /\r\r\n|\r\n?|\n/ : '\n');
    open = lines.pop() + text.slice(end);
    yield lines.map((line) => ({ text: line, place: ++place }));
    if (open.length > MAX_LINE_LENGTH)
      throw new InputError(`line ${place + 1} is longer than a table's limit of ${MAX_LINE_LENGTH} characters`);
  }
  if (open) yield [{ text: open.replace(/\r+$/, ''), place: place + 1, endsOpen: !open.endsWith('\r') }];
}

/** Joins the lines of quoted cells, and drops blank lines. */
export class Joiner {
  private held: TextRecord[] = [];
  private readonly opens: RegExp;
  private readonly closes: RegExp;

  /** A stray quote must not swallow rows, so lines are joined only into a record of at most `width` cells. */
  constructor(
    private readonly delimiter: string,
    private readonly width = Infinity,
  ) {
    const mark = `\\u${delimiter.charCodeAt(0).toString(16).padStart(4, '0')}`;
    const cell = `(?: *"(?:[^"]|"")*" *|(?! *")[^${mark}]*)`;
    this.opens = new RegExp(`^(?:${cell}${mark})* *"(?:[^"]|"")*$`);
    this.closes = new RegExp(`^(?:[^"]|"")*"(?:${mark}|$)`);
  }

  private isOpen(text: string): boolean {
    return text.includes('"') && text.length < 100_000 && this.opens.test(text);
  }

  /** The index of the last line of the record that starts at `start`, or -1 if more lines are needed to tell. */
  private endOf(lines: readonly TextRecord[], start: number): number {
    let { text } = lines[start];
    let end = start;
    while (this.isOpen(text)) {
      for (end++; end < lines.length && !lines[end].text.replaceAll('""', '').includes('"'); end++)
        if (end > start + MAX_QUOTED_LINES) return start;
      if (end === lines.length) return -1;
      if (end > start + MAX_QUOTED_LINES || !this.closes.test(lines[end].text)) return start;
      text = Joiner.joined(lines, start, end);
    }
    return end > start && splitDelimited(text, this.delimiter).length > this.width ? start : end;
  }

  private static joined(lines: readonly TextRecord[], start: number, end: number): string {
    return lines
      .slice(start, end + 1)
      .map(({ text }) => text)
      .join('\n');
  }

  /** The records that `more` completes. With `isLast`, all that are left. */
  take(more: readonly TextRecord[], isLast: boolean): TextRecord[] {
    const lines = this.held.length > 0 ? this.held.concat(more) : more;
    const records: TextRecord[] = [];
    let at = 0;
    for (; at < lines.length; at++) {
      const line = lines[at];
      const end = this.endOf(lines, at);
      if (end < 0 && !isLast) break;
      if (end > at) records.push({ ...lines[end], text: Joiner.joined(lines, at, (at = end)), place: line.place });
      else if (line.text === '""' ? this.width === 1 : /[^\s,;"]/.test(line.text)) records.push(line);
    }
    this.held = lines.slice(at);
    return records;
  }
}
