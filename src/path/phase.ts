import type { Absorber, PhaseKind } from '../absorption/absorber.js';
import { Optics } from '../absorption/optics.js';
import type { LegJob } from './leg-sums.js';
import type { Ray } from './ray.js';

/** Phase dispersion in degrees (eq. 24), one row a leg and one column a frequency. */
export function legPhasesDeg(
  { absorbers, air, lengthsKm, frequenciesGHz }: Omit<LegJob, 'emission'>,
  kind?: PhaseKind,
): Float64Array {
  const width = frequenciesGHz.length;
  const phases = new Float64Array(lengthsKm.length * width);
  const optics = new Optics(absorbers, air);
  for (let layer = 0; layer < air.temperatureK.length; layer++) {
    optics.moveTo(layer);
    for (let column = 0; column < width; column++) {
      const degPerKm = optics.phaseDegPerKm(frequenciesGHz[column], kind);
      for (let leg = 0; leg < lengthsKm.length; leg++) phases[leg * width + column] += lengthsKm[leg][layer] * degPerKm;
    }
  }
  return phases;
}

/** The same along a whole ray. NaN if it has no answer. */
export function rayPhaseDeg(absorbers: readonly Absorber[], { status, legs }: Ray, frequencyGHz: number): number {
  const frequenciesGHz = Float64Array.of(frequencyGHz);
  let phaseDeg = status === 'ok' ? 0 : NaN;
  for (const { layers, lengthsKm } of legs) {
    phaseDeg += legPhasesDeg({ absorbers, air: layers, lengthsKm: [lengthsKm], frequenciesGHz })[0];
  }
  return phaseDeg;
}
