import { gzipSync } from 'node:zlib';
import { expect, test } from '@jest/globals';
import { zipSync } from 'fflate';
import { gunzip, zipEntries } from '../../src/formats/archive.js';
import { crc32 } from '../../src/formats/crc32.js';

const DATA = new Uint8Array(Buffer.from(Array.from({ length: 30_000 }, (_, i) => (i * i) % 9973).join(' ')));
const expectData = (bytes: Uint8Array, expected: Uint8Array = DATA) => expect(Buffer.compare(bytes, expected)).toBe(0);
const flipped = (bytes: Uint8Array, at: number) => bytes.map((byte, i) => (i === at ? byte ^ 1 : byte));

test("the checksum has CRC-32's published check value", () => {
  expect(crc32(Buffer.from('6789'), crc32(Buffer.from('12345')))).toBe(0xcbf43926);
});

test('gzip files are read, joined ones too', () => {
  expectData(gunzip(gzipSync(DATA)));
  expectData(gunzip(Buffer.concat([gzipSync(DATA), gzipSync(DATA)])), Buffer.concat([DATA, DATA]));
});

test('zip entries are read, packed or stored', () => {
  const entries = zipEntries(zipSync({ 'é/a': DATA, b: [DATA, { level: 0 }] }));
  expect(entries.map(({ name, size }) => [name, size])).toEqual([
    ['é/a', DATA.length],
    ['b', DATA.length],
  ]);
  for (const entry of entries) expectData(entry.bytes());
});

test('one changed bit is noticed, though the file still unpacks', () => {
  expect(() => gunzip(flipped(gzipSync(DATA, { level: 0 }), 1000))).toThrow(/damaged/);
  expect(() => zipEntries(flipped(zipSync({ a: DATA }, { level: 0 }), 1000))[0].bytes()).toThrow(/damaged/);
});

test('a size past the limit is refused, whether it is stated or hidden', () => {
  expect(() => gunzip(gzipSync(DATA), 1e5)).toThrow(/more than the limit of 0.1 MB/);
  const stating = (size: number) => {
    const zip = Buffer.from(zipSync({ a: DATA }));
    zip.writeUInt32LE(size, zip.lastIndexOf('PK\x01\x02') + 24);
    return zipEntries(zip)[0];
  };
  expect(() => stating(2e8).bytes()).toThrow(/zip bomb/);
  expect(() => stating(100).bytes()).toThrow(/damaged/);
});
