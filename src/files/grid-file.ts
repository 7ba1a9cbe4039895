// A NetCDF file that is written in blocks of rows, each at its place, and gets its header last.
import type { FileHandle } from 'node:fs/promises';
import { classicLayout, encode, encodeInto, sizeOf, type ClassicLayout } from '../formats/netcdf/write.js';
import { Arena } from '../map/arena.js';
import { netcdfDataset } from '../report/grids/netcdf.js';
import { cellCountOf } from '../report/grids/planes.js';
import type { GriddedData } from '../report/grids/types.js';

/** What the header may grow by, as later blocks add their warnings. */
const SPARE_HEADER_BYTES = 2 ** 16;

export class GridFile {
  private readonly layout: ClassicLayout;
  private readonly dataOffset: number;
  private readonly cellCount: number;
  private readonly arena = new Arena();
  private writing: Promise<unknown> = Promise.resolve();
  private flushing?: Promise<unknown>;
  private failure?: Error;

  /** `whole` has the file's axes and variables. Its values are not read. */
  constructor(
    private readonly file: FileHandle,
    whole: GriddedData,
    private readonly type: 'float' | 'double',
  ) {
    const dataset = netcdfDataset(whole, type);
    this.dataOffset = classicLayout(dataset).header.length + SPARE_HEADER_BYTES;
    this.layout = classicLayout(dataset, this.dataOffset);
    this.cellCount = cellCountOf(whole);
  }

  private async put(bytes: Uint8Array, position: number): Promise<void> {
    for (let done = 0; done < bytes.length;)
      done += (await this.file.write(bytes, done, bytes.length - done, position + done)).bytesWritten;
  }

  /** Keeps the first error of work that goes on in the background, for the next call to throw. */
  private watched(work: Promise<unknown>): Promise<unknown> {
    return work.catch((error: Error) => (this.failure ??= error));
  }

  private async written(): Promise<void> {
    await this.writing;
    if (this.failure) throw this.failure;
  }

  /** Copies a block, and writes it while the next is computed. It lacks the file's axis of layers, if there is one. */
  async write(block: GriddedData, layer: number, firstRow: number): Promise<void> {
    await this.written();
    // The disk is kept at work too, and not left to do it all at the end.
    this.flushing ??= this.watched(this.file.datasync()).then(() => (this.flushing = undefined));
    this.arena.reset();
    const cells = cellCountOf(block);
    const pieces = block.variables.flatMap(({ name, values, meanings }) => {
      const type = meanings ? 'byte' : this.type;
      const [size, planes] = [sizeOf(type), values.length / cells];
      const buffer = this.arena.take(size * values.length);
      encodeInto(buffer, type, values);
      return Array.from({ length: planes }, (_, plane) => {
        const first = (layer * planes + plane) * this.cellCount + firstRow * block.longitudesDeg.length;
        const bytes = new Uint8Array(buffer, plane * size * cells, size * cells);
        return this.watched(this.put(bytes, (this.layout.offsets.get(name) ?? NaN) + size * first));
      });
    });
    this.writing = Promise.all(pieces);
  }

  /** Resolves once nothing is being written. */
  async idle(): Promise<void> {
    await Promise.all([this.writing, this.flushing]);
  }

  /** `whole` is as it was at the start, but for its `meta`. */
  async finish(whole: GriddedData): Promise<void> {
    await this.idle();
    await this.written();
    const dataset = netcdfDataset(whole, this.type);
    const { header } = classicLayout(dataset, this.dataOffset);
    if (header.length > this.dataOffset) throw new Error('the warnings are too many for the header of the file');
    for (const { name, type, values } of dataset.variables) {
      const isCoordinate = !whole.variables.some((variable) => variable.name === name);
      if (isCoordinate) await this.put(encode(type, values(0)), this.layout.offsets.get(name) ?? NaN);
    }
    await this.file.truncate(this.layout.end);
    await this.put(header, 0);
  }
}
