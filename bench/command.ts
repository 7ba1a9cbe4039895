import { spawnSync } from 'node:child_process';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

import { COMMAND, measureProcess } from './product.js';
import { duration, figure, mediansMs, printTable } from './timing.js';

async function startRow(remark: string, env: NodeJS.ProcessEnv): Promise<string[]> {
  const start = (args: string[]) => () => spawnSync(process.execPath, args, { env });
  const [bareMs, slantMs] = await mediansMs(
    60,
    start(['-e', '0']),
    start([COMMAND, 'slant', '--freq', '28', '--elevation', '30']),
  );
  const baseline = `${figure(slantMs / bareMs)} x the ${duration(bareMs)} of \`node -e 0\``;
  return [`\`slant --freq 28 --elevation 30\`${remark}`, duration(slantMs), '', baseline];
}

/** Whole runs of the command, from the start of Node to its exit. */
export async function run(): Promise<void> {
  // Extra certificates slow the start of any Node by a constant, which flatters the ratio.
  const { NODE_EXTRA_CA_CERTS, ...bareEnv } = process.env;
  const rows = [await startRow('', bareEnv)];
  if (NODE_EXTRA_CA_CERTS) rows.push(await startRow(', with NODE_EXTRA_CA_CERTS', process.env));

  const folder = await mkdtemp(join(tmpdir(), 'skyloss-bench-'));
  const measure = (name: string, args: string[], baseline: (ms: number) => string): void => {
    const runs = [0, 1, 2].map(() => measureProcess([COMMAND, ...args])).sort((a, b) => a.ms - b.ms);
    rows.push([
      name,
      duration(runs[1].ms),
      `${figure(Math.max(...runs.map(({ peakMb }) => peakMb)))} MB`,
      baseline(runs[1].ms),
    ]);
  };
  try {
    const bare = `\`node -e 0\` takes ${figure(measureProcess(['-e', '0']).peakMb)} MB`;
    for (const [name, range] of [
      ['100 000', '1:1000:0.00999'],
      ['1 000 000', '1:1000:0.000999'],
    ]) {
      measure(
        `${name} frequencies to CSV`,
        ['slant', '--freq', range, '--elevation', '30', '--out', join(folder, 'sweep.csv')],
        () => bare,
      );
    }
  } finally {
    await rm(folder, { recursive: true });
  }
  printTable('The command, from start to exit', ['Work', 'Time', 'Peak memory', 'Baseline'], rows);
}
