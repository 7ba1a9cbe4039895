// Columns that no default may stand in for without a word.
import { expect, test } from '@jest/globals';
import { casesOf, refusalOf } from './rows.js';

const zenith = { frequencyGHz: 23.8, elevationDeg: 90 };
const lossOf = async (table, options) => (await casesOf('slant', table, options)).rows[0].total_db;

test.each([
  ['T (C),total_column_integrated_water_vapour (kg/m²)\n30,60', 'T (C),PWV (mm)\n30,60'],
  ['T (C),HR (%)\n30,60', 'T (C),RH (%)\n30,60'],
  ['Bandwidth (MHz),IF offset (GHz)\n200,1.5', 'bandwidth_ghz,sideband_ghz\n0.2,1.5'],
])('%j is read', async (table, plain) => expect(await lossOf(table, zenith)).toBe(await lossOf(plain, zenith)));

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
