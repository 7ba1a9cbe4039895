import { extentOf, type Axis, type Domain } from './axis.js';
import { themeOf, type Picture, type PictureOptions } from './frame.js';
import { linePlot, type Series } from './line-plot.js';

/** Logarithmic if it spans a wide band, in which the low frequencies would otherwise be squeezed. */
export function frequencyAxis(domain: Domain): Axis {
  return { label: 'Frequency (GHz)', domain, log: domain[1] / domain[0] >= 20 };
}

/** A loss and its two parts, in any one unit. */
export interface GasLosses {
  readonly total: ArrayLike<number>;
  readonly oxygen: ArrayLike<number>;
  readonly waterVapour: ArrayLike<number>;
}

/** The total comes first and is the widest, so that it shows on both sides of a part that equals it. */
export function gasSeries(x: ArrayLike<number>, losses: GasLosses, options: PictureOptions = {}): Series[] {
  const { ink, series } = themeOf(options);
  return [
    { label: 'Total', x, y: losses.total, colour: ink, width: 2.6 },
    { label: 'Oxygen', x, y: losses.oxygen, colour: series[1], width: 1.3 },
    { label: 'Water vapour', x, y: losses.waterVapour, colour: series[0], width: 1.3 },
  ];
}

export interface SpectrumOptions extends PictureOptions {
  /** Each against frequency in GHz. */
  readonly series: readonly Series[];
  /** Of the vertical axis, with its unit. */
  readonly label: string;
  /** The vertical axis is logarithmic unless this is set. */
  readonly linear?: boolean;
  /** That of the series by default. */
  readonly rangeGHz?: Domain;
}

export function spectrumPlot({ label, linear, rangeGHz, ...options }: SpectrumOptions): Picture {
  const x = frequencyAxis(rangeGHz ?? extentOf(options.series.map((one) => one.x)));
  return linePlot({ ...options, x, y: { label, log: !linear } });
}
