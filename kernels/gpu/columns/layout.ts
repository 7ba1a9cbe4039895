// What the passes over a band of columns hand to each other. Every array is [row][column], so that neighbouring threads
// read neighbouring numbers. A gpu.js thread has one result, so a pass that finds several things has a row for each.

/** A GPU need not keep NaN, so this stands for what is missing. Any value under KNOWN is taken for it. */
export const MISSING = -100000000;
export const KNOWN = -10000000;

// The rows of `levelAir`, each for every level.
export const LEVEL_PRESSURE = 0;
export const LEVEL_TEMPERATURE = 1;
export const LEVEL_DENSITY = 2;
export const LEVEL_ROWS = 3;

// The rows of `placeStations`.
export const STATION_KM = 0;
export const STATION_HPA = 1;
export const STATION_K = 2;
export const STATION_GM3 = 3;
export const GROUND_KM = 4;
export const STATION_ROWS = 5;

// The rows of `completeProfile`, each for every record. `sampleAir` gives the first AIR_ROWS of them.
export const LN_P = 0;
export const TEMPERATURE = 1;
export const DENSITY = 2;
export const AIR_ROWS = 3;
export const RECORD_KM = 3;
export const PROFILE_ROWS = 4;
/** The profile has the station, each level, and then this many records for the air above them. */
export const UPPER_RECORDS = 3;

// The rows of `describeColumns`.
export const VERDICT = 0;
export const REMARKS = 1;
/** The thickness of P.676's first layer, and the number of layers. */
export const FIRST_LAYER = 2;
export const LAYER_COUNT = 3;
/** Above the last level that has a humidity, e / P does not fall under FLOOR. That level's ln P is FLOOR_LN_P. */
export const FLOOR = 4;
export const FLOOR_LN_P = 5;
/** The ln P above which a ceiling may leave air out. */
export const THIN_LN_P = 6;
export const COLUMN_ROWS = 7;

// The rows of `findStretches` and `placeNodes`, each for every place. Only nodes have a depth.
export const HEIGHT = 0;
/** The record of the profile below it. */
export const SPAN = 1;
export const DEPTH = 2;
export const BOUNDARY_ROWS = 2;
export const NODE_ROWS = 3;

// The rows of `joinLiquid` and `uniformLiquid`, each for every stretch.
export const LIQUID = 0;
export const LIQUID_RATE = 1;
export const LIQUID_ROWS = 2;

// The rows of `airBeyond`.
export const END_KM = 0;
export const GAS_BEYOND = 1;
export const VAPOUR_BEYOND = 2;
export const BEYOND_ROWS = 3;

/** `findSlabs` gives a slab's stretch times this, plus its number within the stretch. */
export const SLABS_PER_STRETCH = 1024;
