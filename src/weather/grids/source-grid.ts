// A source's grid, which is its temperature's, and where each other field has those nodes.
import { InputError, shown } from '../../quantities/errors.js';
import { wrappedDeg } from '../../formats/grids/nearest.js';
import type { FieldGrid, ProjectedGrid, RegularGrid } from '../entry.js';
import type { StoredField } from '../fields.js';
import type { WeatherSource } from '../types.js';

const { abs, ceil, cos, floor, hypot, max, min, PI } = Math;

/** Coordinates that differ by less than this are the same. */
const SAME_DEG = 1e-3;

/** The most rows, and the most columns, of a grid that covers a projected one. */
const MAX_COVER_LENGTH = 7000;

export type Axes = Pick<WeatherSource, 'latitudesDeg' | 'longitudesDeg' | 'projected'>;
export type Placement = Pick<StoredField, 'rows' | 'columns'>;

export const shapeOf = (grid: FieldGrid): [rows: number, columns: number] =>
  grid.kind === 'regular' ? [grid.latitudesDeg.length, grid.longitudesDeg.length] : [grid.rows, grid.nodes.width];

/** North first and west first. */
function orderedAxes(fileName: string, { latitudesDeg, longitudesDeg }: RegularGrid): Axes {
  const wrong =
    latitudesDeg.find((deg) => !(abs(deg) <= 90 + SAME_DEG)) ?? longitudesDeg.find((deg) => !(abs(deg) <= 720));
  if (wrong !== undefined)
    throw new InputError(`${fileName} has a latitude or longitude of ${shown(wrong)}; are its axes in degrees?`);
  const firstStepDeg = wrappedDeg(longitudesDeg[1] - longitudesDeg[0]);
  const eastward = firstStepDeg < 0 && firstStepDeg > -180 ? longitudesDeg.toReversed() : longitudesDeg.slice();
  for (let j = 1; j < eastward.length; j++) eastward[j] += 360 * max(0, ceil((eastward[j - 1] - eastward[j]) / 360));
  return {
    latitudesDeg: latitudesDeg
      .map((deg) => max(-90, min(90, deg)))
      .sort()
      .reverse(),
    longitudesDeg: eastward,
  };
}

/** The nodes round the edge of a grid, in order. */
function rimOf(rows: number, width: number): number[] {
  const side = (length: number, node: (i: number) => number): number[] => Array.from({ length }, (_, i) => node(i));
  return [
    ...side(width, (j) => j),
    ...side(rows, (i) => i * width + width - 1),
    ...side(width, (j) => rows * width - 1 - j),
    ...side(rows, (i) => (rows - 1 - i) * width),
  ];
}

/** Latitudes and longitudes that cover a projected grid, at its central spacing to two digits. */
function coveringAxes(fileName: string, { rows, nodes }: ProjectedGrid): Axes {
  const centre = ((rows - 1) >> 1) * nodes.width + ((nodes.width - 1) >> 1);
  const here = nodes.placeOf(centre);
  const apartDeg = [1, nodes.width].map((next) => {
    const { latitudeDeg, longitudeDeg } = nodes.placeOf(centre + next);
    const shrink = Math.sqrt(cos((PI / 180) * latitudeDeg) * cos((PI / 180) * here.latitudeDeg));
    return hypot(latitudeDeg - here.latitudeDeg, shrink * wrappedDeg(longitudeDeg - here.longitudeDeg));
  });
  let [south, north, west, east] = [90, -90, Infinity, -Infinity];
  let unwrappedDeg = here.longitudeDeg;
  for (const node of rimOf(rows, nodes.width)) {
    const { latitudeDeg, longitudeDeg } = nodes.placeOf(node);
    unwrappedDeg += wrappedDeg(longitudeDeg - unwrappedDeg);
    [south, north] = [min(south, latitudeDeg), max(north, latitudeDeg)];
    [west, east] = [min(west, unwrappedDeg), max(east, unwrappedDeg)];
  }
  if (nodes.nodeAt(90, 0) >= 0) north = 90;
  if (nodes.nodeAt(-90, 0) >= 0) south = -90;
  const finestDeg = max(north - south, min(360, east - west)) / MAX_COVER_LENGTH;
  const stepDeg = Number(max(finestDeg, min(...apartDeg)).toPrecision(2));
  if (!(stepDeg > 0)) throw new InputError(`the grid of ${fileName} has no extent; its coordinates are damaged`);
  if (east - west + stepDeg >= 360) [west, east] = [-180, 180 - stepDeg / 1000];
  const turns = wrappedDeg(west) - west;
  const multiples = (from: number, to: number): Float64Array => {
    const first = ceil(from / stepDeg - 1e-9);
    const length = max(1, floor(to / stepDeg + 1e-9) - first + 1);
    return Float64Array.from({ length }, (_, i) => Number(((first + i) * stepDeg).toFixed(9)) + 0);
  };
  return {
    latitudesDeg: multiples(south, north).reverse(),
    longitudesDeg: multiples(west + turns, east + turns),
    projected: nodes,
  };
}

/** The index in `own` of each of `wanted`, or -1. Neighbours are tried first, since both are in some order. */
function indicesOf(wanted: Float64Array, own: Float64Array): Int32Array {
  let last = 0;
  return Int32Array.from(wanted, (deg) => {
    const same = (i: number): boolean => abs(wrappedDeg(own[i] - deg)) < SAME_DEG;
    return last < 0 ? -1 : (last = [last + 1, last - 1].find(same) ?? own.findIndex((_, i) => same(i)));
  });
}

function isSameProjection(a: ProjectedGrid, b: ProjectedGrid): boolean {
  const { width } = a.nodes;
  const corners = [0, width - 1, (a.rows - 1) * width, a.rows * width - 1];
  const agrees = (node: number): boolean => {
    const [here, there] = [a, b].map(({ nodes }) => nodes.placeOf(node));
    return (
      hypot(here.latitudeDeg - there.latitudeDeg, wrappedDeg(here.longitudeDeg - there.longitudeDeg)) < 2 * SAME_DEG
    );
  };
  return a.rows === b.rows && width === b.nodes.width && corners.every(agrees);
}

export class SourceGrid {
  readonly axes: Axes;
  private readonly placements = new Map<object, Map<object, Placement | undefined>>();

  constructor(
    fileName: string,
    readonly own: FieldGrid,
  ) {
    this.axes = own.kind === 'regular' ? orderedAxes(fileName, own) : coveringAxes(fileName, own);
  }

  /** Undefined if a grid lacks some of the nodes. A regular one may be larger, or run another way. */
  placementOf(grid: FieldGrid): Placement | undefined {
    const [first, second] = grid.kind === 'regular' ? [grid.latitudesDeg, grid.longitudesDeg] : [grid, grid];
    const known = this.placements.get(first) ?? new Map<object, Placement | undefined>();
    this.placements.set(first, known);
    if (!known.has(second)) known.set(second, this.place(grid));
    return known.get(second);
  }

  private place(grid: FieldGrid): Placement | undefined {
    const { own, axes } = this;
    if (grid.kind === 'regular' && own.kind === 'regular') {
      const rows = indicesOf(axes.latitudesDeg, grid.latitudesDeg);
      const columns = indicesOf(axes.longitudesDeg, grid.longitudesDeg);
      return rows.includes(-1) || columns.includes(-1) ? undefined : { rows, columns };
    }
    if (grid.kind === 'regular' || own.kind === 'regular' || !isSameProjection(own, grid)) return undefined;
    const [rows, columns] = shapeOf(own).map((length) => Int32Array.from({ length }, (_, i) => i));
    return { rows, columns };
  }
}
