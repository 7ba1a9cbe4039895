/** T x / (e^x - 1), where x = 0.048 f / T is at most 0.48, by its series (P.676-13 eq. 26). */
export function blackBodyK(f: number, T: number): number {
  const x = (0.048 * f) / T;
  return T * (1 - x * (0.5 - x * (0.0833333333 - x * x * 0.0013888889)));
}
