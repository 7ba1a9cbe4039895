import type { Engine, SweepOptions } from '../src/index.js';
import { peers, timesAsFast } from './peers.js';
import { plainLoopMs } from './plain-loop.js';
import { evenly, newAtmosphere, skyloss } from './product.js';
import { duration, figure, mediansMs, printTable } from './timing.js';

const band = (count: number): SweepOptions => ({ frequenciesGHz: evenly(1, 1000, count), elevationsDeg: [30] });

interface Timed {
  readonly ms: number;
  readonly method: string;
}

/** From a new atmosphere to a spot-checked result. The sweeps take turns. */
async function timeSweeps(engine: Engine, runs: number, ...sweeps: SweepOptions[]): Promise<Timed[]> {
  const methods: string[] = [];
  const works = sweeps.map((options, i) => async (run: number) => {
    methods[i] = (await engine.sweep({ ...options, atmosphere: newAtmosphere(run) })).method;
  });
  return (await mediansMs(runs, ...works)).map((ms, i) => ({ ms, method: methods[i] }));
}

async function timeBesidePeers(engine: Engine): Promise<void> {
  const { pycraf } = peers();
  const cases: [string, SweepOptions, number, number | undefined][] = [
    ['1000 frequencies x 922 layers, tolerance 0', { ...band(1000), tolerance: 0 }, 80, pycraf?.spectrumMs],
    ['100 000 frequencies (pycraf scaled)', band(100_000), 40, pycraf?.denseMs],
    ['1 000 000 frequencies (pycraf scaled)', band(1_000_000), 8, pycraf && 10 * pycraf.denseMs],
    [
      '10 000 elevations (pycraf scaled)',
      { frequenciesGHz: [28], elevationsDeg: evenly(0, 90, 10_000) },
      40,
      pycraf?.elevationsMs,
    ],
    [
      '1000 frequencies x 90 elevations, brightness',
      { ...band(1000), elevationsDeg: evenly(1, 90, 90), brightness: true },
      40,
      pycraf?.brightnessMs,
    ],
  ];
  const rows = [];
  for (const [name, options, runs, peerMs] of cases) {
    const [{ ms, method }] = await timeSweeps(engine, runs, options);
    rows.push([name, method, duration(ms), peerMs ? duration(peerMs) : '', timesAsFast(peerMs, ms)]);
  }
  printTable(
    `Sweeps on simd, beside pycraf ${pycraf?.version ?? '(not installed)'}`,
    ['Work', 'Method', 'skyloss', 'Peer', 'Ratio'],
    rows,
  );
  console.log(`\nThe plain float64 loop takes ${duration(await plainLoopMs())} for the first row.`);
}

async function timeBrightnessAndPhase(engine: Engine): Promise<void> {
  const dense = band(100_000);
  const [loss, phase, bright] = await timeSweeps(
    engine,
    12,
    dense,
    { ...dense, phase: true },
    { ...dense, brightness: true },
  );
  const [million] = await timeSweeps(engine, 4, { ...band(1_000_000), brightness: true });
  const row = (name: string, { ms, method }: Timed, base: Timed, of: string, target: number): string[] => [
    name,
    method,
    duration(ms),
    `${figure(ms / base.ms)} x ${of}`,
    `at most ${target} x`,
  ];
  printTable(
    'Brightness and phase on simd',
    ['Work', 'Method', 'Time', 'Ratio', 'Target'],
    [
      ['100 000 frequencies, the loss alone', loss.method, duration(loss.ms), '', ''],
      row('With phase', phase, loss, 'the loss alone', 4),
      row('With brightness', bright, loss, 'the loss alone', 10),
      row('1 000 000 frequencies with brightness', million, bright, 'the row above', 5),
    ],
  );
}

const POINTS = 1_000_000;
const LOOPED_POINTS = 10_000;

async function timePoints(engine: Engine): Promise<void> {
  const scattered = (low: number, high: number, step: number): Float64Array =>
    Float64Array.from({ length: POINTS }, (_, i) => low + (high - low) * ((i * step) % 1));
  const [P, T, RH] = [scattered(600, 1050, 0.618034), scattered(240, 315, 0.414214), scattered(2, 100, 0.732051)];
  const [pointsMs, loopMs] = await mediansMs(
    5,
    (run) =>
      engine.points({ frequenciesGHz: [28 + run], totalPressureHPa: P, temperatureK: T, relativeHumidityPercent: RH }),
    (run) => {
      for (let i = 0; i < LOOPED_POINTS; i++) {
        skyloss.specificAttenuation({
          frequencyGHz: 28 + run,
          totalPressureHPa: P[i],
          temperatureK: T[i],
          relativeHumidityPercent: RH[i],
        });
      }
    },
  );
  const scaledMs = (loopMs * POINTS) / LOOPED_POINTS;
  printTable(
    'Points on simd',
    ['Work', '`engine.points`', 'A loop of `specificAttenuation`, scaled', 'Ratio'],
    [['A million at one frequency', duration(pointsMs), duration(scaledMs), timesAsFast(scaledMs, pointsMs)]],
  );
}

async function timeThreads(): Promise<void> {
  const engines = await Promise.all([1, 2].map((threads) => skyloss.createEngine({ backend: 'simd', threads })));
  const rows = [];
  for (const [count, runs] of [
    [1000, 40],
    [20_000, 4],
  ]) {
    const options = { ...band(count), tolerance: 0 };
    const works = engines.map(
      (engine) => (run: number) => engine.sweep({ ...options, atmosphere: newAtmosphere(run) }),
    );
    const [oneMs, twoMs] = await mediansMs(runs, ...works);
    rows.push([`${count} frequencies, tolerance 0`, duration(oneMs), duration(twoMs), `${figure(oneMs / twoMs)} x`]);
  }
  await Promise.all(engines.map((engine) => engine.close()));
  printTable('Threads', ['Work', 'One', 'Two', 'Gain'], rows);
}

export async function run(): Promise<void> {
  const engine = await skyloss.createEngine({ backend: 'simd' });
  await timeBesidePeers(engine);
  await timeBrightnessAndPhase(engine);
  await timePoints(engine);
  await engine.close();
  await timeThreads();
}
