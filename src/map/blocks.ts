// A map that is too large for memory, as blocks of rows.
import { InputError } from '../quantities/errors.js';
import { Arena, ARENA, type InArena } from './arena.js';
import { NO_DATA, OK } from './draft.js';
import { progressFrom, type MapPlan } from './parts.js';
import { hasSpectrum } from './quantities.js';
import { MAX_VALUES, type MapRequest } from './request.js';
import type { AnyMap, MapOptions } from './types.js';

export interface Block {
  /** The next block overwrites its arrays. */
  readonly map: AnyMap;
  readonly layer: number;
  /** Among the rows of the map. */
  readonly firstRow: number;
}

/** The same cells with one value in each. */
function thinned({ asked, frequenciesGHz, rays, hasRay }: MapRequest, options: MapOptions): MapOptions {
  const spectral = asked.find(hasSpectrum);
  return {
    ...options,
    ...(spectral && { quantities: [spectral], frequenciesGHz: frequenciesGHz.subarray(0, 1) }),
    ...(hasRay && rays.degrees.length > 1 && { [rays.option]: rays.degrees.subarray(0, 1) }),
    onProgress: undefined,
  };
}

/** The blocks of each layer in turn. Each has about `blockValues` values at the most, but at least one row. */
export async function* blocksOf(
  compute: (options: MapOptions & InArena) => Promise<AnyMap>,
  plan: MapPlan,
  blockValues: number,
): AsyncGenerator<Block> {
  const { request, layers } = plan;
  const [height, width] = [request.latitudesDeg.length, request.longitudesDeg.length];
  const rowValues = request.valuesPerCell * width;
  if (rowValues > MAX_VALUES) {
    throw new InputError(
      `each row of this map would hold ${rowValues} values, more than the limit of ${MAX_VALUES}; take fewer ` +
        'frequencies, a larger step or a narrower region',
    );
  }
  // An interpolated block also holds its four corners.
  const rowCount = Math.max(1, Math.floor(blockValues / rowValues / (request.options.interpolate ? 5 : 1)));
  const count = Math.ceil(height / rowCount);
  const arena = new Arena();
  const [offset = 0] = request.options.rows ?? [];
  for (const [layer, { options }] of layers.entries()) {
    let isUsable = !options.weather || options.rows !== undefined;
    for (let block = 0; block < count; block++) {
      const [firstRow, end] = [block, block + 1].map((i) => Math.ceil((i * height) / count));
      const onProgress = progressFrom(plan, (layer * height + firstRow) * width);
      arena.reset();
      const map = await compute({ ...options, rows: [offset + firstRow, offset + end], onProgress, [ARENA]: arena });
      isUsable ||= map.statusCodes.includes(OK);
      // A block may have no usable column. If no other has one either, the whole map is refused, and says why.
      if (!isUsable && map.statusCodes.includes(NO_DATA)) isUsable = Boolean(await compute(thinned(request, options)));
      yield { map, layer, firstRow };
    }
  }
}
