// What maps and sites share: solving a weather step's columns into arrays of quantities.
import { modifiedRefractivityM, refractivityN } from '../air/refractivity-terms.js';
import type { Levels } from '../atmosphere/levels.js';
import { bandsTask } from '../engine/columns/task.js';
import type { ColumnCounts, ColumnFeed, Reach } from '../engine/columns/types.js';
import { resolveRun } from '../engine/run.js';
import type { PartSolver } from '../engine/solver.js';
import { InputError, shown } from '../quantities/errors.js';
import { ductsIn, strongestDuct } from '../refractivity/ducts.js';
import type { WeatherSource } from '../weather/types.js';
import type { WeatherAir } from './air.js';
import { watchCloud, type CloudWatch } from './cloud.js';
import { BELOW_HORIZON, NO_DATA, type MapDraft } from './draft.js';
import type { Rays } from './rays.js';
import type { AnyMap } from './types.js';
import { weatherFeed, type Places } from './weather-feed.js';

/** The edition of P.835 that continues a column above its levels. */
const EXTENSION_EDITION = 7;

const NO_COLUMNS: ColumnCounts = { read: 0, sound: 0, gaps: 0, underground: 0, inFull: 0 };

export function checkUpward({ option, kind, degrees }: Rays): void {
  const downward = degrees.find((deg) => deg < 0);
  if (kind !== 'apparent' || downward === undefined) return;
  throw new InputError(
    `elevation ${shown(downward)} degrees is outside 0 to 90 degrees: a weather column starts at its station`,
    option,
  );
}

function ductStrengthMUnits({ heightKm, totalPressureHPa, temperatureK, vapourDensityGM3 }: Levels): number {
  const [heightsM, M]: number[][] = [[], []];
  for (let k = 0; k < heightKm.length; k++) {
    if (Number.isNaN(vapourDensityGM3[k])) continue;
    const air = {
      totalPressureHPa: totalPressureHPa[k],
      temperatureK: temperatureK[k],
      vapourDensityGM3: vapourDensityGM3[k],
    };
    heightsM.push(1e3 * (heightKm[k] - heightKm[0]));
    M.push(modifiedRefractivityM(refractivityN(air), heightKm[k] - heightKm[0]));
  }
  return strongestDuct(ductsIn(heightsM, M, M.length))?.strengthMUnits ?? 0;
}

function countWarnings(counts: ColumnCounts, { outside, called }: Places, total: number, name: string): string[] {
  const some = (count: number, what: string): string[] => (count > 0 ? [`${count} of ${total} ${called} ${what}`] : []);
  return [
    ...some(
      counts.read - counts.sound,
      'had no usable column (no-data): values missing or unsound, or no level within 1 km above the station',
    ),
    ...some(outside, `lay outside ${name} (no-data)`),
    ...some(counts.gaps, 'lacked levels above their lowest, which are bridged'),
    ...some(counts.underground, "had the station below the source's ground, where the air is extrapolated"),
  ];
}

async function solveColumns(
  solver: PartSolver,
  draft: MapDraft,
  feed: ColumnFeed,
  statusCodes: Uint8Array,
  reach: Reach,
  cloud: CloudWatch,
): Promise<ColumnCounts> {
  const { request, values, cellCount } = draft;
  const run = resolveRun({ ...request.run, onProgress: draft.progressUpTo(cellCount) }, 0);
  const { frequenciesGHz } = run;
  const results = {
    ...values,
    ...cloud.stations,
    partsDb: run.absorbers.map(({ part }) => values[`${part}Db` as keyof typeof values]),
    elevationDeg: feed.look === 'apparent' ? undefined : draft.elevationDeg,
    statusCodes,
  };
  const ducts = values.ductStrengthMUnits;
  const onLevels = ducts && ((cell: number, levels: Levels): void => void (ducts[cell] = ductStrengthMUnits(levels)));
  const channel = request.channel && { ...request.channel, ...reach };
  const { counts, ...solved } = await solver.solve(bandsTask(run, { ...run, channel, feed, results, onLevels }));
  const complete = solved.verification.checked === counts.read * feed.rayCount * frequenciesGHz.length;
  draft.record({ ...solved, verification: { ...solved.verification, complete } });
  return counts;
}

/** Fills and finishes a draft. `fault` says what is wrong with the first column, if none that was read is sound. */
export async function solveWeather(
  solver: PartSolver,
  draft: MapDraft,
  weather: WeatherSource,
  { step, heightKm, ground, warnings }: WeatherAir,
  places: Places,
): Promise<{ map: AnyMap; fault?: string }> {
  const feed = weatherFeed(weather, step, places, draft.request.rays);
  const isAny = places.count > 0;
  const doubts = isAny ? await step.check?.({ node: places.firstNode, isAlone: draft.cellCount === 1, heightKm }) : [];
  const statusCodes = new Uint8Array(draft.rayCount * draft.cellCount).fill(NO_DATA);
  places.hidden?.forEach((isHidden, cell) => isHidden && (statusCodes[cell] = BELOW_HORIZON));
  const cloud = watchCloud(draft, step);
  const counts = isAny ? await solveColumns(solver, draft, feed, statusCodes, places.reach, cloud) : NO_COLUMNS;
  draft.setStatuses(statusCodes);
  for (const warning of [
    ...countWarnings(counts, places, draft.cellCount, weather.name),
    ...(doubts ?? []),
    ...warnings,
    ...cloud.warnings(places.called),
  ])
    draft.warnings.add(warning);
  if (draft.values.ductStrengthMUnits)
    draft.warnings.add("a weather model's levels are too far apart to show thin ducts, and weaken the rest");
  const map = draft.finish({ source: weather.name, time: step.time, ground }, 'full', EXTENSION_EDITION);
  return {
    map: { ...map, columnsInFull: counts.inFull, ...(step.fieldNames && { fields: step.fieldNames }) },
    fault: isAny && counts.sound === 0 ? feed.firstFault() : undefined,
  };
}
