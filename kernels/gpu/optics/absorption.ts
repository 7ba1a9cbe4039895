import * as A from '../../line-table.js';
import { rowOf } from '../row-of.js';
import type { Thread } from '../thread.js';
import { continuum } from './continuum.js';

/**
 * The optics: each part's loss in dB/km (P.676 eq. 1, 2 and 5), or with `dispersion` 1 its phase in deg/km over f.
 *
 * @param parameters From `lineParameters`.
 * @param detunings From `detuning`.
 * @param ranges [group][part][field]: the lines that each group of `groupSize` frequencies adds up.
 * @returns [part][frequency][layer]
 */
export function absorption(
  this: Thread,
  table: Float32Array,
  parameters: Float32Array,
  detunings: Float32Array,
  air: Float32Array,
  frequencies: Float32Array,
  ranges: Float32Array,
  groupSize: number,
  parts: number,
  probes: number,
  layers: number,
  lines: number,
  dispersion: number,
): number {
  const row = rowOf(this.thread.x, layers);
  const layer = this.thread.x - row * layers;
  const part = rowOf(row, probes);
  const probe = row - part * probes;
  const range = A.RANGE_SIZE * (rowOf(probe, groupSize) * parts + part);
  const f = frequencies[probe];
  const fourFSquared = 4 * f * f;

  let total = 0;
  if (ranges[range + A.RANGE_CONTINUUM] > 0) {
    const parcel = layer * (A.AMOUNTS + parts);
    const kind = table[part * A.PART_SIZE + A.CONTINUUM];
    const p = air[parcel + A.DRY_PRESSURE];
    const e = air[parcel + A.VAPOUR_PRESSURE];
    total = continuum(kind, dispersion, f, air[parcel + A.AMOUNTS + part], p, e, air[parcel + A.TEMPERATURE]);
  }
  const first = ranges[range + A.RANGE_FIRST];
  const end = ranges[range + A.RANGE_END];
  for (let start = first; start < end; start += A.LINES_PER_SUM) {
    const stop = Math.min(end, start + A.LINES_PER_SUM);
    let sum = 0;
    for (let line = start; line < stop; line += 1) {
      const at = 3 * (line * layers + layer);
      const u = detunings[probe * lines + line];
      const wSquared = parameters[at + 2];
      const shifted = u + wSquared;
      sum += (parameters[at] - parameters[at + 1] * u) / (shifted * shifted + fourFSquared * wSquared);
    }
    total += sum;
  }
  return f * f * total;
}
