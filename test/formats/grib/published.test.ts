import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { indexGrib } from '../../../src/formats/grib/index.js';
import { blockingSource, memorySource } from '../../../src/formats/netcdf/byte-source.js';
import { describeUnless, missingTestData, testData } from '../../support/needs.js';
import { fieldsOf, firstDifference } from './peer.js';

const published = (name: string) => testData('inputs', 'weather-as-published', name);

describeUnless(missingTestData, 'GRIB as it is published', () => {
  test("fields.csv holds ecCodes' figures, which float32 keeps", async () => {
    const rows = readFileSync(published('fields.csv'), 'utf8').trim().split(/\r?\n/).slice(1);
    expect(rows.length).toBe(4);
    for (const [name, message, points, missing, ...figures] of rows.map((row) => row.split(','))) {
      const values = await (await fieldsOf(published(name)))[Number(message) - 1].decode();
      const present = values.filter((value) => !Number.isNaN(value)).sort();
      expect([name, values.length, values.length - present.length]).toEqual([name, Number(points), Number(missing)]);
      const mean = present.reduce((sum, value) => sum + value, 0) / present.length;
      [present[0], present.at(-1), mean, values[5000]].forEach((own, i) => {
        expect(Math.abs(own - Number(figures[i]))).toBeLessThanOrEqual(5e-7 + 2 ** -24 * own);
      });
    }
  });

  test('the same fields in four packings', async () => {
    const [first, ...others] = await Promise.all(
      ['5.42', '5.41', '5.40'].map(async (packing) => {
        const fields = await fieldsOf(published(`era5_japan_repacked_${packing}.grib2`));
        return Promise.all(fields.slice(-3).map((field) => field.decode()));
      }),
    );
    const original = (await fieldsOf(published('era5_japan_pl37.grib1'))).slice(-3);
    for (const own of [...others, await Promise.all(original.map((field) => field.decode()))]) {
      expect(own.map((values, i) => firstDifference(values, first[i]))).toEqual([undefined, undefined, undefined]);
    }
  });

  test("GFS's 343 fields in 307 messages are listed from under half of its bytes, which are mostly small fields", async () => {
    const bytes = readFileSync(published('gfs_global_2p5_5.3.grib2'));
    let bytesRead = 0;
    const source = blockingSource('gfs', bytes.length, (at, target) => {
      bytesRead += target.length;
      target.set(bytes.subarray(at, at + target.length));
    });
    const fields = await indexGrib(source);
    expect([fields.length, new Set(fields.map(({ grid }) => grid)).size]).toEqual([343, 1]);
    expect(bytesRead).toBeLessThan(bytes.length / 2);
    expect(fields[1]).toMatchObject({
      centre: 7,
      process: 96,
      parameter: { edition: 2, discipline: 0, category: 0, number: 0 },
      level: { kind: 'pressure', value: 1000 },
      validMs: Date.parse('2011-01-15T12:00Z'),
    });
  });

  test('a thinned grid is refused by name', async () => {
    const [field] = await fieldsOf(published('wafs_thinned_5.40.grib2'));
    await expect(field.decode()).rejects.toThrow(/^wafs_thinned_5.40.grib2 has fields on a thinned grid/);
  });

  test.each(['era5_japan_pl37.grib1', 'nam_lambert_5.3.grib2'])('%s, cut short anywhere, is named so', async (name) => {
    const bytes = readFileSync(published(name));
    const second = bytes.indexOf('GRIB', bytes.indexOf('7777'));
    for (const length of [...Array(200).keys(), 1000].map((more) => second + 1 + more)) {
      await expect(indexGrib(memorySource(name, bytes.subarray(0, length)))).rejects.toThrow(
        `${name} is cut short: it ends within GRIB message 2`,
      );
    }
    const preallocated = Uint8Array.from(bytes).fill(0, second + 1000);
    await expect(indexGrib(memorySource(name, preallocated))).rejects.toThrow(
      /message 2: it lacks its end, as if cut short/,
    );
  });
});
