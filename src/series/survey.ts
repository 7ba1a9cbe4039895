import { basename, resolve } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { openWeatherFile } from '../files/weather-file.js';
import type { LatLonGrid } from '../report/grids/types.js';
import { stepsThatFit } from '../weather/choose-step.js';
import type { MixedPhaseModel } from '../weather/fields.js';
import type { WeatherSource, WeatherStep } from '../weather/types.js';
import { InputError, shown } from '../quantities/errors.js';
import { weatherAirOf } from '../map/air.js';
import { extentOf, shownRegion } from '../map/grid.js';
import { groupFiles } from '../files/weather-groups.js';
import { expandWeatherPaths } from '../files/weather-paths.js';
import { weatherOptionsOf } from './settings.js';
import type { WeatherStatisticsOptions } from './types.js';
import { chunkingOf } from './work/chunking.js';
import { mixedPhaseOf } from './work/earlier.js';
import { MAX_STEPS } from './work/layout.js';
import type { Step } from './work/manifest.js';

/** Coordinates that differ by less than this are the same, as when one file holds them in float32. */
const SAME_DEG = 1e-4;

/** A source of weather that has been looked at, and closed again. */
export interface Surveyed {
  readonly paths: readonly string[];
  readonly times: readonly string[];
  /** Where its stations are, in words. */
  readonly ground: string;
  /** How many of its steps lie in one compressed chunk. */
  readonly chunkSteps: number;
  readonly fieldNames: WeatherStep['fieldNames'];
  /** Those of its first step. It warns by itself if its steps differ. */
  readonly levelNames: readonly string[];
  /** The model, if its relative humidity is taken over ice where it is cold. */
  readonly mixedPhaseModel?: MixedPhaseModel;
}

const byTime = (a: string, b: string): number => Number(a > b) - Number(a < b);

/** Sorted, so that the order in which they are named makes no difference. */
async function checkedPaths(paths: unknown): Promise<string[]> {
  if (Array.isArray(paths) && paths.length > 0 && paths.every((path) => typeof path === 'string')) {
    return (await expandWeatherPaths(paths)).map((path) => resolve(path)).sort();
  }
  throw new InputError(`weather must be a list of one or more paths, not ${shown(paths)}`, 'weather');
}

function checkSameGrid(first: WeatherSource, other: WeatherSource): void {
  const agree = (axis: keyof LatLonGrid): boolean =>
    first[axis].length === other[axis].length &&
    first[axis].every((deg, i) => Math.abs(deg - other[axis][i]) < SAME_DEG);
  if (agree('latitudesDeg') && agree('longitudesDeg')) return;
  const [a, b] = [first, other].map((source) => {
    const size = `${source.latitudesDeg.length} x ${source.longitudesDeg.length}`;
    return `${source.name} has ${size} cells (${shownRegion(extentOf(source))})`;
  });
  throw new InputError(`the files' grids differ: ${a}, and ${b}`, 'weather');
}

/** The steps that count, in order of time, so that the order in which files are named makes no difference. */
export function stepsOf(sources: readonly Surveyed[], { time, month }: WeatherStatisticsOptions): Step[] {
  const all = sources.flatMap(({ times }, source) => times.map((label, index) => ({ time: label, source, index })));
  if (!all.some((step) => step.time.startsWith('step'))) all.sort((a, b) => byTime(a.time, b.time));
  const seen = new Map<string, number>();
  for (const step of all) {
    const earlier = seen.get(step.time);
    if (earlier !== undefined) {
      const [a, b] = [earlier, step.source].map((source) => sources[source].paths[0]);
      const fault = step.time.startsWith('step') ? 'times are missing' : `the time ${step.time} repeats`;
      const where = earlier === step.source ? a : `${a} and ${b}`;
      throw new InputError(`${fault} in ${where}; each step may count only once`, 'weather');
    }
    seen.set(step.time, step.source);
  }
  const name = sources.length > 1 ? 'the weather' : basename(sources[0].paths[0]);
  const steps = stepsThatFit(name, [...seen.keys()], { time, month }).map((index) => all[index]);
  if (steps.length <= MAX_STEPS) return steps;
  throw new InputError(`${steps.length} time steps are more than the limit of ${MAX_STEPS}`, 'weather');
}

/** The variables that gave each quantity, in any source. */
export function fieldsOf(sources: readonly Surveyed[]): WeatherStep['fieldNames'] {
  const names = new Map<string, Set<string>>();
  for (const [quantity, name] of sources.flatMap(({ fieldNames = {} }) => Object.entries(fieldNames))) {
    names.set(quantity, (names.get(quantity) ?? new Set<string>()).add(name));
  }
  return Object.fromEntries([...names].map(([quantity, all]) => [quantity, [...all].join('; ')]));
}

/** Names the first source that lacks levels which others have. */
export function levelWarnings(sources: readonly Surveyed[]): string[] {
  const all = new Set(sources.flatMap(({ levelNames }) => levelNames));
  const [first, ...others] = sources.filter(({ levelNames }) => levelNames.length < all.size);
  if (!first) return [];
  const lacking = [...all].filter((name) => !first.levelNames.includes(name));
  const levels = lacking.slice(0, 6).join(', ') + (lacking.length > 6 ? ` and ${lacking.length - 6} more levels` : '');
  const more = others.length > 0 ? `; ${others.length + 1} files lack levels` : '';
  return [`the steps are not alike: ${basename(first.paths[0])} lacks ${levels}, which other files have${more}`];
}

function checkSameGround(first: Surveyed, other: Surveyed): void {
  if (other.ground === first.ground) return;
  throw new InputError(
    `the ground is ${first.ground} in ${first.paths[0]}, but ${other.ground} in ${other.paths[0]}; ` +
      'give surface files for all times or for none',
    'weather',
  );
}

/** Sorts the files into sources, earliest first, and refuses any that is unlike the others. */
export async function surveyWeather(options: WeatherStatisticsOptions): Promise<Surveyed[]> {
  const { heightKm, data, cloud, signal, onProgress } = options;
  const files = await checkedPaths(options.weather);
  // Each file is looked at alone, and then with those that it goes with.
  let looks = 0;
  const advance = (count: number): void => {
    signal?.throwIfAborted();
    looks += count;
    onProgress?.({ stage: 'files', done: Math.floor(looks / 2), total: files.length });
  };
  const groups = await groupFiles(files, () => advance(1), weatherOptionsOf(options), cloud);
  const sources: Surveyed[] = [];
  let first: WeatherSource | undefined;
  for (const paths of groups) {
    const weather = await openWeatherFile(paths, weatherOptionsOf(options));
    try {
      checkSameGrid((first ??= weather), weather);
      const { ground, step } = weatherAirOf(weather, { heightKm, data, cloud, time: 0 });
      const source = {
        ...{ paths, times: weather.times, ground, fieldNames: step.fieldNames },
        chunkSteps: chunkingOf(step).steps,
        levelNames: step.about?.levelNames ?? [],
        mixedPhaseModel: mixedPhaseOf(step),
      };
      checkSameGround(sources[0] ?? source, source);
      sources.push(source);
    } finally {
      await weather.close();
    }
    await setImmediate();
    advance(1);
  }
  advance(files.length - groups.length);
  return sources.sort((a, b) => byTime(a.times[0], b.times[0]));
}
