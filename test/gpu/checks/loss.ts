/**
 * Starts noting the devices and contexts that are made, and returns a function that really loses the latest one.
 * The product is not touched: it meets the loss as it would a driver's reset.
 */
export async function watchDevices() {
  let lose = (): unknown => {
    throw new Error('no device has been made');
  };
  const after = (owner: { prototype: object } | undefined, method: string, note: (made: never) => void) => {
    const original = owner && Reflect.get(owner.prototype, method);
    if (!original) return;
    Reflect.set(owner.prototype, method, function (this: object, ...args: unknown[]) {
      const made = original.apply(this, args);
      void Promise.resolve(made).then(note);
      return made;
    });
  };
  const dawn = 'webgpu';
  const { GPUAdapter } = typeof process === 'undefined' ? globalThis : (await import(dawn)).globals;
  after(GPUAdapter, 'requestDevice', (device: GPUDevice) => (lose = () => device.destroy()));
  for (const canvas of [globalThis.HTMLCanvasElement, globalThis.OffscreenCanvas]) {
    // gpu.js makes contexts of its own, with the default settings, to see what the browser can do.
    after(canvas, 'getContext', (gl: WebGL2RenderingContext) => {
      if (gl.getContextAttributes()?.antialias === false)
        lose = () => gl.getExtension('WEBGL_lose_context')?.loseContext();
    });
  }
  return () => lose();
}

/** How a promise ends: `fulfilled`, or the error as text. */
export const outcomeOf = (promise: Promise<unknown>) => promise.then(() => 'fulfilled', String);
