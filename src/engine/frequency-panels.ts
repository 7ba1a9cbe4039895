// Loss and brightness are smooth on any panel of frequencies that is far from the centres of all lines, whatever the air.
// So panels shrink towards each line, everything is computed at their nodes, and spectra are interpolated between those.
// Sweeps with brightness and the spectra of columns both do this.
import { centresGHz, type Absorber } from '../absorption/absorber.js';
import type { Chebyshev } from './chebyshev.js';
import { FAR } from './frequency-basis.js';
import { stretchFinder } from './probes.js';
import { firstWhere, sortedDistinct } from './sorted.js';

/** A run of the sorted frequencies. */
export interface Panel {
  readonly first: number;
  end: number;
  /** Where its points start among all points. */
  readonly at: number;
  /** True if its frequencies themselves are its points, not the Chebyshev nodes between its ends. */
  readonly isDirect: boolean;
}

/** A plan for the results at many frequencies from those at a few points. */
export interface FrequencyPanels {
  /** The wanted frequencies, distinct and ascending. It is the very array that was given, if that is so already. */
  readonly sortedGHz: Float64Array;
  readonly panels: readonly Panel[];
  readonly pointsGHz: Float64Array;
}

/** A short cut is taken if it needs at most this share of the work. */
export const WORTHWHILE = 0.9;

/** The top of the widest panel from `low` up that is far from the lines either side. */
function reachFrom(low: number, below: number, above: number): number {
  return low + 2 * Math.min((low - below) / (FAR - 1), (above - low) / (FAR + 1));
}

/** Covers some frequencies with panels that have the nodes of `basis`. Undefined if that would not pay. */
export function planPanels(
  absorbers: readonly Absorber[],
  frequenciesGHz: Float64Array,
  basis: Chebyshev,
): FrequencyPanels | undefined {
  const sortedGHz = sortedDistinct(frequenciesGHz);
  // A continuum counts as a line at 0 GHz.
  const centres = [0, ...centresGHz(absorbers), Infinity];
  const stretchOf = stretchFinder({ absorbers });
  const [panels, points]: [Panel[], number[]] = [[], []];
  for (let first = 0, line = 1; first < sortedGHz.length;) {
    const low = sortedGHz[first];
    while (centres[line] < low) line++;
    const reach = reachFrom(low, centres[line - 1], centres[line]);
    const isPast = (i: number): boolean => sortedGHz[i] > reach || stretchOf(sortedGHz[i]) !== stretchOf(low);
    const isDirect = first + basis.count >= sortedGHz.length || isPast(first + basis.count);
    const end = isDirect ? first + 1 : firstWhere(first, sortedGHz.length, isPast);
    const last = panels.at(-1);
    if (isDirect && last?.isDirect) last.end = end;
    else panels.push({ first, end, at: points.length, isDirect });
    if (isDirect) points.push(low);
    else for (let j = 0; j < basis.count; j++) points.push(basis.node(j, low, sortedGHz[end - 1]));
    first = end;
  }
  if (points.length > WORTHWHILE * frequenciesGHz.length) return undefined;
  return { sortedGHz, panels, pointsGHz: Float64Array.from(points) };
}

/** The place of each frequency among the sorted ones. */
export const placesAmong = (sortedGHz: Float64Array, frequenciesGHz: Float64Array): Uint32Array =>
  Uint32Array.from(frequenciesGHz, (f) => firstWhere(0, sortedGHz.length, (k) => sortedGHz[k] >= f));
