// The loss by liquid cloud on an Earth-space path, from its column alone (ITU-R P.840-9).
import { HIGHEST_CLOUD_GHZ, liquidCoefficient, P840_EDITION } from '../absorption/cloud.js';
import { InputError, shown } from '../quantities/errors.js';
import type { ApproximatePath } from './earth-space.js';
import { slantFactor } from './zenith.js';

const { exp } = Math;

/** K_L: the dB of 1 kg/m2 of liquid at the zenith. The fit makes up for the temperatures of real clouds. */
export function columnarLiquidCoefficient(f: number): number {
  const fit = 0.1522 * exp(-((f + 23.9589) ** 2) / 3299.1) + 11.51 * exp(-((f - 219.2096) ** 2) / 2.7595e6) - 10.4912;
  return liquidCoefficient(f, 273.75) * fit;
}

type Loss = Pick<ApproximatePath, 'editions'> & { readonly status: string; readonly totalDb?: number };

/** A path's result with the loss by L kg/m2 of liquid. */
export function withCloud<Path extends Loss>(
  path: Path,
  L: number,
  f: number,
  elevationDeg: number,
): Path & { cloudDb: number } {
  if (f > HIGHEST_CLOUD_GHZ) {
    throw new InputError(
      `P.840's fit for a column of liquid holds up to ${HIGHEST_CLOUD_GHZ} GHz, not at ${shown(f)}; give the cloud's heights to slant`,
      'frequencyGHz',
    );
  }
  const cloudDb = path.status === 'ok' ? columnarLiquidCoefficient(f) * L * slantFactor(elevationDeg) : NaN;
  const editions = { ...path.editions, p840: P840_EDITION };
  return { ...path, totalDb: (path.totalDb ?? NaN) + cloudDb, cloudDb, editions };
}
