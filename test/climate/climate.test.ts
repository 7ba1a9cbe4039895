import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { CLIMATE_QUANTITIES, climateAt } from '../../src/climate/index.js';
import { openDataFolder } from '../../src/files/data-folder.js';
import { InputError } from '../../src/quantities/errors.js';
import { expectClose } from '../support/close.js';
import { describeUnless, missingTestData, testData } from '../support/needs.js';
import { validationRows } from '../support/table.js';

const lookUp = (data, quantity, latitudeDeg, longitudeDeg, options = {}) =>
  climateAt({ data, latitudeDeg, longitudeDeg, quantities: [quantity], ...options })[quantity];

describeUnless(missingTestData, "ITU's maps", () => {
  const data = openDataFolder(testData('itu'));
  const london = { percent: 0.1, heightKm: 0.031382983999999 };
  const delhi = { percent: 0.35, heightKm: 0.209383698952704 };

  test.each([
    ['nwetN', 51.5, -0.14, { percent: 50 }, 50.38926222],
    ['nwetN', 3.133, 101.7, {}, 128.1408003],
    ['nwetN', 51.5, -0.14, { percent: 0.15 }, 94.8409687],
    ['nwetN', -33.94, 18.43, { percent: 40 }, 71.43612851],
    ['gradient1KmNPerKm', 51.5, -0.14, { percent: 50 }, -37.99911289],
    ['gradient1KmNPerKm', -33.94, 18.43, { percent: 3 }, -91.63648889],
    ['gradient65MNPerKm', 51.5, -0.14, { percent: 1 }, -121.84208],
    ['gradient65MNPerKm', -33.94, 18.43, { percent: 99.9 }, -4.224702062],
    ['groundHeightKm', 51.5, -0.14, {}, 0.069164224],
    ['groundHeightKm', 3.133, 101.7, {}, 0.2361044589],
    ['temperatureK', 51.5, -0.14, {}, 283.6108756],
    ['temperatureK', 51.5, -0.14, { month: 7 }, 290.3209467],
    ['temperatureK', -89.5, 179.5, {}, 226.9735556],
    ['vapourDensityGM3', 51.5, -0.14, london, 15.37030678],
    ['columnarVapourKgM2', 51.5, -0.14, london, 39.64249816],
    ['vapourDensityGM3', 28.717, 77.3, delhi, 25.31476962],
    ['columnarVapourKgM2', 28.717, 77.3, delhi, 73.24323931],
    ['vapourDensityGM3', 89, 100, { percent: 50, heightKm: 0 }, 1.131395075],
  ])('%s at %d, %d with %j', (quantity, lat, lon, options, expected) =>
    expectClose(lookUp(data, quantity, lat, lon, options), expected, 1e-9),
  );

  test.each([
    ['p453-14_nwet.csv', 8, 'nwetN', 'nwet_N_units'],
    ['p836-6_rho_annual.csv', 32, 'vapourDensityGM3', 'rho_g_per_m3'],
    ['p836-6_v_annual.csv', 32, 'columnarVapourKgM2', 'v_kg_per_m2'],
    ['p1510-1_temperature_annual.csv', 15, 'temperatureK', 'temperature_K'],
    ['p1510-1_temperature_monthly.csv', 180, 'temperatureK', 'temperature_K'],
  ])('%s: %d rows', (name, count, quantity, column) => {
    validationRows(name, count).forEach((row, i) => {
      const options = { percent: row.p_percent, month: row.month, heightKm: row.alt_m && row.alt_m / 1000 };
      expectClose(lookUp(data, quantity, row.lat_deg, row.lon_deg, options), row[column], 1e-12, `row ${i + 1}`);
    });
  });

  test('a longitude means the same either way round, and the poles have values', () => {
    const latitudes = fc.oneof(fc.constantFrom(-90, 90, 88.875), fc.double({ min: -90, max: 90, noNaN: true }));
    const longitudes = fc.oneof(fc.constantFrom(0, -180, -170, -360), fc.integer({ min: -360, max: 0 }));
    const check = (latitudeDeg, longitudeDeg) => {
      const at = (turn) => climateAt({ data, latitudeDeg, longitudeDeg: longitudeDeg + turn });
      const west = at(0);
      expect(at(360)).toEqual(west);
      expect(CLIMATE_QUANTITIES.filter((name) => Number.isFinite(west[name]))).toHaveLength(7);
    };
    fc.assert(fc.property(latitudes, longitudes, check), { seed: 836, numRuns: 100 });
  });

  test('a look-up loads only its own maps', () => {
    const loaded = new Set();
    const watched = { ...data, matrix: (file) => (loaded.add(file), data.matrix(file)) };
    lookUp(watched, 'columnarVapourKgM2', 10, 10, { percent: 1, heightKm: 0 });
    expect([...loaded].sort()).toEqual(['p836/TOPO_0DOT5', 'p836/VSCH_1_v4', 'p836/V_1_v4']);
  });

  test('each set that cannot answer gives null and one warning', () => {
    const climate = climateAt({ data, latitudeDeg: 0, longitudeDeg: 0, percent: 99.5 });
    expect(climate).toMatchObject({ nwetN: null, surfaceDuctPercent: null, gradient1KmNPerKm: expect.any(Number) });
    const warnings = [/wet term.*0.1 to 99 %/, /vapour density/, /columnar vapour/, /BELOW100_Annual/, /S_OCCURRENCE/];
    expect(climate.warnings).toEqual(warnings.map((warning) => expect.stringMatching(warning)));
  });
});

/** A source whose maps are planes over their rows and columns, which both interpolations reproduce. */
function planes(files) {
  const matrix = (file) => {
    const [rows, columns, base, perRow = 0, perColumn = 0] = files[file];
    const values = new Float32Array(rows * columns);
    for (let i = 0; i < rows; i++)
      for (let j = 0; j < columns; j++) values[i * columns + j] = base + perRow * i + perColumn * j;
    return values;
  };
  return { location: 'the test', has: (file) => file in files, matrix };
}

describe('made maps', () => {
  test('monthly maps are interpolated in the logarithm of the percentage', () => {
    const data = planes({ 'p453-nwet/NWET_Month07_1': [241, 481, 80], 'p453-nwet/NWET_Month07_2': [241, 481, 60] });
    expectClose(lookUp(data, 'nwetN', 5, 5, { month: 7, percent: Math.SQRT2 }), 70, 1e-14);
  });

  test('monthly vapour is scaled to the height, with the topography of either set', () => {
    const maps = { 'p836/RHO_02_50_v4': [161, 321, 10], 'p836/VSCH_02_50_v4': [161, 321, 2] };
    const data = planes({ ...maps, 'p1511/TOPO_0DOT5': [363, 723, 1] });
    expectClose(lookUp(data, 'vapourDensityGM3', 5, 5, { month: 2 }), 10, 1e-14);
    expectClose(lookUp(data, 'vapourDensityGM3', 5, 5, { month: 2, heightKm: 3 }), 10 / Math.E, 1e-14);
  });

  test('duct maps run south from 90 N and east from 0', () => {
    const data = planes({ 'p453-ducts/E_BASE': [121, 241, 0, 8, 1] });
    expectClose(lookUp(data, 'elevatedDuctBaseM', 59.25, -30), 8 * 20.5 + 220, 1e-14);
  });

  test('the fine topography is in metres, and is preferred', () => {
    const data = planes({ 'p1511/TOPO': [2164, 4324, 0, 2, 1], 'p1511/TOPO_0DOT5': [363, 723, 1] });
    expectClose(lookUp(data, 'groundHeightKm', 80, -170), (2 * 121.5 + 121.5) / 1000, 1e-12);
  });

  const data = planes({ 'p1510/T_Annual': [241, 481, 280], 'p453-ducts/E_BASE': [121, 241, NaN] });
  test.each([
    [{ quantities: ['nwetN'] }, /p453-nwet\/NWET_Annual_50.*not in the test.*R-REC-P.453/],
    [{ data: planes({}) }, /NWET_Annual_50/],
    [{ data: undefined }, /option data/],
    [{ quantities: ['elevatedDuctBaseM'] }, /gap/],
    [{ quantities: ['temperatureK'], percent: 1 }, /percent does not apply/],
    [{ quantities: ['nwetN'], heightKm: 1 }, /heightKm does not apply/],
    [{ quantities: ['groundHeightKm'], month: 1 }, /month does not apply/],
    [{ quantities: ['rain'] }, /not one of/],
    [{ percent: 0.01 }, /fraction/],
    [{ heightKm: 31 }, /metres/],
    [{ latitudeDeg: 101.7 }, /longitude/],
  ])('refusal %#', (options, message) => {
    const call = () => climateAt({ data, latitudeDeg: 0, longitudeDeg: 0, ...options });
    expect(call).toThrow(InputError);
    expect(call).toThrow(message);
  });
});
