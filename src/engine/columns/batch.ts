import { liquidDensityGM3 } from '../../air/liquid.js';
import { liquidFromLevels, MAX_LEVELS } from '../../atmosphere/levels.js';
import { InputError, shown } from '../../quantities/errors.js';
import { checkOptions } from '../../quantities/options.js';
import { RAD_PER_DEG } from '../../path/leg.js';
import type { ColumnBatch } from '../types.js';
import { isSound } from './exact.js';
import type { ColumnFeed, ExactColumn } from './types.js';
import { columnFormat, writeColumn } from './weather-column.js';

const ARRAYS = ['heightKm', 'totalPressureHPa', 'temperatureK', 'vapourDensityGM3'] as const;

/** Checks the batch's shape. Its values are judged column by column. */
export function checkBatch(batch: ColumnBatch): void {
  checkOptions('columns', batch, ['stride', 'levelCounts', ...ARRAYS, 'liquidDensityGM3']);
  const { stride, levelCounts } = batch;
  if (!Number.isInteger(stride) || stride < 1 || stride > MAX_LEVELS) {
    throw new InputError(`stride ${shown(stride)} is not a whole number from 1 to ${MAX_LEVELS}`, 'columns');
  }
  if (!(levelCounts?.length > 0)) throw new InputError('levelCounts must hold one count for each column', 'columns');
  for (let column = 0; column < levelCounts.length; column++) {
    const count = levelCounts[column];
    if (Number.isInteger(count) && count >= 0 && count <= stride) continue;
    throw new InputError(
      `column ${column} has ${shown(count)} levels, outside 0 to the stride of ${stride}`,
      'columns',
    );
  }
  const short = [...ARRAYS, ...(batch.liquidDensityGM3 === undefined ? [] : (['liquidDensityGM3'] as const))].find(
    (key) => !(ArrayBuffer.isView(batch[key]) && batch[key].length >= stride * levelCounts.length),
  );
  if (short) throw new InputError(`${short} must be a typed array of ${stride} values for each column`, 'columns');
}

/** A batch's columns, turned into planes. Those that are computed in full are read from the batch itself. */
export function batchFeed(
  batch: ColumnBatch,
  elevationsDeg: Float64Array,
  rays: Pick<ColumnFeed, 'look' | 'toKm'>,
): ColumnFeed {
  const { levelCounts } = batch;
  let levels = 1;
  for (let column = 0; column < levelCounts.length; column++) levels = Math.max(levels, levelCounts[column]);
  const format = columnFormat(levels, batch.liquidDensityGM3 !== undefined);
  const ownOf = <Values extends Float32Array | Float64Array>(values: Values, column: number): Values =>
    values.subarray(column * batch.stride, column * batch.stride + levelCounts[column]) as Values;
  const levelsOf = (column: number): NonNullable<ExactColumn['levels']> => {
    const [heightKm, totalPressureHPa, temperatureK, vapourDensityGM3] = ARRAYS.map((key) => ownOf(batch[key], column));
    return { heightKm, totalPressureHPa, temperatureK, vapourDensityGM3 };
  };
  return {
    ...rays,
    format,
    columnCount: levelCounts.length,
    rayCount: 1,
    start() {
      let column = 0;
      return async (planes, cells) => {
        let count = 0;
        for (; count < cells.length && column < levelCounts.length; count++, column++) {
          const own = levelsOf(column);
          // A device would fill in what is missing, but here it makes a column unsound.
          writeColumn(
            format,
            planes,
            count,
            { ...own, liquidDensityGM3: batch.liquidDensityGM3 && ownOf(batch.liquidDensityGM3, column) },
            isSound(own) ? levelCounts[column] : 0,
            batch.heightKm[column * batch.stride],
          );
          planes.values[format.planes * planes.stride + count] = RAD_PER_DEG * elevationsDeg[column];
          cells[count] = column;
        }
        return { count, progress: column / levelCounts.length };
      };
    },
    exact(_planes, _place, column) {
      const levels = levelsOf(column);
      const given = batch.liquidDensityGM3 ? ownOf(batch.liquidDensityGM3, column) : [];
      const liquidGM3 = Array.from(levels.temperatureK, (T, k) => liquidDensityGM3('density', given[k], 0, T, 0));
      return { levels, liquidAt: liquidFromLevels(levels.heightKm, liquidGM3), elevationsDeg: [elevationsDeg[column]] };
    },
  };
}
