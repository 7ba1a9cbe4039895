import { setImmediate } from 'node:timers/promises';
import { createEngine } from '../create-engine.js';
import type { Profile } from '../soundings/types.js';
import { InputError, shown } from '../quantities/errors.js';
import { checkOptions } from '../quantities/options.js';
import { mergeNotes, NO_NOTES, notesOfStep, runResultOf } from '../map/notes.js';
import type { ElevationList } from '../map/types.js';
import { checkedPercents } from './percents.js';
import { stepPlaneCount, stepValuesOf } from './planes.js';
import { Summariser, SUMMARY_HEAD } from './quantiles.js';
import { mapOptionsOf, resolveSettings, RAY_SETTING_NAMES, type Settings } from './settings.js';
import { checkResultSize, StatisticsTable } from './statistics.js';
import type { AnyStatistics, ProfileStatisticsOptions, Statistics } from './types.js';

const OPTIONS = ['profiles', 'percents', ...RAY_SETTING_NAMES, 'backend', 'threads', 'signal', 'onProgress'];

/** As for a sweep, so that each step equals the slant path through that sounding. */
const DEFAULT_TOLERANCE = 2e-5;

/** Only the look at a satellite depends on where a sounding was made. */
function placed(settings: Settings, { latitudeDeg, longitudeDeg }: Profile): Settings {
  if (settings.satelliteLongitudeDeg === undefined) return settings;
  if (latitudeDeg !== undefined && longitudeDeg !== undefined) return { ...settings, latitudeDeg, longitudeDeg };
  throw new InputError('the soundings do not say where they were made; give elevationDeg', 'satelliteLongitudeDeg');
}

function checkOneStation(first: Profile, next: Profile): void {
  if (next.station === first.station) return;
  throw new InputError(
    `the soundings are of more than one station (${shown(first.station)}, ${shown(next.station)}); pick one`,
    'station',
  );
}

/** The statistics of soundings at a list of elevations. */
export function profileStatistics(options: ProfileStatisticsOptions & ElevationList): Promise<AnyStatistics>;
/** For one station: the value exceeded for percentages of its soundings, and the value of each. */
export function profileStatistics(options: ProfileStatisticsOptions): Promise<Statistics>;
export async function profileStatistics(options: ProfileStatisticsOptions): Promise<AnyStatistics> {
  checkOptions('profileStatistics', options, OPTIONS);
  const { profiles, lines, backend, threads, signal, onProgress, tolerance = DEFAULT_TOLERANCE } = options;
  if (
    typeof profiles !== 'object' ||
    !(Symbol.iterator in Object(profiles) || Symbol.asyncIterator in Object(profiles))
  ) {
    throw new InputError(`profiles must be what readProfiles yields, not ${shown(profiles)}`, 'profiles');
  }
  const percents = checkedPercents(options.percents);
  const { settings } = resolveSettings({ ...options, latitudeDeg: 0, longitudeDeg: 0, tolerance });
  const seriesCount = stepPlaneCount(settings);
  const steps = new Map<string, Float64Array>();
  let notes = NO_NOTES;
  let first: { profile: Profile; statusCodes: Uint8Array } | undefined;

  const engine = await createEngine({ backend, threads });
  try {
    for await (const profile of profiles) {
      const time = profile.time ?? `step ${steps.size + 1}`;
      if (steps.has(time)) throw new InputError(`the time ${time} repeats; each sounding may count only once`);
      checkOneStation(first?.profile ?? profile, profile);
      checkResultSize(seriesCount, percents, steps.size + 1);
      const mapOptions = mapOptionsOf(placed(settings, profile));
      const map = await engine.map({ ...mapOptions, atmosphere: profile, lines, signal }).catch((error: unknown) => {
        throw error instanceof InputError ? new InputError(`at ${time}: ${error.message}`, error.option) : error;
      });
      const { values, statusCodes } = stepValuesOf(settings, map);
      first ??= { profile, statusCodes };
      steps.set(time, values);
      notes = mergeNotes(notes, notesOfStep(time, [map], 1));
      onProgress?.({ done: steps.size });
      await setImmediate();
    }
  } finally {
    await engine.close();
  }
  if (!first) throw new InputError('there is no sounding that can be used', 'profiles');

  const series = new Float64Array(seriesCount * steps.size);
  [...steps.values()].forEach((values, step) => values.forEach((value, f) => (series[f * steps.size + step] = value)));
  const table = new StatisticsTable(seriesCount, 1, percents);
  const summary = new Float64Array(SUMMARY_HEAD.length + percents.length);
  const summariser = new Summariser(steps.size, percents);
  for (let f = 0; f < seriesCount; f++) {
    summariser.write(series, f * steps.size, summary, 0);
    table.set(f, summary, 0);
  }
  const subject = {
    latitudesDeg: Float64Array.of(first.profile.latitudeDeg ?? NaN),
    longitudesDeg: Float64Array.of(first.profile.longitudeDeg ?? NaN),
    settings,
    lines,
    times: [...steps.keys()],
    origin: { source: first.profile.station ? `soundings of ${first.profile.station}` : 'soundings' },
    warnings: [],
  };
  return table.result(subject, runResultOf(notes), first.statusCodes, series);
}
