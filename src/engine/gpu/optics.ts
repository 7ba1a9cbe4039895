// Runs the kernels of kernels/gpu/optics.
import type { Absorber } from '../../absorption/absorber.js';
import type { AirSamples } from '../../air/samples.js';
import { batches } from '../batches.js';
import { GROUP_SIZE, type PointTile, type PointValues, type Probes, type Tile } from '../device.js';
import { phasesFrom } from '../grid.js';
import { fieldsOf, firstRowsAt, packedTable, splitFrequency, type PackedTable } from '../line-table.js';
import { groupCount, linesInGroup, sliceProbes } from '../probes.js';
import { MAX_VALUES } from './budget.js';
import type { Resident } from './gpu-js.js';
import type { ArgumentsOf, KernelRunner } from './kernel-runner.js';
import { borrow, Latest } from './residents.js';

/** A part's work in one cell besides its lines, as a number of lines. */
const PART_COST = 2;

/** A device holds this many sets of tables. */
const TABLES_KEPT = 8;

/** Some stacks' layers, end to end, whose air and line parameters are on the device. */
export interface ResidentLayers {
  readonly count: number;
  readonly table: Resident;
  readonly air: Resident;
  readonly parameters: Resident;
}

function packAir(absorbers: readonly Absorber[], airs: readonly AirSamples[]): Float32Array {
  const stacks = airs.map((air) => fieldsOf(absorbers, air));
  const size = stacks[0].length;
  const packed = new Float32Array(size * stacks.reduce((sum, [{ length }]) => sum + length, 0));
  let first = 0;
  for (const fields of stacks) {
    fields.forEach((values, field) => values.forEach((value, i) => (packed[first + i * size + field] = value)));
    first += size * fields[0].length;
  }
  return packed;
}

function packProbes(frequenciesGHz: Float64Array): Float32Array {
  const packed = new Float32Array(2 * frequenciesGHz.length);
  frequenciesGHz.forEach((f, probe) => packed.set(splitFrequency(f), 2 * probe));
  return packed;
}

/** The tables, the latest air and its line parameters stay on the device from tile to tile. */
export class GpuOptics {
  /** The one that was used longest ago comes first. */
  private readonly tables = new Map<PackedTable, Resident>();
  private readonly air = new Latest();
  private readonly parameters = new Latest();

  constructor(
    private readonly runner: KernelRunner,
    private readonly linesPerDispatch: number,
  ) {}

  private async tableOf(absorbers: readonly Absorber[]): Promise<Resident> {
    const { tables, runner } = this;
    const packed = packedTable(absorbers);
    if (!tables.has(packed)) runner.counters.lineTableUploads++;
    const resident = tables.get(packed) ?? (await runner.upload(packed.words));
    tables.delete(packed);
    tables.set(packed, resident);
    for (const [oldest, unused] of tables) {
      if (tables.size <= TABLES_KEPT) break;
      unused.delete?.();
      tables.delete(oldest);
    }
    return resident;
  }

  async layersOf({ absorbers, dispersion = false }: Tile, airs: readonly AirSamples[]): Promise<ResidentLayers> {
    const { runner } = this;
    const count = airs.reduce((sum, { temperatureK }) => sum + temperatureK.length, 0);
    const table = await this.tableOf(absorbers);
    const air = await this.air.of([absorbers, ...airs], () => runner.upload(packAir(absorbers, airs)));
    // A table may have no lines at all, and an array may not be empty.
    const size = 3 * count * Math.max(1, packedTable(absorbers).centresGHz.length);
    const parameters = await this.parameters.of([air, table, dispersion], () =>
      runner.keep('lineParameters', size, table, air, absorbers.length, count, Number(dispersion)),
    );
    return { count, table, air, parameters };
  }

  /** Whole groups of a tile's probes, few enough for one dispatch, each batch with the index of its first probe. */
  *probeBatches({ absorbers, probes }: Tile, layers: number): Generator<[number, Probes]> {
    const lines = packedTable(absorbers).centresGHz.length;
    const memoryShare = (GROUP_SIZE * Math.max(absorbers.length * layers, lines)) / MAX_VALUES;
    const costOf = (group: number): number =>
      GROUP_SIZE * Math.max(lines, layers * (linesInGroup(probes, group) + PART_COST * absorbers.length));
    const shareOf = (group: number): number => Math.max(memoryShare, costOf(group) / this.linesPerDispatch);
    for (const [first, end] of batches(groupCount(probes), shareOf))
      yield [GROUP_SIZE * first, sliceProbes(probes, first, end)];
  }

  /** The optics of one batch of probes, which `run` reads back or keeps on the device. */
  absorb<Result>(
    { absorbers, probes, dispersion }: Tile,
    { count, table, air, parameters }: ResidentLayers,
    run: (size: number, values: ArgumentsOf<'absorption'>) => Promise<Result>,
  ): Promise<Result> {
    const { frequenciesGHz } = probes;
    const [parts, width] = [absorbers.length, frequenciesGHz.length];
    const lines = Math.max(1, packedTable(absorbers).centresGHz.length);
    const making = this.runner.keep('detuning', width * lines, table, packProbes(frequenciesGHz), parts, lines);
    const [frequencies, ranges] = [Float32Array.from(frequenciesGHz), Float32Array.from(probes.ranges)];
    const sizes = [GROUP_SIZE, parts, width, count, lines] as const;
    return borrow(making, (detunings) =>
      run(parts * width * count, [
        table,
        parameters,
        detunings,
        air,
        frequencies,
        ranges,
        ...sizes,
        dispersion ? 1 : 0,
      ]),
    );
  }

  async grid(tile: Tile, air: AirSamples): Promise<Float32Array[]> {
    const layers = await this.layersOf(tile, [air]);
    const grids = tile.absorbers.map(() => new Float32Array(tile.probes.frequenciesGHz.length * layers.count));
    for (const [first, probes] of this.probeBatches(tile, layers.count)) {
      const values = await this.absorb({ ...tile, probes }, layers, (size, own) =>
        this.runner.read('absorption', size, ...own),
      );
      const size = values.length / grids.length;
      grids.forEach((grid, part) => grid.set(values.subarray(part * size, (part + 1) * size), first * layers.count));
    }
    return grids;
  }

  async points({ absorbers, air, frequenciesGHz, ownFrequencies }: PointTile): Promise<PointValues> {
    const [parts, count, width] = [
      absorbers.length,
      air.temperatureK.length,
      ownFrequencies ? 1 : frequenciesGHz.length,
    ];
    const size = count * width;
    const values = await this.runner.read(
      'points',
      2 * parts * size,
      await this.tableOf(absorbers),
      packAir(absorbers, [air]),
      packProbes(frequenciesGHz),
      Float32Array.from(Array.from(frequenciesGHz).flatMap((f) => firstRowsAt(absorbers, f))),
      Number(ownFrequencies),
      parts,
      count,
      width,
    );
    const planeOf = (index: number): Float32Array => values.subarray(index * size, (index + 1) * size);
    const phases = absorbers.flatMap(({ table }, part) => (table.hasPhase ? [planeOf(parts + part)] : []));
    return {
      partsDbPerKm: absorbers.map((_, part) => planeOf(part)),
      phaseDegPerKm: phases.length > 0 ? Float32Array.from(phasesFrom(phases, frequenciesGHz)) : new Float32Array(size),
    };
  }
}
