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

// Liquid water (P.840). With u = theta - 1, its permittivity is STATIC + STATIC_SLOPE u at rest. That falls to a share of
// itself about one frequency, which is quadratic in u, and then to OPTICAL about a multiple of that frequency.
export const STATIC_PERMITTIVITY = 77.66;
export const STATIC_SLOPE = 103.3;
export const MIDDLE_SHARE = 0.0671;
export const OPTICAL_PERMITTIVITY = 3.52;
export const RELAXATION_GHZ = 20.2;
export const RELAXATION_SLOPE = -146.0;
export const RELAXATION_CURVE = 316.0;
export const SECOND_RELAXATION = 39.8;
/** In dB/km for each g/m3 and GHz. */
export const LIQUID_STRENGTH = 0.819;
/** All water is frozen under this temperature (src/air/liquid.ts). */
export const COLDEST_LIQUID_K = 233.149;

export const RIGHT_ANGLE = 1.5707963267948966;
export const EARTH_RADIUS_KM = 6371.0;
/** The radius of P.835 eq. 1a and 1b. */
export const GEOPOTENTIAL_RADIUS_KM = 6356.766;
/** R / g for dry air, in km/K. */
export const SCALE_HEIGHT_KM_PER_K = 0.029270953893531;

/** Vapour density in g/m3 is this times e / T (P.676 eq. 4). */
export const VAPOUR_CONSTANT = 216.7;
/** The density of dry air in g/m3 is this times P / T. */
export const AIR_CONSTANT = 348.37;
/** Water's molar mass over dry air's, and 1 less that. */
export const MASS_RATIO = 0.622;
export const MASS_DEFICIT = 0.378;
export const FREEZING_K = 273.15;
/** A weather model's mixed saturation turns from ice to water over this range. */
export const ALL_ICE_K = 250.16;
export const MIXED_RANGE_K = 23.0;

// n - 1 = (DRY P + (WET / T - WET_LESS) e) / T (P.453 eq. 2 to 4).
export const DRY_REFRACTION = 0.0000776;
export const WET_REFRACTION = 0.375;
export const WET_REFRACTION_LESS = 0.0000056;

// P.676's layers (eq. 14 to 16). Each is e^0.01 times as thick as the one below.
export const LAYERS_PER_FOLD = 100.0;
export const LAYER_GROWTH = 0.010050167084168058;
/** A layer's middle is this much further than its bottom from the height at which layers would be infinitely thin. */
export const HALF_LAYER_GROWTH = 1.005025083584084;
/** (e^0.01 - 1) / (e^0.03 - 1), which is in the mean square of the thicknesses of a run of layers. */
export const SQUARED_THICKNESS_SHARE = 0.3300056109710218;
export const FIRST_LAYER_KM = 0.0001;
export const LAYERS_FROM_SEA_LEVEL = 922.0;
export const SPACE_KM = 100.0;
/** Above the last of the layers, whatever the station. */
export const PAST_LAYERS_KM = 101.0;

// The air above a column's levels (src/atmosphere/extension.ts).
export const TEMPERATURE_BLEND_KM = 10.0;
export const VAPOUR_SCALE_HEIGHT_KM = 2.0;
export const RATIO_FLOOR = 0.000002;
/** The integral of P / T above about 50 km, over P there: R / g with the gravity of that height. */
export const UPPER_KM_PER_K = 0.0297;
