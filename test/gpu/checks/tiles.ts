import type { Spectroscopy } from '../../../src/absorption/editions.js';
import { referenceAtmosphere, type AtmosphereName } from '../../../src/atmosphere/reference.js';
import { GROUP_SIZE, type Cells, type LegTile } from '../../../src/engine/device.js';
import { layersAt, type Layers } from '../../../src/path/layers.js';
import { traceLeg, type Leg } from '../../../src/path/leg.js';

/** Layers from the ground to 100 km, each thicker than the one below. */
export const layersOf = (name: AtmosphereName, count: number) =>
  layersAt(
    referenceAtmosphere(name),
    Float64Array.from({ length: count + 1 }, (_, i) => (100 * Math.expm1((6 * i) / count)) / Math.expm1(6.000001)),
  );

export const spread = (count: number, first = 1, last = 1000) =>
  Array.from({ length: count }, (_, i) => first + ((last - first) * i) / Math.max(1, count - 1));

/** Each line's centre, and flanks from a Doppler width to a width at the ground. */
export const aroundLines = ({ oxygen, water }: Spectroscopy) =>
  [...oxygen, ...water].flatMap(([f0]) =>
    f0 > 1000 ? [] : [0, 1.3e-6 * f0, -1.5e-3, 0.7].map((offset) => f0 + offset),
  );

/** A group of its own for each frequency that starts a new range of oxygen lines, padded by repeats. */
export function allLines({ oxygen, water, firstOxygenLine }: Spectroscopy, frequenciesGHz: number[]) {
  const padded: number[] = [];
  const lines: number[] = [];
  for (const first of new Set(frequenciesGHz.map(firstOxygenLine))) {
    padded.push(...frequenciesGHz.filter((f) => firstOxygenLine(f) === first));
    while (padded.length % GROUP_SIZE) padded.push(padded[padded.length - 1]);
    while (lines.length / 5 < padded.length / GROUP_SIZE) lines.push(first, oxygen.length, 0, water.length, 1);
  }
  return { frequenciesGHz: Float64Array.from(padded), lines: Uint8Array.from(lines) };
}

const lengthsAt = (layers: Layers, elevationDeg: number) =>
  (traceLeg(layers, (elevationDeg * Math.PI) / 180) as Leg).lengthsKm;

export function legTile(
  spectroscopy: Spectroscopy,
  air: Layers,
  frequenciesGHz: number[],
  elevationsDeg: number[],
  emission = true,
): LegTile {
  const lengthsKm = Float32Array.from(elevationsDeg.flatMap((elevation) => Array.from(lengthsAt(air, elevation))));
  return { spectroscopy, air, probes: allLines(spectroscopy, frequenciesGHz), lengthsKm, emission };
}

/** One path through each stack of layers. */
export function cellsOf(stacks: Layers[]): Cells {
  const joined = (valuesOf: (layers: Layers, path: number) => Float64Array) =>
    Float32Array.from(stacks.flatMap((layers, path) => Array.from(valuesOf(layers, path))));
  let end = 0;
  return {
    dryPressureHPa: joined((layers) => layers.dryPressureHPa),
    vapourPressureHPa: joined((layers) => layers.vapourPressureHPa),
    temperatureK: joined((layers) => layers.temperatureK),
    lengthsKm: joined((layers, path) => lengthsAt(layers, 5 + ((17 * path) % 85))),
    ends: Uint32Array.from(stacks, ({ count }) => (end += count)),
  };
}
