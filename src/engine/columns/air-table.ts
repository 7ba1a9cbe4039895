import * as C from '../../../kernels/column-plan.js';
import type { Absorber } from '../../absorption/absorber.js';
import type { AirSamples } from '../../air/samples.js';
import type { Device } from '../device.js';
import { deviceGrid } from '../grid.js';
import type { Watch } from '../watch.js';
import { chebyshevPlaces, fittingMatrix, powersOf } from './polynomials.js';

const { abs, exp, floor, max } = Math;

/**
 * The axes of a table of absorption at one frequency. Node (i, j) is the air with ln(total pressure / 1000 hPa) =
 * lnP0 + i lnPStep and 300 / T = theta0 + j thetaStep. It holds 8 values, from 8 (i thetaCount + j) on: o0 to o3, then
 * w0 to w3. With v = e / P,
 *
 *     oxygen in dB/km = P (o0 + o1 v + o2 v^2 + o3 v^3)        water vapour = e (w0 + w1 v + w2 v^2 + w3 v^3)
 *
 * Between nodes, each value is the cubic through the 4 x 4 nodes around. A table holds for any atmosphere.
 */
export interface TableAxes {
  readonly lnP0: number;
  readonly lnPStep: number;
  readonly lnPCount: number;
  readonly theta0: number;
  readonly thetaStep: number;
  readonly thetaCount: number;
}

/** From 1e-4 to 1200 hPa, and from 150 to 345 K. The second errs a sixteenth as much, and is four times as large. */
export const TABLE_AXES: readonly TableAxes[] = [
  { lnP0: -16.3, lnPStep: 0.16, lnPCount: 106, theta0: 0.84, thetaStep: 0.025, thetaCount: 49 },
  { lnP0: -16.22, lnPStep: 0.08, lnPCount: 208, theta0: 0.855, thetaStep: 0.0125, thetaCount: 94 },
];

export interface AirTable {
  readonly values: Float32Array;
  /** The largest relative error found between the nodes. */
  readonly error: number;
}

/** The largest e / P in a table. */
function ratioLimit(P: number, theta: number): number {
  const cubed = theta * theta * theta;
  return (C.TABLE_RATIO * (P + 1)) / ((P + C.TABLE_RATIO_HPA) * (1 + C.TABLE_RATIO_FALL * cubed * cubed));
}

/** Parcels of air that are put in one by one. */
export class Parcels implements AirSamples {
  readonly dryPressureHPa: Float64Array;
  readonly vapourPressureHPa: Float64Array;
  readonly temperatureK: Float64Array;
  private count = 0;

  constructor(size: number) {
    [this.dryPressureHPa, this.vapourPressureHPa, this.temperatureK] = [0, 1, 2].map(() => new Float64Array(size));
  }

  add(P: number, theta: number, ratio: number): void {
    const e = P * ratio;
    this.dryPressureHPa[this.count] = P - e;
    this.vapourPressureHPa[this.count] = e;
    this.temperatureK[this.count++] = 300 / theta;
  }
}

/** The nodes of the cubic in e / P, as shares of its limit, and the matrix from values there to its coefficients. */
const SHARES = chebyshevPlaces(4).map((x) => (1 + x) / 2);
const CUBIC = Float64Array.from(fittingMatrix(SHARES.map((share) => powersOf(share, 4))).flat());

/** The weights of the cubic through four nodes, midway between the inner two. */
const MIDWAY = Float64Array.of(-1 / 16, 9 / 16, 9 / 16, -1 / 16);
const TEST_SHARES = [0, 0.001, 0.15, 0.5, 1, 0.02, 0.8];

/** The nodes' air, and then air midway between nodes, where a table is at its worst, from dry to very humid. */
function airOf({ lnP0, lnPStep, lnPCount, theta0, thetaStep, thetaCount }: TableAxes): Parcels {
  const air = new Parcels(4 * lnPCount * thetaCount + (lnPCount - 3) * (thetaCount - 3));
  const add = (P: number, theta: number, share: number): void => air.add(P, theta, share * ratioLimit(P, theta));
  for (let i = 0; i < lnPCount; i++) {
    const P = 1000 * exp(lnP0 + i * lnPStep);
    for (let n = 0; n < 4 * thetaCount; n++) add(P, theta0 + (n >> 2) * thetaStep, SHARES[n & 3]);
  }
  for (let i = 0; i < lnPCount - 3; i++) {
    const P = 1000 * exp(lnP0 + (i + 1.5) * lnPStep);
    for (let j = 0; j < thetaCount - 3; j++)
      add(P, theta0 + (j + 1.5) * thetaStep, TEST_SHARES[(i + j) % TEST_SHARES.length]);
  }
  return air;
}

function valuesOf(nodes: number, air: Parcels, grid: Float64Array[], column: number, width: number): Float32Array {
  const values = new Float32Array(8 * nodes);
  for (let node = 0; node < nodes; node++) {
    const P = air.dryPressureHPa[4 * node] + air.vapourPressureHPa[4 * node];
    const inverseLimit = (SHARES[0] * P) / air.vapourPressureHPa[4 * node];
    let scale = 1;
    for (let power = 0; power < 4; power++, scale *= inverseLimit) {
      let oxygen = 0;
      let water = 0;
      for (let k = 0, n = 4 * node; k < 4; k++, n++) {
        oxygen += CUBIC[4 * power + k] * grid[0][n * width + column];
        water += (CUBIC[4 * power + k] * grid[1][n * width + column]) / air.vapourPressureHPa[n];
      }
      values[8 * node + power] = (scale * oxygen) / P;
      values[8 * node + 4 + power] = scale * water;
    }
  }
  return values;
}

function errorOf(
  axes: TableAxes,
  values: Float32Array,
  air: Parcels,
  grid: Float64Array[],
  column: number,
  width: number,
): number {
  const { lnPCount, thetaCount } = axes;
  const first = 4 * lnPCount * thetaCount;
  let error = 0;
  for (let n = first; n < air.temperatureK.length; n++) {
    const corner = floor((n - first) / (thetaCount - 3)) * thetaCount + ((n - first) % (thetaCount - 3));
    const e = air.vapourPressureHPa[n];
    const P = air.dryPressureHPa[n] + e;
    const v = e / P;
    let oxygen = 0;
    let water = 0;
    for (let k = 0; k < 16; k++) {
      const t = 8 * (corner + (k >> 2) * thetaCount + (k & 3));
      const weight = MIDWAY[k >> 2] * MIDWAY[k & 3];
      oxygen += weight * (values[t] + v * (values[t + 1] + v * (values[t + 2] + v * values[t + 3])));
      water += weight * (values[t + 4] + v * (values[t + 5] + v * (values[t + 6] + v * values[t + 7])));
    }
    const exactOxygen = grid[0][n * width + column];
    const exactWater = grid[1][n * width + column];
    error = max(error, (abs(P * oxygen - exactOxygen) + abs(e * water - exactWater)) / abs(exactOxygen + exactWater));
  }
  return error;
}

/** A table for each frequency, from the device's lines. */
export async function airTables(
  device: Device,
  absorbers: readonly Absorber[],
  frequenciesGHz: Float64Array,
  axes: TableAxes,
  watch: Watch,
): Promise<AirTable[]> {
  const air = airOf(axes);
  const grid = await deviceGrid(device, { absorbers, air, frequenciesGHz }, watch);
  return Array.from(frequenciesGHz, (_, column) => {
    const values = valuesOf(axes.lnPCount * axes.thetaCount, air, grid, column, frequenciesGHz.length);
    return { values, error: errorOf(axes, values, air, grid, column, frequenciesGHz.length) };
  });
}
