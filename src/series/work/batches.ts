// A compressed chunk may span many time steps, and those may fall into several pieces. Such pieces make one batch, which
// one process does together, so that the chunk is inflated once.
import { stepsOfPiece, type Layout, type Span } from './layout.js';
import type { Step } from './manifest.js';

/** A batch waits on disk and is lost with its process, so it ends at this many values: 129 quarter-degree globes. */
const MAX_BATCH_VALUES = 2 ** 27;

/** Where the edges of pieces and chunks never meet, a batch ends after this many chunks, and splits the next. */
const MAX_BATCH_CHUNKS = 8;

/** The first piece of each batch. `chunkSteps` has, for each source, the number of steps that its chunks span. */
export function batchesOf(layout: Layout, steps: readonly Step[], chunkSteps: readonly number[]): number[] {
  const chunks = steps.map(({ source, index }) => `${source} ${Math.floor(index / chunkSteps[source])}`);
  const lastSteps = new Map(chunks.map((chunk, step) => [chunk, step]));
  const maxSteps = MAX_BATCH_CHUNKS * chunkSteps.reduce((a, b) => Math.max(a, b));
  const firsts: number[] = [];
  let [firstStep, sharedUntil] = [0, -1];
  for (let piece = 0; piece < layout.pieceCount; piece++) {
    const { start, end } = stepsOfPiece(layout, piece);
    const isFull = start - firstStep >= maxSteps || (end - firstStep) * layout.seriesCount > MAX_BATCH_VALUES;
    if (start > sharedUntil || isFull) {
      firsts.push(piece);
      firstStep = start;
    }
    for (let step = start; step < end; step++) sharedUntil = Math.max(sharedUntil, lastSteps.get(chunks[step]) ?? 0);
  }
  return firsts;
}

/** The pieces of the batch that holds `piece`. Without `batches`, each piece is one. */
export function batchAround(layout: Layout, batches: readonly number[] | undefined, piece: number): Span {
  if (!batches) return { start: piece, end: piece + 1 };
  const start = batches.findLast((first) => first <= piece) ?? 0;
  return { start, end: batches.find((first) => first > piece) ?? layout.pieceCount };
}
