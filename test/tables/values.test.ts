import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { parseValue, parseValues } from '../../src/tables/values.js';
import { InputError } from '../../src/quantities/errors.js';
import * as Q from '../../src/quantities/ranges.js';

test.each([
  ['28000MHz', Q.FREQUENCY, 28],
  ['22.235e9Hz', Q.FREQUENCY, 22.235],
  ['118750.334 mhz', Q.FREQUENCY, 118.750334],
  ['0.3THz', Q.FREQUENCY, 300],
  ['500m', Q.HEIGHT, 0.5],
  ['-.4', Q.HEIGHT, -0.4],
  ['10000ft', Q.HEIGHT, 3.048],
  ['2mi', Q.DISTANCE, 3.218688],
  ['15C', Q.TEMPERATURE, 288.15],
  ['-40°C', Q.TEMPERATURE, 233.15],
  ['-40F', Q.TEMPERATURE, 233.15],
  ['101325Pa', Q.TOTAL_PRESSURE, 1013.25],
  ['1atm', Q.TOTAL_PRESSURE, 1013.25],
  ['\u22122°', Q.ELEVATION, -2],
  ['50%', Q.RELATIVE_HUMIDITY, 50],
  ['95%', Q.EMISSIVITY, 0.95],
  ['7.5g/m3', Q.VAPOUR_DENSITY, 7.5],
])('%s is read exactly', (text, quantity, expected) => {
  expect(parseValue(text, quantity, 'flag')).toBe(expected);
});

test.each([
  ['22,28, 60', Q.FREQUENCY, [22, 28, 60]],
  ['1.1:1.7:0.2', Q.FREQUENCY, [1.1, 1.3, 1.5, 1.7]],
  ['1:2:0.3', Q.FREQUENCY, [1, 1.3, 1.6, 1.9]],
  ['1:2:1,22.235', Q.FREQUENCY, [1, 2, 22.235]],
  ['5:5:1', Q.FREQUENCY, [5]],
  ['60GHz:61GHz:500MHz', Q.FREQUENCY, [60, 60.5, 61]],
  ['0:1000m:500m', Q.HEIGHT, [0, 0.5, 1]],
  ['0C:20C:10C', Q.TEMPERATURE, [273.15, 283.15, 293.15]],
  ['-0.2:0.2:0.1', Q.ELEVATION, [-0.2, -0.1, 0, 0.1, 0.2]],
  ['90:0:-45', Q.ELEVATION, [90, 45, 0]],
  ['0:1:0.3333333333333333', Q.ELEVATION, [0, 1 / 3, 2 / 3, 1]],
])('%s is a list', (text, quantity, expected) => {
  expect([...parseValues(text, quantity, 'flag')]).toEqual(expected);
});

test('a range of decimals holds the numbers that one would write, its end included', () => {
  const thousandths = fc.integer({ min: 1000, max: 500_000 });
  fc.assert(
    fc.property(
      thousandths,
      fc.integer({ min: 1, max: 999 }),
      fc.integer({ min: 1, max: 200 }),
      (start, step, steps) => {
        const written = (i) => ((start + i * step) / 1000).toFixed(3);
        const values = parseValues(`${written(0)}:${written(steps)}:${step / 1000}`, Q.FREQUENCY, 'flag');
        return values.length === steps + 1 && values.every((value, i) => value === Number(written(i)));
      },
    ),
    { seed: 1 },
  );
});

test.each([
  ['', /"" is not a number/],
  ['22,,28', /is not a number/],
  ['Infinity', /is not a number/],
  ['0x20', /cannot be read/],
  ['28km', /unit may be Hz, kHz, MHz, GHz, THz/],
  ['28000mHz', /cannot be read/],
  ['28constructor', /cannot be read/],
  ['1-100', /a range is written start:stop:step/],
  ['1..100', /a range is written start:stop:step/],
  ['1:100', /not of the form start:stop:step/],
  ['1:100:0', /a step of 0/],
  ['100:1:1', /steps away from its end/],
  ['1:2:100', /the order is start:stop:step/],
  ['0:100:1', /0 GHz is outside 1 to 1000 GHz/],
  ['60:61:500MHz', /write it on all three/],
  ['2000:3000MHz:1', /write it on all three/],
  ['22e9', /looks like Hz/],
  ['1e999', /outside/],
  ['1:1000:1e-9', /more than the limit of 10000000/],
  ['1:1000:1e-320', /more than the limit/],
])('%j is refused', (text, message) => {
  expect(() => parseValues(text, Q.FREQUENCY, 'flag')).toThrow(InputError);
  expect(() => parseValues(text, Q.FREQUENCY, 'flag')).toThrow(message);
});

test('a decimal comma is not taken for one value', () => {
  expect(() => parseValue('7,5', Q.VAPOUR_DENSITY, 'flag')).toThrow(/decimals are written with a point/);
});
