// Takes some groups of frequencies through one stack of layers: first the optics, and then the transfer along each leg.
// The optics stay in the thread's scratch area between the two, as [group][part][quad].
import * as A from '../line-table';
import { job } from './job';
import * as L from './layout';
import { absorb } from './optics/absorption';
import { FREQUENCY, groupBytes, isEmpty, prepareGroup, rangeOf, readRanges } from './optics/detuning';
import { addFarLines, splitOffFarLines } from './optics/far-lines';
import { lineParameters } from './optics/line-parameters';
import { quadParameterBytes } from './optics/records';
import { prepareEmission, storeEmission } from './transfer/emission';
import { storeLosses } from './transfer/loss';

/** The parameters of the loss, or of the phase if the job asks for that, in `quads` quads. */
function storeParameters(first: i32, quads: i32, to: usize): void {
  for (let quad = first; quad < first + quads; quad++, to += quadParameterBytes()) {
    if (job(L.DISPERSION)) lineParameters(quad, 0, to);
    else lineParameters(quad, to, 0);
  }
}

export function parametersChunk(chunk: i32): void {
  const first = chunk * L.QUADS_PER_CHUNK;
  const quads = min(L.QUADS_PER_CHUNK, job(L.QUAD_COUNT) - first);
  storeParameters(first, quads, job(L.PARAMETERS) + first * quadParameterBytes());
}

/** The optics of `count` groups, from the job's group `first` on. */
function findOptics(stack: usize, first: i32, count: i32, scratch: usize): void {
  const quads = load<i32>(stack, L.STACK_QUADS);
  const partBytes = quads * L.OPTICS_BYTES;
  const far = scratch + job(L.SCRATCH_FAR_LINES);
  for (let i = 0; i < count; i++) prepareGroup(first + i, scratch + i * groupBytes());
  const hasFarLines =
    job(L.MAY_INTERPOLATE) !== 0 && splitOffFarLines(scratch, job(L.FREQUENCIES) + 32 * first, count, far);
  const needsZeros = hasFarLines || job(L.KERNEL) === L.GRID_KERNEL || job(L.HAS_EMISSION) !== 0;

  for (let quad = 0; quad < quads; quad += L.QUADS_PER_PASS) {
    const passQuads = min(L.QUADS_PER_PASS, quads - quad);
    const firstQuad = load<i32>(stack, L.FIRST_QUAD) + quad;
    let parameters: usize = job(L.PARAMETERS) + firstQuad * quadParameterBytes();
    if (job(L.PARAMETERS) === 0) {
      parameters = scratch + job(L.SCRATCH_PARAMETERS);
      storeParameters(firstQuad, passQuads, parameters);
    }
    const optics = scratch + job(L.SCRATCH_OPTICS) + quad * L.OPTICS_BYTES;
    for (let i = 0; i < count; i++) {
      const to = optics + i * job(L.PART_COUNT) * partBytes;
      absorb(parameters, scratch + i * groupBytes(), passQuads, to, partBytes, needsZeros);
    }
    if (hasFarLines) addFarLines(parameters, passQuads, optics, partBytes, count, far);
  }
  // The sums take in the far lines too.
  for (let i = 0; hasFarLines && i < count; i++) readRanges(first + i, scratch + i * groupBytes());
}

/** Stores one group's optics themselves, as [part][frequency][layer]. */
function storeGrid(optics: usize, index: i32, quads: i32): void {
  for (let part = 0; part < job(L.PART_COUNT); part++, optics += quads * L.OPTICS_BYTES) {
    for (let frequency = 0; frequency < 4; frequency++) {
      const row = job(L.RESULTS) + part * job(L.RESULT_STRIDE) + 16 * quads * (4 * index + frequency);
      for (let quad = 0; quad < quads; quad++)
        v128.store(row + 16 * quad, v128.load(optics + quad * L.OPTICS_BYTES + 16 * frequency));
    }
  }
}

/** Stores one group's sums along a stack's legs, as [part, then the two emissions][leg][frequency]. */
function storeSums(stack: usize, optics: usize, group: usize, index: i32, emission: usize): void {
  const quads = load<i32>(stack, L.STACK_QUADS);
  const legs = load<i32>(stack, L.STACK_LEGS);
  const parts = job(L.PART_COUNT);
  const partBytes = quads * L.OPTICS_BYTES;
  const rowBytes = 16 * job(L.GROUP_COUNT);
  let lengths = load<usize>(stack, L.STACK_LENGTHS);
  let to: usize = job(L.RESULTS) + load<i32>(stack, L.FIRST_LEG) * rowBytes + 16 * index;
  for (let part = 0; part < parts; part++, to += job(L.RESULT_STRIDE))
    storeLosses(optics + part * partBytes, lengths, isEmpty(rangeOf(group, part)) ? 0 : quads, legs, to, rowBytes);
  if (job(L.HAS_EMISSION) === 0) return;

  const temperature = job(L.AIR) + A.TEMPERATURE * job(L.AIR_STRIDE) + 16 * load<i32>(stack, L.FIRST_QUAD);
  prepareEmission(optics, partBytes, parts, v128.load(group + FREQUENCY), temperature, quads, emission);
  for (let leg = 0; leg < legs; leg++, lengths += 16 * quads, to += rowBytes)
    storeEmission(emission, lengths, quads, to, to + job(L.RESULT_STRIDE));
}

export function stackChunk(chunk: i32, scratch: usize): void {
  const chunksPerStack = (job(L.GROUP_COUNT) + L.GROUPS_PER_CHUNK - 1) / L.GROUPS_PER_CHUNK;
  const stack = job(L.STACKS) + (chunk / chunksPerStack) * L.STACK_BYTES;
  const first = (chunk % chunksPerStack) * L.GROUPS_PER_CHUNK;
  const count = min(L.GROUPS_PER_CHUNK, job(L.GROUP_COUNT) - first);
  const quads = load<i32>(stack, L.STACK_QUADS);
  findOptics(stack, first, count, scratch);
  for (let i = 0; i < count; i++) {
    const optics = scratch + job(L.SCRATCH_OPTICS) + i * job(L.PART_COUNT) * quads * L.OPTICS_BYTES;
    if (job(L.KERNEL) === L.GRID_KERNEL) storeGrid(optics, first + i, quads);
    else storeSums(stack, optics, scratch + i * groupBytes(), first + i, scratch + job(L.SCRATCH_EMISSION));
  }
}
