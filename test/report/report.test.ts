import { expect, test } from '@jest/globals';
import Papa from 'papaparse';
import { encodeReport, TEXT_FORMATS } from '../../src/report/encode.js';
import { originLine } from '../../src/report/report.js';

const origin = {
  backend: 'simd',
  device: 'CPU',
  editions: { p676: 13, p835: undefined, p453: 14 },
  warnings: ['mind'],
};
const columns = ['f', 'loss', 'status'];
const rows = [
  [118.750334, 0.1 + 0.2, 'ok'],
  [-2, NaN, 'hits-ground'],
  [1, 1.23456789012e-9, undefined],
];

async function textOf(format, report = {}) {
  let text = '';
  for await (const chunk of encodeReport({ columns, rows, origin, ...report }, format)) text += chunk;
  return text;
}

test('CSV has full precision, and an empty cell for no value', async () => {
  expect(await textOf('csv')).toBe(
    'f,loss,status\n118.750334,0.30000000000000004,ok\n-2,,hits-ground\n1,1.23456789012e-9,\n',
  );
});

test('JSON has full precision, null for no value, and only the origin of a result', async () => {
  expect(
    JSON.parse(await textOf('json', { origin: { ...origin, totalDb: [1] }, meta: { atmosphere: 'dry' } })),
  ).toEqual({
    meta: { ...origin, atmosphere: 'dry' },
    rows: [
      { f: 118.750334, loss: 0.1 + 0.2, status: 'ok' },
      { f: -2, loss: null, status: 'hits-ground' },
      { f: 1, loss: 1.23456789012e-9, status: null },
    ],
  });
  expect(JSON.parse(await textOf('json', { rows: [] })).rows).toEqual([]);
});

test('a table is aligned', async () => {
  expect((await textOf('table')).split('\n')).toEqual([
    '         f         loss  status',
    '118.750334          0.3  ok',
    '        -2            -  hits-ground',
    '         1  1.234568e-9  -',
    '',
  ]);
});

test('warnings that arise among the rows reach meta', async () => {
  const warnings = [];
  async function* late() {
    yield* rows;
    warnings.push('late');
  }
  const { meta } = JSON.parse(await textOf('json', { rows: late(), origin: () => ({ ...origin, warnings }) }));
  expect(meta.warnings).toEqual(['late']);
});

test("a user's text stays text", async () => {
  const texts = ['=1+1', ' +2', '-3', '@A1', '\t=4', 'a,"b"', 'x\n=5', '\x1b[2J\x9b'];
  const report = { columns: ['name'], rows: texts.map((text) => [text]) };
  expect(Papa.parse(await textOf('csv', report), { delimiter: ',' }).data.flat()).toEqual([
    'name',
    "'=1+1",
    "' +2",
    "'-3",
    "'@A1",
    "' =4",
    'a,"b"',
    'x =5',
    '\ufffd[2J\ufffd',
    '',
  ]);
  for (const format of TEXT_FORMATS) expect((await textOf(format, report)).replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
  expect(JSON.parse(await textOf('json', report)).rows.map(({ name }) => name)).toEqual(texts);
});

test.each(TEXT_FORMATS)('%s reads rows only as it needs them', async (format) => {
  let read = 0;
  function* endless() {
    for (;;) yield [read++, 1, 'ok'];
  }
  const { value } = await encodeReport({ columns, rows: endless(), origin }, format).next();
  expect(value).toContain('ok');
  expect(read).toBeLessThan(20_000);
});

test('the origin in one line', () => {
  expect(originLine(origin)).toBe('simd (CPU); P.676-13, P.453-14');
});
