import type { Verification } from './types.js';

/** What float32 attenuations are held to, relative to the total. */
export const FLOAT32_TOLERANCE = 2e-5;

const BRIGHTNESS_TOLERANCE_K = 0.01;

/** Relative to a Jacobian's largest value in its channel. */
const JACOBIAN_TOLERANCE = 2e-3;

/** A larger tolerance relaxes brightness as the same fraction of this temperature. */
export const TYPICAL_BRIGHTNESS_K = 300;

/** Below this, float32 runs out of range, and differences are measured against it instead. */
const NEGLIGIBLE = 1e-25;

/** A missing value agrees only with a missing value. */
function difference(value: number, reference: number): number {
  if (Number.isNaN(value) || Number.isNaN(reference)) return Object.is(value, reference) ? 0 : Infinity;
  return Math.abs(value - reference);
}

type Parts = readonly ArrayLike<number>[];

/** Gathers the differences between a back end's results and the reference's. */
export class Comparison {
  private checked = 0;
  private relative = 0;
  private kelvin = 0;
  private other = 0;
  private phase?: number;
  private jacobian?: number;

  /** Compares one result's total and then its parts. Those that were not wanted are undefined. */
  addLosses(found: readonly (number | undefined)[], expected: readonly number[]): void {
    const scale = expected[0] > NEGLIGIBLE ? expected[0] : NEGLIGIBLE;
    found.forEach((db, i) => {
      if (db !== undefined) this.relative = Math.max(this.relative, difference(db, expected[i]) / scale);
    });
    this.checked++;
  }

  /** Compares one value of each part, and their total. */
  addLoss(parts: Parts, at: number, referenceParts: Parts, referenceAt: number): void {
    const withTotal = (values: number[]): number[] => [values.reduce((sum, value) => sum + value), ...values];
    this.addLosses(withTotal(parts.map((own) => own[at])), withTotal(referenceParts.map((own) => own[referenceAt])));
  }

  /** Compares any other quantity, relative to `scale`. */
  addOther(value: number, reference: number, scale: number): void {
    this.other = Math.max(this.other, difference(value, reference) / scale);
  }

  addBrightness(valueK: number, referenceK: number): void {
    this.kelvin = Math.max(this.kelvin, difference(valueK, referenceK));
  }

  /** Phase passes through zero, so it is measured against `gross`, the sum of the sizes of the lines' shares. */
  addPhase(value: number, reference: number, gross: number): void {
    this.phase = Math.max(this.phase ?? 0, difference(value, reference) / (gross > NEGLIGIBLE ? gross : NEGLIGIBLE));
  }

  /** Compares one Jacobian at every level, relative to its largest value or to `leastScale`. */
  addJacobian(values: Float64Array, references: Float64Array, leastScale: number): void {
    const scale = references.reduce((most, value) => Math.max(most, Math.abs(value) || 0), leastScale);
    values.forEach(
      (value, i) => (this.jacobian = Math.max(this.jacobian ?? 0, difference(value, references[i]) / scale)),
    );
  }

  /** Says by how much the differences exceed a tolerance, if they do. */
  excessOver(tolerance: number): string | undefined {
    const allowed = Math.max(tolerance, FLOAT32_TOLERANCE);
    const allowedK = Math.max(BRIGHTNESS_TOLERANCE_K, allowed * TYPICAL_BRIGHTNESS_K);
    const excess = (found: number, limit: number, unit: string): string | undefined =>
      found <= limit
        ? undefined
        : `differs from the float64 reference by ${found.toExponential(1)}${unit}, where ${limit}${unit} is allowed`;
    return (
      excess(this.relative, allowed, '') ??
      excess(this.kelvin, allowedK, ' K') ??
      excess(this.other, allowed, ' in what is not a loss') ??
      excess(this.phase ?? 0, allowed, ' of the gross phase') ??
      excess(this.jacobian ?? 0, Math.max(allowed, JACOBIAN_TOLERANCE), " of a Jacobian's largest value")
    );
  }

  summary(resultCount: number): Verification {
    return {
      checked: this.checked,
      complete: this.checked === resultCount,
      largestRelativeDifference: this.relative,
      largestDifferenceK: this.kelvin,
      ...(this.phase !== undefined && { largestPhaseDifference: this.phase }),
      ...(this.jacobian !== undefined && { largestJacobianDifference: this.jacobian }),
    };
  }
}

export function allPlaces(count: number): Uint32Array {
  return new Uint32Array(count).map((_, i) => i);
}

/** Which of `count` places to check: all of them, or `spots` spread by the golden ratio, the last place first. */
export function placesToCheck(count: number, spots: number, all: boolean): Uint32Array {
  if (all || count <= spots) return allPlaces(count);
  const places = Array.from({ length: spots }, (_, i) => count - 1 - Math.floor(count * ((i * 0.618033988749895) % 1)));
  return Uint32Array.from(new Set(places));
}
