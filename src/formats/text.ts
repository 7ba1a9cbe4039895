import { InputError } from '../quantities/errors.js';
import { beginsWith, joined, shownSize } from './bytes.js';

/** The longest line that is read. A JSON file may be a single line. */
const MAX_LINE_LENGTH = 32e6;

type Decode = (bytes: Uint8Array) => string;

/** The characters of Windows-1252 from 0x80 to 0x9f, which Node 20 leaves as control codes. */
const WINDOWS_1252 = '€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ';

/** UTF-8 where the bytes are valid as such, else Windows-1252. Digits and separators are the same in every code page. */
function decodeBytes(bytes: Uint8Array): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252')
      .decode(bytes)
      .replace(/[\x80-\x9f]/g, (code) => WINDOWS_1252[code.charCodeAt(0) - 0x80]);
  }
}

/** Holds back the end of each piece if that may be part of a character. An empty piece ends the text. */
function narrowDecoder(): Decode {
  let held: Uint8Array = new Uint8Array(0);
  return (piece) => {
    const bytes = held.length > 0 ? joined([held, piece]) : piece;
    let end = bytes.length;
    if (piece.length > 0) {
      while (end > 0 && end > bytes.length - 3 && (bytes[end - 1] & 0xc0) === 0x80) end--;
      end = bytes[end - 1] >= 0xc0 ? end - 1 : bytes.length;
    }
    held = bytes.subarray(end);
    return decodeBytes(bytes.subarray(0, end));
  };
}

/** UTF-16 is known by its byte-order mark, or else by the zero in every other byte. */
function wideEncoding(head: Uint8Array): string | undefined {
  if (beginsWith(head, '\xff\xfe\0\0') || beginsWith(head, '\0\0\xfe\xff')) {
    throw new InputError('the text is in UTF-32, which is not read; save it as UTF-8');
  }
  if (beginsWith(head, '\xff\xfe')) return 'utf-16le';
  if (beginsWith(head, '\xfe\xff')) return 'utf-16be';
  const sample = head.subarray(0, 512);
  const zeros = [0, 0];
  sample.forEach((byte, i) => (zeros[i % 2] += Number(byte === 0)));
  if (zeros[1] > sample.length / 4 && zeros[0] === 0) return 'utf-16le';
  return zeros[0] > sample.length / 4 && zeros[1] === 0 ? 'utf-16be' : undefined;
}

/** The decoder of a text that begins with `head`. An empty piece ends the text. */
export function decoderFor(head: Uint8Array): Decode {
  const encoding = wideEncoding(head);
  if (!encoding) return narrowDecoder();
  const decoder = new TextDecoder(encoding);
  return (piece) => decoder.decode(piece, { stream: piece.length > 0 });
}

/** Decodes UTF-8, UTF-16 or a legacy code page, a piece at a time. */
export function* decodePieces(pieces: Iterable<Uint8Array>): Generator<string> {
  let decode: Decode | undefined;
  for (const piece of pieces) if (piece.length > 0) yield (decode ??= decoderFor(piece))(piece);
  if (decode) yield decode(new Uint8Array(0));
}

/**
 * Drops byte-order marks, which joined files also have within them, and the mark with which DOS ends a file.
 * No-break spaces, which come with text that is copied from a web page, become spaces.
 */
function plain(text: string): string {
  // eslint-disable-next-line no-control-regex
  const unmarked = text.replace(/[\ufeff\x1a]/g, '');
  return unmarked.replaceAll('\u00a0', ' ').replace(/\r\r\n|\r\n?/g, '\n');
}

/** A file's text, however it was saved, with no byte-order mark and with LF line ends. */
export function decodeText(input: string | Uint8Array): string {
  return plain(typeof input === 'string' ? input : [...decodePieces([input])].join(''));
}

/** The lines of a text that comes in pieces. The last is what follows the last line end, so it is usually empty. */
export function* linesOf(pieces: Iterable<string>): Generator<string> {
  let open = '';
  let returns = '';
  for (const piece of pieces) {
    const text = returns + piece;
    returns = text.endsWith('\r\r') ? '\r\r' : text.endsWith('\r') ? '\r' : '';
    const lines = plain(text.slice(0, text.length - returns.length)).split('\n');
    lines[0] = open + lines[0];
    if (lines[0].length > MAX_LINE_LENGTH) {
      throw new InputError(`a line is longer than the limit of ${shownSize(MAX_LINE_LENGTH)}`);
    }
    open = lines.pop() ?? '';
    yield* lines;
  }
  yield open;
  if (returns) yield '';
}
