import { basename } from 'node:path';
import { checkedData, type ItuData } from '../climate/itu-data.js';
import { openWeatherFile } from '../files/weather-file.js';
import type { MixedPhaseModel } from '../weather/fields.js';
import type { StepChoice, WeatherSource } from '../weather/types.js';
import { InputError, shown } from '../quantities/errors.js';
import { extentOf, shownRegion } from '../map/grid.js';
import { mapAtmosphereAt } from '../map/place.js';
import { nodesAt, type Site } from '../map/sites.js';
import { describeInput } from './input-file.js';
import { stepPlaneCount } from './planes.js';
import { isSite, keepsSeries, resolveSettings, weatherOptionsOf } from './settings.js';
import { checkResultSize, type Subject } from './statistics.js';
import { fieldsOf, levelWarnings, stepsOf, surveyWeather, type Surveyed } from './survey.js';
import type { RunRequest, WeatherStatisticsOptions } from './types.js';
import { batchesOf } from './work/batches.js';
import { lenient } from './work/earlier.js';
import { layoutOf, MAX_SERIES } from './work/layout.js';
import { digestOf } from './digest.js';
import { WORK_FORMAT, type Manifest } from './work/manifest.js';
import { bytesOf } from './work/zarr.js';
import { groundWarnings } from './grounds.js';

/** A run that has been checked, and has not yet touched the disk. */
export interface Plan extends Subject {
  readonly manifest: Manifest;
  /** The numbers of the manifest's `ituMaps`. */
  readonly ituMaps: readonly Float64Array[];
  /** The models whose relative humidity is taken over ice where it is cold. */
  readonly mixedPhaseModels: readonly MixedPhaseModel[];
  /** What chose its steps. */
  readonly choice: StepChoice;
  /** Those of a list of sites that the weather does not cover, by their index, and that in words. */
  readonly outside: ReadonlyMap<number, string>;
}

/** Refuses a site that lies outside the source or has no usable column in it, and says which column it gets. */
async function siteWarnings(weather: WeatherSource, options: WeatherStatisticsOptions): Promise<string[]> {
  const { latitudeDeg = NaN, longitudeDeg = NaN, heightKm, data } = options;
  for (let time = 0; ; time++) {
    try {
      const { warnings } = await mapAtmosphereAt({ weather, time, latitudeDeg, longitudeDeg, heightKm, data });
      return warnings.filter((warning) => warning.includes('nearest column'));
    } catch (error) {
      if ((error as InputError).option !== 'weather' || time === weather.times.length - 1) throw error;
    }
  }
}

function sitesOutside(weather: WeatherSource, sites: readonly Site[] = []): Map<number, string> {
  const where = `is outside ${weather.name} (${shownRegion(extentOf(weather))})`;
  const told = ({ latitudeDeg, longitudeDeg }: Site): string =>
    `latitude ${shown(latitudeDeg)}, longitude ${shown(longitudeDeg)} ${where}`;
  return new Map([...nodesAt(weather, sites)].flatMap((node, i) => (node >= 0 ? [] : [[i, told(sites[i])] as const])));
}

/** `data`, which notes in `used` each map that is read from it. */
function watched(data: ItuData | undefined, used: Map<string, Float64Array>): ItuData | undefined {
  if (!data) return undefined;
  return {
    location: data.location,
    has: (name) => data.has(name),
    matrix(name) {
      const values = used.get(name) ?? Float64Array.from(data.matrix(name));
      used.set(name, values);
      return values;
    },
  };
}

async function filesOf(
  sources: readonly Surveyed[],
  signal?: AbortSignal,
): Promise<Pick<Manifest, 'files' | 'sources'>> {
  const indexOf = new Map<string, number>();
  const files = [];
  for (const path of new Set(sources.flatMap(({ paths }) => paths))) {
    signal?.throwIfAborted();
    indexOf.set(path, files.push(await describeInput(path)) - 1);
  }
  return { files, sources: sources.map(({ paths }) => paths.map((path) => indexOf.get(path) ?? NaN)) };
}

function checkSize(seriesCount: number): void {
  if (seriesCount <= MAX_SERIES) return;
  throw new InputError(
    `${seriesCount} values a step are more than the limit of ${MAX_SERIES}; take fewer frequencies, elevations, quantities or cells`,
  );
}

/**
 * Reads the files' headers, and refuses whatever can be known to be wrong before any work is done. A run that
 * `isResumed` from a folder of an earlier format is refused less.
 */
export async function planRun(given: RunRequest, percents: readonly number[], isResumed = false): Promise<Plan> {
  // Thousands of headers take a while, and a slip in the other options should not wait for them.
  resolveSettings({ ...given, ...(!isSite(given) && !given.sites && { stepDeg: 90 }) });
  const ituMaps = new Map<string, Float64Array>();
  const options = { ...given, data: watched(checkedData(given.data), ituMaps) };
  const sources = await surveyWeather(options);
  const steps = stepsOf(sources, options);
  const listed = await filesOf(sources, options.signal);
  const weather = await openWeatherFile(sources[0].paths, weatherOptionsOf(options));
  try {
    const { settings, grid } = resolveSettings(options, weather);
    const rows = settings.sites ? 1 : grid.latitudesDeg.length;
    const shape = [stepPlaneCount(settings), rows, grid.longitudesDeg.length] as const;
    const seriesCount = shape[0] * shape[1] * shape[2];
    checkSize(seriesCount);
    checkResultSize(seriesCount, percents, keepsSeries(settings, percents) ? steps.length : 0);
    const digests = [...ituMaps].map(([name, values]) => ({ name, digest: digestOf(bytesOf(values)) }));
    const chunkSteps = sources.map((source) => source.chunkSteps);
    const batches = batchesOf(layoutOf(steps.length, seriesCount), steps, chunkSteps);
    const { ground } = sources[0];
    const hasHeight = (site: Site): boolean => site.heightKm !== undefined;
    const others = listed.files.length - 1;
    const source = basename(sources[0].paths[0]) + (others > 0 ? ` and ${others} more` : '');
    return {
      ...grid,
      settings,
      lines: options.lines,
      times: steps.map(({ time }) => time),
      origin: {
        source,
        ground: settings.sites?.some(hasHeight) ? `each site's own height, or else ${ground}` : ground,
      },
      fields: fieldsOf(sources),
      warnings: [
        ...(isSite(settings) ? await siteWarnings(isResumed ? lenient(weather) : weather, options) : []),
        ...(await groundWarnings(weather, options)),
        ...levelWarnings([...new Set(steps.map(({ source }) => sources[source]))]),
      ],
      manifest: { format: WORK_FORMAT, settings, shape, ...listed, steps, ituMaps: digests, batches },
      outside: sitesOutside(weather, settings.sites),
      mixedPhaseModels: options.over ? [] : sources.flatMap(({ mixedPhaseModel }) => mixedPhaseModel ?? []),
      choice: { time: options.time, month: options.month },
      ituMaps: [...ituMaps.values()],
    };
  } finally {
    await weather.close();
  }
}
