import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { slantPath } from '../../src/index.js';
import { continuousRay } from '../support/continuous-ray.js';
import { ducted } from '../support/link-cases.js';
import { uniform } from '../support/random-air.js';

const atmosphere = ducted(1);

test('no ray of a fan has fewer turns than the one that is taken, or arrives where none is found', () => {
  const seen = new Set();
  const check = (heightKm, toHeightKm, distanceKm) => {
    const start = { atmosphere, heightKm, distanceKm, steps: 300 };
    const fan = Array.from({ length: 161 }, (_, i) => continuousRay({ ...start, elevationDeg: (i - 80) / 80 }));
    const arrive = (a, b) =>
      (a.heightKm - toHeightKm) * (b.heightKm - toHeightKm) < 0 &&
      Math.abs(a.heightKm - b.heightKm) < 0.1 &&
      a.lowestKm > 0;
    const turns = fan.slice(1).flatMap((ray, i) => (arrive(fan[i], ray) ? Math.max(fan[i].turns, ray.turns) : []));
    if (turns.length === 0) return;
    const path = slantPath({ frequencyGHz: 28, atmosphere, heightKm, toHeightKm, distanceKm });
    expect(path.status).toBe('ok');
    expect(continuousRay({ ...start, elevationDeg: path.elevationDeg }).turns).toBeLessThanOrEqual(Math.min(...turns));
    if (turns.length > 1) expect(path.warnings).toContainEqual(expect.stringMatching(/^more than one ray/));
    seen.add(Math.min(...turns));
  };
  fc.assert(fc.property(uniform(0.85, 1.1), uniform(0.85, 1.1), uniform(1, 350), check), { seed: 525, numRuns: 20 });
  expect(seen.size).toBeGreaterThan(2);
});
