// Cloud and trace gases through `specific`, `approx`, `map` and `stats`.
import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from '@jest/globals';
import {
  createEngine,
  loadProfileInput,
  mapAtmosphereAt,
  openWeather,
  readLines,
  readProfile,
  slantPath,
} from '../../src/index.js';
import { cloudyFile, era5File } from '../map/made-weather.js';
import { madeLineList } from '../support/absorber-cases.js';
import { expectClose } from '../support/close.js';
import { describeUnless, missingTestData, testData } from '../support/needs.js';
import { refusalOf, rowsOf, wordsIn, written } from './in-process.js';
import { scratchFolder } from './run.js';

const folder = scratchFolder();
const saved = (name: string, contents) => (writeFileSync(join(folder, name), contents), join(folder, name));
const LIST = madeLineList(30);
const [LINES, CLEAR, CLOUDY] = [
  saved('lines.asc', LIST),
  saved('clear.nc', era5File().bytes),
  saved('cloudy.nc', cloudyFile().bytes),
];
const AIR = '--total-pressure 1000 --temperature 20C --relative-humidity 100';
const UNIFORM = '--columnar-liquid 0.5mm --cloud-base 1 --cloud-top 2';
const PARTS = 'oxygen,water-vapour,cloud,ozone,carbon-monoxide';

function expectSum(row, unit: string) {
  const parts = PARTS.split(',').map((name) => row[name.replace('-', '_') + unit] ?? 0);
  const sum = parts.reduce((a, b) => a + b);
  expectClose(sum, row[`total${unit}`], 1e-6, 'the sum of the parts');
}

test('fog on a level link is K_l times its density and the distance', async () => {
  const rows = await rowsOf(`specific --freq 30,94 --distance 2 --liquid-density 0.5 ${AIR}`);
  [0.4698508949, 3.779839081].forEach((coefficient, i) => {
    expectClose(rows[i].cloud_db_per_km, coefficient / 2, 1e-8);
    expectClose(rows[i].cloud_db, coefficient, 1e-8);
    expectSum(rows[i], '_db_per_km');
  });
});

test("approx takes a column of liquid by P.840-9, or the file's own", async () => {
  const [row] = await rowsOf('approx --freq 30 --elevation 30 --columnar-liquid 0.5mm --edition 12');
  expectClose(row.cloud_db, 0.7078539584, 1e-8);
  expectSum(row, '_db');
  const column = `--weather ${CLOUDY} --height 1.2 --cloud`;
  const [own] = await rowsOf(`approx --freq 30 --elevation 90 --edition 12 ${column} --lat 30 --lon 60`);
  const [cell] = await rowsOf(`map ${column} --region 30,30,60,60 --quantity columnar-liquid`);
  expectClose(own.cloud_db, 0.7078539584 * cell.columnar_liquid_kg_m2, 1e-3);
});

test('a picture has a curve for each part', async () => {
  const { text } = await written(`specific --freq 90:100:1 --height 2 --liquid-density 0.1 --lines ${LINES}`, 'svg');
  const labels = ['Total', 'Oxygen', 'Water vapour', 'Cloud', 'Ozone', 'Carbon monoxide'];
  expect(wordsIn(text)).toEqual(expect.arrayContaining(labels));
  const sky = await written(`slant --freq 90,94 --elevation 90 --opacity ${UNIFORM} --lines ${LINES}`, 'svg');
  expect(wordsIn(sky.text).join(' ')).toContain('with 0.5 mm of liquid and ozone and carbon monoxide');
  const approx = await written('approx --freq 20,30 --elevation 30 --columnar-liquid 1 --edition 12', 'svg');
  expect(wordsIn(approx.text).filter((word) => labels.includes(word))).toEqual(labels.slice(0, 4));
});

test("a uniform cloud in P.835's air has the check values", async () => {
  const line = `map --freq 30,94 --elevation 30 --region 0,0,0,0 ${UNIFORM} --quantity cloud,radiometer,columnar-liquid`;
  const { rows, meta } = JSON.parse((await written(line, 'json')).text);
  [0.67008788, 4.40818454].forEach((db, i) => expectClose(rows[i].cloud_db, db, 2e-5));
  [65.16649, 210.46778].forEach((K, i) => expect(Math.abs(rows[i].downwelling_tb_k - K)).toBeLessThan(0.01));
  expectClose(rows[0].columnar_liquid_kg_m2, 0.5, 1e-9);
  expect(meta.inputs).toMatchObject({ columnar_liquid_kg_m2: 0.5, cloud_base_km: 1, cloud_top_km: 2 });
});

test.each([
  ['--cloud', { cloud: true }],
  [UNIFORM, { columnarLiquidKgM2: 0.5, cloudBaseKm: 1, cloudTopKm: 2 }],
])('a cell of a map, and a step of its statistics, is the single path: %s', async (flags, cloud) => {
  const lines = readLines({ name: 'lines', contents: LIST });
  const frequencyGHz = lines.gases.ozone[2].centreGHz;
  const shared = `--weather ${CLOUDY} --freq ${frequencyGHz} --elevation 20 ${flags} --lines ${LINES} --columnar-ozone 250 --quantity total,${PARTS}`;
  const cells = await rowsOf(`map ${shared} --time all --region 30,30,60,60`);
  const steps = await rowsOf(`stats ${shared} --time all --lat 30 --lon 60`);
  const weather = await openWeather(cloudyFile());
  for (const time of [0, 1]) {
    const atmosphere = await mapAtmosphereAt({ weather, time, latitudeDeg: 30, longitudeDeg: 60, cloud: true });
    const path = slantPath({ atmosphere, frequencyGHz, elevationDeg: 20, ...cloud, lines, columnarOzoneDU: 250 });
    for (const row of [cells[time], steps[time]]) {
      expectSum(row, '_db');
      expectClose(row.cloud_db, path.cloudDb, 1e-3, 'cloud');
      expectClose(row.ozone_db, path.ozoneDb, 1e-3, 'ozone');
      expectClose(row.carbon_monoxide_db, path.carbonMonoxideDb, 1e-3, 'carbon monoxide');
    }
  }
});

test.each([
  'specific --height 2 --lat 30 --lon 60',
  'approx --elevation 30 --edition 12 --lat 30 --lon 60',
  'map --elevation 30 --time all',
  'stats --elevation 30 --percent 50',
])('without --cloud, the liquid changes nothing, and one line tells of it: %s', async (line) => {
  const clear = await written(`${line} --freq 94 --weather ${CLEAR}`, 'csv');
  const cloudy = await written(`${line} --freq 94 --weather ${CLOUDY}`, 'csv');
  expect(cloudy.text).toBe(clear.text);
  expect([clear, cloudy].map(({ stderr }) => stderr.match(/liquid cloud .* --cloud takes/g)?.length)).toEqual([
    undefined,
    1,
  ]);
});

const MAP = 'map --freq 30 --elevation 30 --step 90';
const STATS = `stats --freq 30 --elevation 30 --percent 50 --weather ${CLEAR}`;
const FAR = ' 31   40.000000 1.000E-22 1.000E-05.08000.100  100.00000.750.000000'.padEnd(160, '0');

test.each([
  [`${MAP} --lines ${saved('cut.asc', LIST.slice(0, LIST.indexOf('-1.')))}`, /--lines: cut.asc: .* cut short/],
  [`${STATS} --lines ${saved('far.par', FAR)}`, /--lines: far.par: it has no line under 1100 GHz/],
  [`specific --freq 30 --lines ${CLEAR}`, /--lines: clear.nc: it is neither HITRAN's/],
  [`specific --freq 30 --lines ${join(folder, 'none')}`, /no such file/],
  [`specific --freq 30 ${AIR} --lines ${LINES}`, /--lines needs --height/],
  ['specific --freq 30 --cloud', /without a file, give --liquid-density/],
  [`specific --freq 30 --weather ${CLOUDY} --cloud --liquid-density 1`, /--cloud does not apply with --liquid-density/],
  ['approx --freq 230 --elevation 30 --columnar-liquid 1 --edition 12', /up to 200 GHz/],
  [`${MAP} --cloud`, /without a file, give --columnar-liquid, --cloud-base and --cloud-top/],
  [`${MAP} --columnar-liquid 1`, /--cloud-base/],
  [`${MAP} --quantity cloud`, /needs a cloud: --cloud .* --columnar-liquid/],
  [`${MAP} --quantity ozone`, /needs --lines/],
  [`${MAP} --columnar-ozone 300`, /--columnar-ozone does not apply without lines of ozone/],
  [`${MAP} --percent 1 ${UNIFORM}`, /--columnar-liquid does not apply to .* ITU's climate maps/],
  [`${MAP} --percent 1 --lines ${LINES}`, /--lines does not apply to .* ITU's climate maps/],
  [`map --weather ${CLOUDY} --cloud --quantity refractivity`, /--cloud does not apply/],
  [`${STATS} --cloud`, /clear.nc has no liquid water/],
])('refusal %#', async (line, message) => expect(await refusalOf(line)).toMatch(message));

describeUnless(missingTestData, 'real files', () => {
  test('lines have the check value in given air', async () => {
    // The usual ozone is 7.3 ppmv at 40 km, and the check value is for 7.
    const air = '--total-pressure 10 --temperature 230 --vapour-density 0 --height 40';
    const [row] = await rowsOf(`specific --freq 231.281511 ${air} --lines ${testData('inputs/lines/o3_list.asc')}`);
    expectClose(row.ozone_db_per_km, (0.026241533 * 7.3) / 7, 1e-6);
  });

  test('maps have the liquid and the loss that were computed apart', async () => {
    const table = testData('inputs/cloud/expected.csv');
    const cases = readFileSync(table, 'utf8').trim().split('\n').slice(1);
    expect(cases).toHaveLength(4);
    for (const [file, flags, ...expected] of cases.map((line) => line.split(','))) {
      const [path, words] = [join(dirname(table), file), flags.split(' ')];
      const [lat, lon, height, time] = ['lat', 'lon', 'height', 'time'].map(
        (key) => words[words.indexOf(`--${key}`) + 1],
      );
      let found;
      if (words[0] === '--weather') {
        const place = `--weather ${path} --region ${lat},${lat},${lon},${lon} --height ${height}`;
        const rows = await rowsOf(`map ${place} --freq 30,94 --elevation 90 --cloud --quantity cloud,columnar-liquid`);
        found = [rows[0].columnar_liquid_kg_m2, rows[0].cloud_db, rows[1].cloud_db];
      } else {
        const engine = await createEngine({ backend: 'simd', threads: 1 });
        const map = await engine.map({
          ...{
            atmosphere: readProfile(await loadProfileInput(readFileSync(path)), { time }),
            stepDeg: 180,
            cloud: true,
          },
          ...{ frequenciesGHz: [30, 94], elevationDeg: 90, quantities: ['cloudDb', 'columnarLiquidKgM2'] },
        });
        found = [map.columnarLiquidKgM2[0], map.cloudDb[0], map.cloudDb.at(-1)];
        await engine.close();
      }
      expected.forEach((value, i) => expectClose(found[i], Number(value), 0.01, file));
    }
  });
});
