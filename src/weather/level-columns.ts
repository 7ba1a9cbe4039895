import { geometricHeightKm, geopotentialHeightKm, hypsometricThicknessKm } from '../air/geopotential.js';
import * as H from '../air/humidity.js';
import type { HumidityRole } from './roles.js';
import type { WeatherColumn } from './types.js';

const { log } = Math;

/** Vapour pressure from each measure of humidity. Packing leaves small negative values, which count as 0. */
const VAPOUR_PRESSURE: Record<HumidityRole, (value: number, totalHPa: number, temperatureK: number) => number> = {
  specificHumidity: H.vapourPressureFromSpecificHumidityHPa,
  dewPoint: (dewPointK, P) => H.saturationPressureHPa(dewPointK, P),
  mixingRatio: (r, P) => (r < 0 ? 0 : H.vapourPressureFromMixingRatioHPa(r, P)),
  relativeHumidity: (fraction, P, T) => (fraction < 0 ? 0 : fraction * H.saturationPressureHPa(T, P)),
};

/** Columns as a pressure-level file holds them, one after another, each lowest first, with NaN for what is missing. */
export class LevelColumns {
  readonly temperatureK: Float32Array;
  readonly geopotentialKm: Float32Array;
  readonly humidity: Float32Array;
  readonly surfaceHPa: Float32Array;
  readonly surfaceGeopotentialKm: Float32Array;
  private readonly vapourPressureHPa: (typeof VAPOUR_PRESSURE)[HumidityRole];

  /** Without a kind of humidity, the air is dry. */
  constructor(
    readonly count: number,
    private readonly levelsHPa: Float64Array,
    humidity: HumidityRole | undefined,
  ) {
    const missing = (depth: number): Float32Array => new Float32Array(count * depth).fill(NaN);
    this.temperatureK = missing(levelsHPa.length);
    this.geopotentialKm = missing(levelsHPa.length);
    this.humidity = missing(levelsHPa.length).fill(humidity ? NaN : 0);
    this.surfaceHPa = missing(1);
    this.surfaceGeopotentialKm = missing(1);
    this.vapourPressureHPa = VAPOUR_PRESSURE[humidity ?? 'specificHumidity'];
  }

  /**
   * Gives `column` the levels that have a temperature. Its ground is at the surface pressure, else at the surface
   * geopotential, else at `assumedGroundKm`. A column that has no heights needs the first and one of the others.
   */
  convert(place: number, assumedGroundKm: number, column: WeatherColumn): void {
    const { levelsHPa, temperatureK, geopotentialKm, humidity, vapourPressureHPa } = this;
    const surfaceHPa = this.surfaceHPa[place];
    const surfaceKm = geometricHeightKm(this.surfaceGeopotentialKm[place]);
    const groundKm = Number.isNaN(surfaceKm) ? assumedGroundKm : surfaceKm;
    const { heightKm: z, totalPressureHPa: P, temperatureK: T, vapourDensityGM3: rho } = column;
    let count = 0;
    let lowest = 0;
    let heightSum = 0;
    for (let k = 0, at = place * levelsHPa.length; k < levelsHPa.length; k++, at++) {
      const t = temperatureK[at];
      if (t !== t) {
        if (count === 0) lowest++;
        continue;
      }
      const p = levelsHPa[k];
      heightSum += z[count] = geometricHeightKm(geopotentialKm[at]);
      P[count] = p;
      T[count] = t;
      rho[count++] = H.vapourDensityGM3(vapourPressureHPa(humidity[at], p, t), t);
    }
    column.count = count < 2 ? 0 : count;
    column.hasGaps = lowest + count < levelsHPa.length;
    const isFromGround = column.count > 0 && Number.isNaN(heightSum) && fillHeights(column, surfaceHPa, groundKm);
    column.groundKm = isFromGround || Number.isNaN(surfaceHPa) ? groundKm : heightAtKm(column, surfaceHPa);
  }
}

/** The lower of the two levels around a pressure, or of the nearest two. */
function segmentAt({ count, totalPressureHPa: P }: WeatherColumn, pressureHPa: number): number {
  let k = 0;
  while (k < count - 2 && P[k + 1] > pressureHPa) k++;
  return k;
}

/** ln P is linear in height. */
function heightAtKm(column: WeatherColumn, pressureHPa: number): number {
  const { heightKm: z, totalPressureHPa: P } = column;
  const k = segmentAt(column, pressureHPa);
  return z[k] + ((z[k + 1] - z[k]) * log(pressureHPa / P[k])) / log(P[k + 1] / P[k]);
}

/** Missing heights, by the hypsometric equation from the lowest that is known. True if from the ground instead. */
function fillHeights(column: WeatherColumn, surfaceHPa: number, groundKm: number): boolean {
  const { count, heightKm: z, totalPressureHPa: P, temperatureK: T, vapourDensityGM3: rho } = column;
  const virtualK = (k: number): number => H.virtualTemperatureK(T[k], H.vapourPressureHPa(rho[k] || 0, T[k]), P[k]);
  const meanK = (k: number): number => (virtualK(k) + virtualK(k + 1)) / 2;
  const from = (knownKm: number, knownHPa: number, k: number, segment: number): number =>
    geometricHeightKm(geopotentialHeightKm(knownKm) + hypsometricThicknessKm(knownHPa, P[k], meanK(segment)));

  let known = 0;
  while (known < count && Number.isNaN(z[known])) known++;
  const isFromGround = known === count;
  if (isFromGround) {
    known = segmentAt(column, surfaceHPa);
    z[known] = from(groundKm, surfaceHPa, known, known);
  }
  for (let k = known - 1; k >= 0; k--) z[k] = from(z[k + 1], P[k + 1], k, k);
  for (let k = known + 1; k < count; k++) if (Number.isNaN(z[k])) z[k] = from(z[k - 1], P[k - 1], k, k - 1);
  return isFromGround;
}
