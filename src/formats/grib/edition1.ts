// GRIB 1: WMO's FM 92-XI, with ECMWF's extensions.
import { Damage } from '../damage.js';
import { conformalGrid, ellipsoid, geographicGrid, polarParallelsDeg, rotatedGrid, unreadGrid } from './grids.js';
import type { Corners, UnreadKind } from './grids.js';
import type { HeaderReader, Octets } from './octets.js';
import { dateMs, later } from './times.js';
import type { Extent, GribHeader, GribLevel, LocatedField, ScannedGrid } from './types.js';

const [ECMWF, NCEP] = [98, 7];

/** Table 6. */
const [REGULAR, LAMBERT, GAUSSIAN, STEREOGRAPHIC, ROTATED] = [0, 3, 4, 5, 10];
const UNREAD_GRIDS: Readonly<Record<number, UnreadKind>> = { 1: 'mercator', 50: 'spectral' };

/** The steps of a polar stereographic grid are true at this latitude. */
const POLAR_PARALLEL_DEG = 60;

function gridOf(s: Octets): ScannedGrid {
  const type = s.unsigned(6);
  if (![REGULAR, LAMBERT, GAUSSIAN, STEREOGRAPHIC, ROTATED].includes(type)) {
    return unreadGrid(UNREAD_GRIDS[type] ?? { name: `a grid of GRIB 1's type ${type}` });
  }
  if (s.isMissing(7, 2) || s.isMissing(9, 2)) return unreadGrid(type === GAUSSIAN ? 'reducedGaussian' : 'thinned');
  const degrees = (octet: number): number => s.signed(octet, 3) / 1000;
  const layout = { columns: s.unsigned(7, 2), rows: s.unsigned(9, 2), flags: s.unsigned(28) & 0xe0 };
  if (type !== LAMBERT && type !== STEREOGRAPHIC) {
    const corners: Corners = {
      ...layout,
      latitudesDeg: [degrees(11), degrees(18)],
      longitudesDeg: [degrees(14), degrees(21)],
      parallels: type === GAUSSIAN ? s.unsigned(26, 2) : undefined,
    };
    if (type !== ROTATED) return geographicGrid(corners);
    return rotatedGrid(corners, { latitude: degrees(33), longitude: degrees(36) }, s.ibmFloat(39));
  }
  const standardParallelsDeg: [number, number] =
    type === LAMBERT ? [degrees(29), degrees(32)] : polarParallelsDeg(POLAR_PARALLEL_DEG, s.unsigned(27));
  return conformalGrid({
    ...layout,
    kind: type === LAMBERT ? 'lambert' : 'stereographic',
    firstLatitudeDeg: degrees(11),
    firstLongitudeDeg: degrees(14),
    centralLongitudeDeg: degrees(18),
    standardParallelsDeg,
    stepLatitudeDeg: standardParallelsDeg[0],
    columnStepM: s.unsigned(21, 3),
    rowStepM: s.unsigned(24, 3),
    earth: s.unsigned(17) & 64 ? ellipsoid(6_378_160, 6_356_775) : ellipsoid(6_367_470),
  });
}

function verticalCoordinatesOf(s: Octets): Float64Array | undefined {
  const [count, first] = [s.unsigned(4), s.unsigned(5)];
  if (count === 0 || first === 0 || first === 255) return undefined;
  return Float64Array.from({ length: count }, (_, i) => s.ibmFloat(first + 4 * i));
}

/** Table 3: the kind, and what turns its value into SI. 210 is ECMWF's, for pressures under 1 hPa. */
const LEVELS: Readonly<Record<number, readonly [GribLevel['kind'], number]>> = {
  1: ['ground', NaN],
  100: ['pressure', 100],
  102: ['meanSea', NaN],
  105: ['aboveGround', 1],
  109: ['hybrid', 1],
};
const ECMWF_PASCALS = 210;
const LAYERS = [101, 104, 106, 108, 110, 112, 114, 116, 120, 121, 128, 141];

function levelOf(s: Octets): GribLevel {
  const code = s.unsigned(10);
  if (LAYERS.includes(code)) return { kind: 'layer', code, value: s.unsigned(11), secondValue: s.unsigned(12) };
  const [kind, scale] = LEVELS[code] ?? [code === ECMWF_PASCALS && s.unsigned(5) === ECMWF ? 'pressure' : 'other', 1];
  return { kind, code, value: scale * s.unsigned(11, 2) };
}

/** Table 5. The first four end at P2; the others combine several runs, from the reference time on. */
const PERIODS: Readonly<Record<number, string>> = { 2: 'range', 3: 'average', 4: 'accumulation', 5: 'difference' };
const AVERAGES_OF_RUNS = [51, 113, 115, 117, 123];

/** ECMWF's seasonal forecasts mark a monthly mean only in their local definition 16, which gives its year and month. */
function seasonalMonthMs(s: Octets): number | undefined {
  if (s.length < 59 || ![s.unsigned(5), s.unsigned(26)].includes(ECMWF) || s.unsigned(41) !== 16) return undefined;
  const [year, month] = [Math.floor(s.unsigned(56, 4) / 100), s.unsigned(56, 4) % 100];
  return month >= 1 && month <= 12 ? dateMs(year, [month, 1, 0, 0]) : undefined;
}

function timesOf(s: Octets): Pick<GribHeader, 'referenceMs' | 'validMs' | 'periodStartMs' | 'statistic'> {
  const referenceMs = dateMs(
    100 * (s.unsigned(25) - 1) + s.unsigned(13),
    [14, 15, 16, 17].map((octet) => s.unsigned(octet)),
  );
  const range = s.unsigned(21);
  const lead = range === 10 ? s.unsigned(19, 2) : range === 1 ? 0 : s.unsigned(range in PERIODS ? 20 : 19);
  const statistic = [0, 1, 10].includes(range)
    ? undefined
    : (PERIODS[range] ?? (AVERAGES_OF_RUNS.includes(range) ? 'average' : `time range ${range}`));
  const after = (count: number): number => later(referenceMs, count, s.unsigned(18), 1);
  const periodStartMs = range in PERIODS ? after(s.unsigned(19)) : seasonalMonthMs(s);
  return { referenceMs, validMs: after(lead), periodStartMs, statistic };
}

/** By MARS type, and by NCEP's product. */
const ECMWF_DERIVED: Readonly<Record<number, string>> = {
  16: 'probability',
  17: 'ensemble mean',
  18: 'ensemble spread',
};
const NCEP_DERIVED: Readonly<Record<number, string>> = { 11: 'ensemble spread', 12: 'ensemble spread' };

/** What centres add after octet 40. */
function ensembleOf(s: Octets): Pick<GribHeader, 'member' | 'derived' | 'experiment'> {
  const [centre, subCentre] = [s.unsigned(5), s.unsigned(26)];
  if (s.length >= 51 && (centre === ECMWF || subCentre === ECMWF)) {
    const [definition, type, experiment] = [s.unsigned(41), s.unsigned(43), s.text(46, 4)];
    if (type in ECMWF_DERIVED) return { experiment, derived: ECMWF_DERIVED[type] };
    if ([12, 15, 16].includes(definition)) return { experiment, member: s.unsigned(50, 2) };
    const isMember = [1, 26, 30, 36].includes(definition) && (s.unsigned(50, 2) > 0 || type === 10);
    return { experiment, member: isMember ? s.unsigned(50) : undefined };
  }
  if (s.length >= 44 && centre === NCEP && subCentre === 2 && s.unsigned(41) === 1) {
    const [type, number] = [s.unsigned(42), s.unsigned(43)];
    if (type > 3) return { derived: NCEP_DERIVED[s.unsigned(44)] ?? 'ensemble mean' };
    // The control, then each pair of a negative and a positive perturbation.
    return { member: type === 1 ? 0 : 2 * number + type - 3 };
  }
  return {};
}

function packingOf(data: Octets, decimalScale: number): LocatedField['packing'] {
  const flags = data.unsigned(4);
  if (flags & 128) return { kind: 'unread', name: 'spectral' };
  if (flags & 64) return { kind: 'unread', name: 'second-order' };
  if (flags & 16) return { kind: 'unread', name: 'matrix' };
  const bits = data.unsigned(11);
  return { kind: 'simple', reference: data.ibmFloat(7), binaryScale: data.signed(5, 2), decimalScale, bits };
}

/** The message at `start`: its length, and its field unless the file ends first. */
export async function readEdition1(
  reader: HeaderReader,
  start: number,
): Promise<{ length: number; fields: LocatedField[] }> {
  let length = (await reader.at(start, 8)).unsigned(5, 3);
  const isFlagged = length >= 2 ** 23;
  if (start + length > reader.source.size && !isFlagged) return { length, fields: [] };
  let at = start + 8;
  async function next(): Promise<Extent> {
    const extent = { offset: at, length: (await reader.at(at, 3)).unsigned(1, 3) };
    at += extent.length;
    return extent;
  }
  const whole = ({ offset, length }: Extent): Promise<Octets> => reader.at(offset, length);

  const product = await whole(await next());
  const description = product.unsigned(8) & 128 ? await whole(await next()) : undefined;
  const bitmap = product.unsigned(8) & 64 ? await next() : undefined;
  if (at + 11 > reader.source.size) return { length: Math.max(length, at + 11 - start), fields: [] };
  const hasForeignBitmap = bitmap && (await reader.at(bitmap.offset, 6)).unsigned(5, 2) > 0;
  const data = await reader.at(at, 11);
  let dataLength = data.unsigned(1, 3);
  // ECMWF counts a message of over 8 MB in units of 120 bytes, and puts the excess in place of the data's length.
  if (isFlagged && dataLength < 120) {
    length = (length - 2 ** 23) * 120 - dataLength + 4;
    dataLength = start + length - 4 - at;
  }
  if (dataLength < 11 || at + dataLength + 4 > start + length || (bitmap && bitmap.length < 6)) {
    throw new Damage('its sections do not add up');
  }

  const { grid, scanning } = description
    ? reader.shared('grid', description.bytes, () => gridOf(description))
    : unreadGrid('predefined');
  const header: GribHeader = {
    centre: product.unsigned(5),
    subCentre: product.unsigned(26),
    process: product.unsigned(6),
    parameter: { edition: 1, table: product.unsigned(4), number: product.unsigned(9) },
    level: levelOf(product),
    ...timesOf(product),
    ...ensembleOf(product),
    grid,
    verticalCoordinates:
      description && reader.shared('levels', description.bytes, () => verticalCoordinatesOf(description)),
  };
  const field: LocatedField = {
    header,
    scanning,
    packing: hasForeignBitmap ? { kind: 'unread', name: 'predefined bitmap' } : packingOf(data, product.signed(27, 2)),
    data: { offset: at + 11, length: dataLength - 11 },
    bitmap: bitmap && { offset: bitmap.offset + 6, length: bitmap.length - 6 },
  };
  return { length, fields: [field] };
}
