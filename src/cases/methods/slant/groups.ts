// Cases that the engine computes together, and how each gets its outcome from their result.
import { HUMIDITIES } from '../../../air/parcel.js';
import { heightIn, type Atmosphere } from '../../../atmosphere/atmosphere.js';
import type { SweepPath } from '../../../engine/instrument/paths.js';
import type { InstrumentSweep, LinksOptions } from '../../../engine/instrument/sweep.js';
import { columnarVapourKgM2, liquidOverPathKgM2 } from '../../../path/columnar-vapour.js';
import {
  GEOSTATIONARY_HEIGHT_KM,
  geostationaryElevationDeg,
  type GeostationaryOptions,
} from '../../../path/geostationary.js';
import { FAR_GROUND, FAR_PLACE } from '../../../path/links/tracks.js';
import { refuseEndBelow, stationAtmosphere } from '../../../path/station-atmosphere.js';
import { InputError } from '../../../quantities/errors.js';
import { pickedOptions } from '../../../quantities/options.js';
import { columnOf } from '../../../quantities/results.js';
import { geometryColumnsOf, sweepColumns } from '../../../report/sweep.js';
import type { Atmospheres } from '../../atmospheres.js';
import { failure, type Case, type Job, type Outcome } from '../../method.js';

export const STATION_AIR = ['totalPressureHPa', 'temperatureK', ...HUMIDITIES, 'columnarVapourKgM2'] as const;
export const SURFACE = ['surfaceEmissivity', 'surfaceTemperatureK'] as const;
export const OF_SWEEP = ['bandwidthGHz', 'sidebandGHz', ...SURFACE] as const;

export const RAY_AIMS = ['elevationDeg', 'freeSpaceElevationDeg', 'satelliteLongitudeDeg'] as const;
export const LINK_AIMS = ['distanceKm', 'toLatitudeDeg'] as const;
export type Aim = (typeof RAY_AIMS | typeof LINK_AIMS)[number];

export const isLink = (aim: Aim): boolean => (LINK_AIMS as readonly Aim[]).includes(aim);

/** What holds for all the cases of a table. */
export interface Plan {
  readonly job: Job;
  readonly aim: Aim;
  readonly atmospheres: Atmospheres;
  /** The atmosphere is fitted to the air at each station. */
  readonly isFitted: boolean;
  /** The atmosphere's own liquid absorbs. */
  readonly cloud: boolean;
}

/** A sweep or some links, whose result gives each case its outcome. */
export type Group = ({ readonly path: SweepPath } | { readonly links: LinksOptions }) & {
  store(sweep: InstrumentSweep): void;
};

interface Ends {
  readonly heightKm: number;
  readonly toHeightKm?: number;
}

/** The distinct values, and where among them each of `values` is. */
function distinct(values: readonly number[]): { list: number[]; places: number[] } {
  const seen = new Map<number, number>();
  const places = values.map((value) => seen.get(value) ?? seen.set(value, seen.size).size - 1);
  return { list: [...seen.keys()], places };
}

function endsOf({ aim, isFitted }: Plan, base: Atmosphere, one: Case): Ends {
  const heightKm = heightIn(base, one.heightKm ?? 'ground', 'heightKm');
  if (aim === 'toLatitudeDeg' && one.toHeightKm === 'ground') throw new InputError(FAR_GROUND, 'toHeightKm');
  const toHeightKm = one.toHeightKm === undefined ? undefined : heightIn(base, one.toHeightKm, 'toHeightKm');
  if (isFitted) refuseEndBelow(heightKm, toHeightKm);
  return { heightKm, toHeightKm };
}

/** The options that aim a sweep from one station, and each case's row in it. Gates share their elevation too. */
function raysOf({ aim, job }: Plan, cases: readonly Case[], ends: Ends): { path: SweepPath; rows: number[] } {
  if (job.has('rangeKm')) {
    const { list, places } = distinct(cases.map(({ rangeKm }) => rangeKm as number));
    return { path: { ...ends, elevationsDeg: [cases[0].elevationDeg as number], rangesKm: list }, rows: places };
  }
  const toSatellite = aim === 'satelliteLongitudeDeg';
  const { heightKm } = ends;
  const degreesOf = ({ latitudeDeg, longitudeDeg, satelliteLongitudeDeg }: Case): number =>
    geostationaryElevationDeg({ latitudeDeg, longitudeDeg, satelliteLongitudeDeg, heightKm } as GeostationaryOptions);
  const { list, places } = distinct(cases.map((one) => (toSatellite ? degreesOf(one) : (one[aim] as number))));
  const toHeightKm = toSatellite ? GEOSTATIONARY_HEIGHT_KM : ends.toHeightKm;
  const option = aim === 'elevationDeg' ? 'elevationsDeg' : 'freeSpaceElevationsDeg';
  return { path: { heightKm, toHeightKm, [option]: list }, rows: places };
}

function linksOf({ aim }: Plan, cases: readonly Case[], ends: readonly Ends[]): Partial<LinksOptions> {
  const apart = aim === 'distanceKm' ? [aim] : (['latitudeDeg', 'longitudeDeg', ...FAR_PLACE] as const);
  return {
    ...Object.fromEntries(apart.map((key) => [key, cases.map((one) => one[key])])),
    heightKm: ends.map(({ heightKm }) => heightKm),
    toHeightKm: ends.map(({ toHeightKm }) => toHeightKm as number),
  };
}

function shapeOf({ job: { options, has }, aim }: Plan): ReturnType<typeof geometryColumnsOf> {
  const degrees = options.elevationDeg ?? options.freeSpaceElevationDeg ?? [];
  return geometryColumnsOf({
    geometry: options.geometry,
    isAimed: aim !== 'elevationDeg',
    hasFarEnd: has('toHeightKm'),
    maySink: isLink(aim) || (typeof degrees === 'number' ? [degrees] : Array.from(degrees)).some((deg) => deg < 0),
  });
}

/** The columns that describe a station, each with its value for some ends. */
function stationColumns({ job, cloud }: Plan, atmosphere: Atmosphere, one: Case): [string, (ends: Ends) => number][] {
  const { options, has, supplied } = job;
  const mayBeGround = options.heightKm === 'ground' || (has('ground') && supplied.has('heightKm'));
  const columns: ReturnType<typeof stationColumns> = [];
  if (options.geometry || options.parsed || mayBeGround) columns.push([columnOf('heightKm'), (ends) => ends.heightKm]);
  if (options.parsed) {
    const aboveKgM2 = ({ heightKm }: Ends): number =>
      one.columnarVapourKgM2 ?? columnarVapourKgM2({ atmosphere, heightKm });
    columns.push([columnOf('columnarVapourKgM2'), aboveKgM2]);
  }
  if (cloud) columns.push([columnOf('columnarLiquidKgM2'), (ends) => liquidOverPathKgM2({ atmosphere, ...ends })]);
  return columns;
}

/** What a sweep says of each of its rows. */
function warningsByRow({ warnings, rowWarnings }: InstrumentSweep): (row: number) => readonly string[] {
  if (!rowWarnings) return () => warnings;
  const ofRows = new Set(rowWarnings.flat());
  const ofAll = warnings.filter((warning) => !ofRows.has(warning));
  return (row) => (rowWarnings[row].length > 0 ? [...ofAll, ...rowWarnings[row]] : ofAll);
}

/** The group of the cases at some indices. A link whose ends are bad gets its outcome at once, and may leave no group. */
export async function groupOf(
  plan: Plan,
  all: readonly Case[],
  wanted: readonly number[],
  outcomes: Outcome[],
): Promise<Group | undefined> {
  const { job, atmospheres, aim } = plan;
  const first = all[wanted[0]];
  const { atmosphere: base, airTime } = await atmospheres.of(first);
  const ends = isLink(aim) ? [] : [endsOf(plan, base, first)];
  function hasEnds(index: number): boolean {
    try {
      return ends.push(endsOf(plan, base, all[index])) > 0;
    } catch (error) {
      outcomes[index] = failure(error);
      return false;
    }
  }
  const indices = isLink(aim) ? wanted.filter(hasEnds) : wanted;
  if (indices.length === 0) return undefined;
  const cases = indices.map((index) => all[index]);
  const measured = pickedOptions(first, [...STATION_AIR, 'over']);
  const { heightKm } = ends[0];
  const atmosphere = plan.isFitted ? stationAtmosphere({ ...measured, atmosphere: base, heightKm }) : base;
  const own = job.frequenciesGHz ? undefined : distinct(cases.map(({ frequencyGHz }) => frequencyGHz as number));
  const shared = {
    ...pickedOptions(first, OF_SWEEP),
    atmosphere,
    frequenciesGHz: own?.list ?? job.frequenciesGHz ?? [],
  };
  const rays = isLink(aim) ? undefined : raysOf(plan, cases, ends[0]);

  function store(sweep: InstrumentSweep): void {
    job.credit(sweep);
    const table = sweepColumns(sweep, shapeOf(plan));
    for (const [name, valueOf] of stationColumns(plan, atmosphere, first)) {
      const values = ends.map(valueOf);
      table.push([name, (row) => values[rays ? 0 : row]]);
    }
    const [columns, warningsOf] = [table.map(([name]) => name), warningsByRow(sweep)];
    indices.forEach((index, i) => {
      const [row, more] = [rays ? rays.rows[i] : i, atmospheres.placeWarnings(cases[i])];
      outcomes[index] = {
        columns,
        airTime,
        levels: sweep.levelKm?.length,
        warnings: more.length > 0 ? [...warningsOf(row), ...more] : warningsOf(row),
        cellsAt: (frequency, level) => table.map(([, cell]) => cell(row, own ? own.places[i] : frequency, level)),
      };
    });
  }
  return rays
    ? { path: { ...shared, ...rays.path }, store }
    : { links: { ...linksOf(plan, cases, ends), ...shared }, store };
}
