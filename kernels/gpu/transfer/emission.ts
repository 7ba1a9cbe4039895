import * as K from '../../physics.js';

/** The share of the power that a loss takes, 1 - 10^(-dB / 10). In a thin layer that subtraction would leave no digits. */
export function absorptance(lossDb: number): number {
  const tau = K.NEPERS_PER_DB * lossDb;
  if (tau < 0.1) return tau * (1 - tau * (0.5 - tau * (0.1666666667 - tau * (0.0416666667 - tau * 0.0083333333))));
  return 1 - Math.exp(-Math.min(tau, 40));
}

/** T x / (e^x - 1) by its series (P.676 eq. 26). x is at most 0.48. */
export function blackBodyK(f: number, T: number): number {
  const x = (K.QUANTUM_K_PER_GHZ * f) / T;
  return T * (1 - x * (0.5 - x * (0.0833333333 - x * x * 0.0013888889)));
}
