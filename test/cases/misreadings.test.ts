// Columns that no default may stand in for without a word.
import { expect, test } from '@jest/globals';
import { openWeather } from '../../src/index.js';
import { era5File } from '../map/made-weather.js';
import { casesOf, refusalOf } from './rows.js';

const zenith = { frequencyGHz: 23.8, elevationDeg: 90 };
const lossOf = async (table, options) => (await casesOf('slant', table, options)).rows[0].total_db;

test.each([
  ['T (C),total_column_integrated_water_vapour (kg/m²)\n30,60', 'T (C),PWV (mm)\n30,60'],
  ['T (C),HR (%)\n30,60', 'T (C),RH (%)\n30,60'],
  ['Bandwidth (MHz),IF offset (GHz)\n200,1.5', 'bandwidth_ghz,sideband_ghz\n0.2,1.5'],
])('%j is read', async (table, plain) => expect(await lossOf(table, zenith)).toBe(await lossOf(plain, zenith)));

test('measured air whose humidity was not understood gets a warning', async () => {
  const { warnings } = await casesOf('slant', 'T (C),Wet bulb (C)\n30,25', zenith);
  expect(warnings).toContainEqual(expect.stringContaining('no column was read as the humidity'));
});

test("a height above the air may be the satellite's, and that choice works", async () => {
  const table = 'El,Height (km)\n20,550';
  const { choices } = await refusalOf('slant', table, { frequencyGHz: 26 });
  const expected = await lossOf('El,to_height_km\n20,550', { frequencyGHz: 26 });
  expect(await lossOf(table, { frequencyGHz: 26, columns: choices[1].columns })).toBe(expected);
});

test('advice keeps the unit that a header states', async () => {
  const { warnings } = await casesOf('slant', 'Alt (m),System temp (K)\n800,150', zenith);
  expect(warnings).toContainEqual(expect.stringContaining('2=temperature:K'));
});

test('times are read as logs write them, or refused', async () => {
  const weather = await openWeather(era5File());
  const options = { ...zenith, weather, latitudeDeg: 30, longitudeDeg: 60 };
  const [, wanted] = weather.times;
  const [day, hour] = [wanted.slice(0, 10), Number(wanted.slice(11, 13))];
  for (const table of [
    `Date,Hour\n${day},${hour}`,
    `Time (UTC+10)\n${day} ${hour + 10}:00`,
    `Date,Time (UTC+10)\n${day},${(hour + 10) % 12 || 12}:00 ${hour < 2 ? 'AM' : 'PM'}`,
  ])
    expect((await casesOf('slant', table, options)).rows[0].atmosphere_time).toBe(wanted);
  expect(weather.step({ time: `${day}T${hour + 10}:00+10:00` }).time).toBe(wanted);
  const { message } = await refusalOf('slant', 'Year,Month,Day,Hour\n2020,1,28,18', options);
  expect(message).toContain('"Day" looks like a part of the time');
});
