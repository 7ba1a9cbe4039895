import { INPUT_KEYS, INPUTS, type InputKey } from '../../quantities/inputs.js';
import { columnOf } from '../../quantities/results.js';
import type { RowAxis } from '../../report/cube.js';

/** An input that was given as a list. */
export interface ListAxis extends RowAxis {
  readonly key: InputKey;
  readonly values: Float64Array;
}

/** Of these, even one value makes an axis, so that the usual files all have one shape. */
const ALWAYS: readonly InputKey[] = ['elevationDeg', 'freeSpaceElevationDeg', 'frequencyGHz'];

/** The axes that the flags give, in the order of the rows: the slowest first. */
export function axesOf(flags: { readonly [Key in InputKey]?: unknown }): ListAxis[] {
  return INPUT_KEYS.flatMap((key) => {
    const values = flags[key];
    const isAxis = values instanceof Float64Array && (values.length > 1 || ALWAYS.includes(key));
    return isAxis ? [{ key, name: INPUTS[key].column, values, size: values.length }] : [];
  });
}

/** The fastest axis of a run with Jacobians. */
export const levelAxis = (values: Float64Array): RowAxis => ({
  name: columnOf('levelKm'),
  size: values.length,
  values,
});

/** The flags with each list in ascending order, as a picture needs it. */
export function withSortedLists<Flags extends object>(flags: Flags): Flags {
  const entries = Object.entries(flags).map(([key, value]) => [
    key,
    value instanceof Float64Array ? value.toSorted() : value,
  ]);
  return Object.fromEntries(entries) as Flags;
}
