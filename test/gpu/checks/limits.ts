import { spectroscopyOf } from '../../../src/absorption/editions.js';
import { MAX_TILE_LAYERS, MAX_TILE_LENGTHS } from '../../../src/engine/device.js';
import { GpuDevice } from '../../../src/engine/gpu/gpu-device.js';
import { openWebGlDriver } from '../../../src/engine/gpu/webgl-driver.js';
import { openWebGpuDriver } from '../../../src/engine/gpu/webgpu-driver.js';
import { largest } from './differences.js';
import type { Backend } from './lifetime.js';
import { layersOf, legTile } from './tiles.js';

function repeated<Values extends Float32Array | Float64Array | Uint8Array>(values: Values, length: number) {
  const copies = new (values.constructor as new (length: number) => Values)(length);
  for (let at = 0; at < length; at += values.length) copies.set(values.subarray(0, length - at), at);
  return copies;
}

const errorAgainst = (pattern: Float32Array, values: Float32Array) =>
  largest(values.length, (i) => Math.abs(values[i] / pattern[i % pattern.length] - 1));

/**
 * The largest arrays that a hardware GPU is given, where float32 subscripts and texture coordinates are nearest to
 * failing. Each large tile repeats a small one, and so must its results.
 */
export async function limits(backend: Backend) {
  const driver = await (backend === 'webgl' ? openWebGlDriver : openWebGpuDriver)(false);
  const device = new GpuDevice({ ...driver, isSoftware: false });
  const tile = legTile(spectroscopyOf(13), layersOf('global', MAX_TILE_LAYERS), [22, 60, 119, 183], [1, 10, 90], false);
  const small = { ...tile, probes: { ...tile.probes, lines: Uint8Array.of(37, 38, 0, 1, 0) } };
  const [grid, sums] = [await device.grid(small), await device.sumLegs(small)];

  const frequenciesGHz = repeated(small.probes.frequenciesGHz, 1100);
  const wide = await device.grid({
    ...small,
    probes: { frequenciesGHz, lines: repeated(small.probes.lines, 275 * 5) },
  });
  const long = await device.sumLegs({ ...small, lengthsKm: repeated(small.lengthsKm, MAX_TILE_LENGTHS) });
  const after = await device.sumLegs(small);
  await device.close();
  return {
    counts: [wide.oxygenDbPerKm.length, long.oxygenDb.length],
    errors: {
      oxygenGrid: errorAgainst(grid.oxygenDbPerKm, wide.oxygenDbPerKm),
      waterGrid: errorAgainst(grid.waterVapourDbPerKm, wide.waterVapourDbPerKm),
      oxygenSums: errorAgainst(sums.oxygenDb, long.oxygenDb),
      waterSums: errorAgainst(sums.waterVapourDb, long.waterVapourDb),
      smallAgain: errorAgainst(sums.oxygenDb, after.oxygenDb),
    },
  };
}
