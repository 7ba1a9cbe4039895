import { shown } from '../quantities/errors.js';
import { extentOf } from './axis.js';
import type { Picture, PictureOptions } from './frame.js';
import { heatMap, type CellAxis } from './heat-map.js';
import { linePlot, type OpenAxis, type Series } from './line-plot.js';
import { frequencyAxis } from './spectrum.js';

/** An input, and the ascending values that it was given. */
export interface Swept {
  readonly name: string;
  readonly unit: string;
  readonly values: Float64Array;
  /** One value in a legend, if its unit alone would not tell what it is. */
  readonly wordsOf?: (value: number) => string;
}

export interface SweepPlotOptions extends PictureOptions {
  /** Fastest first. At most two may hold several values. */
  readonly swept: readonly Swept[];
  readonly quantity: OpenAxis;
  readonly values: Float64Array;
  /** What to draw, such as the share of each gas, when there is room for more than one curve of `values`. */
  readonly inDetail: (x: Float64Array) => Series[];
}

/** More curves than this are better read as a heat map. */
const MAX_CURVES = 8;

function axisOf({ name, unit, values }: Swept): OpenAxis {
  return name === 'Frequency' ? frequencyAxis(extentOf([values])) : { label: `${name} (${unit})` };
}

/** Evenly spaced values get an even axis, on which every cell is as wide as the next. */
export function cellAxisOf(swept: Swept): CellAxis {
  const { values } = swept;
  const axis = axisOf(swept);
  return { ...axis, log: axis.log && values[values.length >> 1] < values[values.length - 1] / 4, centres: values };
}

/** The picture that suits what was swept: one curve in detail, a few curves, or a heat map. */
export function sweepPlot({ swept, quantity, values, inDetail, ...options }: SweepPlotOptions): Picture {
  const [fast = swept[0], slow] = swept.filter((input) => input.values.length > 1);
  if (!slow) return linePlot({ ...options, x: axisOf(fast), y: quantity, series: inDetail(fast.values) });

  const width = fast.values.length;
  const [along, across] = slow.values.length <= width ? [fast, slow] : [slow, fast];
  if (across.values.length > MAX_CURVES) {
    return heatMap({ ...options, x: cellAxisOf(fast), y: cellAxisOf(slow), colour: quantity, values });
  }
  const series = Array.from(across.values, (value, k) => ({
    label: across.wordsOf?.(value) ?? `${shown(value)} ${across.unit}`,
    x: along.values,
    y: along.values.map((_, i) => values[along === fast ? k * width + i : i * width + k]),
  }));
  return linePlot({ ...options, x: axisOf(along), y: quantity, series });
}
