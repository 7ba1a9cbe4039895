import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';
import { InputError } from '../../src/index.js';
import { casesOf } from './rows.js';

const PIECES = [
  '',
  '"',
  '\n',
  '\r',
  ',',
  ';',
  '\t',
  '  ',
  '#',
  '[',
  ']',
  '{',
  '}',
  '<',
  '>',
  '\\',
  '-',
  '9',
  'é',
  '\0',
  'sep=;\n',
];
const edits = fc.array(fc.tuple(fc.nat(5000), fc.nat(12), fc.constantFrom(...PIECES)), { minLength: 1, maxLength: 5 });

const edited = (text, changes) =>
  changes.reduce((now, [at, cut, piece]) => {
    const start = at % (now.length + 1);
    return now.slice(0, start) + piece + now.slice(start + cut);
  }, text);

const parts = unzipSync(readFileSync('test/tables/log.xlsx'));
const inWorkbook = (name) => (changes) =>
  zipSync({ ...parts, [name]: Buffer.from(edited(Buffer.from(parts[name]).toString(), changes)) }, { level: 0 });
const inText = (text) => (changes) => edited(text, changes);

test.each([
  ['CSV', inText('Log\nsite,T,RH,P\n,C,%,hPa\n"a, b",15.9,96,1008.5\n"c\nd",9.7,50,1008.3\n')],
  ['aligned text', inText('site    T (C)  RH  P (hPa)\nRoof A   15.9  96   1008.5\nMast      9.7  50   1008.3\n')],
  ['JSON rows', inText('[{"T (C)":15.9,"RH":96,"P":1008.5,"n":"a"},\n{"T (C)":9.7,"RH":50,"P":1008.3}]')],
  ['JSON lists', inText('[["T (C)","RH","P"],[15.9,96,1008.5],[9.7,50,1008.3]]')],
  ['JSON columns', inText('{"T (C)":[15.9,9.7],"RH":[96,50],"P":[1008.5,1008.3]}')],
  ['a sheet', inWorkbook('xl/worksheets/sheet2.xml')],
  ['its styles', inWorkbook('xl/styles.xml')],
  ['a list of sheets', inWorkbook('xl/workbook.xml')],
])('damage to %s gives rows or a refusal, never a crash', async (_, damaged) => {
  let read = 0;
  const property = fc.asyncProperty(edits, async (changes) => {
    try {
      await casesOf('refractivity', damaged(changes));
      read++;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  });
  await fc.assert(property, { seed: 13, numRuns: 60 });
  expect(read).toBeGreaterThan(0);
});
