import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { madeMap, SURFACE } from '../climate/made-maps.js';
import { expectClose } from '../support/close.js';
import { describeUnless, missingTestData, testData } from '../support/needs.js';
import { examplesOf, expectRefusal, jsonOf, scratchFolder } from './run.js';

const scratch = scratchFolder();

test("a file that is added to the user's own folder is listed and looked up", () => {
  const home = { env: { PATH: process.env.PATH, HOME: scratch, USERPROFILE: scratch } };
  const july = 'climate --lat 10 --lon 20 --month 7';
  const path = join(scratch, 'july.txt');
  writeFileSync(
    path,
    madeMap(SURFACE, (lat) => 100 + lat),
  );
  expectRefusal(july, /NWET_Month07_50.*R-REC-P.453/, home);
  expectRefusal(['data', 'add', path], /give its set/, home);

  const { meta } = jsonOf(['data', 'add', path, '--set', 'p453-nwet', '--month', '7', '--percent', '50'], home);
  expect(meta.folder.startsWith(scratch)).toBe(true);
  expect(readdirSync(join(meta.folder, 'p453-nwet'))).toEqual(['NWET_Month07_50.txt.gz']);
  expect(jsonOf('data', home).rows.filter(({ files }) => files > 0)).toMatchObject([
    {
      set: 'p453-nwet',
      period: 'monthly',
      status: 'partial',
      files: 1,
      of: 216,
      page: 'https://www.itu.int/rec/R-REC-P.453',
    },
  ]);
  expect(jsonOf('data --missing', home).rows.filter(({ file }) => file.startsWith('NWET_Month07'))).toHaveLength(17);

  const climate = jsonOf(july, home);
  expect(climate.rows).toMatchObject([{ nwet_n: expect.closeTo(110, 9), temperature_k: null }]);
  expect(climate.meta.warnings).toContainEqual(expect.stringContaining('T_Month07'));
  expectRefusal([...july.split(' '), '--data', join(scratch, 'absent')], /does not exist/, home);
});

describeUnless(missingTestData, "climate with ITU's maps", () => {
  test('the examples in its help give the check values', () => {
    const [medians, wettest, july] = examplesOf('climate').map(
      (args) => jsonOf([...args.split(' '), '--data', testData('itu')]).rows,
    );
    expectClose(medians[0].nwet_n, 50.38926222, 1e-9);
    expectClose(medians[0].gradient_1km_n_per_km, -37.99911289, 1e-9);
    expectClose(medians[0].ground_height_km, 0.069164224, 1e-9);
    expect(wettest.map(({ percent }) => percent)).toEqual([0.1, 1, 10]);
    expect(july).toEqual([{ lat_deg: 51.5, lon_deg: -0.14, month: 7, temperature_k: expect.closeTo(290.3209467, 6) }]);
  });
});
