// Which frequencies are computed in each pass over a job's columns, and how the wanted ones follow from them.
import type { Channel } from '../../path/instrument.js';
import { Chebyshev } from '../chebyshev.js';
import { nodesFor } from '../frequency-basis.js';
import { placesAmong, planPanels } from '../frequency-panels.js';
import type { ChannelRule } from './channel-rule.js';
import type { ColumnsJob } from './types.js';

/** Some of the wanted frequencies, which are interpolated between a run of the points. */
export interface SampledPanel {
  readonly firstPoint: number;
  readonly pointCount: number;
  /** Their places among the job's frequencies. */
  readonly rows: readonly number[];
  /** Each point's share in each of them, one row a frequency. */
  readonly weights: Float64Array;
}

/** A wanted channel, which is averaged over a run of the points. */
export interface SampledChannel {
  readonly row: number;
  readonly firstPoint: number;
  readonly weights: readonly number[];
}

export interface Sampling {
  readonly pointsGHz: Float64Array;
  /** The wanted frequencies that are themselves points. */
  readonly direct: readonly (readonly [row: number, point: number])[];
  readonly panels: readonly SampledPanel[];
  readonly channels: readonly SampledChannel[];
  /** If there is one, the points are the centres of channels that have no rules, and must be averaged in full. */
  readonly channel?: Channel;
}

/** The places among the job's frequencies that a pass fills. */
export const rowsOf = ({ direct, panels, channels }: Sampling): number[] => [
  ...direct.map(([row]) => row),
  ...panels.flatMap(({ rows }) => rows),
  ...channels.map(({ row }) => row),
];

/** The share of the tolerance that interpolation in frequency may take. */
const PANEL_SHARE = 0.2;

/** How many spectra each ray has: one for each part, and the sky's brightness if that is wanted. */
export const quantityCount = ({ absorbers, results }: ColumnsJob): number =>
  absorbers.length + Number(results.downwellingK !== undefined);

/** A pass that is being put together. */
interface Draft {
  readonly pointsGHz: number[];
  readonly direct: [number, number][];
  readonly panels: SampledPanel[];
  readonly channels: SampledChannel[];
}

/**
 * Passes of up to `mostPoints` points each, unless one channel has more. Dense spectra are interpolated, unless `tolerance`
 * is 0. A channel whose rule has one point counts as its centre.
 */
export function samplingsOf(
  job: ColumnsJob,
  tolerance: number,
  mostPoints: number,
  rules?: readonly ChannelRule[],
): Sampling[] {
  const drafts: Draft[] = [];
  function roomFor(count: number): Draft {
    const last = drafts.at(-1);
    if (last && last.pointsGHz.length + count <= mostPoints) return last;
    return drafts[drafts.push({ pointsGHz: [], direct: [], panels: [], channels: [] }) - 1];
  }
  function addDirect(frequencyGHz: number, rows: readonly number[]): void {
    const { pointsGHz, direct } = roomFor(1);
    for (const row of rows) direct.push([row, pointsGHz.length]);
    pointsGHz.push(frequencyGHz);
  }

  const { absorbers, frequenciesGHz } = job;
  const channel = rules ? undefined : job.channel;
  const singles = [...frequenciesGHz.keys()].filter((row) => !rules || rules[row].weights.length === 1);
  const singlesGHz = Float64Array.from(singles, (row) => frequenciesGHz[row]);
  const basis = tolerance > 0 && !channel && singles.length > 0 && new Chebyshev(nodesFor(PANEL_SHARE * tolerance));
  const plan = basis && planPanels(absorbers, singlesGHz, basis);
  if (!plan) {
    for (const row of singles) addDirect(frequenciesGHz[row], [row]);
  } else {
    const { sortedGHz } = plan;
    const rowsAt = Array.from(sortedGHz, (): number[] => []);
    placesAmong(sortedGHz, singlesGHz).forEach((place, i) => rowsAt[place].push(singles[i]));
    for (const { first, end, at, isDirect } of plan.panels) {
      for (let i = first; isDirect && i < end; i++) addDirect(sortedGHz[i], rowsAt[i]);
      if (isDirect) continue;
      const rows = rowsAt.slice(first, end).flat();
      const weights = new Float64Array(rows.length * basis.count);
      rows.forEach((row, i) =>
        basis.weightsAt(frequenciesGHz[row], sortedGHz[first], sortedGHz[end - 1], weights, i * basis.count),
      );
      const { pointsGHz, panels } = roomFor(basis.count);
      panels.push({ firstPoint: pointsGHz.length, pointCount: basis.count, rows, weights });
      pointsGHz.push(...plan.pointsGHz.subarray(at, at + basis.count));
    }
  }
  rules?.forEach(({ pointsGHz, weights }, row) => {
    if (weights.length === 1) return;
    const draft = roomFor(weights.length);
    draft.channels.push({ row, firstPoint: draft.pointsGHz.length, weights });
    draft.pointsGHz.push(...pointsGHz);
  });
  return drafts.map((draft) => ({ ...draft, channel, pointsGHz: Float64Array.from(draft.pointsGHz) }));
}
