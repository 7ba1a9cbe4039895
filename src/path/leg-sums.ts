import type { Spectroscopy } from '../absorption/editions.js';
import { LineSpectrum } from '../absorption/line-spectrum.js';
import { NEPERS_PER_DB, planckK } from './brightness.js';
import type { AirSamples } from './layers.js';

const { exp, expm1 } = Math;

/** Legs that cross the same layers, at some frequencies. */
export interface LegJob {
  readonly spectroscopy: Spectroscopy;
  /** Lowest first. */
  readonly air: AirSamples;
  /** For each leg, its length in each layer. */
  readonly lengthsKm: readonly ArrayLike<number>[];
  readonly frequenciesGHz: Float64Array;
  readonly emission: boolean;
}

/** Sums along legs, one row a leg and one column a frequency. The emissions are empty unless asked for. */
export interface LegSums<Values extends Float32Array | Float64Array = Float32Array | Float64Array> {
  readonly oxygenDb: Values;
  readonly waterVapourDb: Values;
  /** What the air alone emits, as seen from the leg's bottom and from its top. */
  readonly downwardK: Values;
  readonly upwardK: Values;
}

export function emptyLegSums(size: number, emission: boolean): LegSums<Float64Array> {
  return {
    oxygenDb: new Float64Array(size),
    waterVapourDb: new Float64Array(size),
    downwardK: new Float64Array(emission ? size : 0),
    upwardK: new Float64Array(emission ? size : 0),
  };
}

/** The float64 reference for eq. 13, and for the air's part of eq. 27 and 28. */
export function sumLegs({ spectroscopy, air, lengthsKm, frequenciesGHz, emission }: LegJob): LegSums<Float64Array> {
  const width = frequenciesGHz.length;
  const sums = emptyLegSums(lengthsKm.length * width, emission);
  const { oxygenDb, waterVapourDb, downwardK, upwardK } = sums;
  const spectrum = new LineSpectrum(spectroscopy);

  for (let layer = 0; layer < air.temperatureK.length; layer++) {
    spectrum.setAir(air.dryPressureHPa[layer], air.vapourPressureHPa[layer], air.temperatureK[layer]);
    for (let column = 0; column < width; column++) {
      const f = frequenciesGHz[column];
      const oxygen = spectrum.oxygenDbPerKm(f);
      const water = spectrum.waterVapourDbPerKm(f);
      const blackBodyK = emission ? planckK(f, air.temperatureK[layer]) : 0;
      for (let leg = 0, at = column; leg < lengthsKm.length; leg++, at += width) {
        const a = lengthsKm[leg][layer];
        if (emission) {
          const absorbed = -expm1(-NEPERS_PER_DB * a * (oxygen + water));
          downwardK[at] += blackBodyK * absorbed * exp(-NEPERS_PER_DB * (oxygenDb[at] + waterVapourDb[at]));
          upwardK[at] += (blackBodyK - upwardK[at]) * absorbed;
        }
        oxygenDb[at] += a * oxygen;
        waterVapourDb[at] += a * water;
      }
    }
  }
  return sums;
}
