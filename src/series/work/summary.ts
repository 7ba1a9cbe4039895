import type { FileHandle } from 'node:fs/promises';
import { Summariser } from '../quantiles.js';
import { chunkOfPiece, type WorkFolder } from './folder.js';
import { gatherSeries } from './gather.js';
import { seriesOfSummary, type Span } from './layout.js';
import { bytesOf } from './zarr.js';

/** Shows `visit` each series of `span` whole, in order of time, in `band` from `at` on. `index` counts from 0. */
export async function forEachSeries(
  folder: WorkFolder,
  span: Span,
  visit: (band: Float64Array, at: number, index: number) => void,
  signal?: AbortSignal,
): Promise<void> {
  const { stepsPerPiece, pieceCount } = folder.layout;
  const files: FileHandle[] = [];
  try {
    for (const piece of folder.parts('pieces')) files.push(await folder.openFile(chunkOfPiece(piece)));
    const blocks = files.map((file) => ({ file, first: 0 }));
    let index = 0;
    for await (const band of gatherSeries(blocks, stepsPerPiece, span)) {
      signal?.throwIfAborted();
      for (let at = 0; at < band.length; at += pieceCount * stepsPerPiece) visit(band, at, index++);
    }
  } finally {
    await Promise.all(files.map((file) => file.close()));
  }
}

/** Reduces one run of series, across every piece, to their statistics. */
export async function computeSummary(folder: WorkFolder, summary: number, signal?: AbortSignal): Promise<void> {
  const { layout, percents, summaryLength } = folder;
  const chunk = new Float64Array(layout.seriesPerSummary * summaryLength).fill(NaN);
  const summariser = new Summariser(layout.stepCount, percents);
  const write = (band: Float64Array, at: number, index: number): void =>
    summariser.write(band, at, chunk, index * summaryLength);
  await forEachSeries(folder, seriesOfSummary(layout, summary), write, signal);
  await folder.write(folder.chunkOfSummary(summary), bytesOf(chunk));
}
