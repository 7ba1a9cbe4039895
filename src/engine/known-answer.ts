// Small jobs whose answers the reference knows. A device must get each right before its kernels are first used.
import { gasesOf } from '../absorption/gases.js';
import { Optics } from '../absorption/optics.js';
import type { AirSamples } from '../air/samples.js';
import { BackendError } from '../quantities/errors.js';
import { sumLegs } from '../path/leg-sums.js';
import type { Device } from './device.js';
import { fullProbes } from './probes.js';
import { Comparison } from './verification.js';

/** Windows, line centres, and the flanks of an oxygen and a water line where they are narrowest. */
const FREQUENCIES_GHZ = Float64Array.of(1, 22.23508, 60.306056, 94, 118.751834, 183.310287, 556.936585, 1000);

/** More than 1000, where a shader's loop can stop without an error. */
const THIN_LAYERS = 1100;

const stack = (layers: number, low: number, high: number): Float64Array =>
  new Float64Array(1 + layers).fill(high).fill(low, 0, 1);

/** Humid air at sea level, and then some like layers of the air at 90 km. */
const airOf = (layers: number): AirSamples => ({
  dryPressureHPa: stack(layers, 1003, 0.002),
  vapourPressureHPa: stack(layers, 10, 4e-9),
  temperatureK: stack(layers, 288, 187),
});

/** Compares a device's answers with the reference's, and returns the tolerance that they are held to. */
export type KnownAnswer = (device: Device, comparison: Comparison) => Promise<number>;

/** Two legs: one through the humid air, and one through the thin layers, which the reference takes as one. */
export const knownLegs: KnownAnswer = async (device, comparison) => {
  const absorbers = gasesOf();
  const job = (layers: number): Parameters<typeof sumLegs>[0] => ({
    absorbers,
    air: airOf(layers),
    lengthsKm: [stack(layers, 0.5, 0), stack(layers, 0, 20 / layers)],
    frequenciesGHz: FREQUENCIES_GHZ,
    emission: true,
  });
  const expected = sumLegs(job(1));
  const probes = fullProbes({ absorbers }, FREQUENCIES_GHZ);
  const found = await device.sumLegs({ absorbers, stacks: [job(THIN_LAYERS)], probes, emission: true });
  expected.downwardK.forEach((_, i) => {
    comparison.addLoss(found.partsDb, i, expected.partsDb, i);
    comparison.addBrightness(found.downwardK[i], expected.downwardK[i]);
    comparison.addBrightness(found.upwardK[i], expected.upwardK[i]);
  });
  return 0;
};

export const knownPoints: KnownAnswer = async (device, comparison) => {
  const [absorbers, air] = [gasesOf(), airOf(1)];
  const found = await device.points({ absorbers, air, frequenciesGHz: FREQUENCIES_GHZ, ownFrequencies: false });
  const optics = new Optics(absorbers, air);
  for (let parcel = 0, at = 0; parcel < air.temperatureK.length; parcel++) {
    optics.moveTo(parcel);
    for (const f of FREQUENCIES_GHZ) {
      const expected = optics.parts.map((part) => [part.dbPerKm(f)]);
      comparison.addLoss(found.partsDbPerKm, at, expected, 0);
      const gross = optics.phaseDegPerKm(f, 'grossPhaseDegPerKm');
      comparison.addPhase(found.phaseDegPerKm[at++], optics.phaseDegPerKm(f), gross);
    }
  }
  return 0;
};

const passed = new WeakMap<Device, Set<string>>();

/** Refuses a device that gets a kind of job wrong. Each kind is tried once on a device. */
export async function checkKnownAnswer(device: Device, kind: string, answer: KnownAnswer): Promise<void> {
  const kinds = passed.get(device) ?? new Set<string>();
  if (kinds.has(kind)) return;
  const comparison = new Comparison();
  const excess = comparison.excessOver(await answer(device, comparison));
  if (excess)
    throw new BackendError(
      `${device.name} on ${device.description} fails the known-answer check of ${kind}: it ${excess}`,
    );
  passed.set(device, kinds.add(kind));
}
