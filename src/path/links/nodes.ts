// Links and gates are not summed over P.676's layers, which are too thick for a ray that is nearly level and are laid anew
// for each pair of ends. An atmosphere has one set of heights for them, its nodes, which lie so close that absorption and
// n r are as good as linear between two of them. The space between two nodes is a cell.
import { vapourPressureHPa } from '../../air/humidity.js';
import { airMemory, immutable } from '../../air/memory.js';
import type { AirSamples } from '../../air/samples.js';
import { sourceOf, SPACE_KM, type Atmosphere } from '../../atmosphere/atmosphere.js';
import { levelBelow } from '../../atmosphere/levels.js';
import { InputError } from '../../quantities/errors.js';
import { refractivitiesOf, sampleAir } from '../layers.js';
import { EARTH_RADIUS_KM } from '../leg.js';

const { abs, ceil, floor, max, min, sqrt } = Math;

export interface Nodes {
  /** At each node that is in the air. */
  readonly air: AirSamples;
  /** The cells below this one hold air. */
  readonly airCells: number;
  /** Two more than the air has: one just above it, and one at `CEILING_KM`. */
  readonly heightsKm: Float64Array;
  /** n r, less the Earth's radius. A ray is level where this equals its invariant, less the same. */
  readonly levelsKm: Float64Array;
  /** In each cell, how fast n r grows with height. It is 1 in a vacuum, about 0.75 near the ground, and negative in a duct. */
  readonly slopes: Float64Array;
  /** The least of `levelsKm` from each node up. */
  readonly leastAboveKm: Float64Array;
}

/** Higher than any ray is followed. */
export const CEILING_KM = 1e7;

/** The most that absorption may differ from a straight line in the middle of a cell, as a share of itself. */
const TOLERANCE = 2e-4;

const CELLS_PER_KM = 10;

/** Most links run near the ground, so cells there are thinner than they need be: 2 m, and 2 % of their height. */
const thickestKm = (aboveGroundKm: number): number => (aboveGroundKm < 0 ? Infinity : 0.002 + 0.02 * aboveGroundKm);

/**
 * A step in a formula, as P.835's seasonal atmospheres have, is spread over about a metre, lest it act as a duct. Sharper
 * changes are followed just above the ground and between measured levels, where they are real.
 */
const [STEP_KM, THINNEST_KM] = [1e-3, 1e-6];

/** This much liquid absorbs about as much as the gases do, at the least. */
const LITTLE_LIQUID_GM3 = 0.01;

const MAX_NODES = 2 ** 20;

/** A height, and numbers that vary with it as fast as what dry air, vapour and liquid absorb at any frequency. */
interface Sample {
  readonly heightKm: number;
  readonly dry: number;
  readonly wet: number;
  readonly liquid: number;
}

function sampleAt(atmosphere: Atmosphere, heightKm: number): Sample {
  const { totalPressureHPa: P, temperatureK: T, vapourDensityGM3 } = atmosphere.airAt(heightKm);
  const e = vapourPressureHPa(vapourDensityGM3, T) + 1e-9 * P;
  const cold = 1 / (T * T * T * T * T * T);
  const liquid = ((atmosphere.liquidAt?.(heightKm) ?? 0) + LITTLE_LIQUID_GM3) * cold;
  return { heightKm, dry: P * P * cold, wet: e * (P + 30 * e) * cold, liquid };
}

/** The heights that are nodes whatever the air, ascending. */
function fixedHeightsKm(
  { bottomKm, groundKm, topKm, levelHeightsKm }: Atmosphere,
  jumpsKm: readonly number[],
): number[] {
  const highestKm = min(topKm, SPACE_KM);
  const candidates = [groundKm, ...Array.from(levelHeightsKm ?? [])];
  for (const km of jumpsKm) candidates.push(km - THINNEST_KM / 2, km + THINNEST_KM / 2);
  for (let k = floor(bottomKm * CELLS_PER_KM); k < highestKm * CELLS_PER_KM; k++) candidates.push(k / CELLS_PER_KM);
  const heightsKm = [bottomKm];
  for (const heightKm of Float64Array.from(candidates).sort()) {
    if (min(heightKm - heightsKm[heightsKm.length - 1], highestKm - heightKm) > THINNEST_KM / 10)
      heightsKm.push(heightKm);
  }
  return highestKm > bottomKm ? [...heightsKm, highestKm] : heightsKm;
}

function nodeHeightsKm(atmosphere: Atmosphere, jumpsKm: readonly number[]): number[] {
  const [lowestKm, ...othersKm] = fixedHeightsKm(atmosphere, jumpsKm);
  const heightsKm = [lowestKm];

  /** Into how many cells the air between two samples should be cut. */
  function partsBetween(low: Sample, high: Sample): number {
    const [thicknessKm, aboveGroundKm] = [high.heightKm - low.heightKm, low.heightKm - atmosphere.groundKm];
    const leastKm = atmosphere.levelHeightsKm ? 0 : min(STEP_KM, abs(aboveGroundKm) / 20);
    const middle = sampleAt(atmosphere, low.heightKm + thicknessKm / 2);
    const dryError = abs((low.dry + high.dry) / (2 * middle.dry) - 1) || 0;
    const wetError = abs((low.wet + high.wet) / (2 * middle.wet) - 1) || 0;
    const liquidError = atmosphere.liquidAt ? abs((low.liquid + high.liquid) / (2 * middle.liquid) - 1) : 0;
    const wanted = max(sqrt(max(dryError, wetError, liquidError) / TOLERANCE), thicknessKm / thickestKm(aboveGroundKm));
    return min(ceil(wanted), 4, floor(thicknessKm / max(leastKm, THINNEST_KM)));
  }

  function addCells(low: Sample, high: Sample): void {
    const parts = partsBetween(low, high);
    if (parts <= 1 && heightsKm.push(high.heightKm) > MAX_NODES)
      throw new InputError("the atmosphere's air changes too abruptly with height to follow a ray", 'atmosphere');
    for (let part = 1, from = low; parts > 1 && part <= parts; part++) {
      const to =
        part < parts ? sampleAt(atmosphere, low.heightKm + ((high.heightKm - low.heightKm) * part) / parts) : high;
      addCells(from, to);
      from = to;
    }
  }

  let low = sampleAt(atmosphere, lowestKm);
  for (const heightKm of othersKm) addCells(low, (low = sampleAt(atmosphere, heightKm)));
  return heightsKm;
}

function madeNodes(atmosphere: Atmosphere, jumpsKm: readonly number[]): Nodes {
  const inAirKm = nodeHeightsKm(atmosphere, jumpsKm);
  const airCells = inAirKm.length - 1;
  inAirKm.push(inAirKm[airCells] + STEP_KM, CEILING_KM);
  const heightsKm = Float64Array.from(inAirKm);
  const air = sampleAir(atmosphere, heightsKm.subarray(0, airCells + 1));
  const nu = refractivitiesOf(air);
  const [levelsKm, slopes] = [heightsKm.slice(), new Float64Array(airCells + 2)];
  for (let i = 0; i < nu.length; i++) levelsKm[i] += nu[i] * (EARTH_RADIUS_KM + heightsKm[i]);
  const leastAboveKm = levelsKm.slice();
  for (let i = slopes.length - 1; i >= 0; i--) {
    slopes[i] = (levelsKm[i + 1] - levelsKm[i]) / (heightsKm[i + 1] - heightsKm[i]);
    leastAboveKm[i] = min(levelsKm[i], leastAboveKm[i + 1]);
  }
  // Whatever the atmosphere does next, these samples of it stay as they are.
  return immutable({ air: immutable(air), airCells, heightsKm, levelsKm, slopes, leastAboveKm });
}

/** `jumpsKm` are heights at which the amount of an absorber jumps. */
export function nodesOf(atmosphere: Atmosphere, jumpsKm: readonly number[] = []): Nodes {
  const { bottomKm, groundKm, topKm, levelHeightsKm } = atmosphere;
  const key = `nodes ${bottomKm} ${groundKm} ${topKm} ${levelHeightsKm?.length} ${jumpsKm.join()}`;
  const sizeOf = ({ heightsKm }: Nodes): number => 7 * heightsKm.length;
  return airMemory.recall(sourceOf(atmosphere), key, sizeOf, () => madeNodes(atmosphere, jumpsKm));
}

/** The cell that holds a height. A node belongs to the cell above it. */
export const cellAt = ({ heightsKm }: Nodes, heightKm: number): number => levelBelow(heightsKm, heightKm);

/** `levelsKm` at any height. */
export function levelAtKm(nodes: Nodes, heightKm: number, cell = cellAt(nodes, heightKm)): number {
  return nodes.levelsKm[cell] + nodes.slopes[cell] * (heightKm - nodes.heightsKm[cell]);
}

/** The least of `levelsKm` between two heights. */
export function leastLevelKm(nodes: Nodes, lowKm: number, highKm: number): number {
  const { heightsKm, levelsKm } = nodes;
  let leastKm = min(levelAtKm(nodes, lowKm), levelAtKm(nodes, highKm));
  for (let node = cellAt(nodes, lowKm) + 1; heightsKm[node] < highKm; node++) leastKm = min(leastKm, levelsKm[node]);
  return leastKm;
}
