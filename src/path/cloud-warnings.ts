// What is said of the cloud on a path, and of a cloud that is left out.
import type { Absorber } from '../absorption/absorber.js';
import { cloudAmong } from '../absorption/cloud.js';
import { COLDEST_LIQUID_K } from '../air/liquid.js';
import type { Atmosphere } from '../atmosphere/atmosphere.js';
import { unusedLiquidWarning } from '../atmosphere/liquid-checks.js';
import { InputError, shown } from '../quantities/errors.js';

const { max, min } = Math;

export interface CloudHeights {
  readonly baseKm: number;
  readonly topKm: number;
}

const cloudWords = ({ baseKm, topKm }: CloudHeights): string =>
  `the cloud, from ${shown(baseKm)} to ${shown(topKm)} km above sea level,`;

const lowCloudWarning = (cloud: CloudHeights, how: string): string =>
  `${cloudWords(cloud)} lies ${how} under the station, and only what the ray crosses counts`;

const coldCloudWarning = (cloud: CloudHeights): string =>
  `${cloudWords(cloud)} reaches air under 233 K, where all water is ice; it is taken as liquid all the same`;

function uniformWarnings(cloud: CloudHeights, atmosphere: Atmosphere, lowKm: number): string[] {
  const [fromKm, toKm] = [max(cloud.baseKm, atmosphere.bottomKm, lowKm), min(cloud.topKm, atmosphere.topKm)];
  const isCold = (km: number): boolean => atmosphere.airAt(km).temperatureK < COLDEST_LIQUID_K;
  return [
    ...(cloud.baseKm < lowKm ? [lowCloudWarning(cloud, cloud.topKm <= lowKm ? 'wholly' : 'partly')] : []),
    ...(fromKm < toKm && [fromKm, (fromKm + toKm) / 2, toKm].some(isCold) ? [coldCloudWarning(cloud)] : []),
  ];
}

/**
 * For a path whose lower end is at `lowKm`. Call it before the loss is summed, since it refuses to take in a file's liquid
 * that was not understood.
 */
export function cloudWarnings(
  absorbers: readonly Absorber[],
  { atmosphere, lowKm }: { readonly atmosphere: Atmosphere; readonly lowKm: number },
): readonly string[] {
  const [amount, { liquidField }] = [cloudAmong(absorbers)?.amount, atmosphere];
  if (amount?.kind === 'uniform') return uniformWarnings(amount, atmosphere, lowKm);
  if (!liquidField) return [];
  if (!amount) return [unusedLiquidWarning(liquidField.name)];
  if (liquidField.fault) throw new InputError(liquidField.fault, 'cloud');
  return liquidField.warnings ?? [];
}
