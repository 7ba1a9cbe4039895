import { setTimeout as delay } from 'node:timers/promises';
import type { Engine } from '../create-engine.js';
import { InputError } from '../quantities/errors.js';
import type { RunControl } from './types.js';
import { STAGES, type Stage, type WorkFolder } from './work/folder.js';
import { OpenSource } from './work/open-source.js';
import { ATTEMPTS, computePart, FIRST_RETRY_MS, leadingParts, partFailure, partName, partsWith } from './work/parts.js';

/** Does every part that the folder lacks, in this process. */
export async function runLocally(folder: WorkFolder, engine: Engine, control: RunControl): Promise<void> {
  const { signal, onProgress } = control;
  const source = new OpenSource();

  async function computeWithRetries(stage: Stage, part: number): Promise<void> {
    for (let attempt = 1; ; attempt++) {
      try {
        signal?.throwIfAborted();
        return await computePart(folder, stage, part, { engine, source }, signal);
      } catch (error) {
        signal?.throwIfAborted();
        if (error instanceof InputError || attempt === ATTEMPTS) {
          throw partFailure(partName(folder, stage, part), error, attempt);
        }
        await source.close();
        await delay(FIRST_RETRY_MS * 2 ** (attempt - 1));
      }
    }
  }

  try {
    for (const stage of STAGES) {
      const total = folder.parts(stage).length;
      const pending = await folder.pending(stage);
      let done = total - pending.length;
      onProgress?.({ stage, done, total });
      for (const part of leadingParts(folder, stage, pending)) {
        await computeWithRetries(stage, part);
        done += partsWith(folder, stage, part).filter((one) => pending.includes(one)).length;
        onProgress?.({ stage, done, total });
      }
    }
  } finally {
    await source.close();
  }
}
