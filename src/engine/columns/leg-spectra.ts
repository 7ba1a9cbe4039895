// Loss and sky brightness along legs, with every line in every layer: at single frequencies, or averaged over channels.
import type { Absorber } from '../../absorption/absorber.js';
import { addParts } from '../../absorption/parts.js';
import { skyK } from '../../path/brightness.js';
import { channelAverages, type ChannelJob } from '../../path/channel.js';
import type { Stack } from '../../path/leg-sums.js';
import { blankSpectra, type Spectra } from '../../path/spectrum.js';
import type { Device } from '../device.js';
import { legsIn, sumByReference, sumInFull } from '../stacks.js';
import type { Watch } from '../watch.js';

/** Without a device, the reference computes. */
export interface Legs {
  readonly device: Device | undefined;
  readonly absorbers: readonly Absorber[];
  readonly stacks: readonly Stack[];
  readonly brightness: boolean;
}

/** One row for each leg of each stack. Nothing looks down a column, so its upwelling only repeats its downwelling. */
export async function legSpectra(legs: Legs, frequenciesGHz: Float64Array, watch: Watch): Promise<Spectra> {
  const { device, absorbers, stacks, brightness } = legs;
  const shared = { absorbers, frequenciesGHz, emission: brightness };
  const size = legsIn(stacks) * frequenciesGHz.length;
  const { totalDb, partsDb, downwellingK } = blankSpectra(absorbers.length, size, brightness);
  const batches = device && size > 0 ? [await sumInFull(device, { ...shared, stacks }, watch)] : [];
  for (const stack of device ? [] : stacks) batches.push(await sumByReference({ ...shared, ...stack }, watch));
  let first = 0;
  for (const sums of batches) {
    sums.partsDb.forEach((values, part) => partsDb[part].set(values, first));
    if (brightness) downwellingK.set(sums.downwardK, first);
    first += sums.partsDb[0].length;
  }
  addParts(totalDb, partsDb, 0, size);
  for (let at = 0; at < downwellingK.length; at++)
    downwellingK[at] = skyK(frequenciesGHz[at % frequenciesGHz.length], totalDb[at], downwellingK[at]);
  return { totalDb, partsDb, downwellingK, upwellingK: downwellingK };
}

/** The same in channels, just as a slant path averages them. */
export async function legChannels(
  legs: Legs,
  channels: Pick<ChannelJob, 'channel' | 'frequenciesGHz' | 'nodes'>,
  watch: Watch,
): Promise<Spectra> {
  const rayCount = legsIn(legs.stacks);
  if (rayCount === 0) return legSpectra(legs, channels.frequenciesGHz, watch);
  const steps = channelAverages({ ...legs, ...channels, rayCount });
  let step = steps.next();
  while (!step.done) step = steps.next(await legSpectra(legs, step.value.frequenciesGHz, watch.part(0, 0)));
  return step.value;
}
