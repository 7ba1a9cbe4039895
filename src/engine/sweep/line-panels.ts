import { RANGE_SIZE } from '../../../kernels/line-table.js';
import { emptyLegSums, type LegSums } from '../../path/leg-sums.js';
import { GROUP_SIZE, type Probes } from '../device.js';
import { packedTable } from '../line-table.js';
import { allRanges, stretchFinder, type Sought } from '../probes.js';
import { firstWhere, sortedDistinct } from '../sorted.js';
import { BASIS, FAR, polynomialAt } from '../frequency-basis.js';

// One line's loss along a whole path, over f^2, is smooth on any panel of frequencies that keeps away from the line's
// centre, whatever the air. So the band is halved again and again, each line is evaluated on the largest panels that
// are far from it, and each panel hands the sum so far down to its halves as a polynomial.

/** A range of lines for each part, as probes have them. A continuum counts as a line at 0 GHz. */
type Ranges = readonly number[];

function isEmpty(ranges: Ranges): boolean {
  for (let at = 0; at < ranges.length; at += RANGE_SIZE)
    if (ranges[at + 1] > ranges[at] || ranges[at + 2]) return false;
  return true;
}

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

/** Parts some ranges into the lines that are below a band, within it, and above it. */
function divide(centresGHz: Float64Array, ranges: Ranges, low: number, high: number): Ranges[] {
  const [below, within, above]: number[][] = [[], [], []];
  for (let at = 0; at < ranges.length; at += RANGE_SIZE) {
    const [first, end, continuum] = [ranges[at], ranges[at + 1], ranges[at + 2]];
    const from = firstWhere(first, end, (i) => centresGHz[i] > low);
    const to = firstWhere(from, end, (i) => centresGHz[i] >= high);
    below.push(first, from, low >= 0 ? continuum : 0);
    within.push(from, to, low >= 0 ? 0 : continuum);
    above.push(to, end, 0);
  }
  return [below, within, above];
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
  private readonly probeRanges: number[] = [];
  private readonly centresGHz: Float64Array;

  constructor(
    sought: Sought,
    private readonly frequenciesGHz: Float64Array,
  ) {
    this.centresGHz = packedTable(sought.absorbers).centresGHz;
    const stretchOf = stretchFinder(sought);
    // No panel may straddle a step of the loss.
    for (let rest = sortedDistinct(frequenciesGHz); rest.length > 0;) {
      const sorted = rest;
      const end = firstWhere(0, sorted.length, (i) => stretchOf(sorted[i]) !== stretchOf(sorted[0]));
      this.addPanel(sorted.subarray(0, end), allRanges(sought, sorted[0]));
      rest = sorted.subarray(end);
    }
    this.probes = {
      frequenciesGHz: Float64Array.from(this.probeFrequencies),
      ranges: Int32Array.from(this.probeRanges),
    };
  }

  /** How many values are interpolated for each leg. */
  get interpolations(): number {
    return this.points.length + this.frequenciesGHz.length;
  }

  private addPanel(sorted: Float64Array, near: Ranges, parent?: Panel): void {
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
    const [below, within, above] = divide(this.centresGHz, near, middle - reach, middle + reach);
    this.addProbes(panel, below);
    this.addProbes(panel, above);
    if (isEmpty(within)) {
      this.leaves.push(panel);
      return;
    }
    const half = firstWhere(1, sorted.length - 1, (i) => sorted[i] > middle);
    this.addPanel(sorted.subarray(0, half), within, panel);
    this.addPanel(sorted.subarray(half), within, panel);
  }

  private addProbes({ at, count, probesAt }: Panel, ranges: Ranges): void {
    if (isEmpty(ranges)) return;
    probesAt.push(this.probeFrequencies.length);
    for (let j = 0; j < count || j % GROUP_SIZE !== 0; j++) {
      if (j % GROUP_SIZE === 0) this.probeRanges.push(...ranges);
      this.probeFrequencies.push(this.points[at + Math.min(j, count - 1)]);
    }
  }

  /**
   * The loss over f^2 of all the lines that are far from each panel or a parent, from one part's sums along one leg.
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

  /** One part's loss along one leg at the wanted frequencies. */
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
    const sums = emptyLegSums(probed.partsDb.length, legs * width, false);
    const losses = new Float64Array(this.points.length);
    for (let leg = 0; leg < legs; leg++) {
      for (const [part, values] of probed.partsDb.entries()) {
        this.handDown(values.subarray(leg * this.probeFrequencies.length), losses);
        this.evaluate(losses, sums.partsDb[part].subarray(leg * width, (leg + 1) * width));
      }
    }
    return sums;
  }
}
