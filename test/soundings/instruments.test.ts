import { expect, test } from '@jest/globals';
import { listProfiles, readProfile, readProfiles } from '../../src/index.js';
import { autoRx, bufkit, fsl, INSTRUMENTS, nestedJson, SHEET, workbook } from './instrument-samples.js';
import { followed, outcomeOf } from './outcome.js';
import { expectSampleAir, text } from './samples.js';

const LAUNCH = { time: '2021-07-05T11:02:00Z' };
const NOON = { time: '2021-07-05T12:00:00Z' };
const PLACE = { latitudeDeg: 47.5, longitudeDeg: -3.25 };

const ABOUT: Record<keyof typeof INSTRUMENTS, object> = {
  mw41: { format: 'table', station: 'Verte', ...LAUNCH, ...PLACE },
  'vaisala edt': {},
  digicora: { station: '99001 VRT' },
  graw: LAUNCH,
  eol: { station: 'Verte', ...LAUNCH, ...PLACE },
  'eol composite': { station: 'Verte', ...LAUNCH },
  'aspen csv': { station: 'Verte', latitudeDeg: 47.5 },
  shadoz: { station: 'Verte', ...LAUNCH, ...PLACE },
  auto_rx: { station: 'R0000001', ...LAUNCH, ...PLACE },
  fsl: { format: 'fsl', station: '99001 VRT', ...NOON, ...PLACE },
  'original fsl': { format: 'fsl' },
  bufkit: { format: 'bufkit', station: 'VRT 990010', ...NOON, ...PLACE },
  rfm: { format: 'rfm' },
  libradtran: {},
  'nested json': { format: 'json', station: 'VRT', ...NOON },
  geojson: { station: 'Verte', ...PLACE },
  workbook: { format: 'workbook' },
};

test.each(Object.entries(INSTRUMENTS))('%s is read with no option', (name, input) => {
  const profile = readProfile(input);
  // Relative humidities have two decimals, and P.453's constant for water vapour has four digits.
  expectSampleAir(profile, 1e-3);
  expect(profile).toMatchObject(ABOUT[name]);
  expect(profile.warnings.join()).not.toMatch(/disagree|fault|wrong|unusual|saturated/);
});

test.each([
  ['FSL', fsl(0) + fsl(12)],
  ['BUFKIT', bufkit(['00', '12'])],
  ['JSON', nestedJson(['00', '12'])],
])('%s holds many soundings', (_, input) => {
  const profiles = [...readProfiles(input)];
  expect(profiles.map(({ time }) => time)).toEqual(['2021-07-05T00:00:00Z', NOON.time]);
  profiles.forEach((profile) => expectSampleAir(profile));
});

test('each sheet of a workbook is a sounding, and one that is none is named', () => {
  const input = workbook({
    Dawn: SHEET,
    Costs: [
      ['helium', 'balloons'],
      [3, 4],
      [5, 6],
    ],
    'Late flight': SHEET,
  });
  expect(listProfiles(input).map(({ station }) => station)).toEqual(['Dawn', 'Late flight']);
  expect(() => readProfile(input)).toThrow('--station Dawn');
  const profile = readProfile(input, { station: 'late flight' });
  expectSampleAir(profile);
  expect(profile.warnings[0]).toMatch(/^skipped sheet "Costs": no column is known to hold the temperature/);
});

test("a workbook's doubtful column is settled like any other", () => {
  const input = workbook({ Flight: SHEET.with(0, ['pres (hPa)', 'hght (m)', 'Fühler 2', 'dwpt (C)']) });
  expectSampleAir(followed(outcomeOf(input), input)[0]);
});

test('a sonde with no barometer needs the pressure at its lowest level', () => {
  expect(() => readProfile(autoRx(false))).toThrow(/every pressure is -1, .* --surface-pressure/);
  expectSampleAir(readProfile(autoRx(false), { surfacePressureHPa: 1003 }), 1e-3);
});

test('U is the wind where there is a V', () => {
  const input = INSTRUMENTS['vaisala edt'].replace('WD', 'V');
  expect(() => readProfile(input)).toThrow(/no column is known to hold the humidity/);
});

test.each<[string, RegExp]>([
  [
    text('1000.00 300.00 14.00', '250.00 300.45 14.00 -7.88 -3.58', '750.00 301.25 14.00 -6.94 -0.89'),
    /input_sounding of WRF/,
  ],
  [
    text('AVAPS-T01 STA 132855101 140630 171042.59', 'AVAPS-D01 S00 132855101 140630 171043.00 300.1'),
    /raw AVAPS .* ASPEN/,
  ],
  [fsl().slice(0, -30), /truncated at line 17/],
  [fsl().replace('   174', '   1x4'), /line 10: .* is not a level of the FSL format/],
  [bufkit().split('\n0.00 9544')[0], /truncated at line 31/],
  [INSTRUMENTS.rfm.replace('*END\n', ''), /truncated .* \*END/],
  [INSTRUMENTS.rfm.replace('  12  !', '  13  !'), /"\*HGT \[km\]" has 12 values, but the file announces 13/],
])('what cannot be read is named: case %#', (input, message) => expect(() => readProfile(input)).toThrow(message));
