// The memory of the module that turns a column of levels into cells. This file is both TypeScript and AssemblyScript.
// Addresses are in bytes, values are float32, and heights are in km above the station.

export const MAX_LEVELS = 1000;
export const MAX_LAYERS = 922;

/** Each array has room for a vector to run on past its last value. The odd size keeps them apart in the cache. */
const ARRAY_BYTES = 4160;

// The module's constants lie in the place of a first array.

// The levels, which the host writes. Vapour density is 0 above the last level that has it.
export const LEVEL_HEIGHT = ARRAY_BYTES;
export const LEVEL_PRESSURE = 2 * ARRAY_BYTES;
export const LEVEL_TEMPERATURE = 3 * ARRAY_BYTES;
export const LEVEL_DENSITY = 4 * ARRAY_BYTES;

// The span from each level to the next.
export const SPAN_END_LAYER = 5 * ARRAY_BYTES;
export const SPAN_FIRST_NODE = 6 * ARRAY_BYTES;
export const SPAN_LN_PRESSURE = 7 * ARRAY_BYTES;
export const SPAN_LN_DENSITY = 8 * ARRAY_BYTES;
export const SPAN_DENSITY_RISE = 9 * ARRAY_BYTES;
/** The most that the loss changes in a km, in factors of e: by the gas and the ray, and by the vapour. */
export const SPAN_GAS_RATE = 10 * ARRAY_BYTES;
export const SPAN_VAPOUR_RATE = 11 * ARRAY_BYTES;

// The nodes. Each is a layer, perhaps of fractional index, that stands for `NODE_WEIGHT` layers.
export const NODE_BOTTOM = 12 * ARRAY_BYTES;
export const NODE_THICKNESS = 13 * ARRAY_BYTES;
export const NODE_WEIGHT = 14 * ARRAY_BYTES;
export const NODE_TOTAL_PRESSURE = 15 * ARRAY_BYTES;
/** n - 1. */
export const NODE_NU = 16 * ARRAY_BYTES;
export const NODE_DRY_PRESSURE = 17 * ARRAY_BYTES;
export const NODE_VAPOUR_PRESSURE = 18 * ARRAY_BYTES;
export const NODE_TEMPERATURE = 19 * ARRAY_BYTES;
export const NODE_LENGTH = 20 * ARRAY_BYTES;

/** Single values, by these indices. */
export const VALUES = 21 * ARRAY_BYTES;
// Of the column, from the host. The station is above sea level, and the lift is n r (1 - cos(elevation)) there.
export const STATION = 0;
export const FIRST_LAYER = 1;
export const LIFT = 2;
// Of the air above the levels, from the host: against the global atmosphere, and the floor of e / P.
export const PRESSURE_RATIO = 3;
export const TEMPERATURE_OFFSET = 4;
export const VAPOUR_FLOOR = 5;
// Results. The first is 1 if all of the air is within the tables of absorption, else 0.
export const IS_IN_TABLE = 6;
export const COLUMNAR_VAPOUR = 7;
export const EXCESS_PATH = 8;
export const CENTRAL_ANGLE = 9;
/** Four values: the most factors of e that the rule of 1, 2, 3 and 4 nodes may span. */
export const REACH = 12;
/** The heights above sea level at which the global atmosphere changes its formula, ending in infinity. */
export const GLOBAL_KINKS = 16;

/** The rule of n nodes for N layers is record 4 (N - 1) + n - 1: four offsets from the first layer, four weights. */
export const RULES = 22 * ARRAY_BYTES;

/** The global atmosphere in even steps. A record holds P, its rise to the next record, T and its rise. */
export const GLOBAL_TABLE = RULES + 4 * MAX_LAYERS * 32;
export const GLOBAL_LOW_KM = -1;
export const GLOBAL_STEPS_PER_KM = 25;
export const GLOBAL_RECORDS = 104 * GLOBAL_STEPS_PER_KM;

export const MEMORY_BYTES = GLOBAL_TABLE + 16 * GLOBAL_RECORDS;

// The air that tables of absorption cover. e / P is at most TABLE_RATIO / (1 + TABLE_RATIO_FALL (300 / T)^6), which is
// well above saturation, and falls in the cold as the lines' self-broadening grows.
export const TABLE_MIN_HPA = 2e-5;
export const TABLE_MAX_HPA = 1500;
export const TABLE_MIN_K = 150;
export const TABLE_MAX_K = 345;
export const TABLE_RATIO = 0.07;
export const TABLE_RATIO_FALL = 0.3;
