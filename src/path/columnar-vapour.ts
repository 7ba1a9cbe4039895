import type { Absorber } from '../absorption/absorber.js';
import { amountsOf } from '../absorption/amounts.js';
import { cloudAmong, OWN_CLOUD } from '../absorption/cloud.js';
import { checkOptions } from '../quantities/options.js';
import { vapourDensityGM3 } from '../air/humidity.js';
import type { Layers } from './layers.js';
import { resolveRoute, ROUTE_OPTIONS, type RouteOptions } from './route.js';

export function vapourInLayersKgM2({ count, edgesKm, vapourPressureHPa, temperatureK }: Layers): number {
  let sum = 0;
  for (let i = 0; i < count; i++)
    sum += vapourDensityGM3(vapourPressureHPa[i], temperatureK[i]) * (edgesKm[i + 1] - edgesKm[i]);
  return sum;
}

/** The liquid that some absorbers find in some layers. */
export function liquidInLayersKgM2(absorbers: readonly Absorber[], layers: Layers): number {
  const cloud = cloudAmong(absorbers);
  const { edgesKm } = layers;
  return cloud ? amountsOf(cloud, layers).reduce((sum, gM3, i) => sum + gM3 * (edgesKm[i + 1] - edgesKm[i]), 0) : 0;
}

/** An atmosphere's own liquid water in the vertical column above the station, or between two heights. */
export function columnarLiquidKgM2(options: RouteOptions): number {
  checkOptions('columnarLiquidKgM2', options, ROUTE_OPTIONS);
  return liquidInLayersKgM2([OWN_CLOUD], resolveRoute(options).layers);
}

/** The same above the lower end of a path, which is what tables show beside its loss. */
export function liquidOverPathKgM2(options: RouteOptions): number {
  const { atmosphere, lowKm } = resolveRoute(options);
  return columnarLiquidKgM2({ atmosphere, heightKm: lowKm });
}

/** The water vapour in the vertical column above the station, or between two heights. 1 kg/m2 is 1 mm of water. */
export function columnarVapourKgM2(options: RouteOptions = {}): number {
  checkOptions('columnarVapourKgM2', options, ROUTE_OPTIONS);
  return vapourInLayersKgM2(resolveRoute(options).layers);
}
