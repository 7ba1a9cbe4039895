import { gzipSync } from 'node:zlib';
import { describe, expect, test } from '@jest/globals';
import { zipSync } from 'fflate';
import { readProfile } from '../../src/index.js';
import { expectSampleAir, SAMPLES } from './samples.js';

const utf8 = (text: string) => new Uint8Array(Buffer.from(text));

const WAYS: Record<string, (text: string) => string | Uint8Array | ArrayBuffer> = {
  'as text': (text) => text,
  'as an ArrayBuffer': (text) => utf8(text).buffer,
  'with a byte-order mark': (text) => utf8(`\ufeff${text}`),
  'as text with a byte-order mark': (text) => `\ufeff${text}`,
  'in UTF-16LE': (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
  'in UTF-16BE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'in UTF-16 with no mark': (text) => Buffer.from(text, 'utf16le'),
  'in Windows-1252': (text) => Buffer.from(text, 'latin1'),
  'in code page 850': (text) => Buffer.from(text.replaceAll('°', '\xf8'), 'latin1'),
  'in Mac Roman with CR': (text) => Buffer.from(text.replaceAll('°', '\xa1').replaceAll('\n', '\r'), 'latin1'),
  'in GBK': (text) => Buffer.from(text.replaceAll('°', '\xa1\xe3'), 'latin1'),
  'decoded twice': (text) => Buffer.from(text).toString('latin1'),
  'with CRLF': (text) => text.replaceAll('\n', '\r\n'),
  'with CRCRLF': (text) => text.replaceAll('\n', '\r\r\n'),
  'with blank rows': (text) => `\n${text.replaceAll('\n', '\n\n')}`,
  'with no last line end': (text) => text.trimEnd(),
  'with trailing spaces': (text) => text.replaceAll('\n', '  \n'),
  'with the end mark of DOS': (text) => `${text}\x1a`,
  'in capitals': (text) => text.toUpperCase(),
  'in small letters': (text) => text.toLowerCase(),
  'packed by gzip': (text) => gzipSync(text),
  'in a zip file made on a Mac': (text) =>
    zipSync({ 'a/': new Uint8Array(), 'a/s': utf8(text), '__MACOSX/a/._s': utf8('x') }),
};

describe.each(Object.entries(SAMPLES))('%s', (name, text) => {
  test.each(Object.entries(WAYS))('gives the same air %s', (_, save) => expectSampleAir(readProfile(save(text))));

  if (name !== 'json') {
    test('gives the same air below a title', () => expectSampleAir(readProfile(`Ascent 7, July 2021\n\n${text}`)));
  }
  if (name !== 'json') {
    test('gives the same air, station and time with no-break spaces', () => {
      const copied = readProfile(text.replaceAll(' ', '\u00a0'));
      const { format, station, time } = readProfile(text);
      expectSampleAir(copied);
      expect([copied.format, copied.station, copied.time]).toEqual([format, station, time]);
    });
  }
  if (name !== 'json' && !/igra|dst/.test(name)) {
    test('gives the same air with decimal commas', () => {
      expectSampleAir(readProfile(text.replaceAll(',', ';').replace(/(\d)\.(\d)/g, '$1,$2')));
    });
  }
});

test.each([
  [
    'wyoming',
    {
      format: 'wyoming',
      station: '99001 Île Verte',
      time: '2021-07-05T12:00:00Z',
      latitudeDeg: 47.5,
      longitudeDeg: -3.25,
    },
  ],
  ['wyoming page', { format: 'wyoming', station: '99001 Île Verte', time: '2021-07-05T12:00:00Z', latitudeDeg: 47.5 }],
  ['wyoming csv', { format: 'wyoming-csv', time: '2021-07-05T11:02:00Z', latitudeDeg: 47.5, longitudeDeg: -3.25 }],
  ['spc', { format: 'spc', station: 'VRT', time: '2021-07-05T12:00:00Z' }],
  [
    'igra',
    { format: 'igra', station: 'ZZM00099001', time: '2021-07-05T12:00:00Z', latitudeDeg: 47.5, longitudeDeg: -3.25 },
  ],
  ['dst.std', { format: 'dst-std', station: '99001', time: 'July 12Z' }],
  ['json', { format: 'json' }],
  ['csv', { format: 'table' }],
] as const)('%s says what it is, and warns only of the air above its top', (name, about) => {
  const profile = readProfile(Buffer.from(SAMPLES[name], name === 'wyoming' ? 'latin1' : 'utf8'));
  expect(profile).toMatchObject(about);
  expect(profile.warnings).toEqual([expect.stringMatching(/^the air is assumed above 16\.\d+ km/)]);
});
