// The flat float32 arrays that the kernels read.
import type { Spectroscopy } from '../../absorption/editions.js';
import type { AirSamples } from '../../path/layers.js';
import { GROUP_FIELDS } from '../device.js';

const { abs } = Math;

/** One edition's lines as one table, oxygen first. */
export function packLines({ oxygen, water }: Spectroscopy): {
  centresGHz: number[];
  table: Float32Array;
  spacings: Float32Array;
} {
  const rows = [...oxygen, ...water];
  const centresGHz = rows.map(([f0]) => f0);
  return {
    centresGHz,
    table: Float32Array.from(rows.flat()),
    spacings: Float32Array.from(centresGHz.flatMap((from) => centresGHz.map((to) => to - from))),
  };
}

export function packAir(air: AirSamples, first = 0, end = air.temperatureK.length): Float32Array {
  const packed = new Float32Array(3 * (end - first));
  for (let layer = first, at = 0; layer < end; layer++) {
    packed[at++] = air.dryPressureHPa[layer];
    packed[at++] = air.vapourPressureHPa[layer];
    packed[at++] = air.temperatureK[layer];
  }
  return packed;
}

/** Each frequency, the line nearest to it, and its offset from that line. */
export function packProbes(frequenciesGHz: Float64Array, centresGHz: readonly number[]): Float32Array {
  const packed = new Float32Array(3 * frequenciesGHz.length);
  frequenciesGHz.forEach((f, probe) => {
    let nearest = 0;
    for (let line = 1; line < centresGHz.length; line++) {
      if (abs(f - centresGHz[line]) < abs(f - centresGHz[nearest])) nearest = line;
    }
    packed[3 * probe] = f;
    packed[3 * probe + 1] = nearest;
    packed[3 * probe + 2] = f - centresGHz[nearest];
  });
  return packed;
}

/** Groups' ranges of lines, with the water lines counted on from the oxygen lines. */
export function packGroups(lines: Uint8Array, { oxygen }: Spectroscopy): Float32Array {
  const packed = Float32Array.from(lines);
  for (let at = 0; at < packed.length; at += GROUP_FIELDS) {
    packed[at + 2] += oxygen.length;
    packed[at + 3] += oxygen.length;
  }
  return packed;
}
