import { MISSING } from '../../../kernels/gpu/columns/layout.js';
import { AS_STORED, FIELD_NAMES, LEVEL_FIELDS, type Coding, type Planes } from '../columns/band.js';
import type { ColumnPlan } from '../columns/types.js';

/** No air has a value of this size in our units. Larger ones are cut to it, and the column is then found unsound. */
const LARGEST = 1e6;

function decode(from: Float32Array, to: Float32Array, { scale, offset, min, max, marks }: Coding): void {
  const [least, most, mark, otherMark] = [min, max, marks[0] ?? NaN, marks[1] ?? NaN].map(Math.fround);
  for (let i = 0; i < to.length; i++) {
    const stored = from[i];
    const value = offset + scale * stored;
    if (!(stored >= least && stored <= most) || stored === mark || stored === otherMark) to[i] = MISSING;
    else to[i] = value > -LARGEST && value < LARGEST ? value : value < 0 ? -LARGEST : LARGEST;
  }
}

/**
 * Puts `count` of a band's columns in our units, as planes of just that many. A shader's compiler may assume that there is
 * no NaN and no infinity, so none is sent: what is missing becomes MISSING.
 */
export function decodeColumns(
  { format, planes }: ColumnPlan,
  { values, stride }: Planes,
  first: number,
  count: number,
  into: Float32Array,
): Float32Array {
  const codings = Array<Coding>(planes).fill(AS_STORED);
  FIELD_NAMES.forEach((name, i) => {
    const field = format.fields[name];
    if (field) codings.fill(field.coding, field.plane, field.plane + (i < LEVEL_FIELDS.length ? format.levels : 1));
  });
  codings.forEach((coding, plane) =>
    decode(values.subarray(plane * stride + first), into.subarray(plane * count, (plane + 1) * count), coding),
  );
  return into.subarray(0, planes * count);
}
