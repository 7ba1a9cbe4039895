// One line in one parcel of air (P.676 eq. 3 and 5 to 7), in the form of src/absorption/absorber.ts.
import * as A from '../../line-table.js';
import * as K from '../../physics.js';

/** The factor that the strengths of all of a part's lines share. */
export function commonStrength(amount: number, exponent: number, vibrationK: number, T: number): number {
  const common = amount * Math.pow(K.THETA_K / T, exponent);
  return vibrationK > 0 ? common * (1 - Math.exp(-vibrationK / T)) : common;
}

export function lineStrength(strength: number, lowerEnergy: number, T: number): number {
  const change = (lowerEnergy * (T - K.THETA_K)) / T;
  return strength * Math.exp(Math.min(A.MOST_STRENGTH_CHANGE, Math.max(-A.MOST_STRENGTH_CHANGE, change)));
}

/** The width that one gas's collisions give. */
export function broadening(width: number, exponent: number, pressure: number, T: number): number {
  return width * pressure * Math.pow(K.THETA_K / T, exponent);
}

/** Joins the width by collisions with the square of the width that the line has in a vacuum. */
export function lineWidth(broadened: number, linearShare: number, squareShare: number, leastSquared: number): number {
  return linearShare * broadened + Math.sqrt(squareShare * broadened * broadened + leastSquared);
}

export function lineInterference(constant: number, slope: number, totalPressure: number, T: number): number {
  const theta = K.THETA_K / T;
  return (constant + slope * theta) * totalPressure * Math.pow(theta, K.COLLISION_EXPONENT);
}

// Both halves of eq. 5 share one division. With u = f0² - f², a line adds f² (A - B u) / ((u + w²)² + 4 f² w²) to the
// loss. With `dispersion` 1, A and B are those for which it adds that to the phase over f (eq. 25c).

export function numeratorA(dispersion: number, f0: number, S: number, w: number, y: number): number {
  if (dispersion > 0) return 2 * K.DEGREES_PER_DB * S * w * (w - 2 * y * f0);
  return 2 * S * w * (2 * f0 * f0 + w * (w - y * f0));
}

export function numeratorB(dispersion: number, f0: number, S: number, w: number, y: number): number {
  if (dispersion > 0) return 2 * K.DEGREES_PER_DB * S;
  return 2 * S * (w + y * f0);
}

/**
 * u = f0² - f². Subtracting two float32 frequencies would be percents wrong on a narrow line's flank, so each comes as
 * whole steps and a small rest. Rounding the difference of the steps keeps a compiler from adding a rest in first.
 */
export function detuningOf(centreSteps: number, centreRest: number, steps: number, rest: number): number {
  const below = A.STEP_GHZ * Math.floor(centreSteps - steps + 0.5) + (centreRest - rest);
  return below * (A.STEP_GHZ * (centreSteps + steps) + (centreRest + rest));
}
