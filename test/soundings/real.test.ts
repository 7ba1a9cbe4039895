import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import Papa from 'papaparse';
import { readProfileFile, readProfilesFile, readStationsFile } from '../../src/files/profile-file.js';
import { columnarVapourKgM2, findDucts, readProfile, slantPath } from '../../src/index.js';
import { expectClose } from '../support/close.js';
import { describeUnless, missingTestData, testData } from '../support/needs.js';

const path = (file: string) => testData('inputs/soundings', file);

function expectedRows() {
  const csv = readFileSync(path('expected.csv'), 'utf8');
  return Papa.parse<Record<string, never>>(csv, { header: true, dynamicTyping: true, skipEmptyLines: true }).data;
}

/** For each other file: how many soundings it gives, and the range of their columnar vapour; or its refusal. */
const OTHERS: Record<string, [count: number, leastKgM2: number, mostKgM2: number] | RegExp> = {
  'afgl/table_1a.csv': [1, 40.5, 42], // the tropical model is known as 4.1 g/cm2
  'arm-netcdf/sgpsondewnpnC1.b1.20190101.053200.cdf': [1, 7, 10],
  'dst-std/10410.std': [24, 7, 30],
  'dst-std/24125.std': [24, 1, 25],
  'dst-std/48698.std': [24, 45, 60],
  'dst-std/60630.std': [24, 5, 30],
  'dst-std/62103.std': [12, 7, 25],
  'dst-std/72469.std': [24, 2, 20],
  'dst-std/station_list.txt': /station list/,
  'igra2/AUM00011035-data.txt.gz': [321, 2, 45],
  'igra2/SWM00002527_observation_multi.txt': [5, 5, 20],
  'igra2/USM00070026-data.txt.zip': [2, 8, 15],
  'plain-csv/brazil_Y2013_Feb_01_00Z.csv': [1, 50, 70],
  'plain-csv/sounding_ATS.csv': /no header.* --columns/,
  'wyoming-csv/no_data_reply.txt': /server had no sounding/,
  'wyoming-html/BOI_2010120901_no_data.html': /server had no sounding/,
};

describeUnless(missingTestData, 'real soundings', () => {
  test('give the expected station, column, losses and duct, and no false alarm', () => {
    const rows = expectedRows();
    expect(rows).toHaveLength(15);
    for (const row of rows) {
      const atmosphere = readProfileFile(path(row.file));
      expect(atmosphere.groundKm).toBeCloseTo(row.station_height_km, 5);
      expectClose(columnarVapourKgM2({ atmosphere }), row.column_kg_m2, 1e-4, row.file);
      for (const frequencyGHz of [22.235, 30, 94]) {
        const { totalDb } = slantPath({ atmosphere, frequencyGHz, elevationDeg: 30 });
        expectClose(totalDb, row[`total_db_${frequencyGHz}ghz_30deg`], 1e-4, row.file);
      }
      const { strongest } = findDucts({ atmosphere });
      expect(strongest?.kind ?? null).toBe(row.strongest_duct_kind);
      expect(strongest?.strengthMUnits ?? 0).toBeCloseTo(row.strongest_duct_m_units ?? 0, 1);
      expect(strongest?.topM ?? 0).toBeCloseTo(row.strongest_duct_top_m ?? 0, 0);
      expect(atmosphere.warnings.join()).not.toMatch(/fault|saturated|wrong|truncated|unusual/);
    }
  });

  test('are refused when the rows of two are sorted together, and read when they are apart', () => {
    const soundings = [...readProfilesFile(path('igra2/AUM00011035-data.txt.gz'), { month: 6 })].slice(0, 21);
    const rows = soundings.map(({ levelHeightsKm, airAt }) =>
      Array.from(levelHeightsKm, (km) => {
        const air = airAt(km);
        return [Number(air.totalPressureHPa.toFixed(1)), km, air.temperatureK, air.vapourDensityGM3];
      }),
    );
    const read = (levels: number[][]) =>
      readProfile(`p (hPa),z (km),T (K),rho (g/m3)\n${levels.toSorted((a, b) => b[0] - a[0]).join('\n')}\n`);
    expect(rows).toHaveLength(21);
    rows.slice(1).forEach((levels, i) => {
      expect(read(levels).levelHeightsKm).toHaveLength(levels.length);
      expect(() => read([...rows[i], ...levels])).toThrow(/several soundings/);
    });
  });

  test('are all tried', () => {
    const files = readdirSync(path('.'), { recursive: true, encoding: 'utf8' }).filter((file) => file.includes('/'));
    const listed = expectedRows().map(({ file }) => String(file));
    expect(files.filter((file) => !listed.includes(file)).sort()).toEqual(Object.keys(OTHERS));
  });

  test.each(Object.entries(OTHERS))('%s', (file, expected) => {
    const skipped: string[] = [];
    const read = () => [...readProfilesFile(path(file), { onSkip: ({ message }) => skipped.push(message) })];
    if (expected instanceof RegExp) return expect(read).toThrow(expected);
    const columns = read().map((atmosphere) => columnarVapourKgM2({ atmosphere }));
    expect(columns).toHaveLength(expected[0]);
    expect(columns.filter((column) => !(column > expected[1] && column < expected[2]))).toEqual([]);
    expect(skipped).toEqual(file.endsWith('.zip') ? [expect.stringMatching(/truncated at line 318/)] : []);
  });

  test('the sensor fault over Brazil is warned of', () => {
    const atmosphere = readProfileFile(path('plain-csv/brazil_Y2013_Feb_01_00Z.csv'));
    expect(atmosphere.warnings.join()).toMatch(/likely sensor fault/);
    expect(findDucts({ atmosphere }).strongest?.strengthMUnits).toBeCloseTo(103, 0);
  });

  test('a table with no header is read once its columns are named', () => {
    const profile = readProfileFile(path('plain-csv/sounding_ATS.csv'), {
      columns: 'pressure,temperature,dew-point,-,height',
    });
    expect(profile.groundKm).toBe(1.704);
    expectClose(profile.airAt(1.704).temperatureK, 294.57, 1e-12);
  });

  test('a ray in a surface duct is trapped, and a steeper one is not', () => {
    const atmosphere = readProfileFile(path('wyoming-text/sounding_high_tropo.txt'));
    expect(slantPath({ atmosphere, frequencyGHz: 30, elevationDeg: 0.05 }).status).toBe('trapped');
    expect(slantPath({ atmosphere, frequencyGHz: 30, elevationDeg: 1 }).totalDb).toBeCloseTo(23.71, 2);
  });

  test.each(['01384.std', '01384-as-printed.txt'])("P.835-3's example, %s", (file) => {
    const profile = readProfileFile(testData('spec/samples', file));
    expect(profile).toMatchObject({ station: '01384', time: 'November 00Z', groundKm: 0.5 });
    expect(profile.airAt(0.5)).toMatchObject({ temperatureK: 273.14, totalPressureHPa: 950.734 });
    expectClose(profile.airAt(0.5).vapourDensityGM3, 3.550604876, 1e-9);
  });

  test("ITU's two station lists agree about Essen, and its pressures imply the height that they give", () => {
    const [printed] = readStationsFile(testData('spec/samples/dst_std_lst.csv'));
    const stations = readStationsFile(path('dst-std/station_list.txt'));
    expect(stations).toHaveLength(360);
    expect(stations.find(({ code }) => code === '10410')).toEqual({
      ...printed,
      longitudeDeg: expect.closeTo(6.967, 3),
    });
    for (const { groundKm } of readProfilesFile(path('dst-std/10410.std'))) expect(groundKm).toBeCloseTo(0.153, 2);
  });

  test('the bad rows of the radiosonde set are dropped with a warning', () => {
    const warnings = (code: string) =>
      [...readProfilesFile(path(`dst-std/${code}.std`))].flatMap((one) => one.warnings).join();
    expect(warnings('24125')).toMatch(/pressure does not fall as height rises, so dropped 1 level/);
    expect(warnings('62103')).toMatch(/dropped 1 corrupt level, from line 309/);
    expect(warnings('60630')).toMatch(/temperature jumps/);
  });
});
