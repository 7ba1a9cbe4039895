// Adds up a quad's slabs along its rays.
import { add, all, div, exp, mad, mul, sub } from '../vector';
import * as C from '../../column-plan';
import { lookUp, place } from './air-table';
import { anyLive, band, most, pick, planned, VAPOUR_CONSTANT, whole } from './lanes';
import * as M from './layout';

const NEPERS_PER_DB: f32 = 0.23025850929940458;

/* @inline */
export function answer(plane: i32, column: i32, value: v128): void {
  v128.store(band(M.RESULTS) + plane * band(M.STRIDE) + 4 * column, value);
}

/** Stores the sums that do not depend on frequency, and readies each node for its fit, if the air is within that. */
export function weigh(w: usize, end: usize, column: i32): void {
  let excess = all(0);
  let vapour = all(0);
  let slant = all(0);
  for (let slab = w + M.SLABS; slab < end; slab += M.SLAB_BYTES) {
    const fit = load<i32>(slab, M.FIT);
    const air = band(M.FIT_AIR) + fit * M.FIT_AIR_BYTES;
    const isThere = f32x4.gt(v128.load(slab, M.DEPTH), all(0));
    let extent = all(0);
    for (let node = slab; node < slab + M.SLAB_BYTES; node += M.NODE_BYTES) {
      const theta = v128.load(node, M.THETA);
      const e = v128.and(isThere, v128.load(node, M.NODE_E));
      const length = v128.load(node, M.LENGTH);
      excess = add(excess, v128.and(isThere, mul(length, v128.load(node, M.NODE_NU))));
      vapour = add(vapour, v128.and(isThere, mul(mul(v128.load(node, M.DEPTH), e), theta)));
      if (fit < 0) continue;
      const cubed = mul(mul(theta, theta), theta);
      const x = v128.and(isThere, mul(sub(theta, v128.load32_splat(air, 8)), v128.load32_splat(air, 12)));
      const y = mul(e, v128.load32_splat(air, 16));
      v128.store(node, x, M.FIT_X);
      v128.store(node, y, M.FIT_Y);
      v128.store(node, mul(length, cubed), M.OXYGEN_WEIGHT);
      v128.store(node, mul(mul(length, cubed), e), M.WATER_WEIGHT);
      extent = most(extent, most(f32x4.abs(x), mul(y, mad(mad(x, all(0.4), all(0.8)), x, all(1.6)))));
    }
    store<i32>(slab, 0, M.IS_PLACED);
    if (anyLive(w, f32x4.gt(extent, all(1)))) store<i32>(slab, -1, M.FIT);
    if (slab + 8 * M.SLAB_BYTES < end) continue;
    const upper = slab + M.NODE_BYTES;
    slant = pick(isThere, div(v128.load(upper, M.LENGTH), v128.load(upper, M.DEPTH)), slant);
  }
  answer(C.EXCESS_PATH, column, mul(mad(slant, v128.load(w, M.NU_BEYOND), excess), all(1000)));
  answer(C.COLUMNAR_VAPOUR, column, mad(vapour, all(VAPOUR_CONSTANT / 300), v128.load(w, M.VAPOUR_BEYOND)));
}

/* @inline */
function fittedOxygen(t: usize, node: usize): v128 {
  const x = v128.load(node, M.FIT_X);
  const dry = mad(
    mad(
      mad(mad(v128.load32_splat(t, 16), x, v128.load32_splat(t, 12)), x, v128.load32_splat(t, 8)),
      x,
      v128.load32_splat(t, 4),
    ),
    x,
    v128.load32_splat(t, 0),
  );
  const wet = mad(mad(v128.load32_splat(t, 28), x, v128.load32_splat(t, 24)), x, v128.load32_splat(t, 20));
  return mul(mad(wet, v128.load(node, M.FIT_Y), dry), v128.load(node, M.OXYGEN_WEIGHT));
}

/* @inline */
function fittedWater(t: usize, node: usize): v128 {
  const x = v128.load(node, M.FIT_X);
  const y = v128.load(node, M.FIT_Y);
  const high = mad(mad(v128.load32_splat(t, 52), x, v128.load32_splat(t, 48)), x, v128.load32_splat(t, 44));
  const dry = mad(
    mad(mad(high, x, v128.load32_splat(t, 40)), x, v128.load32_splat(t, 36)),
    x,
    v128.load32_splat(t, 32),
  );
  const wet = mad(
    mad(mad(v128.load32_splat(t, 68), x, v128.load32_splat(t, 64)), x, v128.load32_splat(t, 60)),
    x,
    v128.load32_splat(t, 56),
  );
  const wetter = mad(v128.load32_splat(t, 76), x, v128.load32_splat(t, 72));
  return mul(mad(mad(wetter, y, wet), y, dry), v128.load(node, M.WATER_WEIGHT));
}

/** (coth a - 1 / a) / a, by its continued fraction where that is the better. */
/* @inline */
function langevinOver(a: v128): v128 {
  const s = mul(a, a);
  const isDeep = f32x4.gt(a, all(4));
  const above = pick(isDeep, sub(a, all(1)), mad(add(s, all(189)), s, all(3465)));
  return div(above, pick(isDeep, s, mad(mad(s, all(21), all(1260)), s, all(10395))));
}

/** T x / (e^x - 1), with x = 0.048 f / T, by its series (eq. 26). */
/* @inline */
function blackBodyK(quantumK: v128, theta: v128): v128 {
  const x = mul(mul(quantumK, theta), all(1.0 / 300));
  return mad(quantumK, mad(x, mad(mul(x, x), all(-1.0 / 720), all(1.0 / 12)), all(-0.5)), div(all(300), theta));
}

/**
 * The brightness of a slab, as seen from below. Its two nodes give the first three Legendre terms of the black body's
 * brightness in optical depth, and Langevin's function gives the weight of each. A slab of few layers shows less of its
 * slope, since each layer is uniform.
 */
/* @inline */
function seenK(slab: usize, quantumK: v128, lower: v128, upper: v128): v128 {
  const lowerK = blackBodyK(quantumK, v128.load(slab, M.THETA));
  const stepK = sub(blackBodyK(quantumK, v128.load(slab + M.NODE_BYTES, M.THETA)), lowerK);
  const depth = most(all(1e-30), add(lower, upper));
  const half = mul(depth, all(0.5));
  const share = v128.load(slab, M.LAYER_SHARE);
  const squared = mul(share, share);
  const whole = langevinOver(half);
  const tilt = mul(half, sub(whole, mul(squared, langevinOver(mul(half, share)))));
  const skew = mul(sub(div(upper, depth), all(0.5)), mul(whole, all(3)));
  return mad(stepK, sub(add(skew, all(0.5)), mul(tilt, v128.load(slab, M.OVERHANG))), lowerK);
}

/** Stores the loss by each gas at one frequency, and the air's emission if that is wanted (eq. 13, 27). */
export function sumSpectrum(w: usize, end: usize, column: i32, frequency: i32): void {
  const hasBrightness = whole(C.HAS_BRIGHTNESS);
  const fits = band(M.FITS) + frequency * band(M.FITS_BYTES);
  const losses = w + M.COEFFICIENTS + 128;
  v128.store(w, all(0), M.EMISSION);
  v128.store(w, all(1), M.TRANSMISSION);
  let oxygen = all(0);
  let water = all(0);
  for (let slab = w + M.SLABS; slab < end; slab += M.SLAB_BYTES) {
    const fit = load<i32>(slab, M.FIT);
    const terms = fits + fit * 2 * M.FIT_NODE_BYTES;
    if (fit >= 0 && !isNaN(load<f32>(terms))) {
      const lowerOxygen = fittedOxygen(terms, slab);
      const lowerWater = fittedWater(terms, slab);
      const upperOxygen = fittedOxygen(terms + M.FIT_NODE_BYTES, slab + M.NODE_BYTES);
      const upperWater = fittedWater(terms + M.FIT_NODE_BYTES, slab + M.NODE_BYTES);
      oxygen = add(oxygen, add(lowerOxygen, upperOxygen));
      water = add(water, add(lowerWater, upperWater));
      if (!hasBrightness) continue;
      v128.store(losses, add(lowerOxygen, lowerWater), 0);
      v128.store(losses, add(upperOxygen, upperWater), 32);
    } else {
      v128.store(w, oxygen, M.OXYGEN);
      v128.store(w, water, M.WATER);
      lookUpSlab(w, slab, frequency, losses);
      oxygen = add(v128.load(w, M.OXYGEN), add(v128.load(losses, 0), v128.load(losses, 32)));
      water = add(v128.load(w, M.WATER), add(v128.load(losses, 16), v128.load(losses, 48)));
      if (!hasBrightness) continue;
      v128.store(losses, add(v128.load(losses, 0), v128.load(losses, 16)), 0);
      v128.store(losses, add(v128.load(losses, 32), v128.load(losses, 48)), 32);
    }
    const lower = mul(v128.load(losses, 0), all(NEPERS_PER_DB));
    const upper = mul(v128.load(losses, 32), all(NEPERS_PER_DB));
    const before = v128.load(w, M.TRANSMISSION);
    const after = exp(most(all(-60), mul(add(oxygen, water), all(-NEPERS_PER_DB))));
    const seen = seenK(slab, mul(planned(C.FREQUENCIES + frequency), all(0.048)), lower, upper);
    const emitted = v128.and(f32x4.gt(lower, all(0)), mul(seen, sub(before, after)));
    v128.store(w, add(v128.load(w, M.EMISSION), emitted), M.EMISSION);
    v128.store(w, after, M.TRANSMISSION);
  }
  const plane = C.SPECTRA + frequency * (2 + hasBrightness);
  answer(plane, column, oxygen);
  answer(plane + 1, column, water);
  if (hasBrightness) answer(plane + 2, column, v128.load(w, M.EMISSION));
}

function lookUpSlab(w: usize, slab: usize, frequency: i32, to: usize): void {
  if (!load<i32>(slab, M.IS_PLACED)) {
    place(w, slab);
    place(w, slab + M.NODE_BYTES);
    store<i32>(slab, 1, M.IS_PLACED);
  }
  const table = band(M.TABLES) + frequency * band(M.TABLE_BYTES);
  lookUp(w, table, slab, to);
  lookUp(w, table, slab + M.NODE_BYTES, to + 32);
}
