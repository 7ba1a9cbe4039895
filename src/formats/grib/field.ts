import { InputError } from '../../input/errors.js';
import { readBytes, type ByteSource } from '../netcdf/byte-source.js';
import { Filling } from '../threads/blocks.js';
import type { Packed } from '../threads/tasks.js';
import { SLACK_BYTES } from './packings/bits.js';
import type { GribField, LocatedField } from './types.js';

const packingRefusal = (fileName: string, packing: string): string =>
  `${fileName} has fields in ${packing}, which cannot be read; convert it: grib_set -r -s packingType=grid_simple IN OUT`;

function refusalOf(fileName: string, { header: { grid }, packing }: LocatedField): string | undefined {
  if (grid.kind === 'unread') {
    const advice = grid.remedy
      ? `convert it: ${grid.remedy}`
      : 'ask its provider for a regular latitude-longitude, Gaussian or Lambert conformal grid';
    return `${fileName} has fields on ${grid.name}, which cannot be read; ${advice}`;
  }
  return packing.kind === 'unread' ? packingRefusal(fileName, `${packing.name} packing`) : undefined;
}

export function fieldOf(source: ByteSource, located: LocatedField, position: number): GribField {
  const { header, packing, scanning, count, data, bitmap } = located;
  const { grid } = header;
  const refusal = refusalOf(source.name, located);

  async function fill(filling: Filling, plane: number): Promise<void> {
    if (grid.kind === 'unread' || packing.kind === 'unread' || !scanning) throw new InputError(refusal ?? '');
    const { rows, columns } = grid;
    const load = async (): Promise<Packed> => {
      const bytes = new Uint8Array(data.length + SLACK_BYTES);
      await source.read(data.offset, bytes.subarray(0, data.length));
      const marks = bitmap && (await readBytes(source, bitmap.offset, bitmap.length));
      return { field: { packing, data: bytes, bitmap: marks, count, rows, columns, ...scanning } };
    };
    try {
      await filling.unpack({ start: [plane, 0, 0], count: [1, rows, columns], packedBytes: data.length, load });
    } catch (error) {
      const { name, message } = error as Error;
      if (name === 'Unread') throw new InputError(packingRefusal(source.name, message));
      if (name !== 'Damage') throw error;
      throw new InputError(`${source.name} is damaged at GRIB field ${position}: ${message}; download it again`);
    }
  }

  return {
    ...header,
    fileName: source.name,
    position,
    packing: packing.kind === 'unread' ? packing.name : packing.kind,
    refusal,
    fill,
    async decode() {
      const count = grid.kind === 'unread' ? [] : [1, grid.rows, grid.columns];
      const filling = new Filling('float32', { start: [0, 0, 0], count });
      await fill(filling, 0);
      return filling.values as Float32Array;
    },
  };
}
