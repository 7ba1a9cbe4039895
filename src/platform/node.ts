import { cpus } from 'node:os';
import { Worker } from 'node:worker_threads';
import { usableCores } from './node-cores.js';
import type { Threading } from './platform.js';
import type { Zarrita } from './zarrita.js';

export * from './node-bytes.js';
export * from './node-gpu.js';
export * from './node-notes.js';

export const threading: Threading = {
  cores: usableCores(),
  processor: () => cpus()[0]?.model.trim() ?? 'CPU',
  canShareMemory: true,
  start(source, workerData) {
    const code = `(${source})(require('node:worker_threads').workerData)`;
    const worker = new Worker(code, { eval: true, workerData, execArgv: [], env: {} });
    // A thread that cannot start claims no work, so the others do its share.
    worker.on('error', () => undefined).unref();
    return { stop: () => worker.terminate() };
  },
};

export const loadZarrita = (): Promise<Zarrita> => import('zarrita');
