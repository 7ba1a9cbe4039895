import { Worker } from 'node:worker_threads';
import type { ByteTools } from './bytes.js';

/** With room for it all, zlib writes one buffer and joins none. */
const BOOT = `thread.serve(require('node:worker_threads').parentPort, async (packed, maxLength) =>
  require('node:zlib').inflateSync(packed, { chunkSize: maxLength + 64, maxOutputLength: maxLength }))`;

export const byteTools: ByteTools = {
  swap(bytes, bytesPerValue) {
    const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    if (bytesPerValue === 2) buffer.swap16();
    if (bytesPerValue === 4) buffer.swap32();
    if (bytesPerValue === 8) buffer.swap64();
  },
  inflate: async (packed, maxLength) =>
    (await import('node:zlib')).inflateSync(packed, { chunkSize: maxLength + 64, maxOutputLength: maxLength }),
  startServer(source, onAnswer, onFailure) {
    const worker = new Worker(`${source};${BOOT}`, { eval: true, execArgv: [], env: {} });
    worker.on('message', onAnswer).on('error', onFailure);
    return {
      post: (message, transfer) => worker.postMessage(message, transfer),
      hold: (isHeld) => (isHeld ? worker.ref() : worker.unref()),
      stop: () => void worker.terminate(),
    };
  },
};
