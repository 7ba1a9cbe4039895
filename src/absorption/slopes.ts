// How absorption changes with the air's temperature and vapour, from its values in slightly changed air. Each absorber is its
// amount times a coefficient. The coefficient is smooth on the scale of the total pressure however little vapour there is,
// so a step that float32 can see serves dry air as well as moist.
import type { AirSamples } from '../air/samples.js';
import type { Absorber } from './absorber.js';
import { amountsOf } from './amounts.js';

/** How far the air is changed. */
export interface Steps {
  readonly warmerK: number;
  /** With 0, the air as it is stands for the cooler air. */
  readonly coolerK: number;
  /** The share of the total pressure that passes from the dry air to the vapour, in air that has no vapour. */
  readonly moisterShare: number;
}

export const FLOAT64_STEPS: Steps = { warmerK: 1e-5, coolerK: 0, moisterShare: 1e-6 };

/** Steps that stand clear of float32's rounding are too long to be taken to one side in temperature. */
export const FLOAT32_STEPS: Steps = { warmerK: 0.15, coolerK: 0.15, moisterShare: 1e-2 };

/** The step's error grows with the vapour that is there already, so the step is halved where that has this share. */
const HALVING_SHARE = 3e-3;

/** For each absorber and each frequency, the dB/km in each parcel. */
export type PartsPerKm = readonly (readonly (Float32Array | Float64Array)[])[];

/** What all the absorbers together do in each parcel, at one frequency. The total pressure stays as it is. */
export interface Slopes {
  readonly dbPerKm: Float64Array;
  /** Its derivative by the temperature, at a fixed density of vapour. */
  readonly byTemperature: Float64Array;
  /** Its derivative by the logarithm of that density, at a fixed temperature. */
  readonly byVapour: Float64Array;
}

export const emptySlopes = (count: number): Slopes => ({
  dbPerKm: new Float64Array(count),
  byTemperature: new Float64Array(count),
  byVapour: new Float64Array(count),
});

function changedAir(air: AirSamples, warmerK: number, moisterShare: number): AirSamples {
  const [p, e, T] = [air.dryPressureHPa.slice(), air.vapourPressureHPa.slice(), air.temperatureK.slice()];
  for (let i = 0; i < T.length; i++) {
    const P = p[i] + e[i];
    const stepHPa = P > 0 ? (moisterShare * P) / (1 + e[i] / (HALVING_SHARE * P)) : 0;
    // Air that is mostly vapour is made drier instead.
    const moreHPa = (e[i] * warmerK) / T[i] + (e[i] < p[i] ? stepHPa : -stepHPa);
    p[i] -= moreHPa;
    e[i] += moreHPa;
    T[i] += warmerK;
  }
  return { ...air, dryPressureHPa: p, vapourPressureHPa: e, temperatureK: T };
}

/** Some parcels in each of the states that their slopes are found from. */
export class Stencil {
  /** The air as it is; then moister, warmer, and cooler if the steps have that. */
  readonly airs: readonly AirSamples[];
  /** For each absorber, the factors by which its loss as it is, and in moister air, add to `byVapour`. */
  private readonly factors: readonly (readonly [asItIs: Float64Array, moister: Float64Array])[];
  private readonly slopes: Slopes;

  constructor(
    absorbers: readonly Absorber[],
    air: AirSamples,
    private readonly steps: Steps,
  ) {
    const { warmerK, coolerK, moisterShare } = steps;
    const moister = changedAir(air, 0, moisterShare);
    this.airs = [air, moister, changedAir(air, warmerK, 0), ...(coolerK > 0 ? [changedAir(air, -coolerK, 0)] : [])];
    const e = air.vapourPressureHPa;
    const empty = (): Float64Array => new Float64Array(e.length);
    this.slopes = emptySlopes(e.length);
    this.factors = absorbers.map((absorber) => {
      const [before, after] = [amountsOf(absorber, air), amountsOf(absorber, moister)];
      const [ofOwn, ofMoister] = [empty(), empty()];
      for (let i = 0; i < e.length; i++) {
        if (!(before[i] > 0 && e[i] > 0)) continue;
        // The coefficient's change times the amount, and the amount's change times the coefficient.
        const perStep = e[i] / (moister.vapourPressureHPa[i] - e[i]);
        ofOwn[i] = (perStep / before[i]) * (after[i] - 2 * before[i]);
        ofMoister[i] = (perStep * before[i]) / after[i];
      }
      return [ofOwn, ofMoister];
    });
  }

  /** From what was found in each of `airs`, at the frequency `column`. The next call writes over the result. */
  slopesAt([asItIs, moister, warmer, cooler = asItIs]: readonly PartsPerKm[], column: number): Slopes {
    const { dbPerKm, byTemperature, byVapour } = this.slopes;
    const perKelvin = 1 / (this.steps.warmerK + this.steps.coolerK);
    for (const values of [dbPerKm, byTemperature, byVapour]) values.fill(0);
    for (let part = 0; part < this.factors.length; part++) {
      const [ofOwn, ofMoister] = this.factors[part];
      const [own, moist, warm, cool] = [asItIs, moister, warmer, cooler].map((found) => found[part][column]);
      for (let i = 0; i < dbPerKm.length; i++) {
        dbPerKm[i] += own[i];
        byTemperature[i] += perKelvin * (warm[i] - cool[i]);
        byVapour[i] += ofOwn[i] * own[i] + ofMoister[i] * moist[i];
      }
    }
    return this.slopes;
  }
}
