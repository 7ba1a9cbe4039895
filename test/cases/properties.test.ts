import { afterAll, expect, test } from '@jest/globals';
import fc from 'fast-check';
import * as S from '../../src/index.js';
import { casesOf } from './rows.js';

const engine = await S.createEngine({ backend: 'reference' });
afterAll(() => engine.close());

const between = (min, max) =>
  fc.integer({ min: 0, max: 1000 }).map((k) => Number((min + ((max - min) * k) / 1000).toFixed(4)));
const same = (value) => value;

/** For each option, headers that users write, and how a value in the library's unit is written under each. */
const HEADERS = {
  frequencyGHz: { frequency_ghz: same, 'Freq (MHz)': (f) => 1000 * f },
  elevationDeg: { elevation_deg: same, 'El [°]': same },
  freeSpaceElevationDeg: { free_space_elevation_deg: same },
  satelliteLongitudeDeg: { satellite_longitude_deg: same, 'Sat lon': (x) => (x < 0 ? `${-x}W` : `${x}E`) },
  heightKm: { height_km: same, 'Altitude (m)': (h) => 1000 * h, 'Elevation ft': (h) => h / 0.3048e-3 },
  toHeightKm: { to_height_km: same },
  distanceKm: { distance_km: same, 'Path length (m)': (d) => 1000 * d },
  latitudeDeg: { lat_deg: same, Latitude: (y) => (y < 0 ? `${-y}S` : `${y}N`) },
  longitudeDeg: { lon: same, 'Longitude (°W)': (x) => -x },
  totalPressureHPa: { total_pressure_hpa: same, 'Pressure (kPa)': (p) => p / 10 },
  temperatureK: { temperature_k: same, 'T [°C]': (t) => t - 273.15, 'Temp F': (t) => 1.8 * t - 459.67 },
  relativeHumidityPercent: { relative_humidity_percent: same, 'RH %': same },
  vapourDensityGM3: { vapour_density_g_m3: same, 'Absolute humidity (g/m³)': same },
  columnarVapourKgM2: { columnar_vapour_kg_m2: same, 'PWV (cm)': (v) => v / 10 },
  bandwidthGHz: { bandwidth_ghz: same, 'BW (MHz)': (f) => 1000 * f },
  percent: { percent: same },
  month: { Month: same },
};

/** Rows of the inputs, some of them broken, written with any headers, order and delimiter. Some inputs are options. */
const tablesOf = (inputs) =>
  fc.record({
    values: fc.array(fc.record(inputs), { minLength: 2, maxLength: 5 }),
    keys: fc.shuffledSubarray(Object.keys(inputs), { minLength: 1 }),
    spelling: fc.nat(5),
    delimiter: fc.constantFrom(',', ';', '\t'),
    broken: fc.option(fc.constantFrom('', 'n/a', '#DIV/0!', '-9e9', 'about 3')),
  });

const snake = (key) =>
  key
    .replace(/GM3$/, '_g_m3')
    .replace(/KgM2$/, '_kg_m2')
    .replace(/GHz|HPa/, (unit) => `_${unit.toLowerCase()}`)
    .replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);

/** Every number of the single call that has a column must be in the row. */
function eachRowEquals(method, inputs, single, { options = {}, numRuns = 25, least = 3 } = {}) {
  const property = fc.asyncProperty(tablesOf(inputs), async ({ values, keys, spelling, delimiter, broken }) => {
    const shared = Object.fromEntries(Object.entries(values[0]).filter(([key]) => !keys.includes(key)));
    const columns = keys.map((key, i) =>
      Object.entries(HEADERS[key]).at((spelling + i) % Object.keys(HEADERS[key]).length),
    );
    const lines = values.map((row, r) => [
      `row ${r}`,
      ...columns.map(([, write], i) =>
        `${write(row[keys[i]])}`.replace(/\.\d{3}$/, '$&0').replace('.', delimiter === ';' ? ',' : '.'),
      ),
    ]);
    if (broken !== null) lines[1][1] = broken;
    const text = [['name', ...columns.map(([header]) => header)], ...lines].map(
      (cells) => `${cells.join(delimiter)}\n`,
    );
    const { rows } = await casesOf(method, text.join(''), { ...shared, ...options });
    expect(rows.map(({ name }) => name)).toEqual(lines.map(([name]) => name));
    for (const [r, row] of rows.entries()) {
      if (r === 1 && broken !== null) {
        expect(row.status).toBe('bad-input');
        continue;
      }
      const expected = await single({ ...values[r], ...shared });
      expect(row.status).toBe(expected.status ?? 'ok');
      const compared = Object.entries(expected).filter(
        ([key, value]) => typeof value === 'number' && snake(key) in row && !keys.includes(key),
      );
      expect(compared.length).toBeGreaterThanOrEqual(least);
      for (const [key, value] of compared) {
        const found = row[snake(key)];
        const isEqual = Number.isNaN(value)
          ? found === null
          : Math.abs(found - value) <= 1e-9 * Math.max(1, Math.abs(value));
        expect(isEqual ? key : `${key}: ${found}, not ${value}`).toBe(key);
      }
    }
  });
  return fc.assert(property, { seed: 13, numRuns });
}

const frequencyGHz = between(1, 350);
const air = {
  totalPressureHPa: between(700, 1050),
  temperatureK: between(240, 315),
  relativeHumidityPercent: between(5, 100),
};
const place = { latitudeDeg: between(-60, 60), longitudeDeg: between(-40, 40) };
const fewHeights = fc.constantFrom(0, 0.8, 2.5);

test('specific, in given air', () =>
  eachRowEquals('specific', { frequencyGHz, distanceKm: between(0.1, 50), ...air }, S.terrestrialPath, { least: 5 }));

test('specific, in the atmosphere of a latitude and month', () =>
  eachRowEquals(
    'specific',
    { frequencyGHz, heightKm: between(0, 12), latitudeDeg: place.latitudeDeg, month: fc.integer({ min: 1, max: 12 }) },
    ({ frequencyGHz, heightKm, ...season }) =>
      S.specificAttenuation({ frequencyGHz, ...S.seasonalAtmosphere(season).airAt(heightKm) }),
  ));

const ofSlant = (more = {}) => ({ options: { engine, ...more }, numRuns: 8 });
const fewFrequencies = fc.constantFrom(22.235, 40, 94);

test('slant, up and down', () =>
  eachRowEquals(
    'slant',
    { frequencyGHz: fewFrequencies, elevationDeg: between(-3, 20), heightKm: fewHeights },
    S.slantPath,
    ofSlant(),
  ));

test('slant, along a pass', () =>
  eachRowEquals(
    'slant',
    { frequencyGHz, freeSpaceElevationDeg: between(1, 90), toHeightKm: fc.constantFrom(550, 1200) },
    (row) => S.slantPath({ ...row, phase: true }),
    ofSlant({ phase: true }),
  ));

test('slant, to a geostationary satellite', () =>
  eachRowEquals(
    'slant',
    {
      frequencyGHz: fewFrequencies,
      ...place,
      heightKm: fewHeights,
      satelliteLongitudeDeg: fc.constantFrom(-30, 13, 100),
    },
    S.slantPath,
    ofSlant(),
  ));

test("slant, through a station's own air, as a radiometer's channel", () => {
  const seen = { radiometer: true, opacity: true };
  const station = {
    temperatureK: between(275, 300),
    vapourDensityGM3: between(3, 5),
    columnarVapourKgM2: between(6, 14),
  };
  return eachRowEquals(
    'slant',
    { frequencyGHz: fewFrequencies, elevationDeg: between(20, 90), bandwidthGHz: fc.constantFrom(0, 0.4), ...station },
    ({ frequencyGHz, elevationDeg, bandwidthGHz, ...measured }) =>
      S.slantPath({ frequencyGHz, elevationDeg, bandwidthGHz, ...seen, atmosphere: S.stationAtmosphere(measured) }),
    { ...ofSlant(seen), numRuns: 4, least: 11 },
  );
});

test.each([
  ['a level path', { distanceKm: between(1, 30), ...air }],
  ['a path to space', { elevationDeg: between(2, 90), ...air }],
  ['a path between heights', { elevationDeg: between(0, 60), heightKm: between(0, 2), toHeightKm: between(3, 9) }],
  ['a satellite', { ...place, heightKm: fewHeights, satelliteLongitudeDeg: fc.constantFrom(-30, 13, 100) }],
])('approx, on %s', (_, inputs) =>
  eachRowEquals('approx', { frequencyGHz, ...inputs }, (row) => S.approximatePath({ ...row, edition: 12 }), {
    options: { edition: 12 },
    numRuns: 10,
  }),
);

test('refractivity, of given air', () => eachRowEquals('refractivity', air, S.refractivity, { least: 8 }));

test('refractivity, in an atmosphere', () =>
  eachRowEquals(
    'refractivity',
    { heightKm: between(0, 15) },
    ({ heightKm }) => S.refractivity(S.referenceAtmosphere('low-latitude').airAt(heightKm)),
    { options: { atmosphere: 'low-latitude' }, least: 8 },
  ));

test('climate', () => {
  const maps = new Map();
  /** Every map is a different ripple, so that any mix-up of place or percentage shows. */
  const matrix = (file) =>
    maps.get(file) ??
    maps
      .set(
        file,
        new Float64Array(241 * 481).map((_, i) => 50 + maps.size + 9 * Math.sin(i)),
      )
      .get(file);
  const options = { data: { location: 'made', has: () => true, matrix }, quantities: ['nwetN'] };
  return eachRowEquals(
    'climate',
    { ...place, percent: between(0.1, 99) },
    (row) => S.climateAt({ ...row, ...options }),
    {
      options,
      least: 1,
    },
  );
});
