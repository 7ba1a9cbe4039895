import { threading } from '#platform';
import * as L from '../../../kernels/simd/layout.js';
import type { Spectroscopy } from '../../absorption/editions.js';
import { BackendError, messageOf } from '../../input/errors.js';
import type { AirSamples } from '../../path/layers.js';
import type { LegSums } from '../../path/leg-sums.js';
import {
  type Device,
  type Grid,
  type GridTile,
  type LegTile,
  type PathTile,
  type PointTile,
  type PointValues,
  type Probes,
} from '../device.js';
import type { BandSolver, ColumnPlan } from '../columns/types.js';
import { fullProbes, groupCount } from '../probes.js';
import { Pool } from './pool.js';

const quadsOf = (layers: number): number => Math.ceil(layers / 4);

/** The WebAssembly SIMD back end. Its memory holds the line table, the latest air, its legs, then one tile's data. */
class SimdDevice implements Device {
  readonly name = 'simd';
  readonly isSoftware = false;
  readonly description: string;
  readonly linesPerTile: number;
  readonly interpolatedGroups = L.GROUPS_PER_CHUNK;
  readonly counters = { kernelsCompiled: 1, dispatches: 0, lineTableUploads: 0, bytesUploaded: 0, bytesReadBack: 0 };

  private readonly lineTables = new Map<number, number>();
  /** Past the line tables, and past the bands of a job of columns while there is one. */
  private airAt: number;
  /** The next free address. */
  private top = 0;
  private kept?: {
    edition: number;
    dispersion: boolean;
    air: AirSamples;
    end: number;
    legs?: { lengthsKm: Float32Array; end: number };
  };

  constructor(private readonly pool: Pool) {
    const { threads } = pool;
    this.description = `${threading.processor()}, WebAssembly SIMD on ${threads} thread${threads > 1 ? 's' : ''}`;
    this.linesPerTile = 2e8 * threads;
    this.airAt = pool.freeAt + 4 * L.ALL_LINES * L.LINE_ROW_BYTES;
  }

  private setJob(word: number, value: number): void {
    new Int32Array(this.pool.buffer, 0, L.JOB_BYTES / 4)[word] = value;
  }

  /** Takes memory, and puts its address in a word of the job if one is named. */
  private allocate(bytes: number, word?: number): number {
    const at = Math.ceil(this.top / 64) * 64;
    this.top = at + bytes;
    this.pool.reserve(this.top);
    if (word !== undefined) this.setJob(word, at);
    return at;
  }

  /** Copies values in as float32. The last is repeated, so that a final quad holds real air in every lane. */
  private putFloats(values: ArrayLike<number>, word?: number): number {
    const at = this.allocate(4 * (values.length + 3), word);
    const floats = new Float32Array(this.pool.buffer, at, values.length + 3);
    floats.set(values);
    floats.fill(values[values.length - 1], values.length);
    return at;
  }

  private putAir(spectroscopy: Spectroscopy, air: AirSamples): void {
    this.kept = undefined;
    this.top = this.airAt;
    this.putFloats(air.dryPressureHPa, L.DRY_PRESSURE);
    this.putFloats(air.vapourPressureHPa, L.VAPOUR_PRESSURE);
    this.putFloats(air.temperatureK, L.TEMPERATURE);
    this.setJob(L.LINE_TABLE, this.lineTables.get(spectroscopy.edition) ?? this.putLineTable(spectroscopy));
  }

  private putLineTable({ edition, oxygen, water }: Spectroscopy): number {
    const at = this.pool.freeAt + this.lineTables.size * L.ALL_LINES * L.LINE_ROW_BYTES;
    [...oxygen, ...water].forEach(([f0, ...coefficients], i) => {
      const row = at + i * L.LINE_ROW_BYTES;
      new Float64Array(this.pool.buffer, row, 1)[0] = f0;
      new Float32Array(this.pool.buffer, row + 8, 6).set(coefficients);
    });
    this.lineTables.set(edition, at);
    this.counters.lineTableUploads++;
    return at;
  }

  private putProbes(probes: Probes): void {
    const frequenciesAt = this.allocate(probes.frequenciesGHz.byteLength, L.FREQUENCIES);
    const linesAt = this.allocate(probes.lines.length, L.GROUP_LINES);
    new Float64Array(this.pool.buffer, frequenciesAt).set(probes.frequenciesGHz, 0);
    new Uint8Array(this.pool.buffer, linesAt).set(probes.lines, 0);
    this.setJob(L.GROUP_COUNT, groupCount(probes));
  }

  private dispatch(
    kernel: number,
    items: number,
    itemsPerChunk: number,
    meanwhile?: () => Promise<void>,
  ): Promise<void> {
    this.counters.dispatches++;
    return this.pool.run(kernel, Math.ceil(items / itemsPerChunk), meanwhile);
  }

  private async lineParameters({
    spectroscopy,
    air,
    dispersion = false,
  }: GridTile): Promise<NonNullable<SimdDevice['kept']>> {
    const { kept } = this;
    if (kept?.air === air && kept.edition === spectroscopy.edition && kept.dispersion === dispersion) return kept;
    const quads = quadsOf(air.temperatureK.length);
    this.putAir(spectroscopy, air);
    this.allocate(quads * L.QUAD_PARAMETER_BYTES, L.PARAMETERS);
    this.setJob(L.QUAD_COUNT, quads);
    this.setJob(L.DISPERSION, Number(dispersion));
    await this.dispatch(L.PARAMETERS_KERNEL, quads, L.QUADS_PER_CHUNK);
    return (this.kept = { edition: spectroscopy.edition, dispersion, air, end: this.top });
  }

  /** Runs a kernel that fills two arrays of `size` values, or four with emission, and returns views of all four. */
  private async fill(size: number, emission: boolean, run: () => Promise<void>): Promise<Float32Array[]> {
    const addresses = [L.OXYGEN_OUT, L.WATER_OUT, L.DOWNWARD_OUT, L.UPWARD_OUT].map((word, i) =>
      i < 2 || emission ? this.allocate(4 * size, word) : (this.setJob(word, 0), 0),
    );
    await run();
    return addresses.map((at) => new Float32Array(this.pool.buffer, at, at === 0 ? 0 : size));
  }

  async grid(tile: GridTile): Promise<Grid<Float32Array>> {
    const kept = await this.lineParameters(tile);
    kept.legs = undefined;
    this.top = kept.end;
    this.putProbes(tile.probes);
    const layers = tile.air.temperatureK.length;
    const rows = tile.probes.frequenciesGHz.length;
    const stride = 4 * quadsOf(layers);
    const padded = await this.fill(rows * stride, false, () =>
      this.dispatch(L.GRID_KERNEL, groupCount(tile.probes), L.GROUPS_PER_CHUNK),
    );
    const [oxygenDbPerKm, waterVapourDbPerKm] = padded.slice(0, 2).map((values) => {
      const compact = new Float32Array(rows * layers);
      for (let row = 0; row < rows; row++)
        compact.set(values.subarray(row * stride, row * stride + layers), row * layers);
      return compact;
    });
    return { oxygenDbPerKm, waterVapourDbPerKm };
  }

  async sumLegs(tile: LegTile): Promise<LegSums<Float32Array>> {
    const { lengthsKm, probes } = tile;
    const kept = await this.lineParameters(tile);
    const layers = tile.air.temperatureK.length;
    const legs = lengthsKm.length / layers;
    if (kept.legs?.lengthsKm !== lengthsKm) {
      const stride = 4 * quadsOf(layers);
      this.top = kept.end;
      const at = this.allocate(4 * legs * stride, L.LENGTHS);
      const padded = new Float32Array(this.pool.buffer, at, legs * stride);
      for (let leg = 0; leg < legs; leg++) {
        padded.set(lengthsKm.subarray(leg * layers, (leg + 1) * layers), leg * stride);
        padded.fill(0, leg * stride + layers, (leg + 1) * stride);
      }
      this.setJob(L.ROW_COUNT, legs);
      kept.legs = { lengthsKm, end: this.top };
    }
    this.top = kept.legs.end;
    this.setJob(L.MAY_INTERPOLATE, Number(tile.mayInterpolate ?? false));
    this.putProbes(probes);
    const sums = await this.fill(legs * probes.frequenciesGHz.length, tile.emission, () =>
      this.dispatch(L.LEGS_KERNEL, groupCount(probes), L.GROUPS_PER_CHUNK, tile.meanwhile),
    );
    const [oxygenDb, waterVapourDb, downwardK, upwardK] = sums.map((values) => values.slice());
    return { oxygenDb, waterVapourDb, downwardK, upwardK };
  }

  async sumPaths({ spectroscopy, cells, frequenciesGHz, emission }: PathTile): Promise<LegSums<Float32Array>> {
    const paths = cells.ends.length;
    const probes = fullProbes(spectroscopy, frequenciesGHz);
    const places = probes.frequenciesGHz.length;
    this.putAir(spectroscopy, cells);
    this.putFloats(cells.lengthsKm, L.LENGTHS);
    const endsAt = this.allocate(4 * paths, L.PATH_ENDS);
    new Uint32Array(this.pool.buffer, endsAt, paths).set(cells.ends);
    this.setJob(L.ROW_COUNT, paths);
    this.putProbes(probes);

    const sums = await this.fill(paths * places, emission, () =>
      this.dispatch(L.PATHS_KERNEL, paths, L.PATHS_PER_CHUNK),
    );
    const [oxygenDb, waterVapourDb, downwardK] = sums.slice(0, 3).map((values) => {
      const transposed = new Float32Array(values.length > 0 ? frequenciesGHz.length * paths : 0);
      for (let row = 0, at = 0; at < transposed.length; row++) {
        for (let path = 0; path < paths; path++) transposed[at++] = values[path * places + probes.placeOf[row]];
      }
      return transposed;
    });
    return { oxygenDb, waterVapourDb, downwardK, upwardK: new Float32Array(0) };
  }

  async points({ spectroscopy, air, frequenciesGHz, ownFrequencies, meanwhile }: PointTile): Promise<PointValues> {
    const count = air.temperatureK.length;
    const columns = ownFrequencies ? 1 : frequenciesGHz.length;
    const padded = frequenciesGHz.length + 3;
    const pairs = quadsOf(count) * columns;
    this.putAir(spectroscopy, air);
    this.setJob(L.QUAD_COUNT, quadsOf(count));
    this.setJob(L.COLUMN_COUNT, columns);
    this.setJob(L.OWN_FREQUENCIES, Number(ownFrequencies));
    const outputs = [L.OXYGEN_OUT, L.WATER_OUT, L.PHASE_OUT].map((word) => this.allocate(16 * pairs, word));
    const frequenciesAt = this.allocate(8 * padded, L.FREQUENCIES);
    const firstLinesAt = this.allocate(4 * padded, L.FIRST_LINES);
    new Float64Array(this.pool.buffer, frequenciesAt, padded).fill(1, -3).set(frequenciesGHz);
    const firstLines = new Int32Array(this.pool.buffer, firstLinesAt, padded);
    for (let i = 0; i < frequenciesGHz.length; i++) firstLines[i] = spectroscopy.firstOxygenLine(frequenciesGHz[i]);

    await this.dispatch(L.POINTS_KERNEL, pairs, L.POINT_PAIRS_PER_CHUNK, meanwhile);
    const [oxygenDbPerKm, waterVapourDbPerKm, phaseDegPerKm] = outputs.map((at) =>
      new Float32Array(this.pool.buffer, at, count * columns).slice(),
    );
    return { oxygenDbPerKm, waterVapourDbPerKm, phaseDegPerKm };
  }

  async openBands(plan: ColumnPlan): Promise<BandSolver> {
    const { simdBands } = await import('./bands.js');
    const { pool, airAt } = this;
    this.kept = undefined;
    this.top = airAt;
    const release = (): void => void (this.airAt = airAt);
    const bands = simdBands(
      { pool, release, reserve: this.allocate.bind(this), dispatch: this.dispatch.bind(this) },
      plan,
    );
    this.airAt = this.top;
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
