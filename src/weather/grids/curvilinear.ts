// A grid that is known only by the latitude and longitude of each node.
import { InputError, shown } from '../../quantities/errors.js';
import { wrappedDeg } from '../../formats/grids/nearest.js';
import type { ProjectedGrid } from '../entry.js';
import type { ProjectedNodes } from '../fields.js';

const { abs, cos, floor, max, min, PI, round, sin } = Math;
const RADIAN = PI / 180;

/** A node stands for half a step each way. */
const REACH = 0.51;

const MAX_JUMPS = 12;

/** A search that fails begins again from the nearest of this many nodes a side. */
const SEEDS = 8;

/** Finds nodes by Newton's method on their unit vectors, from the last that it found: a step or two for a neighbour. */
class NodeFinder implements ProjectedNodes {
  private vectors?: Float64Array;
  private readonly target = new Float64Array(3);
  private readonly rows: number;
  private readonly seeds: number[] = [];
  private last = 0;
  /** Where the target lies from the node last measured, in steps, and whether it is near enough for that to hold. */
  private rowsOff = 0;
  private columnsOff = 0;
  private isNear = false;

  constructor(
    private readonly latitudesDeg: Float64Array,
    private readonly longitudesDeg: Float64Array,
    readonly width: number,
  ) {
    this.rows = latitudesDeg.length / width;
    const along = (i: number, length: number): number => floor(((i + 0.5) * length) / SEEDS);
    for (let i = 0; i < SEEDS ** 2; i++)
      this.seeds.push(along(floor(i / SEEDS), this.rows) * width + along(i % SEEDS, width));
  }

  placeOf(node: number): { latitudeDeg: number; longitudeDeg: number } {
    return { latitudeDeg: this.latitudesDeg[node], longitudeDeg: wrappedDeg(this.longitudesDeg[node]) };
  }

  nodeAt(latitudeDeg: number, longitudeDeg: number): number {
    const vectors = (this.vectors ??= this.unitVectors());
    setVector(this.target, 0, latitudeDeg, longitudeDeg);
    const node = this.search(vectors, this.last);
    if (node >= 0) return node;
    let best = this.seeds[0];
    for (const seed of this.seeds) if (this.closeness(vectors, seed) > this.closeness(vectors, best)) best = seed;
    return this.search(vectors, best);
  }

  private unitVectors(): Float64Array {
    const vectors = new Float64Array(3 * this.latitudesDeg.length);
    this.latitudesDeg.forEach((deg, node) => setVector(vectors, 3 * node, deg, this.longitudesDeg[node]));
    return vectors;
  }

  /** The cosine of the angle from the target. */
  private closeness(v: Float64Array, node: number): number {
    const { target } = this;
    return target[0] * v[3 * node] + target[1] * v[3 * node + 1] + target[2] * v[3 * node + 2];
  }

  /** Least squares in the plane of the steps from a node to its neighbours. */
  private measure(v: Float64Array, row: number, column: number): void {
    const { width, rows, target } = this;
    const [west, east] = [max(0, column - 1), min(width - 1, column + 1)];
    const [back, on] = [max(0, row - 1), min(rows - 1, row + 1)];
    let [cc, cr, rr, cd, rd, dd] = [0, 0, 0, 0, 0, 0];
    for (let i = 0; i < 3; i++) {
      const c = (v[3 * (row * width + east) + i] - v[3 * (row * width + west) + i]) / (east - west);
      const r = (v[3 * (on * width + column) + i] - v[3 * (back * width + column) + i]) / (on - back);
      const d = target[i] - v[3 * (row * width + column) + i];
      cc += c * c;
      cr += c * r;
      rr += r * r;
      cd += c * d;
      rd += r * d;
      dd += d * d;
    }
    const determinant = cc * rr - cr * cr;
    this.columnsOff = (cd * rr - rd * cr) / determinant || 0;
    this.rowsOff = (rd * cc - cd * cr) / determinant || 0;
    this.isNear = dd <= cc + rr;
  }

  private search(vectors: Float64Array, from: number): number {
    const { width, rows } = this;
    let [row, column] = [floor(from / width), from % width];
    for (let jumps = 0; ; jumps++) {
      this.measure(vectors, row, column);
      const nextRow = max(0, min(rows - 1, row + round(this.rowsOff)));
      const nextColumn = max(0, min(width - 1, column + round(this.columnsOff)));
      if (jumps === MAX_JUMPS || (nextRow === row && nextColumn === column)) break;
      [row, column] = [nextRow, nextColumn];
    }
    let best = (this.last = row * width + column);
    const isPast = (at: number, length: number): boolean => at < -REACH || at > length - 1 + REACH;
    if (!this.isNear || isPast(row + this.rowsOff, rows) || isPast(column + this.columnsOff, width)) return -1;
    // Where cells are skewed, a neighbour may be nearer.
    let most = this.closeness(vectors, best);
    for (let r = max(0, row - 1); r <= min(rows - 1, row + 1); r++) {
      for (let node = r * width + max(0, column - 1); node <= r * width + min(width - 1, column + 1); node++) {
        const closeness = this.closeness(vectors, node);
        if (closeness > most) [best, most] = [node, closeness];
      }
    }
    return best;
  }
}

function setVector(vectors: Float64Array, at: number, latitudeDeg: number, longitudeDeg: number): void {
  const radius = cos(latitudeDeg * RADIAN);
  vectors[at] = radius * cos(longitudeDeg * RADIAN);
  vectors[at + 1] = radius * sin(longitudeDeg * RADIAN);
  vectors[at + 2] = sin(latitudeDeg * RADIAN);
}

export function curvilinearGrid(
  fileName: string,
  latitudesDeg: Float64Array,
  longitudesDeg: Float64Array,
  width: number,
): ProjectedGrid | InputError {
  const rows = latitudesDeg.length / width;
  const wrong = latitudesDeg.find((deg) => !(abs(deg) <= 90.001)) ?? longitudesDeg.find((deg) => !(abs(deg) <= 720));
  if (wrong !== undefined)
    return new InputError(
      `${fileName} has a latitude or longitude of ${shown(wrong)}; are they all given, in degrees?`,
    );
  if (rows < 2 || width < 2)
    return new InputError(`${fileName} has a projected grid of ${rows} x ${width}; cut out at least 2 x 2 columns`);
  const nodes = new NodeFinder(latitudesDeg, longitudesDeg, width);
  return { kind: 'projected', name: 'curvilinear', rows, nodes };
}
