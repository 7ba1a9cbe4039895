import { Damage } from '../damage.js';
import { readBytes, type ByteSource } from '../netcdf/byte-source.js';

/** A section of a message. Octets are counted from 1, as in WMO's Manual on Codes. */
export class Octets {
  constructor(readonly bytes: Uint8Array) {}

  get length(): number {
    return this.bytes.length;
  }

  unsigned(octet: number, count = 1): number {
    if (octet + count - 1 > this.length) throw new Damage('a section is too short');
    let value = 0;
    for (let i = 0; i < count; i++) value = value * 256 + this.bytes[octet - 1 + i];
    return value;
  }

  /** The first bit is the sign, and the rest the magnitude. */
  signed(octet: number, count = 1): number {
    const value = this.unsigned(octet, count);
    const sign = 2 ** (8 * count - 1);
    return value >= sign ? sign - value : value;
  }

  isMissing(octet: number, count = 1): boolean {
    return this.unsigned(octet, count) === 2 ** (8 * count) - 1;
  }

  float(octet: number): number {
    return new Float32Array(Uint32Array.of(this.unsigned(octet, 4)).buffer)[0];
  }

  /** GRIB 1's numbers are IBM's: a sign, a power of 16 and a fraction. */
  ibmFloat(octet: number): number {
    const head = this.unsigned(octet);
    return (head & 128 ? -1 : 1) * this.unsigned(octet + 1, 3) * 2 ** (4 * ((head & 127) - 70));
  }

  text(octet: number, count: number): string {
    return new TextDecoder('latin1').decode(this.bytes.subarray(octet - 1, octet - 1 + count));
  }
}

const WINDOW_BYTES = 4096;
const MAX_HEADER_BYTES = 2 ** 20;

/** Reads a file's headers, and keeps one object for each that is repeated. */
export class HeaderReader {
  private window: Uint8Array = new Uint8Array(0);
  private windowAt = 0;
  private readonly known = new Map<string, unknown>();

  constructor(readonly source: ByteSource) {}

  /** Shorter only at the end of the file. */
  async at(offset: number, length: number): Promise<Octets> {
    if (length > MAX_HEADER_BYTES) throw new Damage('a header is too long');
    if (offset < this.windowAt || offset + length > this.windowAt + this.window.length) {
      this.window = await readBytes(this.source, offset, Math.max(length, WINDOW_BYTES));
      this.windowAt = offset;
    }
    return new Octets(this.window.subarray(offset - this.windowAt, offset - this.windowAt + length));
  }

  shared<T>(kind: string, bytes: Uint8Array, make: () => T): T {
    const key = kind + new Octets(bytes).text(1, bytes.length);
    if (!this.known.has(key)) this.known.set(key, make());
    return this.known.get(key) as T;
  }
}
