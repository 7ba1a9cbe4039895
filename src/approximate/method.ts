import type { P676Edition } from '../absorption/editions.js';
import type { LineSpectrum } from '../absorption/line-spectrum.js';
import type { Air } from '../air/parcel.js';
import { vapourPressureHPa } from '../air/humidity.js';

/** What one parcel of air absorbs. */
export interface Absorption {
  oxygenDbPerKm(f: number): number;
  waterVapourDbPerKm(f: number): number;
}

/** The formulas of one edition of P.676 Annex 2, for inputs that are known to be sound. */
export interface Method {
  readonly edition: P676Edition;
  /** The answer holds until the next call, so that a million places allocate no lines. */
  absorption(air: Air): Absorption;
  oxygenHeightKm(f: number, air: Air): number;
  waterVapourHeightKm(f: number, air: Air): number;
  /** The zenith loss of a column of V kg/m2 of vapour, by frequency. It too holds until the next call. */
  columnDb(V: number, air: Air, heightKm: number): (f: number) => number;
  /** Whether `columnDb` depends on the station's height. */
  readonly columnUsesHeight: boolean;
}

/** Sets a spectrum to air that is given by its total pressure. */
export function spectrumOf(spectrum: LineSpectrum, air: Air): Absorption {
  const e = vapourPressureHPa(air.vapourDensityGM3, air.temperatureK);
  return spectrum.setAir(air.totalPressureHPa - e, e, air.temperatureK);
}
