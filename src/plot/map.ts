import type { MultiLineString } from 'geojson';
import { nearestLongitudes, nearestRows } from '../formats/grids/nearest.js';
import { cellCountOf, planesOf, type Plane } from '../formats/grids/planes.js';
import type { GriddedData } from '../formats/grids/types.js';
import { originLine } from '../formats/report/report.js';
import { InputError } from '../input/errors.js';
import { extentOf, type Axis, type Domain } from './axis.js';
import { coastlineMarkup, loadCoastlines } from './coastlines.js';
import { colourScale } from './colours.js';
import { drawFrame, themeOf, type Area, type Picture, type PictureOptions } from './frame.js';
import { mapAxes } from './map-axes.js';
import { raster } from './raster.js';
import { element, escaped, rounded } from './svg.js';

const MAX_PANELS = 24;
const SAMPLES_PER_PIXEL = 1.5;

/** Grey, which the colour scale does not have. */
const NO_VALUE = { light: '#c4c7cb', dark: '#4a4f55' };

export function checkPanelCount(count: number): void {
  if (count > MAX_PANELS)
    throw new InputError(`a picture holds at most ${MAX_PANELS} maps, not ${count}; ask for fewer, or write NetCDF`);
}

/** Loss grows tenfold and more towards the horizon, so that a linear scale would show nothing else. */
function needsLog(values: Float64Array, [low, high]: Domain): boolean {
  const lowCount = values.reduce((count, value) => count + Number(value < high / 4), 0);
  return low > 0 && high > 10 * low && lowCount > 0.6 * values.reduce((count, value) => count + Number(value > 0), 0);
}

function colourAxis({ variable: { label, units } }: Plane, values: Float64Array, isNarrow: boolean): Axis {
  const first = values.find((value) => !Number.isNaN(value)) ?? NaN;
  const isUniform = first >= 0 && !values.some((value) => value < first || value > first);
  const domain: Domain = isUniform ? [0, 2 * first || 1] : extentOf([values]);
  return {
    label: isNarrow ? units || label : units ? `${label} (${units})` : label,
    domain,
    log: units === 'dB' && needsLog(values, domain),
  };
}

function samples([from, to]: Domain, pixels: number): Float64Array {
  const count = Math.max(1, Math.round(pixels * SAMPLES_PER_PIXEL));
  return Float64Array.from({ length: count }, (_, i) => from + ((i + 0.5) * (to - from)) / count);
}

function graticuleMarkup({ box, x, y }: Area, longitudes: Axis, latitudes: Axis): string {
  const meridians = longitudes.ticks?.map((deg) => `M${rounded(x(deg))} ${box.y}v${box.height}`) ?? [];
  const parallels = latitudes.ticks?.map((deg) => `M${box.x} ${rounded(y(deg))}h${box.width}`) ?? [];
  return element('path', {
    d: [...meridians, ...parallels].join(''),
    stroke: '#fff',
    'stroke-opacity': 0.35,
    'stroke-width': 0.6,
  });
}

/** The statuses of a plane's cells that have no value. */
function reasonsOf(data: GriddedData, { offset }: Plane, values: Float64Array): string {
  const status = data.variables.find(({ meanings }) => meanings);
  const codes = new Set<number>();
  values.forEach(
    (value, cell) => Number.isNaN(value) && status && codes.add(status.values[(offset + cell) % status.values.length]),
  );
  return [...codes]
    .sort()
    .flatMap((code) => (code > 0 && status?.meanings?.[code]) || [])
    .join(', ');
}

function panelOf(data: GriddedData, plane: Plane, coasts: MultiLineString, options: PictureOptions): Picture {
  const { width = 900, theme = 'light' } = options;
  const values = new Float64Array(cellCountOf(data)).map((_, cell) => plane.variable.values[plane.offset + cell]);
  const { x, y, aspect } = mapAxes(data, width);
  const colourBar = colourAxis(plane, values, width / Math.max(2, aspect) < 260);
  const colourOf = colourScale(colourBar);
  const reasons = reasonsOf(data, plane, values);
  const legend = values.some(Number.isNaN)
    ? [{ label: reasons ? `No value: ${reasons}` : 'No value', colour: NO_VALUE[theme], filled: true }]
    : [];
  const title = options.title ?? `${plane.variable.label}${plane.at && ` at ${plane.at}`}: ${data.title}`;

  function draw(area: Area): string {
    const rows = nearestRows(data.latitudesDeg, samples(y.domain, area.box.height).reverse());
    const columns = nearestLongitudes(data.longitudesDeg, samples(x.domain, area.box.width));
    const colourAt = (i: number, row: number): number =>
      rows[row] < 0 || columns[i] < 0 ? 0 : colourOf(values[rows[row] * data.longitudesDeg.length + columns[i]]);
    return (
      element('rect', { ...area.box, fill: NO_VALUE[theme] }) +
      raster(area.box, columns.length, rows.length, colourAt) +
      graticuleMarkup(area, x, y) +
      coastlineMarkup(coasts, area, x.domain)
    );
  }
  return drawFrame({ height: 640, caption: originLine(data.meta), ...options, title, legend, colourBar, aspect }, y, [
    { x, draw },
  ]);
}

/** Pictures of one width as a sheet, in one column or two. */
function sheetOf(panels: readonly Picture[], options: PictureOptions): string {
  const { width = 900 } = options;
  const across = panels.length > 3 ? 2 : 1;
  const height = Math.max(...panels.map(({ svg }) => Number(/ height="([\d.]+)"/.exec(svg)?.[1])));
  const size = { width: across * width, height: Math.ceil(panels.length / across) * height };
  return element(
    'svg',
    { xmlns: 'http://www.w3.org/2000/svg', ...size, viewBox: `0 0 ${size.width} ${size.height}` },
    element('rect', { ...size, fill: themeOf(options).background }),
    ...panels.map(({ svg }, i) =>
      element('g', { transform: `translate(${(i % across) * width} ${Math.floor(i / across) * height})` }, svg),
    ),
  );
}

/** A map for each main variable and value of its axes. `width` and `height` are each map's; the box is the first's. */
export async function mapPlot(data: GriddedData, options: PictureOptions = {}): Promise<Picture> {
  const planes = planesOf(data);
  checkPanelCount(planes.length);
  const coasts = await loadCoastlines(mapAxes(data, 1).x.domain);
  const panels = planes.map((plane) => panelOf(data, plane, coasts, options));
  const svg = panels.length === 1 ? panels[0].svg : sheetOf(panels, options);
  const metadata = element('metadata', {}, escaped(JSON.stringify(data.meta)));
  return { ...panels[0], svg: `${svg.slice(0, svg.lastIndexOf('</svg>'))}${metadata}</svg>\n` };
}
