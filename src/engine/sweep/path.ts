// The sweep through one atmosphere: its checked options, its cost, and how its rows are filled.
import { lineCountOf } from '../../absorption/absorber.js';
import { checkedSwitch, exactlyOne } from '../../quantities/options.js';
import { checkedList, ELEVATION } from '../../quantities/ranges.js';
import { aimRay } from '../../path/aim.js';
import { resolveSurface } from '../../path/brightness.js';
import { cloudWarnings } from '../../path/cloud-warnings.js';
import { mayCrossTwice, secondCrossingWarnings } from '../../path/crossings.js';
import { layeringOf } from '../../path/layers.js';
import { emptyLegSums } from '../../path/leg-sums.js';
import { traceRay, type Ray } from '../../path/ray.js';
import { resolveRoute } from '../../path/route.js';
import { pathEditions } from '../../path/slant.js';
import { checkedResultCount, type Run } from '../run.js';
import { sumByReference, sumCost } from '../stacks.js';
import { PARAMETERS_COST, SAMPLING_COST } from '../tiles.js';
import type { RunResult, Sweep, SweepOptions } from '../types.js';
import { allPlaces } from '../verification.js';
import type { Watch } from '../watch.js';
import { SweepCheck, type Recompute } from './check.js';
import { interpolateRows, mayGainByPanels } from './elevation-panels.js';
import { referencePhases } from './phases.js';
import { blankRows, fillRows, namedRows, type Rows, type Summers, type SweepJob } from './rows.js';

export const MAX_ELEVATIONS = 2_000_000;
export const ELEVATIONS = ['elevationsDeg', 'freeSpaceElevationsDeg'] as const;

/** What the short cuts bring any number of frequencies, or of elevations, down to. Only the choice of device uses it. */
const PANEL_EQUIVALENT = 600;
const PANEL_EQUIVALENT_WITH_BRIGHTNESS = 8000;

/** What tracing a ray costs in each layer, in evaluations of one line; and how many traces it takes to aim one. */
const TRACE_COST = 7;
const TRACES_TO_AIM = 4;

/** What the host spends on one result, in the same unit. */
export const RESULT_COST = 100;

export const REFERENCE_SUMMERS: Summers = { legs: sumByReference, phases: referencePhases('phaseDegPerKm') };

/** Gives no loss, and the gross phase for the phase. */
const GROSS_PHASE: Summers = {
  legs: (job) =>
    Promise.resolve(emptyLegSums(job.absorbers.length, job.lengthsKm.length * job.frequenciesGHz.length, job.emission)),
  phases: referencePhases('grossPhaseDegPerKm'),
};

export type PathValues = Omit<Sweep, Exclude<keyof RunResult, 'editions' | 'warnings'>> & {
  /** How many of its own results were checked, once that has been done. */
  readonly checked: () => number;
};

export class PathSweep {
  readonly resultCount: number;
  readonly job: SweepJob;
  readonly check: SweepCheck;
  private readonly elevations: Float64Array;
  private readonly isAimed: boolean;
  private readonly ofCloud: readonly string[];

  constructor(
    options: SweepOptions,
    private readonly run: Run,
  ) {
    const key = exactlyOne(options, ELEVATIONS);
    const { absorbers, frequenciesGHz } = run;
    this.elevations = checkedList(ELEVATION, options[key], key, MAX_ELEVATIONS);
    this.isAimed = key === 'freeSpaceElevationsDeg';
    this.resultCount = checkedResultCount(run, this.elevations.length, 'elevations');
    const [route, surface] = [resolveRoute(options), resolveSurface(options)];
    this.ofCloud = cloudWarnings(absorbers, route);
    this.job = { route, absorbers, frequenciesGHz, surface, phase: checkedSwitch(options.phase, 'phase') };
    this.check = new SweepCheck(this.job, this.recompute, this.elevations.length, run.verify);
  }

  private readonly trace = (deg: number): Ray => (this.isAimed ? aimRay : traceRay)(this.job.route, deg);
  private readonly rayOf = (row: number): Ray => this.trace(this.elevations[row]);

  private readonly recompute: Recompute = async (rows, frequenciesGHz, isGross, watch) => {
    const job = { ...this.job, frequenciesGHz };
    const values = blankRows(rows.length, job);
    const sum = isGross ? GROSS_PHASE : REFERENCE_SUMMERS;
    await fillRows(job, sum, (i) => this.rayOf(rows[i]), allPlaces(rows.length), values, watch);
    return values;
  };

  /** Frees the layers. They are laid again if they are needed. */
  forget(): void {
    this.job.route.forgetLayers();
  }

  /** In evaluations of one line in one layer: with every line and ray, and with the short cuts that are allowed. */
  costs(): { readonly full: number; readonly cut: number; readonly onHost: number } {
    const { route, absorbers, frequenciesGHz, surface, phase } = this.job;
    const [layers, lines] = [
      layeringOf(route.groundKm, route.highKm, route.atmosphere.topKm).count,
      lineCountOf(absorbers),
    ];
    const costOf = (frequencies: number, rays: number): number =>
      (phase ? 2 : 1) * layers * frequencies * (lines + sumCost(rays, surface !== undefined));
    const mayCut = this.run.tolerance > 0;
    const fewer = (count: number, most = PANEL_EQUIVALENT): number => (mayCut ? Math.min(count, most) : count);
    const [width, rays] = [frequenciesGHz.length, this.elevations.length];
    const perRay = layers * TRACE_COST * (this.isAimed ? TRACES_TO_AIM : 1);
    return {
      full: costOf(width, rays) + (mayCut ? rays * perRay : 0),
      cut:
        layers * lines * PARAMETERS_COST +
        costOf(fewer(width, surface && PANEL_EQUIVALENT_WITH_BRIGHTNESS), fewer(rays)),
      onHost: fewer(rays) * perRay + layers * SAMPLING_COST + this.resultCount * RESULT_COST,
    };
  }

  /** Given a set of short cuts to add to, it may interpolate between rays. */
  async fill(sum: Summers, watch: Watch, shortCuts?: Set<string>): Promise<Rows> {
    const { job, elevations, isAimed, trace, rayOf } = this;
    const rows = blankRows(elevations.length, job);
    if (shortCuts && mayGainByPanels(elevations.length, isAimed || job.surface !== undefined)) {
      const others = await interpolateRows(job, sum, trace, elevations, rows, watch.part(0, 0.5));
      if (others.length < elevations.length) shortCuts.add('elevation-panels');
      await fillRows(job, sum, rayOf, others, rows, watch.part(0.5, 1));
      rows[isAimed ? 'freeSpaceElevationDeg' : 'elevationDeg'].set(elevations);
    } else {
      await fillRows(job, sum, rayOf, allPlaces(elevations.length), rows, watch);
    }
    return rows;
  }

  named(rows: Rows): PathValues {
    const { route } = this.job;
    const arrivingDeg = mayCrossTwice(route) ? rows.elevationDeg.filter((_, row) => rows.status[row] === 'ok') : [];
    return Object.assign(namedRows(rows, this.job), {
      checked: () => this.check.count,
      editions: pathEditions(this.run.editions, route),
      warnings: [
        ...route.pathWarnings(this.elevations.some((deg) => deg >= 0)),
        ...secondCrossingWarnings(route, arrivingDeg),
        ...this.ofCloud,
      ],
    });
  }
}
