import { InputError, messageOf } from '../../quantities/errors.js';
import { batchAround } from './batches.js';
import type { Stage, WorkFolder } from './folder.js';
import { stepsOfPiece } from './layout.js';
import { computePieces, type PieceTools } from './piece.js';
import { computeSummary } from './summary.js';

/** A part is tried this often, unless its input is at fault. The wait before a retry doubles each time. */
export const ATTEMPTS = 3;
export const FIRST_RETRY_MS = 500;

/** The parts that are done together with this one. */
export function partsWith({ layout, manifest }: WorkFolder, stage: Stage, part: number): number[] {
  if (stage === 'summaries') return [part];
  const { start, end } = batchAround(layout, manifest.batches, part);
  return Array.from({ length: end - start }, (_, i) => start + i);
}

/** Of `parts`, which ascend: the first of each batch. */
export function leadingParts(folder: WorkFolder, stage: Stage, parts: readonly number[]): number[] {
  return parts.filter((part, i) => !partsWith(folder, stage, part).includes(parts[i - 1]));
}

/** Does one part of a run, and those that go with it, unless they are finished. */
export async function computePart(
  folder: WorkFolder,
  stage: Stage,
  part: number,
  tools: PieceTools,
  signal?: AbortSignal,
): Promise<void> {
  const pending = await folder.pending(stage, partsWith(folder, stage, part));
  if (pending.length === 0) return;
  await (stage === 'pieces' ? computePieces(folder, pending, tools, signal) : computeSummary(folder, part, signal));
}

/** Such as `piece 3 of 24 (2020-01-01T02:00:00Z in /data/january.nc)`. */
export function partName({ layout, manifest }: WorkFolder, stage: Stage, part: number): string {
  if (stage === 'summaries') return `summary ${part + 1} of ${layout.summaryCount}`;
  const { start, end } = batchAround(layout, manifest.batches, part);
  const [first, last] = [stepsOfPiece(layout, start).start, stepsOfPiece(layout, end - 1).end - 1].map((step) => {
    const { time, source } = manifest.steps[step];
    return `${time} in ${manifest.files[manifest.sources[source][0]].path}`;
  });
  const pieces = end - start > 1 ? `pieces ${start + 1} to ${end}` : `piece ${end}`;
  return `${pieces} of ${layout.pieceCount} (${first === last ? first : `${first} to ${last}`})`;
}

/** Names the part that failed and its cause. It is an `InputError` if the cause was. */
export function partFailure(name: string, cause: unknown, attempts: number): Error {
  const message = `${name} failed${attempts > 1 ? ` ${attempts} times` : ''}: ${messageOf(cause)}`;
  return cause instanceof InputError ? new InputError(message, cause.option) : new Error(message, { cause });
}
