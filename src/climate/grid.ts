const { abs, floor, max, min } = Math;

/** The layout of one of ITU's maps. Each repeats or overlaps its seam, so nothing wraps around. */
export interface Grid {
  readonly rows: number;
  readonly columns: number;
  readonly firstLatitudeDeg: number;
  readonly firstLongitudeDeg: number;
  /** Between columns, eastward. Rows are as far apart, and run towards the other pole. */
  readonly stepDeg: number;
}

function grid(firstLatitudeDeg: number, firstLongitudeDeg: number, stepDeg: number): Grid {
  const rows = Math.round((2 * abs(firstLatitudeDeg)) / stepDeg) + 1;
  const marginDeg = abs(firstLatitudeDeg) - 90;
  const columns = Math.round((360 + 2 * marginDeg) / stepDeg) + 1;
  return { rows, columns, firstLatitudeDeg, firstLongitudeDeg, stepDeg };
}

export const SURFACE_GRID = grid(-90, -180, 0.75);
export const GRADIENT_GRID = grid(90, 0, 0.75);
export const DUCT_GRID = grid(90, 0, 1.5);
export const VAPOUR_GRID = grid(90, 0, 1.125);
export const P2145_GRID = grid(-90, -180, 0.25);
export const TOPOGRAPHY_GRID = grid(90.5, -0.5, 0.5);
export const FINE_TOPOGRAPHY_GRID = grid(90.125, -180.125, 1 / 12);

/** The fractional row of a latitude. */
function rowOf({ firstLatitudeDeg, stepDeg }: Grid, latitudeDeg: number): number {
  return (firstLatitudeDeg > 0 ? firstLatitudeDeg - latitudeDeg : latitudeDeg - firstLatitudeDeg) / stepDeg;
}

/** The fractional column of any longitude. */
function columnOf({ firstLongitudeDeg, stepDeg }: Grid, longitudeDeg: number): number {
  const seamDeg = firstLongitudeDeg < -90 ? -180 : 0;
  return (longitudeDeg - 360 * floor((longitudeDeg - seamDeg) / 360) - firstLongitudeDeg) / stepDeg;
}

/** The first of the `span` rows or columns, out of `count`, that lie around the fractional index `x`. */
function firstAround(x: number, span: 2 | 4, count: number): number {
  return max(0, min(count - span, floor(x) + 1 - span / 2));
}

/** The value at a row and column of a grid, as it is at some height. */
export type NodeValue = (row: number, column: number, heightKm: number) => number;

/** Bilinear interpolation (P.1144 Annex 1 section 1b). */
export function bilinear(grid: Grid, G: NodeValue, latitudeDeg: number, longitudeDeg: number, h = NaN): number {
  const r = rowOf(grid, latitudeDeg);
  const c = columnOf(grid, longitudeDeg);
  const R = firstAround(r, 2, grid.rows);
  const C = firstAround(c, 2, grid.columns);
  const u = r - R;
  const v = c - C;
  return (
    (1 - u) * ((1 - v) * G(R, C, h) + v * G(R, C + 1, h)) + u * ((1 - v) * G(R + 1, C, h) + v * G(R + 1, C + 1, h))
  );
}

function K(distance: number): number {
  const d = abs(distance);
  if (d <= 1) return (1.5 * d - 2.5) * d * d + 1;
  return d < 2 ? ((-0.5 * d + 2.5) * d - 4) * d + 2 : 0;
}

/** Bicubic interpolation (P.1144 Annex 1 section 2). */
export function bicubic(grid: Grid, G: ArrayLike<number>, latitudeDeg: number, longitudeDeg: number): number {
  const r = rowOf(grid, latitudeDeg);
  const c = columnOf(grid, longitudeDeg);
  const R = firstAround(r, 4, grid.rows);
  const C = firstAround(c, 4, grid.columns);
  const w0 = K(c - C);
  const w1 = K(c - C - 1);
  const w2 = K(c - C - 2);
  const w3 = K(c - C - 3);
  let sum = 0;
  for (let i = R; i < R + 4; i++) {
    const k = i * grid.columns + C;
    sum += K(r - i) * (w0 * G[k] + w1 * G[k + 1] + w2 * G[k + 2] + w3 * G[k + 3]);
  }
  return sum;
}
