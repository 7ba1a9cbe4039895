// Where things lie in the memory that the host and the kernels share. This file is both TypeScript and AssemblyScript.
// A vector holds four float32, one in each of its lanes. A "quad" is four layers, one in each lane, and a "group" is
// four frequencies. Offsets and sizes are in bytes.

/** For one quad: the four vectors that stand for one line. After all the lines, each part's continuum has as many. */
export const PARAMETER_BYTES = 64;

/** For one quad and one part: a vector in dB/km for each frequency of a group. */
export const OPTICS_BYTES = 64;

/** For one quad and one group: what emission needs. */
export const EMISSION_BYTES = 144;

/** A group that has been made ready starts with this much. Then it has one vector for each part and each line. */
export const GROUP_HEAD_BYTES = 48;

/** A thread takes this much of a job at a time. */
export const QUADS_PER_CHUNK = 32;
export const GROUPS_PER_CHUNK = 6;
export const POINT_PAIRS_PER_CHUNK = 64;

/** For each frequency of a chunk, the weights of the eight nodes at which far lines are computed. */
export const FAR_WEIGHT_BYTES = GROUPS_PER_CHUNK * 4 * 32;

/** Line parameters are read from memory once for this many quads, and then from the cache for each further group. */
export const QUADS_PER_PASS = 6;

// A record for each stack of layers, of 32-bit words.
export const STACK_BYTES = 20;
export const FIRST_QUAD = 0;
export const STACK_QUADS = 4;
/** The address of the lengths of its legs, one leg after another. */
export const STACK_LENGTHS = 8;
export const FIRST_LEG = 12;
export const STACK_LEGS = 16;

// The job, as 32-bit words from address 0. The first four are read and written atomically.
/** Rises with each job, which wakes the workers. */
export const GENERATION = 0;
export const CHUNKS_UNCLAIMED = 1;
export const CHUNKS_UNFINISHED = 2;
export const FAILED = 3;
export const KERNEL = 16;
/** Each thread's own area, and the offsets of its sections. It starts with the groups that are being worked on. */
export const SCRATCH = 17;
export const SCRATCH_BYTES = 18;
export const SCRATCH_OPTICS = 19;
export const SCRATCH_EMISSION = 20;
export const SCRATCH_PARAMETERS = 21;
export const SCRATCH_FAR_LINES = 22;
/** The table of kernels/line-table.ts, and the lines' centres as float64. */
export const LINE_TABLE = 23;
export const CENTRES = 24;
export const PART_COUNT = 25;
export const LINE_COUNT = 26;
/** The planes of the air, and the bytes from one to the next. */
export const AIR = 27;
export const AIR_STRIDE = 28;
export const QUAD_COUNT = 29;
/** 0 if each chunk is to work out its own. */
export const PARAMETERS = 30;
/** 1 if the parameters are to be the phase's. */
export const DISPERSION = 31;
export const FREQUENCIES = 32;
export const RANGES = 33;
export const GROUP_COUNT = 34;
export const STACKS = 35;
export const HAS_EMISSION = 36;
export const MAY_INTERPOLATE = 37;
/** The planes of the results, and the bytes from one to the next. Those of the parts come first. */
export const RESULTS = 38;
export const RESULT_STRIDE = 39;
/** For points: how many frequencies each has, and 1 if that one is its own. */
export const FREQUENCY_COUNT = 40;
export const OWN_FREQUENCIES = 41;
/** For points: a plane for each part, of the first line that counts at each frequency, and the bytes between planes. */
export const FIRST_LINES = 42;
export const FIRST_LINES_STRIDE = 43;
/** For points: the bits of the parts that have a phase. */
export const PHASE_PARTS = 44;
/** For columns: the address of the band's record. */
export const BAND = 45;
export const JOB_BYTES = 256;

/** The module's constants lie between the job and this address. */
export const CONSTANTS_END = 16384;

// Values of KERNEL.
export const PARAMETERS_KERNEL = 0;
export const GRID_KERNEL = 1;
export const LEGS_KERNEL = 2;
export const POINTS_KERNEL = 3;
export const COLUMNS_KERNEL = 4;
