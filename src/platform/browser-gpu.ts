import { BackendError } from '../quantities/errors.js';
import { namesSoftware, type GlContext } from './gpu.js';

export async function findWebGpuAdapter(): Promise<GPUAdapter> {
  if (!navigator.gpu) throw new BackendError('this browser has no WebGPU, or the page is not on https or localhost');
  const adapter = await navigator.gpu.requestAdapter({ powerPreference: 'high-performance' });
  if (!adapter) throw new BackendError('this browser offers no WebGPU adapter');
  return adapter;
}

export async function createGlContext(): Promise<GlContext> {
  const canvas = typeof document === 'undefined' ? new OffscreenCanvas(1, 1) : document.createElement('canvas');
  const settings = { alpha: false, antialias: false, depth: false, powerPreference: 'high-performance' };
  const context = canvas.getContext('webgl2', settings) as WebGL2RenderingContext | null;
  if (!context) throw new BackendError('this browser offers no WebGL2');
  const names = context.getExtension('WEBGL_debug_renderer_info');
  const description = String(context.getParameter(names?.UNMASKED_RENDERER_WEBGL ?? context.RENDERER));
  const destroy = (): void => context.getExtension('WEBGL_lose_context')?.loseContext();
  return { context, mode: 'webgl2', description, isSoftware: namesSoftware(description), destroy };
}
