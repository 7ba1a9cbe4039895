import { expect, test } from '@jest/globals';
import { quantile } from 'd3-array';
import fc from 'fast-check';
import { checkedPercents, tooFewStepsWarnings } from '../../src/series/percents.js';
import { Summariser } from '../../src/series/quantiles.js';

function summaryOf(values: number[], percents: number[]) {
  const summary = new Float64Array(3 + percents.length);
  new Summariser(values.length, percents).write(Float64Array.from(values), 0, summary, 0);
  return [...summary];
}

test('gives the count, mean, maximum, and the quantiles at 1 - p / 100', () => {
  expect(summaryOf([40, 10, NaN, 50, 20, 30], [0, 10, 25, 50, 100])).toEqual([5, 30, 50, 50, 46, 40, 30, 10]);
  expect(summaryOf([7], [0.1, 50])).toEqual([1, 7, 7, 7, 7]);
  expect(summaryOf([NaN, NaN], [1])).toEqual([0, NaN, NaN, NaN]);
});

test("agrees with d3's quantile on any series", () => {
  const value = fc.oneof(fc.double({ min: 0, max: 1000, noNaN: true }), fc.constantFrom(NaN, 5));
  const percent = fc.double({ min: 0, max: 100, noNaN: true });
  fc.assert(
    fc.property(fc.array(value, { maxLength: 300, size: 'max' }), fc.array(percent), (values, percents) => {
      const due = percents.map((p) => expect.closeTo(quantile([1, ...values], 1 - p / 100) ?? NaN, 9));
      expect(summaryOf([1, ...values], percents).slice(3)).toEqual(due);
    }),
    { seed: 8 },
  );
});

test('warns of each percentage that is less than one step', () => {
  expect(tooFewStepsWarnings([0.1, 1, 50, 99.9, 0, 100], 1000, 1000)).toEqual([]);
  expect(tooFewStepsWarnings([0.1, 1, 99.9], 999, 999)[0]).toMatch(
    /: 0.1 % needs 1000, 99.9 % needs 1000, and there are 999/,
  );
  expect(tooFewStepsWarnings([1], 20, 500)[0]).toMatch(/some cells have only 20/);
});

test('refuses percentages that are out of range or repeated', () => {
  expect(() => checkedPercents([101])).toThrow(/101 % is outside 0 to 100/);
  expect(() => checkedPercents([1, 5, 1])).toThrow(/1 is given twice/);
  expect(() => checkedPercents(1)).toThrow(/array of numbers/);
});
