import { extentOf, scaleOf, type Axis } from './axis.js';
import { colourScale } from './colours.js';
import { drawFrame, type Picture, type PictureOptions } from './frame.js';
import type { OpenAxis } from './line-plot.js';
import { raster } from './raster.js';

/** An axis, and the centres of the cells along it. They may be uneven and in any order. */
export interface CellAxis extends OpenAxis {
  readonly centres: ArrayLike<number>;
}

export interface HeatMapOptions extends PictureOptions {
  readonly x: CellAxis;
  readonly y: CellAxis;
  readonly colour: OpenAxis;
  /** One row for each centre of `y`. NaN is left blank. */
  readonly values: ArrayLike<number>;
}

const MAX_DECADES = 13;
const SAMPLES_PER_PIXEL = 1.5;

/** For each of `count` samples along an axis: the cells whose centres fall in it, or else the nearest cell. */
function cellsOfSamples(axis: Axis, centres: ArrayLike<number>, count: number): number[][] {
  const positionOf = scaleOf(axis, 0, count);
  const positions = Float64Array.from(centres, positionOf);
  const order = Uint32Array.from(positions.keys()).sort((a, b) => positions[a] - positions[b]);
  let next = 0;
  return Array.from({ length: count }, (_, sample) => {
    const cells: number[] = [];
    for (; next < order.length && positions[order[next]] < sample + 1; next++) {
      if (positions[order[next]] >= sample) cells.push(order[next]);
    }
    if (cells.length > 0) return cells;
    const [before, after] = [order[Math.max(0, next - 1)], order[Math.min(next, order.length - 1)]];
    return [positions[before] + positions[after] > 2 * sample + 1 ? before : after];
  });
}

/** Values on a grid as colours. Where cells are smaller than a pixel it shows the largest, so that no line is lost. */
export function heatMap(options: HeatMapOptions): Picture {
  const { values } = options;
  const closed = ({ centres, ...axis }: CellAxis): Axis => ({
    ...axis,
    domain: axis.domain ?? extentOf([centres], axis.log),
  });
  const [x, y] = [closed(options.x), closed(options.y)];
  const colour = {
    ...options.colour,
    domain: options.colour.domain ?? extentOf([values], options.colour.log, MAX_DECADES),
  };
  const colourOf = colourScale(colour);
  const width = options.x.centres.length;
  return drawFrame({ ...options, colourBar: colour }, y, [
    {
      x,
      draw({ box }) {
        const columns = cellsOfSamples(x, options.x.centres, Math.round(box.width * SAMPLES_PER_PIXEL));
        const rows = cellsOfSamples(y, options.y.centres, Math.round(box.height * SAMPLES_PER_PIXEL)).reverse();
        return raster(box, columns.length, rows.length, (column, row) => {
          let largest = NaN;
          for (const j of rows[row]) {
            for (const i of columns[column]) {
              const value = values[j * width + i];
              if (value > largest || Number.isNaN(largest)) largest = value;
            }
          }
          return colourOf(largest);
        });
      },
    },
  ]);
}
