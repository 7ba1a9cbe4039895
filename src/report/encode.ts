import { csvEncoder } from './csv.js';
import { jsonEncoder } from './json.js';
import type { Report, Row } from './report.js';
import { tableEncoder } from './table.js';

const ENCODERS = { table: tableEncoder, csv: csvEncoder, json: jsonEncoder };

export type TextFormat = keyof typeof ENCODERS;
export const TEXT_FORMATS = Object.keys(ENCODERS) as TextFormat[];

const CHUNK_LENGTH = 1 << 16;

/** A report as text, in chunks, so that memory does not grow with the number of rows. */
export async function* encodeReport(report: Report, format: TextFormat): AsyncGenerator<string> {
  const { rows, blocks } = report;
  const encoder = ENCODERS[format](report);
  let chunk = encoder.start();
  const taken = (): string => {
    const full = chunk;
    chunk = '';
    return full;
  };
  // Awaiting each row of a plain iterable would cost as much as encoding it.
  if (blocks || Symbol.iterator in rows) {
    for await (const block of blocks ?? [rows as Iterable<Row>])
      for (const row of block) if ((chunk += encoder.row(row)).length >= CHUNK_LENGTH) yield taken();
  } else {
    for await (const row of rows) if ((chunk += encoder.row(row)).length >= CHUNK_LENGTH) yield taken();
  }
  yield chunk + encoder.end();
}
