import { gasesOf } from '../../../src/absorption/gases.js';
import type { Device } from '../../../src/engine/device.js';
import { openGpuDevice } from '../../../src/engine/gpu/open.js';
import { legErrors } from './kernels.js';
import { outcomeOf, watchDevices } from './loss.js';
import { layersOf, legTile, spread } from './tiles.js';

export type Backend = Parameters<typeof openGpuDevice>[0];

const tile = () => legTile(gasesOf(13), layersOf('global', 40), spread(20), [30]);
const errorOf = async (device: Device) => (await legErrors(device, tile())).loss;

export const open = (backend: Backend) => openGpuDevice(backend, { hardwareOnly: false });

/** Two devices work side by side, and others are lost, replaced and closed around the first. It is left open. */
export async function lifetime(backend: Backend) {
  const lose = await watchDevices();
  const [first, second] = [await open(backend), await open(backend)];
  const together = await Promise.all([errorOf(first), errorOf(second)]);
  lose();
  const lostWhileIdle = await outcomeOf(errorOf(second));
  await second.close();

  const third = await open(backend);
  const replacement = await errorOf(third);
  const working = outcomeOf(errorOf(third));
  lose();
  const lostAtWork = await working;
  await third.close();

  const fourth = await open(backend);
  await errorOf(fourth);
  await Promise.all([fourth.close(), fourth.close()]);
  const closed = await outcomeOf(errorOf(fourth));
  return { errors: [...together, replacement, await errorOf(first)], lostWhileIdle, lostAtWork, closed };
}

/** How opening ends, as `auto` would do it and by name. */
export async function opening(backend: Backend) {
  const hardware = await outcomeOf(openGpuDevice(backend, { hardwareOnly: true }));
  let isSoftware: boolean | undefined;
  const named = await outcomeOf(open(backend).then((device) => ({ isSoftware } = device)));
  return { hardware, named, isSoftware };
}
