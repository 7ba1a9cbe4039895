// Reads the absorbers' table and the air.
import * as A from '../../line-table';
import { job } from '../job';
import * as L from '../layout';

/* @inline */
export function partRecord(part: i32): usize {
  return job(L.LINE_TABLE) + 4 * A.PART_SIZE * part;
}

/* @inline */
export function lineRecord(line: i32): usize {
  return partRecord(job(L.PART_COUNT)) + 4 * A.LINE_SIZE * line;
}

/** One number of a record, in every lane. */
/* @inline */
export function field(record: usize, index: i32): v128 {
  return v128.load32_splat(record + 4 * index);
}

/* @inline */
export function integerField(record: usize, index: i32): i32 {
  return <i32>load<f32>(record + 4 * index);
}

/* @inline */
export function airIn(quad: i32, plane: i32): v128 {
  return v128.load(job(L.AIR) + plane * job(L.AIR_STRIDE) + 16 * quad);
}

/** The size of one quad's parameters. */
/* @inline */
export function quadParameterBytes(): i32 {
  return L.PARAMETER_BYTES * (job(L.LINE_COUNT) + job(L.PART_COUNT));
}

/** Where a part's continuum lies among one quad's parameters. */
/* @inline */
export function continuumOffset(part: i32): i32 {
  return L.PARAMETER_BYTES * (job(L.LINE_COUNT) + part);
}
