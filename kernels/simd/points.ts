import { nitrogenShape, toFloat32 } from './group';
import { job } from './job';
import * as L from './layout';
import { lineParameters } from './line-parameters';
import { add, all, div, mad, mul, sub } from './vector';

// Here the lanes are four points, each with a frequency of its own, which may be the same.

// What the last call of `sumLines` found: the loss over f^2, and the phase over f^3.
let lossSum: v128 = f32x4.splat(0);
let phaseSum: v128 = f32x4.splat(0);

/** A lane's loss leaves out the lines before its entry in `firstLines`. `low` and `high` are the frequencies in float64. */
function sumLines(parameters: usize, first: i32, end: i32, low: v128, high: v128, firstLines: v128): void {
  const twoF = toFloat32(f64x2.add(low, low), f64x2.add(high, high));
  let row: usize = job(L.LINE_TABLE) + first * L.LINE_ROW_BYTES;
  let loss = all(0);
  let phase = loss;
  for (let line = first, at = parameters + 64 * first; line < end; line++, at += 64, row += L.LINE_ROW_BYTES) {
    const f0 = v128.load64_splat(row);
    const below = toFloat32(f64x2.sub(f0, low), f64x2.sub(f0, high));
    const t = sub(mul(below, add(below, twoF)), v128.load(at, 0));
    const reciprocal = div(all(1), mad(t, t, v128.load(at, 48)));
    const absorbed = mul(sub(v128.load(at, 16), mul(v128.load(at, 32), t)), reciprocal);
    loss = add(loss, v128.andnot(absorbed, i32x4.gt_s(firstLines, i32x4.splat(line))));
    const phaseAt = at + L.QUAD_PARAMETER_BYTES;
    phase = mad(sub(v128.load(phaseAt, 16), mul(v128.load(phaseAt, 32), t)), reciprocal, phase);
  }
  lossSum = loss;
  phaseSum = phase;
}

/* @inline */
function storeLanes(to: usize, stride: usize, values: v128): void {
  v128.store32_lane(to, values, 0);
  v128.store32_lane(to + stride, values, 1);
  v128.store32_lane(to + 2 * stride, values, 2);
  v128.store32_lane(to + 3 * stride, values, 3);
}

/** Loss and phase at four points, in one column of the results (P.676 eq. 1, 2, 24, 25). */
function storeColumn(parameters: usize, quad: i32, column: i32): void {
  const isOwn = job(L.OWN_FREQUENCIES) !== 0;
  const index = isOwn ? 4 * quad : column;
  const frequencies = job(L.FREQUENCIES) + 8 * index;
  const low = isOwn ? v128.load(frequencies) : v128.load64_splat(frequencies);
  const high = isOwn ? v128.load(frequencies, 16) : low;
  const firstLinesAt = job(L.FIRST_LINES) + 4 * index;
  const firstLines = isOwn ? v128.load(firstLinesAt) : v128.load32_splat(firstLinesAt);
  const f = toFloat32(low, high);
  const square = mul(f, f);
  const stride = 4 * job(L.COLUMN_COUNT);
  const at = 4 * (quad * stride + column);

  const continuum = parameters + 64 * L.ALL_LINES;
  const debyeShape = div(all(1), add(v128.load(continuum, 16), square));
  const dry = mad(v128.load(continuum, 0), debyeShape, mul(v128.load(continuum, 32), nitrogenShape(f)));
  sumLines(parameters, 0, L.OXYGEN_LINES, low, high, firstLines);
  storeLanes(job(L.OXYGEN_OUT) + at, stride, mul(square, add(lossSum, dry)));
  const dryPhase = mad(v128.load(continuum + L.QUAD_PARAMETER_BYTES), debyeShape, phaseSum);
  sumLines(parameters, L.OXYGEN_LINES, L.ALL_LINES, low, high, firstLines);
  storeLanes(job(L.WATER_OUT) + at, stride, mul(square, lossSum));
  storeLanes(job(L.PHASE_OUT) + at, stride, mul(mul(f, square), add(dryPhase, phaseSum)));
}

/** A run of the job's pairs of a quad of points and a column. */
export function pointsChunk(chunk: i32, scratch: usize): void {
  const parameters = scratch + L.SCRATCH_PARAMETERS;
  const columns = job(L.COLUMN_COUNT);
  const first = chunk * L.POINT_PAIRS_PER_CHUNK;
  const end = min(first + L.POINT_PAIRS_PER_CHUNK, job(L.QUAD_COUNT) * columns);
  for (let pair = first; pair < end; pair++) {
    const quad = pair / columns;
    const column = pair - quad * columns;
    if (pair === first || column === 0) lineParameters(4 * quad, parameters, parameters + L.QUAD_PARAMETER_BYTES);
    storeColumn(parameters, quad, column);
  }
}
