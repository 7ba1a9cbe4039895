import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import Papa from 'papaparse';
import { readLines, slantPath } from '../../src/index.js';
import { madeLineList } from '../support/absorber-cases.js';
import { expectClose } from '../support/close.js';
import { describeUnless, missingTestData, testData } from '../support/needs.js';
import { refusalOf, rowsOf, written } from './in-process.js';
import { ROOT, scratchFolder } from './run.js';

const folder = scratchFolder();
function file(name: string, ...lines: string[]) {
  writeFileSync(join(folder, name), lines.join('\n'));
  return join(folder, name);
}
const LINES = file('lines.txt', madeLineList(20));
const CLOUDY = file(
  'cloudy.csv',
  'height_km,pressure_hpa,temperature_k,relative_humidity_percent,liquid_density_g_m3',
  ...['0,1013,285,80,0', '1,898,279,100,0', '2,794,273,100,0.4', '3,700,267,90,0', '8,355,236,30,0'],
);
const SITE = file('site.csv', 'height_km', '1.5');
const CLOUD = '--columnar-liquid 0.3mm --cloud-base 1 --cloud-top 2500m';
const ALL = `${CLOUD} --lines ${LINES} --columnar-ozone 250`;
const ABSORBERS = {
  ...{ columnarLiquidKgM2: 0.3, cloudBaseKm: 1, cloudTopKm: 2.5 },
  ...{ lines: readLines({ name: 'made', contents: madeLineList(20) }), columnarOzoneDU: 250 },
};
const PARTS = ['oxygen_db', 'water_vapour_db', 'cloud_db', 'ozone_db', 'carbon_monoxide_db'];
const sumOf = (values) => values.reduce((sum, value) => sum + value, 0);

test('the parts add to the total, and reach the brightness and the Jacobians of a channel', async () => {
  const [row] = await rowsOf(`slant --freq 150 --bandwidth 1 --elevation 40 --radiometer --jacobians 2,9 ${ALL}`);
  const ray = { frequencyGHz: 150, bandwidthGHz: 1, elevationDeg: 40, radiometer: true, jacobians: [2, 9] };
  const one = slantPath({ ...ray, ...ABSORBERS });
  expectClose(sumOf(PARTS.map((part) => row[part])), row.total_db, 1e-9);
  expectClose(row.ozone_db, one.ozoneDb, 1e-3);
  expectClose(row.downwelling_tb_k, one.downwellingTbK, 1e-4);
  expectClose(row.dtb_dlnrho_k, one.dtbDlnrhoK[0], 2e-3);
  expect(row.downwelling_tb_k).toBeGreaterThan(slantPath(ray).downwellingTbK + 30);
});

test.each([ALL, `--profile ${CLOUDY} --cloud --lines ${LINES}`])(
  'the layers add to the path: case %#',
  async (flags) => {
    const args = `slant --freq 150 --elevation 40 --backend reference ${flags}`;
    const [[whole], { text, stderr }] = [await rowsOf(args), await written(`${args} --layers`, 'json')];
    for (const part of ['total_db', ...PARTS])
      expectClose(sumOf(JSON.parse(text).rows.map((row) => row[part])), whole[part], 1e-9);
    expect(stderr).not.toContain('--cloud');
  },
);

describe('a table', () => {
  const COMMANDS = [
    'slant --elevation 40 --backend reference',
    'specific --distance 2 --backend reference',
    'approx --elevation 40 --edition 12',
  ];

  test.each(COMMANDS)(
    "of %s takes a file's liquid as the flags do, and else says once that it is there",
    async (command) => {
      const args = `${command} --freq 94 --profile ${CLOUDY}`;
      const [row] = await rowsOf(`${args} --height 1.5 --cloud`);
      expect(row.cloud_db).toBeGreaterThan(1);
      const near = Object.entries(row).map(([key, cell]) => [
        key,
        typeof cell === 'number' ? expect.closeTo(cell, 9) : cell,
      ]);
      expect(await rowsOf(`${args} --cases ${SITE} --cloud`)).toMatchObject([Object.fromEntries(near)]);
      for (const station of ['--height 1.5', `--cases ${SITE}`]) {
        const { text, stderr } = await written(`${args} ${station}`, 'csv');
        expect(text).not.toContain('cloud_db');
        expect(stderr.match(/--cloud/g)).toHaveLength(1);
      }
      const clear = `${command} --freq 94 --profile ${join(ROOT, 'examples/sounding.csv')}`;
      expect(await refusalOf(`${clear} --cases ${SITE} --cloud`)).toContain('this air has none');
    },
  );

  test.each([
    [COMMANDS[0], 'LWP (g/m2),cloud_base (m),cloud_top (m)', '300,1000,2500', CLOUD],
    [COMMANDS[1], 'LWC (g/m3)', '0.3', '--liquid-density 0.3'],
    [COMMANDS[2], 'LWP (g/m2)', '300', '--columnar-liquid 0.3'],
  ])('of %s passes %s through, unless with --cloud', async (command, header, cells, flags) => {
    const table = `${command} --cases ${file('log.csv', `frequency_ghz,${header}`, `94,${cells}`, `94,${cells.replace(/[\d.]+/, '0')}`)}`;
    const [[cloudy], [clear]] = [await rowsOf(`${command} --freq 94 ${flags}`), await rowsOf(`${command} --freq 94`)];
    const totalsOf = async (args) => (await rowsOf(args)).map((row) => expect.closeTo(row.total_db, 9));
    expect([clear.total_db, clear.total_db]).toEqual(await totalsOf(table));
    expect([cloudy.total_db, clear.total_db]).toEqual(await totalsOf(`${table} --cloud`));
    expect(await refusalOf(`${command} --freq 94 --cases ${SITE} --cloud`)).toMatch(
      /no column is known to hold the .*liquid/,
    );
  });

  test('with a bare LWP is refused, with advice that works', async () => {
    const args = `approx --elevation 90 --freq 30 --edition 12 --cloud --cases ${file('bare.csv', 'LWP', '12')}`;
    const [advice] = /--columns \S+g\/m2/.exec((await refusalOf(args)).replace(/--columns \S+kg\/m2/, ''));
    const [one] = await rowsOf('approx --elevation 90 --freq 30 --edition 12 --columnar-liquid 0.012');
    expectClose((await rowsOf(`${args} ${advice}`))[0].cloud_db, one.cloud_db, 1e-9);
  });

  test('gives each row its own ozone, and given air its height', async () => {
    const lines = `--freq 150 --lines ${LINES} --backend reference`;
    const rows = await rowsOf(
      `slant ${lines} --elevation 40 --cases ${file('o3.csv', 'columnar_ozone_du', '250', '500')}`,
    );
    expectClose(rows[0].ozone_db, slantPath({ frequencyGHz: 150, elevationDeg: 40, ...ABSORBERS }).ozoneDb, 1e-9);
    expectClose(rows[1].ozone_db, 2 * rows[0].ozone_db, 1e-9);
    const air = `specific ${lines} --columnar-ozone 250 --total-pressure 850 --temperature 275 --vapour-density 3`;
    const [[one], [row]] = [await rowsOf(`${air} --height 1.5`), await rowsOf(`${air} --cases ${SITE}`)];
    expectClose(row.ozone_db_per_km, one.ozone_db_per_km, 1e-9);
  });
});

describeUnless(missingTestData, 'real clouds', () => {
  const text = readFileSync(testData('inputs/cloud/expected.csv'), 'utf8');
  const { data } = Papa.parse<Record<string, string>>(text.trim(), { header: true });
  test.each(data)('$file', async (expected) => {
    const flags = expected.flags.replace('{}', testData('inputs/cloud', expected.file));
    const rows = await rowsOf(`slant --freq 30,94 --elevation 90 --cloud ${flags}`);
    const found = [rows[0].columnar_liquid_kg_m2, rows[0].cloud_db, rows[1].cloud_db];
    const values = Object.values(expected).slice(2).map(Number);
    values.forEach((value, i) => expectClose(found[i], value, 0.01));
  });
});

test.each([
  ['specific --freq 94 --distance 1', 'T (C),P (hPa),RH (%),liquid_density_g_m3', '10,1000,100,0.5'],
  ['slant --freq 94', 'elevation_deg,columnar_liquid_kg_m2,cloud_base_km,cloud_top_km', '30,0.5,1,2'],
])('%s says that a column of liquid is left out, and how to take it in', async (command, ...lines) => {
  const args = `${command} --cases ${file('liquid.csv', ...lines)}`;
  const { text, stderr } = await written(args, 'json');
  const [, advice] = /is left out; (--columns \S+) takes it in/.exec(stderr);
  const [[without], [row]] = [JSON.parse(text).rows, await rowsOf(`${args} ${advice}`)];
  expect(row.cloud_db).toBeGreaterThan(2);
  expectClose(row.total_db, without.total_db + row.cloud_db, 1e-6);
});
