import { UNIFORM_CLOUD } from '../../../absorption/options.js';
import { settledSweeps } from '../../../engine/instrument/settled.js';
import type { InstrumentSweep } from '../../../engine/instrument/sweep.js';
import { checkSight, refuseUnseenSurface } from '../../../path/instrument.js';
import { checkGateOptions, FAR_PLACE } from '../../../path/links/tracks.js';
import { InputError } from '../../../quantities/errors.js';
import { INPUTS, labelOf, type InputKey } from '../../../quantities/inputs.js';
import { exactlyOne, pickedOptions, refuseOptions } from '../../../quantities/options.js';
import { ATMOSPHERE_INPUTS, ATMOSPHERE_OPTIONS, ATMOSPHERE_SETTINGS } from '../../atmospheres.js';
import { aimsFromPlace, atmospheresOf, choosesAtmosphere, isPlace } from '../../atmospheres.js';
import { failure, need, presence, type Case, type Job, type Method, type Outcome } from '../../method.js';
import { usesLiquidOfAir, wantsTableLiquid } from '../absorbers.js';
import { needFrequency } from '../air.js';
import { groupOf, isLink, LINK_AIMS, OF_SWEEP, RAY_AIMS, STATION_AIR, SURFACE } from './groups.js';
import type { Aim, Group, Plan } from './groups.js';

const SWITCHES = ['brightness', 'radiometer', 'opacity', 'phase', 'meanRadiating', 'jacobians'] as const;

/** These hold for a whole call of the engine. */
const ABSORBERS = [...UNIFORM_CLOUD, 'columnarOzoneDU'] as const;

/** Rows with frequencies of their own share a sweep, of which each takes one cell, this many frequencies at a time. */
const FREQUENCIES_TOGETHER = 16;

/** The most groups of cases whose sweeps go to the engine in one call. */
const GROUPS_TOGETHER = 224;

const isAmong = (keys: readonly InputKey[], key: InputKey): boolean => keys.includes(key);

function grouped<Key>(indices: Iterable<number>, keyOf: (index: number) => Key): Map<Key, number[]> {
  const groups = new Map<Key, number[]>();
  for (const index of indices) {
    const key = keyOf(index);
    if (!groups.get(key)?.push(index)) groups.set(key, [index]);
  }
  return groups;
}

const inRuns = <Item>(items: readonly Item[], size: number): Item[][] =>
  Array.from({ length: Math.ceil(items.length / size) }, (_, run) => items.slice(run * size, (run + 1) * size));

/** What aims the rays. A table that lacks something for that aim, or has too much, is refused. */
function aimOf({ has, options }: Job): Aim {
  const needAll = (...keys: InputKey[]): void =>
    keys.forEach((key) =>
      need(has, [key], `the ${labelOf(key)}`, isPlace(key) ? INPUTS[key].flag : INPUTS[key].column),
    );
  const refuse = (keys: readonly InputKey[], reason: string): void => refuseOptions(presence(has, keys), keys, reason);
  if (FAR_PLACE.some(has)) needAll(...FAR_PLACE);
  const aims = [...RAY_AIMS, ...LINK_AIMS];
  need(has, aims, 'the elevation', 'elevation_deg');
  const aim = exactlyOne(presence(has, aims), aims);
  if (aimsFromPlace(has)) needAll('latitudeDeg', 'longitudeDeg');
  if (aim === 'satelliteLongitudeDeg') refuse(['toHeightKm'], 'with a satellite, which aims the ray and ends it');
  if (aim !== 'elevationDeg') refuse(['rangeKm'], 'without an apparent elevation, along whose ray it is measured');
  if (has('rangeKm')) checkGateOptions({ ...options, ...presence(has, ['toHeightKm']) });
  if (isLink(aim)) needAll('toHeightKm');
  if (isLink(aim) || has('rangeKm')) checkSight(options, undefined);
  refuseUnseenSurface(options, has('toHeightKm'));
  if (UNIFORM_CLOUD.some(has)) needAll(...UNIFORM_CLOUD);
  return aim;
}

/** Besides its atmosphere, the inputs in which a group's cases agree. Links need not share their ends, nor rays their angle. */
function sharedInputs({ job, aim, isFitted }: Plan): InputKey[] {
  const ends = isLink(aim) ? (isFitted ? ['heightKm' as const] : []) : (['heightKm', 'toHeightKm'] as const);
  const ray = job.has('rangeKm') ? ['elevationDeg' as const] : [];
  return [...ends, ...ray, ...STATION_AIR, ...OF_SWEEP].filter(job.has);
}

/** The result of each group, or the reason why it has none. `one` is any of their cases. */
async function resultsOf(plan: Plan, groups: readonly Group[], one: Case): Promise<(InstrumentSweep | InputError)[]> {
  const { job, cloud } = plan;
  const engine = await job.engine();
  const run = { ...job.run, ...pickedOptions(job.options, SWITCHES), ...pickedOptions(one, ABSORBERS), cloud };
  const paths = groups.flatMap((group) => ('path' in group ? [group.path] : []));
  const results = await settledSweeps(engine, { ...run, paths });
  for (const group of groups)
    if ('links' in group) results.push(await engine.links({ ...run, ...group.links }).catch(failure));
  return results;
}

function prepare(job: Job): (cases: readonly Case[]) => Promise<Outcome[]> {
  const { has } = job;
  needFrequency(has);
  const cloud = usesLiquidOfAir(job, UNIFORM_CLOUD);
  const aim = aimOf(job);
  const atmospheres = atmospheresOf(job, true);
  const plan = { job, aim, cloud, atmospheres, isFitted: STATION_AIR.some(has) || has('over') };
  const [varying, absorbers] = [sharedInputs(plan), ABSORBERS.filter(has)];

  return async (cases) => {
    const outcomes: Outcome[] = Array(cases.length);
    function keyOf(index: number): string {
      try {
        let key = atmospheres.keyOf(cases[index]);
        for (const name of varying) key += ` ${cases[index][name]}`;
        return key;
      } catch (error) {
        outcomes[index] = failure(error);
        return '!';
      }
    }
    /** Each entry is the cases of one group, by frequency. One that cannot be used must not take the others with it. */
    async function attempt(entries: readonly (readonly number[][])[]): Promise<void> {
      const again: number[][][] = [];
      const fail = (entry: readonly number[][], error: unknown): void => {
        const cause = failure(error);
        if (entry.length === 1) for (const index of entry[0]) outcomes[index] = cause;
        else again.push(...entry.map((indices) => [indices]));
      };
      const made: [readonly number[][], Group][] = [];
      for (const entry of entries) {
        try {
          const group = await groupOf(plan, cases, entry.flat(), outcomes);
          if (group) made.push([entry, group]);
        } catch (error) {
          fail(entry, error);
        }
      }
      const groups = made.map(([, group]) => group);
      (await resultsOf(plan, groups, cases[entries[0][0][0]])).forEach((sweep, i) =>
        sweep instanceof InputError ? fail(made[i][0], sweep) : groups[i].store(sweep),
      );
      if (again.length > 0) await attempt(again);
    }
    for (const alike of grouped(cases.keys(), (i) => absorbers.map((key) => cases[i][key]).join()).values()) {
      const groups = grouped(alike, keyOf);
      groups.delete('!');
      // In the order of time, a weather file's steps are each read once.
      const entries = [...groups]
        .sort(([a], [b]) => (a < b ? -1 : 1))
        .flatMap(([, indices]) =>
          inRuns([...grouped(indices, (i) => cases[i].frequencyGHz).values()], FREQUENCIES_TOGETHER),
        );
      for (const some of inRuns(entries, GROUPS_TOGETHER)) await attempt(some);
    }
    return outcomes;
  };
}

/** Cases that share an atmosphere and a station are one sweep, and many such go to the engine together. So do links. */
export const method: Method = {
  // prettier-ignore
  inputs: [
    'frequencyGHz', ...RAY_AIMS, 'heightKm', 'toHeightKm', ...STATION_AIR, ...OF_SWEEP, ...ATMOSPHERE_INPUTS,
    'distanceKm', ...FAR_PLACE, 'rangeKm', ...ABSORBERS,
  ],
  settings: [
    'over',
    'geometry',
    ...SWITCHES,
    'edition',
    'cloud',
    'lines',
    'tolerance',
    'verify',
    ...ATMOSPHERE_SETTINGS,
  ],
  // Rows with air of their own share nothing, and take long enough to be wanted as they come.
  blockCases: (supplied) =>
    [...STATION_AIR, ...ABSORBERS].some((key) => supplied.has(key)) ? 4 * GROUPS_TOGETHER : 32_768,
  reads(key, { has, isTold, isAsked }, options) {
    if (isAmong(RAY_AIMS, key)) return !LINK_AIMS.some(isTold);
    if (isAmong(UNIFORM_CLOUD, key)) return wantsTableLiquid(options) || UNIFORM_CLOUD.some(isAsked);
    if (key === 'columnarOzoneDU') return options.lines !== undefined;
    // A link's ends aim the ray only if nothing else does.
    if (key === 'distanceKm') return !RAY_AIMS.some(has) && !FAR_PLACE.some(isAsked);
    if (isAmong(FAR_PLACE, key)) return FAR_PLACE.some(isAsked) || ![...RAY_AIMS, 'distanceKm'].some(has);
    return undefined;
  },
  applies(key, has, options) {
    if (isPlace(key) && aimsFromPlace(has)) return true;
    if (ATMOSPHERE_OPTIONS.includes(key)) return choosesAtmosphere(key, has, options, true);
    if (key === 'toHeightKm') return !has('satelliteLongitudeDeg') && !has('rangeKm');
    if (key === 'distanceKm' || isAmong(FAR_PLACE, key)) return !RAY_AIMS.some(has);
    return (
      !isAmong(SURFACE, key) ||
      Boolean(options.brightness || options.radiometer || (options.jacobians && has('toHeightKm')))
    );
  },
  prepare,
};
