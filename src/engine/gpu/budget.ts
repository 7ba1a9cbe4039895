/**
 * The most values that may be put in one array. Kernels work out subscripts in float32, which is exact to 2^24, and every
 * device has room for a texture or buffer of this size.
 */
export const MAX_VALUES = 2 ** 23;
