import { createGlContext } from '#platform';
import { BackendError } from '../../quantities/errors.js';
import type { Driver } from './driver.js';
import { loadGpuJs } from './gpu-js.js';

export async function openWebGlDriver(hardwareOnly: boolean): Promise<Driver> {
  const { context: gl, mode, description, isSoftware, destroy } = await createGlContext(hardwareOnly);
  try {
    if (hardwareOnly && isSoftware) throw new BackendError(`there is only a software GPU (${description})`);

    const { GPU } = await loadGpuJs();
    // gpu.js resizes its canvas whenever an output changes size. Kernels draw only to textures, so it gets a stand-in.
    const gpu = new GPU({ mode, context: gl, canvas: {} });
    let error: number = gl.NO_ERROR;
    return {
      name: 'webgl',
      description,
      isSoftware,
      gpu,
      enter: (call) => call(),
      fault() {
        if (gl.isContextLost()) return 'the context was lost';
        error ||= gl.getError();
        return error ? `WebGL reported error 0x${error.toString(16)}` : undefined;
      },
      close: () => Promise.resolve(destroy()),
    };
  } catch (error) {
    destroy();
    throw error;
  }
}
