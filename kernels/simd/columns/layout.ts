// Where the columns' kernels keep things. This file is both TypeScript and AssemblyScript. Offsets are in bytes.
// A thread works on four neighbouring columns at a time, one in each lane. No lane's results depend on another's.

export const COLUMNS_PER_CHUNK = 64;

// The band's record, of 32-bit words. Most are the addresses of what kernels/column-plan.ts describes.
export const PLAN = 0;
export const PARTS = 4;
export const FREQUENCIES = 8;
export const CUTS = 12;
export const HEIGHT_TABLES = 16;
export const CELLS = 20;
/** The tables of all frequencies, as [cell][frequency][term], so that a node reads one stretch of memory. */
export const TABLE = 24;
export const PLANES = 28;
export const RESULTS = 32;
/** The bytes from one plane to the next, of both. */
export const STRIDE = 36;
export const COUNT = 40;
/** Where the sections of a thread's work area lie, whose sizes depend on the job. */
export const RAYS_AT = 44;
export const OPTICS_AT = 48;
export const SUMS_AT = 52;
export const SLABS_AT = 56;
export const LENGTHS_AT = 60;
export const BAND_BYTES = 64;

// The work area starts with vectors of the four columns' own.
/** A mask of those that are left to be computed in full. */
export const IN_FULL = 0;
export const GAPS = 16;
export const GROUND = 32;
export const STATION = 48;
export const SURFACE_P = 64;
/** The thickness of P.676's first layer, and the number of layers. */
export const FIRST_LAYER = 80;
export const LAYER_COUNT = 96;
/** Above the last level that has a humidity, e / P does not fall under FLOOR. That level's ln P is FLOOR_LN_P. */
export const FLOOR = 112;
export const FLOOR_LN_P = 128;
/** The ln P above which a ceiling may leave air out. */
export const THIN_LN_P = 144;
/** The lowest ray's clearance at the station. */
export const LIFT = 160;
/** While slabs are laid: the vapour below in kg/m2, the next layer, and the height of its bottom. */
export const VAPOUR_BELOW = 176;
export const NEXT_LAYER = 192;
export const END = 208;
/** n - 1 in the first layer. */
export const FIRST_NU = 224;
/** Room for a vector whose lanes are read one by one. */
export const LANES = 240;

// The air at one height, as a level, the end of a stretch and a node all have it.
export const H = 0;
export const P = 16;
export const LN_P = 32;
export const T = 48;
export const RHO = 64;
/** e / P. */
export const RATIO = 80;
/** n - 1. */
export const NU = 96;
export const AIR_BYTES = 112;

// How the air runs from a level to the next. x km up, the density is RHO exp(RHO_RATE x) + RHO_SLOPE x.
export const SPAN = 256;
export const LN_P_RATE = 0;
export const T_RATE = 16;
export const RHO_RATE = 32;
export const RHO_SLOPE = 48;
/** Room for the air at the two ends of a stretch. */
export const ENDS = SPAN + 128;

/** The station, then each level, and then UPPER_RECORDS for the air above them. */
export const LEVELS = ENDS + 2 * AIR_BYTES;
export const UPPER_RECORDS = 3;
/** Whether the level was in the file, and so was one below it. */
export const ENDS_SEGMENT = AIR_BYTES;
/** For what one loop over the levels hands to the next. */
export const NOTES = AIR_BYTES + 16;
export const LEVEL_BYTES = AIR_BYTES + 48;

// A slab is two nodes, which stand for a run of P.676's layers.
/** The height that a node stands for, which is 0 in a column that has no slab here. */
export const DEPTH = AIR_BYTES;
export const NODE_BYTES = AIR_BYTES + 16;
export const SLAB_BYTES = 2 * NODE_BYTES;
/** A column has at most 922 slabs, but four columns may have theirs in different stretches. */
export const MAX_SLABS = 4 * 922;

// A record for each ray.
export const ELEVATION = 0;
export const IS_HIDDEN = 16;
/** The Earth's radius over the distance to the satellite. */
export const NEARNESS = 32;
export const RAY_BYTES = 48;
