import { Chebyshev } from './chebyshev.js';

/** The nodes of a panel of frequencies. */
export const BASIS = new Chebyshev(12);

/** A line is far from a panel at this many half-widths from its middle. The error then falls 4.8 times with each node. */
export const FAR = 2.5;

/** The fewest nodes at which a panel errs by less than `error`, even if all its loss is that of one narrow line at that distance. */
export function nodesFor(error: number): number {
  const [root, fall] = [Math.sqrt(FAR * FAR - 1), FAR + Math.sqrt(FAR * FAR - 1)];
  let count = 4;
  while ((2 / root) * fall ** (1 - count) * (1 + (count * FAR) / root) > error) count++;
  return count;
}

/** The polynomial whose twelve coefficients start at `at`. They are taken in three parts, which the processor works on at once. */
export function polynomialAt(c: Float64Array, at: number, t: number): number {
  const t4 = t * t * (t * t);
  const first = c[at] + t * (c[at + 1] + t * (c[at + 2] + t * c[at + 3]));
  const second = c[at + 4] + t * (c[at + 5] + t * (c[at + 6] + t * c[at + 7]));
  const third = c[at + 8] + t * (c[at + 9] + t * (c[at + 10] + t * c[at + 11]));
  return first + t4 * (second + t4 * third);
}

/** The polynomial of twelve coefficients at a run of ascending frequencies, across which t goes from -1 to 1. */
export function fillPolynomial(
  c: Float64Array,
  sorted: Float64Array,
  first: number,
  end: number,
  into: Float64Array,
): void {
  // Held in registers, they make the loop several times as fast as `polynomialAt` would.
  const c0 = c[0],
    c1 = c[1],
    c2 = c[2],
    c3 = c[3],
    c4 = c[4],
    c5 = c[5],
    c6 = c[6],
    c7 = c[7],
    c8 = c[8],
    c9 = c[9],
    c10 = c[10],
    c11 = c[11];
  const low = sorted[first];
  const perGHz = 2 / (sorted[end - 1] - low);
  for (let i = first; i < end; i++) {
    const t = (sorted[i] - low) * perGHz - 1;
    const t4 = t * t * (t * t);
    const upper = c4 + t * (c5 + t * (c6 + t * c7)) + t4 * (c8 + t * (c9 + t * (c10 + t * c11)));
    into[i] = c0 + t * (c1 + t * (c2 + t * c3)) + t4 * upper;
  }
}
