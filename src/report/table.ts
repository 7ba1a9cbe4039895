import { isMissing, plainText, type Cell, type Encoder, type Report } from './report.js';

/** The first rows set the columns' widths. A wider cell further down pushes its line to the right. */
const MEASURED_ROWS = 1000;

/** Seven digits; but a number of up to ten, such as a frequency that the user typed, is shown as it is. */
function tableNumber(value: number): string {
  const shown = Number(value.toPrecision(10)) === value ? value : Number(value.toPrecision(7));
  return shown !== 0 && Math.abs(shown) < 1e-4 ? shown.toExponential() : `${shown}`;
}

function tableCell(cell: Cell): string {
  if (isMissing(cell)) return '-';
  return typeof cell === 'number' ? tableNumber(cell) : plainText(`${cell}`);
}

/** Aligned columns for reading: numbers to the right, text to the left, and a dash for no value. */
export function tableEncoder({ columns }: Report): Encoder {
  const widths = columns.map(() => 0);
  const isText = columns.map(() => false);
  let held: string[][] | undefined = [columns.map(plainText)];

  const line = (cells: string[]): string => {
    const padded = cells.map((cell, i) => (isText[i] ? cell.padEnd(widths[i]) : cell.padStart(widths[i])));
    return `${padded.join('  ').trimEnd()}\n`;
  };
  const release = (): string => {
    const rows = held ?? [];
    held = undefined;
    for (const cells of rows) cells.forEach((cell, i) => (widths[i] = Math.max(widths[i], cell.length)));
    return rows.map(line).join('');
  };
  return {
    start: () => '',
    row(row) {
      if (!held) return line(row.map(tableCell));
      row.forEach((cell, i) => (isText[i] ||= typeof cell === 'string'));
      return held.push(row.map(tableCell)) > MEASURED_ROWS ? release() : '';
    },
    end: release,
  };
}
