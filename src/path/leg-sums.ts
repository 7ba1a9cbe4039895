import type { Absorber } from '../absorption/absorber.js';
import { Optics } from '../absorption/optics.js';
import type { AirSamples } from '../air/samples.js';
import { NEPERS_PER_DB, planckK } from './brightness.js';

const { exp, expm1 } = Math;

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

/** The float64 reference for eq. 13, and for the air's part of eq. 27 and 28. */
export function sumLegs({ absorbers, air, lengthsKm, frequenciesGHz, emission }: LegJob): LegSums<Float64Array> {
  const width = frequenciesGHz.length;
  const sums = emptyLegSums(absorbers.length, lengthsKm.length * width, emission);
  const { partsDb, downwardK, upwardK } = sums;
  const optics = new Optics(absorbers, air);
  const gammas = new Float64Array(absorbers.length);

  for (let layer = 0; layer < air.temperatureK.length; layer++) {
    const { parts } = optics.moveTo(layer);
    for (let column = 0; column < width; column++) {
      const f = frequenciesGHz[column];
      let gamma = 0;
      for (let part = 0; part < parts.length; part++) gamma += gammas[part] = parts[part].dbPerKm(f);
      const blackBodyK = emission ? planckK(f, air.temperatureK[layer]) : 0;
      for (let leg = 0, at = column; leg < lengthsKm.length; leg++, at += width) {
        const a = lengthsKm[leg][layer];
        if (emission) {
          const absorbed = -expm1(-NEPERS_PER_DB * a * gamma);
          downwardK[at] += blackBodyK * absorbed * exp(-NEPERS_PER_DB * totalDbAt(sums, at));
          upwardK[at] += (blackBodyK - upwardK[at]) * absorbed;
        }
        for (let part = 0; part < parts.length; part++) partsDb[part][at] += a * gammas[part];
      }
    }
  }
  return sums;
}
