import { OPERATIONS_PER_LINE } from '../kernels/gpu/generated/sources.js';
import type { Engine, SweepOptions } from '../src/index.js';
import { peers, timesAsFast } from './peers.js';
import { plainLoopMs } from './plain-loop.js';
import { evenly, newAtmosphere, skyloss } from './product.js';
import { duration, figure, medianMs, printTable } from './timing.js';

const SPECTRUM = { frequenciesGHz: evenly(1, 1000, 1000), elevationsDeg: [30], tolerance: 0 };
const DENSE = { frequenciesGHz: evenly(1, 1000, 100_000), elevationsDeg: [30] };

const COUNTED: [string, SweepOptions][] = [
  ['1000 frequencies, tolerance 0', SPECTRUM],
  ['100 000 frequencies', DENSE],
  ['100 000 frequencies, phase', { ...DENSE, phase: true }],
  ['100 000 frequencies, brightness', { ...DENSE, brightness: true }],
  ['10 000 elevations', { frequenciesGHz: [28], elevationsDeg: evenly(0, 90, 10_000) }],
];

/** What each sweep asks of a GPU that is already warm. */
async function countWork(engine: Engine): Promise<(string | number)[][]> {
  const rows: (string | number)[][] = [];
  for (const [name, options] of COUNTED) {
    const before = engine.counters();
    const { method } = await engine.sweep({ ...options, atmosphere: newAtmosphere(rows.length + 100) });
    const after = engine.counters();
    const change = (key: keyof typeof before): number => after[key] - before[key];
    const kilobytes = [change('bytesUploaded'), change('bytesReadBack')].map((bytes) => figure(bytes / 1000));
    rows.push([
      name,
      method,
      change('dispatches'),
      ...kilobytes,
      change('kernelsCompiled'),
      change('lineTableUploads'),
    ]);
  }
  return rows;
}

export async function run(): Promise<void> {
  const loopMs = await plainLoopMs();
  const pycrafMs = peers().pycraf?.spectrumMs;
  const row = (name: string, device: string, ms: number): string[] => [
    name,
    device,
    duration(ms),
    timesAsFast(loopMs, ms),
    timesAsFast(pycrafMs, ms),
  ];
  const rows = [row('plain float64 loop', 'CPU', loopMs), ...(pycrafMs ? [row('pycraf', 'CPU', pycrafMs)] : [])];
  let counted;

  for (const backend of skyloss.BACKEND_NAMES.filter((name) => name !== 'auto')) {
    try {
      const engine = await skyloss.createEngine({ backend });
      let device = '';
      const ms = await medianMs(backend === 'simd' ? 60 : 3, async (run) => {
        ({ device } = await engine.sweep({ ...SPECTRUM, atmosphere: newAtmosphere(run) }));
      });
      rows.push(row(backend, device, ms));
      if (backend.startsWith('web')) counted ??= await countWork(engine);
      await engine.close();
    } catch (error) {
      if (!(error instanceof skyloss.BackendError)) throw error;
      rows.push([backend, 'cannot run here', '', '', '']);
    }
  }
  printTable(
    '1000 frequencies x 922 layers, every cell',
    ['Back end', 'Device', 'Time', 'To the loop', 'To pycraf'],
    rows,
  );
  console.log("\nA software device runs on the CPU: its time is not a GPU's speed.");
  if (!counted) return;
  const header = ['Work', 'Method', 'Dispatches', 'kB up', 'kB back', 'Kernels compiled', 'Table uploads'];
  printTable('Counted work on a warm gpu.js device', header, counted);
  console.log(`\nOne line in one cell takes ${OPERATIONS_PER_LINE} arithmetic operations, and a cell has 79 lines.`);
}
