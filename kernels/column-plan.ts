// What the host tells the kernels of a job of columns, what they answer, and the rules that both kinds of kernel follow.
// docs/methods.md describes the steps. Heights within a column are in km above its station, and "ln P" is ln(P / 1000 hPa).

// The plan is an array of float32, and these are its indices.
export const LEVELS = 0;
export const PRESSURE_KIND = 1;
export const MEASURE = 2;
export const IS_GEOMETRIC = 3;
export const LOOK_KIND = 4;
/** The first of the band's planes that say where each ray looks. */
export const LOOK_PLANE = 5;
export const RAY_COUNT = 6;
/** 1 over the satellite's distance from the Earth's centre, in km. */
export const INVERSE_ORBIT = 7;
export const PART_COUNT = 8;
export const FREQUENCY_COUNT = 9;
export const HAS_BRIGHTNESS = 10;
export const TOLERANCE = 11;
/** The most factors of e ("folds") by which the loss per kilometre may change across a slab. */
export const MOST_FOLDS = 12;
/** With brightness: the most that a slab's change of temperature may be, times the square of its folds. */
export const MOST_CURVED_K = 13;
/** With brightness: the most that it may be where an absorber runs straight from none, and may be opaque at once. */
export const MOST_STRAIGHT_K = 14;
/** The ln P above which no slabs are laid in thin, dry air. It is the least of the frequencies' own. */
export const CEILING = 15;
/** How many cuts hold among the levels, and how many above them. The second list follows the first. */
export const LOWER_CUTS = 16;
export const UPPER_CUTS = 17;
/** The tables' cells are this many times as fine as the largest, in each direction. */
export const FINENESS = 18;
/** With UNIFORM_LIQUID, the cloud's g/m3 and its heights above sea level follow. */
export const LIQUID_KIND = 19;
export const CLOUD_DENSITY = 20;
export const CLOUD_BASE = 21;
export const CLOUD_TOP = 22;

// Values of LIQUID_KIND. The last three say what the field of liquid holds.
export const NO_LIQUID = 0;
export const UNIFORM_LIQUID = 1;
export const LIQUID_DENSITY = 2;
export const LIQUID_RATIO = 3;
export const CONDENSATE = 4;

// Values of PRESSURE_KIND.
export const FIXED = 0;
export const HYBRID = 1;
export const OWN_FIELD = 2;

// Values of MEASURE: what the field of humidity holds.
export const SPECIFIC_HUMIDITY = 0;
export const MIXING_RATIO = 1;
export const DEW_POINT = 2;
export const VAPOUR_DENSITY = 3;
export const RELATIVE_OVER_WATER = 4;
export const RELATIVE_OVER_ICE = 5;
export const RELATIVE_OVER_MIXED = 6;

// Values of LOOK_KIND. Elevations are in radians.
export const APPARENT = 0;
export const FREE_SPACE = 1;
/** The haversine of the angle at the Earth's centre between the station and the satellite. */
export const HAVERSINE = 2;

/** The plan goes on with a record for each field. Its value is SCALE (stored - ZERO) + REST, which keeps its digits near 0. */
export const FIELDS = 24;
export const FIELD_SIZE = 8;
/** -1 if the bands do not have the field. */
export const PLANE = 0;
export const SCALE = 1;
export const ZERO = 2;
export const REST = 3;
export const MIN = 4;
export const MAX = 5;
export const MARKS = 6;

export const TEMPERATURE_FIELD = FIELDS;
export const HEIGHT_FIELD = TEMPERATURE_FIELD + FIELD_SIZE;
export const HUMIDITY_FIELD = HEIGHT_FIELD + FIELD_SIZE;
export const PRESSURE_FIELD = HUMIDITY_FIELD + FIELD_SIZE;
export const LIQUID_FIELD = PRESSURE_FIELD + FIELD_SIZE;
export const SURFACE_PRESSURE_FIELD = LIQUID_FIELD + FIELD_SIZE;
export const SURFACE_HEIGHT_FIELD = SURFACE_PRESSURE_FIELD + FIELD_SIZE;
export const GROUND_FIELD = SURFACE_HEIGHT_FIELD + FIELD_SIZE;
export const STATION_FIELD = GROUND_FIELD + FIELD_SIZE;

/** Then comes a record for each part. */
export const PARTS = STATION_FIELD + FIELD_SIZE;
export const MAX_PARTS = 16;
export const PART_SIZE = 6;
export const AMOUNT_KIND = 0;
/** Where its terms start among those of a dry cell, and of a humid one. */
export const DRY_OFFSET = 1;
export const HUMID_OFFSET = 2;
/** 1 if it has LONG_TERMS in a humid cell. */
export const IS_LONG = 3;
/** A part that has no lines has no terms either. This is then the kind of its continuum, which is worked out at each node. */
export const CONTINUUM = 4;
/** Which table of height has its mixing ratio. */
export const HEIGHT_TABLE = 5;

/** It ends with a pair for each level and one more: P and ln P if they are fixed, or a and b of a hybrid boundary. */
export const LEVEL_PAIRS = PARTS + MAX_PARTS * PART_SIZE;
export const MAX_LEVELS = 1000;

// A record for each frequency.
export const FREQUENCY_SIZE = 3;
export const FREQUENCY_GHZ = 0;
/** The ln P above which thin, dry air adds nothing that counts at this frequency. */
export const FREQUENCY_CEILING = 1;
export const COSMIC_K = 2;

// Values of AMOUNT_KIND.
export const UNIT_AMOUNT = 0;
export const DRY_AIR_AMOUNT = 1;
export const VAPOUR_AMOUNT = 2;
/** This and any later kind do not follow from the air at a node. */
export const LIQUID_AMOUNT = 3;
/** The total pressure times a mixing ratio. */
export const RATIO_AMOUNT = 4;

// A record for each cut: its height above sea level, and where it is made.
export const CUT_SIZE = 2;
export const CUT_KM = 0;
export const CUT_SIDE = 1;

// Values of CUT_SIDE. An amount that jumps within a layer is cut on both sides of that layer.
export const AT_HEIGHT = 0;
export const LAYER_BOTTOM = 1;
export const LAYER_TOP = 2;

// The tables cover ln P from -16.2 to 0.2, which is 9e-5 to 1221 hPa, and theta from 0.86 to 2.01, which is 149 to 349 K.
// These are the largest cells.
export const LOWEST_LN_P = -16.2;
export const LN_P_STEP = 0.4;
export const LN_P_CELLS = 41;
export const LOWEST_THETA = 0.86;
export const THETA_STEP = 0.05;
export const THETA_CELLS = 23;

// A record for each cell of the tables: src/engine/columns/air-table.ts describes them.
export const CELL_SIZE = 2;
export const CELL_OFFSET = 0;
/** The most e / P that the cell covers. It is humid if that is above DRY_CELL_RATIO. */
export const CELL_RATIO = 1;
export const DRY_CELL_RATIO = 0.0015;
export const SHORT_TERMS = 16;
export const LONG_TERMS = 32;

// Tables of height above sea level, one after another. Values are linear between their rows.
export const LOWEST_ROW_KM = -1.0;
export const ROWS_PER_KM = 16.0;
export const HEIGHT_ROWS = 1665;
/** P.835's global atmosphere, which continues a column above its top level. */
export const GLOBAL_LN_P = 0;
export const GLOBAL_TEMPERATURE = 1;

// The planes of a band's results: these, then RAY_PLANES for each ray, and then the spectra. Those are
// [ray][each part in dB, then the sky's brightness in K if it is wanted][frequency].
export const VERDICT = 0;
/** The sum of HAS_GAPS and IS_UNDERGROUND, where they hold. */
export const REMARKS = 1;
export const STATION_HEIGHT = 2;
export const STATION_PRESSURE = 3;
export const STATION_TEMPERATURE = 4;
export const STATION_DENSITY = 5;
export const COLUMNAR_VAPOUR = 6;
export const COLUMNAR_LIQUID = 7;
export const COLUMN_PLANES = 8;
/** Apparent, in radians; or HIDDEN. */
export const ELEVATION = 0;
export const EXCESS_PATH = 1;
export const RAY_PLANES = 2;

// Values of VERDICT. 0 is what a device leaves if it does nothing.
export const SOLVED = 1;
/** The column is left to be computed with every line in every layer. */
export const IN_FULL = 2;

export const HAS_GAPS = 1;
export const IS_UNDERGROUND = 2;

/** Stands for the elevation of a ray that is under the horizon. */
export const HIDDEN = -2.0;

// Which columns are left to be computed in full: those with a level outside these limits, among others.
export const COLDEST_K = 150.0;
export const WARMEST_K = 345.0;
export const LEAST_HPA = 0.0001;
export const MOST_HPA = 1199.0;
export const MOST_RATIO = 0.1;
export const HIGHEST_LEVEL_KM = 99.0;
/** The ratio of two densities could leave float32's range if one were nearer to 0 than this. */
export const LEAST_DENSITY = 1e-30;
/** The lowest segment is continued at most 1 km down, and P.676's layers start at most 0.5 km under sea level. */
export const MOST_EXTENSION_KM = 0.9999;
export const LOWEST_STATION_KM = -0.4999;
/** A station this near to the top level has no span of its own. */
export const LEAST_COLUMN_KM = 0.001;
/** A level this near above the station is replaced by it. */
export const SAME_HEIGHT_KM = 0.00002;
/** A duct has brought the ray near to level where its clearance is under this share of a straight line's. */
export const DUCTED_SHARE = 0.15;
/** The same while a ray is being aimed, when it may pass lower on its way to the answer. */
export const TRAPPED_SHARE = 0.01;

// How slabs are sized. Two nodes err by the fourth power of a slab's folds, times the slab's share of the loss.
/** The strongest dependence on temperature of the loss by any gas, in folds for each kelvin. */
export const FOLDS_PER_K = 0.02;
/** Dry air's share of the loss falls as P², but near a line's centre thin air counts. P is taken as at least this share. */
export const LEAST_PRESSURE_SHARE = 0.2;
/** A stretch is taken to hold at least this share of the loss by vapour. */
export const LEAST_VAPOUR_SHARE = 0.001;
/** The vapour below a stretch is reckoned as e / P at this temperature and the station's pressure, which understates it. */
export const VAPOUR_BELOW_K = 200.0;
/** The folds a kilometre that are added where assumed vapour meets its floor, which is a kink. */
export const FLOOR_FOLDS_PER_KM = 1.5;
/** How the loss by liquid water depends on temperature, at the most. */
export const LIQUID_FOLDS_PER_K = 0.045;
/** Liquid may run straight from none, and two nodes then err as they would on this many times the folds. */
export const LIQUID_GAIN = 2.5;
/** The ray's length goes as its clearance to the power -1/2, whose fourth derivative is that of 1.6 folds for each of the clearance's. */
export const FOLDS_PER_CLEARANCE_FOLD = 1.6;
/** A clearance changes little across most stretches. Under this relative change, its logarithm is not taken. */
export const SMALL_CHANGE = 0.1;
export const LEAST_CLEARANCE_KM = 0.000001;

/** A ceiling holds only for a station under this ln P, about 10 km up, and in air whose e / P is under THIN_AIR_RATIO. */
export const HIGHEST_STATION_LN_P = -1.25;
export const THIN_AIR_RATIO = 0.00002;

// How a ray is aimed at a free-space elevation, by the secant method.
export const AIMING_TURNS = 8;
/** A little over 3 degrees: no ray that P.676 applies to bends further. */
export const MOST_BENDING = 0.05238;
/** The first guess at the bending is (n - 1) cos / sqrt(sin² + this), which gives about 0.5 degrees on the horizon. */
export const HORIZON_SINE_SQUARED = 0.0012;
/** The miss may be this share of the tolerance, times the sine of the elevation plus HORIZON_SINE. */
export const AIMING_SHARE = 0.05;
/** A level ray loses as much as one through flat air at this sine would. */
export const HORIZON_SINE = 0.04;
/** Bending hardly changes with the elevation of a high ray, so the last step corrects a miss of this many times sin² more. */
export const HIGH_RAY_GAIN = 500.0;
/** A target within this share of the bending of the horizon, or a ray under this elevation, is too close to call. */
export const HORIZON_MARGIN = 0.002;
export const LEAST_AIMED_ELEVATION = 0.00002;
