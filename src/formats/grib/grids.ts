// Grids, from the numbers that both editions give.
import { Damage } from '../damage.js';
import type { ConformalGrid, RotatedGrid, ScannedGrid } from './types.js';

/** A globe at 0.04 degrees has 40 million. */
export const MAX_POINTS = 50e6;
const MAX_SIDE = 65_534;

const [WESTWARD, NORTHWARD, BY_COLUMNS, ALTERNATING, STAGGERED] = [128, 64, 32, 16, 14];
const SOUTH_POLE = 128;

const UNREAD = {
  spectral: ['spherical harmonics', 'cdo sp2gp IN OUT'],
  reducedGaussian: ['a reduced Gaussian grid', 'cdo setgridtype,regular IN OUT'],
  thinned: ['a thinned grid (rows of unequal length)'],
  arakawa: ["a rotated grid in NCEP's own template"],
  turned: ['a rotated grid that is also turned about its pole'],
  mercator: ['a Mercator grid'],
  unstructured: ['an unstructured grid'],
  staggered: ['a grid with staggered rows'],
  predefined: ['a grid that the file does not describe'],
  huge: [`a grid past the limit of ${MAX_POINTS / 1e6} million points or ${MAX_SIDE} a side`],
} as const;

export type UnreadKind = keyof typeof UNREAD;

export function unreadGrid(kind: UnreadKind | { readonly name: string }): ScannedGrid {
  const [name, remedy] = typeof kind === 'string' ? UNREAD[kind] : [kind.name];
  return { grid: { kind: 'unread', name, key: name, remedy } };
}

interface Layout {
  readonly rows: number;
  readonly columns: number;
  /** Flag table 3.4, of which GRIB 1 has the first three bits. */
  readonly flags: number;
}

function scanned({ rows, columns, flags }: Layout, make: () => ScannedGrid['grid']): ScannedGrid {
  if (rows === 0 || columns === 0) throw new Damage('its grid is empty');
  if (rows * columns > MAX_POINTS || Math.max(rows, columns) > MAX_SIDE) return unreadGrid('huge');
  if (flags & STAGGERED) return unreadGrid('staggered');
  return { grid: make(), scanning: { byColumns: (flags & BY_COLUMNS) > 0, alternating: (flags & ALTERNATING) > 0 } };
}

const evenly = (first: number, last: number, count: number): Float64Array =>
  Float64Array.from({ length: count }, (_, i) => (i === 0 ? first : first + ((last - first) * i) / (count - 1)));

/** Latitude `index`, from the north, of `total`: a root of Legendre's polynomial, by Newton's method. */
function gaussianLatitudeDeg(index: number, total: number): number {
  let x = Math.cos((Math.PI * (index + 0.75)) / (total + 0.5));
  for (let turn = 0; turn < 3; turn++) {
    let [before, p] = [1, x];
    for (let n = 2; n <= total; n++) {
      const next = ((2 * n - 1) * x * p - (n - 1) * before) / n;
      before = p;
      p = next;
    }
    x -= (p * (1 - x * x)) / (total * (before - x * p));
  }
  return (Math.asin(x) * 180) / Math.PI;
}

const MAX_GAUSSIAN_PARALLELS = 4000;

export interface Corners extends Layout {
  readonly latitudesDeg: readonly [number, number];
  readonly longitudesDeg: readonly [number, number];
  /** Between a pole and the equator, if it is Gaussian. */
  readonly parallels?: number;
}

export function geographicGrid(corners: Corners): ScannedGrid {
  const { rows, columns, flags, parallels } = corners;
  const [firstLatitude, lastLatitude] = corners.latitudesDeg;
  const [first, last] = corners.longitudesDeg;
  const direction = flags & WESTWARD ? -1 : 1;
  let span = direction * (last - first);
  if (span < 0 || (span === 0 && columns > 1)) span = 360 + (span % 360);

  return scanned(corners, () => {
    if (!(Math.max(Math.abs(firstLatitude), Math.abs(lastLatitude)) <= 90.001 && span <= 720)) {
      throw new Damage('its grid is not on the Earth');
    }
    if (rows > 1 && firstLatitude !== lastLatitude && lastLatitude > firstLatitude !== (flags & NORTHWARD) > 0) {
      return unreadGrid({ name: 'a grid whose corners contradict its scanning direction' }).grid;
    }
    // GRIB 2 has no negative longitudes, so a region from 30 W to 40 E would run from 330 to 400.
    const start = Math.max(first, first + direction * span) > 360 ? first - 360 : first;
    const common = {
      rows,
      columns,
      key: [parallels, rows, columns, firstLatitude, lastLatitude, (first + 360) % 360, direction * span]
        .map((value) => value?.toFixed(3))
        .join(),
      longitudesDeg: () => evenly(start, start + direction * span, columns),
    };
    if (parallels === undefined) {
      return { ...common, kind: 'regular', latitudesDeg: () => evenly(firstLatitude, lastLatitude, rows) };
    }
    if (parallels > MAX_GAUSSIAN_PARALLELS) return unreadGrid('huge').grid;
    const total = 2 * parallels;
    const indexOf = (latitudeDeg: number): number => Math.round(((90 - latitudeDeg) / 180) * (total + 0.5) - 0.75);
    const [from, to] = [indexOf(firstLatitude), indexOf(lastLatitude)];
    if (Math.abs(to - from) !== rows - 1 || Math.min(from, to) < 0 || Math.max(from, to) >= total) {
      throw new Damage('its Gaussian latitudes do not fit its corners');
    }
    const latitudesDeg = (): Float64Array => evenly(from, to, rows).map((index) => gaussianLatitudeDeg(index, total));
    return { ...common, kind: 'gaussian', latitudesDeg };
  });
}

/** Programs disagree on the sense of an angle of rotation about the new pole, so only 0 is read. */
export function rotatedGrid(corners: Corners, southPoleDeg: RotatedGrid['southPoleDeg'], angle: number): ScannedGrid {
  const { grid, scanning } = geographicGrid(corners);
  if (grid.kind !== 'regular') return { grid };
  if (angle !== 0) return unreadGrid('turned');
  if (!(Math.abs(southPoleDeg.latitude) <= 90)) throw new Damage('its grid is not on the Earth');
  const key = `${grid.key} about ${southPoleDeg.latitude.toFixed(3)},${southPoleDeg.longitude.toFixed(3)}`;
  return { grid: { ...grid, kind: 'rotated', southPoleDeg, key }, scanning };
}

/** Of a polar stereographic grid. Centres give the south by a flag, by the latitude's sign or by both. */
export function polarParallelsDeg(latitudeDeg: number, centreFlags: number): [number, number] {
  const own = centreFlags & SOUTH_POLE ? -Math.abs(latitudeDeg) : latitudeDeg;
  return [own, own];
}

/** The steps are given as lengths, and take their signs here. */
export function conformalGrid({ flags, ...given }: Layout & Omit<ConformalGrid, 'key'>): ScannedGrid {
  return scanned({ ...given, flags }, () => {
    const { columnStepM, rowStepM, earth, standardParallelsDeg, firstLatitudeDeg } = given;
    const isSound =
      columnStepM * rowStepM > 0 &&
      [...standardParallelsDeg, firstLatitudeDeg].every((latitudeDeg) => Math.abs(latitudeDeg) <= 90) &&
      Object.values(earth).every((radiusM) => radiusM > 6e6 && radiusM < 7e6);
    if (!isSound) throw new Damage('its grid is not on the Earth');
    const grid = {
      ...given,
      columnStepM: flags & WESTWARD ? -columnStepM : columnStepM,
      rowStepM: flags & NORTHWARD ? rowStepM : -rowStepM,
    };
    return { ...grid, key: JSON.stringify(grid) };
  });
}

export const ellipsoid = (equatorialRadiusM: number, polarRadiusM = equatorialRadiusM): ConformalGrid['earth'] => ({
  equatorialRadiusM,
  polarRadiusM,
});
