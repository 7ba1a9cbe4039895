import { addParts } from '../../absorption/parts.js';
import { NO_GEOMETRY, type Ray, type RayGeometry } from '../../path/ray.js';
import { Chebyshev } from '../chebyshev.js';
import { firstWhere, sortedDistinct } from '../sorted.js';
import type { Watch } from '../watch.js';
import type { Blended } from '../blender.js';
import { blankRows, fillRows, GEOMETRY_KEYS, type Rows, type Summers, type SweepJob } from './rows.js';

// The loss is a sum of lengths times absorptions that are not negative. So on a panel of elevations where every
// layer's length is a polynomial to some precision, the loss is one too, at every frequency.

const BASIS = new Chebyshev(25);
/** Its nodes are those, and one between each two. */
const FINE_BASIS = new Chebyshev(2 * BASIS.count - 1);
const LENGTH_TOLERANCE = 1e-6;
const GEOMETRY_TOLERANCE = 1e-9;
const BRIGHTNESS_TOLERANCE_K = 1e-3;

const [MAX_ROWS_PER_TURN, MAX_RESULTS_PER_TURN] = [256, 2 ** 21];

/** A panel with fewer elevations than this saves too little. */
const MIN_PANEL_ELEVATIONS = 2 * BASIS.count;

/** A panel of up to this many rays is not split for its geometry alone. */
const MAX_TRACED = 8 * BASIS.count;

/** A ray is costly if it must be aimed or has a brightness. Any other costs little more than its interpolation. */
export const mayGainByPanels = (elevations: number, areCostly: boolean): boolean =>
  elevations >= (areCostly ? MIN_PANEL_ELEVATIONS : MAX_TRACED);

/** Panels lie on this scale, which gives the degrees near the horizon, where rays change fastest, the most room. */
const scaled = Math.asinh;
const unscaled = Math.sinh;

type Trace = (deg: number) => Ray;

interface Panel {
  readonly low: number;
  readonly high: number;
  /** Its first node's row among the rows of nodes. */
  readonly at: number;
  readonly hasSmoothGeometry: boolean;
}

/** A quantity that no node has is smooth; one that only some have is not. */
function isSmooth(basis: Chebyshev, values: ArrayLike<number>, allowed: number, first = 0, stride = 1): boolean {
  if (basis.tail(values, first, stride) <= allowed) return true;
  for (let j = 0; j < basis.count; j++) if (!Number.isNaN(values[first + j * stride])) return false;
  return true;
}

/** The rays at a panel's nodes, if the lengths of every ray in the panel follow from them. Ducts and grazing rays fail this test. */
function smoothRays(trace: Trace, low: number, high: number): Ray[] | undefined {
  const rays: Ray[] = [];
  for (let j = 0; j < BASIS.count; j++) {
    rays.push(trace(j === 0 ? low : j === BASIS.count - 1 ? high : unscaled(BASIS.node(j, scaled(low), scaled(high)))));
    if (rays[j].legs.length !== 1) return undefined;
  }
  const layers = rays[0].legs[0].lengthsKm.length;
  const lengths = new Float64Array(BASIS.count * layers);
  rays.forEach(({ legs }, j) => lengths.set(legs[0].lengthsKm, j * layers));
  for (let layer = 0; layer < layers; layer++) {
    const shortest = Math.min(lengths[layer], lengths[lengths.length - layers + layer]);
    if (!(BASIS.tail(lengths, layer, layers) <= LENGTH_TOLERANCE * shortest)) return undefined;
  }
  return rays;
}

function isGeometrySmooth(basis: Chebyshev, geometries: readonly RayGeometry[]): boolean {
  return GEOMETRY_KEYS.every((key) => {
    const values = geometries.map((geometry) => geometry[key]);
    const least = Math.min(...values.map(Math.abs)) || 0;
    return isSmooth(basis, Float64Array.from(values), GEOMETRY_TOLERANCE * (1 + least));
  });
}

/** Halves the range of elevations until each part is smooth or small. The panels ascend. */
async function planPanels(
  trace: Trace,
  elevations: Float64Array,
  watch: Watch,
): Promise<{ panels: Panel[]; nodes: Ray[] }> {
  const panels: Panel[] = [];
  const nodes: Ray[] = [];
  const pending = [sortedDistinct(elevations)];
  for (let sorted; (sorted = pending.pop());) {
    if (sorted.length < MIN_PANEL_ELEVATIONS) continue;
    const part = sorted;
    const low = part[0];
    const high = part[part.length - 1];
    const rays = smoothRays(trace, low, high);
    const hasSmoothGeometry =
      rays !== undefined &&
      isGeometrySmooth(
        BASIS,
        rays.map((ray) => ray.geometry),
      );
    if (rays && (hasSmoothGeometry || part.length <= MAX_TRACED)) {
      panels.push({ low, high, at: nodes.length, hasSmoothGeometry });
      nodes.push(...rays);
    } else {
      const middle = unscaled((scaled(low) + scaled(high)) / 2);
      const half = firstWhere(1, part.length - 1, (i) => part[i] > middle);
      pending.push(part.subarray(half), part.subarray(0, half));
    }
    await watch.at(0);
  }
  return { panels, nodes };
}

/** Brightness is not linear in the lengths, so it is tested once it is known. */
function hasSmoothBrightness({ at }: Panel, nodeRows: Rows, width: number): boolean {
  return [nodeRows.downwellingK, nodeRows.upwellingK].every((values) => {
    for (let column = 0; column < width && values.length > 0; column++) {
      if (!isSmooth(BASIS, values, BRIGHTNESS_TOLERANCE_K, at * width + column, width)) return false;
    }
    return true;
  });
}

/** The quantities that follow from a panel's nodes. */
function quantitiesOf({ at, hasSmoothGeometry }: Panel, nodeRows: Rows, rows: Rows): Blended[] {
  const arraysOf = (all: Rows): Float64Array[] => [
    ...[...all.partsDb, all.downwellingK, all.upwellingK, all.phaseDeg],
    ...(hasSmoothGeometry ? GEOMETRY_KEYS.map((key) => all[key]) : []),
  ];
  const atNodes = arraysOf(nodeRows);
  return arraysOf(rows).map((values, i) => {
    const width = values.length / rows.status.length;
    return { atNodes: atNodes[i].subarray(at * width), nodeStride: width, values, rowStride: width, width };
  });
}

function weightsOf({ low, high }: Panel, elevations: Float64Array, rows: readonly number[]): Float64Array {
  const weights = new Float64Array(rows.length * BASIS.count);
  const [from, to] = [scaled(low), scaled(high)];
  rows.forEach((row, i) => BASIS.weightsAt(scaled(elevations[row]), from, to, weights, i * BASIS.count));
  return weights;
}

/** The geometry of any ray in a panel whose nodes do not give it: from twice the nodes if they do, else by tracing. */
function geometryWithin(trace: Trace, { low, high, at }: Panel, nodes: readonly Ray[]): (deg: number) => RayGeometry {
  const [from, to] = [scaled(low), scaled(high)];
  const geometries = Array.from(
    { length: FINE_BASIS.count },
    (_, j) => (j % 2 === 0 ? nodes[at + j / 2] : trace(unscaled(FINE_BASIS.node(j, from, to)))).geometry,
  );
  if (!isGeometrySmooth(FINE_BASIS, geometries)) return (deg) => trace(deg).geometry;
  const columns = GEOMETRY_KEYS.map((key) => [key, Float64Array.from(geometries, (node) => node[key])] as const);
  const weights = new Float64Array(FINE_BASIS.count);
  return (deg) => {
    FINE_BASIS.weightsAt(scaled(deg), from, to, weights);
    const geometry = { ...NO_GEOMETRY };
    for (const [key, values] of columns) {
      let sum = 0;
      for (let j = 0; j < values.length; j++) sum += weights[j] * values[j];
      geometry[key] = sum;
    }
    return geometry;
  };
}

/** Fills the rows that can be interpolated between a few traced rays, and returns the others. */
export async function interpolateRows(
  job: SweepJob,
  sum: Summers,
  trace: Trace,
  elevations: Float64Array,
  rows: Rows,
  watch: Watch,
): Promise<number[]> {
  const { Blender } = await import('../blender.js');
  const blender = await Blender.load();
  if (!blender) return [...elevations.keys()];
  const width = job.frequenciesGHz.length;
  const plan = await planPanels(trace, elevations, watch);
  const nodeRows = blankRows(plan.nodes.length, job);
  await fillRows(job, sum, (row) => plan.nodes[row], [...plan.nodes.keys()], nodeRows, watch.part(0, 0.5));
  const panels = plan.panels.filter((panel) => hasSmoothBrightness(panel, nodeRows, width));

  const rowsOf = panels.map((): number[] => []);
  const others: number[] = [];
  elevations.forEach((deg, row) => {
    const index = firstWhere(0, panels.length, (i) => panels[i].high >= deg);
    (deg >= panels[index]?.low ? rowsOf[index] : others).push(row);
  });

  const step = Math.min(MAX_ROWS_PER_TURN, Math.ceil(MAX_RESULTS_PER_TURN / width));
  let done = 0;
  for (const [index, panel] of panels.entries()) {
    const geometryAt = panel.hasSmoothGeometry ? undefined : geometryWithin(trace, panel, plan.nodes);
    const quantities = quantitiesOf(panel, nodeRows, rows);
    for (let first = 0; first < rowsOf[index].length; first += step) {
      const part = rowsOf[index].slice(first, first + step);
      blender.blend(quantities, part, weightsOf(panel, elevations, part));
      for (const row of part) addParts(rows.totalDb, rows.partsDb, row * width, width);
      for (let i = 0; geometryAt && i < part.length; i++) {
        const geometry = geometryAt(elevations[part[i]]);
        for (const key of GEOMETRY_KEYS) rows[key][part[i]] = geometry[key];
      }
      await watch.at(0.5 + (0.5 * (done += part.length)) / elevations.length);
    }
  }
  return others;
}
