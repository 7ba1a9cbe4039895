import { randomUUID } from 'node:crypto';
import { writeSync } from 'node:fs';
import { open, rm, type FileHandle } from 'node:fs/promises';
import { join } from 'node:path';
import { VALUES, type WorkFolder } from './folder.js';
import { gatherSeries } from './gather.js';
import type { Span } from './layout.js';
import { bytesOf, VALUE_BYTES } from './zarr.js';

/** The values that are regrouped at once: 4 MB. */
const REGROUPED_VALUES = 2 ** 19;

/** Where a batch's steps wait, one after another, so that many need no more memory than one. */
export class Scratch {
  private constructor(
    private readonly file: FileHandle,
    private readonly seriesCount: number,
    private readonly firstStep: number,
  ) {}

  /** The file has no name, so that it is gone however the process ends. */
  static async open(folder: WorkFolder, firstStep: number): Promise<Scratch> {
    const path = join(await folder.locate(VALUES), `.scratch-${randomUUID()}`);
    const file = await open(path, 'wx+');
    await rm(path, { force: true });
    return new Scratch(file, folder.layout.seriesCount, firstStep);
  }

  private startOf(step: number): number {
    return (step - this.firstStep) * this.seriesCount;
  }

  /** Synchronous, since a window has a short span for each of its rows. */
  write(step: number, spans: readonly Span[], values: Float64Array): void {
    let from = 0;
    for (const { start, end } of spans) {
      const bytes = bytesOf(values.subarray(from, (from += end - start)));
      const position = VALUE_BYTES * (this.startOf(step) + start);
      for (let done = 0; done < bytes.length;) {
        done += writeSync(this.file.fd, bytes, done, bytes.length - done, position + done);
      }
    }
  }

  /** The bytes of `count` steps with time running fastest. */
  async *bySeries(firstStep: number, count: number): AsyncGenerator<Uint8Array> {
    const steps = Array.from({ length: count }, (_, i) => ({ file: this.file, first: this.startOf(firstStep + i) }));
    const all = { start: 0, end: this.seriesCount };
    for await (const band of gatherSeries(steps, 1, all, REGROUPED_VALUES)) yield bytesOf(band);
  }

  close(): Promise<void> {
    return this.file.close();
  }
}
