import * as L from '../../../kernels/simd/columns/layout.js';
import { SPACE_KM } from '../../atmosphere/atmosphere.js';
import { mixingRatioFloor } from '../../atmosphere/extension.js';
import { globalGas } from '../../atmosphere/global.js';
import { layeringOf } from '../../path/layers.js';
import { cosElevation, EARTH_RADIUS_KM, RAD_PER_DEG } from '../../path/leg.js';
import { chordElevationDeg } from '../../path/ray.js';
import type { ColumnBatch } from '../types.js';
import { reachOfRules } from './gauss.js';
import type { NodeKernels } from './node-kernels.js';

const { abs, asin, max, min, tan } = Math;

/** The share of the tolerance that the rules' error may take. */
const RULE_SHARE = 0.4;

/** A ray lower than this is traced in float64. So is one that a duct brings near to level. */
const MIN_ELEVATION_DEG = 0.25;

/** Pressures and densities nearer to 0 than this would leave the range of float32 as ratios. */
const TINY = 1e-20;

/** A little under the refraction of a dry atmosphere, by which nodes are laid before the ray is known. */
const refractionDeg = (freeSpaceDeg: number): number => 0.012 / tan((max(0, freeSpaceDeg) + 2) * RAD_PER_DEG);

/** One column after another as a few nodes, which stand for its layers: their air, and the ray's length in them. */
export class ColumnNodes {
  private count = 0;
  private stationKm = NaN;
  private topKm = NaN;
  private readonly floats: Float32Array;
  private readonly values: Float32Array;
  private readonly cellViews: Float32Array[][] = [];

  /** With a tolerance of 0, every layer is a node. */
  constructor(
    private readonly kernels: NodeKernels,
    tolerance: number,
  ) {
    this.floats = new Float32Array(kernels.buffer);
    this.values = this.floats.subarray(L.VALUES / 4);
    this.values.set(reachOfRules(RULE_SHARE * tolerance), L.REACH);
  }

  get columnarVapourKgM2(): number {
    return this.values[L.COLUMNAR_VAPOUR];
  }

  get isInTable(): boolean {
    return this.values[L.IS_IN_TABLE] > 0;
  }

  get excessPathM(): number {
    return 1e3 * this.values[L.EXCESS_PATH];
  }

  /** Views of the dry pressures, vapour pressures, temperatures and lengths. */
  get cells(): readonly Float32Array[] {
    return this.cellViews[this.count] ?? this.makeViews(this.count);
  }

  private makeViews(count: number): Float32Array[] {
    const arrays = [L.NODE_DRY_PRESSURE, L.NODE_VAPOUR_PRESSURE, L.NODE_TEMPERATURE, L.NODE_LENGTH];
    return (this.cellViews[count] = arrays.map((at) => new Float32Array(this.kernels.buffer, at, count)));
  }

  /** Lays the nodes of a sound column, for a ray at about this elevation. False if they could not be trusted. */
  lay(batch: ColumnBatch, column: number, elevationDeg: number, isFreeSpace: boolean): boolean {
    const { heightKm: z, totalPressureHPa: P, temperatureK: T, vapourDensityGM3: rho } = batch;
    const { floats, values } = this;
    const first = column * batch.stride;
    const top = first + batch.levelCounts[column] - 1;
    const deg = isFreeSpace ? min(90, elevationDeg + refractionDeg(elevationDeg)) : elevationDeg;
    if (deg < MIN_ELEVATION_DEG || top - first >= L.MAX_LEVELS || z[top] > SPACE_KM - 1) return false;
    let humid = top;
    while (!(rho[humid] >= 0)) humid--;
    const stationKm = z[first];
    for (let i = first, k = 0; i <= top; i++, k++) {
      const density = i > humid ? 0 : rho[i];
      if (P[i] < TINY || !(density > TINY || density === 0)) return false;
      floats[L.LEVEL_HEIGHT / 4 + k] = z[i] - stationKm;
      floats[L.LEVEL_PRESSURE / 4 + k] = P[i];
      floats[L.LEVEL_TEMPERATURE / 4 + k] = T[i];
      floats[L.LEVEL_DENSITY / 4 + k] = density;
    }

    const { count, firstThicknessKm, topKm } = layeringOf(stationKm, Infinity, SPACE_KM);
    const global = globalGas(z[top]);
    values[L.STATION] = this.stationKm = stationKm;
    values[L.FIRST_LAYER] = firstThicknessKm;
    values[L.LIFT] = EARTH_RADIUS_KM * (1 - cosElevation(deg * RAD_PER_DEG));
    values[L.PRESSURE_RATIO] = P[top] / global.totalPressureHPa;
    values[L.TEMPERATURE_OFFSET] = T[top] - global.temperatureK;
    values[L.VAPOUR_FLOOR] = mixingRatioFloor({
      totalPressureHPa: P[humid],
      temperatureK: T[humid],
      vapourDensityGM3: rho[humid],
    });
    this.topKm = topKm;
    this.count = this.kernels.lay(top - first, humid - first, count, topKm - stationKm);
    return this.count > 0;
  }

  /** n r at the station. As in P.676, n is that of the first layer. */
  private get levelInvariantKm(): number {
    return (1 + this.floats[L.NODE_NU / 4]) * (EARTH_RADIUS_KM + this.stationKm);
  }

  /** Finds the lengths along the ray, and returns its invariant; NaN if it is too low for these nodes. */
  trace(elevationDeg: number): number {
    const invariantKm = this.levelInvariantKm * cosElevation(elevationDeg * RAD_PER_DEG);
    const liftKm = this.levelInvariantKm - invariantKm;
    const isHighEnough = elevationDeg > 0 && liftKm > 0.7 * this.values[L.LIFT];
    return isHighEnough && this.kernels.trace(invariantKm, liftKm) ? invariantKm : NaN;
  }

  /** The free-space elevation of the point where the ray reaches `toKm`. */
  private freeSpaceElevationDeg(elevationDeg: number, toKm: number): number {
    const c = this.trace(elevationDeg);
    const angleRad =
      this.values[L.CENTRAL_ANGLE] + asin(c / (EARTH_RADIUS_KM + this.topKm)) - asin(c / (EARTH_RADIUS_KM + toKm));
    return toKm < Infinity ? chordElevationDeg(this.stationKm, toKm, angleRad) : 90 - angleRad / RAD_PER_DEG;
  }

  /** Traces the ray to a target at a free-space elevation, and returns its apparent elevation; NaN if that fails. */
  aim(targetDeg: number, toKm: number): number {
    let deg = min(90, targetDeg + (this.floats[L.NODE_NU / 4] / 2e-4) * refractionDeg(targetDeg));
    let previousDeg = NaN;
    let previousMiss = NaN;
    for (let turn = 0; turn < 8 && !Number.isNaN(deg); turn++) {
      const miss = this.freeSpaceElevationDeg(deg, toKm) - targetDeg;
      if (abs(miss) < 2e-5 * deg) return min(90, deg - miss);
      const slope = turn === 0 ? 1 : (miss - previousMiss) / (deg - previousDeg);
      previousDeg = deg;
      previousMiss = miss;
      deg = min(90, deg - miss / slope);
    }
    return NaN;
  }
}
