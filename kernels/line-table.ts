// How absorbers are laid out on a device: one array of float32, with a record for each part and then one for each line.
// src/absorption/absorber.ts gives the meaning of each number. Like the other files in this folder, this one is both
// TypeScript and AssemblyScript, and the build writes its numbers into the GPU's kernels.

export const PART_SIZE = 8;
/** The part's lines, as rows of the whole table. */
export const FIRST_LINE = 0;
export const END_LINE = 1;
export const CONTINUUM = 2;
export const STRENGTH_EXPONENT = 3;
/** 0 if the part has none. */
export const VIBRATION_K = 4;
export const LINEAR_SHARE = 5;
export const SQUARE_SHARE = 6;
export const ZEEMAN_SQUARED = 7;

// Values of CONTINUUM.
export const NO_CONTINUUM = 0;
export const DRY_AIR = 1;
export const LIQUID_WATER = 2;

export const LINE_SIZE = 12;
/** A frequency is a whole number of STEP_GHZ and a small rest, since one float32 is too coarse for a narrow line. */
export const CENTRE_STEPS = 0;
export const CENTRE_REST = 1;
export const PART = 2;
export const STRENGTH = 3;
export const LOWER_ENERGY = 4;
export const DRY_WIDTH = 5;
export const DRY_EXPONENT = 6;
export const VAPOUR_WIDTH = 7;
export const VAPOUR_EXPONENT = 8;
export const DOPPLER_SQUARED = 9;
export const INTERFERENCE = 10;
export const INTERFERENCE_SLOPE = 11;

/** 2^-10, so that every whole number of steps up to 16 THz is a float32. */
export const STEP_GHZ = 0.0009765625;

/** A line's strength changes with temperature by at most this many factors of e, which keeps it within float32's range. */
export const MOST_STRENGTH_CHANGE = 60;

/** Lines are added up this many at a time, since a float32 total would swallow the weak ones of a long table. */
export const LINES_PER_SUM = 128;

// Which lines a group of frequencies adds up: a record for each part.
export const RANGE_SIZE = 3;
export const RANGE_FIRST = 0;
export const RANGE_END = 1;
/** 1 if the part's continuum counts. */
export const RANGE_CONTINUUM = 2;

// The air, as planes or as the fields of a record: these three, and then the amount of each part.
export const DRY_PRESSURE = 0;
export const VAPOUR_PRESSURE = 1;
export const TEMPERATURE = 2;
export const AMOUNTS = 3;
