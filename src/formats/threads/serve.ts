// What a thread runs. The build bundles it into a string, so that it needs no file of its own.
import type { Inflate } from '../../platform/bytes.js';
import { product, type NumberArray, type ValueType } from '../netcdf/types.js';
import { arrayFor } from '../netcdf/arrays.js';
import { perform, type Task } from './tasks.js';

/** Without `values`, which must be shared, the thread makes an array and hands it back. */
export type Request = Omit<Task, 'values'> & { readonly type: ValueType; readonly values?: NumberArray };

/** Undefined if the thread could not do it. */
export type Answer = { readonly values?: NumberArray } | undefined;

interface Port {
  onmessage: (event: { data: Request }) => void;
  postMessage(answer: Answer, transfer?: ArrayBufferLike[]): void;
}

/** Answers requests in their order. */
export function serve(port: Port, inflate: Inflate): void {
  async function answer(request: Request): Promise<void> {
    try {
      const values = request.values ?? arrayFor(request.type, product(request.box.count));
      await perform({ ...request, values }, inflate);
      if (request.values) port.postMessage({});
      else port.postMessage({ values }, [values.buffer]);
    } catch {
      port.postMessage(undefined);
    }
  }
  let latest = Promise.resolve();
  port.onmessage = ({ data }) => {
    latest = latest.then(() => answer(data));
  };
}
