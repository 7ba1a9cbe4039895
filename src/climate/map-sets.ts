import { checkedChoice } from '../quantities/options.js';

/** The maps that can give a site's air: P.836's with P.1510's temperature, or P.2145's. */
export const CLIMATE_MAP_SETS = ['p836', 'p2145'] as const;
/** Which of ITU's maps give a site's air: `p836`, which goes with P.1510 and P.1511, or `p2145`. */
export type ClimateMaps = (typeof CLIMATE_MAP_SETS)[number];

export const checkedMaps = (maps: unknown): ClimateMaps =>
  checkedChoice('maps', maps ?? 'p836', CLIMATE_MAP_SETS, 'maps');
