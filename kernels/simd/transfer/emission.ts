import * as K from '../../physics';
import * as L from '../layout';
import { add, all, div, expm1, mad, mul, storeTransposed, sub } from '../vector';

// Emission runs layer by layer, so here the lanes are frequencies. A quad's record holds, for each of its layers,
// -nepers/km and B(T) (P.676 eq. 26); then two optical depths, also negative, up to which it may be taken as a whole.
const UNIFORM_LIMIT = 128;
const SLOPED_LIMIT = 132;

/**
 * What a quad may err by, times the share that it absorbs; and the shares along a ray add up to at most 1. With an
 * optical depth x and a range of temperature dT, it errs by under dT x / 8 if B is taken as uniform through it, and
 * by about dT x^2 / 60 at most if B is taken as linear in the optical depth.
 */
const MERGE_K: f32 = 0.001;

/** Nothing is seen through air that lets less than this pass. */
const OPAQUE: f32 = 1e-6;

/** Minus the nepers in each kilometre, of all the parts together. */
/* @inline */
function logTransmittancePerKm(optics: usize, partBytes: i32, parts: i32): v128 {
  let dbPerKm = v128.load(optics);
  for (let part = 1; part < parts; part++) dbPerKm = add(dbPerKm, v128.load(optics + part * partBytes));
  return mul(all(-K.NEPERS_PER_DB), dbPerKm);
}

/** T x / (e^x - 1) by its series (P.676 eq. 26). x = `quantumK` / T is at most 0.48. */
/* @inline */
export function blackBodyK(quantumK: v128, T: v128): v128 {
  const x = div(quantumK, T);
  return mad(quantumK, mad(x, mad(mul(x, x), all(-1.0 / 720), all(1.0 / 12)), all(-0.5)), T);
}

/** `temperature` is the address of the layers' temperatures. */
export function prepareEmission(
  optics: usize,
  partBytes: i32,
  parts: i32,
  frequenciesGHz: v128,
  temperature: usize,
  quads: i32,
  to: usize,
): void {
  const quantumK = mul(all(K.QUANTUM_K_PER_GHZ), frequenciesGHz);
  for (let quad = 0; quad < quads; quad++, optics += L.OPTICS_BYTES, to += L.EMISSION_BYTES) {
    const k0 = logTransmittancePerKm(optics, partBytes, parts);
    const k1 = logTransmittancePerKm(optics + 16, partBytes, parts);
    const k2 = logTransmittancePerKm(optics + 32, partBytes, parts);
    storeTransposed(to, 32, k0, k1, k2, logTransmittancePerKm(optics + 48, partBytes, parts));
    let coldest = v128.load32_splat(temperature);
    let warmest = coldest;
    for (let layer = 0; layer < 4; layer++, temperature += 4) {
      const T = v128.load32_splat(temperature);
      v128.store(to + 32 * layer, blackBodyK(quantumK, T), 16);
      coldest = f32x4.pmin(coldest, T);
      warmest = f32x4.pmax(warmest, T);
    }
    // The limits of 1/16 and 1 are those of the series in `walk`.
    const ratio = div(all(MERGE_K), sub(warmest, coldest));
    v128.store32_lane(to + UNIFORM_LIMIT, f32x4.pmax(all(-1.0 / 16), mul(all(-8), ratio)), 0);
    v128.store32_lane(to + SLOPED_LIMIT, f32x4.pmax(all(-1), f32x4.neg(f32x4.sqrt(mul(all(60), ratio)))), 0);
  }
}

// What the last walk found: the air's emission as seen from its start and from its end, and its transmittance.
let atStart: v128 = f32x4.splat(0);
let atEnd: v128 = f32x4.splat(0);
let passing: v128 = f32x4.splat(0);

/** Walks from `quad` up or down by `step`, until `end` or until the air is opaque. Returns the next quad. */
function walk(emission: usize, lengths: usize, quad: i32, end: i32, step: i32): i32 {
  const halfStep = f32x4.splat(<f32>step / 2);
  let transmittance = all(1);
  let behind = all(0);
  let ahead = behind;
  for (; quad !== end; quad += step) {
    const at = emission + quad * L.EMISSION_BYTES;
    const a = lengths + 16 * quad;
    const x0 = mul(v128.load32_splat(a, 0), v128.load(at, 0));
    const x1 = mul(v128.load32_splat(a, 4), v128.load(at, 32));
    const x2 = mul(v128.load32_splat(a, 8), v128.load(at, 64));
    const x3 = mul(v128.load32_splat(a, 12), v128.load(at, 96));
    const y0 = mul(x0, v128.load(at, 16));
    const y1 = mul(x1, v128.load(at, 48));
    const y2 = mul(x2, v128.load(at, 80));
    const y3 = mul(x3, v128.load(at, 112));
    const xLow = add(x0, x1);
    const xHigh = add(x2, x3);
    const yLow = add(y0, y1);
    const yHigh = add(y2, y3);
    const x = add(xLow, xHigh);
    const y = add(yLow, yHigh);

    if (!v128.any_true(f32x4.lt(x, v128.load32_splat(at, UNIFORM_LIMIT)))) {
      const series = mad(x, mad(x, mad(x, all(1.0 / 24), all(1.0 / 6)), all(0.5)), all(1)); // (exp(x) - 1) / x
      const minusAbsorbed = mul(x, series);
      const minusEmitted = mul(y, series);
      behind = sub(behind, mul(transmittance, minusEmitted));
      ahead = add(ahead, sub(mul(ahead, minusAbsorbed), minusEmitted));
      transmittance = mad(transmittance, minusAbsorbed, transmittance);
      continue;
    }
    if (!v128.any_true(f32x4.gt(transmittance, all(OPAQUE)))) break;
    // A lane that is opaque before the others is kept out of the subnormal numbers, which are slow.
    transmittance = f32x4.pmax(transmittance, all(1e-8));

    if (!v128.any_true(f32x4.lt(x, v128.load32_splat(at, SLOPED_LIMIT)))) {
      // The first moment of B about the middle of the quad's optical depth, towards the walk's end.
      const within = add(sub(mul(x0, y1), mul(x1, y0)), sub(mul(x2, y3), mul(x3, y2)));
      const moment = mul(halfStep, add(within, sub(mul(xLow, yHigh), mul(xHigh, yLow))));
      const square = mul(x, x);
      const even = mad(square, mad(square, all(1.0 / 30240), all(-1.0 / 720)), all(1.0 / 12));
      const series = div(all(1), mad(square, even, mad(x, all(-0.5), all(1)))); // (exp(x) - 1) / x
      const minusAbsorbed = mul(x, series);
      behind = sub(behind, mul(transmittance, mul(series, add(y, moment))));
      ahead = add(ahead, mad(ahead, minusAbsorbed, mul(series, sub(moment, y))));
      transmittance = mad(transmittance, minusAbsorbed, transmittance);
      continue;
    }
    for (let i = 0, layer = step > 0 ? 0 : 3; i < 4; i++, layer += step) {
      const depth = mul(v128.load32_splat(a + 4 * layer), v128.load(at + 32 * layer, 0));
      const minusAbsorbed = expm1(f32x4.pmax(depth, all(-30)));
      const emittedK = v128.load(at + 32 * layer, 16);
      const change = mul(transmittance, minusAbsorbed);
      behind = sub(behind, mul(change, emittedK));
      ahead = mad(sub(ahead, emittedK), minusAbsorbed, ahead);
      transmittance = add(transmittance, change);
    }
  }
  atStart = behind;
  atEnd = ahead;
  passing = transmittance;
  return quad;
}

/** What the air along a ray emits, downward and upward, at four frequencies (eq. 27, 28). */
export function storeEmission(emission: usize, lengths: usize, quads: i32, downwardTo: usize, upwardTo: usize): void {
  const reached = walk(emission, lengths, 0, quads, 1);
  const fromBelow = atEnd;
  v128.store(downwardTo, atStart);
  walk(emission, lengths, quads - 1, reached - 1, -1);
  v128.store(upwardTo, mad(passing, fromBelow, atStart));
}
