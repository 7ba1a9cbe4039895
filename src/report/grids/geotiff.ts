// The geotiff package's writer has a header of 1000 bytes, too small for the bands' names and the map's inputs.
import { InputError } from '../../quantities/errors.js';
import { plainText } from '../report.js';
import { cellCountOf, planesOf, recordOf, type Plane } from './planes.js';
import type { GriddedData, LatLonGrid } from './types.js';

const MAX_BANDS = 65_535;
const MAX_BYTES = 2 ** 32 - 2 ** 26;

/** A row or column may lie this far from its even place, in steps. Gaussian latitudes are within 0.01. */
const MOST_UNEVENNESS = 0.05;

type TagValues = Uint8Array | Uint16Array | Uint32Array | Float64Array;

/** TIFF's codes for text, short, long and double, by their width. */
const TYPE_CODES: Readonly<Record<number, number>> = { 1: 2, 2: 3, 4: 4, 8: 12 };

/** The steps of a grid's rows and columns. GeoTIFF has no place for uneven ones. */
export function evenStepsDeg({ latitudesDeg, longitudesDeg }: LatLonGrid): [latitude: number, longitude: number] {
  const [latStep, lonStep] = [latitudesDeg, longitudesDeg].map((nodes) => {
    const step = (nodes[nodes.length - 1] - nodes[0]) / (nodes.length - 1);
    if (nodes.some((deg, i) => Math.abs(deg - nodes[0] - i * step) > MOST_UNEVENNESS * Math.abs(step))) {
      throw new InputError(
        'GeoTIFF needs an evenly spaced grid, which this is not; give a step (stepDeg), or write NetCDF',
        'stepDeg',
      );
    }
    return Math.abs(step);
  });
  return [latStep || lonStep || 1, lonStep || latStep || 1];
}

const escaped = (text: string): string =>
  plainText(text).replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');

/** GDAL unescapes an item's text twice. */
const item = (attributes: string, text: string | number): string =>
  `<Item ${attributes}>${escaped(escaped(String(text).replaceAll('\n', '; ')))}</Item>`;

function gdalMetadata(data: GriddedData, planes: readonly Plane[]): string {
  const items = [
    ...Object.entries(recordOf(data)).map(([name, value]) => item(`name="${name}"`, value)),
    ...planes.flatMap(({ variable, at }, band) => [
      item(`name="DESCRIPTION" sample="${band}" role="description"`, at ? `${variable.name} at ${at}` : variable.name),
      item(`name="UNITTYPE" sample="${band}" role="unittype"`, variable.units),
    ]),
  ];
  return `<GDALMetadata>${items.join('')}</GDALMetadata>`;
}

/** The start of a little-endian TIFF: its one directory, then the values too long to fit in it. */
function header(tags: readonly (readonly [code: number, values: TagValues])[]): Uint8Array {
  const room = (values: TagValues): number => (values.byteLength > 4 ? 8 * Math.ceil(values.byteLength / 8) : 0);
  let next = 8 * Math.ceil((14 + 12 * tags.length) / 8);
  const bytes = new Uint8Array(tags.reduce((sum, [, values]) => sum + room(values), next));
  const view = new DataView(bytes.buffer);
  bytes.set([0x49, 0x49, 42, 0, 8, 0, 0, 0, tags.length, 0]);
  tags.forEach(([code, values], i) => {
    const at = 10 + 12 * i;
    view.setUint16(at, code, true);
    view.setUint16(at + 2, TYPE_CODES[values.BYTES_PER_ELEMENT], true);
    view.setUint32(at + 4, values.length, true);
    if (room(values) > 0) view.setUint32(at + 8, next, true);
    bytes.set(new Uint8Array(values.buffer), room(values) > 0 ? next : at + 8);
    next += room(values);
  });
  return bytes;
}

/** A float32 GeoTIFF in EPSG:4326, north up, with a band for each main variable and value of its axes. */
export function* geotiffChunks(data: GriddedData): Generator<Uint8Array> {
  const { latitudesDeg, longitudesDeg } = data;
  const [latStep, lonStep] = evenStepsDeg(data);
  const planes = planesOf(data);
  const cells = cellCountOf(data);
  if (planes.length > MAX_BANDS || 4 * cells * planes.length > MAX_BYTES) {
    throw new InputError(`${planes.length} bands of ${cells} cells are more than a GeoTIFF holds; write NetCDF`);
  }
  const text = (value: string): Uint8Array => new TextEncoder().encode(`${value}\0`).slice();
  const shorts = (value: number, count = 1): Uint16Array => new Uint16Array(count).fill(value);
  const metadata = text(gdalMetadata(data, planes));
  const headerAt = (dataOffset: number): Uint8Array =>
    header([
      [256, Uint32Array.of(longitudesDeg.length)], // width
      [257, Uint32Array.of(latitudesDeg.length)], // height
      [258, shorts(32, planes.length)], // bits a sample
      [259, shorts(1)], // no compression
      [262, shorts(1)], // grey
      [273, Uint32Array.from(planes, (_, band) => dataOffset + 4 * cells * band)], // strips' offsets
      [277, shorts(planes.length)], // bands
      [278, Uint32Array.of(latitudesDeg.length)], // rows a strip
      [279, Uint32Array.from(planes, () => 4 * cells)], // strips' sizes
      [284, shorts(planes.length > 1 ? 2 : 1)], // band after band
      ...(planes.length > 1 ? [[338, shorts(0, planes.length - 1)] as const] : []), // further bands are not alpha
      [339, shorts(3, planes.length)], // floating point
      [33550, Float64Array.of(lonStep, latStep, 0)], // a pixel's size
      [33922, Float64Array.of(0, 0, 0, longitudesDeg[0] - lonStep / 2, latitudesDeg[0] + latStep / 2, 0)], // the corner
      [34735, Uint16Array.of(1, 1, 0, 3, 1024, 0, 1, 2, 1025, 0, 1, 1, 2048, 0, 1, 4326)], // geographic, pixels are areas
      [42112, metadata],
      [42113, text('nan')], // no value
    ]);
  yield headerAt(headerAt(0).length);
  for (const { variable, offset } of planes) {
    const band = new Float32Array(cells);
    for (let cell = 0; cell < cells; cell++) band[cell] = variable.values[offset + cell];
    yield new Uint8Array(band.buffer);
  }
}
