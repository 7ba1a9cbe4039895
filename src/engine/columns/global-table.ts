import { geometricHeightKm } from '../../atmosphere/geopotential.js';
import { globalGas, GLOBAL_LAYER_BASES_KM } from '../../atmosphere/global.js';

/** The heights at which the global atmosphere changes its formula. */
export const GLOBAL_KINKS_KM = Float64Array.of(...GLOBAL_LAYER_BASES_KM.map(geometricHeightKm), 86, 91, Infinity);

const LOW_KM = -1;
const STEPS_PER_KM = 25;

/** The global atmosphere every 40 m, which straight lines join to within 1e-5: ten times as fast as its formulas. */
export class GlobalTable {
  private readonly pressures = new Float64Array(102 * STEPS_PER_KM);
  private readonly temperatures = new Float64Array(102 * STEPS_PER_KM);

  constructor() {
    for (let i = 0; i < this.pressures.length; i++) {
      const gas = globalGas(LOW_KM + i / STEPS_PER_KM);
      this.pressures[i] = gas.totalPressureHPa;
      this.temperatures[i] = gas.temperatureK;
    }
  }

  totalPressureHPa(heightKm: number): number {
    return between(this.pressures, heightKm);
  }

  temperatureK(heightKm: number): number {
    return between(this.temperatures, heightKm);
  }
}

function between(values: Float64Array, heightKm: number): number {
  const position = (heightKm - LOW_KM) * STEPS_PER_KM;
  const i = position | 0;
  return values[i] + (position - i) * (values[i + 1] - values[i]);
}
