import { numberAttribute, product, stridesOf, type NumberArray, type Variable } from '../netcdf/types.js';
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

/** One row of a field, in our units, with NaN for missing values. */
export class FieldRow {
  constructor(
    private readonly field: Field,
    private readonly values: NumberArray,
    private readonly origin: number,
    private readonly longitudeStride: number,
    private readonly levelStride: number,
  ) {}

  /** Fills `out` from the field's `levels`, in which -1 is a level that it lacks. */
  column(longitudeIndex: number, levels: Int32Array, out: Float64Array): void {
    const { values, levelStride } = this;
    const { scale, offset, fill, missing, placement } = this.field;
    const base = this.origin + placement.longitudes[longitudeIndex] * this.longitudeStride;
    for (let k = 0; k < levels.length; k++) {
      const level = levels[k];
      const stored = level < 0 ? NaN : values[base + level * levelStride];
      out[k] = stored === fill || stored === missing || stored > HUGE || stored < -HUGE ? NaN : offset + scale * stored;
    }
  }
}

/** A variable on a grid. It keeps the block that it read last, so that neighbouring rows and steps cost nothing. */
export class Field {
  readonly scale: number;
  readonly offset: number;
  readonly fill: number;
  readonly missing: number;
  private block?: Block;

  constructor(
    private readonly variable: Variable,
    private readonly layout: Layout,
    conversion: Conversion,
    readonly placement: Placement,
  ) {
    const marker = (name: string): number => {
      const value = numberAttribute(variable, name) ?? NaN;
      return variable.bytesPerValue === 4 && !Number.isInteger(value) ? Math.fround(value) : value;
    };
    this.scale = conversion.scale * (numberAttribute(variable, 'scale_factor') ?? 1);
    this.offset = conversion.offset + conversion.scale * (numberAttribute(variable, 'add_offset') ?? 0);
    this.fill = marker('_FillValue');
    this.missing = marker('missing_value');
  }

  async row(step: number, row: number, longitudeIndices: Int32Array, rowsAhead: number): Promise<FieldRow> {
    const { latitude, longitude, time, level } = this.layout;
    const { rows, longitudes } = this.placement;
    let [west, east] = [Infinity, 0];
    for (let j = 0; j < longitudeIndices.length; j++) {
      west = min(west, longitudes[longitudeIndices[j]]);
      east = max(east, longitudes[longitudeIndices[j]]);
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
      this.block = undefined;
      const lastRow = rows[row + min(rowsAhead, floor(BLOCK_COLUMNS / count[longitude]))];
      block = this.block = await this.readAround([...start], [...count], lastRow);
    }
    const { start: corner, values } = block;
    const strides = stridesOf(block.count);
    const origin = start.reduce((sum, at, d) => sum + ((d === longitude ? 0 : at) - corner[d]) * strides[d], 0);
    return new FieldRow(this, values, origin, strides[longitude], strides[level] ?? 0);
  }

  /** Grows a box over the rows and steps that cost nothing more: those of its chunks, or those interleaved with it. */
  private async readAround(start: number[], count: number[], lastRow: number): Promise<Block> {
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
    return { start, count, values: await this.variable.read(start, count) };
  }
}
