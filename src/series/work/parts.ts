import { InputError, messageOf } from '../../input/errors.js';
import type { Stage, WorkFolder } from './folder.js';
import { stepsOfPiece } from './layout.js';
import { computePiece, type PieceTools } from './piece.js';
import { computeSummary } from './summary.js';

/** A part is tried this often, unless its input is at fault. The wait before a retry doubles each time. */
export const ATTEMPTS = 3;
export const FIRST_RETRY_MS = 500;

/** Does one part of a run, unless it is finished. */
export async function computePart(
  folder: WorkFolder,
  stage: Stage,
  part: number,
  tools: PieceTools,
  signal?: AbortSignal,
): Promise<void> {
  if ((await folder.pending(stage, [part])).length === 0) return;
  await (stage === 'pieces' ? computePiece(folder, part, tools, signal) : computeSummary(folder, part, signal));
}

/** Such as `piece 3 of 24 (2020-01-01T02:00:00Z in /data/january.nc)`. */
export function partName({ layout, manifest }: WorkFolder, stage: Stage, part: number): string {
  if (stage === 'summaries') return `summary ${part + 1} of ${layout.summaryCount}`;
  const { start, end } = stepsOfPiece(layout, part);
  const [first, last] = [start, end - 1].map((step) => {
    const { time, source } = manifest.steps[step];
    return `${time} in ${manifest.files[manifest.sources[source][0]].path}`;
  });
  return `piece ${part + 1} of ${layout.pieceCount} (${first === last ? first : `${first} to ${last}`})`;
}

/** Names the part that failed and its cause. It is an `InputError` if the cause was. */
export function partFailure(name: string, cause: unknown, attempts: number): Error {
  const message = `${name} failed${attempts > 1 ? ` ${attempts} times` : ''}: ${messageOf(cause)}`;
  return cause instanceof InputError ? new InputError(message, cause.option) : new Error(message, { cause });
}
