// Release 0.1.0 wrote format 1, and took every relative humidity over water. A folder that it began is finished so.
import type { WeatherOptions } from '../../weather/types.js';
import { identityOf } from '../input-file.js';
import { weatherOptionsOf } from '../settings.js';
import { digestOf, settingDifference, type Manifest } from './manifest.js';

export const OLD_HUMIDITY_WARNING =
  'the work folder was begun by skyloss 0.1.0, so relative humidity is taken over water at every step, as it was then; ' +
  'this model gives it over ice where it is cold, and there the vapour comes out too high; a new work folder corrects that';

export const weatherOptionsFor = ({ format, settings }: Manifest): WeatherOptions =>
  weatherOptionsOf(format === 1 ? { ...settings, over: 'water' } : settings);

/** `stored` with the files where they are now, if it is of the run that is wanted. Its files stay grouped as they were. */
export function continuedFormat1(stored: Manifest, wanted: Manifest): Manifest | undefined {
  const over = wanted.settings.over === 'water' ? undefined : wanted.settings.over;
  const essence = ({ shape, files, steps, ituMaps }: Manifest): string =>
    digestOf([shape, files.map(identityOf).sort(), steps.map(({ time }) => time), ituMaps]);
  if (settingDifference(stored.settings, { ...wanted.settings, over }) || essence(stored) !== essence(wanted)) {
    return undefined;
  }
  const now = new Map(wanted.files.map((file) => [identityOf(file), file]));
  return { ...stored, files: stored.files.map((file) => now.get(identityOf(file)) ?? file), batches: wanted.batches };
}
