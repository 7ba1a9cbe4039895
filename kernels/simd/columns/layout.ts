// Where the columns' kernels keep things. This file is both TypeScript and AssemblyScript. Offsets are in bytes.
// A thread works on four neighbouring columns at a time, one in each lane. No lane's results depend on another's.

export const COLUMNS_PER_CHUNK = 64;

// The band's record, of 32-bit words. Most are the addresses of what kernels/column-plan.ts describes.
export const PLAN = 0;
export const FREQUENCIES = 4;
export const CUTS = 8;
export const HEIGHT_TABLES = 12;
/** Here a cell's offset is the address of its terms, as an integer. They lie as [part][frequency][term]. */
export const CELLS = 16;
export const PLANES = 20;
export const RESULTS = 24;
/** The bytes from one plane to the next, of both. */
export const STRIDE = 28;
export const COUNT = 32;
/** How many slabs have their optics in the cache at once. */
export const SLABS_AT_ONCE = 36;
/** Where the sections of a thread's work area lie, whose sizes depend on the job. */
export const RAYS_AT = 40;
export const ENDS_AT = 44;
export const STRETCHES_AT = 48;
export const OPTICS_AT = 52;
export const SUMS_AT = 56;
export const SLABS_AT = 60;
export const LENGTHS_AT = 64;
export const BAND_BYTES = 80;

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
/** About the lowest ray's clearance at the station. */
export const LIFT = 160;
/** The top of the last slab. */
export const END = 176;
/** n - 1 in the first layer. */
export const FIRST_NU = 192;
/** Room for the parameters of a continuum. */
export const CONTINUUM = 208;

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

/** The station, then each level, and then UPPER_RECORDS for the air above them. */
export const LEVELS = 320;
export const UPPER_RECORDS = 3;
/** Whether the level was in the file, and so was one below it. */
export const ENDS_SEGMENT = AIR_BYTES;
/** How the air runs in the span up to the next record. x km up, the density is RHO exp(RHO_RATE x) + RHO_SLOPE x. */
export const LN_P_RATE = AIR_BYTES + 16;
export const T_RATE = AIR_BYTES + 32;
export const RHO_RATE = AIR_BYTES + 48;
export const RHO_SLOPE = AIR_BYTES + 64;
/** Until then, that room is for what one loop over the levels hands to the next. */
export const NOTES = LN_P_RATE;
/** The level's own liquid at first, and then its span's, as liquid.ts describes. */
export const LEVEL_LIQUID = AIR_BYTES + 80;
export const LEVEL_LIQUID_RATE = AIR_BYTES + 96;
export const LEVEL_BYTES = AIR_BYTES + 112;

// A stretch starts with three addresses: of the air at its two ends, and of its span's record.
export const LOWER_END = 0;
export const UPPER_END = 4;
export const STRETCH_SPAN = 8;
/** The least that the vapour below it may be, in kg/m2. */
export const VAPOUR_BELOW = 16;
/** How many layers have their middles below its top, and the top of the last of them. */
export const LAYERS = 32;
export const TOP = 48;
/** The folds by which the lowest ray's clearance grows across it. */
export const TURN = 64;
export const SLAB_COUNT = 80;
export const LIQUID = 96;
export const LIQUID_RATE = 112;
export const STRETCH_BYTES = 128;

// A slab is two nodes, which stand for a run of P.676's layers.
/** The height that a node stands for, which is 0 in a column that has no slab here. */
export const DEPTH = AIR_BYTES;
/** The address of its stretch. */
export const NODE_STRETCH = AIR_BYTES + 16;
/** The integer index of its cell in the tables, and its place in that cell. */
export const CELL = AIR_BYTES + 32;
export const ALONG_P = AIR_BYTES + 48;
export const ALONG_THETA = AIR_BYTES + 64;
export const NODE_BYTES = AIR_BYTES + 80;
export const SLAB_BYTES = 2 * NODE_BYTES;
/** A column has at most 922 slabs, but four columns may have theirs in different stretches. */
export const MAX_SLABS = 4 * 922;

// A record for each ray.
export const ELEVATION = 0;
export const IS_HIDDEN = 16;
/** The Earth's radius over the distance to the satellite. */
export const NEARNESS = 32;
export const RAY_BYTES = 48;
