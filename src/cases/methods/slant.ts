import { HUMIDITIES } from '../../air/parcel.js';
import { heightIn } from '../../atmosphere/atmosphere.js';
import { settledSweeps } from '../../engine/instrument/settled.js';
import type { SweepPath } from '../../engine/instrument/paths.js';
import type { InstrumentSweep } from '../../engine/instrument/sweep.js';
import { InputError } from '../../quantities/errors.js';
import { geometryColumnsOf, sweepColumns } from '../../report/sweep.js';
import { exactlyOne, refuseOptions } from '../../quantities/options.js';
import {
  GEOSTATIONARY_HEIGHT_KM,
  geostationaryElevationDeg,
  type GeostationaryOptions,
} from '../../path/geostationary.js';
import { refuseEndBelow, stationAtmosphere } from '../../path/station-atmosphere.js';
import { ATMOSPHERE_INPUTS, ATMOSPHERE_OPTIONS, ATMOSPHERE_SETTINGS } from '../atmospheres.js';
import { atmospheresOf, choosesAtmosphere, isPlace } from '../atmospheres.js';
import { failure, need, presence, type Case, type Job, type Method, type Outcome } from '../method.js';
import { INPUTS } from '../../quantities/inputs.js';
import { columnarVapourKgM2 } from '../../path/columnar-vapour.js';
import { needFrequency } from './air.js';

const AIMS = ['elevationDeg', 'freeSpaceElevationDeg', 'satelliteLongitudeDeg'] as const;
const STATION_AIR = ['totalPressureHPa', 'temperatureK', ...HUMIDITIES, 'columnarVapourKgM2'] as const;
const SURFACE = ['surfaceEmissivity', 'surfaceTemperatureK'] as const;
const OF_SWEEP = ['bandwidthGHz', 'sidebandGHz', ...SURFACE] as const;
const SWITCHES = ['brightness', 'radiometer', 'opacity', 'phase'] as const;

/** Cases that agree in these, and in their atmosphere, differ only in their ray's angle and their frequency. */
const OF_GROUP = ['heightKm', 'toHeightKm', ...STATION_AIR, ...OF_SWEEP] as const;

/** Rows with frequencies of their own share a sweep, of which each takes one cell, this many frequencies at a time. */
const FREQUENCIES_TOGETHER = 16;

function grouped<Key>(indices: Iterable<number>, keyOf: (index: number) => Key): Map<Key, number[]> {
  const groups = new Map<Key, number[]>();
  for (const index of indices) {
    const key = keyOf(index);
    if (!groups.get(key)?.push(index)) groups.set(key, [index]);
  }
  return groups;
}

/** The distinct values, and where among them each of `values` is. */
function distinct(values: readonly number[]): { list: number[]; places: number[] } {
  const seen = new Map<number, number>();
  const places = values.map((value) => seen.get(value) ?? seen.set(value, seen.size).size - 1);
  return { list: [...seen.keys()], places };
}

const inRuns = <Item>(items: readonly Item[], size: number): Item[][] =>
  Array.from({ length: Math.ceil(items.length / size) }, (_, run) => items.slice(run * size, (run + 1) * size));

const picked = (from: object, keys: readonly string[]): object =>
  Object.fromEntries(Object.entries(from).filter(([key, value]) => keys.includes(key) && value !== undefined));

/** The most groups of cases whose sweeps go to the engine in one call. */
const GROUPS_TOGETHER = 224;

/** The sweep that some cases share, and how they get their outcomes from it. */
interface Group {
  readonly path: SweepPath;
  store(sweep: InstrumentSweep): void;
}

function prepare(job: Job): (cases: readonly Case[]) => Promise<Outcome[]> {
  const { has, options } = job;
  needFrequency(has);
  need(has, AIMS, 'the elevation', 'elevation_deg');
  const aim = exactlyOne(presence(has, AIMS), AIMS);
  const toSatellite = aim === 'satelliteLongitudeDeg';
  if (toSatellite) {
    need(has, ['latitudeDeg'], 'the latitude', 'lat');
    need(has, ['longitudeDeg'], 'the longitude', 'lon');
    refuseOptions(presence(has, ['toHeightKm']), ['toHeightKm'], 'with a satellite, which aims the ray and ends it');
  }
  const atmospheres = atmospheresOf(job, true);
  const isFitted = STATION_AIR.some(has) || has('over');
  const varying = OF_GROUP.filter(has);
  const isAimed = aim !== 'elevationDeg';
  const geometry = geometryColumnsOf({
    geometry: options.geometry,
    isAimed,
    hasFarEnd: has('toHeightKm'),
    maySink: [options.elevationDeg ?? options.freeSpaceElevationDeg ?? []].flatMap(numbersOf).some((deg) => deg < 0),
  });

  async function groupOf(cases: readonly Case[], indices: readonly number[], outcomes: Outcome[]): Promise<Group> {
    const first = cases[indices[0]];
    const { atmosphere: base, airTime } = await atmospheres.of(first);
    const heightKm = heightIn(base, first.heightKm ?? 'ground', 'heightKm');
    const toHeightKm = first.toHeightKm === 'ground' ? base.groundKm : first.toHeightKm;
    if (isFitted) refuseEndBelow(heightKm, toHeightKm);
    const measured = picked(first, [...STATION_AIR, 'over']);
    const atmosphere = isFitted ? stationAtmosphere({ ...measured, atmosphere: base, heightKm }) : base;
    const degreesOf = ({ latitudeDeg, longitudeDeg, satelliteLongitudeDeg }: Case): number =>
      geostationaryElevationDeg({ latitudeDeg, longitudeDeg, satelliteLongitudeDeg, heightKm } as GeostationaryOptions);
    const rays = distinct(indices.map((i) => (toSatellite ? degreesOf(cases[i]) : (cases[i][aim] as number))));
    const own = job.frequenciesGHz ? undefined : distinct(indices.map((i) => cases[i].frequencyGHz as number));
    const path = {
      ...picked(first, OF_SWEEP),
      ...{ atmosphere, heightKm, toHeightKm: toSatellite ? GEOSTATIONARY_HEIGHT_KM : toHeightKm },
      [isAimed ? 'freeSpaceElevationsDeg' : 'elevationsDeg']: rays.list,
      frequenciesGHz: own?.list ?? job.frequenciesGHz,
    };
    function store(sweep: InstrumentSweep): void {
      job.credit(sweep);
      const table = sweepColumns(sweep, geometry);
      if (
        options.geometry ||
        options.parsed ||
        options.heightKm === 'ground' ||
        (has('ground') && job.supplied.has('heightKm'))
      )
        table.push([INPUTS.heightKm.column, () => heightKm]);
      if (options.parsed) {
        const aboveKgM2 = first.columnarVapourKgM2 ?? columnarVapourKgM2({ atmosphere, heightKm });
        table.push([INPUTS.columnarVapourKgM2.column, () => aboveKgM2]);
      }
      const columns = table.map(([name]) => name);
      indices.forEach((index, i) => {
        const more = atmospheres.placeWarnings(cases[index]);
        outcomes[index] = {
          columns,
          airTime,
          warnings: more.length > 0 ? [...sweep.warnings, ...more] : sweep.warnings,
          cellsAt: (frequency) => table.map(([, cell]) => cell(rays.places[i], own ? own.places[i] : frequency)),
        };
      });
    }
    return { path, store };
  }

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
    /** Each entry is the cases of one sweep, by frequency. One that cannot be used must not take the others with it. */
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
          made.push([entry, await groupOf(cases, entry.flat(), outcomes)]);
        } catch (error) {
          fail(entry, error);
        }
      }
      const shared = { ...job.run, ...picked(options, SWITCHES), paths: made.map(([, { path }]) => path) };
      (await settledSweeps(await job.engine(), shared)).forEach((sweep, i) =>
        sweep instanceof InputError ? fail(made[i][0], sweep) : made[i][1].store(sweep),
      );
      if (again.length > 0) await attempt(again);
    }
    const groups = grouped(cases.keys(), keyOf);
    groups.delete('!');
    // In the order of time, a weather file's steps are each read once.
    const entries = [...groups]
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .flatMap(([, indices]) =>
        inRuns([...grouped(indices, (i) => cases[i].frequencyGHz).values()], FREQUENCIES_TOGETHER),
      );
    for (const some of inRuns(entries, GROUPS_TOGETHER)) await attempt(some);
    return outcomes;
  };
}

const numbersOf = (value: number | ArrayLike<number>): number[] =>
  typeof value === 'number' ? [value] : Array.from(value);

/** Cases that share an atmosphere and a station are one sweep, and many such go to the engine together. */
export const method: Method = {
  inputs: ['frequencyGHz', ...AIMS, ...OF_GROUP, ...ATMOSPHERE_INPUTS],
  settings: ['over', 'geometry', ...SWITCHES, 'edition', 'tolerance', 'verify', ...ATMOSPHERE_SETTINGS],
  // Rows with air of their own share nothing, and take long enough to be wanted as they come.
  blockCases: (supplied) => (STATION_AIR.some((key) => supplied.has(key)) ? 4 * GROUPS_TOGETHER : 32_768),
  applies(key, has, options) {
    if (isPlace(key) && has('satelliteLongitudeDeg')) return true;
    if (ATMOSPHERE_OPTIONS.includes(key)) return choosesAtmosphere(key, has, options, true);
    if (key === 'toHeightKm') return !has('satelliteLongitudeDeg');
    return !(SURFACE as readonly string[]).includes(key) || Boolean(options.brightness || options.radiometer);
  },
  prepare,
};
