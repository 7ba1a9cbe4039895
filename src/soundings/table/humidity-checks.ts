import { saturationPressureHPa } from '../../air/humidity.js';
import type { Unit } from '../../tables/units.js';
import { agreesWithStated, precipitableWaterKgM2 } from '../precipitable.js';
import { nameOf } from './choose.js';
import { isPossible, otherReadings, readAs, type Air, type Humidity } from './humidity-column.js';
import type { Series } from './types.js';

const { abs, max } = Math;

/** Two measures of one humidity differ by less than this, rounding and formulas for saturation included. */
const AGREEMENT = 0.05;

/** How much more vapour the second has than the first, as a share, if they disagree. */
function gapOf(first: Humidity, second: Humidity, saturated: readonly number[]): number | undefined {
  let [apart, allowed, a, b] = [0, 0, 0, 0];
  first.eHPa.forEach((e, i) => {
    const other = second.eHPa[i];
    if (Number.isNaN(e + other)) return;
    apart += abs(other - e);
    allowed += AGREEMENT * max(e, other) + 0.01 * saturated[i];
    a += e;
    b += other;
  });
  return apart > allowed ? Math.sign(b - a || 1) * (apart / max(a, b / 100)) : undefined;
}

const overlap = (a: Humidity, b: Humidity): boolean => a.eHPa.some((e, i) => e + b.eHPa[i] > 0);

/** What a table says twice: its other humidities, and its own precipitable water. */
export class Checks {
  private readonly saturated: readonly number[];

  constructor(
    private readonly air: Air,
    private readonly statedKgM2?: number,
  ) {
    this.saturated = air.K.map((K, i) => saturationPressureHPa(K, air.hPa[i]));
  }

  gap = (a: Humidity, b: Humidity): number | undefined => gapOf(a, b, this.saturated);

  agree = (a: Humidity, b: Humidity): boolean => a !== b && overlap(a, b) && this.gap(a, b) === undefined;

  fitsStated = ({ eHPa }: Humidity): boolean =>
    this.statedKgM2 !== undefined && agreesWithStated(precipitableWaterKgM2(this.air.hPa, eHPa), this.statedKgM2);

  isSaturation = ({ eHPa, kind }: Humidity): boolean =>
    kind !== 'relative-humidity' &&
    eHPa.every((e, i) => !(abs(e - this.saturated[i]) > 0.02 * this.saturated[i] + 0.05));

  /** The other reading of a column that a witness bears out, and which witness. */
  reread(series: Series, witnesses: readonly Humidity[]): [Humidity, string] | undefined {
    const options = otherReadings(series.column)
      .map((column) => readAs({ ...series, column }, column.unit as Unit, this.air))
      .filter(isPossible);
    for (const witness of witnesses) {
      const agreeing = options.filter((one) => this.agree(one, witness));
      if (agreeing.length === 1) return [{ ...agreeing[0], settled: true }, nameOf(witness)];
    }
    const fitting = witnesses.length === 0 ? options.filter(this.fitsStated) : [];
    return fitting.length === 1 ? [{ ...fitting[0], settled: true }, "the file's precipitable water"] : undefined;
  }
}
