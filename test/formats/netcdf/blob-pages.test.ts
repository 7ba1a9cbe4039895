import { expect, jest, test } from '@jest/globals';
import fc from 'fast-check';
import { memorySource, readBytes } from '../../../src/formats/netcdf/byte-source.js';

const bytes = new Uint8Array(Uint32Array.from({ length: 300_000 }, (_, i) => i * 2654435761).buffer);

test('any part of a Blob is read as it is, within a page, across pages and up to the end', async () => {
  const blob = new Blob([bytes]);
  const offsets = fc.nat(bytes.length);
  const lengths = fc.oneof(fc.nat(40), fc.nat(60_000), fc.nat(700_000));
  await fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(offsets, lengths), { maxLength: 8 }), async (reads) => {
      const source = memorySource('a', blob);
      for (const [offset, length] of reads)
        expect(Buffer.compare(await readBytes(source, offset, length), bytes.subarray(offset, offset + length))).toBe(
          0,
        );
    }),
    { seed: 1, numRuns: 100 },
  );
});

test('short reads in several places by turns fetch each page once, and a failure is not kept', async () => {
  const blob = new Blob([bytes]);
  const slice = jest.spyOn(blob, 'slice').mockImplementationOnce(() => {
    throw new Error('gone');
  });
  const source = memorySource('a', blob);
  await expect(readBytes(source, 0, 10)).rejects.toThrow('gone');
  for (let at = 0; at < 400_000; at += 4000)
    for (const level of [0, 1, 2]) await readBytes(source, level * 400_000 + at, 4000);
  expect(slice).toHaveBeenCalledTimes(1 + Math.ceil(bytes.length / 2 ** 18));
});
