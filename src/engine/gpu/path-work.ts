import type { LegSums } from '../../path/leg-sums.js';
import { GROUP_FIELDS, type PathTile } from '../device.js';
import { batches, MAX_VALUES } from './batches.js';
import type { Resident } from './gpu-js.js';
import type { KernelRunner } from './kernel-runner.js';
import { packAir } from './packing.js';
import { RaySums, type Rays } from './ray-sums.js';
import type { ResidentLines } from './resident-lines.js';
import { borrow } from './residents.js';

const { max } = Math;

/** The parameters of one line in one cell, as a number of lines. */
const PARAMETERS_COST = 8;

/** Takes the grid of the frequencies from `first` up to `end`. */
type GridUser = (grid: Promise<Resident>, first: number, end: number) => Promise<void>;

/** Many paths, each through air of its own. */
export class PathWork {
  constructor(
    private readonly runner: KernelRunner,
    private readonly linesPerDispatch: number,
  ) {}

  sumPaths(tile: PathTile, lines: ResidentLines): Promise<LegSums<Float32Array>> {
    const { spectroscopy, frequenciesGHz } = tile;
    const { oxygen, water, firstOxygenLine } = spectroscopy;
    // Each frequency is a group of its own.
    const ranges = Uint8Array.from(
      Array.from(frequenciesGHz).flatMap((f) => [firstOxygenLine(f), oxygen.length, 0, water.length, 1]),
    );
    const cellShare = lines.count * max(3 / MAX_VALUES, PARAMETERS_COST / this.linesPerDispatch);
    return this.sum(tile, cellShare, ({ air, layers: count }, use) =>
      borrow(lines.parameters(air, count), async (parameters) => {
        const share = max(max(2 * count, lines.count) / MAX_VALUES, (count * lines.count) / this.linesPerDispatch);
        for (const [first, end] of batches(frequenciesGHz.length, () => share)) {
          const probes = {
            frequenciesGHz: frequenciesGHz.subarray(first, end),
            lines: ranges.subarray(GROUP_FIELDS * first, GROUP_FIELDS * end),
          };
          await use(lines.keepGrid({ count, air, parameters }, probes), first, end);
        }
      }),
    );
  }

  /** Uploads the paths in batches, and adds up the grids that `absorb` makes for each batch. */
  private async sum(
    { cells, frequenciesGHz, emission }: PathTile,
    cellShare: number,
    absorb: (rays: Rays, use: GridUser) => Promise<void>,
  ): Promise<LegSums<Float32Array>> {
    const { runner } = this;
    const { ends } = cells;
    const startOf = (path: number): number => (path > 0 ? ends[path - 1] : 0);
    const sums = new RaySums(runner, this.linesPerDispatch, frequenciesGHz.length * ends.length, emission ? 3 : 2);

    for (const [firstPath, endPath] of batches(ends.length, (path) => cellShare * (ends[path] - startOf(path)))) {
      const [start, end] = [startOf(firstPath), startOf(endPath)];
      if (start === end) continue;
      const edges = Float32Array.from({ length: endPath - firstPath + 1 }, (_, i) => startOf(firstPath + i) - start);
      await borrow(runner.upload(packAir(cells, start, end)), (air) =>
        borrow(runner.upload(cells.lengthsKm.subarray(start, end)), (lengths) => {
          const rays = { air, layers: end - start, lengths, edges, ownAir: true };
          return absorb(rays, (making, first, last) => {
            const placement = { first: first * ends.length + firstPath, rayStride: 1, probeStride: ends.length };
            return borrow(making, (grid) => sums.add(grid, rays, frequenciesGHz.subarray(first, last), placement));
          });
        }),
      );
    }
    return sums.results;
  }
}
