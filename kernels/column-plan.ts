// What the host tells the kernels of a job of columns, and what they answer. It is both TypeScript and AssemblyScript,
// and the build writes its numbers into the GPU's kernels. A plan is an array of float32, and these are its indices.

export const LEVELS = 0;
export const PRESSURE_KIND = 1;
/** An index into HUMIDITY_MEASURES. */
export const MEASURE = 2;
export const IS_GEOMETRIC = 3;
export const LOOK_KIND = 6;
export const LOOK_PLANE = 7;
/** 1 over the satellite's distance from the Earth's centre, in km. */
export const INVERSE_ORBIT = 8;
export const FREQUENCY_COUNT = 9;
export const HAS_BRIGHTNESS = 10;
export const TOLERANCE = 11;
/** The most factors of e by which the loss per kilometre may change across a slab. */
export const REACH = 12;
/** The most that a slab's change of temperature may be, times the square of those factors of e. */
export const REACH_K = 13;
/** The least of CEILINGS. */
export const CEILING = 14;
/** The axes of the tables of absorption: node (i, j) is at ln(P / 1000 hPa) = LN_P_0 + i / LN_P_SCALE, and so on. */
export const LN_P_0 = 15;
export const LN_P_SCALE = 16;
export const LN_P_COUNT = 17;
export const THETA_0 = 18;
export const THETA_SCALE = 19;
export const THETA_COUNT = 20;

// Values of PRESSURE_KIND.
export const FIXED = 0;
export const HYBRID = 1;

// Values of LOOK_KIND: what the look plane holds. Elevations are in radians.
export const APPARENT = 0;
export const FREE_SPACE = 1;
/** The haversine of the angle at the Earth's centre between the station and the satellite. */
export const HAVERSINE = 2;

/** A record for each field. Its value is SCALE (stored - ZERO) + REST, which keeps its digits near 0. */
export const FIELDS = 32;
export const FIELD_SIZE = 8;
/** -1 if the bands do not have the field. */
export const PLANE = 0;
export const SCALE = 1;
export const ZERO = 2;
export const REST = 3;
export const MIN = 4;
export const MAX = 5;
export const MARKS = 6;

export const TEMPERATURE = 0;
export const HEIGHT = 1;
export const HUMIDITY = 2;
export const PRESSURE = 3;
export const SURFACE_PRESSURE = 4;
export const SURFACE_HEIGHT = 5;
export const GROUND = 6;
export const STATION = 7;
export const FIELD_COUNT = 8;

export const TEMPERATURE_PLANE = FIELDS + TEMPERATURE * FIELD_SIZE;
export const HEIGHT_PLANE = FIELDS + HEIGHT * FIELD_SIZE;
export const HUMIDITY_PLANE = FIELDS + HUMIDITY * FIELD_SIZE;
export const PRESSURE_PLANE = FIELDS + PRESSURE * FIELD_SIZE;
export const SURFACE_PRESSURE_PLANE = FIELDS + SURFACE_PRESSURE * FIELD_SIZE;
export const SURFACE_HEIGHT_PLANE = FIELDS + SURFACE_HEIGHT * FIELD_SIZE;
export const GROUND_PLANE = FIELDS + GROUND * FIELD_SIZE;
export const STATION_PLANE = FIELDS + STATION * FIELD_SIZE;

/** The global atmosphere between its kinks: ln(P / 1000 hPa) and T, as quintics in (height - MIDDLE) / HALF. */
export const PIECES = 96;
export const PIECE_COUNT = 9;
export const PIECE_SIZE = 16;
export const MIDDLE = 0;
export const HALF = 1;
export const LN_P_TERMS = 2;
export const T_TERMS = 8;

export const FREQUENCIES = 256;
export const MAX_FREQUENCIES = 64;
/** For each, the ln(P / 1000 hPa) above which air beyond the top level is left out, if it is dry and the station is low. */
export const CEILINGS = 320;

/** A record for each level and one more: P and ln(P / 1000 hPa) if they are fixed, or a and b of a hybrid boundary. */
export const LEVEL_PAIRS = 384;
export const MAX_LEVELS = 1000;

/** Each of P.676's layers is this much thicker than the one below: e^0.01 - 1. */
export const GROWTH = 0.010050167084168058;

/** A little over 3 degrees: no ray that P.676 applies to bends further. */
export const MOST_BENDING = 0.05238;

// The air that tables of absorption cover. e / P is at most TABLE_RATIO / (1 + TABLE_RATIO_FALL (300 / T)^6), which is
// above saturation at sea level up to 305 K, times (P + 1) / (P + TABLE_RATIO_HPA), since thin air is never humid.
export const TABLE_MIN_K = 150;
export const TABLE_MAX_K = 345;
export const TABLE_RATIO = 0.074;
export const TABLE_RATIO_HPA = 50;
export const TABLE_RATIO_FALL = 0.3;

/** The ceiling holds for stations under this ln(P / 1000 hPa), and for air with a lower e / P than this. */
export const HIGHEST_STATION = -1.25;
export const DRY_RATIO = 2e-5;

// The planes of a band's results.
export const VERDICT = 0;
/** The sum of HAS_GAPS and IS_UNDERGROUND, where they hold. */
export const REMARKS = 1;
export const STATION_HEIGHT = 2;
export const STATION_PRESSURE = 3;
export const STATION_TEMPERATURE = 4;
export const STATION_DENSITY = 5;
/** Apparent, in radians. */
export const ELEVATION = 6;
export const EXCESS_PATH = 7;
export const COLUMNAR_VAPOUR = 8;
/** For each frequency, oxygen dB, water vapour dB, and the air's downward emission in K if brightness is wanted. */
export const SPECTRA = 9;

// Values of VERDICT. 0 is what a device leaves if it does nothing.
export const SOLVED = 1;
/** The air is sound, and the ray is under the horizon. */
export const HIDDEN = 2;
/** The column must be computed in full. */
export const DOUBTFUL = 3;

export const HAS_GAPS = 1;
export const IS_UNDERGROUND = 2;

// The rest is for GPUs alone. A value under KNOWN stands for NaN.
export const MISSING = -100000000;
export const KNOWN = -10000000;
/** A thread's turns: a slab or a span each. */
export const MAX_TURNS = 2048;

// The rows of a band's rays. The state is a verdict, or AIMING.
export const AIMING = 4;
export const RAY_STATE = 0;
export const RAY_ELEVATION = 1;
export const RAY_PREVIOUS = 2;
export const RAY_PREVIOUS_MISS = 3;
/** The free-space elevation, and the Earth's radius over the distance to the satellite. */
export const RAY_GOAL = 4;
export const RAY_NEARNESS = 5;
export const RAY_SIZE = 6;

// What a thread may add up.
export const SUM_OXYGEN = 0;
export const SUM_WATER = 1;
export const SUM_EMISSION = 2;
export const SUM_EXCESS = 3;
export const SUM_VAPOUR = 4;
export const SUM_MISS = 5;
