import { emptyLegSums, sumLegs, type LegJob, type LegSums } from '../../path/leg-sums.js';
import { GROUP_SIZE, type Device, type LegTile, type Probes } from '../device.js';
import { fullProbes, groupCount, linesFor, linesInGroup } from '../probes.js';
import { expectSignal, forEachTile, gasesIn } from '../tiles.js';
import type { Watch } from '../watch.js';
import { FrequencyPanels } from './frequency-panels.js';
import { LinePanels } from './line-panels.js';

/** Adds up legs that cross the same layers, by some back end and method. Only a device's takes a tile's options. */
export type LegSummer = (
  job: LegJob & Pick<LegTile, 'dispersion' | 'mayInterpolate'>,
  watch: Watch,
) => Promise<LegSums>;

const KEYS = ['oxygenDb', 'waterVapourDb', 'downwardK', 'upwardK'] as const;

/** Copies a tile's columns into their place in wider rows. */
function paste(tile: LegSums, into: LegSums, rows: number, firstColumn: number): void {
  for (const key of KEYS) {
    const tileWidth = tile[key].length / rows;
    const width = into[key].length / rows;
    for (let row = 0; row < rows && tileWidth > 0; row++) {
      into[key].set(tile[key].subarray(row * tileWidth, (row + 1) * tileWidth), row * width + firstColumn);
    }
  }
}

export const referenceSummer: LegSummer = async (job, watch) => {
  const { frequenciesGHz, lengthsKm, emission } = job;
  const sums = emptyLegSums(lengthsKm.length * frequenciesGHz.length, emission);
  const step = Math.ceil(12_000 / (100 + lengthsKm.length * (emission ? 10 : 1)));
  for (let first = 0; first < frequenciesGHz.length; first += step) {
    paste(
      sumLegs({ ...job, frequenciesGHz: frequenciesGHz.subarray(first, first + step) }),
      sums,
      lengthsKm.length,
      first,
    );
    await watch.at(Math.min(1, (first + step) / frequenciesGHz.length));
  }
  return sums;
};

/** What adding one cell into the legs' sums costs, in evaluations of one line. */
export const sumCost = (legs: number, emission: boolean): number => 3 + legs * (emission ? 5 : 0.7);

type DeviceJob = LegJob & Pick<LegTile, 'dispersion' | 'mayInterpolate' | 'meanwhile'>;

async function sumProbes(device: Device, job: DeviceJob, probes: Probes, watch: Watch): Promise<LegSums> {
  const { spectroscopy, air, emission, dispersion, mayInterpolate, meanwhile } = job;
  const legs = job.lengthsKm.length;
  const layers = air.temperatureK.length;
  const lengthsKm = new Float32Array(legs * layers);
  job.lengthsKm.forEach((lengths, leg) => lengthsKm.set(lengths, leg * layers));
  const shared = { spectroscopy, air, lengthsKm, emission, dispersion, mayInterpolate, meanwhile };
  const met = gasesIn(air, 0, job.lengthsKm[0][0]);
  const sums = emptyLegSums(legs * probes.frequenciesGHz.length, emission);
  const groupsTogether = mayInterpolate ? device.interpolatedGroups : undefined;
  const shape = { layers, resultsPerProbe: legs, extraCost: sumCost(legs, emission), groupsTogether };

  await forEachTile(device, probes, shape, watch, async (tile, firstProbe) => {
    const part = await device.sumLegs({ ...shared, probes: tile });
    for (let at = 0; at < part.oxygenDb.length; at += tile.frequenciesGHz.length) {
      expectSignal(device, tile, met, part.oxygenDb.subarray(at), part.waterVapourDb.subarray(at), 1);
    }
    paste(part, sums, legs, firstProbe);
  });
  return sums;
}

async function sumInFull(device: Device, job: DeviceJob, watch: Watch): Promise<LegSums> {
  const probes = fullProbes(linesFor(job), job.frequenciesGHz);
  const probed = await sumProbes(device, job, probes, watch);
  const { placeOf } = probes;
  if (placeOf.length === probes.frequenciesGHz.length && placeOf.every((place, i) => place === i)) return probed;
  const sums = emptyLegSums(job.lengthsKm.length * placeOf.length, job.emission);
  for (const key of KEYS) {
    const from = probed[key];
    const to = sums[key];
    for (let at = 0, row = 0; at < to.length; row += probes.frequenciesGHz.length) {
      for (let i = 0; i < placeOf.length; i++) to[at++] = from[row + placeOf[i]];
    }
  }
  return sums;
}

/** With fewer frequencies than this, planning panels costs more than they can save. */
const MIN_PANEL_FREQUENCIES = 200;

/** About how long a device takes over some lines at one frequency. */
function nsFor(device: Device, { air, lengthsKm, emission }: LegJob, lines: number): number {
  return (5e7 / device.linesPerTile) * air.temperatureK.length * (lines + sumCost(lengthsKm.length, emission));
}

function nsInFull(device: Device, job: LegJob): number {
  return job.frequenciesGHz.length * nsFor(device, job, job.spectroscopy.oxygen.length + job.spectroscopy.water.length);
}

/** A short cut is taken if it needs at most this share of the time. */
const WORTHWHILE = 0.9;

function linePanelsFor(device: Device, job: LegJob): LinePanels | undefined {
  const panels = new LinePanels(linesFor(job), job.frequenciesGHz);
  let ns = panels.interpolations * (40 + 20 * job.lengthsKm.length);
  for (let group = 0; group < groupCount(panels.probes); group++) {
    ns += GROUP_SIZE * nsFor(device, job, linesInGroup(panels.probes, group));
  }
  return ns <= WORTHWHILE * nsInFull(device, job) ? panels : undefined;
}

/** Sums on a device. Given a set of short cuts to add to, it may take line panels, which give no emission. */
export function deviceSummer(device: Device, shortCuts?: Set<string>, meanwhile?: LegTile['meanwhile']): LegSummer {
  return async (legJob, watch) => {
    const job = { ...legJob, meanwhile };
    const [legs, width] = [job.lengthsKm.length, job.frequenciesGHz.length];
    if (job.air.temperatureK.length === 0) return emptyLegSums(legs * width, job.emission);
    const panels = shortCuts && !job.emission && width >= MIN_PANEL_FREQUENCIES && linePanelsFor(device, job);
    if (!panels) return sumInFull(device, job, watch);
    shortCuts.add('line-panels');
    return panels.spread(await sumProbes(device, job, panels.probes, watch), legs);
  };
}

/** Gives a plan for spectra with brightness, if one would pay along such legs. */
export type PanelPlanner = (job: LegJob) => FrequencyPanels | undefined;

export function panelPlanner(shortCuts: Set<string>): PanelPlanner {
  return ({ spectroscopy, air, frequenciesGHz }) => {
    if (air.temperatureK.length === 0 || frequenciesGHz.length < MIN_PANEL_FREQUENCIES) return undefined;
    const panels = new FrequencyPanels(spectroscopy, frequenciesGHz);
    if (panels.pointsGHz.length > WORTHWHILE * frequenciesGHz.length) return undefined;
    shortCuts.add('frequency-panels');
    return panels;
  };
}
