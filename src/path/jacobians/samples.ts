// The frequencies at which the Jacobians of channels are found.
import type { Absorber } from '../../absorption/absorber.js';
import { peaksIn, type Panel } from '../channel-panels.js';
import type { ChannelNode } from '../channel.js';

/** A frequency that counts, and its channel. */
export type Sample = readonly [column: number, frequencyGHz: number, weight: number];

export interface Channels {
  readonly absorbers: readonly Absorber[];
  /** The channels' centres. */
  readonly frequenciesGHz: Float64Array;
  /** The frequencies that each channel is made of. Without them, the centres stand alone. */
  readonly nodes?: readonly (readonly ChannelNode[])[];
}

/** Gauss's rules of 1 to 4 points, from -1 to 1. The weights of each add to 1. */
// prettier-ignore
const SHORT_RULES: readonly (readonly [x: number, weight: number])[][] = [
  [[0, 1]],
  [[-0.5773502691896258, 0.5], [0.5773502691896258, 0.5]],
  [[-0.7745966692414834, 5 / 18], [0, 8 / 18], [0.7745966692414834, 5 / 18]],
  [[-0.8611363115940526, 0.1739274225687269], [-0.3399810435848563, 0.3260725774312731],
    [0.3399810435848563, 0.3260725774312731], [0.8611363115940526, 0.1739274225687269]],
];

/** What one panel may add to the error, by an estimate that leaves out a factor of up to some tens. */
const PANEL_ERROR = 1e-5;

/**
 * The shortest rule that will do, if any. The error of n points falls as r^-2n, where r is the sum of the half-axes of the
 * largest ellipse about the panel that holds no line. The continuum counts as a line at 0 GHz.
 */
function shortRuleOf(
  { middleGHz, halfWidthGHz, share }: Panel,
  peaks: ReturnType<typeof peaksIn>,
): (typeof SHORT_RULES)[number] | undefined {
  let majorGHz = middleGHz;
  for (const [centreGHz, widthGHz] of peaks) {
    const offGHz = centreGHz - middleGHz;
    if (Math.abs(offGHz) > majorGHz) continue;
    const toEndsGHz = Math.hypot(offGHz - halfWidthGHz, widthGHz) + Math.hypot(offGHz + halfWidthGHz, widthGHz);
    majorGHz = Math.min(majorGHz, toEndsGHz / 2);
  }
  const major = majorGHz / halfWidthGHz;
  const r = major + Math.sqrt(major * major - 1);
  return SHORT_RULES.find(({ length }) => share * r ** (-2 * length) <= PANEL_ERROR);
}

/**
 * A channel's coarse rule has half the nodes of its fine one, and was found to be within 0.005 K of it. With `fewest`, a
 * panel that is narrow, or far from any line, takes a shorter rule still.
 */
export function samplesOf({ absorbers, frequenciesGHz, nodes }: Channels, fewest = false): Sample[] {
  if (!nodes) return Array.from(frequenciesGHz, (f, column) => [column, f, 1]);
  const peaks = fewest ? peaksIn(absorbers) : [];
  return nodes.flatMap((own, column) => {
    const samples: Sample[] = [];
    let rule: ReturnType<typeof shortRuleOf>;
    own.forEach(({ frequencyGHz, coarse, panel }, i) => {
      if (fewest && panel && panel !== own[i - 1]?.panel) {
        rule = shortRuleOf(panel, peaks);
        for (const [x, weight] of rule ?? [])
          samples.push([column, panel.middleGHz + x * panel.halfWidthGHz, panel.share * weight]);
      }
      if (!rule && coarse > 0) samples.push([column, frequencyGHz, coarse]);
    });
    return samples;
  });
}
