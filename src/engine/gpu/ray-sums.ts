import type { LegSums } from '../../path/leg-sums.js';
import { batches, MAX_VALUES } from './batches.js';
import type { Resident } from './gpu-js.js';
import type { KernelRunner } from './kernel-runner.js';
import { borrow } from './residents.js';

const { ceil, max, sqrt } = Math;

/** Rays on the device, in the terms of the `blockSums` kernel. */
export interface Rays {
  readonly air: Resident;
  readonly layers: number;
  readonly lengths: Resident;
  readonly edges: Float32Array;
  readonly ownAir: boolean;
}

/** Where the sum for ray r and probe p goes: first + r rayStride + p probeStride. */
interface Placement {
  readonly first: number;
  readonly rayStride: number;
  readonly probeStride: number;
}

/** In the kernel's order. */
const QUANTITIES = ['oxygenDb', 'waterVapourDb', 'downwardK', 'upwardK'] as const;

/** Gathers the first `quantities` sums along rays from one grid after another. The rest stay empty. */
export class RaySums {
  readonly results: LegSums<Float32Array>;

  constructor(
    private readonly runner: KernelRunner,
    private readonly linesPerDispatch: number,
    size: number,
    private readonly quantities: 2 | 3 | 4,
  ) {
    const [oxygenDb, waterVapourDb, downwardK, upwardK] = QUANTITIES.map(
      (_, quantity) => new Float32Array(quantity < quantities ? size : 0),
    );
    this.results = { oxygenDb, waterVapourDb, downwardK, upwardK };
  }

  async add(grid: Resident, rays: Rays, frequenciesGHz: Float64Array, placement: Placement): Promise<void> {
    const { quantities } = this;
    const { edges } = rays;
    const { first, rayStride, probeStride } = placement;
    const probes = frequenciesGHz.length;
    // A ray has as many blocks as a block has layers, which gives each of the two passes its shortest loop. Nor does a
    // float32 total then swallow thin layers.
    const longest = edges.reduce((most, edge, i) => max(most, edge - edges[max(0, i - 1)]), 1);
    const blockSize = ceil(sqrt(longest));
    const blocks = ceil(longest / blockSize);
    // A layer's two losses cost about as much as one line, and each emission as much as two.
    const layerShare = (probes * (2 * quantities - 3)) / this.linesPerDispatch;
    const memoryShare = (probes * quantities * blocks) / MAX_VALUES;
    const shareOf = (ray: number): number => max(memoryShare, layerShare * (edges[ray + 1] - edges[ray]));

    for (const [firstRay, endRay] of batches(edges.length - 1, shareOf)) {
      const results = (endRay - firstRay) * probes;
      const making = this.runner.keep(
        'blockSums',
        quantities * results * blocks,
        grid,
        rays.air,
        rays.lengths,
        edges.subarray(firstRay, endRay + 1),
        Float32Array.from(frequenciesGHz),
        Number(rays.ownAir),
        endRay - firstRay,
        probes,
        rays.layers,
        blocks,
        blockSize,
      );
      const values = await borrow(making, (parts) =>
        this.runner.read('raySums', quantities * results, parts, results, blocks),
      );
      for (let quantity = 0, at = 0; quantity < quantities; quantity++) {
        const sums = this.results[QUANTITIES[quantity]];
        for (let ray = firstRay; ray < endRay; ray++) {
          for (let probe = 0; probe < probes; probe++)
            sums[first + ray * rayStride + probe * probeStride] = values[at++];
        }
      }
    }
  }
}
