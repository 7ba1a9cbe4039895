// Check values for stations and instruments, worked out apart from this code. They do not use Jest, so any back end can run them.
import { stationAtmosphere, type Engine } from '../../src/index.js';

const high = stationAtmosphere({ heightKm: 5, columnarVapourKgM2: 1 });
const measured = { heightKm: 0.05, totalPressureHPa: 1005, temperatureK: 303.15, relativeHumidityPercent: 70 };
const zenith = { elevationsDeg: [90] };

/** The options of a sweep of one ray and one frequency, and what it must give. */
export const INSTRUMENT_CASES = [
  [
    { ...zenith, frequenciesGHz: [225], atmosphere: high, opacity: true },
    { totalDb: 0.235250472, opacityNp: 0.054168423, transmission: 0.947272551 },
  ],
  [{ ...zenith, frequenciesGHz: [345], atmosphere: high }, { totalDb: 0.800024504 }],
  [{ frequenciesGHz: [30], elevationsDeg: [30], atmosphere: stationAtmosphere(measured) }, { totalDb: 0.890650609 }],
  [
    {
      frequenciesGHz: [30],
      elevationsDeg: [30],
      atmosphere: stationAtmosphere({ ...measured, columnarVapourKgM2: 50 }),
    },
    { totalDb: 1.001016753 },
  ],
  [
    { ...zenith, frequenciesGHz: [23.8], radiometer: true },
    { downwellingK: 27.147666, downwellingTbK: 27.714942 },
  ],
  [
    { ...zenith, frequenciesGHz: [90], radiometer: true },
    { downwellingK: 45.839123, downwellingTbK: 47.966705 },
  ],
  [
    { ...zenith, frequenciesGHz: [51.26], bandwidthGHz: 0.23, radiometer: true },
    { totalDb: 2.264902, downwellingTbK: 109.7355 },
  ],
  [
    { ...zenith, frequenciesGHz: [183.31], sidebandGHz: 7, bandwidthGHz: 2, atmosphere: high, radiometer: true },
    { totalDb: 0.571515, downwellingTbK: 34.1542 },
  ],
  [
    { frequenciesGHz: [40], latitudeDeg: 40.43, longitudeDeg: -4.25, heightKm: 0.8, satelliteLongitudeDeg: 13 },
    { totalDb: 0.47631017, freeSpaceElevationDeg: 39.982758, elevationDeg: 40.002021 },
  ],
] as const;

/** Half of the last digit that is written, and for a float32 back end what it is promised to be within. */
function allowed(key: string, expected: number, backend: string) {
  const rounding = 0.5 * 10 ** -String(expected).split('.')[1].length;
  if (backend === 'reference' || key.endsWith('Deg')) return rounding;
  return rounding + (key.endsWith('K') ? 0.01 : 2e-5 * expected);
}

/** How many check values were compared, and what is wrong with any. */
export async function instrumentFaults(engine: Engine, backend: string) {
  const faults: string[] = [];
  let count = 0;
  function compare(label: string, key: string, actual: number, expected: number, ran: string) {
    count++;
    if (ran !== backend) faults.push(`${label} ran on ${ran}`);
    if (!(Math.abs(actual - expected) <= allowed(key, expected, backend)))
      faults.push(`${label}: ${key} is ${actual}, not ${expected}`);
  }
  for (const [options, values] of INSTRUMENT_CASES) {
    const sweep = await engine.sweep(options);
    for (const [key, expected] of Object.entries(values))
      compare(`${options.frequenciesGHz} GHz`, key, sweep[key as 'totalDb'][0], expected, sweep.backend);
  }
  const weights = await engine.weights({ frequenciesGHz: [53.86], elevationDeg: 90 });
  const below = (km: number) =>
    weights.downwellingWeight.reduce(
      (sum, w, i) => (weights.bottomKm[i] + weights.topKm[i] < 2 * km ? sum + w : sum),
      0,
    );
  compare('all layers', 'weight', below(Infinity), 0.920245189, weights.backend);
  compare('under 1 km', 'weight', below(1), 0.359634481, weights.backend);
  return { count, faults };
}
