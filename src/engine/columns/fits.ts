// Between two fixed levels, a node has the same pressure in every column. Its absorption is then one small polynomial in
// x, which is 300 / T scaled to run from -1 to 1, and y, which is e / P as a share of the most that is expected there:
//
//     oxygen in dB/km = theta^3 (o(x) + y o1(x))        water vapour = e theta^3 (w(x) + y w1(x) + y^2 w2(x))
//
// `simd` evaluates these for four columns at once, where a table would take a look-up for each.
import * as M from '../../../kernels/simd/columns/layout.js';
import type { Absorber } from '../../absorption/absorber.js';
import type { Device } from '../device.js';
import { deviceGrid } from '../grid.js';
import type { Watch } from '../watch.js';
import { Parcels } from './air-table.js';
import { chebyshevPlaces, fittingMatrix, powersOf } from './polynomials.js';

const { abs, log, max, min, sqrt } = Math;

/** How many powers of x go with each power of y. */
const [OXYGEN_TERMS, WATER_TERMS] = [
  [5, 3],
  [6, 4, 2],
];

/** Places (x, y): more than terms, so that what a fit leaves over tells its error. Colder air has a lower limit of y. */
const SAMPLES = chebyshevPlaces(7, true).flatMap((x) =>
  [0.001, 0.25, 0.75, 1].map((share) => [x, share / (1.6 + 0.8 * x + 0.4 * x * x)]),
);

interface Basis {
  readonly size: number;
  /** [sample][term] and [term][sample]. */
  readonly terms: Float64Array;
  readonly fitting: Float64Array;
}

function basisOf(counts: readonly number[]): Basis {
  const terms = SAMPLES.map(([x, y]) =>
    counts.flatMap((count, power) => powersOf(x, count).map((term) => term * y ** power)),
  );
  return {
    size: terms[0].length,
    terms: Float64Array.from(terms.flat()),
    fitting: Float64Array.from(fittingMatrix(terms).flat()),
  };
}

/** The Earth's air stays within these. A slab that does not is looked up in the tables. */
function expectedAir(hPa: number): { coldestK: number; warmestK: number; ratio: number } {
  const height = log(1000 / hPa);
  return {
    coldestK: max(178, 222 - 22 * height),
    warmestK: max(min(325, 325 - 52 * height), min(305, 215 + 13 * height), 248),
    ratio: 0.07 * max(0.003, min(1, (hPa / 1000) ** 2.2)),
  };
}

/** For each fit, the record that kernels/simd/columns/layout.ts describes. */
export function fitAir(levelsHPa: Float64Array): Float32Array {
  const records: number[] = [];
  for (let k = 0; k + 1 < levelsHPa.length; k++) {
    for (let count = 1; count <= M.MAX_FITTED_SLABS; count++) {
      for (let slab = 0; slab < count; slab++) {
        const at = (t: number): number => levelsHPa[k] * (levelsHPa[k + 1] / levelsHPa[k]) ** ((slab + t) / count);
        const { coldestK, warmestK, ratio } = expectedAir(at(0.5));
        const [low, high] = [300 / warmestK, 300 / coldestK];
        const nodesHPa = [-1, 1].map((side) => at(0.5 + side / sqrt(12)));
        records.push(...nodesHPa, (low + high) / 2, 2 / (high - low), 1 / (ratio * at(0.5)), 0, 0, 0);
      }
    }
  }
  return Float32Array.from(records);
}

/** Fits `values` into `out` from `at` on, and returns the largest error relative to `scales`. */
function fit(
  { size, terms, fitting }: Basis,
  values: Float64Array,
  scales: Float64Array,
  out: Float32Array,
  at: number,
): number {
  for (let term = 0; term < size; term++) {
    let sum = 0;
    for (let i = 0; i < values.length; i++) sum += fitting[term * values.length + i] * values[i];
    out[at + term] = sum;
  }
  let error = 0;
  for (let i = 0; i < values.length; i++) {
    let sum = 0;
    for (let term = 0; term < size; term++) sum += terms[i * size + term] * out[at + term];
    error = max(error, abs((sum - values[i]) / scales[i]));
  }
  return error;
}

/** For each frequency, the terms of every fit. One that errs by more than `allowed` starts with NaN. */
export async function fitTerms(
  device: Device,
  absorbers: readonly Absorber[],
  frequenciesGHz: Float64Array,
  records: Float32Array,
  allowed: number,
  watch: Watch,
): Promise<Float32Array[]> {
  const [recordSize, nodeSize] = [M.FIT_AIR_BYTES / 4, M.FIT_NODE_BYTES / 4];
  const nodes = (2 * records.length) / recordSize;
  const air = new Parcels(nodes * SAMPLES.length);
  for (let node = 0; node < nodes; node++) {
    const at = (node >> 1) * recordSize;
    const P = records[at + (node & 1)];
    for (const [x, y] of SAMPLES) air.add(P, records[at + 2] + x / records[at + 3], y / (records[at + 4] * P));
  }
  const grid = await deviceGrid(device, { absorbers, air, frequenciesGHz }, watch);
  const [oxygenBasis, waterBasis] = [OXYGEN_TERMS, WATER_TERMS].map(basisOf);
  const [oxygen, water, total] = [0, 1, 2].map(() => new Float64Array(SAMPLES.length));
  return Array.from(frequenciesGHz, (_, column) => {
    const terms = new Float32Array(nodes * nodeSize);
    for (let node = 0, n = 0; node < nodes; node++) {
      for (let i = 0; i < SAMPLES.length; i++, n++) {
        const t = air.temperatureK[n] / 300;
        const waterDb = grid[1][n * frequenciesGHz.length + column] * t * t * t;
        oxygen[i] = grid[0][n * frequenciesGHz.length + column] * t * t * t;
        water[i] = waterDb / air.vapourPressureHPa[n];
        total[i] = oxygen[i] + waterDb;
      }
      const oxygenError = fit(oxygenBasis, oxygen, total, terms, node * nodeSize);
      const waterError = fit(waterBasis, water, water, terms, node * nodeSize + oxygenBasis.size);
      if (!(max(oxygenError, waterError) <= allowed)) terms[(node & ~1) * nodeSize] = NaN;
    }
    return terms;
  });
}
