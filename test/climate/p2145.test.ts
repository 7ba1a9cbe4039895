// No real file of P.2145 is at hand, so these maps are made, in the layout that other implementations read.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { zipSync } from 'fflate';
import { identifier } from '../../src/files/data-names.js';
import { pathOf } from '../../src/climate/itu-data.js';
import { approximatePath, climateAt, createEngine, statisticalSlantPath } from '../../src/index.js';
import { addData, openDataFolder } from '../../src/node.js';
import { jsonOf, scratchFolder } from '../cli/run.js';
import { expectClose } from '../support/close.js';
import { describeUnless, missingTestData, testData } from '../support/needs.js';
import { validationRows } from '../support/table.js';
import { madeMap } from './made-maps.js';

const [ROWS, COLUMNS] = [721, 1441];

/** Maps that are made only when asked for, from a value or a function of the place. Others are `rest`'s. */
function madeData(maps, rest?) {
  const made = new Map();
  const make = (value) =>
    typeof value === 'number'
      ? new Float64Array(ROWS * COLUMNS).fill(value)
      : new Float64Array(ROWS * COLUMNS).map((_, k) =>
          value(Math.floor(k / COLUMNS) / 4 - 90, (k % COLUMNS) / 4 - 180),
        );
  const own = (file) => maps[file.replace('p2145/', '')];
  return {
    location: 'made',
    has: (file) => own(file) !== undefined || !!rest?.has(file),
    matrix: (file) =>
      own(file) === undefined ? rest.matrix(file) : (made.get(file) ?? made.set(file, make(own(file))).get(file)),
  };
}

describe('the look-up', () => {
  const data = madeData({
    Z_ground: (lat, lon) => (lat === 10 && lon === 20 ? 1 : 0),
    ...{ VSCH_Annual: 2, PSCH_Annual: 8, TSCH_Annual: -6, VSCH_Month07: 3 },
    ...{
      V_Annual_001: 60,
      V_Annual_1: 40,
      V_Annual_2: 30,
      V_Month07_1: 45,
      P_Annual_1: 1000,
      T_Annual_mean: 290,
      kV: 3,
      lambdaV: 25,
    },
    RHO_Annual_1: (lat, lon) => 100 + lat / 2 + lon / 10,
  });
  const at = (name, more) =>
    climateAt({
      data,
      maps: 'p2145',
      latitudeDeg: -33.1,
      longitudeDeg: 289.4,
      heightKm: 0.5,
      quantities: [name],
      ...more,
    })[name];

  test.each([
    ['vapourDensityGM3', { percent: 1 }, (100 - 33.1 / 2 - 7.06) * Math.exp(-0.25)],
    ['totalPressureHPa', { percent: 1 }, 1000 * Math.exp(-0.5 / 8)],
    ['meanTemperatureK', {}, 287],
    ['columnarVapourKgM2', { percent: 0.01 }, 60 * Math.exp(-0.25)],
    ['columnarVapourKgM2', { percent: Math.SQRT2 }, 35 * Math.exp(-0.25)],
    ['columnarVapourKgM2', { percent: 1, month: 7 }, 45 * Math.exp(-0.5 / 3)],
    ['weibullScaleKgM2', {}, 25 * Math.exp(-0.25)],
    ['weibullShape', { heightKm: undefined }, 3],
    // One of the four nodes is on a hill, and is moved from there.
    [
      'columnarVapourKgM2',
      { percent: 1, latitudeDeg: 10.125, longitudeDeg: 20.125 },
      30 * Math.exp(-0.25) + 10 * Math.exp(0.25),
    ],
  ])('%s with %j', (name, more, expected) => expectClose(at(name, more), expected, 1e-12));

  test('months start at 0.1 %, and only these maps have a pressure', () => {
    expect(() => at('columnarVapourKgM2', { percent: 0.01, month: 7 })).toThrow(/0.1 to 99 %/);
    expect(() => at('totalPressureHPa', { maps: undefined })).toThrow(/only P.2145/);
  });
});

describe('data add', () => {
  const named = (path, hints = {}) =>
    identifier(hints)({ path, alone: false, bytes: () => new Uint8Array() }).map(pathOf);

  test.each([
    ['R-REC-P.2145Part01-0-202208-I!!ZIP-E.zip/RHO_Annual.zip/RHO_50.TXT', {}, 'RHO_Annual_50'],
    ['R-REC-P.2145Part08-0-202208-I!!ZIP-E.zip/V_Month07.zip/VSCH.TXT', {}, 'VSCH_Month07'],
    ['R-REC-P.2145Part13-0-202208-I!!ZIP-E/T_01.TXT', {}, 'T_Month12_01'],
    ['month03/Weibull_Annual.zip/VSCH.TXT', {}, 'VSCH_Annual'],
    ['P_Month02/Z_ground.TXT', {}, 'Z_ground'],
    ['maps/P_mean.TXT', { month: 3 }, 'P_Month03_mean'],
    ['maps/P_005.TXT', { set: 'p2145' }, 'P_Annual_005'],
  ])('%s with %j', (path, hints, name) => expect(named(path, hints)).toEqual([`p2145/${name}`]));

  test("a file's period is never guessed, nor P.836's file taken for P.2145's", () => {
    expect(() => named('maps/RHO_50.TXT')).toThrow(/for the year or for any month/);
    expect(() => named('V_Month07/V_1.TXT', { month: 8 })).toThrow(/is for month 7, not month 8/);
    expect(named('RHO_Annual/RHO_50_v4.txt')).toEqual(['p836/RHO_50_v4']);
    expect(named('V_Annual/V_std.TXT')).toEqual([]);
  });

  const folder = scratchFolder();
  test('nested archives go in, and the command reads them', () => {
    const text = (valueAt) => new TextEncoder().encode(madeMap([-90, -180, 0.25], valueAt));
    const inner = zipSync(
      { 'V_1.TXT': text((lat) => (lat > 0 ? 40 : 9)), 'VSCH.TXT': text(() => 2), 'Z_ground.TXT': text(() => 0) },
      { level: 1 },
    );
    const archive = join(folder, 'R-REC-P.2145Part08-0-202208-I!!ZIP-E.zip');
    writeFileSync(archive, zipSync({ 'V_Month07.zip': inner }, { level: 0 }));
    mkdirSync(join(folder, 'data'));
    expect(addData(archive, { folder: join(folder, 'data') }).added).toHaveLength(3);
    const flags =
      'climate --maps p2145 --lat 45N --lon 9E --height 2 --month 7 --percent 1 --quantity columnar_vapour_kg_m2';
    const { rows, meta } = jsonOf([...flags.split(' '), '--data', join(folder, 'data')]);
    expectClose(rows[0].columnar_vapour_kg_m2, 40 / Math.E, 1e-12);
    expect(meta.warnings).toEqual([expect.stringContaining('P.2145')]);
  }, 60_000);
});

describeUnless(missingTestData, "the statistical method from maps that hold ITU's first example", () => {
  const site = {
    maps: 'p2145',
    frequencyGHz: 39.5,
    latitudeDeg: 0,
    longitudeDeg: 0,
    heightKm: 0,
    percent: 0.1,
  } as const;
  function example() {
    const [row] = validationRows('p676-13-annex2-statistical-annual.csv', 77);
    const maps = {
      ...{ Z_ground: 0, VSCH_Annual: 2, PSCH_Annual: 8, TSCH_Annual: -6, V_Annual_01: row.V_at_q_kg_m2 },
      ...{ P_Annual_mean: row.mean_P_total_hPa, T_Annual_mean: row.mean_T_K, RHO_Annual_mean: row.mean_rho_g_m3 },
      ...{ P_Annual_01: row.P_total_at_q_hPa, T_Annual_01: row.T_at_q_K, RHO_Annual_01: row.rho_at_q_g_m3 },
    };
    return { row, data: madeData(maps, openDataFolder(testData('itu'))) };
  }

  test('at a site and on a map', async () => {
    const { row, data } = example();
    const path = approximatePath({ ...site, data, elevationDeg: row.elevation_deg });
    expectClose(path.totalDb, row.A_dB, 1e-12);
    expect(path).toMatchObject({ maps: 'p2145', warnings: [expect.stringContaining('maps of P.2145')] });
    expect(() => approximatePath({ ...site, data, elevationDeg: 30, edition: 12 })).toThrow(/edition 13/);

    const raised = approximatePath({ ...site, data, elevationDeg: 30, heightKm: 1 });
    const inputs = ['TotalPressureHPa', 'TemperatureK', 'VapourDensityGM3'].flatMap((key) => [
      `mean${key}`,
      key.replace(/^./, (c) => c.toLowerCase()),
    ]);
    const given = Object.fromEntries([...inputs, 'columnarVapourKgM2'].map((key) => [key, raised[key]]));
    expect(statisticalSlantPath({ ...given, data, frequencyGHz: 39.5, elevationDeg: 30 } as never).totalDb).toBe(
      raised.totalDb,
    );

    const engine = await createEngine({ backend: 'reference' });
    const region = { southDeg: 0, northDeg: 1, westDeg: 0, eastDeg: 1 };
    const map = await engine.map({
      data,
      maps: 'p2145',
      percent: 0.1,
      heightKm: 0,
      frequenciesGHz: [39.5],
      elevationDeg: row.elevation_deg,
      region,
    });
    expectClose(map.totalDb[0], row.A_dB, 1e-12);
    expect(JSON.stringify(map.warnings)).toMatch(/maps of P.2145/);
    await engine.close();
  });
});
