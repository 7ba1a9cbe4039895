import { BackendError } from '../input/errors.js';
import type { AirSamples } from '../path/layers.js';
import { GROUP_FIELDS, GROUP_SIZE, type Device, type Probes } from './device.js';
import { groupCount, linesInGroup, sliceProbes } from './probes.js';
import type { Watch } from './watch.js';

/** The most values of one quantity that a tile returns. */
const MAX_TILE_RESULTS = 2 ** 20;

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

/** Less of a gas than this may vanish in float32. In hPa, or hPa km. */
export const TRACE = 1e-10;

export function silentDevice({ name, description }: Device): BackendError {
  return new BackendError(
    `${name} on ${description} returned zeros or no numbers; the device may have been reset or lost`,
  );
}

/** Which gases there is so much of that their lines cannot add up to 0. */
export interface Gases {
  readonly oxygen: boolean;
  readonly water: boolean;
}

export function gasesIn(air: AirSamples, layer: number, lengthKm = 1): Gases {
  return {
    oxygen: lengthKm * air.dryPressureHPa[layer] > TRACE,
    water: lengthKm * air.vapourPressureHPa[layer] > TRACE,
  };
}

/**
 * A driver's watchdog can leave zeros in any part of a result, which spot checks would miss. So every group of probes
 * that has lines of a gas that is there must show a signal. `stride` is the distance from one probe's value to the next.
 */
export function expectSignal(
  device: Device,
  probes: Probes,
  met: Gases,
  oxygen: Float32Array,
  water: Float32Array,
  stride: number,
): void {
  const { lines } = probes;
  for (let group = 0; group < groupCount(probes); group++) {
    const at = group * GROUP_FIELDS;
    let oxygenSignal = 0;
    let waterSignal = 0;
    for (let i = group * GROUP_SIZE; i < (group + 1) * GROUP_SIZE; i++) {
      oxygenSignal += Math.abs(oxygen[i * stride]);
      waterSignal += Math.abs(water[i * stride]);
    }
    const lacksOxygen = met.oxygen && lines[at + 1] > lines[at] && oxygenSignal === 0;
    const lacksWater = met.water && lines[at + 3] > lines[at + 2] && waterSignal === 0;
    if (lacksOxygen || lacksWater || !Number.isFinite(oxygenSignal + waterSignal)) throw silentDevice(device);
  }
}
