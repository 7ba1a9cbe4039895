import type { Spectroscopy } from '../absorption/editions.js';
import { LineSpectrum } from '../absorption/line-spectrum.js';
import type { Layers } from './layers.js';
import type { Ray } from './ray.js';

/** Phase dispersion in degrees (eq. 24), one row a ray and one column a frequency. NaN for a ray with no answer. */
export function phasesDeg(
  spectroscopy: Spectroscopy,
  rays: readonly Ray[],
  frequenciesGHz: Float64Array,
): Float64Array {
  const width = frequenciesGHz.length;
  const phases = new Float64Array(rays.length * width);
  const crossings = new Map<Layers, { start: number; lengthsKm: Float64Array }[]>();
  rays.forEach(({ status, legs }, row) => {
    if (status !== 'ok') phases.fill(NaN, row * width, (row + 1) * width);
    for (const { layers, lengthsKm } of legs) {
      if (!crossings.has(layers)) crossings.set(layers, []);
      crossings.get(layers)?.push({ start: row * width, lengthsKm });
    }
  });

  const spectrum = new LineSpectrum(spectroscopy);
  for (const [layers, legs] of crossings) {
    for (let i = 0; i < layers.count; i++) {
      spectrum.setAir(layers.dryPressureHPa[i], layers.vapourPressureHPa[i], layers.temperatureK[i]);
      for (let column = 0; column < width; column++) {
        const degPerKm = spectrum.phaseDegPerKm(frequenciesGHz[column]);
        for (const { start, lengthsKm } of legs) phases[start + column] += lengthsKm[i] * degPerKm;
      }
    }
  }
  return phases;
}
