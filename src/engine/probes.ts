import type { Spectroscopy } from '../absorption/editions.js';
import { GROUP_FIELDS, GROUP_SIZE, type GridTile, type Probes } from './device.js';

/** Probes of every line at some frequencies, and the place of each frequency among them. */
export interface FullProbes extends Probes {
  readonly placeOf: Uint32Array;
}

/** Frequencies whose sums start at the same oxygen line are put together, since a group shares its lines. */
export function fullProbes({ oxygen, water, firstOxygenLine }: Spectroscopy, frequenciesGHz: Float64Array): FullProbes {
  const firstLines = Uint8Array.from(frequenciesGHz, firstOxygenLine);
  const kinds = new Set(firstLines);
  const probes = new Float64Array(frequenciesGHz.length + kinds.size * GROUP_SIZE);
  const lines = new Uint8Array(Math.ceil(probes.length / GROUP_SIZE) * GROUP_FIELDS);
  const placeOf = new Uint32Array(frequenciesGHz.length);
  let count = 0;
  for (const first of kinds) {
    const fields = [first, oxygen.length, 0, water.length, 1];
    for (let i = 0; i < firstLines.length; i++) {
      if (firstLines[i] !== first) continue;
      if (count % GROUP_SIZE === 0) lines.set(fields, (count / GROUP_SIZE) * GROUP_FIELDS);
      placeOf[i] = count;
      probes[count++] = frequenciesGHz[i];
    }
    for (; count % GROUP_SIZE !== 0; count++) probes[count] = probes[count - 1];
  }
  return { ...sliceProbes({ frequenciesGHz: probes, lines }, 0, count / GROUP_SIZE), placeOf };
}

/** Which lines count. Edition 10 leaves some out of the loss at high frequencies, but none out of the phase. */
export function linesFor({ spectroscopy, dispersion }: Pick<GridTile, 'spectroscopy' | 'dispersion'>): Spectroscopy {
  return dispersion ? { ...spectroscopy, firstOxygenLine: () => 0 } : spectroscopy;
}

export function groupCount({ frequenciesGHz }: Probes): number {
  return frequenciesGHz.length / GROUP_SIZE;
}

export function sliceProbes({ frequenciesGHz, lines }: Probes, firstGroup: number, endGroup: number): Probes {
  return {
    frequenciesGHz: frequenciesGHz.subarray(firstGroup * GROUP_SIZE, endGroup * GROUP_SIZE),
    lines: lines.subarray(firstGroup * GROUP_FIELDS, endGroup * GROUP_FIELDS),
  };
}

/** How many lines one group adds up. The continuum counts as one. */
export function linesInGroup({ lines }: Probes, group: number): number {
  const at = group * GROUP_FIELDS;
  return lines[at + 1] - lines[at] + lines[at + 3] - lines[at + 2] + lines[at + 4];
}
