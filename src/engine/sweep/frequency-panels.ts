import type { Spectroscopy } from '../../absorption/editions.js';
import { emptyLegSums, type LegSums } from '../../path/leg-sums.js';
import { firstWhere, sortedDistinct } from '../sorted.js';
import { BASIS, FAR, polynomialAt } from './frequency-basis.js';

// Emission is no sum over lines, but like the loss it is smooth on any panel of frequencies that is far from all their
// centres. So panels shrink towards each line, every line is computed at their nodes, and all four sums are interpolated.

/** The most that a panel's two highest Chebyshev coefficients of emission may add up to. Float32's noise is under half of it. */
const TAIL_K = 2e-3;

/** A run of the sorted frequencies. */
interface Panel {
  readonly first: number;
  end: number;
  /** Where its points start among all points. */
  readonly at: number;
  /** True if its frequencies themselves are its points, not the Chebyshev nodes. */
  readonly isDirect: boolean;
}

/** The top of the widest panel from `low` up that is far from the lines either side. */
function reachFrom(low: number, below: number, above: number): number {
  return low + 2 * Math.min((low - below) / (FAR - 1), (above - low) / (FAR + 1));
}

/** A plan for the loss and emission at many frequencies from those at a few. */
export class FrequencyPanels {
  /** The frequencies to compute in full. */
  readonly pointsGHz: Float64Array;
  private readonly panels: Panel[] = [];
  private readonly sorted: Float64Array;

  constructor(
    { oxygen, water, firstOxygenLine }: Spectroscopy,
    private readonly frequenciesGHz: Float64Array,
  ) {
    const sorted = (this.sorted = sortedDistinct(frequenciesGHz));
    // The continuum counts as a line at 0 GHz. The last line lies above every frequency.
    const centres = Float64Array.from([[0], ...oxygen, ...water], ([f0]) => f0).sort();
    const points: number[] = [];
    for (let first = 0, line = 1; first < sorted.length;) {
      const low = sorted[first];
      while (centres[line] < low) line++;
      const reach = reachFrom(low, centres[line - 1], centres[line]);
      // Edition 10's sum has a step, which no panel may straddle.
      const isPast = (i: number): boolean => sorted[i] > reach || firstOxygenLine(sorted[i]) !== firstOxygenLine(low);
      const isDirect = first + BASIS.count >= sorted.length || isPast(first + BASIS.count);
      const end = isDirect ? first + 1 : firstWhere(first, sorted.length, isPast);
      const last = this.panels.at(-1);
      if (isDirect && last?.isDirect) last.end = end;
      else this.panels.push({ first, end, at: points.length, isDirect });
      if (isDirect) points.push(low);
      else for (let j = 0; j < BASIS.count; j++) points.push(BASIS.node(j, low, sorted[end - 1]));
      first = end;
    }
    this.pointsGHz = Float64Array.from(points);
  }

  /** The panels on which the emission along some leg is not smooth after all. */
  private roughPanels({ downwardK, upwardK }: LegSums): Panel[] {
    return this.panels.filter(({ at, isDirect }) => {
      for (let row = at; !isDirect && row < downwardK.length; row += this.pointsGHz.length) {
        if (!(Math.max(BASIS.tail(downwardK, row), BASIS.tail(upwardK, row)) <= TAIL_K)) return true;
      }
      return false;
    });
  }

  /** One quantity along one leg at the sorted frequencies. */
  private interpolate(atPoints: Float32Array | Float64Array, into: Float64Array): void {
    const { sorted } = this;
    const powers = new Float64Array(BASIS.count);
    for (const { first, end, at, isDirect } of this.panels) {
      if (isDirect) {
        into.set(atPoints.subarray(at, at + end - first), first);
        continue;
      }
      for (let j = 0; j < BASIS.count; j++) powers[j] = atPoints[at + j];
      BASIS.toPowers(powers, 0);
      const low = sorted[first];
      const perGHz = 2 / (sorted[end - 1] - low);
      for (let i = first; i < end; i++) into[i] = polynomialAt(powers, 0, (sorted[i] - low) * perGHz - 1);
    }
  }

  /** The sums at the wanted frequencies, from those at the points. `inFull` computes any that cannot be interpolated. */
  async spread(
    atPoints: LegSums,
    legs: number,
    inFull: (frequenciesGHz: Float64Array) => Promise<LegSums>,
  ): Promise<LegSums<Float64Array>> {
    const { sorted, frequenciesGHz } = this;
    const rough = this.roughPanels(atPoints).flatMap(({ first, end }) =>
      Array.from({ length: end - first }, (_, i) => first + i),
    );
    const exact = rough.length > 0 ? await inFull(Float64Array.from(rough, (i) => sorted[i])) : atPoints;
    const width = frequenciesGHz.length;
    const sums = emptyLegSums(legs * width, true);
    const places =
      sorted === frequenciesGHz
        ? undefined
        : new Uint32Array(width).map((_, i) => firstWhere(0, sorted.length, (k) => sorted[k] >= frequenciesGHz[i]));
    const inOrder = places && new Float64Array(sorted.length);

    for (const key of Object.keys(sums) as (keyof LegSums)[]) {
      for (let leg = 0; leg < legs; leg++) {
        const row = sums[key].subarray(leg * width, (leg + 1) * width);
        const values = inOrder ?? row;
        this.interpolate(atPoints[key].subarray(leg * this.pointsGHz.length), values);
        rough.forEach((place, i) => (values[place] = exact[key][leg * rough.length + i]));
        for (let i = 0; places && i < width; i++) row[i] = values[places[i]];
      }
    }
    return sums;
  }
}
