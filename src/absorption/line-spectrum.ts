import { firstLineAt } from './absorber.js';
import type { Spectroscopy } from './editions.js';

const { abs, exp, log, sqrt } = Math;

/** Centre f0 (GHz), strength S (kHz), width w (GHz) and interference y of one line in one parcel of air. */
export interface Line {
  readonly f0: number;
  S: number;
  w: number;
  y: number;
}

/** Line shape in 1/GHz (eq. 5). */
export function lineShape({ f0, w, y }: Line, f: number): number {
  const below = f0 - f;
  const above = f0 + f;
  return (f / f0) * ((w - y * below) / (below * below + w * w) + (w - y * above) / (above * above + w * w));
}

/** The real counterpart of the line shape (eq. 25c). */
function dispersionShape({ f0, w, y }: Line, f: number): number {
  const below = f0 - f;
  const above = f0 + f;
  return (f / f0) * ((below + y * w) / (below * below + w * w) - (above + y * w) / (above * above + w * w));
}

/** Eq. 24 and 25. The gross phase is what the phase would be if no line's share cancelled another's. */
function phaseOf(lines: readonly Line[], continuum: number, f: number, isGross: boolean): number {
  let sum = isGross ? -abs(continuum) : continuum;
  for (const line of lines) {
    const share = line.S * dispersionShape(line, f);
    sum += isGross ? -abs(share) : share;
  }
  return -1.2008 * f * sum;
}

/**
 * The float64 reference for P.676-13 Annex 1 sections 1 and 3: the lines of one parcel of air, and what they absorb.
 * Line parameters do not depend on frequency, so call `setAir` once and then ask for any number of frequencies.
 */
export class LineSpectrum {
  readonly oxygen: readonly Line[];
  readonly water: readonly Line[];
  private p = NaN;
  private theta = NaN;
  /** Width of the Debye spectrum in GHz. */
  private d = NaN;
  /** Water lines share their exponents b4 and b6, so theta is raised to each distinct one once. */
  private readonly exponents: readonly number[];
  private readonly exponentPlaces: readonly (readonly [b4: number, b6: number])[];
  private readonly thetaTo: Float64Array;

  constructor(private readonly spectroscopy: Spectroscopy) {
    this.oxygen = spectroscopy.oxygen.map(([f0]) => ({ f0, S: NaN, w: NaN, y: NaN }));
    this.water = spectroscopy.water.map(([f0]) => ({ f0, S: NaN, w: NaN, y: NaN }));
    const exponents = (this.exponents = [...new Set(spectroscopy.water.flatMap((b) => [b[4], b[6]]))]);
    this.exponentPlaces = spectroscopy.water.map((b) => [exponents.indexOf(b[4]), exponents.indexOf(b[6])]);
    this.thetaTo = new Float64Array(exponents.length);
  }

  /** @param p The pressure of the DRY air in hPa. @param e Vapour pressure in hPa. @param T Temperature in K. */
  setAir(p: number, e: number, T: number): this {
    this.setOxygen(p, e, T);
    this.setWater(p, e, T);
    return this;
  }

  setOxygen(p: number, e: number, T: number): void {
    const theta = 300 / T;
    const theta08 = exp(0.8 * log(theta)); // exp(x ln theta) takes half the time of theta ** x
    const theta3 = theta * theta * theta;
    for (let i = 0; i < this.oxygen.length; i++) {
      const a = this.spectroscopy.oxygen[i];
      const line = this.oxygen[i];
      const w = a[3] * 1e-4 * (p * (a[4] === 0 ? theta08 : theta ** (0.8 - a[4])) + 1.1 * e * theta); // eq. 6a
      line.S = a[1] * 1e-7 * p * theta3 * exp(a[2] * (1 - theta)); // eq. 3
      line.w = sqrt(w * w + 2.25e-6); // eq. 6b, Zeeman splitting
      line.y = (a[5] + a[6] * theta) * 1e-4 * (p + e) * theta08; // eq. 7
    }
    this.p = p;
    this.theta = theta;
    this.d = 5.6e-4 * (p + e) * theta08; // eq. 9
  }

  setWater(p: number, e: number, T: number): void {
    const theta = 300 / T;
    const lnTheta = log(theta);
    const theta35 = theta * theta * theta * sqrt(theta);
    const { exponents, exponentPlaces, thetaTo } = this;
    for (let k = 0; k < exponents.length; k++) thetaTo[k] = exp(exponents[k] * lnTheta);
    for (let i = 0; i < this.water.length; i++) {
      const b = this.spectroscopy.water[i];
      const line = this.water[i];
      const w = b[3] * 1e-4 * (p * thetaTo[exponentPlaces[i][0]] + b[5] * e * thetaTo[exponentPlaces[i][1]]); // eq. 6a
      line.S = b[1] * 1e-1 * e * theta35 * exp(b[2] * (1 - theta)); // eq. 3
      line.w = 0.535 * w + sqrt(0.217 * w * w + (2.1316e-12 * line.f0 * line.f0) / theta); // eq. 6b, Doppler
      line.y = 0; // eq. 7
    }
  }

  /** The dry continuum in ppm (eq. 8), written so that a vacuum gives 0. */
  dryContinuum(f: number): number {
    const { p, theta, d } = this;
    const nitrogen = (1.4e-12 * p * theta * sqrt(theta)) / (1 + 1.9e-5 * f * sqrt(f));
    return f * p * theta * theta * ((6.14e-5 * d) / (d * d + f * f) + nitrogen);
  }

  /** Eq. 1 and 2a. */
  oxygenDbPerKm(f: number): number {
    const lines = this.oxygen;
    let sum = this.dryContinuum(f);
    for (let i = firstLineAt(this.spectroscopy.oxygenStep, f); i < lines.length; i++)
      sum += lines[i].S * lineShape(lines[i], f);
    return 0.182 * f * sum;
  }

  /** Eq. 1 and 2b. */
  waterVapourDbPerKm(f: number): number {
    const lines = this.water;
    let sum = 0;
    for (let i = 0; i < lines.length; i++) sum += lines[i].S * lineShape(lines[i], f);
    return 0.182 * f * sum;
  }

  /** The dry continuum's share of the dispersion, in ppm (eq. 25d). */
  private dryDispersion(f: number): number {
    const { p, theta, d } = this;
    return (-6.14e-5 * p * theta * theta * f * f) / (f * f + d * d);
  }

  /** Dry air's phase dispersion: the part of its phase that depends on frequency (eq. 24, 25). */
  oxygenPhaseDegPerKm(f: number, isGross = false): number {
    return phaseOf(this.oxygen, this.dryDispersion(f), f, isGross);
  }

  waterVapourPhaseDegPerKm(f: number, isGross = false): number {
    return phaseOf(this.water, 0, f, isGross);
  }

  phaseDegPerKm(f: number): number {
    return this.oxygenPhaseDegPerKm(f) + this.waterVapourPhaseDegPerKm(f);
  }
}
