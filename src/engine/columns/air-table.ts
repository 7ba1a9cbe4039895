import * as L from '../../../kernels/simd/columns/layout.js';
import type { Spectroscopy } from '../../absorption/editions.js';
import type { AirSamples } from '../../path/layers.js';
import { TABLE_AXES, type Device } from '../device.js';
import { deviceGrid } from '../grid.js';
import type { Watch } from '../watch.js';

const { abs, cos, exp, floor, max } = Math;
const { lnPressure0, lnPressureStep, pressureCount, theta0, thetaStep, thetaCount } = TABLE_AXES;

/** Absorption at one frequency as a function of the air, laid out as `TABLE_AXES` says. It holds for any atmosphere. */
export interface AirTable {
  readonly values: Float32Array;
  /** The largest relative error found between the nodes. */
  readonly error: number;
}

/** The largest e / P in a table. */
function mixingRatioLimit(theta: number): number {
  const theta2 = theta * theta;
  return L.TABLE_RATIO / (1 + L.TABLE_RATIO_FALL * theta2 * theta2 * theta2);
}

export function isInTable(P: number, e: number, T: number): boolean {
  const isInRange = P >= L.TABLE_MIN_HPA && P <= L.TABLE_MAX_HPA && T >= L.TABLE_MIN_K && T <= L.TABLE_MAX_K;
  return isInRange && e <= P * mixingRatioLimit(300 / T);
}

/** Chebyshev nodes for the cubic in e / P, as fractions of its limit. */
const RATIO_NODES = [0, 1, 2, 3].map((k) => (1 - cos((Math.PI * (k + 0.5)) / 4)) / 2);

/** For each of those nodes, the coefficients of the cubic that is 1 there and 0 at the others. */
const CUBICS = RATIO_NODES.map((node) => {
  const [a, b, c] = RATIO_NODES.filter((other) => other !== node);
  const scale = (node - a) * (node - b) * (node - c);
  return [-a * b * c, a * b + b * c + c * a, -(a + b + c), 1].map((value) => value / scale);
});

/** Air at places given as [pressure node, theta node, fraction of the limit of e / P]. */
function airAt(count: number, placeOf: (index: number) => [number, number, number]): AirSamples<Float64Array> {
  const [p, e, T] = [0, 1, 2].map(() => new Float64Array(count));
  for (let n = 0; n < count; n++) {
    const [i, j, fraction] = placeOf(n);
    const P = exp(lnPressure0 + i * lnPressureStep);
    const theta = theta0 + j * thetaStep;
    e[n] = P * fraction * mixingRatioLimit(theta);
    p[n] = P - e[n];
    T[n] = 300 / theta;
  }
  return { dryPressureHPa: p, vapourPressureHPa: e, temperatureK: T };
}

const NODE_COUNT = pressureCount * thetaCount;

async function buildValues(
  device: Device,
  spectroscopy: Spectroscopy,
  frequenciesGHz: Float64Array,
  watch: Watch,
): Promise<Float32Array[]> {
  const air = airAt(4 * NODE_COUNT, (n) => [floor(n / 4 / thetaCount), floor(n / 4) % thetaCount, RATIO_NODES[n % 4]]);
  const grid = await deviceGrid(device, { spectroscopy, air, frequenciesGHz }, watch);
  return Array.from(frequenciesGHz, (_, column) => {
    const table = new Float64Array(8 * NODE_COUNT);
    for (let n = 0; n < 4 * NODE_COUNT; n++) {
      const e = air.vapourPressureHPa[n];
      const oxygen = grid.oxygenDbPerKm[n * frequenciesGHz.length + column] / (air.dryPressureHPa[n] + e);
      const water = grid.waterVapourDbPerKm[n * frequenciesGHz.length + column] / e;
      const limit = mixingRatioLimit(300 / air.temperatureK[n]);
      for (let power = 0, scale = 1; power < 4; power++, scale /= limit) {
        table[8 * floor(n / 4) + power] += oxygen * CUBICS[n % 4][power] * scale;
        table[8 * floor(n / 4) + 4 + power] += water * CUBICS[n % 4][power] * scale;
      }
    }
    return Float32Array.from(table);
  });
}

/** Compares tables with the lines midway between nodes, where they are worst, in dry to very humid air. */
async function measureErrors(
  device: Device,
  spectroscopy: Spectroscopy,
  frequenciesGHz: Float64Array,
  tables: Float32Array[],
  watch: Watch,
): Promise<number[]> {
  const rows = pressureCount - 3;
  const count = rows * (thetaCount - 3);
  const air = airAt(count, (n) => [1.5 + (n % rows), 1.5 + floor(n / rows), [0, 0.001, 0.15, 0.5, 1, 0.02][n % 6]]);
  const exact = await deviceGrid(device, { spectroscopy, air, frequenciesGHz }, watch);
  const cells = {
    dryPressureHPa: Float32Array.from(air.dryPressureHPa),
    vapourPressureHPa: Float32Array.from(air.vapourPressureHPa),
    temperatureK: Float32Array.from(air.temperatureK),
    lengthsKm: new Float32Array(count).fill(1),
    ends: new Uint32Array(count).map((_, n) => n + 1),
  };
  const found = await device.sumPaths({ spectroscopy, cells, frequenciesGHz, tables, emission: false });
  return tables.map((_, column) => {
    let error = 0;
    for (let n = 0; n < count; n++) {
      const oxygen = exact.oxygenDbPerKm[n * tables.length + column];
      const water = exact.waterVapourDbPerKm[n * tables.length + column];
      const at = column * count + n;
      error = max(
        error,
        (abs(found.oxygenDb[at] - oxygen) + abs(found.waterVapourDb[at] - water)) / abs(oxygen + water),
      );
    }
    return error;
  });
}

const MAX_KEPT = 256;
const kept = new WeakMap<Device, Map<string, AirTable>>();

/** A table for each frequency. A device keeps its latest ones, since a map asks for the same ones band after band. */
export async function airTables(
  device: Device,
  spectroscopy: Spectroscopy,
  frequenciesGHz: Float64Array,
  watch: Watch,
): Promise<AirTable[]> {
  const tables = kept.get(device) ?? new Map<string, AirTable>();
  kept.set(device, tables);
  if (tables.size > MAX_KEPT) tables.clear();
  const keyOf = (f: number): string => `${spectroscopy.edition} ${f}`;
  const lacking = frequenciesGHz.filter((f) => !tables.has(keyOf(f)));
  if (lacking.length > 0) {
    const values = await buildValues(device, spectroscopy, lacking, watch);
    const errors = await measureErrors(device, spectroscopy, lacking, values, watch);
    lacking.forEach((f, i) => tables.set(keyOf(f), { values: values[i], error: errors[i] }));
  }
  return Array.from(frequenciesGHz).flatMap((f) => tables.get(keyOf(f)) ?? []);
}
