// The heights that Jacobians are taken at. A change at one of them is whole there, and falls linearly to nothing at its
// neighbours; the first and the last stay whole beyond the ends. Each layer takes the share of its mid-height.
import type { Atmosphere } from '../../atmosphere/atmosphere.js';
import { levelBelow, MAX_LEVELS } from '../../atmosphere/levels.js';
import { InputError, shown } from '../../quantities/errors.js';
import { AIR_HEIGHT, checkedList } from '../../quantities/ranges.js';
import type { Layers } from '../layers.js';

/** True for the atmosphere's own levels, or ascending heights in km. */
export type LevelsOption = true | Float64Array;

export function resolveLevels(value: unknown): LevelsOption | undefined {
  if (value === undefined || value === false) return undefined;
  if (value === true) return value;
  const levelsKm = checkedList(AIR_HEIGHT, value, 'jacobians', MAX_LEVELS);
  const i = levelsKm.findIndex((km, k) => k > 0 && km <= levelsKm[k - 1]);
  if (i < 0) return levelsKm;
  throw new InputError(
    `the heights of jacobians must ascend, but ${shown(levelsKm[i])} km follows ${shown(levelsKm[i - 1])} km`,
    'jacobians',
  );
}

const WHOLE_KM = Array.from({ length: 31 }, (_, km) => km);

export const levelsIn = (atmosphere: Pick<Atmosphere, 'levelHeightsKm'>, option: LevelsOption): Float64Array =>
  new Float64Array(option === true ? (atmosphere.levelHeightsKm ?? WHOLE_KM) : option);

/** How the layers of one stack are shared among the levels. */
export class LevelShares {
  /** For each layer, the level below it, and the share that goes to the next. */
  private readonly below: Int32Array;
  private readonly upperShares: Float64Array;

  constructor({ count, edgesKm }: Layers, levelsKm: Float64Array) {
    this.below = new Int32Array(count);
    this.upperShares = new Float64Array(count);
    for (let i = 0, k = 0; i < count; i++) {
      const middleKm = (edgesKm[i] + edgesKm[i + 1]) / 2;
      this.below[i] = k = levelBelow(levelsKm, middleKm, k);
      if (k + 1 < levelsKm.length && middleKm > levelsKm[k])
        this.upperShares[i] = (middleKm - levelsKm[k]) / (levelsKm[k + 1] - levelsKm[k]);
    }
  }

  /** Adds the layers' values to those of the levels, which start at `first`. */
  addTo(ofLevels: Float64Array, first: number, ofLayers: Float64Array): void {
    const { below, upperShares } = this;
    for (let i = 0; i < below.length; i++) {
      const upper = upperShares[i] * ofLayers[i];
      ofLevels[first + below[i]] += ofLayers[i] - upper;
      if (upperShares[i] > 0) ofLevels[first + below[i] + 1] += upper;
    }
  }
}

/** The thickness of the air that each level stands for. */
export function levelThicknessesKm(layers: Layers, levelsKm: Float64Array): Float64Array {
  const [ofLevels, { count, edgesKm }] = [new Float64Array(levelsKm.length), layers];
  const ofLayers = new Float64Array(count);
  for (let i = 0; i < count; i++) ofLayers[i] = edgesKm[i + 1] - edgesKm[i];
  new LevelShares(layers, levelsKm).addTo(ofLevels, 0, ofLayers);
  return ofLevels;
}

const CROWDED =
  "some levels lie closer together than P.676's layers, which are 1 % of their height thick, so no layer takes its air " +
  'from them and their Jacobians are 0; for smoother ones, give --jacobians (jacobians) heights that are further apart';

export function levelWarnings(layers: Layers, levelsKm: Float64Array): string[] {
  const thicknessesKm = levelThicknessesKm(layers, levelsKm);
  const used = thicknessesKm.subarray(
    thicknessesKm.findIndex((km) => km > 0),
    thicknessesKm.findLastIndex((km) => km > 0),
  );
  return used.includes(0) ? [CROWDED] : [];
}
