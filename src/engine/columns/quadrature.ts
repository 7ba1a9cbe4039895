import { SPACE_KM } from '../../atmosphere/atmosphere.js';
import { mixingRatioFloor, TEMPERATURE_BLEND_KM } from '../../atmosphere/extension.js';
import { VAPOUR_SCALE_HEIGHT_KM } from '../../atmosphere/global.js';
import { layeringOf } from '../../path/layers.js';
import { EARTH_RADIUS_KM } from '../../path/leg.js';
import { vapourDensityGM3, vapourPressureHPa } from '../../refractivity/humidity.js';
import type { ColumnBatch } from '../types.js';
import { GaussNodes, MAX_NODES } from './gauss.js';
import { GLOBAL_KINKS_KM, GlobalTable } from './global-table.js';

const { abs, exp, log, max, min } = Math;

// Between two levels the air is smooth, so a few Gauss nodes stand for the many layers that P.676 lays there.

/** The shares of the tolerance for the rule's error in a span, and for the layers' own error where the air has kinks. */
const SPAN_SHARE = 0.3;
const KINK_SHARE = 0.3;

/** Absorption changes by at most this many factors of e for each one in pressure, and for each unit of 300 / T. */
const PER_PRESSURE = 2;
const PER_THETA = 10;

/** The least depth over which the upper air adds to the loss at a line's centre. */
const LINE_DEPTH_KM = 15;

/** exp(x), by a Pade approximant where that is good to 1e-5. */
function quickExp(x: number): number {
  if (abs(x) > 1) return exp(x);
  const even = 120 + 12 * x * x;
  const odd = x * (60 + x * x);
  return (even + odd) / (even - odd);
}

let globalTable: GlobalTable | undefined;

/** The air of one column after another at Gauss nodes, by the same rules as an atmosphere made of levels. */
export class ColumnNodes extends GaussNodes {
  readonly totalPressureHPa = new Float64Array(MAX_NODES);
  readonly temperatureK = new Float64Array(MAX_NODES);
  readonly vapourPressureHPa = new Float64Array(MAX_NODES);
  stationKm = NaN;
  topKm = NaN;
  firstLayerKm = NaN;
  columnarVapourKgM2 = NaN;

  private readonly global = (globalTable ??= new GlobalTable());
  /** The height below the station at which a straight ray would be level. The ray's length changes on this scale. */
  private rayOriginKm = NaN;
  // Above the last humid level: its height and density, the floor of e / P, and by how many factors of e the
  // vapour is still above that floor.
  private humidTopKm = NaN;
  private humidTopGM3 = NaN;
  private floorRatio = NaN;
  private aboveFloor = NaN;

  constructor(private readonly tolerance: number) {
    super(SPAN_SHARE * tolerance);
  }

  /** Lays the nodes of a sound column, for a ray near this elevation. False if they could miss the tolerance. */
  lay(batch: ColumnBatch, column: number, elevationRad: number): boolean {
    const { heightKm: z, totalPressureHPa: P, temperatureK: T, vapourDensityGM3: rho } = batch;
    const first = column * batch.stride;
    const top = first + batch.levelCounts[column] - 1;
    let humid = top;
    while (!(rho[humid] >= 0)) humid--;
    if (z[top] > SPACE_KM - 1) return false;

    const layering = layeringOf(z[first], Infinity, SPACE_KM);
    this.count = 0;
    this.stationKm = z[first];
    this.topKm = layering.topKm;
    this.firstLayerKm = layering.firstThicknessKm;
    this.rayOriginKm = z[first] - (EARTH_RADIUS_KM * elevationRad * elevationRad) / 4;
    this.humidTopKm = z[humid];
    this.humidTopGM3 = rho[humid];
    this.floorRatio = mixingRatioFloor({
      totalPressureHPa: P[humid],
      temperatureK: T[humid],
      vapourDensityGM3: rho[humid],
    });
    this.aboveFloor = this.foldingsAboveFloor(z[humid], P[humid], T[humid]);

    const kinkError = this.layLevels(batch, first, humid, top);
    this.layAboveLevels(z[top], P[top], T[top]);
    if (this.count > MAX_NODES || !(kinkError <= KINK_SHARE * this.tolerance)) return false;
    return true;
  }

  private foldingsAboveFloor(heightKm: number, P: number, T: number): number {
    if (this.floorRatio === 0) return 0;
    const ratio = vapourPressureHPa(this.humidTopGM3, T) / (P * this.floorRatio);
    return log(ratio) - (heightKm - this.humidTopKm) / VAPOUR_SCALE_HEIGHT_KM;
  }

  /** `gasFoldings` are those of pressure and temperature. The ray's own change of slope is added here. */
  private addAir(lowKm: number, highKm: number, foldings: number): void {
    this.addSpan(lowKm, highKm, foldings + (2 * (highKm - lowKm)) / (lowKm - this.rayOriginKm));
  }

  /** Adds a span above the last humid level, split where the vapour meets its floor. P and T are those at its top. */
  private addAssumedVapour(lowKm: number, highKm: number, foldings: number, P: number, T: number): void {
    const before = this.aboveFloor;
    if (before < 1e-6) return this.addAir(lowKm, highKm, foldings);
    this.aboveFloor = this.foldingsAboveFloor(highKm, P, T);
    const share = this.aboveFloor < 0 ? before / (before - this.aboveFloor) : 1;
    const meetKm = lowKm + share * (highKm - lowKm);
    this.addAir(lowKm, meetKm, share * foldings + before - max(0, this.aboveFloor));
    if (share < 1) this.addAir(meetKm, highKm, (1 - share) * foldings);
  }

  /** Stores the air at node k above the last humid level. */
  private setAssumedVapour(k: number, P: number, T: number, isOnFloor: boolean): void {
    const floorHPa = this.floorRatio * P;
    const fallenGM3 = isOnFloor
      ? 0
      : this.humidTopGM3 * exp((this.humidTopKm - this.heightKm[k]) / VAPOUR_SCALE_HEIGHT_KM);
    const e = max(floorHPa, vapourPressureHPa(fallenGM3, T));
    this.totalPressureHPa[k] = P;
    this.temperatureK[k] = T;
    this.vapourPressureHPa[k] = e;
    this.columnarVapourKgM2 += this.weightKm[k] * vapourDensityGM3(e, T);
  }

  /**
   * Lays the nodes between the levels, and returns how far P.676's layers may be from the integral. They sample at
   * mid-height, so where a slope changes by s within a layer of thickness d, they err by up to s d^2 / 12.
   */
  private layLevels(batch: ColumnBatch, first: number, humid: number, top: number): number {
    const { heightKm: z, totalPressureHPa: P, temperatureK: T, vapourDensityGM3: rho } = batch;
    const { heightKm, weightKm } = this;
    let vapourKgM2 = 0;
    // Loss is proportional to vapour density in the windows, and to its ratio to pressure at the lines' centres.
    let ratioKm = 1e-30;
    let densityKinks = 0;
    let ratioKinks = 0;
    let gasKinks = 0;
    let densitySlope = 0;
    let gasSlope = 0;
    this.columnarVapourKgM2 = 0;

    for (let i = first; i < top && this.count <= MAX_NODES; i++) {
      const lowKm = z[i];
      const perKm = 1 / (z[i + 1] - lowKm);
      const lnP = log(P[i + 1] / P[i]);
      const warmingK = T[i + 1] - T[i];
      const thetaFoldings = (PER_THETA * 300 * warmingK) / (T[i] * T[i + 1]);
      const foldings = PER_PRESSURE * abs(lnP) + abs(thetaFoldings);
      const layerKm = 0.01 * (lowKm - min(0, z[first])) + 1e-4;
      const kinkKm2 = (layerKm * layerKm) / 12;
      const gasKink = kinkKm2 * ((PER_PRESSURE * lnP + thetaFoldings) * perKm - gasSlope);
      gasSlope = (PER_PRESSURE * lnP + thetaFoldings) * perKm;
      gasKinks += gasKink * gasKink;
      const start = this.count;

      if (i >= humid) {
        const isOnFloor = this.aboveFloor < 1e-6;
        this.addAssumedVapour(lowKm, z[i + 1], foldings, P[i + 1], T[i + 1]);
        for (let k = start; k < this.count && k < MAX_NODES; k++) {
          const t = (heightKm[k] - lowKm) * perKm;
          this.setAssumedVapour(k, P[i] * quickExp(t * lnP), T[i] + t * warmingK, isOnFloor);
        }
        continue;
      }

      const isExponential = rho[i] > 0 && rho[i + 1] > 0;
      const lnRho = isExponential ? log(rho[i + 1] / rho[i]) : 0;
      const riseGM3 = isExponential ? 0 : rho[i + 1] - rho[i];
      // Vapour also broadens its own lines, which doubles the rate at which the loss changes with it.
      this.addAir(lowKm, z[i + 1], foldings + (riseGM3 === 0 ? 2 * abs(lnRho) : 3));
      const before = vapourKgM2;
      for (let k = start; k < this.count && k < MAX_NODES; k++) {
        const t = (heightKm[k] - lowKm) * perKm;
        const temperatureK = T[i] + t * warmingK;
        const densityGM3 = rho[i] * quickExp(t * lnRho) + t * riseGM3;
        this.totalPressureHPa[k] = P[i] * quickExp(t * lnP);
        this.temperatureK[k] = temperatureK;
        this.vapourPressureHPa[k] = vapourPressureHPa(densityGM3, temperatureK);
        vapourKgM2 += weightKm[k] * densityGM3;
      }
      const densityKink = kinkKm2 * ((rho[i] * lnRho + riseGM3) * perKm - densitySlope);
      densitySlope = (rho[i + 1] * lnRho + riseGM3) * perKm;
      const perPressure = 1 / P[i];
      densityKinks += densityKink * densityKink;
      ratioKinks += densityKink * densityKink * perPressure * perPressure;
      ratioKm += (vapourKgM2 - before) * perPressure;
    }

    const lastKink = ((0.01 * z[humid]) ** 2 / 12) * (densitySlope + rho[humid] / VAPOUR_SCALE_HEIGHT_KM);
    const assumedKgM2 = rho[humid] * VAPOUR_SCALE_HEIGHT_KM;
    this.columnarVapourKgM2 += vapourKgM2;
    return Math.sqrt(
      max(
        (densityKinks + lastKink ** 2) / (vapourKgM2 + assumedKgM2 + 1e-30) ** 2,
        (ratioKinks + (lastKink / P[humid]) ** 2) / (ratioKm + assumedKgM2 / P[humid]) ** 2,
      ) +
        gasKinks / LINE_DEPTH_KM ** 2,
    );
  }

  /** Above the top level the air follows the global atmosphere, whose kinks end the spans. */
  private layAboveLevels(levelKm: number, levelHPa: number, levelK: number): void {
    const { global, heightKm } = this;
    const pressureRatio = levelHPa / global.totalPressureHPa(levelKm);
    const offsetKPerKm = (levelK - global.temperatureK(levelKm)) / TEMPERATURE_BLEND_KM;
    const blendedKm = levelKm + TEMPERATURE_BLEND_KM;
    let lowK = levelK;
    for (let lowKm = levelKm, kink = 0; lowKm < this.topKm && this.count <= MAX_NODES;) {
      while (GLOBAL_KINKS_KM[kink] <= lowKm) kink++;
      const highKm = min(GLOBAL_KINKS_KM[kink], lowKm < blendedKm ? blendedKm : Infinity, this.topKm);
      const highK = global.temperatureK(highKm) + offsetKPerKm * max(0, blendedKm - highKm);
      const pressureFoldings = (highKm - lowKm) / 6; // no scale height is much under 6 km
      const foldings = PER_PRESSURE * pressureFoldings + (PER_THETA * 300 * abs(highK - lowK)) / (highK * lowK);
      const start = this.count;
      const isOnFloor = this.aboveFloor < 1e-6;
      this.addAssumedVapour(lowKm, highKm, foldings, pressureRatio * global.totalPressureHPa(highKm), highK);
      for (let k = start; k < this.count && k < MAX_NODES; k++) {
        const h = heightKm[k];
        const T = global.temperatureK(h) + offsetKPerKm * max(0, blendedKm - h);
        this.setAssumedVapour(k, pressureRatio * global.totalPressureHPa(h), T, isOnFloor);
      }
      lowKm = highKm;
      lowK = highK;
    }
  }
}
