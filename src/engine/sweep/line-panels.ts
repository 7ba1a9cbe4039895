import type { Spectroscopy } from '../../absorption/editions.js';
import type { LineRow } from '../../absorption/line-tables.js';
import { emptyLegSums, type LegSums } from '../../path/leg-sums.js';
import { GROUP_SIZE, type Probes } from '../device.js';
import { firstWhere, sortedDistinct } from '../sorted.js';
import { BASIS, FAR, polynomialAt } from './frequency-basis.js';

// One line's loss along a whole path, over f^2, is smooth on any panel of frequencies that keeps away from the line's
// centre, whatever the air. So the band is halved again and again, each line is evaluated on the largest panels that
// are far from it, and each panel hands the sum so far down to its halves as a polynomial.

/** The lines that are still near: ranges of the two tables, and the continuum, which counts as a line at 0 GHz. */
type Near = readonly [oxygenFirst: number, oxygenEnd: number, waterFirst: number, waterEnd: number, continuum: number];

interface Panel {
  readonly parent?: Panel;
  readonly low: number;
  readonly high: number;
  /** 2 over its width. */
  readonly perGHz: number;
  /** True if it holds so few frequencies that they themselves are its points, not the Chebyshev nodes. */
  readonly isDirect: boolean;
  /** Where its points start among all points, and how many it has. */
  readonly at: number;
  readonly count: number;
  /** Where its points start among the probes, once for the lines below it and once for those above. */
  readonly probesAt: number[];
}

const valueOn = ({ low, perGHz, at }: Panel, c: Float64Array, f: number): number =>
  polynomialAt(c, at, (f - low) * perGHz - 1);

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
    const panel: Panel = {
      parent,
      low,
      high,
      perGHz: 2 / (high - low),
      isDirect,
      at: this.points.length,
      count,
      probesAt: [],
    };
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

  /**
   * The loss over f^2 of all the lines that are far from each panel or a parent, from one gas's sums along one leg.
   * A direct panel gets its values, and any other the coefficients of its polynomial.
   */
  private handDown(probed: ArrayLike<number>, losses: Float64Array): void {
    const { points } = this;
    for (const { parent, isDirect, at, count, probesAt } of this.panels) {
      for (let j = 0; j < count; j++) {
        const f = points[at + j];
        let sum = 0;
        for (let k = 0; k < probesAt.length; k++) sum += probed[probesAt[k] + j];
        losses[at + j] = sum / (f * f) + (parent ? valueOn(parent, losses, f) : 0);
      }
      if (!isDirect) BASIS.toPowers(losses, at);
    }
  }

  /** One gas's loss along one leg at the wanted frequencies. */
  private evaluate(losses: Float64Array, into: Float64Array): void {
    const { frequenciesGHz, leaves, points } = this;
    let next = 1;
    let leaf = leaves[0];
    for (let i = 0; i < into.length; i++) {
      const f = frequenciesGHz[i];
      if (f < leaf.low || f > leaf.high) {
        if (f !== leaves[next]?.low) next = this.leafAt(f);
        leaf = leaves[next++];
      }
      into[i] = f * f * (leaf.isDirect ? losses[points.indexOf(f, leaf.at)] : valueOn(leaf, losses, f));
    }
  }

  private leafAt(f: number): number {
    return firstWhere(0, this.leaves.length, (i) => this.leaves[i].high >= f);
  }

  /** The sums at the wanted frequencies, from the sums at the probes. */
  spread(probed: LegSums, legs: number): LegSums<Float64Array> {
    const width = this.frequenciesGHz.length;
    const sums = emptyLegSums(legs * width, false);
    const losses = new Float64Array(this.points.length);
    for (let leg = 0; leg < legs; leg++) {
      for (const gas of ['oxygenDb', 'waterVapourDb'] as const) {
        this.handDown(probed[gas].subarray(leg * this.probeFrequencies.length), losses);
        this.evaluate(losses, sums[gas].subarray(leg * width, (leg + 1) * width));
      }
    }
    return sums;
  }
}
