import { execFileSync } from 'node:child_process';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { indexGrib } from '../../../src/formats/grib/index.js';
import { stackOf } from '../../../src/formats/grib/stack.js';
import { memorySource } from '../../../src/formats/netcdf/byte-source.js';
import { scratchFolder } from '../../cli/run.js';
import { describeUnless, missingProgram } from '../../support/needs.js';
import {
  fieldsOf,
  firstDifference,
  gridKeys,
  missingEccodes,
  PACKINGS,
  readByEccodes,
  recipe,
  written,
} from './peer.js';

const folder = scratchFolder();

/** Every value must be the float32 that ecCodes' own rounds to. Returns the keys that were asked for. */
async function expectAgreement(path: string, count: number, ...keys: string[]) {
  const [fields, expected] = [await fieldsOf(path), readByEccodes(path, ...keys)];
  expect([fields.length, expected.length]).toEqual([count, count]);
  const decoded = await Promise.all(fields.map((field) => field.decode()));
  const faults = decoded.map((values, i) => [i, firstDifference(values, expected[i].values)]);
  expect(faults.filter(([, fault]) => fault)).toEqual([]);
  return expected;
}

const agreeOn = (name: string, recipes: object[], ...keys: string[]) =>
  expectAgreement(written(join(folder, name), recipes), recipes.length, ...keys);

const SHAPES = ['smooth', 'noise', 'sparse', 'constant'];

describeUnless(missingEccodes, 'values agree with ecCodes', () => {
  test.each(PACKINGS)('%s, at many widths, with and without a bitmap', async (packing) => {
    const widths = [1, 4, 8, 12, 16, 17, 24, ...(['simple', 'ccsds'].includes(packing) ? [27, 31, 32] : [])];
    // ecCodes 2.28 aborts on writing the other two as PNG.
    const shapes = packing === 'png' ? ['smooth', 'sparse'] : SHAPES;
    const recipes = shapes.flatMap((shape) => [
      ...widths.map((bits) => recipe(packing, bits, shape)),
      recipe(packing, 16, shape, { missingShare: 0.3 }),
      recipe(packing, 12, shape, {}, { decimalScaleFactor: 2 }),
    ]);
    const [first] = await agreeOn(packing, recipes, 'packingType');
    expect(first.packingType).toBe(`grid_${packing}`);
  });

  test("CCSDS's other blocks, intervals and flags", async () => {
    const options = [{ ccsdsBlockSize: 8, ccsdsRsi: 300 }, { ccsdsBlockSize: 64, ccsdsRsi: 3 }, { ccsdsFlags: 6 }];
    await agreeOn('options', [
      ...options.flatMap((keys) => SHAPES.map((shape) => recipe('ccsds', 16, shape, {}, keys))),
      ...[2, 4].map((bits) => recipe('ccsds', bits, 'smooth', {}, { ccsdsFlags: 30 })),
    ]);
  });

  test('IEEE, a field that is all missing, and JPEG 2000 that is lossy or one long row', async () => {
    await agreeOn('others', [
      ...[1, 2].map((precision) => ({
        ...recipe('ieee', 0, 'noise'),
        packing: { packingType: 'grid_ieee', precision },
      })),
      recipe('simple', 16, 'smooth', { missingShare: 1 }),
      recipe('jpeg', 16, 'smooth', {}, { typeOfCompressionUsed: 1, targetCompressionRatio: 8 }),
      recipe('jpeg', 16, 'smooth', { keys: gridKeys(360, 241, 0.5), missingShare: 0.01 }),
    ]);
  });

  test('GRIB 1', async () => {
    const sample = 'regular_ll_pl_grib1';
    await agreeOn('one', [
      ...SHAPES.flatMap((shape) => [7, 16, 24].map((bits) => recipe('simple', bits, shape, { sample }))),
      recipe('simple', 11, 'noise', { sample, missingShare: 0.5 }),
      recipe('simple', 16, 'noise', { sample }, { decimalScaleFactor: -1 }),
    ]);
  });

  test("ECMWF's GRIB 1 messages of over 8 and over 16 MB", async () => {
    const large = (bits: number) =>
      recipe('simple', bits, 'index', { sample: 'regular_ll_pl_grib1', keys: gridKeys(3001, 1451, 0.05) });
    const path = written(join(folder, 'large'), [large(16), large(31), recipe('simple', 8, 'smooth')]);
    expect(statSync(path).size).toBeGreaterThan(2 ** 24 + 2 ** 23);
    const fields = await fieldsOf(path);
    expect(fields.length).toBe(3);
    const last = 3001 * 1451 - 1;
    expect(Math.abs((await fields[0].decode())[last] - last)).toBeLessThanOrEqual(64);
    expect((await fields[1].decode()).findIndex((value, i) => value !== i)).toBe(-1);
  });

  test('several fields in a message, the later ones with the bitmap of the first', async () => {
    const path = written(join(folder, 'single'), [recipe('ccsds', 16, 'smooth', { missingShare: 0.2 })]);
    const message = readFileSync(path);
    const sections = [];
    for (let at = 16; at < message.length - 4; at += message.readUint32BE(at)) {
      sections[message[at + 4]] = message.subarray(at, at + message.readUint32BE(at));
    }
    const again = [sections[4], sections[5], Uint8Array.of(0, 0, 0, 6, 6, 254), sections[7]];
    const joined = Buffer.concat([message.subarray(0, -4), ...again, sections[3], ...again, Buffer.from('7777')]);
    joined.writeUint32BE(joined.length, 12);
    const [{ values }] = readByEccodes(path);
    const fields = await indexGrib(memorySource('joined', joined));
    const decoded = await Promise.all(fields.map((field) => field.decode()));
    expect(decoded.map((own) => firstDifference(own, values))).toEqual([undefined, undefined, undefined]);
  });

  test.each(['simple', 'ccsds'])('boxes of a stack of large %s fields, in any memory', async (packing) => {
    const [columns, rows] = [1001, 500];
    const recipes = ['smooth', 'noise', 'index'].map((shape) =>
      recipe(packing, 13, shape, { keys: gridKeys(columns, rows, 0.1) }),
    );
    const path = written(join(folder, `stack-${packing}`), recipes);
    const [fields, expected] = [await fieldsOf(path), readByEccodes(path)];
    const stack = stackOf(fields, { rows, columns });
    expect(stack.chunkShape).toEqual(packing === 'simple' ? undefined : [1, rows, columns]);
    const boxes = [
      { start: [0, 0, 0], count: [3, rows, columns] },
      { start: [1, 0, 0], count: [1, rows, columns] },
      { start: [1, 203, 0], count: [2, 5, columns] },
      { start: [0, 497, 990], count: [3, 3, 7] },
    ];
    for (const { start, count } of boxes) {
      const wanted = new Float32Array(count[0] * count[1] * count[2]).map((_, i) => {
        const [plane, row] = [Math.floor(i / (count[1] * count[2])), Math.floor(i / count[2]) % count[1]];
        return expected[start[0] + plane].values[(start[1] + row) * columns + start[2] + (i % count[2])];
      });
      const shared = new Float32Array(new SharedArrayBuffer(wanted.byteLength + 8), 8);
      const spares = [undefined, new Float32Array(wanted.length), shared];
      const results = await Promise.all(spares.map((spare) => stack.read(start, count, spare)));
      expect(results.map((values) => firstDifference(values as Float32Array, wanted))).toEqual(
        spares.map(() => undefined),
      );
      expect(results[1] === spares[1] && results[2] === shared).toBe(true);
    }
  });
});

describeUnless(missingEccodes || missingProgram('gdal_translate'), "files by NCEP's encoder, which GDAL holds", () => {
  test('spatial differences of each order, which ecCodes 2.28 cannot write, with missing values among them; PNG and JPEG 2000', async () => {
    const grid = join(folder, 'grid.asc');
    const cell = (i: number) => (i % 97 < 30 || i % 13 === 0 ? -999 : (200 + 50 * Math.sin(i / 40)).toFixed(2));
    const cells = Array.from({ length: 4000 }, (_, i) => cell(i)).join(' ');
    writeFileSync(grid, `ncols 80\nnrows 50\nxllcorner 0\nyllcorner 0\ncellsize 1\nNODATA_value -999\n${cells}\n`);
    const options = [
      ...[0, 1, 2].map((order) => `DATA_ENCODING=COMPLEX_PACKING SPATIAL_DIFFERENCING_ORDER=${order}`),
      'DATA_ENCODING=PNG NBITS=8',
      'DATA_ENCODING=JPEG2000',
    ];
    const path = join(folder, 'gdal');
    const messages = options.map((text) => {
      const flags = `${text} DECIMAL_SCALE_FACTOR=2`.split(' ').flatMap((option) => ['-co', option]);
      execFileSync('gdal_translate', ['-q', '-of', 'GRIB', '-a_srs', 'EPSG:4326', ...flags, grid, path], {
        stdio: 'pipe',
      });
      return readFileSync(path);
    });
    writeFileSync(path, Buffer.concat(messages));
    const fields = await expectAgreement(path, options.length);
    expect(fields[2].values.filter(Number.isNaN).length).toBe(cells.split('-999').length - 1);
  });
});
