import { readBytes, type ByteSource } from '../netcdf/byte-source.js';

/** Archives and bulletins put a heading, an index or padding before the first message. */
const MAX_PREAMBLE_BYTES = 2 ** 17;

const MARK = [71, 82, 73, 66];

/** Where the first message begins: at "GRIB", with an edition as its eighth byte. Undefined if the file is not GRIB. */
export async function firstMessageOf(source: ByteSource): Promise<number | undefined> {
  for (const length of [8, MAX_PREAMBLE_BYTES + 8]) {
    const bytes = await readBytes(source, 0, length);
    for (let at = bytes.indexOf(MARK[0]); at >= 0; at = bytes.indexOf(MARK[0], at + 1))
      if (MARK.every((byte, i) => bytes[at + i] === byte) && [1, 2].includes(bytes[at + 7])) return at;
  }
  return undefined;
}
