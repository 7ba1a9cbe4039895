// The Jacobians of some rays in some channels. They know no absorber and no back end: they ask for the absorption in a few
// states of each stack of layers, and then pass once along each ray at each frequency.
import { referencePerKm } from '../../absorption/per-km.js';
import { FLOAT64_STEPS, Stencil, type PartsPerKm, type Slopes, type Steps } from '../../absorption/slopes.js';
import type { AirSamples } from '../../air/samples.js';
import { planckSlope, radiometerK, type Surface } from '../brightness.js';
import type { Layers } from '../layers.js';
import { traceRay } from '../ray.js';
import type { Route } from '../route.js';
import { LayerPanels } from './layer-panels.js';
import { LevelShares } from './levels.js';
import { samplesOf, type Channels } from './samples.js';
import { Sight } from './sight.js';

/** The derivatives of the Tb that the station sees. They have a value for each level, and are NaN where it sees none. */
export interface Jacobians {
  /** The heights of the levels, above sea level. */
  readonly levelKm: Float64Array;
  /** By the temperature at each level, in K/K. In a sweep the level runs fastest, then the frequency, then the ray. */
  readonly dtbDt: Float64Array;
  /** By the natural logarithm of the vapour density there, likewise. */
  readonly dtbDlnrhoK: Float64Array;
}

export interface JacobianJob extends Channels {
  readonly route: Route;
  readonly surface: Surface;
  readonly levelKm: Float64Array;
  /** Apparent. NaN for a ray that does not arrive. */
  readonly elevationsDeg: Float64Array;
}

/** The absorption is held for this many frequencies at a time. */
const FREQUENCIES_AT_ONCE = 96;

/** How the slopes of absorption are found. */
export interface Method extends Steps {
  /** At fewer heights and frequencies than the reference takes. */
  readonly byPanels?: boolean;
}

/** What is needed of a stack of layers, by all the rays that cross it. */
class Stack {
  readonly stencil: Stencil;
  readonly shares: LevelShares;
  private readonly panels?: LayerPanels;
  /** The absorption in each of the stencil's airs, and the frequencies that it is at. */
  found: readonly PartsPerKm[] = [];
  foundAtGHz?: Float64Array;

  constructor({ absorbers, levelKm }: JacobianJob, layers: Layers, method: Method) {
    if (method.byPanels && layers.count > 0) this.panels = new LayerPanels(absorbers, layers);
    this.stencil = new Stencil(absorbers, this.panels?.air ?? layers, method);
    this.shares = new LevelShares(layers, levelKm);
  }

  slopesAt(column: number): Slopes {
    const slopes = this.stencil.slopesAt(this.found, column);
    return this.panels?.spread(slopes) ?? slopes;
  }
}

/** The absorption that is wanted next, which may be none, and the share of the work that is done. */
export interface Round {
  readonly airs: readonly AirSamples[];
  readonly frequenciesGHz: Float64Array;
  readonly done: number;
}

export const referenceRound = ({ absorbers }: JacobianJob, { airs, frequenciesGHz }: Round): PartsPerKm[] =>
  airs.map((air) => referencePerKm({ absorbers, air, frequenciesGHz }));

/** Yields the airs whose absorption it needs and is handed that, so that the reference and the engine can both drive it. */
export function* jacobianRounds(job: JacobianJob, method: Method): Generator<Round, Jacobians, PartsPerKm[]> {
  const { route, levelKm, elevationsDeg } = job;
  const [width, depth, samples] = [job.frequenciesGHz.length, levelKm.length, samplesOf(job, method.byPanels)];
  const brightnessK = new Float64Array(elevationsDeg.length * width);
  const [dtbDt, dtbDlnrhoK] = [0, 1].map(() => new Float64Array(brightnessK.length * depth));
  // A ray that sinks and rises has layers of its own, which go when it does.
  const known = new WeakMap<Layers, Stack>();

  for (let first = 0; first < samples.length; first += FREQUENCIES_AT_ONCE) {
    const some = samples.slice(first, first + FREQUENCIES_AT_ONCE);
    const frequenciesGHz = Float64Array.from(some, ([, f]) => f);
    for (const [row, elevationDeg] of elevationsDeg.entries()) {
      const done = (first + (some.length * row) / elevationsDeg.length) / samples.length;
      const sight = !Number.isNaN(elevationDeg) && Sight.along(route, traceRay(route, elevationDeg), job.surface);
      if (!sight) {
        brightnessK.fill(NaN, row * width, (row + 1) * width);
        continue;
      }
      const stacks: Stack[] = [];
      for (const { layers } of sight.crossings.map(({ leg }) => leg)) {
        const stack = known.get(layers) ?? new Stack(job, layers, method);
        known.set(layers, stack);
        stacks.push(stack);
        if (stack.foundAtGHz !== frequenciesGHz) stack.found = yield { airs: stack.stencil.airs, frequenciesGHz, done };
        stack.foundAtGHz = frequenciesGHz;
      }
      some.forEach(([column, f, weight], k) => {
        const cell = row * width + column;
        const slopes = stacks.map((stack) => stack.slopesAt(k));
        brightnessK[cell] += weight * sight.see(f, weight, slopes);
        if (some[k + 1]?.[0] === column) return;
        sight.crossings.forEach(({ byTemperature, byVapour }, i) => {
          stacks[i].shares.addTo(dtbDt, cell * depth, byTemperature);
          stacks[i].shares.addTo(dtbDlnrhoK, cell * depth, byVapour);
          for (const values of [byTemperature, byVapour]) values.fill(0);
        });
      });
      yield { airs: [], frequenciesGHz, done };
    }
  }

  // So far these are derivatives of the radiance. Tb is the temperature of the black body that has it.
  brightnessK.forEach((seenK, cell) => {
    const f = job.frequenciesGHz[cell % width];
    const perK = 1 / planckSlope(f, radiometerK(f, seenK));
    for (let at = cell * depth; at < (cell + 1) * depth; at++) {
      dtbDt[at] *= perK;
      dtbDlnrhoK[at] *= perK;
    }
  });
  return { levelKm, dtbDt, dtbDlnrhoK };
}

export function referenceJacobians(job: JacobianJob): Jacobians {
  const rounds = jacobianRounds(job, FLOAT64_STEPS);
  let round = rounds.next();
  while (!round.done) round = rounds.next(referenceRound(job, round.value));
  return round.value;
}
