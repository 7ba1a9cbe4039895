import { gasesOf } from '../absorption/gases.js';
import { BackendError } from '../input/errors.js';
import { sumLegs } from '../path/leg-sums.js';
import type { Device } from './device.js';
import { fullProbes } from './probes.js';
import { Comparison } from './verification.js';

/** Windows, line centres, and the flanks of an oxygen and a water line where they are narrowest. */
const FREQUENCIES_GHZ = Float64Array.of(1, 22.23508, 60.306056, 94, 118.751834, 183.310287, 556.936585, 1000);

/** More than 1000, where a shader's loop can stop without an error. */
const THIN_LAYERS = 1100;

/**
 * Refuses a device that gets the wrong answer along two legs: one through humid air at sea level, and one through many
 * like layers of the air at 90 km, which the reference takes as one.
 */
export async function checkKnownAnswer(device: Device): Promise<void> {
  const absorbers = gasesOf();
  const job = (layers: number): Parameters<typeof sumLegs>[0] => {
    const stack = (low: number, high: number): Float64Array => new Float64Array(1 + layers).fill(high).fill(low, 0, 1);
    return {
      absorbers,
      air: { dryPressureHPa: stack(1003, 0.002), vapourPressureHPa: stack(10, 4e-9), temperatureK: stack(288, 187) },
      lengthsKm: [stack(0.5, 0), stack(0, 20 / layers)],
      frequenciesGHz: FREQUENCIES_GHZ,
      emission: true,
    };
  };
  const expected = sumLegs(job(1));
  const probes = fullProbes({ absorbers }, FREQUENCIES_GHZ);
  const found = await device.sumLegs({ absorbers, stacks: [job(THIN_LAYERS)], probes, emission: true });

  const comparison = new Comparison();
  expected.downwardK.forEach((_, i) => {
    comparison.addLoss(found.partsDb, i, expected.partsDb, i);
    comparison.addBrightness(found.downwardK[i], expected.downwardK[i]);
    comparison.addBrightness(found.upwardK[i], expected.upwardK[i]);
  });
  const excess = comparison.excessOver(0);
  if (excess)
    throw new BackendError(`${device.name} on ${device.description} fails the known-answer check: it ${excess}`);
}
