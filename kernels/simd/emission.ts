import { FREQUENCY } from './group';
import { job } from './job';
import * as L from './layout';
import { add, all, div, expm1, mad, mul, storeTransposed, sub } from './vector';

// Emission runs layer by layer, so here the lanes are frequencies. A quad's record holds, for each of its layers,
// -nepers/km and B(T) (P.676 eq. 26); then the optical depth, also negative, up to which it may be taken as one layer.
const MERGE_LIMIT = 128;

/**
 * A quad whose optical depth times its range of temperature is under this many kelvin emits as one layer does. That errs by
 * under an eighth of this, times the share that the quad absorbs; and the shares along a ray add up to at most 1.
 */
const MERGE_K: f32 = 0.008;

/** Nothing is seen through air that lets less than this pass. */
const OPAQUE: f32 = 1e-6;

/* @inline */
function logTransmittancePerKm(absorption: usize, frequency: usize): v128 {
  return mul(all(-Mathf.LN10 / 10), add(v128.load(absorption + frequency), v128.load(absorption + frequency + 64)));
}

export function prepareEmission(absorption: usize, group: usize, firstLayer: i32, quads: i32, to: usize): void {
  const quantumK = mul(all(0.048), v128.load(group + FREQUENCY));
  let temperature = job(L.TEMPERATURE) + 4 * firstLayer;
  for (let quad = 0; quad < quads; quad++, absorption += L.QUAD_ABSORPTION_BYTES, to += L.QUAD_EMISSION_BYTES) {
    const k0 = logTransmittancePerKm(absorption, 0);
    const k1 = logTransmittancePerKm(absorption, 16);
    storeTransposed(to, 32, k0, k1, logTransmittancePerKm(absorption, 32), logTransmittancePerKm(absorption, 48));
    let coldest = v128.load32_splat(temperature);
    let warmest = coldest;
    for (let layer = 0; layer < 4; layer++, temperature += 4) {
      const T = v128.load32_splat(temperature);
      v128.store(to + 32 * layer, div(quantumK, expm1(div(quantumK, T))), 16);
      coldest = f32x4.pmin(coldest, T);
      warmest = f32x4.pmax(warmest, T);
    }
    v128.store(to, f32x4.pmax(all(-1.0 / 16), div(all(-MERGE_K), sub(warmest, coldest))), MERGE_LIMIT);
  }
}

// What the last walk found: the air's emission as seen from its start and from its end, and its transmittance.
let atStart: v128 = f32x4.splat(0);
let atEnd: v128 = f32x4.splat(0);
let passing: v128 = f32x4.splat(0);

/** Walks from `quad` up or down by `step`, until `end` or until the air is opaque. Returns the next quad. */
function walk(emission: usize, lengths: usize, quad: i32, end: i32, step: i32): i32 {
  let transmittance = all(1);
  let behind = all(0);
  let ahead = behind;
  for (; quad !== end && v128.any_true(f32x4.gt(transmittance, all(OPAQUE))); quad += step) {
    const at = emission + quad * L.QUAD_EMISSION_BYTES;
    const a = lengths + 16 * quad;
    const x0 = mul(v128.load32_splat(a, 0), v128.load(at, 0));
    const x1 = mul(v128.load32_splat(a, 4), v128.load(at, 32));
    const x2 = mul(v128.load32_splat(a, 8), v128.load(at, 64));
    const x3 = mul(v128.load32_splat(a, 12), v128.load(at, 96));
    const x = add(add(x0, x1), add(x2, x3));
    if (!v128.any_true(f32x4.lt(x, v128.load(at, MERGE_LIMIT)))) {
      const low = mad(x0, v128.load(at, 16), mul(x1, v128.load(at, 48)));
      const high = mad(x2, v128.load(at, 80), mul(x3, v128.load(at, 112)));
      const series = mad(x, mad(x, mad(x, all(1.0 / 24), all(1.0 / 6)), all(0.5)), all(1)); // (exp(x) - 1) / x
      const minusAbsorbed = mul(x, series);
      const minusEmitted = mul(add(low, high), series);
      behind = sub(behind, mul(transmittance, minusEmitted));
      ahead = add(ahead, sub(mul(ahead, minusAbsorbed), minusEmitted));
      transmittance = mad(transmittance, minusAbsorbed, transmittance);
    } else {
      for (let i = 0, layer = step > 0 ? 0 : 3; i < 4; i++, layer += step) {
        const depth = mul(v128.load32_splat(a + 4 * layer), v128.load(at + 32 * layer, 0));
        const minusAbsorbed = expm1(f32x4.pmax(depth, all(-30)));
        const blackBodyK = v128.load(at + 32 * layer, 16);
        const change = mul(transmittance, minusAbsorbed);
        behind = sub(behind, mul(change, blackBodyK));
        ahead = mad(sub(ahead, blackBodyK), minusAbsorbed, ahead);
        transmittance = add(transmittance, change);
      }
    }
    // A lane that is opaque before the others is kept out of the subnormal numbers, which are slow.
    transmittance = f32x4.pmax(transmittance, all(1e-8));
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
