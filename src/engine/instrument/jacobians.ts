// The Jacobians of some sweeps, on any back end. A device finds the absorption, and the passes along the rays are the host's.
import { lineCountOf } from '../../absorption/absorber.js';
import { FLOAT32_STEPS, FLOAT64_STEPS, type PartsPerKm } from '../../absorption/slopes.js';
import { joinAir } from '../../air/samples.js';
import { InputError } from '../../quantities/errors.js';
import { jacobianRounds, referenceRound } from '../../path/jacobians/jacobians.js';
import type { JacobianJob, Jacobians, Round } from '../../path/jacobians/jacobians.js';
import { levelsIn, levelWarnings } from '../../path/jacobians/levels.js';
import { samplesOf } from '../../path/jacobians/samples.js';
import type { Device } from '../device.js';
import { CELL_COST, devicePerKm } from '../grid.js';
import { joinedResult } from '../joined-result.js';
import { FLOAT32_TOLERANCE, MAX_RESULTS, type Run, type Task } from '../run.js';
import type { PartSolver } from '../solver.js';
import { SPOT_COLUMNS, SPOT_ROWS } from '../sweep/check.js';
import { sweepsToCheck } from '../sweep/sweep.js';
import { PARAMETERS_COST } from '../tiles.js';
import type { Sweep } from '../types.js';
import { allPlaces, placesToCheck, type Comparison } from '../verification.js';
import type { Watch } from '../watch.js';
import { rowCountOf, type Observed } from './rounds.js';

/** About how many layers a ray crosses, and in how many states of the air. Only the choice of device uses it. */
const USUAL_PARCELS = 4 * 922;

/** Jacobians pass through 0, so differences are measured against these where a channel's largest value is smaller still. */
const LEAST_SCALES = { dtbDt: 0.05, dtbDlnrhoK: 0.1 } as const;

export function checkJacobianCount(paths: readonly Observed[]): void {
  let count = 0;
  for (const { instrument, plain, route } of paths) {
    if (route && instrument.jacobians)
      count +=
        rowCountOf(plain) * plain.frequenciesGHz.length * levelsIn(route.atmosphere, instrument.jacobians).length;
  }
  if (count <= MAX_RESULTS) return;
  throw new InputError(
    `the Jacobians have ${count} values, more than the limit of ${MAX_RESULTS}; give fewer heights, or split the work`,
    'jacobians',
  );
}

/** All the states of the air go to the device as one grid. */
async function deviceRound(device: Device, job: JacobianJob, round: Round, watch: Watch): Promise<PartsPerKm[]> {
  const { airs, frequenciesGHz } = round;
  const parts = await devicePerKm(device, { absorbers: job.absorbers, air: joinAir(airs), frequenciesGHz }, watch);
  const count = airs[0].temperatureK.length;
  return airs.map((_, i) => parts.map((columns) => columns.map((all) => all.subarray(i * count, (i + 1) * count))));
}

/** Without a device, the reference finds the absorption. */
async function jacobiansOf(job: JacobianJob, watch: Watch, device?: Device, byPanels = false): Promise<Jacobians> {
  const rounds = jacobianRounds(job, device ? { ...FLOAT32_STEPS, byPanels } : FLOAT64_STEPS);
  let step = rounds.next();
  while (!step.done) {
    const round = step.value;
    await watch.at(round.done);
    const pause = watch.part(round.done, round.done);
    const isForDevice = device && round.airs.length > 0;
    step = rounds.next(isForDevice ? await deviceRound(device, job, round, pause) : referenceRound(job, round));
  }
  return step.value;
}

async function compare(
  job: JacobianJob,
  found: Jacobians,
  all: boolean,
  into: Comparison,
  watch: Watch,
): Promise<void> {
  const { elevationsDeg, frequenciesGHz, nodes, levelKm } = job;
  const arriving = allPlaces(elevationsDeg.length).filter((row) => !Number.isNaN(elevationsDeg[row]));
  const rows = placesToCheck(arriving.length, SPOT_ROWS, all).map((i) => arriving[i]);
  // One channel has more frequencies than the usual spot checks do.
  const columns = placesToCheck(frequenciesGHz.length, nodes ? 1 : SPOT_COLUMNS, all);
  const spots = {
    elevationsDeg: Float64Array.from(rows, (row) => elevationsDeg[row]),
    frequenciesGHz: Float64Array.from(columns, (column) => frequenciesGHz[column]),
    nodes: nodes && Array.from(columns, (column) => nodes[column]),
  };
  const expected = await jacobiansOf({ ...job, ...spots }, watch);
  const levelsAt = (values: Float64Array, cell: number): Float64Array =>
    values.subarray(cell * levelKm.length, (cell + 1) * levelKm.length);
  rows.forEach((row, r) =>
    columns.forEach((column, c) => {
      for (const key of ['dtbDt', 'dtbDlnrhoK'] as const) {
        const own = levelsAt(found[key], row * frequenciesGHz.length + column);
        into.addJacobian(own, levelsAt(expected[key], r * columns.length + c), LEAST_SCALES[key]);
      }
    }),
  );
}

type Found = Jacobians & { readonly warnings: readonly string[] };

function jacobiansTask(run: Run, jobs: readonly JacobianJob[]): Task<{ readonly all: readonly Found[] }> {
  const total = (countOf: (job: JacobianJob) => number): number => jobs.reduce((sum, job) => sum + countOf(job), 0);
  const cost = USUAL_PARCELS * lineCountOf(run.absorbers) * total((job) => PARAMETERS_COST + samplesOf(job).length);
  const share = (watch: Watch, i: number, count: number): Watch => watch.part(i / count, (i + 1) / count);
  return {
    run,
    resultCount: total((job) => job.elevationsDeg.length * job.frequenciesGHz.length),
    editions: {},
    warnings: [],
    fullCost: cost,
    cost,
    hostCost: USUAL_PARCELS * CELL_COST * total((job) => job.elevationsDeg.length * samplesOf(job).length),

    async compute(device, tolerance, watch, shortCuts) {
      const byPanels = device !== undefined && tolerance >= FLOAT32_TOLERANCE;
      if (byPanels) shortCuts.add('layer-panels');
      const all: Found[] = [];
      for (const [i, job] of jobs.entries()) {
        const jacobians = await jacobiansOf(job, share(watch, i, jobs.length), device, byPanels);
        all.push({ ...jacobians, warnings: levelWarnings(job.route.skyLayers, job.levelKm) });
        job.route.forgetLayers();
      }
      return { all };
    },

    async compare({ all }, comparison, watch) {
      const checked = sweepsToCheck(jobs.length, run.verify);
      for (const [done, i] of checked.entries()) {
        await compare(jobs[i], all[i], run.verify, comparison, share(watch, done, checked.length));
        jobs[i].route.forgetLayers();
      }
    },
  };
}

/** Adds the Jacobians to those of some sweeps that ask for them. */
export async function withJacobians(
  solver: Pick<PartSolver, 'solve'>,
  run: Run,
  paths: readonly Observed[],
  sweeps: readonly Sweep[],
): Promise<Sweep[]> {
  const jobs = new Map<number, JacobianJob>();
  paths.forEach(({ instrument: { jacobians, surface }, route, nodes }, i) => {
    if (!jacobians || !surface || !route) return;
    const { frequenciesGHz, elevationDeg, status } = sweeps[i];
    const elevationsDeg = elevationDeg.map((deg, row) => (status[row] === 'ok' ? deg : NaN));
    const levelKm = levelsIn(route.atmosphere, jacobians);
    jobs.set(i, { route, absorbers: run.absorbers, surface, levelKm, elevationsDeg, frequenciesGHz, nodes });
  });
  const { all, ...origin } = await solver.solve(jacobiansTask(run, [...jobs.values()]));
  const whole = [...sweeps];
  [...jobs.keys()].forEach((i, k) => {
    const { warnings, ...jacobians } = all[k];
    const sweep = sweeps[i];
    // The results that were checked are counted once, with the sweep.
    const verification = { ...origin.verification, complete: sweep.verification.complete };
    const joined = joinedResult(sweep, { ...origin, verification, warnings: [...warnings, ...origin.warnings] });
    const method = [sweep.method, origin.method].filter((name) => name !== 'full').join('+') || 'full';
    whole[i] = { ...sweep, ...joined, method, ...jacobians };
  });
  return whole;
}
