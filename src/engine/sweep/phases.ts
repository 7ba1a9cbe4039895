import type { PhaseKind } from '../../absorption/absorber.js';
import type { LegJob } from '../../path/leg-sums.js';
import { legPhasesDeg } from '../../path/phase.js';
import { phasesFrom } from '../grid.js';
import { referenceStep } from '../stacks.js';
import type { Watch } from '../watch.js';
import type { LegSummer } from './legs.js';

/** Phase dispersion in degrees along legs that cross the same layers: one row a leg, one column a frequency. */
export type PhaseSummer = (job: Omit<LegJob, 'emission'>, watch: Watch) => Promise<Float64Array>;

export function referencePhases(kind: PhaseKind): PhaseSummer {
  return async (job, watch) => {
    const legs = job.lengthsKm.length;
    const width = job.frequenciesGHz.length;
    const phasesDeg = new Float64Array(legs * width);
    const step = referenceStep({ ...job, emission: false });
    for (let first = 0; first < width; first += step) {
      const frequenciesGHz = job.frequenciesGHz.subarray(first, first + step);
      const part = legPhasesDeg({ ...job, frequenciesGHz }, kind);
      for (let leg = 0, at = 0; leg < legs; leg++)
        phasesDeg.set(part.subarray(at, (at += frequenciesGHz.length)), leg * width + first);
      await watch.at(Math.min(1, (first + step) / width));
    }
    return phasesDeg;
  };
}

/** A line's phase over f has the form of its loss, so a device's sums and their short cuts serve for both. */
export function devicePhases(sum: LegSummer): PhaseSummer {
  return async (job, watch) => {
    const { partsDb } = await sum({ ...job, emission: false, dispersion: true }, watch);
    return phasesFrom(partsDb, job.frequenciesGHz);
  };
}
