// What maps and sites share: solving a weather step's columns into arrays of quantities.
import { modifiedRefractivityM, refractivityN } from '../air/refractivity-terms.js';
import type { Levels } from '../atmosphere/levels.js';
import { bandsTask } from '../engine/columns/task.js';
import type { ColumnCounts, ColumnFeed, ColumnResults } from '../engine/columns/types.js';
import { resolveRun } from '../engine/run.js';
import type { PartSolver } from '../engine/solver.js';
import type { RunOptions, RunResult } from '../engine/types.js';
import { ductsIn, strongestDuct } from '../refractivity/ducts.js';
import type { MapQuantity } from './quantities.js';
import type { MapRequest } from './request.js';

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

export async function solveColumns(
  solver: PartSolver,
  options: MapRequest['run'] & Pick<RunOptions, 'onProgress'>,
  feed: ColumnFeed,
  results: ColumnResults & Partial<Record<MapQuantity, Float64Array>>,
): Promise<RunResult & { readonly counts: ColumnCounts }> {
  const run = resolveRun(options, 0);
  const { spectroscopy, frequenciesGHz } = run;
  const ducts = results.ductStrengthMUnits;
  const onLevels = ducts && ((cell: number, levels: Levels): void => void (ducts[cell] = ductStrengthMUnits(levels)));
  const solved = await solver.solve(bandsTask(run, { spectroscopy, frequenciesGHz, feed, results, onLevels }));
  const complete = solved.verification.checked === solved.counts.read * frequenciesGHz.length;
  return { ...solved, verification: { ...solved.verification, complete } };
}

/** `places` is what the cells are called. */
export function countWarnings(
  counts: ColumnCounts,
  outside: number,
  total: number,
  name: string,
  places: string,
): string[] {
  const some = (count: number, what: string): string[] => (count > 0 ? [`${count} of ${total} ${places} ${what}`] : []);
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

export const DUCT_WARNING = "a weather model's levels are too far apart to show thin ducts, and weaken the rest";
