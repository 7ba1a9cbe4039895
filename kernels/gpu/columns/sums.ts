import * as C from '../../column-plan.js';
import { absorptance, blackBodyK } from '../transfer/emission.js';
import { cubicWeight } from '../cubic-weight.js';
import { rowOf } from '../row-of.js';
import type { Thread } from '../thread.js';
import { cosine, growthOver, langevinOver, logarithm, quintic, refraction, secant, sine } from './lanes.js';

/**
 * One sum along each column's ray, or MISSING where a duct brings the ray near to level. A thread goes up its column
 * span by span, then on through the global atmosphere, and takes each run of P.676's layers as a slab of two nodes, by
 * Gauss's rule for a sum. gpu.js gives a thread no memory and one result, so this is one function, and each quantity
 * has a thread of its own. kernels/simd/columns has the same steps apart, with their reasons.
 *
 * @param firstQuantity Of the output's first row: one of the SUM_ constants. The rows that follow count up.
 * @returns [quantity][column]
 */
export function sumColumns(
  this: Thread,
  air: Float32Array,
  heights: Float32Array,
  stations: Float32Array,
  rays: Float32Array,
  plan: Float32Array,
  table: Float32Array,
  frequency: number,
  firstQuantity: number,
  columns: number,
): number {
  const row = rowOf(this.thread.x, columns);
  const column = this.thread.x - row * columns;
  const quantity = firstQuantity + row;
  const state = rays[column];
  if (state === C.DOUBTFUL || (quantity === C.SUM_MISS && state !== C.AIMING)) return C.MISSING;
  if (state === C.HIDDEN && quantity !== C.SUM_VAPOUR) return 0;
  const levels = plan[C.LEVELS];
  const size = levels * columns;
  const station = stations[C.STATION_HEIGHT * columns + column];
  const radius = 6371 + station;
  const elevation = rays[C.RAY_ELEVATION * columns + column];
  const straightC = radius * cosine(elevation);
  const straightLift = 2 * radius * sine(0.5 * elevation) * sine(0.5 * elevation);

  // P.676's layers (eq. 14 to 16).
  const layerCount = 922 - Math.floor(100 * logarithm(1 + 10000 * C.GROWTH * Math.max(0, station)));
  let firstLayer = ((100 - Math.max(0, station)) * C.GROWTH) / growthOver(0.01 * layerCount);
  if (station === 0) firstLayer = 0.0001;

  // The span: from `bottom` to `top` km above the station. Past the levels, it adds to a piece of the global atmosphere.
  let bottom = 0;
  let top = 0;
  let topLnP = logarithm(0.001 * stations[C.STATION_PRESSURE * columns + column]);
  let topT = stations[C.STATION_TEMPERATURE * columns + column];
  let topRho = stations[C.STATION_DENSITY * columns + column];
  let topNu = refraction(1000 * Math.exp(topLnP), (topRho * topT) / 216.7, topT);
  const stationNu = topNu;
  let isHumid = 1;
  let lnP0 = 0;
  let lnPRate = 0;
  let T0 = 0;
  let tRate = 0;
  let rho0 = 0;
  let rhoRate = 0;
  let rhoSlope = 0;
  let leastRatio = 0;
  let rate = 0;
  let gradient = 0;
  let turning = 0;
  let topClearance = 0;
  let level = 0;
  let part = 0;
  let piece = 0;
  let lastLevelKm = 0;
  let offsetK = 0;

  let next = 0;
  let end = 0;
  let nu1 = 0;
  let clearance = straightLift;
  let reachedKm = 0;
  let sum = 0;
  let transmission = 1;
  for (let turn = 0; turn < C.MAX_TURNS; turn += 1) {
    if (next >= layerCount || (next >= end && part >= 2 * C.PIECE_COUNT)) break;
    if (next >= end) {
      const at = Math.min(level, levels - 1) * columns + column;
      const isLevel = level < levels && air[at] > C.KNOWN && heights[at] - station > 0.00002 ? 1 : 0;
      if (isLevel > 0 || level >= levels) {
        bottom = top;
        rho0 = topRho;
        if (isHumid > 0) {
          // Vapour runs to the next level that has some, or else falls as the global atmosphere's does.
          rhoRate = -0.5;
          rhoSlope = 0;
          leastRatio = Math.min(0.000002, (rho0 * topT) / (216700 * Math.exp(topLnP)));
          for (let k = level; k < levels; k += 1) {
            const b = air[2 * size + k * columns + column];
            if (b > C.KNOWN) {
              const apart = heights[k * columns + column] - station - bottom;
              rhoRate = 0;
              leastRatio = 0;
              if (rho0 > 0 && b > 0) rhoRate = logarithm(b / rho0) / apart;
              else rhoSlope = (b - rho0) / apart;
              break;
            }
          }
        }
        let step = 0;
        if (isLevel > 0) {
          top = heights[at] - station;
          lnP0 = topLnP;
          T0 = topT;
          topLnP = logarithm(0.001 * air[at]);
          topT = air[size + at];
          lnPRate = (topLnP - lnP0) / (top - bottom);
          tRate = (topT - T0) / (top - bottom);
          isHumid = air[2 * size + at] > C.KNOWN ? 1 : 0;
          gradient = Math.abs(tRate);
          rate = Math.abs(lnPRate);
          lastLevelKm = top;
        } else {
          if (part < 1) {
            for (let i = 0; i < C.PIECE_COUNT; i += 1) {
              const p = C.PIECES + C.PIECE_SIZE * i;
              const u = (station + lastLevelKm - plan[p + C.MIDDLE]) / plan[p + C.HALF];
              if (i < 1 || u > -1) {
                lnP0 =
                  topLnP - quintic(u, plan[p + 2], plan[p + 3], plan[p + 4], plan[p + 5], plan[p + 6], plan[p + 7]);
                offsetK =
                  topT - quintic(u, plan[p + 8], plan[p + 9], plan[p + 10], plan[p + 11], plan[p + 12], plan[p + 13]);
              }
            }
          }
          // Each piece is two spans: where the top level's offset in temperature is fading, and past that.
          const isFading = part === 2 * rowOf(part, 2) ? 1 : 0;
          piece = C.PIECES + C.PIECE_SIZE * rowOf(part, 2);
          let kink = plan[piece + C.MIDDLE] + plan[piece + C.HALF] - station;
          if (part >= 2 * C.PIECE_COUNT - 2) kink = 102;
          top = Math.max(bottom, isFading > 0 ? Math.min(kink, lastLevelKm + 10) : kink);
          lnPRate = 0;
          tRate = -0.1 * offsetK * isFading;
          T0 = offsetK * isFading + tRate * (bottom - lastLevelKm);
          isHumid = 0;
          gradient = Math.abs(tRate) + 6.5;
          rate = 0.17;
          part += 1;
        }
        const span = top - bottom;
        topRho = rho0 * Math.exp(Math.min(80, rhoRate * span)) + rhoSlope * span;
        if (isHumid > 0) topRho = air[2 * size + at];
        if (isLevel > 0) {
          const levelNu = refraction(air[at], (topRho * topT) / 216.7, topT);
          step = Math.abs(levelNu - topNu) / span;
          topNu = levelNu;
        }
        turning = 1.6 * (1 + 6371 * step);
        topClearance = (topNu - stationNu) * 6371 + top + straightLift;
        rate = 2 * rate + 0.04 * gradient + Math.abs(rhoRate);
        if (leastRatio > 0) rate += 0.5;
        end = Math.min(
          layerCount,
          1 + Math.floor(100 * logarithm((1 + (C.GROWTH * top) / firstLayer) / (1 + 0.5 * C.GROWTH))),
        );
      }
      if (level < levels) level += 1;
    } else {
      const layer = firstLayer * Math.exp(0.01 * next);
      let folds = 0.01 + layer * (rate + turning / Math.max(0.000001, Math.min(clearance, topClearance)));
      const change = Math.abs(rhoSlope) * layer;
      if (quantity === C.SUM_EMISSION && change > 0)
        folds += change / Math.max(change, rho0 + rhoSlope * ((layer - firstLayer) / C.GROWTH - bottom));
      let slabs = folds / plan[C.REACH];
      if (quantity === C.SUM_EMISSION && gradient > 0)
        slabs = Math.max(slabs, Math.pow((gradient * layer * folds * folds) / plan[C.REACH_K], 0.3333333333));
      const left = end - next;
      const longest = Math.max(quantity === C.SUM_EMISSION ? 1 : 2, Math.floor(1 / slabs));
      let count = rowOf(left - 1, 1 + rowOf(left - 1, longest)) + 1;
      if (next < 1) count = 1;
      const offset = Math.sqrt((count * count - 1) / 12);

      let lowerDb = 0;
      let lowerK = 0;
      for (let side = -1; side < 2; side += 2) {
        const growth = growthOver(0.01 * (next + 0.5 * (count - 1) + side * offset));
        const thickness = firstLayer * (1 + growth);
        const height = (firstLayer * growth) / C.GROWTH + 0.5 * thickness;
        const x = height - bottom;
        let lnP = lnP0 + lnPRate * x;
        let T = T0 + tRate * x;
        if (part > 0) {
          const place = (station + height - plan[piece + C.MIDDLE]) / plan[piece + C.HALF];
          lnP += quintic(
            place,
            plan[piece + 2],
            plan[piece + 3],
            plan[piece + 4],
            plan[piece + 5],
            plan[piece + 6],
            plan[piece + 7],
          );
          T += quintic(
            place,
            plan[piece + 8],
            plan[piece + 9],
            plan[piece + 10],
            plan[piece + 11],
            plan[piece + 12],
            plan[piece + 13],
          );
        }
        const P = 1000 * Math.exp(lnP);
        const e = Math.max(((rho0 * Math.exp(Math.min(80, rhoRate * x)) + rhoSlope * x) * T) / 216.7, leastRatio * P);
        const nu = refraction(P, e, T);
        if (next < 1) nu1 = nu;

        const depth = 0.5 * count * thickness;
        const r = radius + height;
        const c = straightC * (1 + nu1);
        const straight = (height + straightLift) * (1 + nu1);
        const rim = 0.5 * thickness * (1 + nu);
        clearance = (nu - nu1) * r + straight;
        const margin = quantity === C.SUM_MISS ? 0.01 : 0.15;
        if (clearance - 0.999 * rim < margin * (straight - rim)) return C.MISSING;
        const path = depth * secant(c, clearance, rim);
        reachedKm += depth;

        if (quantity === C.SUM_MISS) {
          sum += ((path * (1 + nu1)) / (1 + nu) - depth * secant(c, straight, 0.5 * thickness * (1 + nu1))) / (r * r);
        } else if (quantity === C.SUM_EXCESS) {
          sum += 1000 * path * nu;
        } else if (quantity === C.SUM_VAPOUR) {
          sum += (216.7 * depth * e) / T;
        } else {
          const alongP = (lnP - plan[C.LN_P_0]) * plan[C.LN_P_SCALE];
          const alongTheta = (300 / T - plan[C.THETA_0]) * plan[C.THETA_SCALE];
          const rowP = Math.floor(alongP);
          const rowTheta = Math.floor(alongTheta);
          if (rowP < 1 || rowP > plan[C.LN_P_COUNT] - 3 || rowTheta < 1 || rowTheta > plan[C.THETA_COUNT] - 3)
            return C.MISSING;
          const v = e / P;
          let dbPerKm = 0;
          for (let n = 0; n < 16; n += 1) {
            const dP = Math.floor(0.25 * n + 0.1);
            const dTheta = n - 4 * dP;
            const t = 8 * ((rowP - 1 + dP) * plan[C.THETA_COUNT] + rowTheta - 1 + dTheta);
            let gas = 0;
            if (quantity !== C.SUM_WATER)
              gas = P * (table[t] + v * (table[t + 1] + v * (table[t + 2] + v * table[t + 3])));
            if (quantity !== C.SUM_OXYGEN)
              gas += e * (table[t + 4] + v * (table[t + 5] + v * (table[t + 6] + v * table[t + 7])));
            dbPerKm += gas * cubicWeight(dP, 1 + alongP - rowP) * cubicWeight(dTheta, 1 + alongTheta - rowTheta);
          }
          const db = path * dbPerKm;
          if (quantity !== C.SUM_EMISSION) {
            sum += db;
          } else if (side < 0) {
            lowerDb = db;
            lowerK = blackBodyK(frequency, T);
          } else if (lowerDb + db > 0) {
            const a = 0.1151292546 * (lowerDb + db);
            const whole = langevinOver(a);
            const tilt = a * (whole - langevinOver(a / count) / (count * count));
            const weight = 0.5 + 3 * whole * (db / (lowerDb + db) - 0.5) - (tilt * count) / (4 * Math.max(0.5, offset));
            const absorbed = transmission * absorptance(lowerDb + db);
            sum += absorbed * (lowerK + weight * (blackBodyK(frequency, T) - lowerK));
            transmission -= absorbed;
          }
        }
      }
      next += count;
    }
  }
  if (next < layerCount) return C.MISSING;
  if (quantity !== C.SUM_MISS) return sum;

  // Beyond the air the ray is straight, and so is the line that it is compared with.
  const rise = reachedKm + straightLift;
  const bentRise = rise - nu1 * straightC;
  const roots =
    (1 + nu1) * Math.sqrt(rise * (rise + 2 * straightC)) + Math.sqrt(bentRise * (bentRise + 2 * straightC * (1 + nu1)));
  const between = (straightC * nu1 * (2 + nu1)) / roots;
  const bending = sum * straightC + between + (between * between * between) / 6;
  const sideways = cosine(elevation) * (nu1 + 0.5 * bending * bending) - sine(elevation) * bending;
  return elevation - rays[C.RAY_GOAL * columns + column] - bending + sideways * rays[C.RAY_NEARNESS * columns + column];
}
