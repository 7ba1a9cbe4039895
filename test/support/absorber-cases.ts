// Cloud and trace gases on any back end: outside check values, and seeded comparisons with the reference. It does not use Jest.
import fc from 'fast-check';
import { levelAtmosphere, readLines, stationAtmosphere, type Engine } from '../../src/index.js';
import { batchOf, steps, type AccuracyCase } from './accuracy.js';
import { soundingLevels, uniform } from './random-air.js';

/** Each is [frequency in GHz, K_l at 263.15 K, at 273.15 K, at 293.15 K], as two other programs give them. */
const LIQUID_COEFFICIENTS = [
  [1, 0.001335633158, 0.0009349400503, 0.0005358057382],
  [10, 0.1306376621, 0.09255038229, 0.05342523337],
  [14.25, 0.2593989749, 0.1859862484, 0.1081603787],
  [29, 0.9473896736, 0.7242458871, 0.4397882244],
  [30, 1.003127079, 0.7708339238, 0.4698508949],
  [94, 4.567720636, 4.546452585, 3.779839081],
  [200, 9.586634237, 9.821174506, 10.46647237],
];

/** Each is [gas, frequency in GHz, total pressure in hPa, temperature in K, ppmv, dB/km]. */
const TRACE_PARCELS = [
  ['ozone', 110.83604, 10, 230, 7, 0.0067525965],
  ['ozone', 231.281511, 10, 230, 7, 0.026241533],
  ['ozone', 231.3, 30, 220, 4, 0.015702396],
  ['ozone', 231.2817, 0.03, 215, 0.3, 0.00029173392],
  ['ozone', 665, 555, 273, 0.04, 0.0010128146],
  ['carbonMonoxide', 230.538, 0.1, 230, 1, 0.0013294494],
  ['carbonMonoxide', 345.8, 500, 250, 0.13, 0.00074541621],
];

/** The usual amounts at 30 km. */
const PPMV = { ozone: 6.553, carbonMonoxide: 0.0171 };

/** Each is [name, found, expected, half of the last digit that is known]. */
async function cloudValues(engine: Engine) {
  const temperatureK = [263.15, 273.15, 293.15];
  const frequenciesGHz = LIQUID_COEFFICIENTS.map(([f]) => f);
  const fog = await engine.points({
    frequenciesGHz,
    temperatureK,
    totalPressureHPa: 900,
    vapourDensityGM3: 1,
    liquidDensityGM3: 1,
  });
  const cloud = { columnarLiquidKgM2: 0.5, cloudBaseKm: 1, cloudTopKm: 2 };
  const ray = await engine.sweep({ frequenciesGHz: [30, 94], elevationsDeg: [30], radiometer: true, ...cloud });
  return [
    ...LIQUID_COEFFICIENTS.flatMap(([f, ...values], i) =>
      values.map((value, k) => [
        `K_l at ${f} GHz`,
        fog.cloudDbPerKm[k * frequenciesGHz.length + i],
        value,
        1e-9 * value,
      ]),
    ),
    ...[0.67008788, 4.40818454].map((db, i) => ['cloud', ray.cloudDb[i], db, 5e-9]),
    ...[65.16649, 210.46778].map((K, i) => ['K', ray.downwellingTbK[i], K, 5e-6]),
  ];
}

async function traceValues(engine: Engine, files) {
  const lines = readLines(files);
  const rows = [];
  for (const [gas, frequencyGHz, totalPressureHPa, temperatureK, ppmv, dbPerKm] of TRACE_PARCELS) {
    const found = await engine.points({
      frequencyGHz,
      totalPressureHPa,
      temperatureK,
      vapourDensityGM3: 0,
      heightKm: 30,
      lines,
    });
    rows.push([
      `${gas} at ${frequencyGHz} GHz`,
      (found[`${gas}DbPerKm`][0] * ppmv) / PPMV[gas],
      dbPerKm,
      5e-8 * dbPerKm,
    ]);
  }
  const atmosphere = stationAtmosphere({ heightKm: 5, columnarVapourKgM2: 1 });
  const ray = await engine.sweep({
    frequenciesGHz: [225, 230.538, 231.3, 345, 850],
    elevationsDeg: [90],
    atmosphere,
    radiometer: true,
    lines,
  });
  return [
    ...rows,
    ...[0.00141201, 0.0093269, 0.34059156, 0.00231054, 0.07785179].map((db, i) => ['ozone', ray.ozoneDb[i], db, 5e-9]),
    ...[4.38052e-5, 0.02122227, 0.00100582, 0.00304164, 2.66339e-5].map((db, i) => [
      'CO',
      ray.carbonMonoxideDb[i],
      db,
      5e-9,
    ]),
    ...[17.67324, 19.55473, 34.24362, 47.80651, 198.85986].map((K, i) => ['K', ray.downwellingTbK[i], K, 5e-6]),
  ];
}

/** How many check values were compared, and which were missed. Those of trace gases need the real tables, as `files`. */
export async function absorberFaults(engine: Engine, backend: string, files = undefined) {
  const rows = await (files ? traceValues(engine, files) : cloudValues(engine));
  const allowed = (name, expected) => (backend === 'reference' ? 0 : name === 'K' ? 0.01 : 2e-5 * expected);
  const faults = rows.filter(
    ([name, found, expected, rounding]) => !(Math.abs(found - expected) <= rounding + allowed(name, expected)),
  );
  return { count: rows.length, faults };
}

/** Lines about as strong and as wide as ozone's, in Rosenkranz's format. Every fifth is of carbon monoxide. */
export function madeLineList(count: number, seed = 3) {
  const record = fc.tuple(uniform(90, 990), uniform(-13, -10.7), uniform(0, 4), uniform(2, 2.7), uniform(0.65, 0.85));
  const rows = fc
    .sample(record, { seed, numRuns: count })
    .map(([f0, power, B, width, n], i) =>
      [
        i % 5 === 4 ? 51 : 31,
        f0.toFixed(6),
        (10 ** power).toExponential(3),
        B.toFixed(3),
        width.toFixed(3),
        n.toFixed(2),
      ].join(' '),
    );
  return ['molecule freq S B W X', ...rows, '-1.'].join('\n');
}

const lines = readLines({ name: 'made', contents: madeLineList(30) });
const centreOf = (i: number) => lines.gases.ozone[i].centreGHz;

/** Soundings with clouds between clear levels, and with levels that say nothing of liquid. */
const cloudyLevels = fc.tuple(soundingLevels, fc.infiniteStream(uniform(0, 1))).map(([levels, random]) => ({
  ...levels,
  liquidDensityGM3: levels.heightKm.map((km, i) => {
    const chance = random.next().value;
    return i > 0 && chance > 0.85 ? NaN : chance < 0.4 && km < 9 ? 5 * chance ** 2 : 0;
  }),
}));

const uniformCloud = fc.tuple(uniform(0, 5), uniform(0.1, 3), uniform(0.02, 1)).map(([cloudBaseKm, depthKm, gM3]) => ({
  cloudBaseKm,
  cloudTopKm: cloudBaseKm + depthKm,
  columnarLiquidKgM2: gM3 * depthKm,
}));

const sample = (arbitrary, seed, numRuns = 1) => fc.sample(arbitrary, { seed, numRuns });
const all = { brightness: true, verify: true };

function columnsOf(seed: number, count = 32) {
  const levels = sample(cloudyLevels, seed, count);
  const columns = batchOf(levels);
  const liquidDensityGM3 = new Float32Array(columns.heightKm.length);
  levels.forEach((own, i) => liquidDensityGM3.set(own.liquidDensityGM3, i * columns.stride));
  const elevationsDeg = sample(fc.oneof(uniform(1, 10), uniform(10, 90)), seed, count);
  return { columns: { ...columns, liquidDensityGM3 }, elevationsDeg, ...all };
}

/** The cases of one seed. */
export function absorberCases(seed: number): AccuracyCase[] {
  const [[levels], [cloud], centreGHz] = [sample(cloudyLevels, seed), sample(uniformCloud, seed), centreOf(seed % 24)];
  const atmosphere = levelAtmosphere(levels);
  const near = steps(-1, 1, 300).map((x) => centreGHz + 3 * x ** 3);
  const onLines = [centreGHz, centreGHz + 0.002, centreGHz - 0.03, lines.gases.carbonMonoxide[seed % 6].centreGHz];
  const cases = [
    [
      'a dense band through a cloud',
      'frequency-panels',
      'sweep',
      { frequenciesGHz: steps(10, 50, 300), elevationsDeg: [2, 90], ...cloud, ...all },
    ],
    [
      "the air's own cloud, along many rays",
      'elevation-panels',
      'sweep',
      { frequenciesGHz: [31.4, 150], elevationsDeg: steps(5, 90, 100), atmosphere, cloud: true, ...all },
    ],
    [
      "the loss about ozone's centre",
      'line-panels',
      'sweep',
      { frequenciesGHz: near, elevationsDeg: [20], lines, columnarOzoneDU: 250, ...cloud, phase: true, verify: true },
    ],
    [
      "brightness about ozone's centre",
      'frequency-panels',
      'sweep',
      {
        frequenciesGHz: steps(0.01, 1, 300).map((x) => centreGHz + x),
        elevationsDeg: [40],
        heightKm: 12,
        lines,
        ...all,
      },
    ],
    [
      'cells of every absorber',
      'full',
      'layerGrid',
      { frequenciesGHz: [1, 94, ...onLines], atmosphere, cloud: true, lines, phase: true, verify: true },
    ],
    [
      "columns' own cloud",
      'air-table+quadrature',
      'columns',
      { frequenciesGHz: [10, 31.4, 94, 200], cloud: true, ...columnsOf(seed) },
    ],
    [
      'columns with a uniform cloud',
      'air-table+quadrature',
      'columns',
      { frequenciesGHz: [10, 94, 200], ...cloud, ...columnsOf(seed + 1) },
    ],
    [
      'columns on the lines of trace gases',
      'air-table+quadrature',
      'columns',
      { frequenciesGHz: onLines, lines, ...cloud, ...columnsOf(seed + 2) },
    ],
  ];
  return cases.map(([name, method, call, options]) => ({
    name: `${name}, ${seed}`,
    method,
    ...(call === 'columns' ? { tolerance: 1e-3, toleranceK: 0.3 } : { tolerance: 2e-5 }),
    run: (engine) => engine[call](options),
  }));
}
