import { InputError } from '../../quantities/errors.js';
import { Damage, Unread } from '../damage.js';
import type { Box } from '../netcdf/boxes.js';
import { readBytes, type ByteSource } from '../netcdf/byte-source.js';
import { Filling, type Block } from '../threads/blocks.js';
import { SLACK_BYTES } from './packings/bits.js';
import type { GribField, LocatedField } from './types.js';

const packingRefusal = (fileName: string, packing: string): string =>
  `${fileName} has fields in ${packing}, which cannot be read; convert it: grib_set -r -s packingType=grid_simple IN OUT`;

function refusalOf(fileName: string, { header: { grid }, packing }: LocatedField): string | undefined {
  if (grid.kind === 'unread') {
    const advice = grid.remedy
      ? `convert it: ${grid.remedy}`
      : 'ask its provider for a regular latitude-longitude grid';
    return `${fileName} has fields on ${grid.name}, which cannot be read; ${advice}`;
  }
  return packing.kind === 'unread' ? packingRefusal(fileName, `${packing.name} packing`) : undefined;
}

/** The bits of each value, if a row's place in the data can be told without decoding those before it. */
function directBitsOf({ packing, scanning, bitmap }: LocatedField): number | undefined {
  if (bitmap || scanning?.byColumns || scanning?.alternating) return undefined;
  return packing.kind === 'simple' || packing.kind === 'IEEE' ? packing.bits : undefined;
}

/** Before memory is taken for a grid that the data cannot fill. */
function checkPoints({ packing, bitmap, count, data }: LocatedField, points: number): void {
  const leastBits = packing.kind === 'simple' || packing.kind === 'IEEE' ? packing.bits : 0;
  const fits = bitmap
    ? points <= 8 * bitmap.length
    : (count ?? points) === points && points * leastBits <= 8 * data.length;
  if (!fits) throw new Damage('it has not one value for each point');
}

/** The least part of a field that holds the rows of `box`. */
function blockOf(source: ByteSource, located: LocatedField, plane: number, box: Box): Block {
  const { header, packing, scanning, bitmap } = located;
  const { grid } = header;
  if (grid.kind === 'unread' || packing.kind === 'unread' || !scanning) {
    throw new InputError(refusalOf(source.name, located) ?? '');
  }
  const { columns } = grid;
  checkPoints(located, grid.rows * columns);
  let { count, data } = located;
  let [firstRow, rows] = [0, grid.rows];
  const bits = directBitsOf(located);
  if (bits !== undefined) {
    for (firstRow = box.start[1]; (firstRow * columns * bits) % 8 > 0;) firstRow--;
    rows = box.start[1] + box.count[1] - firstRow;
    count = rows * columns;
    data = { offset: data.offset + (firstRow * columns * bits) / 8, length: Math.ceil((count * bits) / 8) };
  }
  return {
    start: [plane, firstRow, 0],
    count: [1, rows, columns],
    packedBytes: data.length,
    isQuick: bits !== undefined,
    async load() {
      const bytes = new Uint8Array(data.length + SLACK_BYTES);
      await source.read(data.offset, bytes.subarray(0, data.length));
      const marks = bitmap && (await readBytes(source, bitmap.offset, bitmap.length));
      return { field: { packing, data: bytes, bitmap: marks, count, rows, columns, ...scanning } };
    },
  };
}

export function fieldOf(source: ByteSource, located: LocatedField, position: number): GribField {
  const { header, packing } = located;
  const { grid } = header;

  async function fill(filling: Filling, plane: number): Promise<void> {
    try {
      await filling.unpack(blockOf(source, located, plane, filling.box));
    } catch (error) {
      if (error instanceof Unread) throw new InputError(packingRefusal(source.name, error.message));
      if (!(error instanceof Damage)) throw error;
      throw new InputError(`${source.name} is damaged at GRIB field ${position}: ${error.message}; download it again`);
    }
  }

  return {
    ...header,
    fileName: source.name,
    position,
    packing: packing.kind === 'unread' ? packing.name : packing.kind,
    refusal: refusalOf(source.name, located),
    isReadByRows: directBitsOf(located) !== undefined,
    fill,
    async decode() {
      const count = grid.kind === 'unread' ? [] : [1, grid.rows, grid.columns];
      const filling = new Filling('float32', { start: [0, 0, 0], count });
      await fill(filling, 0);
      return filling.values as Float32Array;
    },
  };
}
