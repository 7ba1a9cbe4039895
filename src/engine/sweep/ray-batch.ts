import type { Leg } from '../../path/leg.js';
import { sliceSums, type LegJob, type LegSums } from '../../path/leg-sums.js';
import { skyLegOf, type Ray } from '../../path/ray.js';
import { backgroundsAt, joinBrightness, joinLosses } from '../../path/spectrum.js';
import type { Spectra, SpectrumJob } from '../../path/spectrum.js';
import type { Watch } from '../watch.js';
import type { LegSummer } from './legs.js';
import type { PhaseSummer } from './phases.js';

/** Rays whose legs cross the same layers, so that the layers' absorption is computed once. */
export class RayBatch {
  /** Every ray's first leg; then, if they have one, every ray's second. */
  private readonly stacks: Leg[][];
  private readonly skyLegs: (Leg | undefined)[];

  constructor(
    private readonly job: Omit<SpectrumJob, 'frequenciesGHz'>,
    private readonly rays: readonly Ray[],
  ) {
    this.stacks = rays[0].legs.map((_, i) => rays.map((ray) => ray.legs[i]));
    this.skyLegs = rays.map((ray) => job.surface && skyLegOf(job.route, ray));
  }

  /** The sums along some legs: by default, those that reach the far end. */
  legJob(frequenciesGHz: Float64Array, legs = this.stacks[this.stacks.length - 1]): LegJob {
    const { absorbers, surface } = this.job;
    const lengthsKm = legs.map((leg) => leg.lengthsKm);
    return { absorbers, air: legs[0].layers, lengthsKm, frequenciesGHz, emission: surface !== undefined };
  }

  /** `into` has one entry a ray, here and below. */
  async fillSpectra(
    sum: LegSummer,
    frequenciesGHz: Float64Array,
    into: readonly Spectra[],
    watch: Watch,
  ): Promise<void> {
    const { route, surface } = this.job;
    const ownSkyLegs = route.reachesSpace ? [] : this.skyLegs.filter((leg) => leg !== undefined);
    const stacks = ownSkyLegs.length > 0 ? [...this.stacks, ownSkyLegs] : this.stacks;
    const sumsOf = new Map<Leg | undefined, LegSums>();
    for (const [i, legs] of stacks.entries()) {
      const sums = await sum(this.legJob(frequenciesGHz, legs), watch.part(i / stacks.length, (i + 1) / stacks.length));
      legs.forEach((leg, k) => sumsOf.set(leg, sliceSums(sums, k * frequenciesGHz.length, frequenciesGHz.length)));
    }
    const backgrounds = surface && backgroundsAt(frequenciesGHz, surface);
    this.rays.forEach((ray, k) => {
      const legs = ray.legs.flatMap((leg) => sumsOf.get(leg) ?? []);
      joinLosses(legs, into[k]);
      const sky = sumsOf.get(this.skyLegs[k]);
      if (sky && backgrounds) joinBrightness(legs, sky, route, backgrounds, into[k]);
    });
  }

  async fillPhases(
    sum: PhaseSummer,
    frequenciesGHz: Float64Array,
    into: readonly Float64Array[],
    watch: Watch,
  ): Promise<void> {
    const { stacks } = this;
    const width = frequenciesGHz.length;
    for (const [i, legs] of stacks.entries()) {
      const sums = await sum(this.legJob(frequenciesGHz, legs), watch.part(i / stacks.length, (i + 1) / stacks.length));
      into.forEach((phasesDeg, k) => {
        const part = sums.subarray(k * width, (k + 1) * width);
        phasesDeg.set(i === 0 ? part : part.map((deg, column) => deg + phasesDeg[column]));
      });
    }
  }
}
