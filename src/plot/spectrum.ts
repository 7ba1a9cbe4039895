import { PARTS, type Part } from '../absorption/parts.js';
import { extentOf, type Axis, type Domain } from './axis.js';
import { themeOf, type Picture, type PictureOptions } from './frame.js';
import { linePlot, type Series } from './line-plot.js';

/** Logarithmic if it spans a wide band, in which the low frequencies would otherwise be squeezed. */
export function frequencyAxis(domain: Domain): Axis {
  return { label: 'Frequency (GHz)', domain, log: domain[1] / domain[0] >= 20 };
}

/** A loss and its parts, in any one unit. */
export type Losses<Values = ArrayLike<number>> = { readonly total: Values } & { readonly [Name in Part]?: Values };

/** The total and each part for which `valuesOf` has values. */
export function lossesOf<Values>(valuesOf: (name: 'total' | Part) => Values | undefined): Losses<Values> {
  const all = (['total', ...PARTS] as const).map((name) => [name, valuesOf(name)]);
  return Object.fromEntries(all.filter(([, values]) => values !== undefined));
}

/** What a title calls the loss. */
export const lossSubject = (hasCloud: boolean): string => (hasCloud ? 'Loss by gases and cloud' : 'Loss by gases');

/** Each part keeps its colour among the theme's, whichever others are drawn. */
const CURVES: Record<Part, readonly [label: string, colour: number]> = {
  oxygen: ['Oxygen', 1],
  waterVapour: ['Water vapour', 0],
  cloud: ['Cloud', 2],
  ozone: ['Ozone', 3],
  carbonMonoxide: ['Carbon monoxide', 4],
};

/** The total comes first and is the widest, so that it shows on both sides of a part that equals it. */
export function gasSeries(x: ArrayLike<number>, losses: Losses, options: PictureOptions = {}): Series[] {
  const { ink, series } = themeOf(options);
  const parts = PARTS.flatMap((part) => {
    const [y, [label, colour]] = [losses[part], CURVES[part]];
    return y ? [{ label, x, y, colour: series[colour], width: 1.3 }] : [];
  });
  return [{ label: 'Total', x, y: losses.total, colour: ink, width: 2.6 }, ...parts];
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
