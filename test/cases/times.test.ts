import { afterAll, expect, test } from '@jest/globals';
import { createEngine, mapAtmosphereAt, openWeather, readProfiles, slantPath } from '../../src/index.js';
import { era5File } from '../map/made-weather.js';
import { igra } from '../soundings/samples.js';
import { expectClose } from '../support/close.js';
import { casesOf, refusalOf } from './rows.js';

const engine = await createEngine({ backend: 'reference' });
afterAll(() => engine.close());
const ray = { frequencyGHz: 30, elevationDeg: 30 };

test("each row takes the weather's nearest column and step; past a step, or outside, it has no data", async () => {
  const weather = await openWeather([era5File()]);
  const [first, second] = weather.times;
  const table = `date,time,lat,lon
    2020-01-01,05:00,30,60
    2020-01-01,02:59,0,120
    2020-01-01,12:00,0,120
    2020-01-01,12:01,0,120
    2020-01-01,00:00,-80,0
    1/2/2020,00:00,0,0`;
  const { rows, warnings } = await casesOf('slant', table, { ...ray, weather, engine });
  expect(rows.map(({ status }) => status)).toEqual(['ok', 'ok', 'ok', 'no-data', 'no-data', 'bad-input']);
  expect(rows.map((row) => row.atmosphere_time)).toEqual([second, first, second, null, null, null]);
  for (const { lat, lon, atmosphere_time: time, total_db } of rows.slice(0, 3)) {
    const atmosphere = await mapAtmosphereAt({ weather, time, latitudeDeg: +lat, longitudeDeg: +lon });
    expectClose(total_db, slantPath({ ...ray, atmosphere }).totalDb, 1e-12);
  }
  expect(warnings).toContainEqual(expect.stringMatching(/^line 5: .* more than a step \(6 h\)/));
  expect((await refusalOf('slant', table, { ...ray, weather, time: first })).message).toMatch(/time is given both/);
  await weather.close();
});

test('each row takes the nearest sounding, in UTC', async () => {
  const whole = [...readProfiles(['05 00', '05 12', '06 00'].map((when) => igra(`2021 07 ${when} 9999`)).join(''))];
  const profiles = whole.map((one, i) => ({ ...one, groundKm: one.groundKm + i }));
  const table = 'time\n2021-07-05T20:00+09:00\n2021-07-05 19:00\n2021-07-04 12:00\n2021-07-07\n';
  const { rows } = await casesOf('slant', table, { ...ray, profiles, engine });
  expect(rows.map(({ status }) => status)).toEqual(['ok', 'ok', 'ok', 'no-data']);
  [1, 2, 0].forEach((picked, i) => {
    expect(rows[i].atmosphere_time).toBe(profiles[picked].time);
    expectClose(rows[i].total_db, slantPath({ ...ray, atmosphere: profiles[picked] }).totalDb, 1e-12);
  });
  expect((await refusalOf('slant', 'el\n30\n', { frequencyGHz: 30, profiles })).message).toMatch(/no column of times/);
});

test('rows that share an atmosphere go to the engine together', async () => {
  const calls = [];
  const sweeps = (options) => (calls.push(options.paths.map((path) => path.elevationsDeg)), engine.sweeps(options));
  const counting = { ...engine, sweeps };
  const table = 'height_km,el\n0,10\n1,20\n0,30\n1,20\n0,40\n';
  const { rows } = await casesOf('slant', table, { frequencyGHz: [20, 30], engine: counting });
  expect(calls).toEqual([[[10, 30, 40], [20]]]);
  expect(rows.map((row) => row.elevation_deg)).toEqual([10, 10, 20, 20, 30, 30, 20, 20, 40, 40]);
});

test('a channel past the end of the band loses only its own row', async () => {
  const options = { elevationDeg: 90, sidebandGHz: 2, engine };
  const { rows } = await casesOf('slant', 'frequency_ghz\n30\n1.5\n', options);
  expect(rows.map(({ status }) => status)).toEqual(['ok', 'bad-input']);
});
