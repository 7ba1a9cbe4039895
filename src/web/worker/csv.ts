import { csvEncoder } from '../../report/csv.js';
import type { Report, Row } from '../../report/report.js';

/**
 * A CSV file that still needs the words on what it is of. They go in the first row of a last column, `about`. Lines of
 * comment would stop a program that expects a header and rows.
 */
export type Csv = (about: string) => Blob;

/** The text is kept as blobs of about this many characters, which a browser may put on disk. */
const CHUNK_LENGTH = 1 << 16;

export async function csvOf(report: Report): Promise<Csv> {
  let name = 'about';
  while (report.columns.includes(name)) name += '_';
  const encoder = csvEncoder({ ...report, columns: [...report.columns, name] });
  const chunks: Blob[] = [];
  let first: Row | undefined;
  let chunk = '';
  for await (const block of report.blocks ?? [report.rows as Iterable<Row>]) {
    for (const row of block) {
      if (first) chunk += encoder.row([...row, null]);
      else first = [...row];
      if (chunk.length < CHUNK_LENGTH) continue;
      chunks.push(new Blob([chunk]));
      chunk = '';
    }
  }
  return (about) =>
    new Blob([encoder.start(), first ? encoder.row([...first, about]) : '', ...chunks, chunk], { type: 'text/csv' });
}
