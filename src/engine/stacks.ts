// Adds up legs through stacks of layers, on a device in tiles or by the reference.
import { lineCountOf } from '../absorption/absorber.js';
import { amountsOf } from '../absorption/amounts.js';
import { sliceAir } from '../air/samples.js';
import { NEPERS_PER_DB } from '../path/brightness.js';
import { arraysOfSums, emptyLegSums, sumLegs, totalDbAt } from '../path/leg-sums.js';
import type { LegJob, LegSums, Stack } from '../path/leg-sums.js';
import { batches } from './batches.js';
import { MAX_TILE_LENGTHS, type Device, type LegTile, type Probes } from './device.js';
import { fullProbes } from './probes.js';
import { expectSignal } from './signal.js';
import { forEachTile, mostLayers, mostTileLayers } from './tiles.js';
import type { Watch } from './watch.js';

/** Its sums have one row for each leg of each stack, and one column a frequency. */
export interface StacksJob extends Omit<LegTile, 'probes'> {
  readonly frequenciesGHz: Float64Array;
}

const layersIn = ({ air }: Stack): number => air.temperatureK.length;
export const legsIn = (stacks: readonly Stack[]): number => stacks.reduce((sum, own) => sum + own.lengthsKm.length, 0);

/** What adding one cell into the legs' sums costs, in evaluations of one line. */
export const sumCost = (legs: number, emission: boolean): number => 3 + legs * (emission ? 5 : 0.7);

/** Copies a tile's sums into their place among rows that are `width` long. */
function paste(tile: LegSums, rows: number, into: LegSums, width: number, first: number): void {
  const targets = arraysOfSums(into);
  arraysOfSums(tile).forEach((values, k) => {
    const tileWidth = values.length / rows;
    if (tileWidth === width) return targets[k].set(values, first);
    for (let row = 0; row < rows && tileWidth > 0; row++)
      targets[k].set(values.subarray(row * tileWidth, (row + 1) * tileWidth), first + row * width);
  });
}

/** The reference does about this many evaluations of a line in each layer between two pauses. */
const REFERENCE_LINES = 12_000;

/** How many frequencies the reference takes at a time. */
export const referenceStep = ({ absorbers, lengthsKm, emission }: LegJob): number =>
  Math.ceil(REFERENCE_LINES / (20 + lineCountOf(absorbers) + lengthsKm.length * (emission ? 10 : 1)));

export async function sumByReference(job: LegJob, watch: Watch): Promise<LegSums> {
  const [legs, width, step] = [job.lengthsKm.length, job.frequenciesGHz.length, referenceStep(job)];
  const sums = emptyLegSums(job.absorbers.length, legs * width, job.emission);
  for (let first = 0; first < width; first += step) {
    const frequenciesGHz = job.frequenciesGHz.subarray(first, first + step);
    paste(sumLegs({ ...job, frequenciesGHz }), legs, sums, width, first);
    await watch.at(Math.min(1, (first + step) / width));
  }
  return sums;
}

/** Stacks that fit in one tile, at all the probes. */
async function sumTiles(device: Device, job: StacksJob, probes: Probes, watch: Watch): Promise<LegSums> {
  const { absorbers, stacks, emission } = job;
  const [legs, width] = [legsIn(stacks), probes.frequenciesGHz.length];
  const sums = emptyLegSums(absorbers.length, legs * width, emission);
  const shape = {
    layers: stacks.reduce((sum, stack) => sum + layersIn(stack), 0),
    resultsPerProbe: legs,
    extraCost: sumCost(legs / stacks.length, emission),
    groupsTogether: job.mayInterpolate ? device.interpolatedGroups : undefined,
  };
  const lowestAmounts = stacks.map(({ air }) => absorbers.map((own) => amountsOf(own, sliceAir(air, 0, 1))[0]));

  await forEachTile(device, probes, shape, watch, async (some, firstProbe) => {
    const tile = { ...job, probes: some };
    const found = await device.sumLegs(tile);
    let at = 0;
    stacks.forEach(({ lengthsKm }, stack) => {
      for (const [lowestKm] of lengthsKm) {
        for (const [part, values] of found.partsDb.entries())
          expectSignal(device, tile, part, lowestKm * lowestAmounts[stack][part], values, at, 1);
        at += some.frequenciesGHz.length;
      }
    });
    paste(found, legs, sums, width, firstProbe);
  });
  return sums;
}

/** Makes the sums through some layers those through the layers above them too. */
function extendUpward(lower: LegSums, upper: LegSums): LegSums {
  const transmission = (sums: LegSums, at: number): number => Math.exp(-NEPERS_PER_DB * totalDbAt(sums, at));
  for (let at = 0; at < lower.downwardK.length; at++) {
    lower.downwardK[at] += transmission(lower, at) * upper.downwardK[at];
    lower.upwardK[at] = upper.upwardK[at] + transmission(upper, at) * lower.upwardK[at];
  }
  lower.partsDb.forEach((values, part) => values.forEach((_, at) => (values[at] += upper.partsDb[part][at])));
  return lower;
}

/** One stack. With a long table of lines, a tile has room for only some of its layers. */
async function sumStack(device: Device, job: StacksJob, probes: Probes, watch: Watch): Promise<LegSums> {
  const [{ air, lengthsKm }] = job.stacks;
  const [layers, step] = [air.temperatureK.length, mostLayers(device, job.absorbers)];
  if (layers > 0 && layers <= step) return sumTiles(device, job, probes, watch);
  const sums = emptyLegSums(job.absorbers.length, lengthsKm.length * probes.frequenciesGHz.length, job.emission);
  for (let first = 0; first < layers; first += step) {
    const end = Math.min(layers, first + step);
    const some = { air: sliceAir(air, first, end), lengthsKm: lengthsKm.map((leg) => leg.subarray(first, end)) };
    const part = watch.part(first / layers, end / layers);
    extendUpward(sums, await sumTiles(device, { ...job, stacks: [some] }, probes, part));
  }
  return sums;
}

/** Runs of stacks that fit in a tile together. One that has no layers, or too many, runs alone. */
function* runsOf(device: Device, { absorbers, stacks }: StacksJob): Generator<readonly Stack[]> {
  const [most, mostInTile] = [mostLayers(device, absorbers), mostTileLayers(device, absorbers)];
  const shareOf = (stack: Stack): number => {
    const layers = layersIn(stack);
    if (layers === 0 || layers > most) return Infinity;
    return Math.max(layers / mostInTile, (layers * stack.lengthsKm.length) / MAX_TILE_LENGTHS);
  };
  for (const [first, end] of batches(stacks.length, (i) => shareOf(stacks[i]))) yield stacks.slice(first, end);
}

/** Any stacks at some probes. */
export async function sumProbes(device: Device, job: StacksJob, probes: Probes, watch: Watch): Promise<LegSums> {
  if (job.stacks.length === 1) return sumStack(device, job, probes, watch);
  const [legs, width] = [legsIn(job.stacks), probes.frequenciesGHz.length];
  const sums = emptyLegSums(job.absorbers.length, legs * width, job.emission);
  let done = 0;
  for (const stacks of runsOf(device, job)) {
    const own = legsIn(stacks);
    const part = watch.part(done / legs, (done + own) / legs);
    const found = await (stacks.length > 1 ? sumTiles : sumStack)(device, { ...job, stacks }, probes, part);
    paste(found, own, sums, width, done * width);
    done += own;
  }
  return sums;
}

/** Every line in every layer. */
export async function sumInFull(device: Device, job: StacksJob, watch: Watch): Promise<LegSums> {
  const probes = fullProbes(job, job.frequenciesGHz);
  const probed = await sumProbes(device, job, probes, watch);
  const { placeOf } = probes;
  if (placeOf.length === probes.frequenciesGHz.length && placeOf.every((place, i) => place === i)) return probed;
  const sums = emptyLegSums(job.absorbers.length, legsIn(job.stacks) * placeOf.length, job.emission);
  const sources = arraysOfSums(probed);
  arraysOfSums(sums).forEach((to, k) => {
    const from = sources[k];
    for (let at = 0, row = 0; at < to.length; row += probes.frequenciesGHz.length) {
      for (let i = 0; i < placeOf.length; i++) to[at++] = from[row + placeOf[i]];
    }
  });
  return sums;
}
