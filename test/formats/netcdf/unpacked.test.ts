import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { expect, test } from '@jest/globals';
import { memorySource, readBytes } from '../../../src/formats/netcdf/byte-source.js';
import { fileKindOf } from '../../../src/formats/netcdf/open.js';
import { unpackedSources } from '../../../src/formats/netcdf/unpacked.js';
import { fuzz, seeded } from '../../support/spoil.js';

const below = seeded(1);
const content = Uint8Array.from({ length: 100_000 }, () => below(16));
const unpacked = (bytes: Uint8Array) => unpackedSources(memorySource('a', bytes));

test('members of a zip file, and the content of a gzip file, are read at any offset', async () => {
  const zip = zipSync({ 'in/one': [content, { level: 0 }], two: content, '__MACOSX/._two': content });
  const twice = Buffer.concat([gzipSync(content.subarray(0, 500)), gzipSync(content.subarray(500))]);
  const sources = (await Promise.all([zip, twice, content].map(unpacked))).flat();
  expect(sources.map(({ name, size }) => `${name} ${size}`)).toEqual([
    'a/in/one 100000',
    'a/two 100000',
    'a 100000',
    'a 100000',
  ]);
  for (const source of sources) {
    for (const at of [0, 16_383, 16_384, 99_999]) {
      expect(Buffer.compare(await readBytes(source, at, 40_000), content.subarray(at, at + 40_000))).toBe(0);
    }
  }
});

test.each([
  ['zip', zipSync({ content })],
  ['gzip', gzipSync(content)],
])('a %s file that is cut short or has a wrong bit', async (kind, bytes) => {
  for (const bad of [bytes.subarray(0, -30), bytes.map((byte, i) => (i === 5000 ? byte ^ 1 : byte))]) {
    await expect(unpacked(bad)).rejects.toThrow(`a: the ${kind} file is truncated or damaged`);
  }
});

test('what would unpack past the limit is refused from its listing', async () => {
  const zip = Buffer.from(zipSync({ content }));
  zip.writeUint32LE(2.1e9, zip.lastIndexOf('PK\x01\x02') + 24);
  await expect(unpacked(zip)).rejects.toThrow('a: it unpacks to more than the limit of 2 GB; unpack it first');
});

test('a bomb is refused', async () => {
  await expect(unpacked(gzipSync(new Uint8Array(20e6)))).rejects.toThrow(/zip bomb/);
});

test('a spoilt zip file is read or refused', async () => {
  const part = content.subarray(0, 60);
  const readAll = async (bytes: Uint8Array) =>
    Promise.all((await unpacked(bytes)).map((source) => readBytes(source, 0, source.size)));
  const { read, refused, faults } = await fuzz(zipSync({ a: part, b: [part, { level: 0 }] }), 300, readAll);
  expect(faults).toEqual([]);
  expect(Math.min(read, refused)).toBeGreaterThan(30);
});

test('a tar file is not taken for its first member after a user block', async () => {
  const tar = Buffer.alloc(2048);
  tar.write('ustar', 257);
  tar.write('\x89HDF\r\n\x1a\n', 512, 'latin1');
  expect(await fileKindOf(memorySource('a', tar))).toBe('archive');
});
