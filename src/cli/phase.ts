import { setImmediate } from 'node:timers/promises';
import { spectroscopyOf } from '../absorption/editions.js';
import { LineSpectrum } from '../absorption/line-spectrum.js';
import type { RunOptions, Sweep } from '../engine/types.js';
import { phasesDeg } from '../path/phase.js';
import { failedRay, traceRay } from '../path/ray.js';
import { resolveRoute, type RouteOptions } from '../path/route.js';
import { resolveAir, type Air } from '../air/parcel.js';

// No back end computes phase, so it always comes from the float64 reference.

/** Phase dispersion in degrees per kilometre of one kind of air, as a function of frequency. */
export function phaseIn(air: Air, { edition }: RunOptions): (frequencyGHz: number) => number {
  const { dryPressureHPa, vapourPressureHPa, temperatureK } = resolveAir(air);
  const spectrum = new LineSpectrum(spectroscopyOf(edition)).setAir(dryPressureHPa, vapourPressureHPa, temperatureK);
  return (frequencyGHz) => spectrum.phaseDegPerKm(frequencyGHz);
}

/** Between pieces of this many rays and frequencies, Ctrl-C is heard. */
const PIECE = 64;

/** Phase dispersion along the rays of a sweep, laid out as its losses are. */
export async function sweepPhasesDeg(sweep: Sweep, options: RouteOptions, run: RunOptions): Promise<Float64Array> {
  const route = resolveRoute(options);
  const [count, width] = sweep.shape;
  const phases = new Float64Array(count * width);
  for (let first = 0; first < count; first += PIECE) {
    const rays = sweep.status
      .slice(first, first + PIECE)
      .map((status, i) => (status === 'ok' ? traceRay(route, sweep.elevationDeg[first + i]) : failedRay(status, {})));
    for (let column = 0; column < width; column += PIECE) {
      const frequenciesGHz = sweep.frequenciesGHz.subarray(column, column + PIECE);
      const piece = phasesDeg(spectroscopyOf(run.edition), rays, frequenciesGHz);
      const step = frequenciesGHz.length;
      rays.forEach((_, i) => phases.set(piece.subarray(i * step, (i + 1) * step), (first + i) * width + column));
      run.onProgress?.({ done: first * width + rays.length * (column + step), total: phases.length });
      await setImmediate();
      run.signal?.throwIfAborted();
    }
  }
  return phases;
}
