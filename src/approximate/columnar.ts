import type { LineSpectrum } from '../absorption/line-spectrum.js';
import { vapourPressureHPa, ZERO_CELSIUS_K } from '../air/humidity.js';
import { fittedAbsorption } from './curve-fits.js';
import type { Absorption, Method } from './method.js';

const { exp, log, max, min } = Math;

/** The temperature of the reference air that holds `rho` g/m3 of vapour. */
const referenceTemperatureK = (rho: number): number => 14 * log(0.22 * rho) + 3 + ZERO_CELSIUS_K;

/** Scales the loss at 20.6 GHz, which hardly depends on the vapour's height, to other frequencies. */
function scaledFrom20GHz(lossDb: number, reference: Absorption): (f: number) => number {
  const perDbPerKm = lossDb / reference.waterVapourDbPerKm(20.6);
  return (f) => (lossDb === 0 ? 0 : perDbPerKm * reference.waterVapourDbPerKm(f));
}

/** Edition 10, eq. 37. */
export function columnDb10(V: number): (f: number) => number {
  const rho = V / 4;
  const air = { totalPressureHPa: 780, temperatureK: referenceTemperatureK(rho), vapourDensityGM3: rho };
  return scaledFrom20GHz(0.0173 * V, fittedAbsorption(air));
}

interface ColumnFit {
  readonly scaleHeightKm: number;
  readonly dryPressureHPa: number;
  readonly a0: number;
}

/**
 * Edition 11, eq. 37; edition 12, eq. 49-54. That the factor for height starts above 20 GHz, and not at it, was not
 * checked against the text.
 */
export function columnWithHeight(spectrum: LineSpectrum, fit: ColumnFit): Method['columnDb'] {
  return (V, _air, heightKm) => {
    const rho = V / fit.scaleHeightKm;
    const T = referenceTemperatureK(rho);
    const seaLevelDb = scaledFrom20GHz(0.0176 * V, spectrum.setAir(fit.dryPressureHPa, vapourPressureHPa(rho, T), T));
    const h = max(0, min(4, heightKm));
    return (f) => {
      if (f <= 20) return seaLevelDb(f);
      const a =
        0.2048 * exp(-(((f - 22.43) / 3.097) ** 2)) +
        0.2326 * exp(-(((f - 183.5) / 4.096) ** 2)) +
        0.2073 * exp(-(((f - 325) / 3.651) ** 2)) -
        fit.a0;
      const b = 8.741e4 * exp(-0.587 * f) + 312.2 * f ** -2.38 + 0.723;
      return seaLevelDb(f) * (a * h ** b + 1);
    };
  };
}
