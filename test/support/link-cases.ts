// Check values for links and gates, of a ray through the continuous global atmosphere, worked out apart from this code.
// They do not use Jest, so any back end can run them.
import { levelAtmosphere, type Engine } from '../../src/index.js';

/** Moist air under dry: a duct whose top is 100 m above `baseKm`. */
export const ducted = (baseKm: number) =>
  levelAtmosphere({
    heightKm: [0, baseKm, baseKm + 0.1, 5],
    totalPressureHPa: [0, baseKm, baseKm + 0.1, 5].map((h) => 1013 * Math.exp(-h / 8)),
    temperatureK: [300, 298, 302, 270],
    vapourDensityGM3: [19, 18, 5, 1],
  });

/** The options of `slantPath`, and what it must give. */
export const LINK_CASES = [
  [
    { frequencyGHz: 83, heightKm: 0.031, toHeightKm: 0.03, distanceKm: 10 },
    { totalDb: 3.386973, elevationDeg: -0.037165, reciprocalElevationDeg: -0.025705, freeSpaceDb: 150.82939 },
  ],
  [
    { frequencyGHz: 83, heightKm: 0.03, toHeightKm: 0.031, distanceKm: 10 },
    { totalDb: 3.386973, elevationDeg: -0.025705 },
  ],
  [
    { frequencyGHz: 28, heightKm: 20, toHeightKm: 10, distanceKm: 600 },
    { totalDb: 1.906926, elevationDeg: -3.479905, grazingHeightKm: 7.547, freeSpaceDb: 176.97238 },
  ],
  [
    { frequencyGHz: 28, heightKm: 10, toHeightKm: 20, distanceKm: 600 },
    { totalDb: 1.906926, elevationDeg: -1.520825 },
  ],
  [
    { frequencyGHz: 38, heightKm: 0.05, toHeightKm: 9, distanceKm: 150 },
    { totalDb: 5.459165, elevationDeg: 2.864625 },
  ],
  [
    { frequencyGHz: 140, heightKm: 0.02, toHeightKm: 1.5, distanceKm: 5 },
    { totalDb: 3.164408, elevationDeg: 16.470454 },
  ],
  [
    { frequencyGHz: 94, heightKm: 0, elevationDeg: 2, rangeKm: 30 },
    { totalDb: 9.134344, toHeightKm: 1.097891 },
  ],
  [
    { frequencyGHz: 35, heightKm: 0.1, elevationDeg: 20, rangeKm: 10 },
    { totalDb: 0.5099, toHeightKm: 3.525514 },
  ],
  [
    { frequencyGHz: 94, heightKm: 10, elevationDeg: -60, rangeKm: 8 },
    { totalDb: 0.218434, toHeightKm: 3.072932 },
  ],
] as const;

/** Losses are promised to 1e-3, and held here to a tenth of that. The rest are held to about their last digit. */
export function isAsChecked(key: string, actual: number, expected: number) {
  const allowed = { totalDb: 1e-4 * expected, freeSpaceDb: 5e-5, grazingHeightKm: 5e-4 }[key] ?? 1.5e-6;
  return Math.abs(actual - expected) <= allowed;
}

/** How many check values were compared, and what is wrong with any. */
export async function linkFaults(engine: Engine, backend: string) {
  const faults: string[] = [];
  let count = 0;
  for (const [{ frequencyGHz, distanceKm, elevationDeg, rangeKm, ...ends }, values] of LINK_CASES) {
    const shared = { ...ends, frequenciesGHz: [frequencyGHz] };
    const aim = rangeKm ? { elevationsDeg: [elevationDeg], rangesKm: [rangeKm] } : { distancesKm: [distanceKm] };
    const results = [await engine.sweep({ ...shared, ...aim })];
    if (distanceKm && values.elevationDeg < 0) results.push(await engine.links({ ...shared, distanceKm }));
    for (const result of results) {
      if (result.backend !== backend) faults.push(`${frequencyGHz} GHz ran on ${result.backend}`);
      if (backend !== 'reference' && result.verification.checked === 0) faults.push(`${frequencyGHz} GHz is unchecked`);
      for (const [key, expected] of Object.entries(values)) {
        count++;
        const [actual] = result[key];
        if (!isAsChecked(key, actual, expected))
          faults.push(`${frequencyGHz} GHz: ${key} is ${actual}, not ${expected}`);
      }
    }
  }
  // The engine itself rejects whatever is not within its tolerance of the reference.
  const { verification } = await engine.links({
    frequenciesGHz: [1, 22.23508, 60, 118.7503, 183.310087, 557],
    heightKm: [0.02, 12, 550, 1],
    toHeightKm: [0.05, 3, 0, 1],
    distanceKm: [20, 380, 900, 9000],
    ...{ radiometer: true, phase: true, verify: true },
  });
  count++;
  if (verification.checked !== (backend === 'reference' ? 0 : 24)) faults.push(`${verification.checked} were verified`);
  return { count, faults };
}
