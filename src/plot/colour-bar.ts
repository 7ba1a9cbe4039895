import { scaleOf, ticksOf, type Axis, type Tick } from './axis.js';
import { colourScale, hexOf } from './colours.js';
import { raster } from './raster.js';
import { element, rounded, text, textWidth, uprightText, type Box } from './svg.js';

export interface ColourAxis extends Axis {
  /** Whether some values lie past each end of the domain. The bar then ends in a point. */
  readonly beyond?: readonly [low: boolean, high: boolean];
}

export const BAR_BELOW_HEIGHT = 40;

const GAP = 10;
const THICKNESS = 12;
const POINT = 10;
const TICK_SPACING = 45;

const ramp = colourScale({ domain: [0, 255] });

/** Given ticks are thinned to every other one where the bar is short. */
function barTicks(axis: Axis, count: number): Tick[] {
  const ticks = ticksOf(axis, count);
  return axis.ticks && ticks.length > 1.6 * count ? ticks.filter((_, i) => i % 2 === 0) : ticks;
}

const pointsOf = ({ beyond = [false, false] }: ColourAxis): number[] => beyond.map((is) => (is ? POINT : 0));

const triangle = (x: number, y: number, sides: string, step: number): string =>
  element('path', { d: `M${rounded(x)} ${rounded(y)}l${sides}z`, fill: hexOf(ramp(step)) });

/** The room that a colour bar of this height needs on the right of a plot. */
export function colourBarWidth(axis: Axis, height: number): number {
  const labels = ticksOf(axis, height / TICK_SPACING).map(({ label }) => textWidth(label));
  return Math.ceil(GAP + THICKNESS + 6 + Math.max(0, ...labels) + 18);
}

/** The key to `colourScale(axis)`, in `room` pixels on the right of a plot. */
export function colourBar(axis: ColourAxis, beside: Box, room: number): string {
  const [low, high] = pointsOf(axis);
  const x = beside.x + beside.width + GAP;
  const bar = { x, y: beside.y + high, width: THICKNESS, height: beside.height - low - high };
  const yOf = scaleOf(axis, bar.y + bar.height, bar.y);
  const ticks = barTicks(axis, beside.height / TICK_SPACING).map(
    ({ value, label }) =>
      element('rect', { x: x + THICKNESS, y: yOf(value) - 0.5, width: 3, height: 1 }) +
      text(label, x + THICKNESS + 6, yOf(value) + 4),
  );
  const half = THICKNESS / 2;
  return [
    raster(bar, 1, 256, (_, row) => ramp(255 - row)),
    low ? triangle(x, bar.y + bar.height, `${half} ${low} ${half} ${-low}`, 0) : '',
    high ? triangle(x, bar.y, `${half} ${-high} ${half} ${high}`, 255) : '',
    ...ticks,
    uprightText(axis.label, beside.x + beside.width + room - 3, bar.y + bar.height / 2),
  ].join('');
}

/** The same key, lying down. It is `BAR_BELOW_HEIGHT` tall. */
export function colourBarBelow(axis: ColourAxis, { x, y, width }: Omit<Box, 'height'>): string {
  const [low, high] = pointsOf(axis);
  const bar = { x: x + low, y: y + 4, width: width - low - high, height: 8 };
  const xOf = scaleOf(axis, bar.x, bar.x + bar.width);
  const labelX = (at: number, half: number): number => Math.max(x - 6 + half, Math.min(at, x + width + 6 - half));
  const ticks = barTicks(axis, width / 60).map(
    ({ value, label }) =>
      element('rect', { x: xOf(value) - 0.5, y: bar.y + bar.height, width: 1, height: 3 }) +
      text(label, labelX(xOf(value), textWidth(label) / 2), bar.y + bar.height + 15),
  );
  return [
    raster(bar, 256, 1, ramp),
    low ? triangle(bar.x, bar.y, `${-low} 4 ${low} 4`, 0) : '',
    high ? triangle(bar.x + bar.width, bar.y, `${high} 4 ${-high} 4`, 255) : '',
    element('g', { 'text-anchor': 'middle' }, ...ticks, text(axis.label, x + width / 2, y + BAR_BELOW_HEIGHT + 6)),
  ].join('');
}
