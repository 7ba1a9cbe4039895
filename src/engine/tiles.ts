import { lineCountOf, type Absorber } from '../absorption/absorber.js';
import { GROUP_SIZE, MAX_STACK_LAYERS, MAX_TILE_PARAMETERS, type Device, type Probes } from './device.js';
import { groupCount, linesInGroup, sliceProbes } from './probes.js';
import type { Watch } from './watch.js';

/** The most values of one quantity that a tile returns. */
const MAX_TILE_RESULTS = 2 ** 20;

/** What a line's parameters cost, in evaluations of that line. */
export const PARAMETERS_COST = 8;

/** What the host spends on the air of one layer, in the same unit. */
export const SAMPLING_COST = 400;

/** The most layers, in all its stacks, whose parameters a tile may hold. */
export function mostTileLayers({ linesPerTile }: Device, absorbers: readonly Absorber[]): number {
  const parameters = Math.min(MAX_TILE_PARAMETERS, linesPerTile / PARAMETERS_COST);
  return Math.max(1, Math.floor(parameters / (lineCountOf(absorbers) + absorbers.length)));
}

/** The same in one stack. */
export const mostLayers = (device: Device, absorbers: readonly Absorber[]): number =>
  Math.min(MAX_STACK_LAYERS, mostTileLayers(device, absorbers));

export interface TileShape {
  readonly layers: number;
  readonly resultsPerProbe: number;
  /** What each cell costs besides its lines, in lines. */
  readonly extraCost: number;
  /** Runs of this many groups are never cut, so that their results do not depend on the size of a tile. */
  readonly groupsTogether?: number;
}

/** Cuts probes into tiles that take the device about 50 ms, and hands each over with the index of its first probe. */
export async function forEachTile(
  device: Device,
  probes: Probes,
  { layers, resultsPerProbe, extraCost, groupsTogether = 1 }: TileShape,
  watch: Watch,
  work: (tile: Probes, firstProbe: number) => Promise<void>,
): Promise<void> {
  const groups = groupCount(probes);
  const maxGroups = Math.max(1, MAX_TILE_RESULTS / (GROUP_SIZE * resultsPerProbe));
  for (let first = 0, end = 0; first < groups; first = end) {
    for (let cost = 0; end < groups && end - first < maxGroups && cost < device.linesPerTile; end++) {
      cost += GROUP_SIZE * layers * (linesInGroup(probes, end) + extraCost);
    }
    end = Math.min(groups, groupsTogether * Math.ceil(end / groupsTogether));
    await work(sliceProbes(probes, first, end), first * GROUP_SIZE);
    await watch.at(end / groups);
  }
}
