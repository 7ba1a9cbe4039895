import { element, FONT_SIZE, text, textWidth, wrapped, type Box } from './svg.js';

export interface LegendEntry {
  readonly label: string;
  readonly colour: string;
  readonly dash?: string;
  /** Shown as a filled square, not a line. */
  readonly filled?: boolean;
}

const ROW_HEIGHT = 18;
const SAMPLE_WIDTH = 20;

/** Entries from left to right, in as many rows as they need. */
export function legend(entries: readonly LegendEntry[], box: Omit<Box, 'height'>): { markup: string; height: number } {
  let [x, y] = [box.x, box.y + ROW_HEIGHT / 2];
  const parts = entries.map(({ label: whole, colour, dash, filled }) => {
    const [label] = wrapped(whole, box.width - SAMPLE_WIDTH - 6, FONT_SIZE, 1);
    const width = SAMPLE_WIDTH + 6 + textWidth(label);
    if (x > box.x && x + width > box.x + box.width) [x, y] = [box.x, y + ROW_HEIGHT];
    const stroke = { stroke: colour, 'stroke-width': filled ? 11 : 2.5, 'stroke-dasharray': dash };
    const markup =
      element('path', { d: `M${x} ${y}h${SAMPLE_WIDTH}`, ...stroke }) + text(label, x + SAMPLE_WIDTH + 6, y + 4);
    x = Math.round(x + width + 14);
    return markup;
  });
  return { markup: parts.join(''), height: entries.length > 0 ? y + ROW_HEIGHT / 2 - box.y : 0 };
}
