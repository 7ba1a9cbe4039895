import { scaleOf, ticksOf, type Axis, type Scale } from './axis.js';
import { BAR_BELOW_HEIGHT, colourBar, colourBarBelow, colourBarWidth, type ColourAxis } from './colour-bar.js';
import { legend, type LegendEntry } from './legend.js';
import {
  element,
  escaped,
  FONT_FAMILY,
  FONT_SIZE,
  outlinedText,
  rounded,
  text,
  textWidth,
  uprightText,
  wrapped,
  type Box,
} from './svg.js';
import { THEMES, type Theme, type ThemeName } from './theme.js';

/** In pixels, beside the panels. */
export interface Room {
  readonly left: number;
  readonly right: number;
}

/** What the caller of any picture may choose. */
export interface PictureOptions {
  /** 900 by 520 by default. */
  readonly width?: number;
  readonly height?: number;
  readonly theme?: ThemeName;
  readonly title?: string;
  /** Small print at the foot: the source and the editions. */
  readonly caption?: string;
  /** The least room for the vertical axis and the colour bar, so that pictures one above another line up. */
  readonly leastRoom?: Partial<Room>;
}

export interface FrameOptions extends PictureOptions {
  readonly legend?: readonly LegendEntry[];
  readonly colourBar?: ColourAxis;
  /** A panel's width over its height, where that matters, as in a map. The picture is then cut down to fit. */
  readonly aspect?: number;
  /** For a phone: the panel runs from edge to edge, with its vertical ticks inside it and the colour bar below. */
  readonly isFlush?: boolean;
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
  readonly height: number;
  readonly room: Room;
  readonly box: Box;
  readonly x: Axis;
  readonly y: Axis;
}

const MARGIN = 12;
const PANEL_GAP = 18;
const X_AXIS_HEIGHT = 40;
const X_TICKS_HEIGHT = 22;
const Y_TICK_SPACING = 42;
const TITLE = { size: 15, lineHeight: 20 };
const CAPTION = { size: 10, lineHeight: 14 };

export const themeOf = ({ theme = 'light' }: PictureOptions): Theme => THEMES[theme];

function panelMarkup(panel: Panel, yAxis: Axis, box: Box, theme: Theme, isFlush: boolean): string {
  const bottom = box.y + box.height;
  const area = { box, theme, x: scaleOf(panel.x, box.x, box.x + box.width), y: scaleOf(yAxis, bottom, box.y) };
  const xTicks = ticksOf(panel.x, box.width / (panel.x.log ? 50 : 75));
  const grid = [
    ...xTicks.map(({ value }) => `M${rounded(area.x(value))} ${box.y}V${bottom + 4}`),
    ...ticksOf(yAxis, box.height / Y_TICK_SPACING).map(
      ({ value }) => `M${box.x - 4} ${rounded(area.y(value))}H${box.x + box.width}`,
    ),
  ];
  const overhang = isFlush ? -2 : 7;
  let clearFrom = -Infinity;
  const labels = xTicks.map(({ value, label }) => {
    const half = textWidth(label) / 2;
    const x = Math.max(box.x - overhang + half, Math.min(area.x(value), box.x + box.width + overhang - half));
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
    element(
      'g',
      { 'text-anchor': 'middle' },
      ...labels,
      isFlush ? '' : text(label, box.x + box.width / 2, bottom + 35),
    ),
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

function innerTicksMarkup(axis: Axis, box: Box): string {
  const yOf = scaleOf(axis, box.y + box.height, box.y);
  return ticksOf(axis, box.height / Y_TICK_SPACING)
    .filter(({ value }) => yOf(value) > box.y + 8 && yOf(value) < box.y + box.height - 8)
    .map(({ value, label }) => outlinedText(label, box.x + 3, yOf(value) + 4, { 'font-size': CAPTION.size }))
    .join('');
}

/** Draws panels side by side on one vertical axis, with a title, legend, colour bar and caption around them. */
export function drawFrame(options: FrameOptions, y: Axis, panels: readonly Panel[]): Picture {
  const { width = 900, height: maxHeight = 520, aspect, isFlush = false, colourBar: colours } = options;
  const theme = themeOf(options);
  const innerWidth = width - 2 * MARGIN;
  const title = options.title ? wrapped(options.title, innerWidth, TITLE.size, 2) : [];
  const caption = options.caption ? wrapped(options.caption, innerWidth, CAPTION.size, 2) : [];
  const keyTop = MARGIN + title.length * TITLE.lineHeight;
  const key = legend(options.legend ?? [], { x: MARGIN, y: keyTop + 2, width: innerWidth });
  const top = keyTop + key.height + 10;
  const axisHeight = isFlush ? X_TICKS_HEIGHT + (colours ? BAR_BELOW_HEIGHT : 0) : X_AXIS_HEIGHT;
  const below = axisHeight + caption.length * CAPTION.lineHeight + MARGIN;

  const roomHeight = Math.max(60, maxHeight - top - below);
  const tickWidths = ticksOf(y, roomHeight / Y_TICK_SPACING).map(({ label }) => textWidth(label));
  const room = isFlush
    ? { left: -MARGIN, right: -MARGIN }
    : {
        left: Math.max(options.leastRoom?.left ?? 0, Math.ceil(24 + Math.max(0, ...tickWidths))),
        right: Math.max(options.leastRoom?.right ?? 0, colours ? colourBarWidth(colours, roomHeight) : 0),
      };
  const roomWidth = (innerWidth - room.left - room.right + PANEL_GAP) / panels.length - PANEL_GAP;
  const panelWidth = Math.floor(aspect ? Math.min(roomWidth, roomHeight * aspect) : roomWidth);
  const panelHeight = Math.round(aspect ? panelWidth / aspect : roomHeight);
  const left = MARGIN + room.left + Math.floor(((roomWidth - panelWidth) * panels.length) / 2);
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
    ...panels.map((panel, i) => panelMarkup(panel, y, boxes[i], theme, isFlush)),
    isFlush ? innerTicksMarkup(y, boxes[0]) : yAxisMarkup(y, boxes[0], room.left),
    colours && isFlush
      ? colourBarBelow(colours, { x: MARGIN, y: top + panelHeight + X_TICKS_HEIGHT, width: innerWidth })
      : '',
    colours && !isFlush ? colourBar(colours, boxes[boxes.length - 1], room.right) : '',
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
    'font-family': FONT_FAMILY,
    'font-size': FONT_SIZE,
  };
  return { svg: `${element('svg', root, body.join('\n'))}\n`, height, room, box: boxes[0], x: panels[0].x, y };
}
