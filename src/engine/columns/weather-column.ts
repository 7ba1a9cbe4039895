import { geometricHeightKm, geopotentialHeightKm, hypsometricThicknessKm } from '../../air/geopotential.js';
import { vapourDensityGM3, vapourPressureHPa, virtualTemperatureK } from '../../air/humidity.js';
import { liquidDensityGM3 } from '../../air/liquid.js';
import { VAPOUR_PRESSURE_FROM } from '../../air/measures.js';
import type { CloudyLevels } from '../../atmosphere/levels.js';
import { AS_STORED, bandFormat, decoded, type BandFormat, type FieldName, type Planes } from './band.js';

const { LN2, log } = Math;
const { isNaN } = Number;

/** A column's levels, lowest first, which may start below its ground. One is filled again and again. */
export class WeatherColumn {
  count = 0;
  /** NaN if it should be known and is not. */
  groundKm = NaN;
  /** Levels are missing above its lowest. */
  hasGaps = false;
  readonly heightKm: Float64Array;
  readonly totalPressureHPa: Float64Array;
  readonly temperatureK: Float64Array;
  readonly vapourDensityGM3: Float64Array;
  /** NaN where it is not known, or was not read. */
  readonly liquidDensityGM3: Float64Array;

  constructor(maxLevels: number) {
    this.heightKm = new Float64Array(maxLevels);
    this.totalPressureHPa = new Float64Array(maxLevels);
    this.temperatureK = new Float64Array(maxLevels);
    this.vapourDensityGM3 = new Float64Array(maxLevels);
    this.liquidDensityGM3 = new Float64Array(maxLevels).fill(NaN);
  }
}

/**
 * The float64 reference for what a device makes of one column of a band: the levels that have a temperature and a
 * pressure. Its ground is at the surface pressure, else at the surface's height, else at `assumedGroundKm`. A column
 * that has no heights needs the first and one of the others.
 */
export function readColumn(
  format: BandFormat,
  { values, stride }: Planes,
  place: number,
  column: WeatherColumn,
  assumedGroundKm?: number,
): void {
  const { levels, pressures, fields } = format;
  const read = (name: FieldName, level = 0): number => {
    const field = fields[name];
    return field ? decoded(field.coding, values[(field.plane + level) * stride + place]) : NaN;
  };
  const geometric = (km: number): number => (format.isGeometric ? km : geometricHeightKm(km));
  const surfaceHPa = read('surfaceHPa');
  const surfaceKm = geometric(read('surfaceKm'));
  const groundKm = isNaN(surfaceKm) ? (assumedGroundKm ?? read('groundKm')) : surfaceKm;
  const boundariesHPa = pressures.kind === 'hybrid' && pressures.aHPa.map((a, k) => a + pressures.b[k] * surfaceHPa);
  const pressureHPa = (k: number): number => {
    if (pressures.kind === 'fixed') return pressures.levelsHPa[k];
    return boundariesHPa ? (boundariesHPa[k] + boundariesHPa[k + 1]) / 2 : read('pressureHPa', k);
  };

  const { heightKm: z, totalPressureHPa: P, temperatureK: T, vapourDensityGM3: rho } = column;
  let count = 0;
  let lowest = 0;
  let heightSum = 0;
  for (let k = 0; k < levels; k++) {
    const [t, p] = [read('temperatureK', k), pressureHPa(k)];
    if (isNaN(t + p)) {
      if (count === 0) lowest++;
      continue;
    }
    heightSum += z[count] = geometric(read('heightKm', k));
    P[count] = p;
    T[count] = t;
    rho[count] = fields.humidity
      ? vapourDensityGM3(VAPOUR_PRESSURE_FROM[format.measure](read('humidity', k), p, t), t)
      : 0;
    column.liquidDensityGM3[count] = liquidDensityGM3(
      format.liquidMeasure ?? 'density',
      read('liquid', k),
      p,
      t,
      rho[count++],
    );
  }
  column.count = count < 2 ? 0 : count;
  column.hasGaps = lowest + count < levels;
  let isFromGround = false;
  if (boundariesHPa && !fields.heightKm && count === levels) sumHybridHeights(column, boundariesHPa, groundKm);
  else isFromGround = column.count > 0 && isNaN(heightSum) && fillHeights(column, surfaceHPa, groundKm);
  column.groundKm = isFromGround || isNaN(surfaceHPa) ? groundKm : heightAtKm(column, surfaceHPa);
}

/** The format of bands that are put together from whole columns. */
export function columnFormat(levels: number, hasLiquid = false): BandFormat {
  return bandFormat(
    { levels, pressures: { kind: 'field' }, measure: 'vapourDensity', isGeometric: true },
    {
      temperatureK: AS_STORED,
      heightKm: AS_STORED,
      humidity: AS_STORED,
      pressureHPa: AS_STORED,
      groundKm: AS_STORED,
      ...(hasLiquid && { liquid: AS_STORED }),
    },
  );
}

/** Puts `count` levels in a band of `columnFormat`. The levels to spare lie below them, but for one above that marks gaps. */
export function writeColumn(
  { levels, fields }: BandFormat,
  { values, stride }: Planes,
  place: number,
  column: CloudyLevels,
  count: number,
  groundKm: number,
  hasGaps = false,
): void {
  const lowest = levels - count - Number(hasGaps);
  let at = place;
  const liquid = fields.liquid ? [column.liquidDensityGM3 ?? []] : [];
  for (const field of [
    column.temperatureK,
    column.heightKm,
    column.vapourDensityGM3,
    column.totalPressureHPa,
    ...liquid,
  ])
    for (let k = -lowest; k < levels - lowest; k++, at += stride) values[at] = k >= 0 && k < count ? field[k] : NaN;
  values[at] = groundKm;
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

function virtualK({ totalPressureHPa: P, temperatureK: T, vapourDensityGM3: rho }: WeatherColumn, k: number): number {
  return virtualTemperatureK(T[k], vapourPressureHPa(rho[k] || 0, T[k]), P[k]);
}

/** Each level is a slab of one virtual temperature between its boundaries, and lies at the slab's mean ln P. */
function sumHybridHeights(column: WeatherColumn, boundariesHPa: Float64Array, groundKm: number): void {
  let baseKm = geopotentialHeightKm(groundKm);
  for (let k = 0; k < column.count; k++) {
    const [below, above] = [boundariesHPa[k], boundariesHPa[k + 1]];
    const scaleHeightKm = hypsometricThicknessKm(Math.E, 1, virtualK(column, k));
    const alpha = above > 0 ? 1 - (above / (below - above)) * log(below / above) : LN2;
    column.heightKm[k] = geometricHeightKm(baseKm + alpha * scaleHeightKm);
    baseKm += scaleHeightKm * log(below / above);
  }
}

/** Missing heights, by the hypsometric equation from the lowest that is known. True if from the ground instead. */
function fillHeights(column: WeatherColumn, surfaceHPa: number, groundKm: number): boolean {
  const { count, heightKm: z, totalPressureHPa: P } = column;
  const meanK = (k: number): number => (virtualK(column, k) + virtualK(column, k + 1)) / 2;
  const from = (knownKm: number, knownHPa: number, k: number, segment: number): number =>
    geometricHeightKm(geopotentialHeightKm(knownKm) + hypsometricThicknessKm(knownHPa, P[k], meanK(segment)));

  let known = 0;
  while (known < count && isNaN(z[known])) known++;
  const isFromGround = known === count;
  if (isFromGround) {
    known = segmentAt(column, surfaceHPa);
    z[known] = from(groundKm, surfaceHPa, known, known);
  }
  for (let k = known - 1; k >= 0; k--) z[k] = from(z[k + 1], P[k + 1], k, k);
  for (let k = known + 1; k < count; k++) if (isNaN(z[k])) z[k] = from(z[k - 1], P[k - 1], k, k - 1);
  return isFromGround;
}
