import { expect, test } from '@jest/globals';
import { reachOfRules, sumRule } from '../../src/engine/columns/gauss.js';
import { expectClose } from '../support/close.js';

const byRule = (nodes, count, f) => {
  const { places, weights } = sumRule(nodes, count);
  return places.reduce((sum, place, i) => sum + weights[i] * f(place), 0);
};
const inFull = (count, f) => Array.from({ length: count }, (_, i) => f(i)).reduce((a, b) => a + b);

test.each([1, 2, 3, 4])('the rule of %i nodes sums every power up to twice that, less one', (nodes) => {
  for (const count of [nodes, nodes + 1, 7, 100, 922]) {
    for (let power = 0; power < 2 * nodes; power++) {
      const f = (x) => (x + 1) ** power;
      expectClose(byRule(nodes, count, f), inFull(count, f), 1e-12, `${count} terms, power ${power}`);
    }
  }
});

test.each([1e-4, 1e-3, 1e-2])('each rule errs by a little under %p on an exponential of its reach', (error) => {
  reachOfRules(error).forEach((foldings, i) => {
    const f = (x) => Math.exp((foldings * x) / 900);
    const found = Math.abs(byRule(i + 1, 900, f) / inFull(900, f) - 1);
    expect(found).toBeLessThan(error);
    expect(found).toBeGreaterThan(error / 10);
  });
});
