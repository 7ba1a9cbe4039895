// Parcels that share nothing. The lanes are four points, each with a frequency of its own, which may be the same.
import * as A from '../../line-table';
import { job } from '../job';
import * as L from '../layout';
import { add, all, div, mad, mul, sub, toFloat32 } from '../vector';
import { continuum, nitrogenShape } from './continuum';
import { lineParameters } from './line-parameters';
import { continuumOffset, integerField, partRecord, quadParameterBytes } from './records';

// What the last call of `sumLines` found: the loss over f², and the phase over f³.
let lossSum: v128 = f32x4.splat(0);
let phaseSum: v128 = f32x4.splat(0);

/** A lane's loss leaves out the lines before its entry in `firstLines`. `low` and `high` are the frequencies in float64. */
function sumLines(parameters: usize, first: i32, end: i32, low: v128, high: v128, firstLines: v128): void {
  const twoF = toFloat32(f64x2.add(low, low), f64x2.add(high, high));
  const centres = job(L.CENTRES);
  const toPhase = quadParameterBytes();
  let loss = all(0);
  let phase = loss;
  for (let line = first, at = parameters + L.PARAMETER_BYTES * first; line < end; line++, at += L.PARAMETER_BYTES) {
    const f0 = v128.load64_splat(centres + 8 * line);
    const below = toFloat32(f64x2.sub(f0, low), f64x2.sub(f0, high));
    const t = sub(mul(below, add(below, twoF)), v128.load(at, 0));
    const reciprocal = div(all(1), mad(t, t, v128.load(at, 48)));
    const absorbed = mul(sub(v128.load(at, 16), mul(v128.load(at, 32), t)), reciprocal);
    loss = add(loss, v128.andnot(absorbed, i32x4.gt_s(firstLines, i32x4.splat(line))));
    phase = mad(sub(v128.load(at + toPhase, 16), mul(v128.load(at + toPhase, 32), t)), reciprocal, phase);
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

/** Each part's loss, and then the phase, at four points and one frequency of each (P.676 eq. 1, 2, 24 and 25). */
function storeResults(parameters: usize, quad: i32, frequency: i32): void {
  const isOwn = job(L.OWN_FREQUENCIES) !== 0;
  const index = isOwn ? 4 * quad : frequency;
  const frequencies = job(L.FREQUENCIES) + 8 * index;
  const low = isOwn ? v128.load(frequencies) : v128.load64_splat(frequencies);
  const high = isOwn ? v128.load(frequencies, 16) : low;
  const f = toFloat32(low, high);
  const square = mul(f, f);
  const nitrogen = nitrogenShape(f);
  const stride = 4 * job(L.FREQUENCY_COUNT);
  let to: usize = job(L.RESULTS) + 4 * (quad * stride + frequency);
  let phase = all(0);

  for (let part = 0; part < job(L.PART_COUNT); part++, to += job(L.RESULT_STRIDE)) {
    const record = partRecord(part);
    const firstLinesAt = job(L.FIRST_LINES) + part * job(L.FIRST_LINES_STRIDE) + 4 * index;
    const firstLines = isOwn ? v128.load(firstLinesAt) : v128.load32_splat(firstLinesAt);
    const kind = integerField(record, A.CONTINUUM);
    const ofContinuum = parameters + continuumOffset(part);
    let partLoss = continuum(kind, ofContinuum, square, nitrogen);
    let partPhase = continuum(kind, ofContinuum + quadParameterBytes(), square, nitrogen);
    const end = integerField(record, A.END_LINE);
    for (let first = integerField(record, A.FIRST_LINE); first < end; first += A.LINES_PER_SUM) {
      sumLines(parameters, first, min(end, first + A.LINES_PER_SUM), low, high, firstLines);
      partLoss = add(partLoss, lossSum);
      partPhase = add(partPhase, phaseSum);
    }
    storeLanes(to, stride, mul(square, partLoss));
    if ((job(L.PHASE_PARTS) >> part) & 1) phase = add(phase, partPhase);
  }
  storeLanes(to, stride, mul(mul(f, square), phase));
}

/** A run of the job's pairs of a quad of points and a frequency. */
export function pointsChunk(chunk: i32, scratch: usize): void {
  const frequencies = job(L.FREQUENCY_COUNT);
  const first = chunk * L.POINT_PAIRS_PER_CHUNK;
  const end = min(first + L.POINT_PAIRS_PER_CHUNK, job(L.QUAD_COUNT) * frequencies);
  for (let pair = first; pair < end; pair++) {
    const quad = pair / frequencies;
    const frequency = pair - quad * frequencies;
    if (pair === first || frequency === 0) lineParameters(quad, scratch, scratch + quadParameterBytes());
    storeResults(scratch, quad, frequency);
  }
}
