import type { Absorber, PhaseKind } from '../absorption/absorber.js';
import { referencePerKm } from '../absorption/per-km.js';
import { sumOfProducts, type LegJob } from './leg-sums.js';
import type { Ray } from './ray.js';

/** Phase dispersion in degrees (eq. 24), one row a leg and one column a frequency. */
export function legPhasesDeg(
  { absorbers, air, lengthsKm, frequenciesGHz }: Omit<LegJob, 'emission'>,
  kind: PhaseKind = 'phaseDegPerKm',
): Float64Array {
  const width = frequenciesGHz.length;
  const phases = new Float64Array(lengthsKm.length * width);
  for (const columns of referencePerKm({ absorbers, air, frequenciesGHz }, kind)) {
    columns.forEach((degPerKm, column) =>
      lengthsKm.forEach((own, leg) => (phases[leg * width + column] += sumOfProducts(own, degPerKm))),
    );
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
