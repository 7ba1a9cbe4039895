import { dryContinuum } from './dry-continuum.js';
import { rowOf } from './row-of.js';
import type { Thread } from './thread.js';

/**
 * Specific attenuation in dB/km (P.676-13 eq. 1, 2, 5). Both halves of eq. 5 go over one denominator, so that a line adds
 *
 *     f^2 (A - B u) / ((u + w^2)^2 + 4 f^2 w^2)
 *
 * @param parameters From `lineParameters`.
 * @param detunings From `detuning`.
 * @param groups [group][first and end oxygen line, first and end water line, 1 for the continuum], as rows of the table.
 * @param dispersion 1 if the parameters are the phase's: the result is then the phase in deg/km, over f.
 * @returns [oxygen, water vapour][probe][layer]
 */
export function absorption(
  this: Thread,
  parameters: Float32Array,
  detunings: Float32Array,
  air: Float32Array,
  frequencies: Float32Array,
  groups: Float32Array,
  groupSize: number,
  probes: number,
  layers: number,
  lines: number,
  dispersion: number,
): number {
  const row = rowOf(this.thread.x, layers);
  const layer = this.thread.x - row * layers;
  const gas = rowOf(row, probes);
  const probe = row - gas * probes;
  const group = 5 * rowOf(probe, groupSize);
  const f = frequencies[probe];
  const fourFSquared = 4 * f * f;

  let sum = 0;
  if (gas < 1 && groups[group + 4] > 0) {
    sum = dryContinuum(dispersion, f, air[3 * layer], air[3 * layer + 1], air[3 * layer + 2]);
  }
  const first = groups[group + 2 * gas];
  const end = groups[group + 2 * gas + 1];
  for (let line = first; line < end; line += 1) {
    const at = 3 * (line * layers + layer);
    const u = detunings[probe * lines + line];
    const wSquared = parameters[at + 2];
    const shifted = u + wSquared;
    sum += (parameters[at] - parameters[at + 1] * u) / (shifted * shifted + fourFSquared * wSquared);
  }
  return f * f * sum;
}
