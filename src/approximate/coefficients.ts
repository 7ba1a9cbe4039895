import type { Series } from '../climate/catalogue.js';
import { matrixOf, type ItuData } from '../climate/itu-data.js';

const INSTEAD = 'edition 12 needs no coefficient file';

/**
 * One of edition 13's regressions, a + b x + c y + d z, with each coefficient linear in frequency between the rows of
 * ITU's file. The file is loaded at the first call.
 */
export function regression(
  data: ItuData | undefined,
  series: Series,
): (f: number, x: number, y: number, z: number) => number {
  const { rows, columns } = series.shape;
  let loaded: ArrayLike<number> | undefined;
  return (f, x, y, z) => {
    const table = (loaded ??= matrixOf(data, { series }, INSTEAD));
    // Rows are 0.5 GHz apart from 1 GHz, but Part 1 has one more, at 118.75 GHz.
    let row = Math.min(Math.floor(2 * (f - 1)), rows - 2);
    if (row < rows - 2 && table[(row + 1) * columns] <= f) row++;
    const [low, high] = [row * columns, (row + 1) * columns];
    const t = (f - table[low]) / (table[high] - table[low]);
    const at = (k: number): number => table[k + 1] + table[k + 2] * x + table[k + 3] * y + table[k + 4] * z;
    return (1 - t) * at(low) + t * at(high);
  };
}
