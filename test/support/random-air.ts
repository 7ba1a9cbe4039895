import fc from 'fast-check';
import { OXYGEN_LINES, WATER_LINES_11 } from '../../src/absorption/line-tables.js';
import { saturationPressureHPa, vapourDensityGM3 } from '../../src/air/humidity.js';
import { referenceAtmosphere } from '../../src/index.js';

/** Spread evenly, where fast-check's own doubles crowd around 0. */
export const uniform = (low: number, high: number) =>
  fc.noBias(fc.integer({ min: 0, max: 1e9 })).map((i) => low + ((high - low) * i) / 1e9);

export const LINE_CENTRES_GHZ = [...OXYGEN_LINES, ...WATER_LINES_11].map(([f0]) => f0).filter((f0) => f0 < 999);

/** Anywhere, on a line, on its flanks, or beside edition 10's step. */
export const frequencyGHz = fc.oneof(
  uniform(1, 1000),
  uniform(1, 100),
  fc.constantFrom(...LINE_CENTRES_GHZ, 118.750343, 118.7503431),
  fc
    .tuple(fc.constantFrom(...LINE_CENTRES_GHZ), uniform(-4, 0), fc.constantFrom(-1, 1))
    .map(([f0, power, side]) => f0 + side * 10 ** power),
);

const global = referenceAtmosphere();

/** Soundings from mild to wild: inversions, dry slots, ducts, high stations, low tops and humidity that stops early. */
export const soundingLevels = fc
  .record({
    stationKm: fc.oneof(fc.constant(0), uniform(-0.4, 5)),
    depthKm: uniform(8, 60),
    warmthK: uniform(-35, 20),
    roughness: uniform(0, 1),
    humidShare: fc.oneof(fc.constant(1), uniform(0.2, 1)),
    levels: fc.array(fc.record({ gap: uniform(0.1, 1), noise: uniform(-1, 1), wetness: uniform(-0.03, 1) }), {
      minLength: 4,
      maxLength: 70,
      size: 'max',
    }),
  })
  .map(({ stationKm, depthKm, warmthK, roughness, humidShare, levels }) => {
    let rise = 0;
    const rises = levels.map(({ gap }, i) => (rise += i === 0 ? 0 : gap * i));
    const heightKm = rises.map((value) => stationKm + (depthKm * value) / rise);
    const totalPressureHPa = heightKm.map((h) => global.airAt(h).totalPressureHPa);
    const temperatureK = heightKm.map(
      (h, i) => global.airAt(h).temperatureK + warmthK * Math.exp(-Math.abs(h) / 8) + 6 * roughness * levels[i].noise,
    );
    const density = levels.map(({ wetness }, i) => {
      if (i > humidShare * levels.length) return NaN;
      const ceilingHPa = totalPressureHPa[i] * (5e-6 + 0.05 * Math.exp(-heightKm[i] / 2));
      const e = Math.min(ceilingHPa, saturationPressureHPa(temperatureK[i], totalPressureHPa[i]));
      return wetness < 0 ? 0 : vapourDensityGM3(e * wetness ** (3 * roughness), temperatureK[i]);
    });
    return { heightKm, totalPressureHPa, temperatureK, vapourDensityGM3: density };
  });
