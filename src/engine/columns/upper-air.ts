// What the kernels need of the global atmosphere, which continues a column above its top level.
import * as C from '../../../kernels/column-plan.js';
import type { Absorber } from '../../absorption/absorber.js';
import { geometricHeightKm } from '../../air/geopotential.js';
import { GLOBAL_LAYER_BASES_KM, globalGas } from '../../atmosphere/global.js';
import type { Device } from '../device.js';
import { deviceGrid } from '../grid.js';
import type { Watch } from '../watch.js';
import { Parcels } from './air-table.js';
import { chebyshevPlaces, fittingMatrix, powersOf } from './polynomials.js';

const { log, min } = Math;

/** The records of C.PIECES. */
export function globalPieces(): number[] {
  const kinksKm = [-0.5, ...GLOBAL_LAYER_BASES_KM.slice(1).map(geometricHeightKm), 86, 91, 100.5];
  const places = chebyshevPlaces(6);
  const fitting = fittingMatrix(places.map((x) => powersOf(x, 6)));
  return kinksKm.slice(1).flatMap((topKm, i) => {
    const [middleKm, halfKm] = [(topKm + kinksKm[i]) / 2, (topKm - kinksKm[i]) / 2];
    const gases = places.map((x) => globalGas(middleKm + x * halfKm));
    const quintic = (values: number[]): number[] =>
      fitting.map((row) => row.reduce((sum, w, k) => sum + w * values[k], 0));
    const lnP = quintic(gases.map(({ totalPressureHPa }) => log(totalPressureHPa / 1000)));
    return [middleKm, halfKm, ...lnP, ...quintic(gases.map(({ temperatureK }) => temperatureK)), 0, 0];
  });
}

/** The share of the tolerance that the air above the ceiling may take, and how much more than the global it may absorb. */
const [CEILING_SHARE, MARGIN] = [0.15, 2.5];

/** Where C.HIGHEST_STATION is in the global atmosphere, rounded up. */
const STATION_KM = 10;

/** For each frequency, the ln(P / 1000 hPa) above which dry air adds nothing that matters to a ray from a low station. */
export async function ceilings(
  device: Device,
  absorbers: readonly Absorber[],
  frequenciesGHz: Float64Array,
  tolerance: number,
  watch: Watch,
): Promise<number[]> {
  const gases = Array.from({ length: 100 - STATION_KM }, (_, i) => globalGas(STATION_KM + i + 0.5));
  const air = new Parcels(gases.length);
  for (const { totalPressureHPa: P, temperatureK: T } of gases) air.add(P, 300 / T, C.DRY_RATIO);
  const [oxygenDbPerKm, waterVapourDbPerKm] = await deviceGrid(device, { absorbers, air, frequenciesGHz }, watch);
  return Array.from(frequenciesGHz, (_, column) => {
    const at = (layer: number): number => layer * frequenciesGHz.length + column;
    let allowedDb =
      (CEILING_SHARE / MARGIN) * tolerance * gases.reduce((sum, _gas, i) => sum + oxygenDbPerKm[at(i)], 0);
    let layer = gases.length - 1;
    while (layer > 0 && (allowedDb -= oxygenDbPerKm[at(layer)] + waterVapourDbPerKm[at(layer)]) > 0) layer--;
    // The excess path beyond the ceiling is only estimated, so it may be no more than 1.5 tolerances of the whole.
    return min(log(globalGas(STATION_KM + layer + 1).totalPressureHPa / 1000), log(1.5 * tolerance));
  });
}
