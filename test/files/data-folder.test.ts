import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, describe, expect, test } from '@jest/globals';
import { gzipSync, zipSync } from 'fflate';
import { climateAt, listData } from '../../src/climate/index.js';
import { addData, openDataFolder } from '../../src/files/data-folder.js';
import { InputError } from '../../src/quantities/errors.js';
import { DUCT, GRADIENT, madeMap, SURFACE, TOPOGRAPHY } from '../climate/made-maps.js';
import { expectClose } from '../support/close.js';
import { describeUnless, missingTestData, testData } from '../support/needs.js';

const scratch = fs.mkdtempSync(join(tmpdir(), 'skyloss-data-'));
afterAll(() => fs.rmSync(scratch, { recursive: true }));

const bytesOf = (content) => (typeof content === 'string' ? Uint8Array.from(Buffer.from(content)) : content);
const zip = (files) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, content]) => [name, bytesOf(content)])), { level: 1 });

/** A new folder that holds `files`. */
function folderOf(files = {}) {
  const folder = fs.mkdtempSync(join(scratch, 'f'));
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(dirname(join(folder, name)), { recursive: true });
    fs.writeFileSync(join(folder, name), content);
  }
  return folder;
}
const fileOf = (name, content) => join(folderOf({ [name]: content }), name);
const contents = (folder) => fs.readdirSync(folder, { recursive: true }).sort();
const at = (folder, quantity, options = {}) =>
  climateAt({ data: openDataFolder(folder), latitudeDeg: 10, longitudeDeg: 20, quantities: [quantity], ...options })[
    quantity
  ];

const ductMap = (base, separator = ' ') => madeMap(DUCT, (lat, lon) => base + lat / 2 + lon, separator);
const BASE = ductMap(100);

describe('adding', () => {
  test('takes nested zip files, and skips what is not a map', () => {
    const folder = join(folderOf(), 'new/data');
    const inner = zip({ 'maps/e_base.txt': BASE, 'maps/LAT.TXT': '90', '../../E_MAX_M.TXT': ductMap(200) });
    const { added, skipped } = addData(fileOf('R-REC.zip', zip({ 'ReadMe.docx': 'PK', 'Ducts.ZIP': inner })), {
      folder,
    });
    expect(added.map(({ file }) => file)).toEqual(['p453-ducts/E_BASE', 'p453-ducts/E_MAX_M']);
    expect(skipped).toHaveLength(2);
    expect(contents(folder)).toEqual([
      'p453-ducts',
      'p453-ducts/E_BASE.txt.gz',
      'p453-ducts/E_MAX_M.txt.gz',
      'skyloss-data.json',
    ]);
    expectClose(at(folder, 'elevatedDuctCouplingHeightM'), 225, 1e-14);
    const ducts = listData(openDataFolder(folder)).find(({ set }) => set === 'p453-ducts');
    expect([ducts.present, ducts.missing.length]).toEqual([['E_BASE', 'E_MAX_M'], 6]);
  });

  test.each([
    ['commas', ductMap(100, ',')],
    ['padding and blank lines', `\n${ductMap(100, '   ').replaceAll('\n', '\n  ')}\n\n`],
    ['semicolons and decimal commas', ductMap(100, ';').replaceAll('.', ',')],
    ['tabs and UTF-16', Buffer.from(`\ufeff${ductMap(100, '\t')}`, 'utf16le')],
    ['gzip', gzipSync(bytesOf(BASE))],
  ])('reads %s', (_, content) => {
    const folder = folderOf();
    addData(folderOf({ 'any/name/E_BASE.TXT': content }), { folder });
    expectClose(at(folder, 'elevatedDuctBaseM'), 125, 1e-14);
  });

  test('replaces a file, and keeps the rest of its set', () => {
    const folder = folderOf({ 'p453-ducts/E_BASE.TXT': BASE, 'p453-ducts/E_MAX_M.TXT': BASE });
    expect(addData(fileOf('E_BASE.TXT', ductMap(300)), { folder }).added).toMatchObject([{ replaced: true }]);
    expectClose(at(folder, 'elevatedDuctBaseM'), 325, 1e-14);
    expectClose(at(folder, 'elevatedDuctCouplingHeightM'), 125, 1e-14);
  });

  test('is told the set, month and percentage of a file of any name', () => {
    const folder = folderOf();
    addData(
      fileOf(
        'july.dat',
        madeMap(SURFACE, (lat) => 100 + lat),
      ),
      { folder, set: 'p453-nwet', month: 7, percent: 0.1 },
    );
    expectClose(at(folder, 'nwetN', { month: 7, percent: 0.1 }), 110, 1e-14);
    const beside = { 'b.txt': madeMap(GRADIENT, (_, lon) => lon / 4), 'LAT_B.TXT': '90', 'Readme.txt': 'notes' };
    addData(folderOf(beside), { folder, set: 'p453-below100' });
    expectClose(at(folder, 'gradientBelow100Percent'), 5, 1e-14);
    addData(
      fileOf(
        'DN_50d00_v1.txt',
        madeMap(GRADIENT, (lat) => lat - 50),
      ),
      { folder, month: 2 },
    );
    expectClose(at(folder, 'gradient1KmNPerKm', { month: 2 }), -40, 1e-14);
    expect(() => at(folder, 'gradient1KmNPerKm')).toThrow(/DN_50d00_v1/);
  });

  test('gives the topography to both sets that use it', () => {
    const { added } = addData(
      fileOf(
        'TOPO_0DOT5.txt',
        madeMap(TOPOGRAPHY, () => 1),
      ),
      { folder: folderOf() },
    );
    expect(added.map(({ set }) => set)).toEqual(['p836-topo', 'p1511']);
  });
});

describe('a refused addition changes nothing', () => {
  const withGood = (files) => () => folderOf({ 'A/E_BASE.TXT': ductMap(900), ...files });
  const nested = (depth) => (depth === 0 ? zip({ 'E_BASE.TXT': BASE }) : zip({ 'in.zip': nested(depth - 1) }));
  const table = Array.from({ length: 699 }, (_, i) => `${2 + i} 0 0 0 0\n`).join('');
  const unnamed = () => fileOf('map.txt', BASE);
  test.each([
    ['too few rows', withGood({ 'E_MAX_M.TXT': BASE.slice(BASE.indexOf('\n')) }), {}, /E_MAX_M.TXT.*120 rows/],
    ['too many rows', withGood({ 'E_MAX_M.TXT': BASE + BASE }), {}, /more rows/],
    ['a short row', withGood({ 'E_MAX_M.TXT': BASE.slice(0, -20) }), {}, /row 121 has 2\d\d numbers/],
    ['an empty cell', withGood({ 'E_MAX_M.TXT': ductMap(100, ',').replace('146.5', '') }), {}, /row 1, column 2/],
    ['a web page', withGood({ 'E_MAX_M.TXT': '<html>' }), {}, /holds "<html>"/],
    ['another quantity', withGood({ 'S_OCCURRENCE.TXT': BASE }), {}, /from 0 to 100/],
    ['other frequencies', withGood({ 'R11010000020002TXTM.txt': table }), {}, /row 1 starts with 2, not 1/],
    ['two files for one', withGood({ 'B/E_BASE.TXT': BASE }), {}, /differ, but both/],
    ['a cut zip file', withGood({ 'x.zip': nested(0).slice(0, 900) }), {}, /x.zip.*truncated/],
    ['zip files without end', withGood({ 'x.zip': nested(4) }), {}, /4 deep/],
    ['an oversized file', withGood({ 'x.zip': zip({ 'E_MAX_M.TXT': new Uint8Array(3e6) }) }), {}, /3 MB/],
    ['no such file', () => join(scratch, 'absent'), {}, /no such file/],
    ['an unknown name', unnamed, {}, /none of ITU's file names.*"map.txt"/],
    ['an unknown set', unnamed, { set: 'rain' }, /not one of/],
    ['a set of several quantities', unnamed, { set: 'p836' }, /p836-rho, p836-v/],
    ['a missing percentage', unnamed, { set: 'p453-nwet' }, /needs a percent/],
    ['a percentage without a map', unnamed, { set: 'p453-nwet', percent: 40 }, /40 %/],
    ['a month without a map', unnamed, { set: 'p1511', month: 1 }, /no monthly maps/],
    ['a month that no file has', withGood({}), { month: 1 }, /month does not apply/],
    ['the shape of another set', unnamed, { set: 'p453-dn1km', percent: 50 }, /241 rows of 481/],
  ])('%s', (_, source, hints, message) => {
    const folder = folderOf({ 'p453-ducts/E_BASE.txt': BASE });
    const add = () => addData(source(), { folder, ...hints });
    expect(add).toThrow(InputError);
    expect(add).toThrow(message);
    expect(contents(folder)).toEqual(['p453-ducts', 'p453-ducts/E_BASE.txt']);
  });
});

describe('the folder', () => {
  test('an interrupted addition counts wholly or not at all, and the next one finishes it', () => {
    const packed = (base) => gzipSync(bytesOf(ductMap(base)));
    const folder = folderOf({
      'p453-ducts/E_BASE.txt.gz': packed(100),
      '.added-1-a/p453-ducts/E_BASE.txt.gz': packed(200),
      '.adding-b/p453-ducts/E_BASE.txt.gz': packed(300),
    });
    expectClose(at(folder, 'elevatedDuctBaseM'), 225, 1e-14);
    const opened = openDataFolder(folder);
    expect(opened.has('p453-ducts/E_BASE')).toBe(true);
    fs.utimesSync(join(folder, '.adding-b'), 0, 0);
    addData(fileOf('E_MAX_M.TXT', BASE), { folder });
    expect(fs.readdirSync(folder).sort()).toEqual(['p453-ducts', 'skyloss-data.json']);
    expect(opened.matrix('p453-ducts/E_BASE')[0]).toBe(245);
  });

  test('a later format is neither read nor written', () => {
    const folder = folderOf({ 'skyloss-data.json': '{"format":2}' });
    expect(() => openDataFolder(folder)).toThrow(/format 2.*update skyloss/);
    expect(() => addData(fileOf('E_BASE.TXT', BASE), { folder })).toThrow(/format 2/);
  });

  test('a wrong path and a damaged file are named', () => {
    expect(() => openDataFolder(join(scratch, 'absent'))).toThrow(/does not exist/);
    expect(() => openDataFolder(fileOf('maps.zip', ''))).toThrow(/is a file/);
    expect(() => at(folderOf({ 'p453-ducts/E_BASE.txt.gz': 'x' }), 'elevatedDuctBaseM')).toThrow(
      /E_BASE.txt.gz.*again/,
    );
  });
});

describeUnless(missingTestData, "ITU's own files", () => {
  test('as distributed, they give the check values', () => {
    const folder = folderOf();
    expect(addData([testData('inputs/itu-as-distributed'), testData('itu/p676')], { folder }).added).toHaveLength(4);
    const london = { latitudeDeg: 51.5, longitudeDeg: -0.14 };
    expectClose(at(folder, 'nwetN', london), 50.38926222, 1e-9);
    expectClose(at(folder, 'gradient1KmNPerKm', london), -37.99911289, 1e-9);
  });

  test('all 131 annual and temperature files are known by name', () => {
    expect(listData(openDataFolder(testData('itu'))).flatMap(({ present }) => present)).toHaveLength(131);
  });
});
