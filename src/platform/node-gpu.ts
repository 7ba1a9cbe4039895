import { existsSync, readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { BackendError } from '../quantities/errors.js';
import { describeAdapter, type GlContext } from './gpu.js';
import { whyDawnFailed } from './node-dawn.js';

const SWIFTSHADER = 'vk_swiftshader_icd.json';
const CHROMIUM_FOLDERS = ['/usr/lib/chromium', '/usr/lib64/chromium-browser', '/opt/google/chrome'];
const RTLD_LAZY_NODELETE = 0x1001;
const FASTEST = { powerPreference: 'high-performance' } as const;

const isLinux = process.platform === 'linux';
const resolve = (name: string): string => createRequire(import.meta.url).resolve(name);

function isInstalled(name: string): boolean {
  try {
    return Boolean(resolve(name));
  } catch {
    return false;
  }
}

/** Linux shows its GPUs as files, so a machine without one need not load a driver to find that out. */
function mayHaveGpu(): boolean {
  if (!isLinux || process.env.VK_ICD_FILENAMES) return true;
  if (['/dev/nvidiactl', '/dev/dxg', '/dev/mali0'].some(existsSync)) return true;
  return existsSync('/dev/dri') && readdirSync('/dev/dri').some((name) => name.startsWith('render'));
}

/** Dawn writes its complaints straight to standard error, so a look that may find nothing is made by another process. */
async function hasHardwareAdapter(): Promise<boolean> {
  if (!mayHaveGpu() || !isInstalled('webgpu')) return false;
  const { execFile } = await import('node:child_process');
  const look = `import(${JSON.stringify(pathToFileURL(resolve('webgpu')))}).then(async ({ create }) => {
    const { info } = await (globalThis.dawn = create([])).requestAdapter(${JSON.stringify(FASTEST)});
    console.log(JSON.stringify(info, ['vendor', 'architecture', 'device', 'description', 'isFallbackAdapter']));
  })`;
  return new Promise((answer) => {
    execFile(process.execPath, ['--eval', look], { timeout: 10_000 }, (error, output) => {
      const info = error ? undefined : /^\{.*\}$/m.exec(output)?.[0];
      answer(info !== undefined && !describeAdapter(JSON.parse(info)).isSoftware);
    });
  });
}

/** Points Vulkan at the SwiftShader that Chromium brings, if there is one. */
function useSwiftShader(): boolean {
  const folder = CHROMIUM_FOLDERS.find((path) => existsSync(`${path}/${SWIFTSHADER}`));
  if (!folder) return false;
  process.env.VK_ICD_FILENAMES = `${folder}/${SWIFTSHADER}`;
  try {
    // The system may have no Vulkan loader. Chromium's is off the search path, but Dawn finds one that is in memory.
    process.dlopen({ exports: {} }, `${folder}/libvulkan.so.1`, RTLD_LAZY_NODELETE);
  } catch {
    // Node always objects that it is no addon. The flag keeps it loaded.
  }
  return true;
}

function useOpenGl(): boolean {
  // Without this, Mesa needs a display.
  if (isLinux) process.env.EGL_PLATFORM ??= 'surfaceless';
  return isLinux;
}

/** One way to ask Dawn for an adapter. `prepare` says whether it is worth trying. */
interface Route {
  readonly prepare: () => boolean;
  readonly flags: string[];
  readonly options: GPURequestAdapterOptions;
  /** Its adapters and devices crash the process if it is collected. It does not keep Node alive. */
  dawn?: GPU;
}

/** The system's own first, then Mesa (a GPU with no Vulkan driver, or llvmpipe), then the slower SwiftShader. */
const ROUTES: Route[] = [
  { prepare: mayHaveGpu, flags: [], options: FASTEST },
  { prepare: useOpenGl, flags: ['backend=opengles'], options: { featureLevel: 'compatibility' } },
  { prepare: useSwiftShader, flags: ['backend=vulkan'], options: {} },
];

let hardwareAnswer: Promise<boolean> | undefined;

export async function findWebGpuAdapter(hardwareOnly: boolean): Promise<GPUAdapter> {
  if (hardwareOnly && !(await (hardwareAnswer ??= hasHardwareAdapter()))) {
    throw new BackendError('there is no hardware GPU');
  }
  const { create } = await import('webgpu').catch((error: unknown) => {
    throw new BackendError(whyDawnFailed(error), { cause: error });
  });
  for (const route of ROUTES) {
    if (!route.prepare()) continue;
    const adapter = await (route.dawn ??= create(route.flags)).requestAdapter(route.options);
    if (adapter) return adapter;
  }
  const hint = isLinux ? "; for a software one, install Mesa's EGL and OpenGL ES, or Chromium" : '';
  throw new BackendError(`no GPU was found${hint}`);
}

export async function createGlContext(hardwareOnly: boolean): Promise<GlContext> {
  // headless-gl does not tell what it runs on.
  if (hardwareOnly) throw new BackendError('there is no hardware GPU that headless-gl can vouch for');
  let createContext: (width: number, height: number) => WebGLRenderingContext | null;
  try {
    createContext = createRequire(import.meta.url)('gl');
  } catch (cause) {
    throw new BackendError('in Node it needs the package gl, which is not installed or not built; use webgpu', {
      cause,
    });
  }
  const context = createContext(1, 1);
  if (!context) throw new BackendError('headless-gl found no display');
  const destroy = (): void => context.getExtension('STACKGL_destroy_context').destroy();
  return { context, mode: 'headlessgl', description: 'headless-gl', isSoftware: !mayHaveGpu(), destroy };
}
