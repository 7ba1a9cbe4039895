import type { RunResult } from '../engine/types.js';
import type { Provenance } from '../quantities/provenance.js';

/** NaN, null and undefined all mean that there is no value. */
export type Cell = number | string | boolean | null | undefined;

/** One cell for each column. It is encoded at once, so a source may fill the same array again. */
export type Row = readonly Cell[];

/** Any result of the library will do. */
export type Origin = Provenance & Partial<Pick<RunResult, 'method' | 'verification'>>;

export interface Report {
  readonly columns: readonly string[];
  readonly rows: Iterable<Row> | AsyncIterable<Row>;
  /** The same rows some at a time. They are read in place of `rows`, which is faster where those must be awaited. */
  readonly blocks?: AsyncIterable<Iterable<Row>>;
  /** A function if it is known only once the rows have been read. */
  readonly origin: Origin | (() => Origin);
  /** Its text is the user's own cells. CSV keeps their line breaks, and leaves a signed number as it is. */
  readonly verbatim?: boolean;
  /** More keys for JSON's `meta`. */
  readonly meta?: Readonly<Record<string, unknown>>;
}

/** Turns one report into text, piece by piece. It may hold rows back until the end. */
export interface Encoder {
  start(): string;
  row(row: Row): string;
  end(): string;
}

export function originOf({ origin }: Pick<Report, 'origin'>): Origin {
  return typeof origin === 'function' ? origin() : origin;
}

/** Back end, device and editions on one line: `simd (2 threads); P.676-13, P.835-7`. */
export function originLine({ backend, device, editions }: Provenance): string {
  const names = Object.entries(editions).flatMap(([name, edition]) => (edition ? `P.${name.slice(1)}-${edition}` : []));
  return [`${backend} (${device})`, names.join(', ')].filter(Boolean).join('; ');
}

export const isMissing = (cell: Cell): boolean =>
  cell === undefined || cell === null || (typeof cell === 'number' && !Number.isFinite(cell));

/** Text on one line, with nothing in it that a terminal would obey. */
export function plainText(text: string): string {
  return text.replace(/\s*[\n\r\t]\s*/g, ' ').replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, '\ufffd');
}
