import { checkOptions, exactlyOne } from '../../input/options.js';
import { checkedList, ELEVATION } from '../../input/quantities.js';
import { aimRay } from '../../path/aim.js';
import { BRIGHTNESS_OPTIONS, resolveSurface } from '../../path/brightness.js';
import { layeringOf } from '../../path/layers.js';
import { traceRay, type Ray } from '../../path/ray.js';
import { resolveRoute, ROUTE_OPTIONS } from '../../path/route.js';
import { pathEditions } from '../../path/slant.js';
import type { SpectrumJob } from '../../path/spectrum.js';
import { checkedResultCount, FLOAT32_TOLERANCE, resolveRun, type Task } from '../run.js';
import { RUN_OPTIONS, type RunResult, type Sweep, type SweepOptions } from '../types.js';
import { allPlaces, placesToCheck, type Comparison } from '../verification.js';
import type { Watch } from '../watch.js';
import { interpolateRows, mayGainByPanels } from './elevation-panels.js';
import { deviceSummer, referenceSummer, sumCost } from './legs.js';
import { blankRows, fillRows } from './rows.js';

export const MAX_ELEVATIONS = 2_000_000;

/** What the short cuts bring any number of frequencies, or of elevations, down to. Only the choice of device uses it. */
const PANEL_EQUIVALENT = 600;

/** What tracing a ray costs in each layer, in evaluations of one line; and how many traces it takes to aim one. */
const TRACE_COST = 7;
const TRACES_TO_AIM = 4;

const ELEVATIONS = ['elevationsDeg', 'freeSpaceElevationsDeg'] as const;
const OPTIONS = ['frequenciesGHz', ...ELEVATIONS, ...ROUTE_OPTIONS, ...BRIGHTNESS_OPTIONS, ...RUN_OPTIONS];

type Values = Omit<Sweep, keyof RunResult>;

async function compareSweep(
  job: SpectrumJob,
  rayOf: (row: number) => Ray,
  sweep: Values,
  all: boolean,
  comparison: Comparison,
  watch: Watch,
): Promise<void> {
  const [height, width] = sweep.shape;
  // Spot checks are spent on rows that have values.
  const candidates = allPlaces(height).filter((row) => all || sweep.status[row] === 'ok');
  const rows = placesToCheck(candidates.length, 2, all).map((i) => candidates[i]);
  const columns = placesToCheck(width, 3, all);
  const checkJob = { ...job, frequenciesGHz: Float64Array.from(columns, (i) => job.frequenciesGHz[i]) };
  const expected = blankRows(rows.length, checkJob);
  await fillRows(checkJob, referenceSummer, (i) => rayOf(rows[i]), allPlaces(rows.length), expected, watch);

  let i = 0;
  for (const row of rows) {
    for (const column of columns) {
      const at = row * width + column;
      comparison.addLoss(sweep.oxygenDb[at], sweep.waterVapourDb[at], expected.oxygenDb[i], expected.waterVapourDb[i]);
      if (sweep.downwellingK) comparison.addBrightness(sweep.downwellingK[at], expected.downwellingK[i]);
      if (sweep.upwellingK) comparison.addBrightness(sweep.upwellingK[at], expected.upwellingK[i]);
      i++;
    }
  }
}

export function sweepTask(options: SweepOptions): Task<Values> {
  checkOptions('sweep', options, OPTIONS);
  const run = resolveRun(options, FLOAT32_TOLERANCE);
  const key = exactlyOne(options, ELEVATIONS);
  const elevations = checkedList(ELEVATION, options[key], key, MAX_ELEVATIONS);
  const resultCount = checkedResultCount(run, elevations.length, 'elevations');
  const { spectroscopy, frequenciesGHz } = run;
  const route = resolveRoute(options);
  const surface = resolveSurface(options);
  const job: SpectrumJob = { route, spectroscopy, frequenciesGHz, surface };
  const trace = (deg: number): Ray => (key === 'elevationsDeg' ? traceRay : aimRay)(route, deg);
  const rayOf = (row: number): Ray => trace(elevations[row]);

  const layers = layeringOf(route.groundKm, route.highKm, route.atmosphere.topKm).count;
  const costOf = (frequencies: number, rays: number): number =>
    layers *
    frequencies *
    (spectroscopy.oxygen.length + spectroscopy.water.length + sumCost(rays, surface !== undefined));
  const isAimed = key === 'freeSpaceElevationsDeg';
  const tracingCost = layers * elevations.length * TRACE_COST * (isAimed ? TRACES_TO_AIM : 1);
  const fewer = (count: number): number => (run.tolerance > 0 ? Math.min(count, PANEL_EQUIVALENT) : count);

  return {
    run,
    resultCount,
    editions: pathEditions(spectroscopy, route),
    warnings: route.pathWarnings,
    fullCost: costOf(frequenciesGHz.length, elevations.length) + (run.tolerance > 0 ? tracingCost : 0),
    cost: costOf(surface ? frequenciesGHz.length : fewer(frequenciesGHz.length), fewer(elevations.length)),

    async compute(device, tolerance, watch, shortCuts) {
      const mayCut = device !== undefined && tolerance >= FLOAT32_TOLERANCE;
      const sum = device ? deviceSummer(device, mayCut ? shortCuts : undefined) : referenceSummer;
      const rows = blankRows(elevations.length, job);
      if (mayCut && mayGainByPanels(elevations.length, isAimed || surface !== undefined)) {
        const others = await interpolateRows(job, sum, trace, elevations, rows, watch.part(0, 0.5));
        if (others.length < elevations.length) shortCuts.add('elevation-panels');
        await fillRows(job, sum, rayOf, others, rows, watch.part(0.5, 1));
        rows[key === 'elevationsDeg' ? 'elevationDeg' : 'freeSpaceElevationDeg'].set(elevations);
      } else {
        await fillRows(job, sum, rayOf, allPlaces(elevations.length), rows, watch);
      }
      const { downwellingK, upwellingK, ...rest } = rows;
      const shape = [elevations.length, frequenciesGHz.length] as const;
      return { shape, frequenciesGHz, ...rest, ...(surface && { downwellingK, upwellingK }) };
    },

    compare: (sweep, comparison, watch) => compareSweep(job, rayOf, sweep, run.verify, comparison, watch),
  };
}
