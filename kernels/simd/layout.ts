// Where things lie in the memory that the host and the kernels share. This file is both TypeScript and AssemblyScript.
// A "quad" is four layers, one in each lane of a vector. Offsets and sizes are in bytes.

export const OXYGEN_LINES = 44;
export const ALL_LINES = 79;

/** A line's row in an edition's table: f0 as a float64, then its six coefficients as float32. */
export const LINE_ROW_BYTES = 32;

/** For one quad: four vectors for each line, then four for the dry continuum. */
export const QUAD_PARAMETER_BYTES = (ALL_LINES + 1) * 64;

/** For one quad and one group of four frequencies: four vectors of oxygen, then four of water vapour, in dB/km. */
export const QUAD_ABSORPTION_BYTES = 128;

/** For one quad and one group: what emission needs. */
export const QUAD_EMISSION_BYTES = 144;

const MAX_QUADS = 1024;
const MAX_PATH_QUADS = 256;

/** A thread takes this much of a job at a time. */
export const QUADS_PER_CHUNK = 32;
export const GROUPS_PER_CHUNK = 6;
export const PATHS_PER_CHUNK = 8;
export const POINT_PAIRS_PER_CHUNK = 64;

/** Line parameters are read from memory once for this many quads, and then from the cache for each further group. */
export const QUADS_PER_PASS = 6;

// Each thread's scratch area.
export const GROUP_BYTES = 1408;
export const SCRATCH_GROUPS = 0;
export const SCRATCH_ABSORPTION = SCRATCH_GROUPS + GROUPS_PER_CHUNK * GROUP_BYTES;
export const SCRATCH_EMISSION = SCRATCH_ABSORPTION + GROUPS_PER_CHUNK * MAX_QUADS * QUAD_ABSORPTION_BYTES;
export const SCRATCH_LENGTHS = SCRATCH_EMISSION + MAX_QUADS * QUAD_EMISSION_BYTES;
export const SCRATCH_PARAMETERS = SCRATCH_LENGTHS + MAX_PATH_QUADS * 16 + 64;
export const SCRATCH_FAR_LINES = SCRATCH_PARAMETERS + MAX_PATH_QUADS * QUAD_PARAMETER_BYTES;
const FAR_LINES_BYTES = 4 * (GROUP_BYTES + QUADS_PER_PASS * QUAD_ABSORPTION_BYTES) + GROUPS_PER_CHUNK * 128;
export const SCRATCH_BYTES = SCRATCH_FAR_LINES + FAR_LINES_BYTES;

// The job, as 32-bit words from address 0. The first four are read and written atomically.
/** Rises with each job, which wakes the workers. */
export const GENERATION = 0;
export const CHUNKS_UNCLAIMED = 1;
export const CHUNKS_UNFINISHED = 2;
export const FAILED = 3;
export const KERNEL = 16;
export const LINE_TABLE = 17;
export const DRY_PRESSURE = 18;
export const VAPOUR_PRESSURE = 19;
export const TEMPERATURE = 20;
export const QUAD_COUNT = 21;
export const PARAMETERS = 22;
export const FREQUENCIES = 23;
export const GROUP_LINES = 24;
export const GROUP_COUNT = 25;
export const LENGTHS = 26;
/** Legs, or paths. */
export const ROW_COUNT = 27;
export const PATH_ENDS = 28;
export const OXYGEN_OUT = 30;
export const WATER_OUT = 31;
/** 0 if emission is not wanted. */
export const DOWNWARD_OUT = 32;
export const UPWARD_OUT = 33;
/** 1 if the line parameters are to be the phase's. */
export const DISPERSION = 48;
// For points: how many frequencies each has, 1 if that one is its own, and each frequency's first oxygen line.
export const COLUMN_COUNT = 49;
export const OWN_FREQUENCIES = 50;
export const FIRST_LINES = 51;
export const PHASE_OUT = 52;
/** For legs: 1 if far lines may be interpolated. */
export const MAY_INTERPOLATE = 53;
export const JOB_BYTES = 256;

/** The module's constants lie between the job and this address. */
export const CONSTANTS_END = 16384;

// Values of KERNEL.
export const PARAMETERS_KERNEL = 0;
export const GRID_KERNEL = 1;
export const LEGS_KERNEL = 2;
export const PATHS_KERNEL = 3;
export const POINTS_KERNEL = 4;
