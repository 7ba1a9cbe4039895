import type { ByteTools } from './bytes.js';

/** It uses nothing from outside itself, since its text also goes to threads. */
async function inflate(packed: Uint8Array, maxLength: number): Promise<Uint8Array> {
  const stream = new Blob([packed as BlobPart]).stream().pipeThrough(new DecompressionStream('deflate'));
  const reader = stream.getReader();
  const bytes = new Uint8Array(maxLength);
  for (let length = 0; ;) {
    const { value } = await reader.read();
    if (!value) return bytes.subarray(0, length);
    bytes.set(value, length);
    length += value.length;
  }
}

export const byteTools: ByteTools = {
  swap(bytes, bytesPerValue) {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const { length } = bytes;
    for (let i = 0; bytesPerValue === 2 && i < length; i += 2) view.setInt16(i, view.getInt16(i), true);
    for (let i = 0; bytesPerValue === 4 && i < length; i += 4) view.setInt32(i, view.getInt32(i), true);
    for (let i = 0; bytesPerValue === 8 && i < length; i += 8) view.setBigInt64(i, view.getBigInt64(i), true);
  },
  inflate,
  startServer(source, onAnswer, onFailure) {
    const url = URL.createObjectURL(
      new Blob([`${source};thread.serve(self, ${inflate})`], { type: 'text/javascript' }),
    );
    const worker = new Worker(url);
    worker.onmessage = ({ data }) => onAnswer(data);
    worker.onerror = onFailure;
    return {
      post: (message, transfer) => worker.postMessage(message, transfer),
      hold: () => undefined,
      stop() {
        worker.terminate();
        URL.revokeObjectURL(url);
      },
    };
  },
};
