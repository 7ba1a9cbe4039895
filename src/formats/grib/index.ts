import { InputError } from '../../quantities/errors.js';
import { Damage } from '../damage.js';
import type { ByteSource } from '../netcdf/byte-source.js';
import { readEdition1 } from './edition1.js';
import { readEdition2 } from './edition2.js';
import { fieldOf } from './field.js';
import { HeaderReader } from './octets.js';
import { firstMessageOf } from './start.js';
import type { GribField } from './types.js';

/** A month of hourly ERA5 on 137 levels has 200 000 of temperature and humidity. */
const MAX_FIELDS = 1e6;

/** Between messages there may be any number of zeros, and this many other bytes, for a bulletin's heading. */
const MAX_HEADING_BYTES = 256;

/** Where the next message begins, or undefined if there is none. */
async function nextMessage(reader: HeaderReader, from: number): Promise<number | undefined> {
  const { size } = reader.source;
  let others = 0;
  for (let at = from, span = 64; at < size; at += span, span = Math.min(4 * span, 2 ** 18)) {
    const piece = await reader.at(at, span + 3);
    for (let i = 0; i < Math.min(span, piece.length); i++) {
      if (piece.bytes[i] === 0) continue;
      // At the end of the file, the mark itself may be cut.
      if (piece.bytes[i] === 71 && 'GRIB'.startsWith(piece.text(i + 1, 4))) return at + i;
      if (++others > MAX_HEADING_BYTES) throw new Damage('it does not begin with "GRIB"');
    }
  }
  return undefined;
}

/** The fields of a GRIB file of either edition, in its order. Only their headers are read. */
export async function indexGrib(source: ByteSource): Promise<GribField[]> {
  const { name, size } = source;
  const reader = new HeaderReader(source);
  const fields: GribField[] = [];
  let message = 1;
  const cutShort = (): InputError =>
    new InputError(`${name} is cut short: it ends within GRIB message ${message}, at byte ${size}; download it again`);
  try {
    const start = (await firstMessageOf(source)) ?? 0;
    // What comes before it must not be the end of a message whose beginning is lost.
    if (start >= 4 && (await reader.at(start - 4, 4)).text(1, 4) === '7777') throw new Damage('it lacks its beginning');
    for (let at = await nextMessage(reader, start); at !== undefined; at = await nextMessage(reader, at)) {
      if (at + 16 > size) throw cutShort();
      const edition = (await reader.at(at, 8)).unsigned(8);
      if (edition !== 1 && edition !== 2) throw new Damage(`it claims to be of edition ${edition}`);
      const found = await (edition === 1 ? readEdition1 : readEdition2)(reader, at);
      if ((at += found.length) > size) throw cutShort();
      if ((await reader.at(at - 4, 4)).text(1, 4) !== '7777') throw new Damage('it lacks its end, as if cut short');
      for (const field of found.fields) fields.push(fieldOf(source, field, fields.length + 1));
      if (fields.length > MAX_FIELDS) {
        throw new InputError(`${name} has more than the limit of ${MAX_FIELDS} GRIB fields; split it with grib_copy`);
      }
      message++;
    }
  } catch (error) {
    if (!(error instanceof Damage)) throw error;
    throw new InputError(`${name} is damaged at GRIB message ${message}: ${error.message}; download it again`);
  }
  return fields;
}
