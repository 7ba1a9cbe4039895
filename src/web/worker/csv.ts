import { encodeReport } from '../../report/encode.js';
import type { Report } from '../../report/report.js';

export async function csvOf(report: Report): Promise<Blob> {
  const chunks: Blob[] = [];
  // As blobs, which a browser may keep on disk.
  for await (const chunk of encodeReport(report, 'csv')) chunks.push(new Blob([chunk]));
  return new Blob(chunks, { type: 'text/csv' });
}
