import { threading } from '#platform';
import * as L from '../../../kernels/simd/layout.js';
import { firstLineAt, type Absorber } from '../../absorption/absorber.js';
import type { AirSamples } from '../../air/samples.js';
import { BackendError, messageOf } from '../../quantities/errors.js';
import { sumsOfArrays, type LegSums, type Stack } from '../../path/leg-sums.js';
import type { BandSolver, ColumnPlan } from '../columns/types.js';
import type { Device, GridTile, LegTile, PointTile, PointValues, Tile } from '../device.js';
import { fieldsOf, packedTable, type PackedTable } from '../line-table.js';
import { groupCount } from '../probes.js';
import { legsIn } from '../stacks.js';
import { Memory } from './memory.js';
import { Pool } from './pool.js';

const quadsIn = (air: AirSamples): number => Math.ceil(air.temperatureK.length / 4);
const rowsOf = ({ starts }: PackedTable): number => starts[starts.length - 1] + starts.length - 1;

/** What is in memory from the latest tile, and the address after it. */
interface Kept {
  readonly sources: readonly unknown[];
  readonly end: number;
}

const isSame = (kept: Kept | undefined, sources: readonly unknown[]): kept is Kept =>
  kept?.sources.length === sources.length && sources.every((source, i) => source === kept.sources[i]);

/** The WebAssembly SIMD back end. Its memory holds the latest lines and air, their legs, and then one tile's data. */
class SimdDevice implements Device {
  readonly name = 'simd';
  readonly isSoftware = false;
  readonly description: string;
  readonly linesPerTile: number;
  readonly interpolatedGroups = L.GROUPS_PER_CHUNK;
  readonly counters = { kernelsCompiled: 1, dispatches: 0, lineTableUploads: 0, bytesUploaded: 0, bytesReadBack: 0 };

  private readonly memory: Memory;
  private readonly knownTables = new WeakSet<PackedTable>();
  /** Past the bands of a job of columns, while there is one. */
  private bottom: number = L.CONSTANTS_END;
  private air?: Kept;
  private legs?: Kept;

  constructor(private readonly pool: Pool) {
    const { threads } = pool;
    this.description = `${threading.processor()}, WebAssembly SIMD on ${threads} thread${threads > 1 ? 's' : ''}`;
    this.linesPerTile = 2e8 * threads;
    this.memory = new Memory(pool);
  }

  private dispatch(kernel: number, chunks: number, meanwhile?: Tile['meanwhile']): Promise<void> {
    this.counters.dispatches++;
    return this.pool.run(kernel, Math.ceil(chunks), meanwhile);
  }

  /** Each stack fills whole quads, the last with repeats of its top layer, so that every lane holds real air. */
  private putAir(absorbers: readonly Absorber[], airs: readonly AirSamples[]): number {
    const { memory } = this;
    const table = packedTable(absorbers);
    if (!this.knownTables.has(table)) this.counters.lineTableUploads++;
    this.knownTables.add(table);
    this.air = this.legs = undefined;
    memory.top = this.bottom;
    memory.put(table.words, L.LINE_TABLE);
    memory.put(table.centresGHz, L.CENTRES);
    memory.setJob(L.PART_COUNT, absorbers.length);
    memory.setJob(L.LINE_COUNT, table.centresGHz.length);

    const quads = airs.reduce((sum, air) => sum + quadsIn(air), 0);
    const stacks = airs.map((air) => fieldsOf(absorbers, air));
    const size = 4 * quads * stacks[0].length;
    const planes = memory.floats(memory.allocate(4 * size, L.AIR), size);
    let first = 0;
    stacks.forEach((fields, stack) => {
      const padded = 4 * quadsIn(airs[stack]);
      fields.forEach((values, field) => {
        const at = 4 * quads * field + first;
        planes.set(values, at);
        planes.fill(values[values.length - 1], at + values.length, at + padded);
      });
      first += padded;
    });
    memory.setJob(L.AIR_STRIDE, 16 * quads);
    memory.setJob(L.QUAD_COUNT, quads);
    return quads;
  }

  /** Parameters that only one chunk would read are left for it to work out, so that they never leave the cache. */
  private async putLayers(tile: Tile, airs: readonly AirSamples[]): Promise<void> {
    const { memory } = this;
    const { absorbers, dispersion = false } = tile;
    const isStored = airs.length === 1 || groupCount(tile.probes) > L.GROUPS_PER_CHUNK;
    const sources = [absorbers, dispersion, isStored, ...airs];
    if (isSame(this.air, sources)) return void (memory.top = this.air.end);
    const quads = this.putAir(absorbers, airs);
    memory.setJob(L.DISPERSION, Number(dispersion));
    memory.setJob(L.PARAMETERS, 0);
    if (isStored) {
      memory.allocate(quads * rowsOf(packedTable(absorbers)) * L.PARAMETER_BYTES, L.PARAMETERS);
      await this.dispatch(L.PARAMETERS_KERNEL, quads / L.QUADS_PER_CHUNK);
    }
    this.air = { sources, end: memory.top };
  }

  private putLegs(stacks: readonly Stack[]): void {
    const { memory } = this;
    if (isSame(this.legs, [stacks])) return void (memory.top = this.legs.end);
    const records = new Int32Array((stacks.length * L.STACK_BYTES) / 4);
    let [firstQuad, firstLeg] = [0, 0];
    stacks.forEach(({ air, lengthsKm }, stack) => {
      const stride = 4 * quadsIn(air);
      const at = memory.allocate(4 * stride * lengthsKm.length);
      const lengths = memory.floats(at, stride * lengthsKm.length);
      lengthsKm.forEach((own, leg) =>
        lengths.fill(0, leg * stride + own.length, (leg + 1) * stride).set(own, leg * stride),
      );
      const set = (offset: number, value: number): number => (records[(stack * L.STACK_BYTES + offset) / 4] = value);
      set(L.FIRST_QUAD, firstQuad);
      firstQuad += set(L.STACK_QUADS, stride / 4);
      set(L.STACK_LENGTHS, at);
      set(L.FIRST_LEG, firstLeg);
      firstLeg += set(L.STACK_LEGS, lengthsKm.length);
    });
    memory.put(records, L.STACKS);
    this.legs = { sources: [stacks], end: memory.top };
  }

  /** Takes room for `count` planes of results. What it returns gives views of them, once they have been computed. */
  private allocateResults(count: number, size: number): () => Float32Array[] {
    const at = this.memory.allocate(4 * count * size, L.RESULTS);
    this.memory.setJob(L.RESULT_STRIDE, 4 * size);
    return () => Array.from({ length: count }, (_, plane) => this.memory.floats(at + 4 * plane * size, size));
  }

  /** Takes a tile's stacks through the optics and on, and returns views of `planes` planes of `size` results. */
  private async runStacks(kernel: number, tile: LegTile, planes: number, size: number): Promise<Float32Array[]> {
    const { memory } = this;
    const { absorbers, stacks, probes } = tile;
    await this.putLayers(
      tile,
      stacks.map(({ air }) => air),
    );
    this.putLegs(stacks);
    memory.put(probes.frequenciesGHz, L.FREQUENCIES);
    memory.put(probes.ranges, L.RANGES);
    memory.setJob(L.GROUP_COUNT, groupCount(probes));
    memory.setJob(L.HAS_EMISSION, Number(tile.emission));
    memory.setJob(L.MAY_INTERPOLATE, Number(tile.mayInterpolate ?? false));

    const [parts, rows] = [absorbers.length, rowsOf(packedTable(absorbers))];
    const quads = stacks.reduce((most, { air }) => Math.max(most, quadsIn(air)), 0);
    const groupBytes = L.GROUP_HEAD_BYTES + 16 * rows;
    memory.allocateScratch(L.GROUPS_PER_CHUNK * groupBytes, [
      [L.SCRATCH_OPTICS, L.GROUPS_PER_CHUNK * parts * quads * L.OPTICS_BYTES],
      [L.SCRATCH_EMISSION, quads * L.EMISSION_BYTES],
      [L.SCRATCH_FAR_LINES, L.FAR_WEIGHT_BYTES + 4 * (groupBytes + parts * L.QUADS_PER_PASS * L.OPTICS_BYTES)],
      [L.SCRATCH_PARAMETERS, stacks.length > 1 ? L.QUADS_PER_PASS * rows * L.PARAMETER_BYTES : 0],
    ]);
    const results = this.allocateResults(planes, size);
    await this.dispatch(kernel, stacks.length * Math.ceil(groupCount(probes) / L.GROUPS_PER_CHUNK), tile.meanwhile);
    return results();
  }

  async grid(tile: GridTile): Promise<Float32Array[]> {
    const { air } = tile;
    const [rows, layers, stride] = [tile.probes.frequenciesGHz.length, air.temperatureK.length, 4 * quadsIn(air)];
    const stacked = { ...tile, stacks: [{ air, lengthsKm: [] }], emission: false };
    return (await this.runStacks(L.GRID_KERNEL, stacked, tile.absorbers.length, rows * stride)).map((values) => {
      const compact = new Float32Array(rows * layers);
      for (let row = 0; row < rows; row++)
        compact.set(values.subarray(row * stride, row * stride + layers), row * layers);
      return compact;
    });
  }

  async sumLegs(tile: LegTile): Promise<LegSums<Float32Array>> {
    const parts = tile.absorbers.length;
    const size = legsIn(tile.stacks) * tile.probes.frequenciesGHz.length;
    const planes = await this.runStacks(L.LEGS_KERNEL, tile, parts + 2, size);
    return sumsOfArrays(planes.map((values, i) => values.slice(0, i < parts || tile.emission ? size : 0)));
  }

  async points({ absorbers, air, frequenciesGHz, ownFrequencies, meanwhile }: PointTile): Promise<PointValues> {
    const { memory } = this;
    const table = packedTable(absorbers);
    const width = ownFrequencies ? 1 : frequenciesGHz.length;
    const pairs = this.putAir(absorbers, [air]) * width;
    const padded = new Float64Array(frequenciesGHz.length + 3).fill(1, -3);
    padded.set(frequenciesGHz);
    const firstLines = new Int32Array(absorbers.length * padded.length);
    absorbers.forEach(({ table: { step } }, part) => {
      for (let i = 0; step && i < padded.length; i++)
        firstLines[part * padded.length + i] = table.starts[part] + firstLineAt(step, padded[i]);
    });
    memory.put(padded, L.FREQUENCIES);
    memory.put(firstLines, L.FIRST_LINES);
    memory.setJob(L.FIRST_LINES_STRIDE, 4 * padded.length);
    memory.setJob(L.FREQUENCY_COUNT, width);
    memory.setJob(L.OWN_FREQUENCIES, Number(ownFrequencies));
    memory.setJob(
      L.PHASE_PARTS,
      absorbers.reduce((bits, own, part) => bits | (Number(own.table.hasPhase) << part), 0),
    );
    memory.allocateScratch(2 * rowsOf(table) * L.PARAMETER_BYTES);
    const results = this.allocateResults(absorbers.length + 1, 4 * pairs);
    await this.dispatch(L.POINTS_KERNEL, pairs / L.POINT_PAIRS_PER_CHUNK, meanwhile);
    const planes = results().map((values) => values.slice(0, air.temperatureK.length * width));
    return { partsDbPerKm: planes.slice(0, -1), phaseDegPerKm: planes[absorbers.length] };
  }

  async openBands(plan: ColumnPlan): Promise<BandSolver> {
    const { simdBands } = await import('./bands.js');
    const { memory, bottom } = this;
    this.air = this.legs = undefined;
    memory.top = bottom;
    const release = (): void => void (this.bottom = bottom);
    const bands = simdBands({ memory, release, dispatch: this.dispatch.bind(this, L.COLUMNS_KERNEL) }, plan);
    this.bottom = memory.top;
    return bands;
  }

  close(): Promise<void> {
    return this.pool.close();
  }
}

export async function openSimdDevice(threads: number = threading.cores): Promise<Device> {
  try {
    return new SimdDevice(await Pool.open(threads));
  } catch (error) {
    throw new BackendError(`the simd back end cannot run here: ${messageOf(error)}`);
  }
}
