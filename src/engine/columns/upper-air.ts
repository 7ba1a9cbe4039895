// What the kernels need of the global atmosphere, which continues a column above its top level.
import * as C from '../../../kernels/column-plan.js';
import type { Absorber } from '../../absorption/absorber.js';
import { geometricHeightKm } from '../../air/geopotential.js';
import { vapourDensityGM3 } from '../../air/humidity.js';
import type { Air } from '../../air/parcel.js';
import { GLOBAL_LAYER_BASES_KM, globalGas } from '../../atmosphere/global.js';
import { sampleAir } from '../../path/layers.js';
import type { Device } from '../device.js';
import { deviceGrid } from '../grid.js';
import type { Watch } from '../watch.js';

const { log, min } = Math;

/** Where the global atmosphere's temperature has a kink (P.835 eq. 2 and 4). */
export const GLOBAL_KINKS_KM = [...GLOBAL_LAYER_BASES_KM.slice(1).map(geometricHeightKm), 86, 91];

/** One of the kernels' tables of height. */
export const heightTable = (valueAt: (heightKm: number) => number): Float32Array =>
  new Float32Array(C.HEIGHT_ROWS).map((_, row) => valueAt(C.LOWEST_ROW_KM + row / C.ROWS_PER_KM));

let global: Float32Array[] | undefined;

/** The tables GLOBAL_LN_P and GLOBAL_TEMPERATURE. */
export const globalTables = (): Float32Array[] =>
  (global ??= [
    heightTable((km) => log(globalGas(km).totalPressureHPa / 1000)),
    heightTable((km) => globalGas(km).temperatureK),
  ]);

/** The share of the tolerance that the air above a ceiling may take, and how much more than the global it may absorb. */
const [CEILING_SHARE, MARGIN] = [0.15, 2.5];

/** The excess path beyond a ceiling is only estimated, so the air there may be no more than this many tolerances of the whole. */
const MOST_AIR_BEYOND = 1.5;

/** Where C.HIGHEST_STATION_LN_P is in the global atmosphere, rounded up. */
const STATION_KM = 10;

/** A ln P that no air has. */
const NO_CEILING = -100;

/** The most humid air that a ceiling applies to. */
function thinAirAt(heightKm: number): Air {
  const gas = globalGas(heightKm);
  return { ...gas, vapourDensityGM3: vapourDensityGM3(C.THIN_AIR_RATIO * gas.totalPressureHPa, gas.temperatureK) };
}

/**
 * For each frequency, the ln P above which thin air adds nothing that counts to a ray from a low station. All that it
 * could absorb there is held against what dry air alone surely absorbs below.
 */
export async function ceilings(
  device: Device,
  absorbers: readonly Absorber[],
  frequenciesGHz: Float64Array,
  tolerance: number,
  watch: Watch,
): Promise<number[]> {
  const heightsKm = Float64Array.from({ length: 100 - STATION_KM }, (_, i) => STATION_KM + i + 0.5);
  const grids = await deviceGrid(
    device,
    { absorbers, air: sampleAir({ airAt: thinAirAt, liquidAt: () => 0 }, heightsKm), frequenciesGHz },
    watch,
  );
  const sure = grids.filter((_, part) => absorbers[part].amount.kind === 'dry air');
  return Array.from(frequenciesGHz, (_, column) => {
    const lossIn = (parts: readonly Float64Array[], layer: number): number =>
      parts.reduce((sum, grid) => sum + grid[layer * frequenciesGHz.length + column], 0);
    let allowedDb = (CEILING_SHARE / MARGIN) * tolerance * heightsKm.reduce((sum, _km, i) => sum + lossIn(sure, i), 0);
    let layer = heightsKm.length - 1;
    while (layer > 0 && (allowedDb -= lossIn(grids, layer)) > 0) layer--;
    if (layer === heightsKm.length - 1) return NO_CEILING;
    return min(log(globalGas(STATION_KM + layer + 1).totalPressureHPa / 1000), log(MOST_AIR_BEYOND * tolerance));
  });
}
