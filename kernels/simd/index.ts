import { absorb } from './absorption';
import { columnsChunk } from './columns/index';
import { COLUMNS_KERNEL } from './columns/layout';
import { prepareEmission, storeEmission } from './emission';
import { addFarLines, splitOffFarLines } from './far-lines';
import { hasOxygen, hasWater, prepareGroup, prepareRanges } from './group';
import { job } from './job';
import * as L from './layout';
import { lineParameters } from './line-parameters';
import { pointsChunk } from './points';
import { storeLosses } from './ray-sums';

function parametersChunk(chunk: i32): void {
  const end = min((chunk + 1) * L.QUADS_PER_CHUNK, job(L.QUAD_COUNT));
  for (let quad = chunk * L.QUADS_PER_CHUNK; quad < end; quad++) {
    const to = job(L.PARAMETERS) + quad * L.QUAD_PARAMETER_BYTES;
    if (job(L.DISPERSION)) lineParameters(4 * quad, 0, to);
    else lineParameters(4 * quad, to);
  }
}

/** Stores the losses, and the emission if wanted, of `rays` rays through `absorption`, from row `firstRow` on. */
function sumRays(
  scratch: usize,
  absorption: usize,
  prepared: usize,
  group: i32,
  quads: i32,
  lengths: usize,
  firstRow: i32,
  rays: i32,
): void {
  const rowBytes = 16 * job(L.GROUP_COUNT);
  let at = firstRow * rowBytes + 16 * group;
  storeLosses(absorption, lengths, hasOxygen(prepared) ? quads : 0, rays, job(L.OXYGEN_OUT) + at, rowBytes);
  storeLosses(absorption + 64, lengths, hasWater(prepared) ? quads : 0, rays, job(L.WATER_OUT) + at, rowBytes);
  if (job(L.DOWNWARD_OUT) === 0) return;
  for (let ray = 0; ray < rays; ray++, lengths += 16 * quads, at += rowBytes)
    storeEmission(scratch + L.SCRATCH_EMISSION, lengths, quads, job(L.DOWNWARD_OUT) + at, job(L.UPWARD_OUT) + at);
}

function storeGrid(absorption: usize, group: i32, quads: i32): void {
  for (let frequency = 0; frequency < 4; frequency++) {
    const row = 16 * quads * (4 * group + frequency);
    for (let quad = 0; quad < quads; quad++) {
      const from = absorption + quad * L.QUAD_ABSORPTION_BYTES + 16 * frequency;
      v128.store(job(L.OXYGEN_OUT) + row + 16 * quad, v128.load(from, 0));
      v128.store(job(L.WATER_OUT) + row + 16 * quad, v128.load(from, 64));
    }
  }
}

/** Some groups of frequencies through all the layers: their grid, or its sums along the legs. */
function groupsChunk(chunk: i32, scratch: usize): void {
  const first = chunk * L.GROUPS_PER_CHUNK;
  const count = min(L.GROUPS_PER_CHUNK, job(L.GROUP_COUNT) - first);
  const quads = job(L.QUAD_COUNT);
  const groups = scratch + L.SCRATCH_GROUPS;
  const grids = scratch + L.SCRATCH_ABSORPTION;
  const far = scratch + L.SCRATCH_FAR_LINES;
  const gridBytes = quads * L.QUAD_ABSORPTION_BYTES;

  for (let i = 0; i < count; i++) prepareGroup(first + i, groups + i * L.GROUP_BYTES);
  const mayInterpolate = job(L.KERNEL) === L.LEGS_KERNEL && job(L.MAY_INTERPOLATE) !== 0;
  const hasFarLines = mayInterpolate && splitOffFarLines(groups, job(L.FREQUENCIES) + 32 * first, count, far);
  const needsZeros = hasFarLines || job(L.KERNEL) === L.GRID_KERNEL || job(L.DOWNWARD_OUT) !== 0;
  for (let quad = 0; quad < quads; quad += L.QUADS_PER_PASS) {
    const parameters = job(L.PARAMETERS) + quad * L.QUAD_PARAMETER_BYTES;
    const passQuads = min(L.QUADS_PER_PASS, quads - quad);
    const to = grids + quad * L.QUAD_ABSORPTION_BYTES;
    for (let i = 0; i < count; i++)
      absorb(parameters, groups + i * L.GROUP_BYTES, passQuads, to + i * gridBytes, needsZeros);
    if (hasFarLines) addFarLines(parameters, passQuads, to, gridBytes, count, far);
  }
  // The sums take in the far lines too.
  for (let i = 0; hasFarLines && i < count; i++) prepareRanges(first + i, groups + i * L.GROUP_BYTES);
  for (let i = 0; i < count; i++) {
    const grid = grids + i * gridBytes;
    if (job(L.KERNEL) === L.GRID_KERNEL) {
      storeGrid(grid, first + i, quads);
      continue;
    }
    if (job(L.DOWNWARD_OUT)) prepareEmission(grid, groups + i * L.GROUP_BYTES, 0, quads, scratch + L.SCRATCH_EMISSION);
    sumRays(scratch, grid, groups + i * L.GROUP_BYTES, first + i, quads, job(L.LENGTHS), 0, job(L.ROW_COUNT));
  }
}

/** One path through air of its own. Its last quad runs on into the next path's cells, which get a length of 0. */
function sumPath(path: i32, scratch: usize): void {
  const first = path === 0 ? 0 : load<i32>(job(L.PATH_ENDS) + 4 * (path - 1));
  const cells = load<i32>(job(L.PATH_ENDS) + 4 * path) - first;
  const quads = (cells + 3) >> 2;
  const lengths = scratch + L.SCRATCH_LENGTHS;
  const parameters = scratch + L.SCRATCH_PARAMETERS;
  const grid = scratch + L.SCRATCH_ABSORPTION;
  const prepared = scratch + L.SCRATCH_GROUPS;

  for (let quad = 0; quad < quads; quad++) {
    v128.store(lengths + 16 * quad, v128.load(job(L.LENGTHS) + 4 * first + 16 * quad));
    lineParameters(first + 4 * quad, parameters + quad * L.QUAD_PARAMETER_BYTES);
  }
  v128.store(lengths + 4 * cells, f32x4.splat(0));

  for (let group = 0; group < job(L.GROUP_COUNT); group++) {
    prepareGroup(group, prepared);
    absorb(parameters, prepared, quads, grid, true);
    if (job(L.DOWNWARD_OUT)) prepareEmission(grid, prepared, first, quads, scratch + L.SCRATCH_EMISSION);
    sumRays(scratch, grid, prepared, group, quads, lengths, path, 1);
  }
}

function pathsChunk(chunk: i32, scratch: usize): void {
  const end = min((chunk + 1) * L.PATHS_PER_CHUNK, job(L.ROW_COUNT));
  for (let path = chunk * L.PATHS_PER_CHUNK; path < end; path++) sumPath(path, scratch);
}

/** Does one chunk of the job, if any is left. The job is read only once a chunk is claimed, when it cannot change. */
export function workOnChunk(scratch: usize): bool {
  const chunk = atomic.sub<i32>(4 * L.CHUNKS_UNCLAIMED, 1) - 1;
  if (chunk < 0) return false;
  const kernel = job(L.KERNEL);
  if (kernel === L.PARAMETERS_KERNEL) parametersChunk(chunk);
  else if (kernel === L.PATHS_KERNEL) pathsChunk(chunk, scratch);
  else if (kernel === L.POINTS_KERNEL) pointsChunk(chunk, scratch);
  else if (kernel === COLUMNS_KERNEL) columnsChunk(chunk, scratch);
  else groupsChunk(chunk, scratch);
  atomic.sub<i32>(4 * L.CHUNKS_UNFINISHED, 1);
  return true;
}
