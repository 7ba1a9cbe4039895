import { lineCountOf } from '../../absorption/absorber.js';
import type { LegJob, LegSums } from '../../path/leg-sums.js';
import { GROUP_SIZE, type Device, type LegTile } from '../device.js';
import { BASIS } from '../frequency-basis.js';
import { planPanels, WORTHWHILE, type FrequencyPanels } from '../frequency-panels.js';
import { groupCount, linesInGroup } from '../probes.js';
import { legsIn, sumCost, sumInFull, sumProbes, type StacksJob } from '../stacks.js';
import type { Watch } from '../watch.js';
import { LinePanels } from './line-panels.js';

/** Only a device takes a tile's options. */
export type SummerJob = LegJob & Pick<LegTile, 'dispersion' | 'mayInterpolate'>;

/** Adds up legs that cross the same layers, by some back end and method. */
export type LegSummer = (job: SummerJob, watch: Watch) => Promise<LegSums>;

/** With fewer frequencies than this, planning panels costs more than they can save. */
const MIN_PANEL_FREQUENCIES = 200;

/** What the host takes over each interpolated value, in ns: to plan it, and for each leg. */
const [PLANNING_NS, INTERPOLATING_NS] = [40, 20];

function linePanelsFor(device: Device, job: StacksJob): LinePanels | undefined {
  const legs = legsIn(job.stacks);
  const layers = job.stacks.reduce((sum, { air }) => sum + air.temperatureK.length, 0);
  /** About how long the device takes over some lines at one frequency. A tile takes 50 ms. */
  const nsFor = (lines: number): number =>
    (5e7 / device.linesPerTile) * layers * (lines + sumCost(legs / job.stacks.length, false));

  const panels = new LinePanels(job, job.frequenciesGHz);
  let ns = panels.interpolations * (PLANNING_NS + INTERPOLATING_NS * legs);
  for (let group = 0; group < groupCount(panels.probes); group++)
    ns += GROUP_SIZE * nsFor(linesInGroup(panels.probes, group));
  return ns <= WORTHWHILE * job.frequenciesGHz.length * nsFor(lineCountOf(job.absorbers)) ? panels : undefined;
}

/** Sums on a device. Given a set of short cuts to add to, it may take line panels, which give no emission. */
export async function sumOnDevice(
  device: Device,
  job: StacksJob,
  watch: Watch,
  shortCuts?: Set<string>,
): Promise<LegSums> {
  const isDense = !job.emission && job.frequenciesGHz.length >= MIN_PANEL_FREQUENCIES;
  const panels = shortCuts && isDense && linePanelsFor(device, job);
  if (!panels) return sumInFull(device, job, watch);
  shortCuts.add('line-panels');
  return panels.spread(await sumProbes(device, job, panels.probes, watch), legsIn(job.stacks));
}

/** Gives a plan for spectra with brightness, if one would pay along such legs. */
export type PanelPlanner = (job: Pick<LegJob, 'absorbers' | 'air' | 'frequenciesGHz'>) => FrequencyPanels | undefined;

export function panelPlanner(shortCuts: Set<string>): PanelPlanner {
  return ({ absorbers, air, frequenciesGHz }) => {
    if (air.temperatureK.length === 0 || frequenciesGHz.length < MIN_PANEL_FREQUENCIES) return undefined;
    const plan = planPanels(absorbers, frequenciesGHz, BASIS);
    if (plan) shortCuts.add('frequency-panels');
    return plan;
  };
}
