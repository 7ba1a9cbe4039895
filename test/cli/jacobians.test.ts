import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { slantPath } from '../../src/index.js';
import { era5File } from '../map/made-weather.js';
import { expectClose } from '../support/close.js';
import { CHECK_LEVELS_KM, JACOBIAN_CASES } from '../support/jacobian-cases.js';
import { dimensionsIn, refusalOf, rowsOf, wordsIn, written } from './in-process.js';
import { ROOT, scratchFolder } from './run.js';

const folder = scratchFolder();
const [WEATHER, CHANNELS, SITES] = ['weather.nc', 'channels.csv', 'sites.csv'].map((name) => join(folder, name));
const SOUNDING = join(ROOT, 'examples/sounding.csv');
writeFileSync(WEATHER, era5File().bytes);
writeFileSync(CHANNELS, 'name,frequency_ghz,bandwidth_ghz\nvapour,22.24,0.2\nbad,-,0.2\noxygen,53.86,0.4\n');
writeFileSync(SITES, 'height_km\n0.5\n1\n');
const STEPS = `--weather ${WEATHER} --lat 30 --lon 0 --time all`;

test('the check values', async () => {
  const rows = await rowsOf(
    `slant --freq 22.24,53.86 --elevation 90 --jacobians ${CHECK_LEVELS_KM} --backend reference`,
  );
  const expected = JACOBIAN_CASES.flatMap(({ frequencyGHz, dtbDt, dtbDlnrhoK }) =>
    CHECK_LEVELS_KM.map((km, i) => ({
      ...{ frequency_ghz: frequencyGHz, level_km: km },
      ...{ dtb_dt: expect.closeTo(dtbDt[i], 5), dtb_dlnrho_k: expect.closeTo(dtbDlnrhoK[i], 5) },
    })),
  );
  expect(rows).toMatchObject(expected);
  expect(await rowsOf('slant --freq 23.8,31.4 --elevation 90 --mean-radiating --backend reference')).toMatchObject(
    [272.92985, 269.11849].map((K) => ({ mean_radiating_k: expect.closeTo(K, 4) })),
  );
});

test("with no heights, the levels are each whole km, or the profile's own", async () => {
  const levelsOf = async (flags) =>
    (await rowsOf(`slant --elevation 90 --jacobians ${flags}`)).map((row) => row.level_km);
  const own = readFileSync(SOUNDING, 'utf8')
    .match(/^\d+/gm)
    .map((metres) => expect.closeTo(Number(metres) / 1000, 9));
  expect(await levelsOf('--freq 30')).toEqual([...Array(31).keys()]);
  expect(await levelsOf(`--freq 30 --profile ${SOUNDING}`)).toEqual(own);
  expect(await levelsOf(`--cases ${CHANNELS} --profile ${SOUNDING}`)).toEqual([...own, null, ...own]);
});

test.each(['--freq 22.24,53.86 --bandwidth 0.2,0.4', `--cases ${CHANNELS}`])(
  'each row of %s is the single call',
  async (flags) => {
    const rows = await rowsOf(`slant ${flags} --elevation 90,20 --jacobians 0,3 --mean-radiating`);
    expect(rows.map((row) => row.level_km)).toEqual(rows.map((_, i) => 3 * (i % 2)));
    const good = rows.filter(({ status }) => status === 'ok');
    expect(good).toHaveLength(flags.includes('cases') ? 8 : 16);
    for (const row of good.filter((one) => one.level_km === 3)) {
      const ray = { frequencyGHz: row.frequency_ghz, bandwidthGHz: row.bandwidth_ghz, elevationDeg: row.elevation_deg };
      const one = slantPath({ ...ray, jacobians: [0, 3], meanRadiating: true });
      expectClose(row.dtb_dt, one.dtbDt[1], 2e-3);
      expectClose(row.dtb_dlnrho_k, one.dtbDlnrhoK[1], 2e-3);
      expectClose(row.mean_radiating_k, one.meanRadiatingK, 1e-4);
    }
  },
);

test.each([
  [`--freq 23,31 --profile ${SOUNDING} --jacobians`, 'elevation_deg frequency_ghz'],
  [`--freq 23,31 ${STEPS} --jacobians 1,3`, 'time elevation_deg frequency_ghz'],
  [`--cases ${CHANNELS} ${STEPS} --jacobians 1,3`, 'time elevation_deg channel'],
])('in NetCDF the level is the last dimension of the Jacobians alone: case %#', async (flags, axes) => {
  expect(await dimensionsIn(`slant --elevation 90 --mean-radiating ${flags}`)).toMatchObject({
    ...{ level_km: 'level_km', total_db: axes, mean_radiating_k: axes },
    ...{ dtb_dt: `${axes} level_km`, dtb_dlnrho_k: `${axes} level_km` },
  });
});

test.each([
  ['--freq 22.24,53.86 --jacobians', ['22.24 GHz', 'Height (km)', 'By temperature: dTb/dT (K/K per km)']],
  [`--cases ${CHANNELS} --jacobians 0:9:1`, ['vapour', 'oxygen', 'By vapour: dTb/d ln ρ (K per km)']],
  ['--freq 20:30:5 --mean-radiating', ['Mean radiating temperature (K)']],
])('pictures: case %#', async (flags, labels) => {
  const { text } = await written(`slant --elevation 90 ${flags}`, 'svg');
  expect(wordsIn(text)).toEqual(expect.arrayContaining(labels));
  expect(text).not.toContain('NaN');
});

test.each([
  ['--jacobians 3,2', 'csv', 'must ascend'],
  ['--jacobians --layers', 'csv', '--jacobians does not apply with --layers'],
  ['--mean-radiating --to-height 5', 'csv', '--mean-radiating does not apply to a path that ends in the air'],
  [`--jacobians ${STEPS}`, 'nc', 'give --jacobians its heights'],
  [`--jacobians --cases ${SITES}`, 'nc', 'give --jacobians its heights'],
  [`--jacobians 1,2 ${STEPS}`, 'svg', 'shows one time'],
  [`--jacobians 1,2 --cases ${SITES}`, 'svg', 'may give only channels'],
  ['--jacobians --height 1,2', 'svg', 'give --height one value'],
  [`--jacobians --range 3 ${STEPS}`, 'csv', 'error: --jacobians does not apply to a link or a gate'],
  [`--columnar-liquid 1 ${STEPS}`, 'csv', 'error: --cloud-base is missing'],
  ['--jacobians --bandwidth 0:2.4:0.1', 'svg', 'room for 24 curves, not 25'],
  ['--jacobians --opacity', 'svg', 'draw each apart'],
])('refusals: case %#', async (flags, extension, message) => {
  expect(await refusalOf(`slant --freq 30 --elevation 90 ${flags}`, extension)).toContain(message);
});
