import { numberAttribute, product, stridesOf, type NumberArray, type Variable } from '../formats/netcdf/types.js';
import type { Layout } from './axes.js';
import type { Conversion } from './units.js';

const { floor, max, min } = Math;

/** Rows of an uncompressed variable are read together up to about this many columns. */
const BLOCK_COLUMNS = 2 ** 15;

/** The most that one field holds to avoid inflating a chunk twice: all of a quarter-degree step in float32. */
const MAX_BLOCK_BYTES = 200e6;

/** MERRA-2's fill value is the smallest of the large ones in use, and is not always declared. */
const HUGE = 1e14;

/** A box of a variable's values. */
interface Block {
  readonly start: readonly number[];
  readonly count: readonly number[];
  readonly values: NumberArray;
}

/** Where a field's rows and columns are, for each of the source's. */
export interface Placement {
  readonly rows: Int32Array;
  readonly longitudes: Int32Array;
}

/** Some columns of one row of the source's grid. The `rowsAhead` rows to its south will be wanted next. */
export interface RowRequest {
  readonly row: number;
  readonly longitudeIndices: Int32Array;
  readonly rowsAhead: number;
}

/** Columns are turned this many at a time, so that what is read and what is written both stay in the cache. */
const TILE = 128;

/**
 * Sets `out`, column after column, to the values at each column's place plus each level's, but for a level at -1.
 * `packing` is the scale, the offset, the two marks of a missing value and the size past which any is missing; read
 * from a typed array, they stay in registers.
 */
function unpack(
  values: NumberArray,
  columns: Int32Array,
  levels: Int32Array,
  packing: Float64Array,
  out: Float32Array,
): void {
  const scale = packing[0];
  const offset = packing[1];
  const fill = packing[2];
  const missing = packing[3];
  const huge = packing[4];
  const count = levels.length;
  for (let first = 0; first < columns.length; first += TILE) {
    const end = min(first + TILE, columns.length);
    for (let k = 0; k < count; k++) {
      const level = levels[k];
      if (level < 0) continue;
      for (let c = first, at = first * count + k; c < end; c++, at += count) {
        const stored = values[level + columns[c]];
        if (stored === fill || stored === missing || stored > huge || stored < -huge) out[at] = NaN;
        else out[at] = offset + scale * stored;
      }
    }
  }
}

/** A variable on a grid. It keeps the block that it read last, so that neighbouring rows and steps cost nothing. */
export class Field {
  private readonly packing: Float64Array;
  private block?: Block;

  constructor(
    private readonly variable: Variable,
    private readonly layout: Layout,
    conversion: Conversion,
    private readonly placement: Placement,
  ) {
    const marker = (name: string): number => {
      const value = numberAttribute(variable, name) ?? NaN;
      return variable.bytesPerValue === 4 && !Number.isInteger(value) ? Math.fround(value) : value;
    };
    this.packing = Float64Array.of(
      conversion.scale * (numberAttribute(variable, 'scale_factor') ?? 1),
      conversion.offset + conversion.scale * (numberAttribute(variable, 'add_offset') ?? 0),
      marker('_FillValue'),
      marker('missing_value'),
      HUGE,
    );
  }

  /** Fills `out` column after column, in our units, with NaN for missing values. `levels` are indices, or -1. */
  async read(step: number, request: RowRequest, levels: Int32Array, out: Float32Array): Promise<void> {
    const { row, longitudeIndices, rowsAhead } = request;
    const { latitude, longitude, time, level } = this.layout;
    const { rows, longitudes } = this.placement;
    let [west, east] = [Infinity, 0];
    const columns = new Int32Array(longitudeIndices.length);
    for (let c = 0; c < columns.length; c++) {
      columns[c] = longitudes[longitudeIndices[c]];
      west = min(west, columns[c]);
      east = max(east, columns[c]);
    }
    const start = this.variable.shape.map((_, d) =>
      d === latitude ? rows[row] : d === longitude ? west : d === time ? step : 0,
    );
    const count = this.variable.shape.map((length, d) =>
      d === level ? length : d === longitude ? east - west + 1 : 1,
    );

    const holds = (block: Block): boolean =>
      start.every((at, d) => at >= block.start[d] && at + count[d] <= block.start[d] + block.count[d]);
    let { block } = this;
    if (!block || !holds(block)) {
      // Its memory is used again, so no other read may see it meanwhile.
      this.block = undefined;
      const lastRow = rows[row + min(rowsAhead, floor(BLOCK_COLUMNS / count[longitude]))];
      block = this.block = await this.readAround([...start], [...count], lastRow, block?.values.buffer);
    }
    const { start: corner, values } = block;
    const strides = stridesOf(block.count);
    const origin = start.reduce((sum, at, d) => sum + ((d === longitude ? 0 : at) - corner[d]) * strides[d], 0);
    for (let c = 0; c < columns.length; c++) columns[c] = origin + columns[c] * strides[longitude];
    unpack(
      values,
      columns,
      levels.map((index) => (index < 0 ? -1 : index * (strides[level] ?? 0))),
      this.packing,
      out,
    );
  }

  /** Grows a box over the rows and steps that cost nothing more: those of its chunks, or those interleaved with it. */
  private async readAround(start: number[], count: number[], lastRow: number, spare?: ArrayBufferLike): Promise<Block> {
    const { shape, chunkShape, bytesPerValue } = this.variable;
    const { latitude, longitude, time } = this.layout;
    for (const d of time < 0 ? [latitude] : [latitude, time]) {
      const together = chunkShape?.[d] ?? (d > longitude ? shape[d] : 1);
      const extent = max(1, min(together, floor(MAX_BLOCK_BYTES / (bytesPerValue * product(count)))));
      if (d === latitude && together === 1) {
        count[d] = Math.abs(lastRow - start[d]) + 1;
        start[d] = min(start[d], lastRow);
      } else {
        start[d] -= start[d] % extent;
        count[d] = min(extent, shape[d] - start[d]);
      }
    }
    return { start, count, values: await this.variable.read(start, count, spare) };
  }
}
