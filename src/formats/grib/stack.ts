import type { Variable } from '../netcdf/types.js';
import { Filling, forEachAtOnce } from '../threads/blocks.js';
import type { GribField } from './types.js';

/** Fields on one grid, as a variable whose dimensions are field, row and column. Missing values are NaN. */
export function stackOf(
  fields: readonly GribField[],
  { rows, columns }: { readonly rows: number; readonly columns: number },
): Pick<Variable, 'shape' | 'chunkShape' | 'bytesPerValue' | 'read'> {
  return {
    shape: [fields.length, rows, columns],
    chunkShape: fields.every(({ isReadByRows }) => isReadByRows) ? undefined : [1, rows, columns],
    bytesPerValue: 4,
    async read(start, count, spare) {
      const filling = new Filling('float32', { start, count }, spare);
      await forEachAtOnce(count[0], (i) => fields[start[0] + i].fill(filling, start[0] + i));
      return filling.values;
    },
  };
}
