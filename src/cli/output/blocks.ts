import type { RunOptions } from '../../engine/types.js';
import { InputError, shown } from '../../quantities/errors.js';
import { MAX_CUBE_ROWS } from '../../report/cube.js';
import { isPicture, isText, type Output } from './output.js';

/** The most rows in one run, and the most values in one picture. */
const MAX_ROWS = 1e8;
const MAX_PICTURE_VALUES = 1e7;

/** The most results that are held at once on their way to becoming text. */
export const BLOCK_SIZE = 2 ** 20;

/** Refuses a run whose lists, of these lengths, multiply to too much. */
export function checkRunSize(lengths: readonly number[], output: Output): void {
  const size = lengths.reduce((product, length) => product * length, 1);
  const limit = isText(output) ? MAX_ROWS : isPicture(output) ? MAX_PICTURE_VALUES : MAX_CUBE_ROWS;
  if (size <= limit) return;
  throw new InputError(
    `${lengths.filter((length) => length > 1).join(' x ')} values make ${shown(size)} results, more than the limit ` +
      `of ${shown(limit)}${isText(output) ? '' : isPicture(output) ? ' for a picture' : ' for NetCDF'}; take longer steps`,
  );
}

/** A rectangle of a grid, with the options that make its progress that of the whole grid. */
export interface Block {
  readonly rows: readonly [start: number, end: number];
  readonly frequenciesGHz: Float64Array;
  readonly run: RunOptions;
}

/** Options under which the progress of piece `index` of `count` equal ones is reported as that of them all. */
export function shareOf(run: RunOptions, index: number, count: number): RunOptions {
  return { ...run, onProgress: ({ done, total }) => run.onProgress?.({ done: index + done / total, total: count }) };
}

/** Cuts a grid into blocks of bounded size, whose cells come in the grid's own order: frequency fastest. */
export function* blocksOf(
  rowCount: number,
  frequenciesGHz: Float64Array,
  run: RunOptions,
  size = BLOCK_SIZE,
): Generator<Block> {
  const width = Math.min(frequenciesGHz.length, size);
  const height = Math.floor(size / width);
  const count = Math.ceil(rowCount / height) * Math.ceil(frequenciesGHz.length / width);
  let index = 0;
  for (let row = 0; row < rowCount; row += height) {
    for (let column = 0; column < frequenciesGHz.length; column += width) {
      yield {
        rows: [row, Math.min(rowCount, row + height)],
        frequenciesGHz: frequenciesGHz.subarray(column, column + width),
        run: shareOf(run, index++, count),
      };
    }
  }
}
