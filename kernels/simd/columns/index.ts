// Whole columns, from a band's planes to a few numbers each. A column's nodes and rays are found once, and then serve
// every frequency. The optics of a few slabs at a time stay in the cache on their way to the transfer.
import * as C from '../../column-plan';
import * as K from '../../physics';
import { absorbNodes, locateNodes } from '../optics/air-table';
import { poolsPay, sumPooled } from '../optics/pools';
import { beginSums, storeSums, sumSlabs } from '../transfer/slabs';
import { add, all, mul } from '../vector';
import { aimRay } from './aim';
import { settleHeights } from './heights';
import { band, pick, plannedInteger, storeResult, topOf } from './lanes';
import * as M from './layout';
import { readLevels } from './levels';
import { columnarLiquid, fillStretches, joinLiquid, readLiquid } from './liquid';
import { look } from './look';
import { describeSpans, placeNodes } from './nodes';
import { completeProfile } from './profile';
import { findFirstLayer, traceRay } from './ray';
import { laySlabs, sizeStretches } from './slabs';
import { placeStation } from './station';
import { findStretches } from './stretches';
import { airBeyond, columnarVapour } from './totals';

/** The rays' lengths go to the work area as [node][ray]. */
function traceRays(work: usize, end: usize, column: i32): void {
  const rays = plannedInteger(C.RAY_COUNT);
  const beyond = airBeyond(work);
  findFirstLayer(work, end);
  storeResult(C.COLUMNAR_VAPOUR, column, columnarVapour(work, end, beyond));
  for (let i = 0, ray = work + band(M.RAYS_AT); i < rays; i++, ray += M.RAY_BYTES) {
    if (plannedInteger(C.LOOK_KIND) !== C.APPARENT) aimRay(work, end, ray);
    const elevation = v128.load(ray, M.ELEVATION);
    const lengths = work + band(M.LENGTHS_AT) + 16 * i;
    const excessKm = traceRay(work, end, elevation, mul(beyond, all(K.DRY_REFRACTION)), lengths, 16 * rays);
    const planes = C.COLUMN_PLANES + C.RAY_PLANES * i;
    storeResult(planes + C.ELEVATION, column, pick(v128.load(ray, M.IS_HIDDEN), all(C.HIDDEN), elevation));
    storeResult(planes + C.EXCESS_PATH, column, mul(excessKm, all(1000)));
  }
}

/** The first slab above the top level, where ceilings begin to hold. */
function firstUpperSlab(work: usize, end: usize): usize {
  let slab = end;
  while (slab > work + band(M.SLABS_AT)) {
    const stretch = load<usize>(slab - M.SLAB_BYTES, M.NODE_STRETCH);
    if (load<usize>(stretch, M.STRETCH_SPAN) < topOf(work)) break;
    slab -= M.SLAB_BYTES;
  }
  return slab;
}

function sumSpectra(work: usize, end: usize, column: i32): void {
  const optics = work + band(M.OPTICS_AT);
  const sums = work + band(M.SUMS_AT);
  const step = band(M.SLABS_AT_ONCE);
  let lengths = work + band(M.LENGTHS_AT);
  locateNodes(work, end);
  beginSums(sums);
  let first = work + band(M.SLABS_AT);
  if (poolsPay()) {
    const upper = firstUpperSlab(work, end);
    sumPooled(work, first, upper, lengths, optics, sums);
    lengths += (16 * (upper - first)) / M.NODE_BYTES;
    first = upper;
  }
  for (; first < end; first += step * M.SLAB_BYTES) {
    const last = min(end, first + step * M.SLAB_BYTES);
    absorbNodes(work, first, last, optics);
    sumSlabs(first, last, v128.load(work, M.FIRST_LAYER), lengths, optics, sums);
    lengths += step * 2 * 16 * plannedInteger(C.RAY_COUNT);
  }
  storeSums(sums, column);
}

function storeStation(work: usize, column: i32): void {
  const isUnderground = f32x4.lt(v128.load(work, M.STATION), v128.load(work, M.GROUND));
  const gaps = v128.and(v128.load(work, M.GAPS), all(C.HAS_GAPS));
  storeResult(C.VERDICT, column, pick(v128.load(work, M.IN_FULL), all(C.IN_FULL), all(C.SOLVED)));
  storeResult(C.REMARKS, column, add(gaps, v128.and(isUnderground, all(C.IS_UNDERGROUND))));
  storeResult(C.STATION_HEIGHT, column, v128.load(work, M.STATION));
  storeResult(C.STATION_PRESSURE, column, v128.load(work + M.LEVELS, M.P));
  storeResult(C.STATION_TEMPERATURE, column, v128.load(work + M.LEVELS, M.T));
  storeResult(C.STATION_DENSITY, column, v128.load(work + M.LEVELS, M.RHO));
}

function solveFour(work: usize, column: i32): void {
  v128.store(work, all(0), M.IN_FULL);
  v128.store(work, all(0), M.GAPS);
  const isIncomplete = readLevels(work, column);
  const liquid = plannedInteger(C.LIQUID_KIND);
  if (liquid > C.UNIFORM_LIQUID) readLiquid(work, column);
  settleHeights(work, isIncomplete);
  if (liquid > C.UNIFORM_LIQUID) joinLiquid(work);
  placeStation(work);
  completeProfile(work, isIncomplete);
  look(work, column);
  describeSpans(work);
  const stretchesEnd = findStretches(work);
  if (liquid !== C.NO_LIQUID) fillStretches(work, stretchesEnd);
  sizeStretches(work, stretchesEnd);
  const end = laySlabs(work, stretchesEnd);
  placeNodes(work, end);
  traceRays(work, end, column);
  sumSpectra(work, end, column);
  storeResult(C.COLUMNAR_LIQUID, column, liquid === C.NO_LIQUID ? all(0) : columnarLiquid(work, end));
  storeStation(work, column);
}

export function columnsChunk(chunk: i32, work: usize): void {
  const end = min((chunk + 1) * M.COLUMNS_PER_CHUNK, band(M.COUNT));
  for (let column = chunk * M.COLUMNS_PER_CHUNK; column < end; column += 4) solveFour(work, column);
}
