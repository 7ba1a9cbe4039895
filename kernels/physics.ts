// The physical constants that both kinds of kernel use. The float64 reference has its own.

export const NEPERS_PER_DB = 0.23025850929940458;

/** Theta is this temperature over the air's (P.676 eq. 3). */
export const THETA_K = 300.0;

/** Planck's constant over Boltzmann's, in K/GHz (P.676 eq. 26). */
export const QUANTUM_K_PER_GHZ = 0.048;

/** A line's phase in degrees (P.676 eq. 24) over its loss in dB (eq. 1), for the same refractivity: 1.2008 / 0.182. */
export const DEGREES_PER_DB = 6.597802197802198;

// The dry continuum (P.676 eq. 8 and 9), with the 0.182 of eq. 1 in its two strengths.
export const DEBYE_STRENGTH = 1.11748e-5;
export const DEBYE_WIDTH = 5.6e-4;
export const NITROGEN_STRENGTH = 2.548e-13;
export const NITROGEN_FALL = 1.9e-5;

/** Interference and the Debye width both go as the total pressure times theta to this power (P.676 eq. 7 and 9). */
export const COLLISION_EXPONENT = 0.8;
