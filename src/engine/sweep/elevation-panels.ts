import type { Ray } from '../../path/ray.js';
import { SPECTRA_KEYS, type SpectrumJob } from '../../path/spectrum.js';
import { Chebyshev, interpolated } from '../chebyshev.js';
import { firstWhere, sortedDistinct } from '../sorted.js';
import type { Watch } from '../watch.js';
import type { LegSummer } from './legs.js';
import { blankRows, fillRows, GEOMETRY_KEYS, type Rows } from './rows.js';

// The loss is a sum of lengths times absorptions that are not negative. So on a panel of elevations where every
// layer's length is a polynomial to some precision, the loss is one too, at every frequency.

const BASIS = new Chebyshev(17);
const GEOMETRY_TOLERANCE = 1e-9;
const BRIGHTNESS_TOLERANCE_K = 1e-3;

/** A panel with fewer elevations than this saves too little. */
export const MIN_PANEL_ELEVATIONS = 3 * BASIS.count;

interface Panel {
  readonly low: number;
  readonly high: number;
  /** Its first node's row among the rows of nodes. */
  readonly at: number;
}

/** A quantity that no node has is smooth; one that only some have is not. */
function isSmooth(valueAt: (node: number) => number, allowed: number): boolean {
  if (BASIS.tail(valueAt) <= allowed) return true;
  for (let j = 0; j < BASIS.count; j++) if (!Number.isNaN(valueAt(j))) return false;
  return true;
}

/** The rays at a panel's nodes, if every ray in the panel follows from them. Ducts and grazing rays fail this test. */
function smoothRays(trace: (deg: number) => Ray, low: number, high: number): Ray[] | undefined {
  const rays: Ray[] = [];
  for (let j = 0; j < BASIS.count; j++) {
    rays.push(trace(BASIS.node(j, low, high)));
    if (rays[j].legs.length !== 1) return undefined;
  }
  const lengths = rays.map((ray) => ray.legs[0].lengthsKm);
  const shortest = (layer: number): number => Math.min(lengths[0][layer], lengths[BASIS.count - 1][layer]);
  const smooth =
    lengths[0].every((_, layer) => BASIS.tail((j) => lengths[j][layer]) <= GEOMETRY_TOLERANCE * shortest(layer)) &&
    GEOMETRY_KEYS.every((key) =>
      isSmooth((j) => rays[j].geometry[key], GEOMETRY_TOLERANCE * (1 + (Math.abs(rays[0].geometry[key]) || 0))),
    );
  return smooth ? rays : undefined;
}

/** Halves the range of elevations until each part is smooth or small. The panels ascend. */
async function planPanels(
  trace: (deg: number) => Ray,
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
    if (rays) {
      panels.push({ low, high, at: nodes.length });
      nodes.push(...rays);
    } else {
      const half = firstWhere(1, part.length - 1, (i) => part[i] > (low + high) / 2);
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
      if (!isSmooth((j) => values[(at + j) * width + column], BRIGHTNESS_TOLERANCE_K)) return false;
    }
    return true;
  });
}

/** Fills the rows that can be interpolated between a few traced rays, and returns the others. */
export async function interpolateRows(
  job: SpectrumJob,
  sum: LegSummer,
  trace: (deg: number) => Ray,
  elevations: Float64Array,
  rows: Rows,
  watch: Watch,
): Promise<number[]> {
  const width = job.frequenciesGHz.length;
  const plan = await planPanels(trace, elevations, watch);
  const nodeRows = blankRows(plan.nodes.length, job);
  await fillRows(job, sum, (row) => plan.nodes[row], [...plan.nodes.keys()], nodeRows, watch.part(0, 0.5));
  const panels = plan.panels.filter((panel) => hasSmoothBrightness(panel, nodeRows, width));

  const quantities = [
    ...GEOMETRY_KEYS.map((key) => ({ from: nodeRows[key], to: rows[key], columns: 1 })),
    ...SPECTRA_KEYS.map((key) => ({ from: nodeRows[key], to: rows[key], columns: rows[key].length > 0 ? width : 0 })),
  ];
  const weights = new Float64Array(BASIS.count);
  const rowsPerTurn = Math.ceil(20_000 / width);
  const others: number[] = [];
  for (let row = 0; row < elevations.length; row++) {
    const deg = elevations[row];
    const panel = panels[firstWhere(0, panels.length, (i) => panels[i].high >= deg)];
    if (panel === undefined || deg < panel.low) {
      others.push(row);
      continue;
    }
    BASIS.weightsAt(deg, panel.low, panel.high, weights);
    for (const { from, to, columns } of quantities) {
      for (let i = 0; i < columns; i++)
        to[row * columns + i] = interpolated(weights, from, panel.at * columns + i, columns);
    }
    if (row % rowsPerTurn === 0) await watch.at(0.5 + (0.5 * row) / elevations.length);
  }
  return others;
}
