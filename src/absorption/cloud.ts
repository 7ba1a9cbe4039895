// Liquid cloud and fog (ITU-R P.840): drops so small that they only absorb.
import type { Absorber, Amount, LineTable, PartSpectrum } from './absorber.js';

export const P840_EDITION = 9;

/** P.840 holds up to here. */
export const HIGHEST_CLOUD_GHZ = 200;

/** The permittivity of water, by two relaxations. */
export function waterPermittivity(f: number, T: number): [real: number, imaginary: number] {
  const u = 300 / T - 1;
  const e0 = 77.66 + 103.3 * u;
  const e1 = 0.0671 * e0;
  const e2 = 3.52;
  const fp = 20.2 - 146 * u + 316 * u * u;
  const fs = 39.8 * fp;
  const principal = (e0 - e1) / (1 + (f / fp) ** 2);
  const secondary = (e1 - e2) / (1 + (f / fs) ** 2);
  return [principal + secondary + e2, (f / fp) * principal + (f / fs) * secondary];
}

/** K_l: the dB/km of 1 g/m3 of drops, at f GHz and T kelvin. */
export function liquidCoefficient(f: number, T: number): number {
  const [real, imaginary] = waterPermittivity(f, T);
  return (0.819 * f * imaginary) / ((2 + real) ** 2 + imaginary ** 2);
}

class LiquidSpectrum implements PartSpectrum {
  private T = NaN;
  private densityGM3 = NaN;

  setAir(_p: number, _e: number, T: number, densityGM3: number): void {
    this.T = T;
    this.densityGM3 = densityGM3;
  }

  dbPerKm(f: number): number {
    return this.densityGM3 > 0 ? this.densityGM3 * liquidCoefficient(f, this.T) : 0;
  }
}

const NO_LINES = { lines: [], strengthExponent: 0, linearShare: 0, squareShare: 0, zeemanGHz: 0 };
const TABLE: LineTable = { ...NO_LINES, continuum: 'liquid water', hasPhase: false };

const LIMIT = {
  aboveGHz: HIGHEST_CLOUD_GHZ,
  warning: `P.840 gives the loss by cloud only up to ${HIGHEST_CLOUD_GHZ} GHz; above that its formula is extrapolated, and scattering is left out`,
};

/** Its amount is in g/m3. */
export function cloudOf(amount: Amount): Absorber {
  return { part: 'cloud', amount, table: TABLE, limit: LIMIT, spectrum: () => new LiquidSpectrum() };
}

/** The air's own liquid water. */
export const OWN_CLOUD = cloudOf({ kind: 'liquid' });

/** The one of some absorbers that is the cloud, if there is one. */
export const cloudAmong = (absorbers: readonly Absorber[]): Absorber | undefined =>
  absorbers.find(({ part }) => part === 'cloud');
