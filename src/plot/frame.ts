import { scaleOf, ticksOf, type Axis, type Scale } from './axis.js';
import { colourBar, colourBarWidth, legend, type LegendEntry } from './legend.js';
import { element, escaped, FONT_SIZE, rounded, text, textWidth, uprightText, wrapped, type Box } from './svg.js';
import { THEMES, type Theme, type ThemeName } from './theme.js';

/** What the caller of any picture may choose. */
export interface PictureOptions {
  /** 900 by 520 by default. */
  readonly width?: number;
  readonly height?: number;
  readonly theme?: ThemeName;
  readonly title?: string;
  /** Small print at the foot: the back end, device and editions. */
  readonly caption?: string;
}

export interface FrameOptions extends PictureOptions {
  readonly legend?: readonly LegendEntry[];
  readonly colourBar?: Axis;
  /** A panel's width over its height, where that matters, as in a map. The picture is then cut down to fit. */
  readonly aspect?: number;
}

/** A panel's place in the picture, and the scales from values to its pixels. */
export interface Area {
  readonly box: Box;
  readonly x: Scale;
  readonly y: Scale;
  readonly theme: Theme;
}

export interface Panel {
  readonly x: Axis;
  /** Markup, which is clipped to the panel. */
  draw(area: Area): string;
}

/** SVG text, with the box and axes of its first panel, by which a pointer's position becomes values. */
export interface Picture {
  readonly svg: string;
  readonly box: Box;
  readonly x: Axis;
  readonly y: Axis;
}

const MARGIN = 12;
const PANEL_GAP = 18;
const X_AXIS_HEIGHT = 40;
const Y_TICK_SPACING = 42;
const TITLE = { size: 15, lineHeight: 20 };
const CAPTION = { size: 10, lineHeight: 14 };

export const themeOf = ({ theme = 'light' }: PictureOptions): Theme => THEMES[theme];

function panelMarkup(panel: Panel, yAxis: Axis, box: Box, theme: Theme): string {
  const bottom = box.y + box.height;
  const area = { box, theme, x: scaleOf(panel.x, box.x, box.x + box.width), y: scaleOf(yAxis, bottom, box.y) };
  const xTicks = ticksOf(panel.x, box.width / (panel.x.log ? 50 : 75));
  const grid = [
    ...xTicks.map(({ value }) => `M${rounded(area.x(value))} ${box.y}V${bottom + 4}`),
    ...ticksOf(yAxis, box.height / Y_TICK_SPACING).map(
      ({ value }) => `M${box.x - 4} ${rounded(area.y(value))}H${box.x + box.width}`,
    ),
  ];
  let clearFrom = -Infinity;
  const labels = xTicks.map(({ value, label }) => {
    const half = textWidth(label) / 2;
    const x = Math.max(box.x - 7 + half, Math.min(area.x(value), box.x + box.width + 7 - half));
    if (x - half < clearFrom) return '';
    clearFrom = x + half + 5;
    return text(label, x, bottom + 17);
  });
  const [label] = wrapped(panel.x.label, box.width + PANEL_GAP, FONT_SIZE, 1);
  return [
    element('path', { d: grid.join(''), stroke: theme.grid }),
    // A nested picture clips without an id, which could clash with another picture's on the same page.
    element('svg', { ...box, viewBox: `${box.x} ${box.y} ${box.width} ${box.height}` }, panel.draw(area)),
    element('rect', { ...box, fill: 'none', stroke: theme.muted }),
    element('g', { 'text-anchor': 'middle' }, ...labels, text(label, box.x + box.width / 2, bottom + 35)),
  ].join('\n');
}

function yAxisMarkup(axis: Axis, box: Box, room: number): string {
  const yOf = scaleOf(axis, box.y + box.height, box.y);
  const labels = ticksOf(axis, box.height / Y_TICK_SPACING).map(({ value, label }) =>
    text(label, box.x - 7, yOf(value) + 4),
  );
  return (
    element('g', { 'text-anchor': 'end' }, ...labels) +
    uprightText(axis.label, box.x - room + 9, box.y + box.height / 2)
  );
}

/** Draws panels side by side on one vertical axis, with a title, legend, colour bar and caption around them. */
export function drawFrame(options: FrameOptions, y: Axis, panels: readonly Panel[]): Picture {
  const { width = 900, height: maxHeight = 520, aspect } = options;
  const theme = themeOf(options);
  const innerWidth = width - 2 * MARGIN;
  const title = options.title ? wrapped(options.title, innerWidth, TITLE.size, 2) : [];
  const caption = options.caption ? wrapped(options.caption, innerWidth, CAPTION.size, 2) : [];
  const keyTop = MARGIN + title.length * TITLE.lineHeight;
  const key = legend(options.legend ?? [], { x: MARGIN, y: keyTop + 2, width: innerWidth });
  const top = keyTop + key.height + 10;
  const below = X_AXIS_HEIGHT + caption.length * CAPTION.lineHeight + MARGIN;

  const roomHeight = Math.max(60, maxHeight - top - below);
  const yRoom = Math.ceil(
    24 + Math.max(0, ...ticksOf(y, roomHeight / Y_TICK_SPACING).map(({ label }) => textWidth(label))),
  );
  const barRoom = options.colourBar ? colourBarWidth(options.colourBar, roomHeight) : 0;
  const roomWidth = (innerWidth - yRoom - barRoom + PANEL_GAP) / panels.length - PANEL_GAP;
  const panelWidth = Math.floor(aspect ? Math.min(roomWidth, roomHeight * aspect) : roomWidth);
  const panelHeight = Math.round(aspect ? panelWidth / aspect : roomHeight);
  const left = MARGIN + yRoom + Math.floor(((roomWidth - panelWidth) * panels.length) / 2);
  const boxes = panels.map((_, i) => ({
    x: left + i * (panelWidth + PANEL_GAP),
    y: top,
    width: panelWidth,
    height: panelHeight,
  }));
  const height = top + panelHeight + below;

  const body = [
    element('title', {}, escaped(options.title ?? `${y.label} against ${panels[0].x.label}`)),
    element('rect', { width, height, fill: theme.background }),
    ...title.map((line, i) => text(line, MARGIN, MARGIN + 13 + i * TITLE.lineHeight, { 'font-size': TITLE.size })),
    key.markup,
    ...panels.map((panel, i) => panelMarkup(panel, y, boxes[i], theme)),
    yAxisMarkup(y, boxes[0], yRoom),
    options.colourBar ? colourBar(options.colourBar, boxes[boxes.length - 1]) : '',
    ...caption.map((line, i) =>
      text(line, MARGIN, height - 8 - (caption.length - 1 - i) * CAPTION.lineHeight, {
        'font-size': CAPTION.size,
        fill: theme.muted,
      }),
    ),
  ];
  const root = {
    xmlns: 'http://www.w3.org/2000/svg',
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    role: 'img',
    fill: theme.ink,
    'font-family': 'DejaVu Sans, Verdana, sans-serif',
    'font-size': FONT_SIZE,
  };
  return { svg: `${element('svg', root, body.join('\n'))}\n`, box: boxes[0], x: panels[0].x, y };
}
