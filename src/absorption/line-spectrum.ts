// The float64 reference for P.676-13 Annex 1 sections 1 and 3: the lines of one parcel of air, and what they absorb.
// Line parameters do not depend on frequency, so call `setAir` once and then ask for any number of frequencies. The air is
// given as p, the pressure of the DRY air in hPa; e, the vapour pressure in hPa; and T, the temperature in K.
import { firstLineAt, type PartSpectrum } from './absorber.js';
import type { Spectroscopy } from './editions.js';
import { exp } from './exp.js';
import type { LineRow } from './line-tables.js';

const { abs, log, sqrt } = Math;

/** Line shape in 1/GHz (eq. 5), over a common denominator, since divisions are most of its cost. */
export function lineShape(f0: number, w: number, y: number, f: number): number {
  const below = f0 - f;
  const above = f0 + f;
  const belowDenominator = below * below + w * w;
  const aboveDenominator = above * above + w * w;
  const numerator = (w - y * below) * aboveDenominator + (w - y * above) * belowDenominator;
  return (f * numerator) / (f0 * belowDenominator * aboveDenominator);
}

/** The real counterpart of the line shape (eq. 25c). */
function dispersionShape(f0: number, w: number, y: number, f: number): number {
  const below = f0 - f;
  const above = f0 + f;
  return (f / f0) * ((below + y * w) / (below * below + w * w) - (above + y * w) / (above * above + w * w));
}

/** What a table's lines share in all air. */
interface Shared {
  readonly centresGHz: Float64Array;
  /** Many water lines have the same b4 or b6, so theta is raised to each distinct one once, into `thetaTo`. */
  readonly exponents: Float64Array;
  readonly placeOfB4: Int32Array;
  readonly placeOfB6: Int32Array;
  readonly thetaTo: Float64Array;
}

const sharedByTable = new WeakMap<readonly LineRow[], Shared>();

function sharedBy(rows: readonly LineRow[]): Shared {
  const known = sharedByTable.get(rows);
  if (known) return known;
  const centresGHz = Float64Array.from(rows, ([f0]) => f0);
  const exponents = Float64Array.from(new Set(rows.flatMap((b) => [b[4], b[6]])));
  const [placeOfB4, placeOfB6] = [4, 6].map((k) => Int32Array.from(rows, (b) => exponents.indexOf(b[k])));
  const shared = { centresGHz, exponents, placeOfB4, placeOfB6, thetaTo: exponents.slice() };
  sharedByTable.set(rows, shared);
  return shared;
}

/** The lines of one gas: each one's centre f0 (GHz), strength S (kHz), width w (GHz) and interference y. */
export class Lines {
  readonly f0: Float64Array;
  readonly S: number[];
  readonly w: number[];
  readonly y: number[];

  constructor(readonly rows: readonly LineRow[]) {
    this.f0 = sharedBy(rows).centresGHz;
    this.S = new Array<number>(rows.length).fill(NaN);
    this.w = this.S.slice();
    this.y = this.S.slice();
  }

  /** The imaginary part of the refractivity in ppm, by a continuum and the lines from `first` on (eq. 2). */
  imaginaryN(f: number, continuum: number, first: number): number {
    const { f0, S, w, y } = this;
    let sum = continuum;
    for (let i = first; i < f0.length; i++) sum += S[i] * lineShape(f0[i], w[i], y[i], f);
    return sum;
  }

  /** Eq. 24 and 25. The gross phase is what the phase would be if no line's share cancelled another's. */
  phaseDegPerKm(f: number, continuum: number, isGross: boolean): number {
    const { f0, S, w, y } = this;
    let sum = isGross ? -abs(continuum) : continuum;
    for (let i = 0; i < f0.length; i++) {
      const share = S[i] * dispersionShape(f0[i], w[i], y[i], f);
      sum += isGross ? -abs(share) : share;
    }
    return -1.2008 * f * sum;
  }
}

/** Dry air: the oxygen lines, and the continuum of oxygen and nitrogen. */
export class OxygenSpectrum implements PartSpectrum {
  readonly lines: Lines;
  private p = NaN;
  private theta = NaN;
  /** Width of the Debye spectrum in GHz. */
  private d = NaN;

  constructor(private readonly spectroscopy: Spectroscopy) {
    this.lines = new Lines(spectroscopy.oxygen);
  }

  setAir(p: number, e: number, T: number): void {
    const { rows, S, w, y } = this.lines;
    const theta = 300 / T;
    const theta08 = exp(0.8 * log(theta)); // exp(x ln theta) takes half the time of theta ** x
    const theta3 = theta * theta * theta;
    for (let i = 0; i < rows.length; i++) {
      const a = rows[i];
      const width = a[3] * 1e-4 * (p * (a[4] === 0 ? theta08 : theta ** (0.8 - a[4])) + 1.1 * e * theta); // eq. 6a
      S[i] = a[1] * 1e-7 * p * theta3 * exp(a[2] * (1 - theta)); // eq. 3
      w[i] = sqrt(width * width + 2.25e-6); // eq. 6b, Zeeman splitting
      y[i] = (a[5] + a[6] * theta) * 1e-4 * (p + e) * theta08; // eq. 7
    }
    this.p = p;
    this.theta = theta;
    this.d = 5.6e-4 * (p + e) * theta08; // eq. 9
  }

  /** The dry continuum in ppm (eq. 8), written so that a vacuum gives 0. */
  continuum(f: number): number {
    const { p, theta, d } = this;
    const nitrogen = (1.4e-12 * p * theta * sqrt(theta)) / (1 + 1.9e-5 * f * sqrt(f));
    return f * p * theta * theta * ((6.14e-5 * d) / (d * d + f * f) + nitrogen);
  }

  /** Eq. 1 and 2a. */
  dbPerKm(f: number): number {
    return 0.182 * f * this.lines.imaginaryN(f, this.continuum(f), firstLineAt(this.spectroscopy.oxygenStep, f));
  }

  /** The dry continuum's share of the dispersion, in ppm (eq. 25d). */
  private dispersion(f: number): number {
    const { p, theta, d } = this;
    return (-6.14e-5 * p * theta * theta * f * f) / (f * f + d * d);
  }

  phaseDegPerKm(f: number): number {
    return this.lines.phaseDegPerKm(f, this.dispersion(f), false);
  }

  grossPhaseDegPerKm(f: number): number {
    return this.lines.phaseDegPerKm(f, this.dispersion(f), true);
  }
}

export class WaterVapourSpectrum implements PartSpectrum {
  readonly lines: Lines;
  private readonly shared: Shared;

  constructor({ water }: Spectroscopy) {
    this.lines = new Lines(water);
    this.shared = sharedBy(water);
  }

  setAir(p: number, e: number, T: number): void {
    const { rows, S, w, y } = this.lines;
    const { exponents, placeOfB4, placeOfB6, thetaTo } = this.shared;
    const theta = 300 / T;
    const lnTheta = log(theta);
    const theta35 = theta * theta * theta * sqrt(theta);
    const doppler = 2.1316e-12 / theta;
    for (let k = 0; k < exponents.length; k++) thetaTo[k] = exp(exponents[k] * lnTheta);
    for (let i = 0; i < rows.length; i++) {
      const b = rows[i];
      const width = b[3] * 1e-4 * (p * thetaTo[placeOfB4[i]] + b[5] * e * thetaTo[placeOfB6[i]]); // eq. 6a
      S[i] = b[1] * 1e-1 * e * theta35 * exp(b[2] * (1 - theta)); // eq. 3
      w[i] = 0.535 * width + sqrt(0.217 * width * width + doppler * b[0] * b[0]); // eq. 6b
      y[i] = 0; // eq. 7
    }
  }

  /** Eq. 1 and 2b. */
  dbPerKm(f: number): number {
    return 0.182 * f * this.lines.imaginaryN(f, 0, 0);
  }

  phaseDegPerKm(f: number): number {
    return this.lines.phaseDegPerKm(f, 0, false);
  }

  grossPhaseDegPerKm(f: number): number {
    return this.lines.phaseDegPerKm(f, 0, true);
  }
}

/** Both gases in one parcel. */
export class LineSpectrum {
  readonly oxygen: OxygenSpectrum;
  readonly water: WaterVapourSpectrum;

  constructor(spectroscopy: Spectroscopy) {
    this.oxygen = new OxygenSpectrum(spectroscopy);
    this.water = new WaterVapourSpectrum(spectroscopy);
  }

  setAir(p: number, e: number, T: number): this {
    this.oxygen.setAir(p, e, T);
    this.water.setAir(p, e, T);
    return this;
  }

  oxygenDbPerKm(f: number): number {
    return this.oxygen.dbPerKm(f);
  }

  waterVapourDbPerKm(f: number): number {
    return this.water.dbPerKm(f);
  }
}
