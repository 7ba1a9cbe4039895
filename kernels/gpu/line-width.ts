/** An oxygen line's width in GHz (P.676-13 eq. 6). */
export function oxygenWidth(a3: number, a4: number, p: number, e: number, theta: number): number {
  const broadened = 1e-4 * a3 * (p * Math.pow(theta, 0.8 - a4) + 1.1 * e * theta);
  return Math.sqrt(broadened * broadened + 2.25e-6);
}

/** A water line's. */
export function waterWidth(
  f0: number,
  b3: number,
  b4: number,
  b5: number,
  b6: number,
  p: number,
  e: number,
  theta: number,
): number {
  const broadened = 1e-4 * b3 * (p * Math.pow(theta, b4) + b5 * e * Math.pow(theta, b6));
  return 0.535 * broadened + Math.sqrt(0.217 * broadened * broadened + (2.1316e-12 * f0 * f0) / theta);
}
