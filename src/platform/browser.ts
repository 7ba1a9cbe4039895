import type { Threading } from './platform.js';
import type { Zarrita } from './zarrita.js';

export * from './browser-bytes.js';
export * from './browser-gpu.js';
// A browser opens its GPU quickly, and a library should leave nothing in a site's storage.
export { NO_NOTES as machineNotes } from './platform.js';

export const threading: Threading = {
  cores: globalThis.navigator?.hardwareConcurrency ?? 1,
  processor: () => 'CPU',
  canShareMemory: globalThis.crossOriginIsolated === true,
  start(source, data) {
    const code = `onmessage = (event) => (${source})(event.data)`;
    const url = URL.createObjectURL(new Blob([code], { type: 'text/javascript' }));
    const worker = new Worker(url);
    worker.postMessage(data);
    return {
      async stop() {
        worker.terminate();
        URL.revokeObjectURL(url);
      },
    };
  },
};

/** Only folders on a disk are read as Zarr, so a page is spared its codecs. */
export const loadZarrita = (): Promise<Zarrita> => Promise.reject(new Error('Zarr is read only in Node'));
