import { cellCountOf, offsetOf, planesOf, type Plane } from '../report/grids/planes.js';
import type { GriddedData } from '../report/grids/types.js';
import { InputError } from '../quantities/errors.js';
import { lookElevationDeg } from '../path/geostationary.js';
import { captionOf } from './caption.js';
import { loadCoastlines } from './coastlines.js';
import type { ColourAxis } from './colour-bar.js';
import { hexOf } from './colours.js';
import { drawFrame, themeOf, type Picture, type PictureOptions, type Room } from './frame.js';
import type { LegendEntry } from './legend.js';
import { mapAxes, type Extent, type Zoom } from './map-axes.js';
import { mapMarkup, nodesWithin, valueAt, type MapPanel, type Overlays } from './map-panel.js';
import { mapScale, RIM_DEG, type ColourOptions, type Shown } from './map-scale.js';
import { element, escaped, FONT_FAMILY, text, wrapped } from './svg.js';
import { CONTOUR_COLOUR } from './contours.js';

export interface MapPlotOptions extends PictureOptions, ColourOptions, Overlays {
  readonly zoom?: Zoom;
  /** The part to draw, in degrees, whatever the picture's size. It stands in place of `zoom`. */
  readonly extent?: Extent;
}

const MAX_PANELS = 24;
const WIDTH = { least: 600, most: 900 };
/** A picture narrower than this gives all its width to the map. */
const FLUSH_BELOW_PX = 520;
/** About what the axes, the legend and the colour bar take. */
const FRAME = { flush: { width: 0, height: 116 }, usual: { width: 150, height: 92 } };
/** The colours are fitted to at most this many nodes each way. */
const SCALE_NODES = 720;

/** Grey, which the colour scale does not have. */
const NO_VALUE = { light: 0xc4c7cbff, dark: 0x363b42ff };

export function checkPanelCount(count: number): void {
  if (count > MAX_PANELS)
    throw new InputError(`a picture holds at most ${MAX_PANELS} maps, not ${count}; ask for fewer, or write NetCDF`);
}

/** A tall region gets a narrower picture, though with room for its title. */
function fittedWidth(data: GriddedData, height: number, extent?: Extent): number {
  const { aspect } = mapAxes(data, { width: height, height }, undefined, extent);
  return Math.round(
    Math.max(WIDTH.least, Math.min(WIDTH.most, FRAME.usual.width + aspect * (height - FRAME.usual.height))),
  );
}

/** The values of some planes within the axes. */
function shownOf(data: GriddedData, planes: readonly Plane[], axes: Pick<MapPanel, 'x' | 'y'>): Shown {
  const { rows, columns } = nodesWithin(data, axes, SCALE_NODES, SCALE_NODES);
  const satelliteDeg = Number(data.meta.inputs.satellite_longitude_deg);
  const [all, covered]: number[][] = [[], []];
  for (const [j, row] of rows.indices.entries()) {
    for (const [i, column] of columns.indices.entries()) {
      const isRim =
        !Number.isNaN(satelliteDeg) &&
        lookElevationDeg(rows.degrees[j], columns.degrees[i] - satelliteDeg, 0) < RIM_DEG;
      for (const plane of planes) {
        const value = valueAt(data, plane, row, column);
        if (!Number.isFinite(value)) continue;
        all.push(value);
        if (!isRim) covered.push(value);
      }
    }
  }
  return { all, covered };
}

/** Maps that differ only in their time, or their percentage of it, share one scale, so that they can be compared. */
function scaleGroups(planes: readonly Plane[]): Plane[][] {
  const groups = new Map<string, Plane[]>();
  for (const plane of planes) {
    const key = JSON.stringify({ ...plane.place, percent: 0, time: 0, variable: plane.variable.name });
    groups.set(key, [...(groups.get(key) ?? []), plane]);
  }
  return [...groups.values()];
}

/** A cell's status as a picture names it. Under a least elevation, the satellite need not be below the horizon. */
export const statusText = (status: string, leastDeg?: string | number): string =>
  status === 'below-horizon' && leastDeg ? `elevation under ${leastDeg}°` : status;

/** The key to grey, with the statuses of the cells that have no value. */
function legendOf(data: GriddedData, planes: readonly Plane[], colour: string): LegendEntry[] {
  const status = data.variables.find(({ meanings }) => meanings);
  const codes = new Set<number>();
  const cells = cellCountOf(data);
  for (const { variable, place, offset } of planes) {
    const first = status ? offsetOf(data, status, place) : 0;
    for (let cell = 0; cell < cells; cell++) {
      if (Number.isNaN(variable.values[offset + cell])) codes.add(status?.values[first + cell] ?? 0);
    }
  }
  const reasons = [...codes]
    .sort()
    .flatMap((code) => (code > 0 && status?.meanings?.[code]) || [])
    .map((reason) => statusText(reason, data.meta.inputs.min_elevation_deg));
  const label = reasons.length > 0 ? `No value: ${reasons.join(', ')}` : 'No value';
  return codes.size > 0 ? [{ label, colour, filled: true }] : [];
}

/** Such as `Gaseous loss at 30 GHz, exceeded for 1 % of the time`. */
function subjectOf({ variable, at }: Plane): string {
  const [, others, percent] = (variable.axes.includes('percent') && /^(?:(.*), )?(\S+ %)$/.exec(at)) || ['', at];
  // ITU's maps of gradients give the value that is not exceeded.
  const sense = variable.name.startsWith('gradient') ? 'not exceeded' : 'exceeded';
  return `${variable.label}${others ? ` at ${others}` : ''}${percent ? `, ${sense} for ${percent} of the time` : ''}`;
}

/** Pictures of one width as a sheet, in one column or two, with one title above and one caption below. */
function sheetOf(panels: readonly Picture[], title: string, caption: string, options: PictureOptions): string {
  const { width = 900 } = options;
  const theme = themeOf(options);
  const across = panels.length > 3 ? 2 : 1;
  const height = Math.max(...panels.map((panel) => panel.height));
  const [heading, footer] = [wrapped(title, across * width - 24, 17, 2), wrapped(caption, across * width - 24, 10, 2)];
  const top = 10 + 22 * heading.length;
  const bottom = top + Math.ceil(panels.length / across) * height;
  const size = { width: across * width, height: bottom + 8 + 14 * footer.length };
  return element(
    'svg',
    {
      xmlns: 'http://www.w3.org/2000/svg',
      ...size,
      viewBox: `0 0 ${size.width} ${size.height}`,
      'font-family': FONT_FAMILY,
    },
    element('rect', { ...size, fill: theme.background }),
    ...heading.map((line, i) => text(line, 12, 27 + 22 * i, { 'font-size': 17, fill: theme.ink })),
    ...panels.map(({ svg }, i) =>
      element('g', { transform: `translate(${(i % across) * width} ${top + Math.floor(i / across) * height})` }, svg),
    ),
    ...footer.map((line, i) => text(line, 12, bottom + 12 + 14 * i, { 'font-size': 10, fill: theme.muted })),
  );
}

/** A map for each main variable and value of its axes. `width` and `height` are each map's; the box is the first's. */
export async function mapPlot(data: GriddedData, options: MapPlotOptions = {}): Promise<Picture> {
  const { height = 640, width = fittedWidth(data, height, options.extent), theme = 'light', contours, sites } = options;
  const planes = planesOf(data);
  checkPanelCount(planes.length);
  const isFlush = width < FLUSH_BELOW_PX;
  const frame = FRAME[isFlush ? 'flush' : 'usual'];
  const axes = mapAxes(
    data,
    { width: width - frame.width, height: height - frame.height },
    options.zoom,
    options.extent,
  );
  const { x, y, aspect } = axes;
  const coasts = await loadCoastlines(x.domain);
  const blank = NO_VALUE[theme];
  const legend = [
    ...legendOf(data, planes, hexOf(blank)),
    ...(contours ? [{ label: 'Contours', colour: CONTOUR_COLOUR }] : []),
  ];
  const { source, maps } = data.meta.inputs;
  const caption = options.caption ?? captionOf(data.meta, maps ? `ITU's maps of ${maps}` : source);
  const heading = data.heading ?? data.title;
  const isSheet = planes.length > 1;

  const scaled = scaleGroups(planes).flatMap((group) => {
    const { label, units } = group[0].variable;
    const unit = units.replace(/m2$/, 'm²').replace(/m3$/, 'm³');
    const isShort = !isFlush && Math.min(height, width / aspect) < 260;
    const colours: ColourAxis = {
      ...mapScale(shownOf(data, group, axes), ['dB', 'K', 'm'].includes(units), options),
      label: isShort ? unit || label : unit ? `${label} (${unit})` : label,
    };
    return group.map((plane) => ({ plane, colours }));
  });
  const drawAll = (leastRoom?: Room, isEmpty = false): Picture[] =>
    scaled.map(({ plane, colours }) => {
      const subject = subjectOf(plane);
      const words = isSheet
        ? { title: subject, caption: '' }
        : { title: options.title ?? [subject, heading].filter(Boolean).join(': '), caption };
      const panel = { data, plane, x, y, colours, blank, coasts, contours, sites };
      return drawFrame({ width, height, theme, ...words, legend, colourBar: colours, aspect, isFlush, leastRoom }, y, [
        { x, draw: (area) => (isEmpty ? '' : mapMarkup(panel, area)) },
      ]);
    });
  // The maps of a sheet are of one size, whatever room their colour bars need.
  const rooms = isSheet ? drawAll(undefined, true).map(({ room }) => room) : [];
  const panels = drawAll({ left: 0, right: Math.max(0, ...rooms.map(({ right }) => right)) });
  const svg = isSheet ? sheetOf(panels, options.title ?? heading, caption, { ...options, width }) : panels[0].svg;
  const metadata = element('metadata', {}, escaped(JSON.stringify(data.meta)));
  return { ...panels[0], svg: `${svg.slice(0, svg.lastIndexOf('</svg>'))}${metadata}</svg>\n` };
}
