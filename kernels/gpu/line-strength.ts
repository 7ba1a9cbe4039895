/** A line's strength in kHz (P.676-13 eq. 3). `isWater` is 0 or 1. */
export function lineStrength(isWater: number, c1: number, c2: number, p: number, e: number, T: number): number {
  const theta = 300 / T;
  const common = c1 * theta * theta * theta * Math.exp((c2 * (T - 300)) / T);
  if (isWater < 1) return 1e-7 * p * common;
  return 0.1 * e * Math.sqrt(theta) * common;
}
