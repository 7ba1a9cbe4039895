// Goes up a quad's columns from span to span, and on through the global atmosphere as far as that matters.
import { add, all, div, exp, mad, mul, sub } from '../vector';
import * as C from '../../column-plan';
import { anyLive, band, least, most, pick, planned, topOf, VAPOUR_CONSTANT } from './lanes';
import * as M from './layout';
import { layByLayers, layEvenly, placeIn, quintic } from './slabs';
import { grade } from './spans';

/** The difference from the global temperature at the top level fades out over this height. */
const BLEND_KM: f32 = 10;

/* @inline */
function pieceAt(index: i32): usize {
  return band(M.PLAN) + 4 * (C.PIECES + index * C.PIECE_SIZE);
}

/** Whether, in every column that has a span here, it is the whole of a segment between two fixed levels. */
/* @inline */
function isWhole(w: usize, span: usize, segment: i32, isSpan: v128): bool {
  const lower = f32x4.ne(v128.load(span, M.LN_P), planned(C.LEVEL_PAIRS + 2 * segment + 1));
  const upper = f32x4.ne(v128.load(span + M.LEVEL_BYTES, M.LN_P), planned(C.LEVEL_PAIRS + 2 * segment + 3));
  return !anyLive(w, v128.and(isSpan, v128.or(lower, upper)));
}

function layLevels(w: usize, byLayers: bool): usize {
  let slab = w + M.SLABS;
  for (let span = w + M.LEVELS, segment = -1, last = topOf(w); span < last; span += M.LEVEL_BYTES, segment++) {
    const depth = sub(v128.load(span + M.LEVEL_BYTES, M.H), v128.load(span, M.H));
    const isSpan = f32x4.gt(depth, all(0));
    if (!anyLive(w, isSpan)) continue;
    const lnPRate = f32x4.abs(v128.load(span, M.LN_P_RATE));
    grade(w, span, depth, lnPRate, f32x4.abs(v128.load(span, M.T_RATE)), v128.load(span + M.LEVEL_BYTES, M.RATIO));
    if (byLayers) slab = layByLayers(w, slab, span, 0);
    else slab = layEvenly(w, slab, span, 0, segment >= 0 && isWhole(w, span, segment, isSpan) ? segment : -1);
  }
  return slab;
}

/** Notes where the slabs end, and about what the air beyond adds to the excess path and to the columnar vapour. */
function noteEnd(w: usize, height: v128, P: v128, rho: v128, floor: v128): void {
  const columnOverT = mul(P, all(0.0297));
  v128.store(w, height, M.END);
  v128.store(w, mul(columnOverT, all(77.6e-6)), M.NU_BEYOND);
  v128.store(w, most(mul(rho, all(2)), mul(mul(floor, columnOverT), all(VAPOUR_CONSTANT))), M.VAPOUR_BEYOND);
}

/** Notes a place to stop at, and returns whether the air above it matters at some frequency. */
function matters(w: usize, stop: usize, slab: usize, lnP: v128, ratio: v128): bool {
  const isHigh = f32x4.lt(v128.load(w + M.LEVELS, M.LN_P), all(<f32>C.HIGHEST_STATION));
  const own = pick(v128.or(isHigh, f32x4.gt(ratio, all(<f32>C.DRY_RATIO))), all(100), lnP);
  const live = pick(v128.load(w, M.DOUBT), all(-100), own);
  const pairs = most(live, f32x4.shuffle(live, live, 2, 3, 0, 1));
  const greatest = max(f32x4.extract_lane(pairs, 0), f32x4.extract_lane(pairs, 1));
  store<usize>(stop, slab);
  store<f32>(stop, greatest, 4);
  return greatest > f32x4.extract_lane(planned(C.CEILING), 0);
}

/** The address after the last slab that matters at one frequency. `end` is that after the last of all. */
export function endAt(w: usize, end: usize, frequency: i32): usize {
  const ceiling = f32x4.extract_lane(planned(C.CEILINGS + frequency), 0);
  let stop = w + M.STOPS;
  while (load<usize>(stop) < end && load<f32>(stop, 4) > ceiling) stop += M.STOP_BYTES;
  return load<usize>(stop);
}

function layAbove(w: usize, slab: usize, byLayers: bool): usize {
  const top = topOf(w);
  const topKm = v128.load(top, M.H);
  const floor = v128.load(top, M.FLOOR);
  noteEnd(w, topKm, v128.load(top, M.P), v128.load(top, M.RHO), floor);
  let stop = w + M.STOPS;
  if (!matters(w, stop, slab, v128.load(top, M.LN_P), v128.load(top, M.RATIO))) return slab;

  let lnRatio = all(0);
  let offsetK = all(0);
  for (let i = 0; i < C.PIECE_COUNT; i++) {
    const place = placeIn(w, pieceAt(i), topKm);
    const isHere = i === 0 ? i32x4.splat(-1) : f32x4.gt(place, all(-1));
    lnRatio = pick(isHere, sub(v128.load(top, M.LN_P), quintic(pieceAt(i) + 4 * C.LN_P_TERMS, place)), lnRatio);
    offsetK = pick(isHere, sub(v128.load(top, M.T), quintic(pieceAt(i) + 4 * C.T_TERMS, place)), offsetK);
  }

  const span = top + M.LEVEL_BYTES;
  const above = span + M.LEVEL_BYTES;
  const station = v128.load(w, M.STATION);
  // P.676's layers end 100 km above a station that is under sea level, and at 100.457 km from sea level itself.
  const spaceKm = pick(f32x4.eq(station, all(0)), all(100.45668), sub(all(100), most(station, all(0))));
  v128.store(span, lnRatio, M.LN_P);
  v128.store(span, all(0), M.LN_P_RATE);
  v128.store(span, all(-0.5), M.RHO_RATE);
  v128.store(span, all(0), M.RHO_SLOPE);
  v128.store(span, floor, M.FLOOR);
  v128.store(span, v128.load(top, M.P), M.P);
  v128.store(span, v128.load(top, M.NU), M.NU);
  v128.store(above, v128.load(top, M.NU), M.NU);
  v128.store(span, v128.load(top, M.RATIO), M.RATIO);
  let bottom = topKm;
  for (let part = 0; part < 2 * C.PIECE_COUNT; part++) {
    const piece = pieceAt(part >> 1);
    const isBlended = (part & 1) === 0;
    const kink = sub(add(v128.load32_splat(piece + 4 * C.MIDDLE), v128.load32_splat(piece + 4 * C.HALF)), station);
    const pieceTop = part >> 1 === C.PIECE_COUNT - 1 ? spaceKm : kink;
    const end = most(bottom, isBlended ? least(pieceTop, add(topKm, all(BLEND_KM))) : pieceTop);
    const depth = sub(end, bottom);
    if (!anyLive(w, f32x4.gt(depth, all(0)))) continue;

    const cooling = isBlended ? mul(offsetK, all(-1.0 / BLEND_KM)) : all(0);
    v128.store(span, bottom, M.H);
    v128.store(above, end, M.H);
    v128.store(span, isBlended ? mad(cooling, sub(bottom, topKm), offsetK) : all(0), M.T);
    v128.store(span, cooling, M.T_RATE);
    v128.store(span, mul(v128.load(top, M.RHO), exp(mul(sub(topKm, bottom), all(0.5)))), M.RHO);
    // A column whose top is above this piece has no span in it, and stays at its top.
    const isAbove = f32x4.le(pieceTop, topKm);
    const place = placeIn(w, piece, end);
    const lnP = pick(isAbove, v128.load(top, M.LN_P), add(lnRatio, quintic(piece + 4 * C.LN_P_TERMS, place)));
    const P = mul(exp(least(most(all(-30), lnP), all(30))), all(1000));
    const rho = mul(v128.load(top, M.RHO), exp(mul(sub(topKm, end), all(0.5))));
    const ratio = div(mul(rho, all(250 / VAPOUR_CONSTANT)), P);
    grade(w, span, depth, all(0.17), add(f32x4.abs(cooling), part < 2 ? all(6.5) : all(2.8)), mul(ratio, all(0.7)));
    slab = byLayers ? layByLayers(w, slab, span, piece) : layEvenly(w, slab, span, piece, -1);

    bottom = end;
    v128.store(span, P, M.P);
    v128.store(span, mul(ratio, all(1.2)), M.RATIO);
    noteEnd(w, end, P, rho, floor);
    stop += M.STOP_BYTES;
    if (!matters(w, stop, slab, lnP, ratio)) break;
  }
  return slab;
}

/** Lays a quad's slabs for a ray that starts with the clearance LIFT, and returns the address after the last. */
export function laySlabs(w: usize, byLayers: bool): usize {
  v128.store(w, all(0), M.RATIO_SUM);
  v128.store(w, all(0), M.NEXT_LAYER);
  v128.store(w, v128.load(w, M.LIFT), M.CLEARANCE);
  const end = layAbove(w, layLevels(w, byLayers), byLayers);
  if (!byLayers) return end;
  let depth = all(0);
  for (let node = w + M.SLABS; node < end; node += M.NODE_BYTES) depth = add(depth, v128.load(node, M.DEPTH));
  v128.store(w, depth, M.END);
  return end;
}
