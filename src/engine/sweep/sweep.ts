import { checkedSwitch, checkOptions, exactlyOne } from '../../input/options.js';
import { checkedList, ELEVATION } from '../../input/quantities.js';
import { aimRay } from '../../path/aim.js';
import { BRIGHTNESS_OPTIONS, resolveSurface } from '../../path/brightness.js';
import { layeringOf } from '../../path/layers.js';
import { traceRay, type Ray } from '../../path/ray.js';
import { resolveRoute, ROUTE_OPTIONS } from '../../path/route.js';
import { pathEditions } from '../../path/slant.js';
import { checkedResultCount, FLOAT32_TOLERANCE, resolveRun, type Task } from '../run.js';
import { RUN_OPTIONS, type RunResult, type Sweep, type SweepOptions } from '../types.js';
import { allPlaces } from '../verification.js';
import { REFERENCE_SUMMERS, SweepCheck } from './check.js';
import { interpolateRows, mayGainByPanels } from './elevation-panels.js';
import { deviceSummer, panelPlanner, sumCost } from './legs.js';
import { devicePhases } from './phases.js';
import { blankRows, fillRows, type SweepJob } from './rows.js';

export const MAX_ELEVATIONS = 2_000_000;

/** What the short cuts bring any number of frequencies, or of elevations, down to. Only the choice of device uses it. */
const PANEL_EQUIVALENT = 600;
const PANEL_EQUIVALENT_WITH_BRIGHTNESS = 8000;

/** What tracing a ray costs in each layer, in evaluations of one line; and how many traces it takes to aim one. */
const TRACE_COST = 7;
const TRACES_TO_AIM = 4;

const ELEVATIONS = ['elevationsDeg', 'freeSpaceElevationsDeg'] as const;
export const SWEEP_OPTIONS = [
  'frequenciesGHz',
  ...ELEVATIONS,
  ...ROUTE_OPTIONS,
  ...BRIGHTNESS_OPTIONS,
  'phase',
  ...RUN_OPTIONS,
];

type Values = Omit<Sweep, keyof RunResult>;

export function sweepTask(options: SweepOptions): Task<Values> {
  checkOptions('sweep', options, SWEEP_OPTIONS);
  const run = resolveRun(options, FLOAT32_TOLERANCE);
  const key = exactlyOne(options, ELEVATIONS);
  const elevations = checkedList(ELEVATION, options[key], key, MAX_ELEVATIONS);
  const resultCount = checkedResultCount(run, elevations.length, 'elevations');
  const { spectroscopy, frequenciesGHz } = run;
  const route = resolveRoute(options);
  const surface = resolveSurface(options);
  const phase = checkedSwitch(options.phase, 'phase');
  const job: SweepJob = { route, spectroscopy, frequenciesGHz, surface, phase };
  const trace = (deg: number): Ray => (key === 'elevationsDeg' ? traceRay : aimRay)(route, deg);
  const rayOf = (row: number): Ray => trace(elevations[row]);
  const check = new SweepCheck(job, rayOf, elevations.length, run.verify);

  const layers = layeringOf(route.groundKm, route.highKm, route.atmosphere.topKm).count;
  const costOf = (frequencies: number, rays: number): number =>
    (phase ? 2 : 1) *
    layers *
    frequencies *
    (spectroscopy.oxygen.length + spectroscopy.water.length + sumCost(rays, surface !== undefined));
  const isAimed = key === 'freeSpaceElevationsDeg';
  const tracingCost = layers * elevations.length * TRACE_COST * (isAimed ? TRACES_TO_AIM : 1);
  const fewer = (count: number, most = PANEL_EQUIVALENT): number => (run.tolerance > 0 ? Math.min(count, most) : count);

  return {
    run,
    resultCount,
    editions: pathEditions(spectroscopy, route),
    warnings: route.pathWarnings(elevations.some((deg) => deg >= 0)),
    fullCost: costOf(frequenciesGHz.length, elevations.length) + (run.tolerance > 0 ? tracingCost : 0),
    cost: costOf(fewer(frequenciesGHz.length, surface && PANEL_EQUIVALENT_WITH_BRIGHTNESS), fewer(elevations.length)),

    async compute(device, tolerance, watch, shortCuts) {
      const mayCut = device !== undefined && tolerance >= FLOAT32_TOLERANCE;
      const legs = device && deviceSummer(device, mayCut ? shortCuts : undefined, () => check.anticipate());
      const panelsFor = mayCut ? panelPlanner(shortCuts) : undefined;
      const sum = legs ? { legs, phases: devicePhases(legs), panelsFor } : REFERENCE_SUMMERS;
      const rows = blankRows(elevations.length, job);
      if (mayCut && mayGainByPanels(elevations.length, isAimed || surface !== undefined)) {
        const others = await interpolateRows(job, sum, trace, elevations, rows, watch.part(0, 0.5));
        if (others.length < elevations.length) shortCuts.add('elevation-panels');
        await fillRows(job, sum, rayOf, others, rows, watch.part(0.5, 1));
        rows[key === 'elevationsDeg' ? 'elevationDeg' : 'freeSpaceElevationDeg'].set(elevations);
      } else {
        await fillRows(job, sum, rayOf, allPlaces(elevations.length), rows, watch);
      }
      const { downwellingK, upwellingK, phaseDeg, ...rest } = rows;
      const shape = [elevations.length, frequenciesGHz.length] as const;
      return {
        shape,
        frequenciesGHz,
        ...rest,
        ...(surface && { downwellingK, upwellingK }),
        ...(phase && { phaseDeg }),
      };
    },

    compare: (sweep, comparison, watch) => check.compare(sweep, comparison, watch),
  };
}
