import type { Air } from '../air/parcel.js';
import { vapourDensityGM3 } from '../air/humidity.js';
import { geopotentialHeightKm } from '../air/geopotential.js';

const { exp, log, max, sqrt } = Math;

export type Gas = Omit<Air, 'vapourDensityGM3'>;

/** Base height H (km), lapse rate L (K/km), base temperature T (K) and base pressure P (hPa). */
type Layer = readonly [H: number, L: number, T: number, P: number];

const LAYERS: readonly Layer[] = [
  [0, -6.5, 288.15, 1013.25],
  [11, 0, 216.65, 226.3226],
  [20, 1.0, 216.65, 54.7498],
  [32, 2.8, 228.65, 8.680422],
  [47, 0, 270.65, 1.109106],
  [51, -2.8, 270.65, 0.6694167],
  [71, -2.0, 214.65, 0.03956649],
];

/** In geopotential height. */
export const GLOBAL_LAYER_BASES_KM = LAYERS.map(([H]) => H);

/** Hydrostatic air at height x, with hydrostatic constant g. A boundary belongs to the layer below it. */
function hydrostatic(layers: readonly Layer[], g: number, x: number): Gas {
  let i = layers.length - 1;
  while (i > 0 && x <= layers[i][0]) i--;
  const { 0: H, 1: L, 2: T, 3: P } = layers[i];
  const temperatureK = T + L * (x - H);
  const lnRatio = L === 0 ? (-g * (x - H)) / T : (g / L) * log(T / temperatureK);
  return { temperatureK, totalPressureHPa: P * exp(lnRatio) };
}

/** The mean annual global atmosphere of editions 6 and 7, to 100 km (eq. 2 to 5). */
export function globalGas(h: number): Gas {
  if (h < 86) return hydrostatic(LAYERS, 34.1632, geopotentialHeightKm(h));
  return {
    temperatureK: h <= 91 ? 186.8673 : 263.1905 - 76.3232 * sqrt(1 - ((h - 91) / 19.9429) ** 2),
    totalPressureHPa: exp(95.571899 - 4.011801 * h + 6.424731e-2 * h ** 2 - 4.78966e-4 * h ** 3 + 1.340543e-6 * h ** 4),
  };
}

/** Editions 3 to 5 print only the pressure at sea level; each later one follows from the layer below. */
const EARLY_LAYERS = LAYERS.slice(1).reduce<Layer[]>(
  (below, [H, L, T]) => [...below, [H, L, T, hydrostatic(below, 34.163, H).totalPressureHPa]],
  [LAYERS[0]],
);

/** The mean annual global atmosphere of editions 3 to 5, to 85 km (their eq. 1 to 5). */
export function earlyGlobalGas(h: number): Gas {
  return hydrostatic(EARLY_LAYERS, 34.163, h);
}

export const VAPOUR_SCALE_HEIGHT_KM = 2;

/** Vapour pressure over total pressure stops falling at this value. */
export const MIXING_RATIO_FLOOR = 2e-6;

/** Adds the global water vapour (eq. 6 to 8). A surface density of 0 means dry air, with no floor. */
export function withGlobalVapour({ totalPressureHPa, temperatureK }: Gas, h: number, surfaceGM3: number): Air {
  const floorGM3 = surfaceGM3 === 0 ? 0 : vapourDensityGM3(MIXING_RATIO_FLOOR * totalPressureHPa, temperatureK);
  return {
    totalPressureHPa,
    temperatureK,
    vapourDensityGM3: max(surfaceGM3 * exp(-h / VAPOUR_SCALE_HEIGHT_KM), floorGM3),
  };
}
