// Where the columns' kernels keep things. This file is both TypeScript and AssemblyScript. Offsets are in bytes.
// A "quad" is four neighbouring columns, one in each lane of a vector. Heights are in km above the station.

export const COLUMNS_PER_CHUNK = 64;

/** The word of the job that holds the address of the band's record, whose 32-bit words follow. */
export const BAND = 45;
export const PLAN = 0;
export const PLANES = 4;
export const RESULTS = 8;
/** Bytes from one plane to the next, of both. */
export const STRIDE = 12;
export const COUNT = 16;
/** The first frequency's table of absorption, and the bytes from it to the next. */
export const TABLES = 20;
export const TABLE_BYTES = 24;
/** 0 if levels have no fits. */
export const FIT_AIR = 28;
export const FITS = 32;
export const FITS_BYTES = 36;
export const BAND_BYTES = 64;

/** The air between two fixed levels has fits as one slab, as two and as three: six in all. */
export const MAX_FITTED_SLABS = 3;
export const FITS_PER_SEGMENT = 6;
/** For each fit: its two nodes' pressures, the middle of its 300 / T, 1 over half the range, and the scale of e / P. */
export const FIT_AIR_BYTES = 32;
/** For each fit and frequency: for each node, 8 terms of oxygen and 12 of water vapour. NaN first, if they are poor. */
export const FIT_NODE_BYTES = 80;

// A thread's scratch area starts with the quad's own vectors.
export const DOUBT = 0;
export const GAPS = 16;
export const GROUND = 32;
export const STATION = 48;
export const SURFACE_P = 64;
/** The thickness of P.676's first layer, the number of layers, and n - 1 in the first. */
export const FIRST_LAYER = 80;
export const LAYER_COUNT = 96;
export const FIRST_NU = 112;
/** The next layer that has no slab yet. */
export const NEXT_LAYER = 128;
/** n r - c for the ray that slabs are laid for: at the station, and at the latest node. */
export const LIFT = 144;
export const CLEARANCE = 160;
/** The integral of e / P up to here. */
export const RATIO_SUM = 176;
/** Where the slabs end, and the integrals of n - 1 and of vapour density beyond that. */
export const END = 192;
export const NU_BEYOND = 208;
export const VAPOUR_BEYOND = 224;
export const ELEVATION = 240;
export const INVERSE_RANGE = 256;
export const HIDDEN = 272;
/** Set by the latest trace, where a duct brings the ray near to level, and where it all but traps it. */
export const DUCTED = 288;
export const TRAPPED = 304;
/** Sums so far at one frequency. */
export const OXYGEN = 320;
export const WATER = 336;
export const EMISSION = 352;
export const TRANSMISSION = 368;
/** Room for a look-up in a table, and for its results. */
export const COEFFICIENTS = 384;
/** Places from the top level up at which a sum may stop: the address of a slab, then the quad's greatest ln P there. */
export const STOPS = 576;
export const STOP_BYTES = 8;

/** The station, then each level. Each record also describes the span of air up to the next. */
export const LEVELS = 768;
export const LEVEL_BYTES = 256;
export const H = 0;
export const P = 16;
/** ln(P / 1000 hPa). */
export const LN_P = 32;
export const T = 48;
export const RHO = 64;
/** Whether the level was in the file, and so was one below it. */
export const ENDS_SEGMENT = 80;
export const RATIO = 96;
export const NU = 112;
export const LN_P_RATE = 128;
export const T_RATE = 144;
/** x km up, density is the greater of RHO exp(RHO_RATE x) + RHO_SLOPE x and that of an e / P of FLOOR. */
export const RHO_RATE = 160;
export const RHO_SLOPE = 176;
export const FLOOR = 192;
/** The factors of e a kilometre that slabs are sized for, and the size of the temperature's gradient. */
export const RATE = 208;
export const GRADIENT = 224;
export const SPARE = 240;

/** A slab is two nodes, which stand for a run of P.676's layers. */
export const SLABS = LEVELS + 1008 * LEVEL_BYTES;
export const MAX_SLABS = 2000;
export const NODE_BYTES = 384;
export const SLAB_BYTES = 2 * NODE_BYTES;
/** What a fit is evaluated at, and multiplied by. */
export const FIT_X = 0;
export const FIT_Y = 16;
export const OXYGEN_WEIGHT = 32;
export const WATER_WEIGHT = 48;
export const NODE_H = 64;
/** The height that the node stands for, and the ray's length in it. */
export const DEPTH = 80;
export const LENGTH = 96;
export const NODE_NU = 112;
export const NODE_P = 128;
export const NODE_E = 144;
export const THETA = 160;
/** Two 32-bit words in a slab's first node: its fit or -1, and whether its nodes have their places in the tables. */
export const FIT = 176;
export const IS_PLACED = 180;
/** The thickness of P.676's layer at the node. */
export const LAYER = 192;
export const NODE_LN_P = 208;
/** In a slab's first node, 1 over its number of layers. In its second, its depth over twice its nodes' distance. */
export const LAYER_SHARE = 224;
export const OVERHANG = NODE_BYTES + LAYER_SHARE;
export const TABLE_OFFSETS = 240;
export const TABLE_WEIGHTS = 256;

export const SCRATCH_BYTES = SLABS + (MAX_SLABS + 1) * SLAB_BYTES;
