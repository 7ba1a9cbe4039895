import { copyBox, targetFor } from '../netcdf/boxes.js';
import { product, type Variable } from '../netcdf/types.js';
import type { GribField } from './types.js';

/** Fields on one grid, as a variable whose dimensions are field, row and column. Missing values are NaN. */
export function stackOf(
  fields: readonly GribField[],
  { rows, columns }: { readonly rows: number; readonly columns: number },
): Pick<Variable, 'shape' | 'chunkShape' | 'bytesPerValue' | 'read'> {
  return {
    shape: [fields.length, rows, columns],
    chunkShape: [1, rows, columns],
    bytesPerValue: 4,
    async read(start, count, spare) {
      const values = targetFor(Float32Array, product(count), spare);
      const plane = count[1] * count[2];
      const planes = fields.slice(start[0], start[0] + count[0]).map(async (field, i) => {
        const target = values.subarray(i * plane, (i + 1) * plane);
        const whole = await field.decode(target);
        if (whole === target) return;
        copyBox(whole, { start: [0, 0], count: [rows, columns] }, target, {
          start: start.slice(1),
          count: count.slice(1),
        });
      });
      await Promise.all(planes);
      return values;
    },
  };
}
