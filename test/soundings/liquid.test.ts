import { expect, test } from '@jest/globals';
import { columnarLiquidKgM2, readProfile, slantPath, stationAtmosphere } from '../../src/index.js';
import { expectClose } from '../support/close.js';

const AIR = [
  [0, 1013, 288, 70],
  [1, 899, 281.5, 95],
  [2, 795, 275, 95],
  [3, 701, 268.5, 50],
  [6, 472, 249, 30],
  [12, 194, 217, 10],
];
const RAY = { frequencyGHz: 94, elevationDeg: 90 };

const tableOf = (header?: string, cells: unknown[] = []) =>
  [['height_km', 'pressure_hpa', 'temperature_k', 'rh_percent'], ...AIR]
    .map((row, i) => [...row, ...(header ? [i === 0 ? header : cells[i - 1]] : [])].join())
    .join('\n');
const peak = (value: unknown) => [0, value, 0, 0, 0, 0];
const clear = slantPath({ ...RAY, atmosphere: readProfile(tableOf()) });

// The air at 1 km weighs 1.108 kg/m3.
test.each([
  ['LWC (g/m3)', 0.3],
  ['liquid_density_g_m3', 0.3],
  ['Liquid water content [kg m-3]', 3e-4],
  ['lwc (g/kg)', 0.3 / 1.108],
  ['clwc (kg/kg)', 3e-4 / 1.108],
  ['Cloud water mixing ratio (g/kg)', 0.3 / 1.108],
])('%s is the liquid, which counts only with cloud', (header, value) => {
  const atmosphere = readProfile(tableOf(header, peak(value)));
  expectClose(columnarLiquidKgM2({ atmosphere }), 0.3, 1e-3);
  expect(slantPath({ ...RAY, atmosphere, cloud: true }).warnings).toEqual(clear.warnings);
  const note = expect.stringMatching(/has liquid cloud .* --cloud takes it in/);
  expect(slantPath({ ...RAY, atmosphere })).toEqual({ ...clear, warnings: [...clear.warnings, note] });
  expect(slantPath({ ...RAY, atmosphere: stationAtmosphere({ atmosphere }) }).warnings).toContainEqual(note);
});

test.each([
  ['lwc', peak(0.3), /states no unit/],
  ['clwc', peak(3e-4), /states no unit/],
  ['lwc (drams)', peak(0.3), /its unit is not one of/],
  ['lwc (g/m3)', peak('thick'), /line 3: "thick" in column .* is not a number/],
  ['lwc (g/m3)', peak(300), /reaches 300 g\/m3/],
  ['lwc (g/m3)', ['', 0.3], /a value at 1 level; write 0 for clear air/],
  ['lwc (g/m3)', [], /it is empty/],
  ['lwc (g/m3)', [0, 0, 0, 0, 0, 0.1], /where all is ice/],
  ['lwc (g/m3),liquid water content (g/m3)', Array(6).fill('0.1,0.2'), /could be the liquid too/],
])('%s of %j stops a run with cloud, and no other', (header, cells, message) => {
  const atmosphere = readProfile(
    tableOf(
      header,
      Array.from(AIR, (_, i) => cells[i] ?? ''),
    ),
  );
  expect(slantPath({ ...RAY, atmosphere }).totalDb).toBe(clear.totalDb);
  expect(() => slantPath({ ...RAY, atmosphere, cloud: true })).toThrow(message);
});

test('the advice for a column with no unit works, and any column can be named', () => {
  const text = tableOf('lwc', peak(0.3));
  const [, columns] = /--columns (\S+)/.exec(readProfile(text).liquidField.fault);
  expectClose(columnarLiquidKgM2({ atmosphere: readProfile(text, { columns }) }), 0.3, 1e-3);
  const named = readProfile(tableOf('W', peak(0.3 / 1.108)), { columns: 'W=liquid-ratio:g/kg' });
  expectClose(columnarLiquidKgM2({ atmosphere: named }), 0.3, 1e-3);
});

test('gaps, a low end and rain are warned of, with cloud alone', () => {
  const cells = ['0,0', '0.3,0.1', ',0', '0.3,0', ',0', ',0'];
  const atmosphere = readProfile(tableOf('lwc (g/m3),qrain (g/kg)', cells));
  expect(slantPath({ ...RAY, atmosphere, cloud: true }).warnings.slice(clear.warnings.length)).toEqual([
    expect.stringMatching(/^lwc is missing at 1 level/),
    expect.stringMatching(/^lwc ends near 3 km/),
    expect.stringMatching(/rain \(qrain\)/),
  ]);
  expect(slantPath({ ...RAY, atmosphere }).warnings).toHaveLength(clear.warnings.length + 1);
});
