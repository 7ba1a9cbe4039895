import { HUMIDITIES } from '../../air/parcel.js';
import { heightIn } from '../../atmosphere/atmosphere.js';
import type { InstrumentSweepOptions } from '../../engine/instrument/sweep.js';
import { geometryColumnsOf, sweepColumns } from '../../report/sweep.js';
import { exactlyOne, refuseOptions } from '../../input/options.js';
import {
  GEOSTATIONARY_HEIGHT_KM,
  geostationaryElevationDeg,
  type GeostationaryOptions,
} from '../../path/geostationary.js';
import { refuseEndBelow, stationAtmosphere } from '../../path/station-atmosphere.js';
import { ATMOSPHERE_INPUTS, ATMOSPHERE_OPTIONS, ATMOSPHERE_SETTINGS } from '../atmospheres.js';
import { atmospheresOf, choosesAtmosphere, isPlace } from '../atmospheres.js';
import { failure, need, presence, type Case, type Job, type Method, type Outcome } from '../method.js';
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

const picked = (from: object, keys: readonly string[]): object =>
  Object.fromEntries(Object.entries(from).filter(([key, value]) => keys.includes(key) && value !== undefined));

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

  async function sweepGroup(cases: readonly Case[], indices: readonly number[], outcomes: Outcome[]): Promise<void> {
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
    const sweep = await (
      await job.engine()
    ).sweep({
      ...job.run,
      ...picked(options, SWITCHES),
      ...picked(first, OF_SWEEP),
      ...{ atmosphere, heightKm, toHeightKm: toSatellite ? GEOSTATIONARY_HEIGHT_KM : toHeightKm },
      [isAimed ? 'freeSpaceElevationsDeg' : 'elevationsDeg']: rays.list,
      frequenciesGHz: own?.list ?? job.frequenciesGHz,
    } as InstrumentSweepOptions);
    job.credit(sweep);
    const table = sweepColumns(sweep);
    for (const [name, key] of geometry) table.push([name, (ray) => sweep[key][ray]]);
    if (options.geometry || options.heightKm === 'ground' || (has('ground') && job.supplied.has('heightKm')))
      table.push(['height_km', () => heightKm]);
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
    /** A frequency that cannot be used must not take the others with it. */
    async function attempt(byFrequency: readonly number[][]): Promise<void> {
      try {
        await sweepGroup(cases, byFrequency.flat(), outcomes);
      } catch (error) {
        const cause = failure(error);
        if (byFrequency.length === 1) for (const index of byFrequency[0]) outcomes[index] = cause;
        else for (const indices of byFrequency) await attempt([indices]);
      }
    }
    const groups = grouped(cases.keys(), keyOf);
    groups.delete('!');
    // In the order of time, a weather file's steps are each read once.
    for (const [, indices] of [...groups].sort(([a], [b]) => (a < b ? -1 : 1))) {
      const byFrequency = [...grouped(indices, (index) => cases[index].frequencyGHz).values()];
      for (let at = 0; at < byFrequency.length; at += FREQUENCIES_TOGETHER)
        await attempt(byFrequency.slice(at, at + FREQUENCIES_TOGETHER));
    }
    return outcomes;
  };
}

const numbersOf = (value: number | ArrayLike<number>): number[] =>
  typeof value === 'number' ? [value] : Array.from(value);

/** Cases that share an atmosphere and a station go to the engine as one sweep. */
export const method: Method = {
  inputs: ['frequencyGHz', ...AIMS, ...OF_GROUP, ...ATMOSPHERE_INPUTS],
  settings: ['over', 'geometry', ...SWITCHES, 'edition', 'tolerance', 'verify', ...ATMOSPHERE_SETTINGS],
  // Rows with air of their own share nothing, and take long enough to be wanted as they come.
  blockCases: (supplied) => (STATION_AIR.some((key) => supplied.has(key)) ? 512 : 32_768),
  applies(key, has, options) {
    if (isPlace(key) && has('satelliteLongitudeDeg')) return true;
    if (ATMOSPHERE_OPTIONS.includes(key)) return choosesAtmosphere(key, has, options, true);
    if (key === 'toHeightKm') return !has('satelliteLongitudeDeg');
    return !(SURFACE as readonly string[]).includes(key) || Boolean(options.brightness || options.radiometer);
  },
  prepare,
};
