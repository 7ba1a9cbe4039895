import type { FileHandle } from 'node:fs/promises';
import { summarise } from '../quantiles.js';
import { chunkOfPiece, type WorkFolder } from './folder.js';
import { gatherSeries } from './gather.js';
import { seriesOfSummary, type Span } from './layout.js';
import { bytesOf } from './zarr.js';

/** Shows `visit` each series of `span` whole, in order of time. `index` counts from the span's start. */
export async function forEachSeries(
  folder: WorkFolder,
  span: Span,
  visit: (series: Float64Array, index: number) => void,
): Promise<void> {
  const { stepCount, stepsPerPiece, pieceCount } = folder.layout;
  const files: FileHandle[] = [];
  try {
    for (const piece of folder.parts('pieces')) files.push(await folder.openFile(chunkOfPiece(piece)));
    const blocks = files.map((file) => ({ file, first: 0 }));
    let index = 0;
    for await (const band of gatherSeries(blocks, stepsPerPiece, span)) {
      for (let row = 0; row < band.length; row += pieceCount * stepsPerPiece) {
        visit(band.subarray(row, row + stepCount), index++);
      }
    }
  } finally {
    await Promise.all(files.map((file) => file.close()));
  }
}

/** Reduces one run of series, across every piece, to their statistics. */
export async function computeSummary(folder: WorkFolder, summary: number, signal?: AbortSignal): Promise<void> {
  const { layout, percents, summaryLength } = folder;
  const chunk = new Float64Array(layout.seriesPerSummary * summaryLength).fill(NaN);
  await forEachSeries(folder, seriesOfSummary(layout, summary), (series, index) => {
    signal?.throwIfAborted();
    summarise(series, percents, chunk.subarray(index * summaryLength));
  });
  await folder.write(folder.chunkOfSummary(summary), bytesOf(chunk));
}
