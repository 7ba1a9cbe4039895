import { cosElevation, EARTH_RADIUS_KM, RAD_PER_DEG } from '../../path/leg.js';
import { chordElevationDeg } from '../../path/ray.js';
import { dryTermN, wetTermN } from '../../refractivity/terms.js';
import { MAX_NODES } from './gauss.js';
import type { ColumnNodes } from './quadrature.js';

const { abs, asin, min, sqrt, tan } = Math;

/** Below this elevation, P.676's layers depart from the integral that the nodes stand for, and ducts can trap a ray. */
export const MIN_NODE_ELEVATION_DEG = 2;

/** The ray through a column's nodes: the integral of P.676 eq. 11, in place of its sum over layers. */
export class NodeRay {
  readonly lengthsKm = new Float64Array(MAX_NODES);
  excessPathM = NaN;
  private readonly nu = new Float64Array(MAX_NODES);
  /** n r at the station. As in P.676, n is that of the first layer's mid-height. */
  private stationInvariantKm = NaN;

  constructor(private readonly nodes: ColumnNodes) {}

  /** Takes up the column that the nodes now hold. */
  refract(stationN: number): void {
    const { count, heightKm, totalPressureHPa: P, temperatureK: T, vapourPressureHPa: e, stationKm } = this.nodes;
    for (let k = 0; k < count; k++) this.nu[k] = 1e-6 * (dryTermN(P[k] - e[k], T[k]) + wetTermN(e[k], T[k]));
    const towardsNode = min(1, this.nodes.firstLayerKm / 2 / (heightKm[0] - stationKm));
    const nu = 1e-6 * stationN + towardsNode * (this.nu[0] - 1e-6 * stationN);
    this.stationInvariantKm = (1 + nu) * (EARTH_RADIUS_KM + stationKm);
  }

  /** Finds each node's length. False if a duct brings the ray near to level, where the nodes are too few. */
  trace(elevationDeg: number): boolean {
    const { count, heightKm, weightKm } = this.nodes;
    const { nu, lengthsKm } = this;
    const c = this.stationInvariantKm * cosElevation(elevationDeg * RAD_PER_DEG);
    const leastInvariantKm = this.stationInvariantKm - 0.2 * (this.stationInvariantKm - c);
    let excessPathKm = 0;
    for (let k = 0; k < count; k++) {
      const nr = (1 + nu[k]) * (EARTH_RADIUS_KM + heightKm[k]);
      if (nr < leastInvariantKm) return false;
      lengthsKm[k] = (weightKm[k] * nr) / sqrt((nr - c) * (nr + c));
      excessPathKm += lengthsKm[k] * nu[k];
    }
    this.excessPathM = 1e3 * excessPathKm;
    return true;
  }

  /** The free-space elevation of the point where the ray last traced reaches `toKm`. */
  private freeSpaceElevationDeg(elevationDeg: number, toKm: number): number {
    const { count, heightKm, stationKm, topKm } = this.nodes;
    const c = this.stationInvariantKm * cosElevation(elevationDeg * RAD_PER_DEG);
    let angleRad = asin(c / (EARTH_RADIUS_KM + topKm)) - asin(c / (EARTH_RADIUS_KM + toKm));
    for (let k = 0; k < count; k++) {
      const r = EARTH_RADIUS_KM + heightKm[k];
      angleRad += (this.lengthsKm[k] * c) / ((1 + this.nu[k]) * r * r);
    }
    return toKm < Infinity ? chordElevationDeg(stationKm, toKm, angleRad) : 90 - angleRad / RAD_PER_DEG;
  }

  /** Traces the ray to a target at a free-space elevation, and returns its apparent elevation; NaN if that fails. */
  aim(targetDeg: number, toKm: number): number {
    let deg = min(90, targetDeg + this.nu[0] / tan((targetDeg + 1) * RAD_PER_DEG) / RAD_PER_DEG);
    let previousDeg = NaN;
    let previousMiss = NaN;
    for (let turn = 0; turn < 8 && this.trace(deg); turn++) {
      const miss = this.freeSpaceElevationDeg(deg, toKm) - targetDeg;
      if (abs(miss) < 1e-5 * targetDeg) return min(90, deg - miss);
      const slope = turn === 0 ? 1 : (miss - previousMiss) / (deg - previousDeg);
      previousDeg = deg;
      previousMiss = miss;
      deg = min(90, deg - miss / slope);
    }
    return NaN;
  }
}
