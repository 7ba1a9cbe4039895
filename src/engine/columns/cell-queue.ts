import type { Cells, Device } from '../device.js';
import { silentDevice } from '../tiles.js';
import { storeSums, type ColumnsJob, type ColumnValues } from './job.js';

const MAX_PATH_CELLS = 1024;

/** A tile's frequencies are sent this many at a time, with their tables. */
export const FREQUENCIES_PER_TILE = 16;

/** Gathers columns' cells into tiles, all to be computed by table or all line by line. */
export class CellQueue {
  /** Dry pressure, vapour pressure, temperature and length. */
  private arrays: Float32Array[] = [];
  private spare: Float32Array[] = [];
  private ends: number[] = [];
  private columns: number[] = [];
  private count = 0;
  private readonly capacity: number;

  constructor(
    private readonly device: Device,
    private readonly job: ColumnsJob,
    private readonly tables?: readonly Float32Array[],
  ) {
    const frequencies = Math.min(job.frequenciesGHz.length, FREQUENCIES_PER_TILE);
    const linesPerCell = tables ? 50 * frequencies : 500 + 80 * frequencies;
    this.capacity = Math.ceil(
      Math.min(2 ** 17, job.elevationsDeg.length * MAX_PATH_CELLS, device.linesPerTile / linesPerCell),
    );
  }

  get isFull(): boolean {
    return this.count >= this.capacity;
  }

  /** Adds a column's dry pressures, vapour pressures, temperatures and lengths. */
  add(column: number, cells: readonly (Float32Array | Float64Array)[]): void {
    while (this.arrays.length < cells.length) this.arrays.push(new Float32Array(this.capacity + MAX_PATH_CELLS));
    for (let i = 0; i < cells.length; i++) this.arrays[i].set(cells[i], this.count);
    this.ends.push((this.count += cells[0].length));
    this.columns.push(column);
  }

  /** Computes the gathered columns into `values`. More may be added meanwhile, but the next call must wait for this. */
  async send(values: ColumnValues): Promise<void> {
    const { device, job, columns } = this;
    if (columns.length === 0) return;
    const [dryPressureHPa, vapourPressureHPa, temperatureK, lengthsKm] = this.arrays.map((array) =>
      array.subarray(0, this.count),
    );
    const cells: Cells = {
      dryPressureHPa,
      vapourPressureHPa,
      temperatureK,
      lengthsKm,
      ends: Uint32Array.from(this.ends),
    };
    [this.arrays, this.spare] = [this.spare, this.arrays];
    this.ends = [];
    this.columns = [];
    this.count = 0;

    for (let first = 0; first < job.frequenciesGHz.length; first += FREQUENCIES_PER_TILE) {
      const frequenciesGHz = job.frequenciesGHz.subarray(first, first + FREQUENCIES_PER_TILE);
      const tables = this.tables?.slice(first, first + FREQUENCIES_PER_TILE);
      const sums = await device.sumPaths({
        spectroscopy: job.spectroscopy,
        cells,
        frequenciesGHz,
        tables,
        emission: job.brightness,
      });
      for (let row = 0, from = 0; row < frequenciesGHz.length; row++) {
        for (const column of columns) {
          const at = (first + row) * values.shape[1] + column;
          storeSums(values, at, frequenciesGHz[row], sums, from++);
          if (!(values.totalDb[at] > 0)) throw silentDevice(device);
        }
      }
    }
  }
}
