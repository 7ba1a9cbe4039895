// Makes a group of four frequencies ready: its record has these three vectors, then each part's range of lines as
// three 32-bit words, then each line's detuning u = f0² - f².
import * as A from '../../line-table';
import { job } from '../job';
import * as L from '../layout';
import { toFloat32 } from '../vector';
import { nitrogenShape } from './continuum';

export const FREQUENCY = 0;
export const SQUARE = 16;
export const NITROGEN_SHAPE = 32;

/* @inline */
export function rangeOf(group: usize, part: i32): usize {
  return group + L.GROUP_HEAD_BYTES + 16 * part;
}

/* @inline */
export function detuningOf(group: usize, line: i32): usize {
  return rangeOf(group, job(L.PART_COUNT) + line);
}

/* @inline */
export function groupBytes(): i32 {
  return <i32>detuningOf(0, job(L.LINE_COUNT));
}

/* @inline */
export function firstOf(range: usize): i32 {
  return load<i32>(range + 4 * A.RANGE_FIRST);
}

/* @inline */
export function endOf(range: usize): i32 {
  return load<i32>(range + 4 * A.RANGE_END);
}

/* @inline */
export function hasContinuum(range: usize): bool {
  return load<i32>(range + 4 * A.RANGE_CONTINUUM) !== 0;
}

/* @inline */
export function isEmpty(range: usize): bool {
  return endOf(range) <= firstOf(range) && !hasContinuum(range);
}

/* @inline */
export function setRange(range: usize, first: i32, end: i32, withContinuum: bool): void {
  v128.store(range, i32x4(first, end, <i32>withContinuum, 0));
}

/** Gives a record the ranges of one of the job's groups. */
export function readRanges(index: i32, group: usize): void {
  for (let part = 0; part < job(L.PART_COUNT); part++) {
    const from = job(L.RANGES) + 4 * A.RANGE_SIZE * (index * job(L.PART_COUNT) + part);
    setRange(rangeOf(group, part), firstOf(from), endOf(from), hasContinuum(from));
  }
}

/**
 * Fills in a record that has its ranges. `low` and `high` are its four frequencies in float64, since in float32 the
 * flanks of a narrow line would be wrong by percents.
 */
export function detune(low: v128, high: v128, group: usize): void {
  const f = toFloat32(low, high);
  v128.store(group + FREQUENCY, f);
  v128.store(group + SQUARE, f32x4.mul(f, f));
  v128.store(group + NITROGEN_SHAPE, nitrogenShape(f));
  const centres = job(L.CENTRES);
  const detunings = detuningOf(group, 0);
  for (let part = 0; part < job(L.PART_COUNT); part++) {
    const range = rangeOf(group, part);
    for (let line = firstOf(range), end = endOf(range); line < end; line++) {
      const f0 = v128.load64_splat(centres + 8 * line);
      const uLow = f64x2.mul(f64x2.sub(f0, low), f64x2.add(f0, low));
      const uHigh = f64x2.mul(f64x2.sub(f0, high), f64x2.add(f0, high));
      v128.store(detunings + 16 * line, toFloat32(uLow, uHigh));
    }
  }
}

export function prepareGroup(index: i32, group: usize): void {
  const frequencies = job(L.FREQUENCIES) + 32 * index;
  readRanges(index, group);
  detune(v128.load(frequencies), v128.load(frequencies, 16), group);
}
