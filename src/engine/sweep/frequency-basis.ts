import { Chebyshev } from '../chebyshev.js';

/** The nodes of a panel of frequencies. */
export const BASIS = new Chebyshev(12);

/** A line is far from a panel at this many half-widths from its middle. The error then falls 4.8 times with each node. */
export const FAR = 2.5;

/** The polynomial whose twelve coefficients start at `at`. They are taken in three parts, which the processor works on at once. */
export function polynomialAt(c: Float64Array, at: number, t: number): number {
  const t4 = t * t * (t * t);
  const first = c[at] + t * (c[at + 1] + t * (c[at + 2] + t * c[at + 3]));
  const second = c[at + 4] + t * (c[at + 5] + t * (c[at + 6] + t * c[at + 7]));
  const third = c[at + 8] + t * (c[at + 9] + t * (c[at + 10] + t * c[at + 11]));
  return first + t4 * (second + t4 * third);
}
