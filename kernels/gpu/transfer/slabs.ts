// Adds up the columns' optics along their rays, from the station up (P.676 eq. 13 and 27).
import * as C from '../../column-plan.js';
import * as K from '../../physics.js';
import { between, layerAt } from '../columns/formulas.js';
import * as G from '../columns/layout.js';
import { rowOf } from '../row-of.js';
import type { Thread } from '../thread.js';
import { absorptance, blackBodyK } from './emission.js';

/**
 * Each part's loss in dB, or MISSING if some node's optics or length is.
 *
 * @param optics From `absorbNodes`, with `planes` of them: frequencies times parts. @param lengths From `traceRays`.
 * @returns [ray][frequency][part][column]
 */
export function sumLosses(
  this: Thread,
  optics: Float32Array,
  lengths: Float32Array,
  planes: number,
  nodes: number,
  columns: number,
): number {
  const row = rowOf(this.thread.x, columns);
  const ray = rowOf(row, planes);
  const size = nodes * columns;
  const ownOptics = (row - ray * planes) * size;
  let sum = 0;
  for (let at = this.thread.x - row * columns; at < size; at += columns) {
    const km = lengths[ray * size + at];
    const dbPerKm = optics[ownOptics + at];
    if (km < G.KNOWN || (km > 0 && dbPerKm < G.KNOWN)) return G.MISSING;
    sum += km * dbPerKm;
  }
  return sum;
}

/** (coth a - 1 / a) / a, by its continued fraction where that is the better. */
export function langevinOver(a: number): number {
  const s = a * a;
  if (a > 4) return (a - 1) / s;
  return (3465 + s * (189 + s)) / (10395 + s * (1260 + 21 * s));
}

/**
 * Where between its nodes, from 0 to 1, a slab seems to emit when seen from below. The nodes give the first three Legendre
 * terms of the black body's brightness in optical depth, and Langevin's function gives the weight of each. A slab of few
 * layers shows less of its slope, since each layer is uniform.
 *
 * @param layerShare 1 over its number of layers. @param overhang Its depth over twice the distance between its nodes.
 */
export function emittingPlace(nepers: number, upperShare: number, layerShare: number, overhang: number): number {
  const half = 0.5 * nepers;
  const weight = langevinOver(half);
  const tilt = half * (weight - layerShare * layerShare * langevinOver(half * layerShare));
  return 0.5 + 3 * weight * (upperShare - 0.5) - tilt * overhang;
}

/**
 * The sky's brightness in K, with the cosmic background behind the air.
 *
 * @param places From `placeNodes`. @param air From `sampleAir`, at those.
 * @param first The place of the first of the optics' `count` frequencies among the job's.
 * @returns [ray][frequency][column]
 */
export function sumEmission(
  this: Thread,
  optics: Float32Array,
  lengths: Float32Array,
  places: Float32Array,
  air: Float32Array,
  about: Float32Array,
  frequencies: Float32Array,
  first: number,
  count: number,
  parts: number,
  nodes: number,
  columns: number,
): number {
  const row = rowOf(this.thread.x, columns);
  const column = this.thread.x - row * columns;
  const ray = rowOf(row, count);
  const frequency = row - ray * count;
  const record = C.FREQUENCY_SIZE * (first + frequency);
  const f = frequencies[record + C.FREQUENCY_GHZ];
  const firstLayer = about[G.FIRST_LAYER * columns + column];
  const size = nodes * columns;

  let emissionK = 0;
  let transmission = 1;
  for (let lower = column; lower < size; lower += 2 * columns) {
    const upper = lower + columns;
    let lowerDb = 0;
    let upperDb = 0;
    for (let plane = frequency * parts; plane < (frequency + 1) * parts; plane += 1) {
      lowerDb += optics[plane * size + lower];
      upperDb += optics[plane * size + upper];
    }
    upperDb *= lengths[ray * size + upper];
    const lossDb = lowerDb * lengths[ray * size + lower] + upperDb;
    const half = places[G.DEPTH * size + lower];
    if (lossDb > 0 && half > 0) {
      const apart = places[upper] - places[lower];
      const layer = layerAt(places[lower] + 0.5 * apart, firstLayer);
      const layerShare = Math.min(1, layer / (2 * half));
      const place = emittingPlace(
        K.NEPERS_PER_DB * lossDb,
        upperDb / lossDb,
        layerShare,
        half / Math.max(apart, layer),
      );
      const absorbed = transmission * absorptance(lossDb);
      emissionK +=
        absorbed * blackBodyK(f, between(air[G.TEMPERATURE * size + lower], air[G.TEMPERATURE * size + upper], place));
      transmission -= absorbed;
    }
  }
  return emissionK + transmission * frequencies[record + C.COSMIC_K];
}
