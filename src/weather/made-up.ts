// Made-up weather in memory, on which back ends are timed.
import { saturationPressureHPa } from '../air/humidity.js';
import { globalGas } from '../atmosphere/global.js';
import { readersOf } from './band.js';
import { BlockCache } from './blocks.js';
import { AS_STORED, type StepFields, type StoredField } from './fields.js';
import type { WeatherSource } from './types.js';

const LEVELS = 37;

const indices = (length: number): Int32Array => Int32Array.from({ length }, (_, i) => i);

/** `side` by `side` columns on 37 pressure levels: P.835's global atmosphere, with waves of temperature and humidity. */
export function sampleWeather(side: number): WeatherSource {
  const heightsKm = Array.from(indices(LEVELS), (k) => 0.2 * k + 41 * (k / (LEVELS - 1)) ** 3);
  const gases = heightsKm.map(globalGas);
  const shape = [LEVELS, side, side];
  function fieldOf(mean: (level: number) => number, swing: number): StoredField {
    const values = new Float32Array(LEVELS * side * side);
    const waves = Float32Array.from({ length: side * side }, (_, column) => 1 + swing * Math.sin(column / 50));
    for (let level = 0; level < LEVELS; level++) {
      const own = mean(level);
      values.set(
        waves.map((wave) => wave * own),
        level * waves.length,
      );
    }
    return {
      variable: { shape, chunkShape: shape, bytesPerValue: 4, read: async () => values },
      axes: { level: 0, row: 1, column: 2 },
      at: [0, 0, 0],
      levels: indices(LEVELS),
      rows: indices(side),
      columns: indices(side),
      coding: AS_STORED,
    };
  }
  const specificHumidity = (level: number): number => {
    const { totalPressureHPa: P, temperatureK: T } = gases[level];
    return P < 150 ? 3e-6 : (0.3 * saturationPressureHPa(T, P)) / P;
  };
  const fields: StepFields = {
    pressure: { kind: 'fixed', levelsHPa: Float64Array.from(gases, ({ totalPressureHPa }) => totalPressureHPa) },
    temperatureK: fieldOf((level) => gases[level].temperatureK, 0.02),
    height: { km: fieldOf((level) => heightsKm[level], 0.02), isGeometric: true },
    humidity: { values: fieldOf(specificHumidity, 0.4), measure: 'specificHumidity' },
  };
  const grid = {
    latitudesDeg: Float64Array.from(indices(side), (i) => -i / 8),
    longitudesDeg: Float64Array.from(indices(side), (j) => j / 8),
  };
  const about = { time: 'step 1', maxLevels: LEVELS, hasGround: false, hasHeights: true, warnings: [] };
  const step = { ...about, ...readersOf(fields, grid, new BlockCache()) };
  return { name: 'made-up weather', times: [step.time], ...grid, step: () => step, close: async () => undefined };
}
