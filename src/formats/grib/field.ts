import { byteTools } from '#platform';
import { InputError } from '../../input/errors.js';
import { readBytes, type ByteSource } from '../netcdf/byte-source.js';
import { SLACK_BYTES } from './packings/bits.js';
import { unpackField } from './packings/unpack.js';
import type { GribField, LocatedField } from './types.js';

function refusalOf(fileName: string, { header: { grid }, packing }: LocatedField): string | undefined {
  if (grid.kind === 'unread') {
    const advice = grid.remedy
      ? `convert it: ${grid.remedy}`
      : 'ask its provider for a regular latitude-longitude, Gaussian or Lambert conformal grid';
    return `${fileName} has fields on ${grid.name}, which cannot be read; ${advice}`;
  }
  if (packing.kind !== 'unread') return undefined;
  return (
    `${fileName} has fields in ${packing.name} packing, which cannot be read; ` +
    'convert it: grib_set -r -s packingType=grid_simple IN OUT'
  );
}

export function fieldOf(source: ByteSource, located: LocatedField, position: number): GribField {
  const { header, packing, scanning, count } = located;
  const { grid } = header;
  const refusal = refusalOf(source.name, located);
  return {
    ...header,
    fileName: source.name,
    position,
    packing: packing.kind === 'unread' ? packing.name : packing.kind,
    refusal,
    async decode(target) {
      if (grid.kind === 'unread' || packing.kind === 'unread' || !scanning) throw new InputError(refusal ?? '');
      const { rows, columns } = grid;
      const data = new Uint8Array(located.data.length + SLACK_BYTES);
      await source.read(located.data.offset, data.subarray(0, located.data.length));
      const bitmap = located.bitmap && (await readBytes(source, located.bitmap.offset, located.bitmap.length));
      const values = target?.length === rows * columns ? target : new Float32Array(rows * columns);
      try {
        await unpackField({ packing, data, bitmap, count, rows, columns, ...scanning }, values, byteTools.inflate);
        return values;
      } catch (error) {
        if ((error as Error).name !== 'Damage') throw error;
        throw new InputError(
          `${source.name} is damaged at GRIB field ${position}: ${(error as Error).message}; download it again`,
        );
      }
    },
  };
}
