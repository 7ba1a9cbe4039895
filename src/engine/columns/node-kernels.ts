import * as L from '../../../kernels/simd/columns/layout.js';
import { COLUMNS } from '../../../kernels/simd/generated/binaries.js';
import { geometricHeightKm } from '../../air/geopotential.js';
import { globalGas, GLOBAL_LAYER_BASES_KM } from '../../atmosphere/global.js';
import { sumRule } from './gauss.js';

/** The module of kernels/simd/columns. It runs on the calling thread, whichever device adds up the cells. */
export interface NodeKernels {
  readonly buffer: ArrayBuffer;
  lay(top: number, humid: number, layers: number, ceilingKm: number): number;
  trace(invariantKm: number, liftKm: number): number;
}

/** The memory as every instance starts with it: the rules, and the global atmosphere, which is good to 1e-5 there. */
function constantMemory(): Float32Array {
  const floats = new Float32Array(L.MEMORY_BYTES / 4);
  floats.set([...GLOBAL_LAYER_BASES_KM.map(geometricHeightKm), 86, 91, Infinity], L.VALUES / 4 + L.GLOBAL_KINKS);
  for (let count = 1; count <= L.MAX_LAYERS; count++) {
    for (let nodes = 1; nodes <= Math.min(4, count); nodes++) {
      const { places, weights } = sumRule(nodes, count);
      const at = L.RULES / 4 + 8 * (4 * (count - 1) + nodes - 1);
      floats.set(places, at);
      floats.set(weights, at + 4);
    }
  }
  for (let i = 0; i < L.GLOBAL_RECORDS; i++) {
    const [low, high] = [i, i + 1].map((step) => globalGas(L.GLOBAL_LOW_KM + step / L.GLOBAL_STEPS_PER_KM));
    const { totalPressureHPa: P, temperatureK: T } = low;
    floats.set([P, high.totalPressureHPa - P, T, high.temperatureK - T], L.GLOBAL_TABLE / 4 + 4 * i);
  }
  return floats;
}

let prepared: Promise<[WebAssembly.Module, Float32Array] | undefined> | undefined;

async function prepare(): Promise<[WebAssembly.Module, Float32Array] | undefined> {
  try {
    return [await WebAssembly.compile(Uint8Array.from(atob(COLUMNS), (c) => c.charCodeAt(0))), constantMemory()];
  } catch {
    return undefined;
  }
}

/** A new instance; or none where WebAssembly SIMD cannot run, so that a GPU is given every layer. */
export async function openNodeKernels(): Promise<NodeKernels | undefined> {
  const [module, constants] = (await (prepared ??= prepare())) ?? [];
  if (!module || !constants) return undefined;
  const memory = new WebAssembly.Memory({ initial: Math.ceil(L.MEMORY_BYTES / 65_536), maximum: 16 });
  new Float32Array(memory.buffer).set(constants);
  const { exports } = await WebAssembly.instantiate(module, { env: { memory } });
  return { ...(exports as Omit<NodeKernels, 'buffer'>), buffer: memory.buffer };
}
