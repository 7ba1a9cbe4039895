// How much there is of an absorber in each of some parcels of air.
import type { AirSamples } from '../air/samples.js';
import { levelBelow } from '../atmosphere/levels.js';
import { InputError } from '../quantities/errors.js';
import type { Absorber, Amount } from './absorber.js';

export const noLiquid = (): InputError =>
  new InputError(
    'cloud takes the liquid water of a weather file, a sounding or a table, and this air has none; for a cloud of ' +
      'your own, give columnarLiquidKgM2, cloudBaseKm and cloudTopKm',
    'cloud',
  );

function heightsOf({ bottomKm, topKm }: AirSamples): [bottomKm: Float64Array, topKm: Float64Array] {
  if (!bottomKm || !topKm) throw new Error('this absorber needs the heights of the air');
  return [bottomKm, topKm];
}

export function ratioAt({ heightsKm, ratios }: Extract<Amount, { kind: 'mixing ratio' }>, heightKm: number): number {
  const k = Math.min(levelBelow(heightsKm, heightKm), heightsKm.length - 2);
  const share = (heightKm - heightsKm[k]) / (heightsKm[k + 1] - heightsKm[k]);
  return ratios[k] + Math.min(1, Math.max(0, share)) * (ratios[k + 1] - ratios[k]);
}

export function amountsOf({ amount }: Absorber, air: AirSamples): Float64Array {
  switch (amount.kind) {
    case 'dry air':
      return air.dryPressureHPa;
    case 'vapour':
      return air.vapourPressureHPa;
    case 'unit':
      return air.temperatureK.map(() => 1);
    case 'liquid':
      if (!air.liquidGM3) throw noLiquid();
      return air.liquidGM3;
    case 'mixing ratio': {
      const [bottomsKm, topsKm] = heightsOf(air);
      const { dryPressureHPa: p, vapourPressureHPa: e } = air;
      return bottomsKm.map((bottomKm, i) => (p[i] + e[i]) * ratioAt(amount, (bottomKm + topsKm[i]) / 2));
    }
    case 'uniform': {
      const [bottomsKm, topsKm] = heightsOf(air);
      return bottomsKm.map((bottomKm, i) => {
        const filledKm = Math.min(topsKm[i], amount.topKm) - Math.max(bottomKm, amount.baseKm);
        return filledKm < 0 ? 0 : amount.value * (topsKm[i] > bottomKm ? filledKm / (topsKm[i] - bottomKm) : 1);
      });
    }
  }
}

/** The heights at which the amount of some absorber jumps, whatever the air. */
export const jumpsKm = (absorbers: readonly Absorber[]): number[] =>
  absorbers.flatMap(({ amount }) => (amount.kind === 'uniform' ? [amount.baseKm, amount.topKm] : []));
