import { spectroscopyOf } from '../absorption/editions.js';
import { LineSpectrum } from '../absorption/line-spectrum.js';

const ALL = spectroscopyOf(11);

/** The rows of Table 2, counted from 1, that carry an asterisk. */
const WATER_ROWS = [1, 4, 5, 6, 8, 13, 21, 25, 35];
const REDUCED = { ...ALL, water: WATER_ROWS.map((row) => ALL.water[row - 1]) };

/** P.676-11 Annex 2 eq. 22, 23: nine of the water lines, and widths by pressure alone (eq. 6a without 6b). */
export class ReducedSpectrum extends LineSpectrum {
  constructor() {
    super(REDUCED);
  }

  override setAir(p: number, e: number, T: number): this {
    super.setAir(p, e, T);
    const theta = 300 / T;
    const oxygenBroadening = p * theta ** 0.8 + 1.1 * e * theta; // a4 is 0 for every line
    REDUCED.oxygen.forEach((a, i) => (this.oxygen.lines.w[i] = a[3] * 1e-4 * oxygenBroadening));
    REDUCED.water.forEach(
      (b, i) => (this.water.lines.w[i] = b[3] * 1e-4 * (p * theta ** b[4] + b[5] * e * theta ** b[6])),
    );
    return this;
  }
}
