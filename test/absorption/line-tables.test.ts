import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { spectroscopyOf } from '../../src/absorption/editions.js';
import { describeUnless, missingTestData, testData } from '../support/needs.js';

// Each digest was taken from the published table, not from the source code.
const TABLES = [
  {
    gas: 'oxygen',
    editions: [10, 11, 12, 13],
    count: 44,
    file: 'lines-oxygen-ed10.csv',
    digest: 'd8a57af1a163229675d35fad',
  },
  { gas: 'water', editions: [10], count: 35, file: 'lines-water-ed10.csv', digest: '5c8cb670df3622b0323cd2e5' },
  {
    gas: 'water',
    editions: [11, 12, 13],
    count: 35,
    file: 'lines-water-ed11-13.csv',
    digest: 'cf91114d52b0884b74fa724c',
  },
];

test.each(TABLES)(
  'no digit of the $gas lines of editions $editions has changed',
  ({ gas, editions, count, digest }) => {
    for (const edition of editions) {
      const lines = spectroscopyOf(edition)[gas];
      const digits = lines.flat().map((value) => value.toFixed(6));
      expect(lines.map((line) => line.length)).toEqual(Array(count).fill(7));
      expect(digits.map(Number)).toEqual(lines.flat());
      expect(createHash('sha256').update(digits.join(' ')).digest('hex').slice(0, 24)).toBe(digest);
    }
  },
);

describeUnless(missingTestData, 'the published line tables', () => {
  test.each(TABLES)('$file', ({ gas, editions, count, file }) => {
    const rows = readFileSync(testData('spec/data', file), 'utf8').trim().split('\n').slice(1);
    expect(rows).toHaveLength(count);
    for (const edition of editions) {
      expect(spectroscopyOf(edition)[gas]).toEqual(rows.map((row) => row.split(',').slice(0, 7).map(Number)));
    }
  });
});
