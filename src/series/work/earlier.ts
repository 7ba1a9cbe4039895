// A folder of an earlier format holds pieces that were computed when weather was read a little differently. It is
// finished with its own files, steps and pieces. `review.ts` finds out where today's reading would differ.
import type { PathGuard } from '../../files/folder-source.js';
import { openWeatherPaths } from '../../files/weather-paths.js';
import { InputError } from '../../quantities/errors.js';
import { stepsThatFit } from '../../weather/choose-step.js';
import { IncompleteWeather } from '../../weather/entry.js';
import type { MixedPhaseModel } from '../../weather/fields.js';
import type { StepChoice, WeatherSource, WeatherStep } from '../../weather/types.js';
import { identityOf } from '../input-file.js';
import { weatherOptionsOf } from '../settings.js';
import { digestOf } from '../digest.js';
import { settingDifference, WORK_FORMAT, type Manifest } from './manifest.js';

export const isEarlier = ({ format }: Manifest): boolean => format < WORK_FORMAT;

/** The model, if its relative humidity is taken over ice where it is cold. */
export const mixedPhaseOf = ({ fields }: WeatherStep): MixedPhaseModel | undefined =>
  fields?.humidity?.measure === 'relativeOverMixed' ? fields.humidity.model : undefined;

/** Format 1 takes every relative humidity over water, and format 2 that of GDAS. */
export const keepsOverWater = ({ format, settings }: Manifest, model?: MixedPhaseModel): boolean =>
  settings.over === undefined && model !== undefined && (format === 1 || (format === 2 && model === 'GDAS'));

/** A source that warns of a wide gap or an unread ground, where a new run would refuse it. */
export function lenient(weather: WeatherSource): WeatherSource {
  return {
    ...weather,
    step(choice) {
      const step = weather.step(choice);
      const asWarning = (error: unknown): string[] => {
        if (error instanceof IncompleteWeather) return [`a new run would be refused: ${error.message}`];
        throw error;
      };
      return { ...step, check: async (use) => (await step.check?.(use).catch(asWarning)) ?? [] };
    },
  };
}

/** Opens one of a run's sources as its folder has it read. */
export async function openAsBegun(
  manifest: Manifest,
  paths: readonly string[],
  guard?: PathGuard,
): Promise<WeatherSource> {
  const options = weatherOptionsOf(manifest.settings);
  const weather = await openWeatherPaths(paths, options, guard);
  if (!isEarlier(manifest)) return weather;
  if (!keepsOverWater(manifest, mixedPhaseOf(weather.step({ time: 0 })))) return lenient(weather);
  await weather.close();
  return lenient(await openWeatherPaths(paths, { ...options, over: 'water' }, guard));
}

/** The first of a folder's steps that its file now dates otherwise. */
export async function firstRedated(manifest: Manifest): Promise<{ was: string; is: string } | undefined> {
  for (const [source, files] of manifest.sources.entries()) {
    const paths = files.map((file) => manifest.files[file].path);
    const weather = await openAsBegun(manifest, paths);
    await weather.close();
    const step = manifest.steps.find((one) => one.source === source && weather.times[one.index] !== one.time);
    if (step) return { was: step.time, is: weather.times[step.index] };
  }
  return undefined;
}

/** Whether the choice of times could have given a folder's steps, which are now dated otherwise. */
function fitsChoice({ steps }: Manifest, wanted: Manifest, { time, month }: StepChoice): boolean {
  if (time === undefined && month === undefined) return steps.length === wanted.steps.length;
  try {
    const times = steps.map((step) => step.time);
    return stepsThatFit('', times, { time, month }).length === steps.length;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** `stored` with the files where they are now, if it is of the run that is wanted. Its files stay grouped as they were. */
export async function continued(stored: Manifest, wanted: Manifest, choice: StepChoice): Promise<Manifest | undefined> {
  const over = stored.format === 1 && wanted.settings.over === 'water' ? undefined : wanted.settings.over;
  // Topography is no longer asked for if the files' own ground is now understood.
  const ituMaps = wanted.ituMaps.length > 0 ? wanted.ituMaps : stored.ituMaps;
  const essence = ({ shape, files }: Manifest): string => digestOf([shape, files.map(identityOf).sort()]);
  const isAlike = essence(stored) === essence(wanted) && digestOf(stored.ituMaps) === digestOf(ituMaps);
  if (!isAlike || settingDifference(stored.settings, { ...wanted.settings, over })) return undefined;

  const now = new Map(wanted.files.map((file) => [identityOf(file), file]));
  const moved = { ...stored, files: stored.files.map((file) => now.get(identityOf(file)) ?? file) };
  const [storedTimes, wantedTimes] = [stored, wanted].map(({ steps }) => digestOf(steps.map(({ time }) => time)));
  if (storedTimes === wantedTimes) return { ...moved, batches: wanted.batches };
  return fitsChoice(stored, wanted, choice) && (await firstRedated(moved)) ? moved : undefined;
}
