import type { Absorber } from '../absorption/absorber.js';
import { referencePerKm } from '../absorption/per-km.js';
import type { AirSamples } from '../air/samples.js';
import { NEPERS_PER_DB, planckK } from './brightness.js';

const { expm1 } = Math;

/** Some layers, and the legs that cross them. */
export interface Stack {
  /** Lowest first. */
  readonly air: AirSamples;
  /** For each leg, its length in each layer. */
  readonly lengthsKm: readonly Float64Array[];
}

/** A stack, at some frequencies. */
export interface LegJob extends Stack {
  readonly absorbers: readonly Absorber[];
  readonly frequenciesGHz: Float64Array;
  readonly emission: boolean;
}

type Floats = Float32Array | Float64Array;

/** Sums along legs, one row a leg and one column a frequency. The emissions are empty unless asked for. */
export interface LegSums<Values extends Floats = Floats> {
  /** For each absorber. */
  readonly partsDb: readonly Values[];
  /** What the air alone emits, as seen from the leg's bottom and from its top. */
  readonly downwardK: Values;
  readonly upwardK: Values;
}

export function emptyLegSums(parts: number, size: number, emission: boolean): LegSums<Float64Array> {
  return {
    partsDb: Array.from({ length: parts }, () => new Float64Array(size)),
    downwardK: new Float64Array(emission ? size : 0),
    upwardK: new Float64Array(emission ? size : 0),
  };
}

export const arraysOfSums = <Values extends Floats>({ partsDb, downwardK, upwardK }: LegSums<Values>): Values[] => [
  ...partsDb,
  downwardK,
  upwardK,
];

/** The reverse of `arraysOfSums`. */
export function sumsOfArrays<Values extends Floats>(arrays: readonly Values[]): LegSums<Values> {
  const [downwardK, upwardK] = arrays.slice(-2);
  return { partsDb: arrays.slice(0, -2), downwardK, upwardK };
}

/** A view of `count` sums of each kind, from `start` on. */
export const sliceSums = (sums: LegSums, start: number, count: number): LegSums =>
  sumsOfArrays(arraysOfSums(sums).map((values) => values.subarray(start, start + count)));

export function totalDbAt({ partsDb }: Pick<LegSums, 'partsDb'>, at: number): number {
  let totalDb = 0;
  for (let part = 0; part < partsDb.length; part++) totalDb += partsDb[part][at];
  return totalDb;
}

/** The absorption in every layer is held for this many frequencies at a time. */
const FREQUENCIES_AT_ONCE = 64;

export function sumOfProducts(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** What the layers of a leg emit, as seen from its bottom and from its top. */
function emissionK(lengthsKm: Float64Array, gammas: Float64Array[], blackBodyK: Float64Array): [number, number] {
  let [downwardK, upwardK, transmission] = [0, 0, 1];
  for (let layer = 0; layer < lengthsKm.length; layer++) {
    let gamma = 0;
    for (let part = 0; part < gammas.length; part++) gamma += gammas[part][layer];
    const absorbed = -expm1(-NEPERS_PER_DB * lengthsKm[layer] * gamma);
    downwardK += blackBodyK[layer] * absorbed * transmission;
    upwardK += (blackBodyK[layer] - upwardK) * absorbed;
    transmission -= transmission * absorbed;
  }
  return [downwardK, upwardK];
}

/** The float64 reference for eq. 13, and for the air's part of eq. 27 and 28. */
export function sumLegs({ absorbers, air, lengthsKm, frequenciesGHz, emission }: LegJob): LegSums<Float64Array> {
  const width = frequenciesGHz.length;
  const sums = emptyLegSums(absorbers.length, lengthsKm.length * width, emission);
  const blackBodyK = new Float64Array(emission ? air.temperatureK.length : 0);

  for (let first = 0; first < width; first += FREQUENCIES_AT_ONCE) {
    const some = frequenciesGHz.subarray(first, first + FREQUENCIES_AT_ONCE);
    const perKm = referencePerKm({ absorbers, air, frequenciesGHz: some });
    some.forEach((f, column) => {
      const gammas = perKm.map((columns) => columns[column]);
      for (let layer = 0; layer < blackBodyK.length; layer++) blackBodyK[layer] = planckK(f, air.temperatureK[layer]);
      lengthsKm.forEach((a, leg) => {
        const at = leg * width + first + column;
        gammas.forEach((gamma, part) => (sums.partsDb[part][at] = sumOfProducts(a, gamma)));
        if (emission) [sums.downwardK[at], sums.upwardK[at]] = emissionK(a, gammas, blackBodyK);
      });
    });
  }
  return sums;
}
