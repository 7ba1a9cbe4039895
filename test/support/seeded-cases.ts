// Seeded comparisons of points, phase and the short cuts for dense sweeps with the reference, for every back end.
import fc from 'fast-check';
import { levelAtmosphere } from '../../src/index.js';
import { absorberCases } from './absorber-cases.js';
import { centresAndFlanksGHz, steps, type AccuracyCase } from './accuracy.js';
import { frequencyGHz, soundingLevels, uniform } from './random-air.js';

const edition = fc.constantFrom(10, 11, 12, 13);

/** Unsorted and repeated frequencies that crowd around one place, which is among them and is often a line's centre. */
const crowdedGHz = (count: number) =>
  fc.tuple(frequencyGHz, uniform(-4, 0.5)).map(([centre, power]) => {
    const crowd = steps(0, 1, count).map((_, i) => Math.min(1000, Math.max(1, centre + 10 ** power * Math.sin(i * i))));
    return [...crowd, ...crowd.slice(0, 5)];
  });

/** From the ground, a mountain, an aircraft or a balloon to space or to a height; through the limb; and down from space. */
const route = fc.oneof(
  fc.record({ elevationsDeg: fc.tuple(uniform(1, 10), uniform(10, 90)) }),
  fc.record({ heightKm: uniform(5, 80), elevationsDeg: fc.tuple(uniform(0, 5), fc.constant(90)) }),
  fc.record({ heightKm: uniform(5, 9), toHeightKm: uniform(20, 60), elevationsDeg: fc.tuple(uniform(1, 90)) }),
  fc.record({ heightKm: uniform(20, 90), elevationsDeg: fc.tuple(uniform(-3, -0.1)) }),
  fc.record({ heightKm: fc.constant(800), toHeightKm: uniform(5, 6), elevationsDeg: fc.tuple(uniform(-90, -30)) }),
);

export const denseSweep = (count: number) =>
  fc.tuple(crowdedGHz(count), route, soundingLevels, edition).map(([frequenciesGHz, route, levels, edition]) => ({
    frequenciesGHz,
    ...route,
    atmosphere: levelAtmosphere(levels),
    edition,
  }));

const held = { tolerance: 2e-5, phase: true };
const verify = true;

const denseCases = fc.sample(denseSweep(400), { seed: 15, numRuns: 6 }).map((options, i): AccuracyCase => ({
  ...held,
  name: `a seeded dense band with brightness and phase, ${i}`,
  method: 'frequency-panels+line-panels',
  run: (engine) => engine.sweep({ ...options, brightness: true, phase: true, verify }),
}));

/** Anything that the limits allow, from a vacuum to steam. */
const parcels = fc.sample(fc.tuple(uniform(-7, 0), uniform(100, 400), uniform(-6, 0), frequencyGHz), {
  seed: 13,
  numRuns: 3001,
});

function airOf(rows: typeof parcels) {
  const totalPressureHPa = rows.map(([power]) => 1200 * 10 ** power);
  const vapourPressureHPa = rows.map(([, , power], i) => totalPressureHPa[i] * 10 ** power);
  return { totalPressureHPa, vapourPressureHPa, temperatureK: rows.map(([, T]) => T) };
}

const everyLineCases = ([10, 13] as const).flatMap((edition) => {
  const frequenciesGHz = [...steps(1, 1000, 50), ...centresAndFlanksGHz(edition)];
  const runs: Record<string, AccuracyCase['run']> = {
    'points at their own frequencies': (engine) =>
      engine.points({ ...airOf(parcels), frequencyGHz: parcels.map((row) => row[3]), edition, verify }),
    'points on every line': (engine) =>
      engine.points({ ...airOf(parcels.slice(0, 37)), frequenciesGHz, edition, verify }),
    'phase in cells': (engine) =>
      engine.layerGrid({ frequenciesGHz, heightsKm: steps(0, 100, 101), phase: true, edition, verify }),
    'phase along paths': (engine) =>
      engine.sweep({ frequenciesGHz, elevationsDeg: [0, 90], heightKm: 2, phase: true, tolerance: 0, edition, verify }),
  };
  return Object.entries(runs).map(([name, run]) => ({
    ...held,
    name: `${name}, edition ${edition}`,
    method: 'full',
    run,
  }));
});

export const SEEDED_CASES: AccuracyCase[] = [
  ...denseCases,
  ...everyLineCases,
  ...absorberCases(1),
  {
    ...held,
    name: 'phase along many elevations',
    method: 'elevation-panels',
    run: (engine) => engine.sweep({ frequenciesGHz: [22, 60], elevationsDeg: steps(0, 90, 300), phase: true, verify }),
  },
];
