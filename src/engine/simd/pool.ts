import { threading } from '#platform';
import { MAX_PAGES, SHARED, UNSHARED } from '../../../kernels/simd/generated/binaries.js';
import * as L from '../../../kernels/simd/layout.js';
import { BackendError } from '../../quantities/errors.js';
import type { Thread } from '../../platform/platform.js';

const PAGE_BYTES = 65_536;

/** Text, not a function, so that no bundler or coverage tool rewrites it. */
const WORKER = `({ module, memory, thread }) => {
  const { workOnChunk } = new WebAssembly.Instance(module, { env: { memory } }).exports;
  const job = new Int32Array(memory.buffer);
  try {
    for (;;) {
      const generation = Atomics.load(job, ${L.GENERATION});
      while (workOnChunk(thread));
      Atomics.wait(job, ${L.GENERATION}, generation);
    }
  } finally {
    Atomics.store(job, ${L.FAILED}, 1);
  }
}`;

/**
 * The kernels' memory and the threads that share it. Threads take chunks of a job until none is left. The calling
 * thread is one of them, so no job waits for a worker to start.
 */
export class Pool {
  private workers: Thread[] = [];

  private constructor(
    readonly threads: number,
    private readonly module: WebAssembly.Module,
    private readonly memory: WebAssembly.Memory,
    private readonly workOnChunk: (thread: number) => number,
  ) {}

  static async open(wantedThreads: number): Promise<Pool> {
    const threads = threading.canShareMemory ? wantedThreads : 1;
    const shared = threads > 1;
    const module = await WebAssembly.compile(Uint8Array.from(atob(shared ? SHARED : UNSHARED), (c) => c.charCodeAt(0)));
    const memory = new WebAssembly.Memory({ initial: 1, maximum: MAX_PAGES, shared });
    const { exports } = await WebAssembly.instantiate(module, { env: { memory } });
    return new Pool(threads, module, memory, exports.workOnChunk as (thread: number) => number);
  }

  /** Views of this are good until the next `reserve`. */
  get buffer(): ArrayBufferLike {
    return this.memory.buffer;
  }

  /** Makes the memory at least this long. */
  reserve(bytes: number): void {
    const lacking = bytes - this.memory.buffer.byteLength;
    if (lacking > 0) this.memory.grow(Math.ceil(lacking / PAGE_BYTES));
  }

  /** Runs the job that has been written. The workers start at once; this thread joins in after `meanwhile`, or when the caller next awaits. */
  async run(kernel: number, chunks: number, meanwhile?: () => Promise<void>): Promise<void> {
    const job = new Int32Array(this.buffer, 0, L.JOB_BYTES / 4);
    job[L.KERNEL] = kernel;
    Atomics.store(job, L.CHUNKS_UNFINISHED, chunks);
    Atomics.store(job, L.CHUNKS_UNCLAIMED, chunks);
    if (this.threads > 1 && chunks > 1) {
      if (kernel !== L.PARAMETERS_KERNEL) this.startWorkers();
      Atomics.add(job, L.GENERATION, 1);
      Atomics.notify(job, L.GENERATION);
    }
    try {
      await meanwhile?.();
    } finally {
      await this.finish(job);
    }
  }

  private async finish(job: Int32Array): Promise<void> {
    while (this.workOnChunk(0));

    // The last chunks are in other hands, and nearly done. A browser's main thread may not block, so poll.
    const patientUntil = performance.now() + 3;
    while (Atomics.load(job, L.CHUNKS_UNFINISHED) > 0) {
      if (Atomics.load(job, L.FAILED)) throw new BackendError('a worker thread of the simd back end failed');
      if (performance.now() > patientUntil) await new Promise((resolve) => setTimeout(resolve, 0));
    }
  }

  private startWorkers(): void {
    const { module, memory } = this;
    for (let i = this.workers.length + 1; i < this.threads; i++) {
      this.workers.push(threading.start(WORKER, { module, memory, thread: i }));
    }
  }

  async close(): Promise<void> {
    await Promise.all(this.workers.splice(0).map((worker) => worker.stop()));
  }
}
