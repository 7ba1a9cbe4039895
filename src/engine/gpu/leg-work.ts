import type { LegSums } from '../../path/leg-sums.js';
import { GROUP_FIELDS, GROUP_SIZE, type Grid, type GridTile, type LegTile, type Probes } from '../device.js';
import { batches, MAX_VALUES } from './batches.js';
import type { KernelRunner } from './kernel-runner.js';
import { packAir } from './packing.js';
import type { ResidentLayers, ResidentLines } from './resident-lines.js';
import { borrow, Latest } from './residents.js';
import { RaySums } from './ray-sums.js';

const { max } = Math;

/** A cell's work besides its lines, as a number of lines. */
const CELL_COST = 4;

/** Many probes in one stack of layers. The layers and the legs' lengths stay on the device from tile to tile. */
export class LegWork {
  private readonly air = new Latest();
  private readonly parameters = new Latest();
  private readonly lengths = new Latest();

  constructor(
    private readonly runner: KernelRunner,
    private readonly linesPerDispatch: number,
  ) {}

  async grid(lines: ResidentLines, tile: GridTile): Promise<Grid<Float32Array>> {
    const layers = await this.layersOf(lines, tile);
    const size = tile.probes.frequenciesGHz.length * layers.count;
    const grid = { oxygenDbPerKm: new Float32Array(size), waterVapourDbPerKm: new Float32Array(size) };
    for (const [first, probes] of this.probeBatches(tile.probes, layers.count, lines.count)) {
      const values = await lines.readGrid(layers, probes);
      grid.oxygenDbPerKm.set(values.subarray(0, values.length / 2), first * layers.count);
      grid.waterVapourDbPerKm.set(values.subarray(values.length / 2), first * layers.count);
    }
    return grid;
  }

  async sumLegs(lines: ResidentLines, tile: LegTile): Promise<LegSums<Float32Array>> {
    const { runner } = this;
    const layers = await this.layersOf(lines, tile);
    const lengths = await this.lengths.of([tile.lengthsKm], () => runner.upload(tile.lengthsKm));
    const legs = tile.lengthsKm.length / layers.count;
    const width = tile.probes.frequenciesGHz.length;
    const edges = Float32Array.from({ length: legs + 1 }, (_, leg) => leg * layers.count);
    const rays = { air: layers.air, layers: layers.count, lengths, edges, ownAir: false };
    const sums = new RaySums(runner, this.linesPerDispatch, legs * width, tile.emission ? 4 : 2);

    for (const [first, probes] of this.probeBatches(tile.probes, layers.count, lines.count)) {
      await borrow(lines.keepGrid(layers, probes), (grid) =>
        sums.add(grid, rays, probes.frequenciesGHz, { first, rayStride: width, probeStride: 1 }),
      );
    }
    return sums.results;
  }

  private async layersOf(lines: ResidentLines, tile: GridTile): Promise<ResidentLayers> {
    const count = tile.air.temperatureK.length;
    const air = await this.air.of([tile.air], () => this.runner.upload(packAir(tile.air)));
    const { dispersion = false } = tile;
    const parameters = await this.parameters.of([air, lines, dispersion], () =>
      lines.parameters(air, count, dispersion),
    );
    return { count, air, parameters, dispersion };
  }

  /** Whole groups of probes, few enough for one dispatch, each batch with the index of its first probe. */
  private *probeBatches(
    { frequenciesGHz, lines }: Probes,
    layers: number,
    lineCount: number,
  ): Generator<[number, Probes]> {
    const memoryShare = (GROUP_SIZE * max(2 * layers, lineCount)) / MAX_VALUES;
    const shareOf = (group: number): number => {
      const at = GROUP_FIELDS * group;
      const used = max(0, lines[at + 1] - lines[at]) + max(0, lines[at + 3] - lines[at + 2]);
      return max(memoryShare, (GROUP_SIZE * layers * (used + CELL_COST)) / this.linesPerDispatch);
    };
    for (const [first, end] of batches(lines.length / GROUP_FIELDS, shareOf)) {
      yield [
        GROUP_SIZE * first,
        {
          frequenciesGHz: frequenciesGHz.subarray(GROUP_SIZE * first, GROUP_SIZE * end),
          lines: lines.subarray(GROUP_FIELDS * first, GROUP_FIELDS * end),
        },
      ];
    }
  }
}
