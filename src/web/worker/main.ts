import type { Reply, Request } from '../protocol.js';
import { failureOf } from './advice.js';
import { TaskRunner } from './task-runner.js';

const PROGRESS_EVERY_MS = 100;

const runner = new TaskRunner();
const controllers = new Map<number, AbortController>();
const reply = (message: Reply): void => postMessage(message);

async function answer({ id, task }: Request): Promise<void> {
  if (!task) return controllers.get(id)?.abort();
  const controller = new AbortController();
  const { signal } = controller;
  let reportedMs = performance.now();
  controllers.set(id, controller);
  try {
    const result = await runner.perform(task, {
      signal,
      onProgress(progress) {
        if (performance.now() - reportedMs < PROGRESS_EVERY_MS) return;
        reportedMs = performance.now();
        reply({ type: 'progress', progress });
      },
    });
    reply({ type: 'done', answer: result });
  } catch (error) {
    reply(signal.aborted ? { type: 'done' } : { type: 'failed', ...failureOf(error) });
  } finally {
    controllers.delete(id);
  }
}

addEventListener('message', ({ data }: MessageEvent<Request>) => void answer(data));
