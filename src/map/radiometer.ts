import { radiometerK } from '../path/brightness.js';
import type { MapQuantity } from './quantities.js';
import type { MapOptions, MapResult } from './types.js';

/** Computes a map with the sky's brightness in place of `downwellingTbK`, and then puts that on a radiometer's scale. */
export async function withRadiometer(
  options: MapOptions,
  compute: (options: MapOptions) => Promise<MapResult<MapQuantity>>,
): Promise<MapResult<MapQuantity>> {
  const asked = options?.quantities;
  if (!Array.isArray(asked) || !asked.includes('downwellingTbK')) return compute(options);
  const quantities = asked.map((name) => (name === 'downwellingTbK' ? 'downwellingK' : name));
  const { downwellingK, ...map } = await compute({ ...options, quantities });
  const cells = downwellingK.length / map.frequenciesGHz.length;
  return {
    ...map,
    ...(asked.includes('downwellingK') && { downwellingK }),
    downwellingTbK: downwellingK.map((brightnessK, at) =>
      radiometerK(map.frequenciesGHz[Math.floor(at / cells)], brightnessK),
    ),
    quantities: [...new Set(asked)],
  } as MapResult<MapQuantity>;
}
