/** An oxygen line's interference (P.676-13 eq. 7). */
export function interference(a5: number, a6: number, totalPressure: number, theta: number): number {
  return 1e-4 * (a5 + a6 * theta) * totalPressure * Math.pow(theta, 0.8);
}
