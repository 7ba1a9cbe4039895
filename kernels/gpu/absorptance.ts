/** The share of the power that a loss takes, 1 - 10^(-dB / 10). In a thin layer that subtraction would leave no digits. */
export function absorptance(lossDb: number): number {
  const tau = 0.2302585093 * lossDb;
  if (tau < 0.1) return tau * (1 - tau * (0.5 - tau * (0.1666666667 - tau * (0.0416666667 - tau * 0.0083333333))));
  return 1 - Math.exp(-Math.min(tau, 40));
}
