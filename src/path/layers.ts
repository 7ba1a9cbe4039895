import { sourceOf, SPACE_KM, type Atmosphere } from '../atmosphere/atmosphere.js';
import { vapourPressureHPa } from '../air/humidity.js';
import { airMemory } from '../air/memory.js';
import type { Air } from '../air/parcel.js';
import type { AirSamples } from '../air/samples.js';
import { dryTermN, wetTermN } from '../air/refractivity-terms.js';
import { checked, LIQUID_DENSITY } from '../quantities/ranges.js';

const { ceil, expm1, floor, log1p, max, min } = Math;

/** Uniform shells, lowest first. Each holds the air of its mid-height. */
export interface Layers extends AirSamples {
  readonly count: number;
  /** The `count + 1` heights between which the layers lie. */
  readonly edgesKm: Float64Array;
  /** n - 1, kept apart from the 1 so that differences keep their digits. */
  readonly nu: Float64Array;
}

/** How the layers between two heights are laid out. Each is 1 % thicker than the one below. */
export interface Layering {
  readonly count: number;
  readonly firstThicknessKm: number;
  readonly topKm: number;
}

const GROWTH = expm1(0.01);

/** The height of edge i over the first layer's thickness (eq. 15, 16d). */
const EDGES = Float64Array.from({ length: 923 }, (_, i) => expm1(i / 100) / GROWTH);

/** The layering from `lowKm` to `highKm`, which may be in space, in an atmosphere that ends at `airTopKm`. */
export function layeringOf(lowKm: number, highKm: number, airTopKm: number): Layering {
  if (lowKm === 0 && highKm > SPACE_KM && airTopKm >= SPACE_KM) {
    return { count: 922, firstThicknessKm: 1e-4, topKm: 1e-4 * EDGES[922] }; // eq. 14, 15
  }
  // Below sea level, eq. 16 counts heights from the station.
  const originKm = min(0, lowKm);
  const topKm = min(highKm, airTopKm, SPACE_KM + originKm);
  if (topKm <= lowKm) return { count: 0, firstThicknessKm: 0, topKm: lowKm };
  const index = (heightKm: number): number => 100 * log1p(1e4 * (heightKm - originKm) * GROWTH) + 1;
  const count = max(1, ceil(index(topKm)) - floor(index(lowKm))); // eq. 16a, 16b
  return { count, firstThicknessKm: (topKm - lowKm) / EDGES[count], topKm }; // eq. 16c
}

/** An atmosphere, or anything else that knows the air at the height that is `index` in a list. */
interface AirSource extends Pick<Atmosphere, 'liquidAt'> {
  airAt(heightKm: number, index: number): Air;
}

/** The air at some heights. */
export function sampleAir(atmosphere: AirSource, heightsKm: Float64Array): AirSamples {
  const count = heightsKm.length;
  const values = new Float64Array(3 * count);
  const [p, e, T] = [0, 1, 2].map((k) => values.subarray(k * count, (k + 1) * count));
  for (let i = 0; i < count; i++) {
    const air = atmosphere.airAt(heightsKm[i], i);
    T[i] = air.temperatureK;
    e[i] = vapourPressureHPa(air.vapourDensityGM3, T[i]);
    p[i] = air.totalPressureHPa - e[i];
  }
  const { liquidAt } = atmosphere;
  const liquidGM3 = liquidAt && heightsKm.map((km) => checked(LIQUID_DENSITY, liquidAt(km), 'atmosphere'));
  return { dryPressureHPa: p, vapourPressureHPa: e, temperatureK: T, bottomKm: heightsKm, topKm: heightsKm, liquidGM3 };
}

export function midHeightsKm(edgesKm: Float64Array): Float64Array {
  const heightsKm = new Float64Array(edgesKm.length - 1);
  for (let i = 0; i < heightsKm.length; i++) heightsKm[i] = (edgesKm[i] + edgesKm[i + 1]) / 2;
  return heightsKm;
}

/** n - 1 in each parcel. */
export function refractivitiesOf({
  dryPressureHPa: p,
  vapourPressureHPa: e,
  temperatureK: T,
}: AirSamples): Float64Array {
  const nu = new Float64Array(T.length);
  for (let i = 0; i < nu.length; i++) nu[i] = 1e-6 * (dryTermN(p[i], T[i]) + wetTermN(e[i], T[i]));
  return nu;
}

/** The layers between `edgesKm`, filled from `atmosphere`. */
export function layersAt(atmosphere: AirSource, edgesKm: Float64Array, heightsKm = midHeightsKm(edgesKm)): Layers {
  const air = sampleAir(atmosphere, heightsKm);
  return Object.assign(air, {
    count: heightsKm.length,
    edgesKm,
    bottomKm: edgesKm.subarray(0, -1),
    topKm: edgesKm.subarray(1),
    nu: refractivitiesOf(air),
  });
}

function edgesOf(lowKm: number, { count, firstThicknessKm, topKm }: Layering): Float64Array {
  const edgesKm = new Float64Array(count + 1);
  for (let i = 0; i < count; i++) edgesKm[i] = lowKm + firstThicknessKm * EDGES[i];
  edgesKm[count] = topKm;
  return edgesKm;
}

type Column = Pick<Atmosphere, 'airAt' | 'liquidAt' | 'topKm'>;

/** The layers of P.676 Annex 1 section 2.2 between two heights. There are none above the atmosphere. */
export function layersBetween(atmosphere: Column, lowKm: number, highKm: number): Layers {
  const layering = layeringOf(lowKm, highKm, atmosphere.topKm);
  return airMemory.recall(sourceOf(atmosphere), `${lowKm} ${layering.topKm}`, 5 * layering.count, () =>
    layersAt(atmosphere, edgesOf(lowKm, layering)),
  );
}

/**
 * The layers from a height to space in an atmosphere whose air is that of `base`, changed by `change`. They are what
 * `layersBetween` gives, but any number of such atmospheres sample their base once.
 */
export function changedLayers(
  atmosphere: Column,
  base: Column,
  lowKm: number,
  change: (heightKm: number, air: Air) => Air,
): Layers {
  const layering = layeringOf(lowKm, Infinity, atmosphere.topKm);
  const key = `${lowKm} ${layering.topKm}`;
  const { edgesKm, heightsKm, airs } = airMemory.recall(base.airAt, `airs ${key}`, 14 * layering.count, () => {
    const edgesKm = edgesOf(lowKm, layering);
    const heightsKm = midHeightsKm(edgesKm);
    return { edgesKm, heightsKm, airs: Array.from(heightsKm, (heightKm) => ({ ...base.airAt(heightKm) })) };
  });
  return airMemory.recall(sourceOf(atmosphere), key, 4 * layering.count, () =>
    layersAt({ airAt: (heightKm, i) => change(heightKm, airs[i]), liquidAt: atmosphere.liquidAt }, edgesKm, heightsKm),
  );
}
