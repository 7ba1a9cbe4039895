import type { Absorber, LineTable } from '../absorption/absorber.js';
import type { Channel } from './instrument.js';

const { abs, max } = Math;

/** A stretch of one channel, and its share of the channel's whole width. */
export interface Panel {
  readonly channel: number;
  readonly middleGHz: number;
  readonly halfWidthGHz: number;
  readonly share: number;
}

/** From -1 to 0: Kronrod's 15-point rule and, on every other node, Gauss's 7-point rule. Each weighs 2 in all. */
const HALF_RULE = [
  [-0.9914553711208126, 0.022935322010529224, 0],
  [-0.9491079123427585, 0.06309209262997856, 0.1294849661688697],
  [-0.8648644233597691, 0.10479001032225019, 0],
  [-0.7415311855993945, 0.14065325971552592, 0.27970539148927664],
  [-0.5860872354676911, 0.1690047266392679, 0],
  [-0.4058451513773972, 0.19035057806478542, 0.3818300505051189],
  [-0.20778495500789848, 0.20443294007529889, 0],
  [0, 0.20948214108472782, 0.4179591836734694],
];

/** Where to sample a panel, from -1 to 1, and two sets of weights that each add to 1. The fine one gives the result. */
export type Rule = readonly { readonly x: number; readonly fine: number; readonly coarse: number }[];

const KRONROD: Rule = [...HALF_RULE, ...HALF_RULE.slice(0, -1).reverse()].map(([x, fine, coarse], i) => ({
  x: i < HALF_RULE.length ? x : -x,
  fine: fine / 2,
  coarse: coarse / 2,
}));

export const ruleOf = ({ bandwidthGHz }: Channel): Rule =>
  bandwidthGHz > 0 ? KRONROD : [{ x: 0, fine: 1, coarse: 1 }];

export function halvesOf({ channel, middleGHz, halfWidthGHz, share }: Panel): Panel[] {
  const half = halfWidthGHz / 2;
  return [-half, half].map((offset) => ({
    channel,
    middleGHz: middleGHz + offset,
    halfWidthGHz: half,
    share: share / 2,
  }));
}

/** A line's Doppler width is given at 300 K. This share of it is left in the coldest air, at 140 K. */
const COLDEST_DOPPLER_SHARE = 0.68;

/** A line's centre, and a width that it has at least in any air. */
type Peak = readonly [centreGHz: number, leastWidthGHz: number];

const peaksOf = ({ lines, zeemanGHz }: LineTable): Peak[] =>
  lines.map(({ centreGHz, dopplerGHz }) => [centreGHz, max(zeemanGHz, COLDEST_DOPPLER_SHARE * dopplerGHz)]);

export const peaksIn = (absorbers: readonly Absorber[]): Peak[] => absorbers.flatMap(({ table }) => peaksOf(table));

/**
 * The panels that a channel starts with. None is wider than three times its distance from a line's centre, or than three
 * of that line's least widths, so no line can hide between two samples.
 */
export function firstPanels(peaks: readonly Peak[], band: Channel, channel: number, centreGHz: number): Panel[] {
  const graded = (panel: Panel, candidates = peaks): Panel[] => {
    const { middleGHz, halfWidthGHz } = panel;
    const near = candidates.filter(
      ([f0, width]) => halfWidthGHz > 1.5 * max(width, abs(f0 - middleGHz) - halfWidthGHz),
    );
    return near.length > 0 ? halvesOf(panel).flatMap((half) => graded(half, near)) : [panel];
  };
  const offsetsGHz = band.sidebandGHz > 0 ? [-band.sidebandGHz, band.sidebandGHz] : [0];
  return offsetsGHz.flatMap((offset) =>
    graded({
      channel,
      middleGHz: centreGHz + offset,
      halfWidthGHz: band.bandwidthGHz / 2,
      share: 1 / offsetsGHz.length,
    }),
  );
}
