import type { Absorber } from '../absorption/absorber.js';
import { NEPERS_PER_DB } from './brightness.js';
import { firstPanels, halvesOf, peaksIn, ruleOf, type Panel, type Rule } from './channel-panels.js';
import type { Channel } from './instrument.js';
import { totalDbAt } from './leg-sums.js';
import { blankSpectra, type Spectra } from './spectrum.js';

const { abs, exp, floor, log, max, min } = Math;

/** Losses along some rays, one row a ray, with the brightnesses if they are wanted. */
export type Samples = Pick<Spectra, 'totalDb' | 'partsDb'> & Partial<Pick<Spectra, 'downwellingK' | 'upwellingK'>>;

/** One of the frequencies that a channel's average is made of. Each kind of weight adds to 1 over the channel. */
export interface ChannelNode {
  readonly frequencyGHz: number;
  readonly weight: number;
  /** Its weight in the rule that the average was checked by, which has half the nodes. */
  readonly coarse: number;
  /** The stretch of the channel that it belongs to. A frequency that stands alone has none. */
  readonly panel?: Panel;
}

export interface ChannelJob {
  readonly absorbers: readonly Absorber[];
  readonly channel: Channel;
  /** The channels' centres. */
  readonly frequenciesGHz: Float64Array;
  readonly rayCount: number;
  readonly brightness: boolean;
  /** The relative error that is allowed in the loss. */
  readonly tolerance?: number;
  /** If given, the nodes of each channel are put here. */
  readonly nodes?: ChannelNode[][];
}

/** The frequencies that are needed next, and how many of the channels have been begun. */
export interface SampleRequest {
  readonly frequenciesGHz: Float64Array;
  readonly begun: number;
}

/** The two rules may differ by half of these. That is the coarse rule's error; the fine one's is far smaller. */
const LEAST_TOLERANCE = 2e-5;
const BRIGHTNESS_TOLERANCE_K = 0.01;

/** A panel whose opacity is everywhere this much above the channel's least adds nothing to its transmission. */
const DARK_NP = 25;

/** Far narrower than any line. */
const NARROWEST_GHZ = 1e-7;

/** The most samples that are asked for at once. */
const BATCH = 2 ** 20;

/** The averages of each ray and channel so far. Transmission is held over its greatest value, lest it underflow. */
class Averages {
  private readonly leastNp: Float64Array;
  private readonly passed: Float64Array;
  /** Its parts are weighted by transmission until the end. Their ratios are their shares of the channel's loss. */
  private readonly spectra: Spectra;

  constructor(
    private readonly job: ChannelJob,
    private readonly rule: Rule,
  ) {
    const size = job.rayCount * job.frequenciesGHz.length;
    this.leastNp = new Float64Array(size).fill(Infinity);
    this.passed = new Float64Array(size);
    this.spectra = blankSpectra(job.absorbers.length, size, job.brightness);
    const { partsDb, downwellingK, upwellingK } = this.spectra;
    for (const sums of [...partsDb, downwellingK, upwellingK]) sums.fill(0);
  }

  /** Notes the least opacity among the samples of one panel, which start at `at`. */
  survey(cell: number, { totalDb }: Samples, at: number): void {
    let leastNp = this.leastNp[cell];
    for (let i = 0; i < this.rule.length; i++) leastNp = min(leastNp, NEPERS_PER_DB * totalDb[at + i]);
    const scale = exp(leastNp - this.leastNp[cell]);
    this.leastNp[cell] = leastNp;
    this.passed[cell] *= scale;
    for (const sums of this.spectra.partsDb) sums[cell] *= scale;
  }

  /**
   * Whether the two rules disagree. Each panel is held to the tolerance of its own opacity, which is enough: weighted by
   * transmission, those average to no more than the channel's.
   */
  isRough(cell: number, { totalDb, downwellingK, upwellingK }: Samples, at: number): boolean {
    const { rule } = this;
    let [low, high, fine, coarse, downK, upK] = [Infinity, 0, 0, 0, 0, 0];
    for (let i = 0; i < rule.length; i++) {
      low = min(low, NEPERS_PER_DB * totalDb[at + i]);
      high = max(high, NEPERS_PER_DB * totalDb[at + i]);
    }
    for (let i = 0; i < rule.length; i++) {
      const passed = exp(low - NEPERS_PER_DB * totalDb[at + i]);
      fine += rule[i].fine * passed;
      coarse += rule[i].coarse * passed;
      if (!this.job.brightness || !downwellingK || !upwellingK) continue;
      downK += (rule[i].fine - rule[i].coarse) * downwellingK[at + i];
      upK += (rule[i].fine - rule[i].coarse) * upwellingK[at + i];
    }
    if (abs(downK) > BRIGHTNESS_TOLERANCE_K / 2 || abs(upK) > BRIGHTNESS_TOLERANCE_K / 2) return true;
    // The panel's ends lie a little beyond its outer samples.
    if (low - 0.02 * (high - low) > this.leastNp[cell] + DARK_NP) return false;
    const tolerance = max(LEAST_TOLERANCE, this.job.tolerance ?? 0) / 2;
    return abs(log(fine / coarse)) > tolerance * low + 1e-14;
  }

  add(cell: number, samples: Samples, at: number, share: number): void {
    const { totalDb, partsDb, downwellingK, upwellingK } = samples;
    for (let i = 0; i < this.rule.length; i++) {
      const weight = share * this.rule[i].fine;
      const passed = weight * exp(this.leastNp[cell] - NEPERS_PER_DB * totalDb[at + i]);
      this.passed[cell] += passed;
      for (let k = 0; k < partsDb.length; k++) this.spectra.partsDb[k][cell] += passed * partsDb[k][at + i];
      if (!this.job.brightness || !downwellingK || !upwellingK) continue;
      this.spectra.downwellingK[cell] += weight * downwellingK[at + i];
      this.spectra.upwellingK[cell] += weight * upwellingK[at + i];
    }
  }

  finish(): Spectra {
    const { totalDb, partsDb } = this.spectra;
    for (let cell = 0; cell < totalDb.length; cell++) {
      const weightedDb = totalDbAt(this.spectra, cell);
      const isClear = weightedDb === 0;
      totalDb[cell] = isClear ? 0 : (this.leastNp[cell] - log(min(1, this.passed[cell]))) / NEPERS_PER_DB;
      for (const values of partsDb) values[cell] = isClear ? 0 : totalDb[cell] * (values[cell] / weightedDb);
    }
    return this.spectra;
  }
}

/**
 * Averages transmission and brightness over channels, by halving panels until two rules agree on each. It yields the
 * frequencies that it needs and is handed their spectra, so that the reference and the engine can both drive it.
 */
export function* channelAverages(job: ChannelJob): Generator<SampleRequest, Spectra, Samples> {
  const { channel, frequenciesGHz: centresGHz, rayCount } = job;
  const rule = ruleOf(channel);
  const peaks = peaksIn(job.absorbers);
  const averages = new Averages(job, rule);
  const batchSize = max(1, floor(BATCH / (rule.length * rayCount)));
  const pending: Panel[] = [];
  for (let begun = 0; begun < centresGHz.length || pending.length > 0;) {
    for (; begun < centresGHz.length && pending.length < batchSize; begun++)
      pending.push(...firstPanels(peaks, channel, begun, centresGHz[begun]));
    const panels = pending.splice(0, batchSize);
    const frequenciesGHz = new Float64Array(panels.length * rule.length);
    panels.forEach(({ middleGHz, halfWidthGHz }, k) =>
      rule.forEach(({ x }, i) => (frequenciesGHz[k * rule.length + i] = middleGHz + x * halfWidthGHz)),
    );
    const samples = yield { frequenciesGHz, begun };

    /** Visits each ray's samples of panel k, until a visit returns true. */
    const someRay = (k: number, visit: (cell: number, at: number) => unknown): boolean => {
      for (let ray = 0; ray < rayCount; ray++) {
        if (visit(ray * centresGHz.length + panels[k].channel, ray * frequenciesGHz.length + k * rule.length))
          return true;
      }
      return false;
    };
    panels.forEach((_, k) => someRay(k, (cell, at) => averages.survey(cell, samples, at)));
    panels.forEach((panel, k) => {
      if (panel.halfWidthGHz > NARROWEST_GHZ && someRay(k, (cell, at) => averages.isRough(cell, samples, at))) {
        pending.push(...halvesOf(panel));
        return;
      }
      someRay(k, (cell, at) => averages.add(cell, samples, at, panel.share));
      if (!job.nodes) return;
      const nodes = (job.nodes[panel.channel] ??= []);
      rule.forEach(({ fine, coarse }, i) => {
        const frequencyGHz = frequenciesGHz[k * rule.length + i];
        nodes.push({ frequencyGHz, weight: panel.share * fine, coarse: panel.share * coarse, panel });
      });
    });
  }
  return averages.finish();
}
