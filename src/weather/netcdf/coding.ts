// CF's rules for packed and missing values (CF 1.11 sections 2.5.1 and 8.1, and the NetCDF guide's conventions).
import { numberAttribute, type ValueType, type Variable } from '../../formats/netcdf/types.js';
import type { Coding } from '../fields.js';
import type { Conversion } from '../units.js';

/** MERRA-2's fill value is the smallest of the large ones in use, and is not always declared. */
const HUGE = 1e14;

/** What an unwritten value holds. Bytes have none, and those of wider types are past `HUGE`. */
const DEFAULT_FILLS: Partial<Record<ValueType, number>> = {
  int16: -32767,
  uint16: 65535,
  int32: -2147483647,
  uint32: 4294967295,
};

const SAME: Conversion = { scale: 1, offset: 0 };

function numbersOf(variable: Variable, name: string): readonly number[] {
  const value = variable.attributes[name] ?? [];
  const numbers = typeof value === 'string' ? value.split(/[\s,]+/).map(Number.parseFloat) : value;
  return numbers.filter((number) => !Number.isNaN(number));
}

/**
 * The valid range of stored numbers. CF gives it so, but NCEP's reanalyses give it unpacked. It is taken as unpacked if
 * the type cannot hold it, or if, packed, it fits the type and is the wider of the two.
 */
function validRange(variable: Variable, scale: number, offset: number): number[] {
  const [least = numberAttribute(variable, 'valid_min'), most = numberAttribute(variable, 'valid_max')] = numbersOf(
    variable,
    'valid_range',
  );
  const given = [least ?? NaN, most ?? NaN];
  const packed = given.map((value) => (value - offset) / scale);
  if (scale < 0) packed.reverse();
  if (variable.type.startsWith('float')) return given;
  const size = 2 ** (8 * variable.bytesPerValue);
  const lowest = variable.type.startsWith('u') ? 0 : -size / 2;
  const fits = (value: number): boolean => !(value < lowest - 1 || value > lowest + size);
  const isStored = given.every((value) => fits(value) && !(Math.abs(value % 1) > 0));
  const isWider = packed.every(fits) && packed[1] - packed[0] > given[1] - given[0];
  return isStored && !isWider ? given : [Math.floor(packed[0]), Math.ceil(packed[1])];
}

/** `conversion` takes unpacked values to our units. */
export function codingOf(variable: Variable, conversion = SAME): Coding {
  const scale = numberAttribute(variable, 'scale_factor') ?? 1;
  const offset = numberAttribute(variable, 'add_offset') ?? 0;
  const [least, most] = validRange(variable, scale, offset);
  const [min, max] = [least > -HUGE ? least : -HUGE, most < HUGE ? most : HUGE];
  const { _FillValue, _Unsigned } = variable.attributes;
  const fills = _FillValue || _Unsigned ? numbersOf(variable, '_FillValue') : [DEFAULT_FILLS[variable.type] ?? NaN];
  const marks = [...fills, ...numbersOf(variable, 'missing_value')].filter((mark) => mark >= min && mark <= max);
  return {
    scale: conversion.scale * scale,
    offset: conversion.offset + conversion.scale * offset,
    min,
    max,
    marks: [...new Set(marks)],
  };
}
