import { afterEach, beforeEach, expect, jest, test } from '@jest/globals';
import { JobQueue } from '../../src/web/job-queue.js';
import { DEFAULTS } from '../../src/web/settings/settings.js';
import { TaskRunner } from '../../src/web/worker/task-runner.js';

/** A worker that answers only when it is told to. */
class HeldWorker extends EventTarget {
  readonly posted = [];
  readonly postMessage = (message) => this.posted.push(message);
  readonly terminate = jest.fn();
  readonly reply = (data) => this.dispatchEvent(new MessageEvent('message', { data }));
}

let workers: HeldWorker[];
let queue: JobQueue;

beforeEach(() => {
  jest.useFakeTimers();
  workers = [];
  queue = new JobQueue(() => workers[workers.push(new HeldWorker()) - 1]);
});
afterEach(() => jest.useRealTimers());

test('a newer task cancels the running one of its lane, and drops those that wait there', async () => {
  const answers = [queue.run('a', 'old'), queue.run('b', 'other'), queue.run('a', 'passed'), queue.run('a', 'new')];
  const [worker] = workers;
  jest.runAllTimers();
  expect(worker.posted.at(-1)).toEqual({ id: 1, task: undefined });
  for (const answer of [undefined, 'b', 'a']) worker.reply({ type: 'done', answer });
  expect(await Promise.all(answers)).toEqual([undefined, 'b', undefined, 'a']);
  expect(worker.posted.flatMap(({ task }) => task ?? [])).toEqual(['old', 'other', 'new']);
});

test('a worker that dies fails its task, and another takes the next', async () => {
  const [first, second] = [queue.run('a', 'first'), queue.run('b', 'second')];
  workers[0].dispatchEvent(Object.assign(new Event('error'), { message: 'out of memory' }));
  await expect(first).rejects.toThrow("the page's worker stopped: out of memory");
  workers[1].reply({ type: 'done', answer: 2 });
  expect(await second).toBe(2);
});

test.each(['spectrum', 'heat', 'map'])('cancelling stops the work of the %s part of the way', async (panel) => {
  jest.useRealTimers();
  const controller = new AbortController();
  const subject = { panel, settings: { ...DEFAULTS, backend: 'reference' }, samples: 1000 };
  let reached = 0;
  const onProgress = ({ done, total }) => (reached = done / total) > 0 && controller.abort();
  const work = new TaskRunner().perform({ type: 'csv', subject }, { signal: controller.signal, onProgress });
  await expect(work).rejects.toMatchObject({ name: 'AbortError' });
  expect(reached).toBeLessThan(0.5);
});
