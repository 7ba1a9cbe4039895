import type { Spectroscopy } from '../absorption/editions.js';
import { LineSpectrum } from '../absorption/line-spectrum.js';
import type { LegJob } from './leg-sums.js';
import type { Ray } from './ray.js';

/** The phase itself, or the scale of its errors. */
export type PhaseKind = 'phaseDegPerKm' | 'grossPhaseDegPerKm';

/** Phase dispersion in degrees (eq. 24), one row a leg and one column a frequency. */
export function legPhasesDeg(
  { spectroscopy, air, lengthsKm, frequenciesGHz }: Omit<LegJob, 'emission'>,
  kind: PhaseKind = 'phaseDegPerKm',
): Float64Array {
  const width = frequenciesGHz.length;
  const phases = new Float64Array(lengthsKm.length * width);
  const spectrum = new LineSpectrum(spectroscopy);
  for (let layer = 0; layer < air.temperatureK.length; layer++) {
    spectrum.setAir(air.dryPressureHPa[layer], air.vapourPressureHPa[layer], air.temperatureK[layer]);
    for (let column = 0; column < width; column++) {
      const degPerKm = spectrum[kind](frequenciesGHz[column]);
      for (let leg = 0; leg < lengthsKm.length; leg++) phases[leg * width + column] += lengthsKm[leg][layer] * degPerKm;
    }
  }
  return phases;
}

/** The same along a whole ray. NaN if it has no answer. */
export function rayPhaseDeg(spectroscopy: Spectroscopy, { status, legs }: Ray, frequencyGHz: number): number {
  const frequenciesGHz = Float64Array.of(frequencyGHz);
  let phaseDeg = status === 'ok' ? 0 : NaN;
  for (const { layers, lengthsKm } of legs) {
    phaseDeg += legPhasesDeg({ spectroscopy, air: layers, lengthsKm: [lengthsKm], frequenciesGHz })[0];
  }
  return phaseDeg;
}
