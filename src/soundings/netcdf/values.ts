import { numberAttribute, textAttribute, type Attributes } from '../../formats/netcdf/types.js';
import type { NetcdfFile, Stored } from './file.js';

/** Where an ARM file assesses no bit, the first three are bad: missing, under the least valid value, over the greatest. */
const USUAL_BAD_BITS = 0b111;

function assessedBits(attributes: Attributes, prefix: string): number | undefined {
  const pattern = new RegExp(`^${prefix}bit_(\\d+)_assessment$`);
  const assessed = Object.entries(attributes).filter(([name]) => pattern.test(name));
  if (assessed.length === 0) return undefined;
  const bad = assessed.filter(([, verdict]) => /^\s*bad/i.test(String(verdict)));
  return bad.reduce((bits, [name]) => bits | (2 ** (Number(pattern.exec(name)?.[1]) - 1)), 0);
}

/** Whether a value of ARM's `qc_` variable marks its datum as bad, by the variable's own assessments or else the file's. */
function badness(quality: Stored, file: NetcdfFile): (flag: number) => boolean {
  const verdicts = textAttribute(quality, 'flag_assessments').split(/\s+/);
  const bad = (name: string): number[] | undefined => {
    const listed = quality.attributes[name];
    return typeof listed === 'object' && verdicts[0]
      ? listed.filter((_, i) => /^bad/i.test(verdicts[i] ?? ''))
      : undefined;
  };
  const values = bad('flag_values');
  if (values) return (flag) => values.includes(flag);
  const bits =
    bad('flag_masks')?.reduce((a, b) => a | b, 0) ??
    assessedBits(quality.attributes, '') ??
    assessedBits(file.attributes, 'qc_') ??
    USUAL_BAD_BITS;
  return (flag) => (flag & bits) !== 0;
}

/** Gives a variable's value at an index, unpacked. It is NaN if the file declares it missing, invalid or bad. */
export function valueReader(variable: Stored, file: NetcdfFile): (index: number) => number {
  const stored = variable.values();
  const numbers = (name: string): readonly number[] => {
    const value = variable.attributes[name];
    return typeof value === 'string' ? [Number.parseFloat(value)] : (value ?? []);
  };
  const marks = [...numbers('missing_value'), ...numbers('_FillValue')].map((mark) =>
    variable.isSingle ? Math.fround(mark) : mark,
  );
  const [scale = 1, offset = 0] = ['scale_factor', 'add_offset'].map((name) => numberAttribute(variable, name));
  const quality = file.variables.find(
    ({ name, shape }) => name === `qc_${variable.name}` && String(shape) === String(variable.shape),
  );
  const [flags, isBad] = quality ? [quality.values(), badness(quality, file)] : [];
  // ARM's bits say what a value outside the valid range is worth.
  const [low = -Infinity, high = Infinity] = quality
    ? []
    : [numbers('valid_min')[0] ?? numbers('valid_range')[0], numbers('valid_max')[0] ?? numbers('valid_range')[1]];
  return (index) => {
    const value = stored[index];
    if (marks.includes(value) || value < low || value > high || (flags && isBad?.(flags[index]))) return NaN;
    // Seven digits are all that single precision has, and are what the instrument reported.
    return variable.isSingle ? Number((value * scale + offset).toPrecision(7)) : value * scale + offset;
  };
}
