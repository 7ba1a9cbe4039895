/** Why a path or cell has no value, or `ok`. A status held as a number is its index here. */
export const STATUSES = [
  'ok',
  'hits-ground',
  'trapped',
  'not-reached',
  'below-horizon',
  'out-of-range',
  'no-data',
] as const;

/** `ok`, or why a path or a cell has no value. */
export type Status = (typeof STATUSES)[number];
