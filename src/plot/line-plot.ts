import { extentOf, niceDomain, type Axis } from './axis.js';
import { curve, type Stroke } from './curve.js';
import { drawFrame, themeOf, type Picture, type PictureOptions } from './frame.js';

/** The colour is the theme's next by default. */
export interface Series extends Partial<Stroke> {
  readonly label: string;
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
}

/** An axis whose domain is that of the data, unless it is given. */
export type OpenAxis = Omit<Axis, 'domain'> & Partial<Pick<Axis, 'domain'>>;

export interface LinePlotOptions extends PictureOptions {
  readonly x: OpenAxis;
  readonly y: OpenAxis;
  readonly series: readonly Series[];
}

/** Below this, a log axis would give most of its room to losses that matter to nobody. */
const MAX_DECADES = 10;

const DASHES = [undefined, '6 3', '2 2'];

/** Gives each curve a colour and a dash, unless it has its own. */
export function styled<Curve extends Partial<Stroke> & { readonly label: string }>(
  curves: readonly Curve[],
  options: PictureOptions,
): (Curve & Stroke)[] {
  const colours = themeOf(options).series;
  return curves.map((one, i) => ({
    colour: colours[i % colours.length],
    dash: DASHES[Math.floor(i / colours.length) % DASHES.length],
    ...one,
  }));
}

/** Curves on one pair of axes, with a legend. */
export function linePlot(options: LinePlotOptions): Picture {
  const series = styled(options.series, options);
  const [xs, ys] = [series.map(({ x }) => x), series.map(({ y }) => y)];
  const x = { ...options.x, domain: options.x.domain ?? extentOf(xs, options.x.log) };
  const y = {
    ...options.y,
    domain: options.y.domain ?? niceDomain(extentOf(ys, options.y.log, MAX_DECADES), options.y.log),
  };
  return drawFrame({ ...options, legend: series }, y, [
    { x, draw: (area) => series.map((one) => curve(area, one.x, one.y, one)).join('\n') },
  ]);
}
