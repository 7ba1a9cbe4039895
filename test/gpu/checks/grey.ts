// Transfer alone: a grey absorber in layers of known optical depth, against the closed form.
import { planckK } from '../../../src/path/brightness.js';
import { allLines } from './tiles.js';

const WIDTH_GHZ = 1e-4;

/** A narrow line at 0 GHz absorbs f² 2 S w / (f² + w²), which is 2 S w at every frequency. */
export function greyAbsorber(dbPerKm) {
  const none = { lowerEnergy: 0, dryWidth: 0, dryExponent: 0, vapourWidth: 0, vapourExponent: 0, dopplerGHz: 0 };
  const line = { ...none, centreGHz: 0, strength: dbPerKm / (2 * WIDTH_GHZ), interference: 0, interferenceSlope: 0 };
  return {
    part: 'grey',
    amount: { kind: 'unit' },
    table: {
      lines: [line],
      strengthExponent: 0,
      linearShare: 0,
      squareShare: 0,
      zeemanGHz: WIDTH_GHZ,
      hasPhase: false,
    },
    spectrum: () => ({ setAir: () => undefined, dbPerKm: () => dbPerKm }),
  };
}

const [LAYERS, LOWER_K, UPPER_K] = [1000, 300, 200];

/** Three grey parts in two uniform slabs, along legs of 0.01 to 100 km. */
export async function greyErrors(device) {
  const dbPerKm = [0.5, 0.3, 0.2];
  const absorbers = dbPerKm.map(greyAbsorber);
  const frequenciesGHz = [1, 30, 300, 1000];
  const legsKm = [0.01, 1, 10, 100];
  const filled = (value) => new Float64Array(LAYERS).fill(value);
  const air = {
    dryPressureHPa: filled(500),
    vapourPressureHPa: filled(1),
    temperatureK: filled(UPPER_K).fill(LOWER_K, 0, 0.3 * LAYERS),
  };
  const stacks = [{ air, lengthsKm: legsKm.map((km) => filled(km / LAYERS)) }];
  const sums = await device.sumLegs({ absorbers, stacks, probes: allLines(absorbers, frequenciesGHz), emission: true });

  let [loss, kelvin] = [0, 0];
  legsKm.forEach((km, leg) =>
    frequenciesGHz.forEach((f, i) => {
      const at = 4 * leg + i;
      const [lower, upper] = [0.3, 0.7].map((share) => 10 ** ((-share * km) / 10));
      const [lowerK, upperK] = [planckK(f, LOWER_K) * (1 - lower), planckK(f, UPPER_K) * (1 - upper)];
      const errorsK = [sums.downwardK[at] - lowerK - lower * upperK, sums.upwardK[at] - upperK - upper * lowerK];
      kelvin = Math.max(kelvin, ...errorsK.map(Math.abs));
      loss = Math.max(loss, ...dbPerKm.map((own, part) => Math.abs(sums.partsDb[part][at] / (own * km) - 1)));
    }),
  );
  return { loss, kelvin };
}
