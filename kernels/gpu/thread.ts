/**
 * What gpu.js gives a kernel as `this`. A function that declares it is a kernel; any other is a helper.
 * Every array is flat and every kernel writes one value a thread, so no shape leaves lanes idle or outgrows a texture.
 */
export interface Thread {
  readonly thread: { readonly x: number };
}
