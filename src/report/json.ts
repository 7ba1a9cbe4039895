import { isMissing, originOf, type Cell, type Encoder, type Report } from './report.js';

/** JSON allows some control characters that a terminal obeys, so those are escaped too. */
const jsonOf = (value: unknown): string =>
  JSON.stringify(value).replace(/[\u007f-\u009f]/g, (c) => `\\u00${c.charCodeAt(0).toString(16)}`);

function jsonCell(cell: Cell): string {
  if (typeof cell === 'string') return jsonOf(cell);
  return isMissing(cell) ? 'null' : `${cell}`;
}

function metaOf(report: Report): string {
  const { backend, device, editions, warnings, method, verification } = originOf(report);
  return `"meta":${jsonOf({ backend, device, editions, warnings, method, verification, ...report.meta })}`;
}

/** `{ meta, rows }`, a row a line. `meta` comes last if the rows must be read before it is known. */
export function jsonEncoder(report: Report): Encoder {
  const keys = report.columns.map((column, i) => `${i > 0 ? ',' : ''}${jsonOf(column)}:`);
  const metaIsLate = typeof report.origin === 'function';
  let opening = '\n{';
  return {
    start: () => (metaIsLate ? '{"rows":[' : `{${metaOf(report)},\n"rows":[`),
    row(row) {
      let text = opening;
      opening = ',\n{';
      for (let i = 0; i < keys.length; i++) text += keys[i] + jsonCell(row[i]);
      return `${text}}`;
    },
    end: () => (metaIsLate ? `\n],\n${metaOf(report)}}\n` : '\n]}\n'),
  };
}
