// Runs the kernels of kernels/gpu/transfer on stacks of layers.
import { sumsOfArrays, type LegSums, type Stack } from '../../path/leg-sums.js';
import { batches } from '../batches.js';
import type { LegTile } from '../device.js';
import { MAX_VALUES } from './budget.js';
import type { Resident } from './gpu-js.js';
import type { KernelRunner } from './kernel-runner.js';
import type { GpuOptics, ResidentLayers } from './optics.js';
import { borrow, Latest } from './residents.js';

const { ceil, max, sqrt } = Math;

/** What one layer of one leg costs at one frequency, as a number of lines: for each part's loss, and for both emissions. */
const [LOSS_COST, EMISSION_COST] = [0.5, 4];

/** The records of the legs that `sumBlocks` reads. */
function legsOf(stacks: readonly Stack[]): Float32Array {
  const records: number[] = [];
  let [start, firstLayer] = [0, 0];
  for (const { air, lengthsKm } of stacks) {
    const layers = air.temperatureK.length;
    for (let leg = 0; leg < lengthsKm.length; leg++, start += layers) records.push(start, firstLayer, layers);
    firstLayer += layers;
  }
  return Float32Array.from(records);
}

function lengthsOf(stacks: readonly Stack[], legs: Float32Array): Float32Array {
  const packed = new Float32Array(legs[legs.length - 3] + legs[legs.length - 1]);
  stacks.flatMap(({ lengthsKm }) => lengthsKm).forEach((lengths, leg) => packed.set(lengths, legs[3 * leg]));
  return packed;
}

/** The legs' lengths stay on the device from tile to tile. */
export class GpuTransfer {
  private readonly lengths = new Latest();

  constructor(
    private readonly runner: KernelRunner,
    private readonly optics: GpuOptics,
    private readonly linesPerDispatch: number,
  ) {}

  async sumLegs(tile: LegTile): Promise<LegSums<Float32Array>> {
    const { runner, optics } = this;
    const { stacks } = tile;
    const layers = await optics.layersOf(
      tile,
      stacks.map(({ air }) => air),
    );
    const legs = legsOf(stacks);
    const lengths = await this.lengths.of([stacks], () => runner.upload(lengthsOf(stacks, legs)));
    const [parts, width] = [tile.absorbers.length, tile.probes.frequenciesGHz.length];
    const sums = Array.from(
      { length: parts + 2 },
      (_, i) => new Float32Array(i < parts || tile.emission ? (legs.length / 3) * width : 0),
    );

    for (const [firstProbe, probes] of optics.probeBatches(tile, layers.count)) {
      const some = { ...tile, probes };
      const count = probes.frequenciesGHz.length;
      const making = optics.absorb(some, layers, (size, values) => runner.keep('absorption', size, ...values));
      await borrow(making, async (grid) => {
        for await (const [firstLeg, endLeg, values] of this.sumBatches(some, layers, grid, lengths, legs)) {
          for (let quantity = 0, at = 0; at < values.length; quantity++)
            for (let leg = firstLeg; leg < endLeg; leg++)
              sums[quantity].set(values.subarray(at, (at += count)), leg * width + firstProbe);
        }
      });
    }
    return sumsOfArrays(sums);
  }

  /** The sums along as many legs at a time as one dispatch may take, as `joinBlocks` gives them. */
  private async *sumBatches(
    { absorbers, probes, emission }: LegTile,
    layers: ResidentLayers,
    grid: Resident,
    lengths: Resident,
    legs: Float32Array,
  ): AsyncGenerator<[firstLeg: number, endLeg: number, values: Float32Array]> {
    const { runner } = this;
    const frequencies = Float32Array.from(probes.frequenciesGHz);
    const [parts, width] = [absorbers.length, frequencies.length];
    const quantities = emission ? parts + 2 : parts;
    // A leg has as many blocks as a block has layers, which gives each of the two passes its shortest loop. Nor does a
    // float32 total then swallow thin layers.
    const longest = legs.reduce((most, value, i) => (i % 3 === 2 ? max(most, value) : most), 1);
    const blockSize = ceil(sqrt(longest));
    const blocks = ceil(longest / blockSize);
    const layerShare = (width * (parts * LOSS_COST + (emission ? EMISSION_COST : 0))) / this.linesPerDispatch;
    const memoryShare = (width * quantities * blocks) / MAX_VALUES;

    for (const [first, end] of batches(legs.length / 3, (leg) => max(memoryShare, layerShare * legs[3 * leg + 2]))) {
      const results = (end - first) * width;
      const arrays = [grid, layers.air, lengths, legs.subarray(3 * first, 3 * end), frequencies] as const;
      const sizes = [parts, end - first, width, layers.count, blocks, blockSize] as const;
      const making = runner.keep('sumBlocks', quantities * results * blocks, ...arrays, ...sizes);
      const join = (sums: Resident): Promise<Float32Array> =>
        runner.read('joinBlocks', quantities * results, sums, parts, results, blocks);
      yield [first, end, await borrow(making, join)];
    }
  }
}
