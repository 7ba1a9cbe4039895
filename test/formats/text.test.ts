import { expect, test } from '@jest/globals';
import { piecesOf, sourceOf } from '../../src/formats/bytes.js';
import { decodePieces, decodeText, linesOf } from '../../src/formats/text.js';

test('Windows-1252 has its own dash and euro sign', () => {
  expect(decodeText(Uint8Array.of(0x96, 0x35, 0xb0, 0x80, 0x0d))).toBe('–5°€\n');
});

test('UTF-32 is refused by name', () => {
  expect(() => decodeText(Uint8Array.of(0xff, 0xfe, 0, 0, 0x31, 0, 0, 0))).toThrow(/UTF-32/);
});

test.each(['utf8', 'utf16le'] as const)('the lines of %s do not depend on where it is cut into pieces', (encoding) => {
  const source = sourceOf(Buffer.from('\ufeffa°\r\n−𝜌\r\r\nb\r\rc\nd\r', encoding));
  for (let size = 4; size <= source.size; size++) {
    expect([...linesOf(decodePieces(piecesOf(source, size)))]).toEqual(['a°', '−𝜌', 'b', '', 'c', 'd', '']);
  }
});
