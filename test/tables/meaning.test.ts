import { expect, test } from '@jest/globals';
import { INPUT_KEYS, INPUTS } from '../../src/quantities/inputs.js';
import { usualHeading } from '../../src/cases/table/columns.js';
import { readProfile } from '../../src/index.js';
import { meaningOf } from '../../src/tables/meaning.js';
import { expectSampleAir, table } from '../soundings/samples.js';

test.each([
  ['BV_BP_Avg (hPa)', 'pressure hPa'],
  ['Stn Press (kPa)', 'pressure kPa'],
  ['Temperature_isobaric[unit="K"]', 'temperature K'],
  ['WXT520_AirTemp [°C]', 'temperature C'],
  ['outTemp', 'temperature undefined'],
  ['tmpc (K)', 'temperature K'],
  ['RH_HMP155 (%)', 'relative-humidity %'],
  ['Site Elevation (m AMSL)', 'height m'],
  ['T (0.1 °C)', 'temperature 0.1C'],
  ['BV_BP_SL_Avg (hPa)', 'sea-level-pressure hPa'],
  ['pressure_msl (hPa)', 'sea-level-pressure hPa'],
])('%j is the %s', (header, expected) => {
  const { holds, unit } = meaningOf(header);
  expect(`${holds} ${unit}`).toBe(expected);
});

test.each([
  'BV_Temp_Avg (deg C)',
  'Soil temp (C)',
  'Tyre pressure (bar)',
  'In Hum',
  'inTemp',
  'Temp max (C)',
  'qc_temp_mean',
  'rh_std (%)',
  'RX_RH (%)',
  'P_in',
  'T2',
  'D (m)',
  'ΔT (K)',
])('%j is none of ours', (header) => expect(meaningOf(header)).toBeUndefined());

test('every input of a table of cases is in the vocabulary', () => {
  expect(INPUT_KEYS.map((key) => usualHeading(INPUTS[key].flag)?.key)).toEqual(INPUT_KEYS);
});

const q = ({ e, hPa }) => (0.622 * e) / (hPa - 0.378 * e);

test.each([
  ['z (km),barometer (hPa),t2m (K),RH', (a) => [a.km, a.hPa, a.K, 100 * a.rh]],
  ['z (km),P,Outside Temp (C),RH', (a) => [a.km, a.hPa, a.celsius, 100 * a.rh]],
  ['z (km),level,t,q,t2m (K),sp (Pa),rh2m (%)', (a) => [a.km, a.hPa, a.K, q(a), 290, 100_300, 60]],
  ['z (km),P,tmpc (K),q (%)', (a) => [a.km, a.hPa, a.K, 100 * a.rh]],
  ['Height (km),z (hPa),T,q (g/m3)', (a) => [a.km, a.hPa, a.K, a.rho]],
])('a sounding under %j is read', (header, cells) => expectSampleAir(readProfile(table(header, cells))));

test("in a sounding, a humidity of -1 is missing, and the title's units and offset count", () => {
  const of = (mark) => table('z (km),P,T,RH', (a, i) => [a.km, a.hPa, a.K, i === 4 ? mark : 100 * a.rh]);
  expect(readProfile(of(-1)).airAt(1)).toEqual(readProfile(of('')).airAt(1));
  const cold = table('time,P,Temp,RH', (a) => ['2021-07-05 14:00', a.hPa, 1.8 * (a.celsius - 15) + 32, 100 * a.rh]);
  const profile = readProfile(`# Temperatures are in F\n# Time zone: UTC+2\n${cold}`, { surfaceHeightKm: 0 });
  expect(profile.airAt(0).temperatureK).toBeCloseTo(282.75, 9);
  expect(profile.time).toBe('2021-07-05T12:00:00Z');
});
