import { lineCountOf } from '../absorption/absorber.js';
import { gasesOf } from '../absorption/gases.js';
import { resolveRoute } from '../path/route.js';
import type { Device } from './device.js';
import { sumInFull } from './stacks.js';
import { watchRun } from './watch.js';

/** A sample that takes this long outweighs the cost of a dispatch. */
const ENOUGH_MS = 20;

/** A device's speed on a zenith path, from samples that grow until one takes long enough to tell. */
export async function measuredLinesPerMs(device: Device): Promise<number> {
  const absorbers = gasesOf();
  const air = resolveRoute({}).layers;
  const lengthsKm = [air.edgesKm.subarray(1).map((top, i) => top - air.edgesKm[i])];
  const lines = air.count * lineCountOf(absorbers);
  let best = 0;
  // The first sample also pays for warming up, so it never ends the measurement.
  for (let count = 64, elapsedMs = 0; (count <= 256 || elapsedMs < ENOUGH_MS) && count <= 65_536; count *= 4) {
    const frequenciesGHz = Float64Array.from({ length: count }, (_, i) => 1 + (999 * i) / count);
    const start = performance.now();
    await sumInFull(
      device,
      { absorbers, stacks: [{ air, lengthsKm }], frequenciesGHz, emission: false },
      watchRun({}, 1),
    );
    elapsedMs = performance.now() - start;
    best = Math.max(best, (count * lines) / elapsedMs);
  }
  return best;
}
