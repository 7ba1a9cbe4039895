import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { strToU8, zipSync } from 'fflate';
import { tablesOfWorkbook } from '../../src/tables/whole-workbook.js';
import { sheetsOf } from '../../src/formats/workbook/sheets.js';

/** Written by openpyxl: a sheet of notes, a log that starts at B3 below a title, and a hidden sheet. */
const log = readFileSync('test/tables/log.xlsx');

function workbook(rows, { book = '', strings = '' } = {}) {
  const files = {
    'xl/workbook.xml': `<x:workbook>${book}<x:sheets><x:sheet name="S" r:id="a"/></x:sheets></x:workbook>`,
    'xl/_rels/workbook.xml.rels': `<R>${[
      ['a', 'worksheet', '/xl/s.xml'],
      ['b', 'sharedStrings', 't.xml'],
      ['c', 'styles', 'u.xml'],
    ].map(([id, type, path]) => `<Relationship Id="${id}" Type="x/${type}" Target="${path}"/>`)}</R>`,
    'xl/s.xml': `<worksheet><sheetData>${rows}</sheetData></worksheet>`,
    'xl/t.xml': `<sst>${strings}</sst>`,
    'xl/u.xml': '<s><cellStyleXfs><xf numFmtId="9"/></cellStyleXfs><cellXfs><xf/><xf numFmtId="14"/></cellXfs></s>',
  };
  return zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])));
}
const cellsOf = (bytes) => [...sheetsOf(bytes)[0].rows()].map(({ cells }) => cells);

test('cells mean what the spreadsheet shows', () => {
  const sheets = sheetsOf(log);
  expect(sheets.map(({ name }) => name)).toEqual(['Notes', 'Log & more']);
  expect([...sheets[1].rows()].slice(2)).toEqual([
    { place: 4, cells: ['', '2024-07-01T12:30:00', '007', 15.9, '96%', 1008.5, 'a <b> & "c" 📡', true] },
    { place: 5, cells: ['', '2024-07-02', '008', 0.3, '50%', 1.013, 'two\nlines', false] },
    { place: 6, cells: ['', '06:00:00', '009', '', '44%', 1009.6] },
  ]);
});

test("a sheet's table has its header, and its rows' own numbers", () => {
  const others = [];
  const [table, ...more] = tablesOfWorkbook(log, undefined, ({ message }) => others.push(message));
  expect(more).toEqual([]);
  expect(others).toEqual([expect.stringContaining('sheet "Notes"')]);
  expect(table).toMatchObject({ name: 'Log & more', names: ['time', 'id', 'T (°C)', 'RH', 'P (hPa)', 'note', 'ok'] });
  expect(table.rows.map(({ place, cells }) => [place, +cells[4]])).toEqual([
    [4, 1008.5],
    [5, 1.013],
    [6, 1009.6],
  ]);
});

test('runs of text, phonetic guides, numbered characters, errors and the dates of old Macs', () => {
  const strings = '<si><r><t>東</t></r><r><t>京&#128225;_x000A_</t></r><rPh><t>とう</t></rPh></si>';
  const row =
    '<row><c t="s"><v>0</v></c><c t="inlineStr"><is><t>&amp;lt;</t></is></c><c t="e"><f>1/0</f><v>#DIV/0!</v></c>' +
    '<c s="1"><v>1</v></c><c><f>1+1</f><v>2</v></c></row>';
  expect(cellsOf(workbook(row, { strings, book: '<x:workbookPr date1904="1"/>' }))).toEqual([
    ['東京📡\n', '&lt;', '#DIV/0!', '1904-01-02', 2],
  ]);
});

test.each([
  ['a formula that was never worked out', workbook('<row><c><f>1+1</f><v/></c></row>'), /formula with no stored value/],
  ['a string that is not there', workbook('<row><c t="s"><v>5</v></c></row>'), /damaged/],
  ['tags that do not close', workbook('<row><c><v>5</c>'), /damaged/],
  ['a cell far to the right', workbook('<row><c r="XFD1"><v>5</v></c></row>'), /limit of 1000 columns/],
  ['a row far down', workbook('<row r="900000000"><c><v>5</v></c></row>'), /limit/],
  ['half a file', log.subarray(0, 3000), /truncated/],
])('%s is refused', (_, bytes, message) => {
  expect(() => tablesOfWorkbook(bytes)).toThrow(message);
});
