import { gasesOf } from '../../../src/absorption/gases.js';
import { MAX_STACK_LAYERS, MAX_TILE_LENGTHS } from '../../../src/engine/device.js';
import { GpuDevice } from '../../../src/engine/gpu/gpu-device.js';
import { openWebGlDriver } from '../../../src/engine/gpu/webgl-driver.js';
import { openWebGpuDriver } from '../../../src/engine/gpu/webgpu-driver.js';
import { largest } from './differences.js';
import type { Backend } from './lifetime.js';
import { layersOf, legTile } from './tiles.js';

function repeated<Values extends Float32Array | Float64Array | Int32Array>(values: Values, length: number) {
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
  const tile = legTile(gasesOf(13), layersOf('global', MAX_STACK_LAYERS), [22, 60, 119, 183], [1, 10, 90], false);
  const small = {
    ...tile,
    air: tile.stacks[0].air,
    probes: { ...tile.probes, ranges: Int32Array.of(37, 38, 0, 44, 45, 0) },
  };
  const [grid, sums] = [await device.grid(small), await device.sumLegs(small)];

  const frequenciesGHz = repeated(small.probes.frequenciesGHz, 1100);
  const wide = await device.grid({
    ...small,
    probes: { frequenciesGHz, ranges: repeated(small.probes.ranges, 275 * 6) },
  });
  const lengthsKm = Array.from(
    { length: MAX_TILE_LENGTHS / MAX_STACK_LAYERS },
    (_, leg) => tile.stacks[0].lengthsKm[leg % 3],
  );
  const long = await device.sumLegs({ ...small, stacks: [{ air: small.air, lengthsKm }] });
  const after = await device.sumLegs(small);
  await device.close();
  return {
    counts: [wide[0].length, long.partsDb[0].length],
    errors: {
      oxygenGrid: errorAgainst(grid[0], wide[0]),
      waterGrid: errorAgainst(grid[1], wide[1]),
      oxygenSums: errorAgainst(sums.partsDb[0], long.partsDb[0]),
      waterSums: errorAgainst(sums.partsDb[1], long.partsDb[1]),
      smallAgain: errorAgainst(sums.partsDb[0], after.partsDb[0]),
    },
  };
}
