import type { Spectroscopy } from '../../absorption/editions.js';
import type { LineRow } from '../../absorption/line-tables.js';
import { emptyLegSums, type LegSums } from '../../path/leg-sums.js';
import { Chebyshev, interpolated } from '../chebyshev.js';
import { GROUP_SIZE, type Probes } from '../device.js';
import { firstWhere, sortedDistinct } from '../sorted.js';

// One line's loss along a whole path, over f^2, is smooth on any panel of frequencies that keeps away from the line's
// centre, whatever the air. So the band is halved again and again, each line is evaluated on the largest panels that
// are far from it, and each panel hands the sum so far down to its halves as a polynomial.

const BASIS = new Chebyshev(12);

/** A line is far from a panel at this many half-widths from its middle. The error then falls 4.8 times with each node. */
const FAR = 2.5;

/** The lines that are still near: ranges of the two tables, and the continuum, which counts as a line at 0 GHz. */
type Near = readonly [oxygenFirst: number, oxygenEnd: number, waterFirst: number, waterEnd: number, continuum: number];

interface Panel {
  readonly parent?: Panel;
  readonly low: number;
  readonly high: number;
  /** True if it holds so few frequencies that they themselves are its points, not the Chebyshev nodes. */
  readonly isDirect: boolean;
  /** Where its points start among all points, and how many it has. */
  readonly at: number;
  readonly count: number;
  /** Where its points start among the probes, once for the lines below it and once for those above. */
  readonly probesAt: number[];
}

/** The part of a table's range that lies between two frequencies. */
function linesWithin(
  table: readonly LineRow[],
  first: number,
  end: number,
  low: number,
  high: number,
): [number, number] {
  return [firstWhere(first, end, (i) => table[i][0] > low), firstWhere(first, end, (i) => table[i][0] >= high)];
}

/** A plan for the loss at many frequencies from far fewer evaluations of single lines. */
export class LinePanels {
  readonly probes: Probes;
  /** Every parent comes before its halves. */
  private readonly panels: Panel[] = [];
  /** Ascending. */
  private readonly leaves: Panel[] = [];
  private readonly points: number[] = [];
  private readonly probeFrequencies: number[] = [];
  private readonly probeLines: number[] = [];

  constructor(
    private readonly spectroscopy: Spectroscopy,
    private readonly frequenciesGHz: Float64Array,
  ) {
    const { oxygen, water, firstOxygenLine } = spectroscopy;
    // Edition 10's sum has a step, which no panel may straddle.
    for (let rest = sortedDistinct(frequenciesGHz); rest.length > 0;) {
      const sorted = rest;
      const first = firstOxygenLine(sorted[0]);
      const end = firstWhere(0, sorted.length, (i) => firstOxygenLine(sorted[i]) !== first);
      this.addPanel(sorted.subarray(0, end), [first, oxygen.length, 0, water.length, 1]);
      rest = sorted.subarray(end);
    }
    this.probes = { frequenciesGHz: Float64Array.from(this.probeFrequencies), lines: Uint8Array.from(this.probeLines) };
  }

  /** How many values are interpolated for each leg. */
  get interpolations(): number {
    return this.points.length + this.frequenciesGHz.length;
  }

  private addPanel(sorted: Float64Array, near: Near, parent?: Panel): void {
    const low = sorted[0];
    const high = sorted[sorted.length - 1];
    const isDirect = sorted.length <= BASIS.count;
    const count = isDirect ? sorted.length : BASIS.count;
    const panel: Panel = { parent, low, high, isDirect, at: this.points.length, count, probesAt: [] };
    this.panels.push(panel);
    for (let j = 0; j < count; j++) this.points.push(isDirect ? sorted[j] : BASIS.node(j, low, high));
    if (isDirect) {
      this.addProbes(panel, near);
      this.leaves.push(panel);
      return;
    }

    const middle = (low + high) / 2;
    const reach = (FAR * (high - low)) / 2;
    const [o0, o1] = linesWithin(this.spectroscopy.oxygen, near[0], near[1], middle - reach, middle + reach);
    const [w0, w1] = linesWithin(this.spectroscopy.water, near[2], near[3], middle - reach, middle + reach);
    const continuum = middle < reach ? near[4] : 0;
    this.addProbes(panel, [near[0], o0, near[2], w0, near[4] - continuum]);
    this.addProbes(panel, [o1, near[1], w1, near[3], 0]);
    if (o0 === o1 && w0 === w1 && continuum === 0) {
      this.leaves.push(panel);
      return;
    }
    const half = firstWhere(1, sorted.length - 1, (i) => sorted[i] > middle);
    this.addPanel(sorted.subarray(0, half), [o0, o1, w0, w1, continuum], panel);
    this.addPanel(sorted.subarray(half), [o0, o1, w0, w1, continuum], panel);
  }

  private addProbes({ at, count, probesAt }: Panel, lines: Near): void {
    if (lines[0] === lines[1] && lines[2] === lines[3] && lines[4] === 0) return;
    probesAt.push(this.probeFrequencies.length);
    for (let j = 0; j < count || j % GROUP_SIZE !== 0; j++) {
      if (j % GROUP_SIZE === 0) this.probeLines.push(...lines);
      this.probeFrequencies.push(this.points[at + Math.min(j, count - 1)]);
    }
  }

  /** The loss over f^2 at every point, one row a leg, of all the lines that are far from its panel or a parent. */
  private handDown(probed: LegSums, legs: number): { oxygen: Float64Array; water: Float64Array } {
    const { points } = this;
    const probeCount = this.probeFrequencies.length;
    const oxygen = new Float64Array(legs * points.length);
    const water = new Float64Array(legs * points.length);
    const weights = new Float64Array(BASIS.count);
    for (const { parent, at, count, probesAt } of this.panels) {
      for (let j = 0; j < count; j++) {
        const f = points[at + j];
        if (parent) BASIS.weightsAt(f, parent.low, parent.high, weights);
        for (let leg = 0, row = 0; leg < legs; leg++, row += points.length) {
          let oxygenSum = parent ? interpolated(weights, oxygen, row + parent.at, 1) : 0;
          let waterSum = parent ? interpolated(weights, water, row + parent.at, 1) : 0;
          for (const probe of probesAt) {
            oxygenSum += probed.oxygenDb[leg * probeCount + probe + j] / (f * f);
            waterSum += probed.waterVapourDb[leg * probeCount + probe + j] / (f * f);
          }
          oxygen[row + at + j] = oxygenSum;
          water[row + at + j] = waterSum;
        }
      }
    }
    return { oxygen, water };
  }

  private leafAt(f: number): Panel {
    return this.leaves[firstWhere(0, this.leaves.length, (i) => this.leaves[i].high >= f)];
  }

  /** The sums at the wanted frequencies, from the sums at the probes. */
  spread(probed: LegSums, legs: number): LegSums<Float64Array> {
    const { frequenciesGHz, points } = this;
    const width = frequenciesGHz.length;
    const { oxygen, water } = this.handDown(probed, legs);
    const sums = emptyLegSums(legs * width, false);
    const weights = new Float64Array(BASIS.count);
    let leaf = this.leaves[0];
    for (let i = 0; i < width; i++) {
      const f = frequenciesGHz[i];
      if (f < leaf.low || f > leaf.high) leaf = this.leafAt(f);
      const { isDirect } = leaf;
      if (!isDirect) BASIS.weightsAt(f, leaf.low, leaf.high, weights);
      for (let leg = 0, at = isDirect ? points.indexOf(f, leaf.at) : leaf.at; leg < legs; leg++, at += points.length) {
        sums.oxygenDb[leg * width + i] = f * f * (isDirect ? oxygen[at] : interpolated(weights, oxygen, at, 1));
        sums.waterVapourDb[leg * width + i] = f * f * (isDirect ? water[at] : interpolated(weights, water, at, 1));
      }
    }
    return sums;
  }
}
