import type { MultiLineString } from 'geojson';
import type { Site } from '../cases/sites.js';
import { nearestLongitudes, nearestRows, wrappedDeg } from '../formats/grids/nearest.js';
import type { Plane } from '../report/grids/planes.js';
import type { GriddedData } from '../report/grids/types.js';
import { ticksOf, type Axis, type Domain } from './axis.js';
import type { ColourAxis } from './colour-bar.js';
import { colourScale, hexOf } from './colours.js';
import { contourMarkup, type Field } from './contours.js';
import type { Area } from './frame.js';
import { LabelRoom } from './labels.js';
import { coastlineMarkup, graticuleMarkup } from './map-lines.js';
import { siteMarkup } from './map-sites.js';
import { raster } from './raster.js';
import { element } from './svg.js';

export interface Overlays {
  /** The values at which to draw lines, or `true` for round ones. */
  readonly contours?: true | readonly number[];
  readonly sites?: readonly Site[];
}

/** All that one map's panel is drawn from. */
export interface MapPanel extends Overlays {
  readonly data: GriddedData;
  readonly plane: Plane;
  readonly x: Axis;
  readonly y: Axis;
  readonly colours: ColourAxis;
  /** Of cells with no value, as 0xRRGGBBAA. */
  readonly blank: number;
  readonly coasts: MultiLineString;
}

const SAMPLES_PER_PIXEL = 1.5;
const PIXELS_PER_CONTOUR_NODE = 3;
const CONTOUR_COUNT = 5;

function samples([from, to]: Domain, pixels: number): Float64Array {
  const count = Math.max(1, Math.round(pixels));
  return Float64Array.from({ length: count }, (_, i) => from + ((i + 0.5) * (to - from)) / count);
}

/** The nodes along an axis that are nearest to some sample, each once, with their angles in the samples' own turn. */
function nodesAlong(nodesDeg: Float64Array, samplesDeg: Float64Array, nearest: Int32Array): Nodes {
  const kept = [...nearest.keys()].filter((i) => nearest[i] !== nearest[i - 1]);
  return {
    indices: kept.map((i) => nearest[i]),
    degrees: kept.map((i) => samplesDeg[i] + (nearest[i] < 0 ? 0 : wrappedDeg(nodesDeg[nearest[i]] - samplesDeg[i]))),
  };
}

interface Nodes {
  /** -1 stands for a stretch that the grid does not cover. */
  readonly indices: readonly number[];
  readonly degrees: readonly number[];
}

/** At most `across` by `down` of the grid's nodes within the axes, from the north-west. */
export function nodesWithin(
  data: GriddedData,
  { x, y }: Pick<MapPanel, 'x' | 'y'>,
  across: number,
  down: number,
): { rows: Nodes; columns: Nodes } {
  const [latitudes, longitudes] = [samples(y.domain, down).reverse(), samples(x.domain, across)];
  return {
    rows: nodesAlong(data.latitudesDeg, latitudes, nearestRows(data.latitudesDeg, latitudes)),
    columns: nodesAlong(data.longitudesDeg, longitudes, nearestLongitudes(data.longitudesDeg, longitudes)),
  };
}

export const valueAt = (data: GriddedData, { variable, offset }: Plane, row: number, column: number): number =>
  row < 0 || column < 0 ? NaN : variable.values[offset + row * data.longitudesDeg.length + column];

function fieldOf(panel: MapPanel, { box, x, y }: Area): Field {
  const [across, down] = [box.width, box.height].map((pixels) => pixels / PIXELS_PER_CONTOUR_NODE);
  const { rows, columns } = nodesWithin(panel.data, panel, across, down);
  return {
    xs: columns.degrees.map(x),
    ys: rows.degrees.map(y),
    values: rows.indices.flatMap((row) =>
      columns.indices.map((column) => valueAt(panel.data, panel.plane, row, column)),
    ),
  };
}

function levelsOf({ contours = [], colours }: MapPanel): readonly number[] {
  return contours === true ? ticksOf(colours, CONTOUR_COUNT).map(({ value }) => value) : contours;
}

export function mapMarkup(panel: MapPanel, area: Area): string {
  const { data, plane, x, y, blank } = panel;
  const { box } = area;
  const rows = nearestRows(data.latitudesDeg, samples(y.domain, box.height * SAMPLES_PER_PIXEL).reverse());
  const columns = nearestLongitudes(data.longitudesDeg, samples(x.domain, box.width * SAMPLES_PER_PIXEL));
  const colourOf = colourScale(panel.colours);
  const colourAt = (i: number, j: number): number => colourOf(valueAt(data, plane, rows[j], columns[i]));

  // Names come before contours' labels in the choice of places, and after them in the picture.
  const room = new LabelRoom(box);
  const sites = panel.sites ? siteMarkup(panel.sites, area, x.domain, room) : '';
  return [
    element('rect', { ...box, fill: hexOf(blank) }),
    raster(box, columns.length, rows.length, colourAt),
    graticuleMarkup(area, x, y),
    coastlineMarkup(panel.coasts, area, x.domain),
    panel.contours ? contourMarkup(fieldOf(panel, area), levelsOf(panel), room) : '',
    sites,
  ].join('');
}
