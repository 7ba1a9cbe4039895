import type { SweepOptions } from '../src/index.js';
import { peers, timesAsFast } from './peers.js';
import { plainLoopMs } from './plain-loop.js';
import { evenly, newAtmosphere, skyloss } from './product.js';
import { duration, figure, medianMs, mediansMs, printTable } from './timing.js';

const band = (count: number): SweepOptions => ({ frequenciesGHz: evenly(1, 1000, count), elevationsDeg: [30] });

/** From a new atmosphere to a spot-checked result, on a warm engine. */
async function timeSweep(options: SweepOptions, runs: number): Promise<{ ms: number; method: string }> {
  const engine = await skyloss.createEngine({ backend: 'simd' });
  let method = '';
  const ms = await medianMs(runs, async (run) => {
    ({ method } = await engine.sweep({ ...options, atmosphere: newAtmosphere(run) }));
  });
  await engine.close();
  return { ms, method };
}

async function timeThreads(): Promise<void> {
  const engines = await Promise.all([1, 2].map((threads) => skyloss.createEngine({ backend: 'simd', threads })));
  const rows = [];
  for (const [count, runs] of [
    [1000, 200],
    [20_000, 15],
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
  const { pycraf, covlib } = peers();
  const cases: [string, SweepOptions, number, number | undefined][] = [
    ['1000 frequencies x 922 layers, tolerance 0', { ...band(1000), tolerance: 0 }, 300, pycraf?.spectrumMs],
    ['100 000 frequencies (pycraf scaled)', band(100_000), 40, pycraf?.denseMs],
    ['1 000 000 frequencies (pycraf scaled)', band(1_000_000), 12, pycraf && 10 * pycraf.denseMs],
    [
      '10 000 elevations (pycraf scaled)',
      { frequenciesGHz: [28], elevationsDeg: evenly(0, 90, 10_000) },
      40,
      pycraf?.elevationsMs,
    ],
    [
      '1000 frequencies x 90 elevations, brightness',
      { ...band(1000), elevationsDeg: evenly(1, 90, 90), brightness: true },
      24,
      pycraf?.brightnessMs,
    ],
  ];
  const rows = [];
  for (const [name, options, runs, peerMs] of cases) {
    const { ms, method } = await timeSweep(options, runs);
    rows.push([name, method, duration(ms), peerMs ? duration(peerMs) : '', timesAsFast(peerMs, ms)]);
  }
  const singleMs = await medianMs(400, (run) =>
    skyloss.slantPath({ frequencyGHz: 28, elevationDeg: 30, atmosphere: newAtmosphere(run) }),
  );
  rows.push([
    'One `slantPath` call (peer: crc-covlib)',
    'reference',
    duration(singleMs),
    covlib ? duration(covlib.callMs) : '',
    timesAsFast(covlib?.callMs, singleMs),
  ]);
  printTable(
    `Sweeps on simd, beside pycraf ${pycraf?.version ?? '(not installed)'}`,
    ['Work', 'Method', 'skyloss', 'Peer', 'Ratio'],
    rows,
  );
  console.log(`\nThe plain float64 loop takes ${duration(await plainLoopMs())} for the first row.`);

  await timeThreads();
}
