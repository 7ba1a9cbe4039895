import { all, log } from '../vector';
import { fillAir, storeGasAbove, TEMPERATURE_BLEND, VAPOUR_SCALE_HEIGHT } from './air';
import * as L from './layout';
import { one, putWhole, value, whole } from './memory';
import { addNodes, layersBelow, nodeCount, placeNodes, startNodes } from './nodes';
import { HPA_PER_DENSITY, measureSpans, PER_INVERSE_K, PER_LIFT, PER_PRESSURE } from './spans';

export { trace } from './ray';

/** In km: no scale height of pressure is much smaller, and refraction lowers no ray's lift by more. */
const LEAST_SCALE_HEIGHT: f32 = 6;
const MOST_LIFT_LOST: f32 = 3;

/** By how many factors of e the assumed vapour is above its floor, at the top of the last span. */
let aboveFloor: f32 = 0;

function foldingsAboveFloor(humid: i32, height: f32, P: f32, T: f32): f32 {
  const ratio = (HPA_PER_DENSITY * one(L.LEVEL_DENSITY, humid) * T) / (P * value(L.VAPOUR_FLOOR));
  return f32x4.extract_lane(log(all(ratio)), 0) - (height - one(L.LEVEL_HEIGHT, humid)) / VAPOUR_SCALE_HEIGHT;
}

/* @inline */
function layerAt(height: f32, most: i32): i32 {
  return min(most, i32x4.extract_lane(layersBelow(all(height)), 0));
}

/** Adds a span above the last humid level, split where the vapour meets its floor. P and T are those at its top. */
function addAssumed(humid: i32, low: f32, high: f32, end: i32, rate: f32, P: f32, T: f32): void {
  const before = aboveFloor;
  if (before > 1e-5) {
    aboveFloor = foldingsAboveFloor(humid, high, P, T);
    const meeting = aboveFloor < 0 ? low + ((high - low) * before) / (before - aboveFloor) : high;
    addNodes(aboveFloor < 0 ? layerAt(meeting, end) : end, meeting, rate + 1 / VAPOUR_SCALE_HEIGHT);
  }
  addNodes(end, high, rate);
}

/** Above the top level the air follows the global atmosphere, whose kinks end the spans. */
function addAboveLevels(top: i32, humid: i32, layers: i32, ceiling: f32): void {
  const level = one(L.LEVEL_HEIGHT, top);
  const blended = level + TEMPERATURE_BLEND;
  const lift = value(L.LIFT);
  let lowK = one(L.LEVEL_TEMPERATURE, top);
  for (let low = level, kink = L.GLOBAL_KINKS; low < ceiling;) {
    while (value(kink) - value(L.STATION) <= low) kink++;
    const high = min(min(value(kink) - value(L.STATION), ceiling), low < blended ? blended : ceiling);
    storeGasAbove(all(high), level, nodeCount);
    const highK = one(L.NODE_TEMPERATURE, nodeCount);
    const rate =
      PER_PRESSURE / LEAST_SCALE_HEIGHT +
      (PER_INVERSE_K * abs(highK - lowK)) / (highK * lowK * (high - low)) +
      PER_LIFT / max(lift / 2, lift + low - MOST_LIFT_LOST);
    const end = high < ceiling ? layerAt(high, layers) : layers;
    addAssumed(humid, low, high, end, rate, one(L.NODE_TOTAL_PRESSURE, nodeCount), highK);
    low = high;
    lowK = highK;
  }
}

/**
 * Lays nodes for the `layers` layers that reach to `ceiling`, through the levels up to `top`, which have a humidity up
 * to `humid`. Returns how many, or 0 if they could not be trusted.
 */
export function lay(top: i32, humid: i32, layers: i32, ceiling: f32): i32 {
  if (!measureSpans(top)) return 0;
  startNodes();
  for (let i = 0; i < humid; i++) {
    putWhole(L.SPAN_FIRST_NODE, i, nodeCount);
    const rate = one(L.SPAN_GAS_RATE, i) + one(L.SPAN_VAPOUR_RATE, i);
    addNodes(min(layers, whole(L.SPAN_END_LAYER, i)), one(L.LEVEL_HEIGHT, i + 1), rate);
  }

  const humidHPa = one(L.LEVEL_PRESSURE, humid);
  aboveFloor =
    value(L.VAPOUR_FLOOR) > 0
      ? foldingsAboveFloor(humid, one(L.LEVEL_HEIGHT, humid), humidHPa, one(L.LEVEL_TEMPERATURE, humid))
      : 0;
  for (let i = humid; i < top; i++) {
    putWhole(L.SPAN_FIRST_NODE, i, nodeCount);
    addAssumed(
      humid,
      one(L.LEVEL_HEIGHT, i),
      one(L.LEVEL_HEIGHT, i + 1),
      min(layers, whole(L.SPAN_END_LAYER, i)),
      one(L.SPAN_GAS_RATE, i),
      one(L.LEVEL_PRESSURE, i + 1),
      one(L.LEVEL_TEMPERATURE, i + 1),
    );
  }

  putWhole(L.SPAN_FIRST_NODE, top, nodeCount);
  addAboveLevels(top, humid, layers, ceiling);
  placeNodes();
  fillAir(top, humid);
  return nodeCount;
}
