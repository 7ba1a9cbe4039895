// Comparisons of a back end with the reference. Nothing here needs Node or Jest, so it runs wherever an engine does.
import { OXYGEN_LINES, WATER_LINES_10, WATER_LINES_11 } from '../../src/absorption/line-tables.js';
import { ATMOSPHERE_NAMES, levelAtmosphere, openWeather, referenceAtmosphere } from '../../src/index.js';
import type { ColumnBatch, Engine, RunResult } from '../../src/index.js';
import { era5File } from '../map/made-weather.js';

export const steps = (first: number, last: number, count: number) =>
  Array.from({ length: count }, (_, i) => first + ((last - first) * i) / (count - 1));

/** Every line's centre, and its flanks at about its width in the thinnest air. */
export function centresAndFlanksGHz(edition: number) {
  const oxygen = OXYGEN_LINES.flatMap(([f0]) => [f0 - 0.0015, f0, f0 + 0.0015]);
  const water = (edition === 10 ? WATER_LINES_10 : WATER_LINES_11).flatMap(([f0]) => [
    f0 * (1 - 1e-6),
    f0,
    f0 * (1 + 1e-6),
  ]);
  return [...oxygen, ...water].filter((f) => f <= 1000);
}

/** The global atmosphere on 1500 levels, with ripples in temperature and humidity. */
export function rippledLevels(count = 1500, topKm = 45, phase = 0) {
  const global = referenceAtmosphere();
  const heightKm = steps(0, 1, count).map((t) => 0.1 + topKm * t * t);
  const air = heightKm.map((h) => global.airAt(h));
  return {
    heightKm,
    totalPressureHPa: air.map((a) => a.totalPressureHPa),
    temperatureK: air.map((a, i) => a.temperatureK + 3 * Math.sin(heightKm[i] + phase)),
    vapourDensityGM3: air.map((a, i) => a.vapourDensityGM3 * (1 + 0.3 * Math.sin(2 * heightKm[i] + phase))),
  };
}

/** Columns that each hold the given levels. */
export function batchOf(columns: ReturnType<typeof rippledLevels>[]): ColumnBatch {
  const stride = Math.max(...columns.map((levels) => levels.heightKm.length));
  const pack = (key: keyof (typeof columns)[0]) => {
    const values = new Float64Array(stride * columns.length);
    columns.forEach((levels, i) => values.set(levels[key], i * stride));
    return values;
  };
  return {
    stride,
    levelCounts: columns.map((levels) => levels.heightKm.length),
    heightKm: pack('heightKm'),
    totalPressureHPa: pack('totalPressureHPa'),
    temperatureK: pack('temperatureK'),
    vapourDensityGM3: pack('vapourDensityGM3'),
  };
}

export interface AccuracyCase {
  name: string;
  method: string;
  tolerance: number;
  /** 0.01 K by default. */
  toleranceK?: number;
  /** True if phases must have been compared too. */
  phase?: boolean;
  run: (engine: Engine) => Promise<RunResult>;
}

const verify = true;

const spectra = ([10, 13] as const).flatMap((edition) => {
  const profile = levelAtmosphere(rippledLevels());
  return [...ATMOSPHERE_NAMES, profile].flatMap((atmosphere, i, all): AccuracyCase[] => {
    // The atmospheres share out the whole GHz. The first and the last have every line, and the others share those out too.
    const share = (list: number[]) => list.filter((_, k) => k % all.length === i);
    const ofLines = centresAndFlanksGHz(edition);
    const frequenciesGHz = [...share(steps(1, 1000, 1000)), ...(i % (all.length - 1) === 0 ? ofLines : share(ofLines))];
    const name = `${typeof atmosphere === 'string' ? atmosphere : '1500 levels'}, edition ${edition}`;
    const options = { frequenciesGHz, atmosphere, edition, tolerance: 0, verify };
    const heights = atmosphere === profile ? { heightsKm: steps(0.1, 100, 1200) } : {};
    const full = { method: 'full', tolerance: 2e-5 };
    return [
      { ...full, name: `cells: ${name}`, run: (engine) => engine.layerGrid({ ...options, ...heights }) },
      { ...full, name: `paths: ${name}`, run: (engine) => engine.sweep({ ...options, elevationsDeg: [0.5, 30, 90] }) },
    ];
  });
});

const FEW_GHZ = [1, 22.23508, 28, 53.066934, 60, 118.7503, 118.7504, 183.310087, 340, 557, 1000];
const columns = () => batchOf(steps(0, 6, 260).map((phase) => rippledLevels(30, 40, phase)));

const sweepCase = (name: string, method: string, options: Partial<Parameters<Engine['sweep']>[0]>): AccuracyCase => ({
  name,
  method,
  tolerance: 2e-5,
  run: (engine) => engine.sweep({ frequenciesGHz: FEW_GHZ, verify, ...options }),
});

const MAP = {
  frequenciesGHz: [22.23508, 60, 118.7503],
  satelliteLongitudeDeg: 100,
  quantities: ['totalDb', 'downwellingK'],
  tolerance: 0,
  verify,
} as const;

export const ACCURACY_CASES: AccuracyCase[] = [
  ...spectra,
  sweepCase('brightness', 'full', { elevationsDeg: [0, 5, 30, 90], brightness: true }),
  sweepCase('downward rays', 'full', {
    elevationsDeg: [-5, -2, -0.5, 10],
    heightKm: 10,
    toHeightKm: 20,
    brightness: true,
  }),
  sweepCase('limb paths of over 1000 layers', 'full', {
    elevationsDeg: [-22.9, -22.5, -5],
    heightKm: 550,
    brightness: true,
  }),
  sweepCase('space to Earth', 'full', {
    freeSpaceElevationsDeg: [-90, -40, -10],
    heightKm: 550,
    toHeightKm: 0,
    brightness: true,
  }),
  sweepCase('a dense band', 'line-panels', { frequenciesGHz: steps(116, 122, 3000), elevationsDeg: [10], edition: 10 }),
  sweepCase('many elevations', 'elevation-panels', {
    frequenciesGHz: [28, 60],
    elevationsDeg: steps(0, 90, 600),
    brightness: true,
  }),
  {
    name: 'columns in full',
    method: 'full',
    tolerance: 2e-5,
    run: (engine) =>
      engine.columns({
        columns: batchOf([0, 1, 2].map((phase) => rippledLevels(30, 40, phase))),
        frequenciesGHz: FEW_GHZ,
        elevationsDeg: [1, 30, 90],
        edition: 10,
        brightness: true,
        tolerance: 0,
        verify,
      }),
  },
  {
    name: 'columns by short cuts',
    method: 'air-table+quadrature',
    tolerance: 1e-3,
    run: (engine) =>
      engine.columns({
        columns: columns(),
        frequenciesGHz: [22.235, 94],
        freeSpaceElevationsDeg: steps(-5, 90, 260),
        toHeightKm: 35_793,
        verify,
      }),
  },
  {
    name: 'a map of seasonal atmospheres',
    method: 'full',
    tolerance: 2e-5,
    run: (engine) => engine.map({ ...MAP, month: 7, stepDeg: 36 }),
  },
  {
    name: 'a map of weather',
    method: 'full',
    tolerance: 2e-5,
    run: async (engine) => engine.map({ ...MAP, weather: await openWeather(era5File()) }),
  },
];

/** Runs one case, and lists what is wrong with its result: nothing, if it is right. */
export async function faultsOf(
  engine: Engine,
  backend: string,
  { method, tolerance, toleranceK = 0.01, phase, run }: AccuracyCase,
) {
  const result = await run(engine);
  const { complete, largestRelativeDifference, largestDifferenceK, largestPhaseDifference = 0 } = result.verification;
  return [
    result.backend !== backend && `ran on ${result.backend}`,
    result.method !== method && `computed by ${result.method}: ${result.warnings.join('; ')}`,
    !complete && 'not every value was compared',
    !(largestRelativeDifference > 0 && largestRelativeDifference <= tolerance) &&
      `differs by ${largestRelativeDifference}`,
    !(largestDifferenceK <= toleranceK) && `differs by ${largestDifferenceK} K`,
    phase === true &&
      !(largestPhaseDifference > 0 && largestPhaseDifference <= tolerance) &&
      `phase differs by ${largestPhaseDifference}`,
  ].filter((fault) => fault !== false);
}
