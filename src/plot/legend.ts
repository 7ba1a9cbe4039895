import { scaleOf, ticksOf, type Axis } from './axis.js';
import { colourScale } from './colours.js';
import { raster } from './raster.js';
import { element, FONT_SIZE, text, textWidth, uprightText, wrapped, type Box } from './svg.js';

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

const BAR_GAP = 10;
const BAR_WIDTH = 12;
const TICK_SPACING = 45;

/** The room that a colour bar of this height needs on the right of a plot. */
export function colourBarWidth(axis: Axis, height: number): number {
  const labels = ticksOf(axis, height / TICK_SPACING).map(({ label }) => textWidth(label));
  return Math.ceil(BAR_GAP + BAR_WIDTH + 6 + Math.max(0, ...labels) + 18);
}

/** The key to `colourScale(axis)`, on the right of a plot. */
export function colourBar(axis: Axis, beside: Box): string {
  const bar = { x: beside.x + beside.width + BAR_GAP, y: beside.y, width: BAR_WIDTH, height: beside.height };
  const colourOf = colourScale({ domain: [255, 0] });
  const yOf = scaleOf(axis, bar.y + bar.height, bar.y);
  const ticks = ticksOf(axis, bar.height / TICK_SPACING).map(
    ({ value, label }) =>
      element('rect', { x: bar.x + BAR_WIDTH, y: yOf(value) - 0.5, width: 3, height: 1 }) +
      text(label, bar.x + BAR_WIDTH + 6, yOf(value) + 4),
  );
  const labelX = beside.x + beside.width + colourBarWidth(axis, bar.height) - 3;
  return (
    raster(bar, 1, 256, (_, row) => colourOf(row)) +
    ticks.join('') +
    uprightText(axis.label, labelX, bar.y + bar.height / 2)
  );
}
