import { centresGHz } from '../../../src/absorption/absorber.js';
import { referenceAtmosphere, type AtmosphereName } from '../../../src/atmosphere/reference.js';
import type { LegTile } from '../../../src/engine/device.js';
import { fullProbes } from '../../../src/engine/probes.js';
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
export const aroundLines = (absorbers) =>
  [...centresGHz(absorbers)].flatMap((f0) =>
    f0 > 1000 ? [] : [0, 1.3e-6 * f0, -1.5e-3, 0.7].map((offset) => f0 + offset),
  );

export const allLines = (absorbers, frequenciesGHz: number[]) =>
  fullProbes({ absorbers }, Float64Array.from(frequenciesGHz));

const lengthsAt = (layers: Layers, elevationDeg: number) =>
  (traceLeg(layers, (elevationDeg * Math.PI) / 180) as Leg).lengthsKm;

export const stackOf = (air: Layers, elevationsDeg: number[]) => ({
  air,
  lengthsKm: elevationsDeg.map((deg) => lengthsAt(air, deg)),
});

export function legTile(
  absorbers,
  air: Layers,
  frequenciesGHz: number[],
  elevationsDeg: number[],
  emission = true,
): LegTile {
  return { absorbers, stacks: [stackOf(air, elevationsDeg)], probes: allLines(absorbers, frequenciesGHz), emission };
}
