import { once } from 'node:events';
import type { Command } from 'commander';
import { InputError } from '../../quantities/errors.js';
import { addExamples, integerFlag } from '../flags/parsed.js';
import { interruptible } from '../interrupt.js';
import { addQueueFlag, queueFrom } from '../flags/queue.js';
import { note } from '../output/terminal.js';
import { addFlags, type Given } from '../flags/table.js';

interface Flags extends Given<'backend' | 'threads'> {
  readonly queue?: string;
  readonly root?: string[];
  readonly stallSeconds?: number;
}

async function work(flags: Flags): Promise<void> {
  const { root: roots = [], stallSeconds, backend, threads } = flags;
  const queue = queueFrom(flags);
  if (queue === undefined) throw new InputError('give --queue, the URL of the Redis server that the runs use');
  const { startStatisticsWorker } = await import('../../series/queue/worker.js');
  const onLog = (line: string): void => note(`${new Date().toISOString().slice(0, 19)}Z ${line}`);
  await interruptible(async (signal) => {
    const stopped = once(signal, 'abort');
    const worker = await startStatisticsWorker({ queue, roots, stallSeconds, backend, threads, onLog });
    await stopped;
    await worker.close();
  });
}

export function define(command: Command): void {
  addQueueFlag(command, 'the Redis server to take jobs from')
    .option('--root <folders...>', 'the only folders that it may read and write: weather files and work folders')
    .addOption(
      integerFlag('--stall-seconds <s>', 'silence after which its job goes to another (default: 30)', 1, 3600),
    );
  addFlags(command, ['backend', 'threads']);
  addExamples(command, [
    ['on each machine, until Ctrl-C', '--queue redis://head:6379 --root /shared/era5 /shared/work'],
  ]).action(work);
}
