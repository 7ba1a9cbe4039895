import { PARTS, type PartsDb } from '../../absorption/parts.js';
import type { InstrumentSweep as Sweep } from '../../engine/instrument/sweep.js';
import { extentOf, niceDomain, type Domain } from '../../plot/axis.js';
import { themeOf, type PictureOptions } from '../../plot/frame.js';
import { linePlot, type LinePlotOptions, type OpenAxis, type Series } from '../../plot/line-plot.js';
import { frequencyAxis, gasSeries, lossesOf, type Losses } from '../../plot/spectrum.js';
import { pinColour } from '../pin-colour.js';
import type { Figure } from '../protocol.js';
import type { Settings } from '../settings/settings.js';
import { HEADROOM, withLineLabels } from './line-labels.js';
import { figureOf } from './result.js';
import { indicesWithin, type Peak } from './sampling.js';

/** The quantities that pins are drawn with. */
export const PIN_QUANTITIES = ['totalDb', 'downwellingK', 'downwellingTbK', 'transmission'] as const;
type Drawn = (typeof PIN_QUANTITIES)[number];

/** What is drawn of a sweep. */
type Spectra = Pick<Sweep, 'frequenciesGHz' | keyof PartsDb<unknown> | Drawn>;

export interface Pin {
  readonly index: number;
  readonly label: string;
  readonly sweep: Sweep;
}

/** A sweep of one ray, and those of the pins, all at the same frequencies. */
export interface Curves {
  readonly settings: Pick<Settings, 'band' | 'edition'>;
  readonly sweep: Spectra;
  readonly pins: readonly Pin[];
  /** The user's lines that may be named. */
  readonly peaks?: readonly Peak[];
  /** Another plot stands above or below. */
  readonly isStacked?: boolean;
  /** Why there is no curve, if there is none. */
  readonly reason?: string;
}

/** A gas that loses less than this share of the least total may leave the picture. */
const LEAST_SHARE = 0.1;
/** But the peak of a cloud or a trace gas, which the user asked for, stays in it down to this share. */
const LEAST_ASKED_SHARE = 1e-4;
/** A line of the user's is named if its gas has this share of the total there. */
const NAMED_SHARE = 0.01;
/** About what the legend and the axis take of a picture's height, in pixels. */
const FRAME_HEIGHT = 100;
/** Losses that span more than this ratio get an axis of whole decades. */
const WIDE_RATIO = 300;
/** Enough for a tick of seven characters, so that plots one above another have the same frequency axis. */
const STACKED_ROOM = { left: 76 };

/** It moves in whole decades while it can, so that a curve is seen to move when a control does. */
function lossDomain({ total, ...losses }: Losses<Float64Array>, pins: readonly Series[], height = 520): Domain {
  const [totals, parts] = [[total, ...pins.map(({ y }) => y)], Object.values(losses)];
  const [least, most] = extentOf(totals, true);
  const askedPeaks = PARTS.filter((part) => part !== 'oxygen' && part !== 'waterVapour')
    .map((part) => losses[part]?.reduce((a, b) => Math.max(a, b)) ?? 0)
    .filter((peak) => peak > least * LEAST_ASKED_SHARE);
  const floor = Math.min(least, ...askedPeaks) * LEAST_SHARE;
  const visible = parts.filter((part) => part.some((loss) => loss > floor));
  const low = Math.max(extentOf([...totals, ...visible], true)[0], floor);
  const isWide = most / low > WIDE_RATIO;
  const from = isWide ? 10 ** Math.floor(Math.log10(low)) : niceDomain([low, most], true)[0];
  const high = most * (most / from) ** (HEADROOM / (height - FRAME_HEIGHT - HEADROOM));
  return [from, isWide ? 10 ** (Math.ceil(2 * Math.log10(high)) / 2) : niceDomain([from, high], true)[1]];
}

function frameOf({ settings, isStacked }: Curves): Pick<LinePlotOptions, 'x' | 'leastRoom'> {
  return { x: frequencyAxis(settings.band), leastRoom: isStacked ? STACKED_ROOM : undefined };
}

function inBand({ settings, sweep }: Curves): (values?: Float64Array) => Float64Array {
  const [start, end] = indicesWithin(sweep.frequenciesGHz, settings.band);
  return (values = new Float64Array()) => values.slice(start, end);
}

function pinSeries(curves: Curves, quantity: Drawn, options: PictureOptions): Series[] {
  const cut = inBand(curves);
  return curves.pins.map(({ index, label, sweep }) => ({
    // The page lists the pins beside the plot, but a picture with a title stands alone.
    label: `Pin ${index + 1}${options.title ? `: ${label}` : ''}`,
    x: cut(sweep.frequenciesGHz),
    y: cut(sweep[quantity]),
    colour: pinColour(themeOf(options), index),
    dash: '6 3',
    width: 1.5,
  }));
}

function curveFigure(curves: Curves, picture: ReturnType<typeof linePlot>, series: Series[], unit: string): Figure {
  const read = series.map(({ label, y, colour }) => ({ label, unit, values: y, colour }));
  return {
    ...figureOf(picture, { unit: 'GHz', at: series[0].x }, { unit: '' }, read),
    blank: curves.reason && `No value: ${curves.reason}`,
  };
}

export function lossFigure(curves: Curves, options: PictureOptions): Figure {
  const { sweep, settings, peaks = [] } = curves;
  const cut = inBand(curves);
  const x = cut(sweep.frequenciesGHz);
  const losses = lossesOf((part) => sweep[`${part}Db`] && cut(sweep[`${part}Db`]));
  const { total } = losses;
  const pins = pinSeries(curves, 'totalDb', options);
  const series = [...gasSeries(x, losses, options), ...pins];
  const domain = lossDomain(losses, pins, options.height);
  const y = { label: 'Attenuation (dB)', log: true, domain };
  const picture = linePlot({ ...options, ...frameOf(curves), y, series });
  const highestDb = total.map((own, i) => Math.max(own, ...pins.map(({ y }) => y[i] || 0)));
  const shows = ({ gas, frequencyGHz }: Peak): boolean => {
    const at = x.indexOf(frequencyGHz);
    return (losses[gas]?.[at] ?? 0) > NAMED_SHARE * total[at];
  };
  const curve = {
    frequenciesGHz: x,
    highestDb,
    edition: settings.edition,
    isDry: !losses.waterVapour?.some(Boolean),
    peaks: peaks.filter(shows),
  };
  return curveFigure(curves, withLineLabels(picture, curve, themeOf(options)), series, 'dB');
}

/** One quantity on a linear scale. */
function linearFigure(
  curves: Curves,
  quantity: Drawn,
  name: string,
  y: OpenAxis,
  unit: string,
  options: PictureOptions,
): Figure {
  const [x, values] = [curves.sweep.frequenciesGHz, curves.sweep[quantity]].map(inBand(curves));
  const own = { label: name, x, y: values, colour: themeOf(options).ink, width: 2 };
  const series = [own, ...pinSeries(curves, quantity, options)];
  return curveFigure(curves, linePlot({ ...options, ...frameOf(curves), y, series }), series, unit);
}

export function brightnessFigure(curves: Curves, options: PictureOptions): Figure {
  return curves.sweep.downwellingTbK
    ? linearFigure(curves, 'downwellingTbK', 'Downwelling Tb', { label: 'Tb (K)' }, 'K', options)
    : linearFigure(curves, 'downwellingK', 'Downwelling', { label: 'Brightness (K)' }, 'K', options);
}

export function transmissionFigure(curves: Curves, options: PictureOptions): Figure {
  return linearFigure(curves, 'transmission', 'Transmission', { label: 'Transmission', domain: [0, 1] }, '', options);
}
