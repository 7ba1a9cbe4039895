import type { Progress } from '../engine/types.js';
import type { Answers, Choice, Reply, Request, Task } from './protocol.js';

/** A task younger than this is left to finish, or a control in steady motion would never see a plot. */
const GRACE_MS = 200;

/** Why a task has no answer. `option` names the input at fault, if one is. */
export class TaskError extends Error {
  constructor(
    message: string,
    readonly option?: string,
    readonly choices: readonly Choice[] = [],
  ) {
    super(message);
  }
}

type Port = Pick<Worker, 'postMessage' | 'addEventListener' | 'terminate'>;

interface Entry {
  readonly id: number;
  readonly lane: string;
  readonly task: Task;
  readonly resolve: (answer: undefined) => void;
  readonly reject: (error: TaskError) => void;
  readonly onProgress?: (progress: Progress) => void;
}

/** Hands tasks to a worker one at a time. A newer task cancels the older one in its lane. */
export class JobQueue {
  private worker?: Port;
  private waiting: Entry[] = [];
  private running?: Entry & { readonly startedMs: number };
  private lastId = 0;

  constructor(private readonly startWorker: () => Port) {}

  /** Resolves to undefined if the task is cancelled. */
  run<T extends Task>(
    lane: string,
    task: T,
    onProgress?: Entry['onProgress'],
  ): Promise<Answers[T['type']] | undefined> {
    this.cancel(lane, GRACE_MS);
    return new Promise((resolve, reject) => {
      this.waiting.push({ id: ++this.lastId, lane, task, resolve, reject, onProgress });
      this.startNext();
    });
  }

  cancel(lane: string, graceMs = 0): void {
    for (const entry of this.waiting) if (entry.lane === lane) entry.resolve(undefined);
    this.waiting = this.waiting.filter((entry) => entry.lane !== lane);
    if (this.running?.lane !== lane) return;
    const { id, startedMs } = this.running;
    const send = (): void => {
      if (this.running?.id === id) this.worker?.postMessage({ id, task: undefined } satisfies Request);
    };
    setTimeout(send, Math.max(0, startedMs + graceMs - performance.now()));
  }

  private startNext(): void {
    const entry = this.running ? undefined : this.waiting.shift();
    if (!entry) return;
    this.running = { ...entry, startedMs: performance.now() };
    (this.worker ??= this.connect()).postMessage({ id: entry.id, task: entry.task } satisfies Request);
  }

  private connect(): Port {
    const worker = this.startWorker();
    worker.addEventListener('message', ({ data }: MessageEvent<Reply>) => this.receive(data));
    worker.addEventListener('error', ({ message }) => {
      worker.terminate();
      this.worker = undefined;
      this.receive({ type: 'failed', message: `the page's worker stopped: ${message ?? 'its script did not load'}` });
    });
    return worker;
  }

  private receive(reply: Reply): void {
    const entry = this.running;
    if (reply.type === 'progress') return entry?.onProgress?.(reply.progress);
    this.running = undefined;
    if (reply.type === 'failed') entry?.reject(new TaskError(reply.message, reply.option, reply.choices));
    else entry?.resolve(reply.answer as undefined);
    this.startNext();
  }
}
