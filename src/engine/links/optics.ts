// What the air does at an atmosphere's nodes, by any back end. That is all that a device does for links and gates: it is
// found once for all of them, and their sums are the host's.
import type { PhaseKind } from '../../absorption/absorber.js';
import { referencePerKm, type PerKm, type PerKmJob } from '../../absorption/per-km.js';
import { sliceAir } from '../../air/samples.js';
import type { Device } from '../device.js';
import { deviceGrid, devicePhaseGrid } from '../grid.js';
import type { Watch } from '../watch.js';

export interface OpticsSource {
  /** How many frequencies it takes at a time, at so many nodes. */
  widthFor(nodes: number): number;
  dbPerKm(job: Required<PerKmJob>, watch: Watch): Promise<PerKm>;
  phaseDegPerKm(job: Required<PerKmJob>, watch: Watch): Promise<PerKm>;
}

export const referenceOptics = (kind: PhaseKind): OpticsSource => ({
  widthFor: (nodes) => Math.ceil(Math.min(1024, 2 ** 17 / nodes)),
  dbPerKm: (job) => Promise.resolve(referencePerKm(job)),
  phaseDegPerKm: (job) => Promise.resolve(referencePerKm(job, kind)),
});

/** A grid of the nodes in a span, one row a node, as an array for each frequency in which each node has its own index. */
function byFrequency(grid: Float64Array, { frequenciesGHz, span: [first, end] }: Required<PerKmJob>): Float64Array[] {
  const [width, height] = [frequenciesGHz.length, end - first];
  // The nodes below the span are never read, so there each array overlaps the one before.
  const all = new Float64Array(first + grid.length);
  return Array.from(frequenciesGHz, (_, column) => {
    const values = all.subarray(column * height, column * height + end);
    for (let row = 0; row < height; row++) values[first + row] = grid[row * width + column];
    return values;
  });
}

export function deviceOptics(device: Device): OpticsSource {
  const inSpan = (job: Required<PerKmJob>): PerKmJob => ({ ...job, air: sliceAir(job.air, ...job.span) });
  return {
    widthFor: (nodes) => Math.ceil(Math.min(2 ** 14, 2 ** 20 / nodes)),
    dbPerKm: async (job, watch) => (await deviceGrid(device, inSpan(job), watch)).map((grid) => byFrequency(grid, job)),
    phaseDegPerKm: async (job, watch) => [byFrequency(await devicePhaseGrid(device, inSpan(job), watch), job)],
  };
}
