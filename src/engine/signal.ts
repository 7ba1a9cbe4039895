// A driver's watchdog can leave zeros in any part of a result, which spot checks would miss. So wherever there is an
// absorber and some of its lines were asked for, a device must show a signal.
import { RANGE_CONTINUUM, RANGE_END, RANGE_FIRST, RANGE_SIZE } from '../../kernels/line-table.js';
import { BackendError } from '../quantities/errors.js';
import { GROUP_SIZE, type Device, type Tile } from './device.js';
import { packedTable } from './line-table.js';

/** Less of an absorber than this may vanish in float32. It is in the unit of its amount, or in that times km. */
export const TRACE = 1e-10;

export function silentDevice({ name, description }: Device): BackendError {
  return new BackendError(
    `${name} on ${description} returned zeros or no numbers; the device may have been reset or lost`,
  );
}

/** Checks one part's values at a tile's probes, which lie `stride` apart from `first` on. */
export function expectSignal(
  device: Device,
  { absorbers, probes }: Tile,
  part: number,
  amount: number,
  values: Float32Array,
  first: number,
  stride: number,
): void {
  const { ranges } = probes;
  const { strongBefore } = packedTable(absorbers);
  // A phase, or the loss by only some lines, may pass through 0, but not at all the probes of a group.
  const together = probes.isWholeLoss ? 1 : GROUP_SIZE;
  for (let probe = 0, at = first; probe < probes.frequenciesGHz.length; probe += together) {
    let signal = 0;
    for (let i = 0; i < together; i++, at += stride) signal += Math.abs(values[at]);
    if (signal > 0 && signal < Infinity) continue;
    const range = RANGE_SIZE * (Math.floor(probe / GROUP_SIZE) * absorbers.length + part);
    const strong = strongBefore[ranges[range + RANGE_END]] - strongBefore[ranges[range + RANGE_FIRST]];
    if (signal !== 0 || (amount > TRACE && strong + ranges[range + RANGE_CONTINUUM] > 0)) throw silentDevice(device);
  }
}

/** Checks one part's grid, which has one row a probe and one column for each of `amounts`. */
export function expectSignals(
  device: Device,
  tile: Tile,
  part: number,
  amounts: Float64Array,
  values: Float32Array,
): void {
  let at = 0;
  while (at < values.length && values[at] > 0 && values[at] < Infinity) at++;
  if (at === values.length) return;
  amounts.forEach((amount, parcel) => expectSignal(device, tile, part, amount, values, parcel, amounts.length));
}
