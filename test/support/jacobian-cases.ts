// Check values for Jacobians and the mean radiating temperature, worked out apart from this code. They do not use Jest, so any
// back end can run them.
import type { Engine } from '../../src/index.js';

export const CHECK_LEVELS_KM = [0, 1, 2, 4, 8, 16];

/** At the zenith through the global atmosphere. */
export const JACOBIAN_CASES = [
  {
    frequencyGHz: 22.24,
    dtbDt: [0.016529, 0.026587, 0.025365, 0.023149, 0.010083, 0.00159],
    dtbDlnrhoK: [4.549476, 6.9327, 6.042437, 4.997597, 2.019174, 0.332079],
  },
  {
    frequencyGHz: 53.86,
    dtbDt: [0.164358, 0.218366, 0.154314, 0.110793, 0.052124, 0.014771],
    dtbDlnrhoK: [0.420468, 0.51619, 0.306042, 0.15893, 0.033552, 0.001604],
  },
];

/** How many check values were compared, and what is wrong with any. The reference is held to their last digit. */
export async function jacobianFaults(engine: Engine, backend: string) {
  const faults: string[] = [];
  let count = 0;
  function compare(label: string, actual: number, expected: number, allowed: number) {
    count++;
    if (!(Math.abs(actual - expected) <= allowed)) faults.push(`${label} is ${actual}, not ${expected}`);
  }
  const isExact = backend === 'reference';
  const sweep = await engine.sweep({
    frequenciesGHz: [...JACOBIAN_CASES.map(({ frequencyGHz }) => frequencyGHz), 23.8, 31.4],
    elevationsDeg: [90],
    jacobians: CHECK_LEVELS_KM,
    meanRadiating: true,
  });
  JACOBIAN_CASES.forEach((values, column) => {
    for (const key of ['dtbDt', 'dtbDlnrhoK'] as const) {
      const allowed = isExact ? 1e-6 : 5e-4 * Math.max(...values[key]);
      values[key].forEach((expected, level) =>
        compare(`${key} ${column}, ${level}`, sweep[key][6 * column + level], expected, allowed),
      );
    }
  });
  [272.92985, 269.11849].forEach((expected, i) =>
    compare(`meanRadiatingK ${i}`, sweep.meanRadiatingK[2 + i], expected, isExact ? 5e-6 : 0.01),
  );

  // The engine itself rejects whatever is not within its tolerance of the reference.
  const cloudy = await engine.sweeps({
    ...{ frequenciesGHz: [31.4, 176], bandwidthGHz: 0.5, jacobians: true, verify: true },
    ...{ columnarLiquidKgM2: 0.2, cloudBaseKm: 1, cloudTopKm: 2.5 },
    paths: [
      { atmosphere: 'low-latitude', elevationsDeg: [20] },
      { elevationsDeg: [-50], heightKm: 9, toHeightKm: 0 },
    ],
  });
  for (const result of [sweep, ...cloudy]) {
    const { method, verification } = result;
    if (result.backend !== backend) faults.push(`it ran on ${result.backend}`);
    if (!isExact && !(method === 'layer-panels' && Number(verification.largestJacobianDifference) > 0))
      faults.push(`by ${method}, the Jacobians differ by ${verification.largestJacobianDifference}`);
  }
  return { count, faults };
}
