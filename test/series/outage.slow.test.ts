// Redis goes away at each moment of a run's or a worker's start. A relay in front of our own server brings that about.
import { once } from 'node:events';
import { mkdtempSync } from 'node:fs';
import { connect as connectTo, createServer, type AddressInfo, type Socket } from 'node:net';
import { join } from 'node:path';
import { createServer as createTlsServer } from 'node:tls';
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { makeWeatherFile } from '../../bench/weather-file.js';
import { startStatisticsWorker, weatherStatistics } from '../../src/node.js';
import { planRun } from '../../src/series/plan.js';
import { parseQueueAddress } from '../../src/series/queue/address.js';
import { connect } from '../../src/series/queue/connection.js';
import { runOnQueue } from '../../src/series/queue/submit.js';
import { claimFolder, furnishFolder } from '../../src/series/work/prepare.js';
import { scratchFolder } from '../cli/run.js';
import { describeUnless, missingProgram } from '../support/needs.js';
import { start } from './commands.js';
import { startRedis } from './redis.js';

const root = scratchFolder();
const weather = join(root, 'hours.nc');
const options = { weather: [weather], frequenciesGHz: [40], elevationDeg: 30, percents: [50] };
const newWork = () => mkdtempSync(join(root, 'work-'));

test('rediss:// sends the name of the server', async () => {
  const names: string[] = [];
  const server = createTlsServer({ SNICallback: (name, done) => done(new Error(`${names.push(name)}`)) });
  await once(server.listen(0, 'localhost'), 'listening');
  const address = parseQueueAddress(`rediss://localhost:${(server.address() as AddressInfo).port}`);
  await expect(connect(address, false).finally(() => server.close())).rejects.toThrow(/cannot reach Redis/);
  expect(names).toEqual(['localhost']);
});

describeUnless(missingProgram('redis-server'), 'when Redis goes away at the start', () => {
  let redis: Awaited<ReturnType<typeof startRedis>>;
  const relays: (() => void)[] = [];

  /** Passes requests on until the `count`th that matches. Then Redis restarts, dies or freezes. */
  async function relay(fate: 'restarts' | 'dies' | 'freezes', request: RegExp, count: number) {
    const sockets = new Set<Socket>();
    const dropAll = () => sockets.forEach((socket) => socket.destroy());
    let strike: () => void;
    const struck = new Promise<void>((resolve) => (strike = resolve));
    const server = createServer((client) => {
      if (count <= 0 && fate === 'dies') return void client.destroy();
      const own = connectTo(redis.port, '127.0.0.1');
      for (const socket of [client, own]) sockets.add(socket.on('error', () => undefined));
      own.pipe(client);
      client.on('data', (bytes) => {
        const isNow = request.test(String(bytes)) && --count === 0;
        if (isNow) strike();
        if (isNow && fate !== 'freezes') dropAll();
        else if (count > 0 || fate !== 'freezes') own.write(bytes);
      });
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    relays.push(() => server.close() && dropAll());
    return { url: `redis://127.0.0.1:${(server.address() as AddressInfo).port}`, struck };
  }

  beforeAll(async () => {
    redis = await startRedis();
    await makeWeatherFile(weather, { stepDeg: 45, steps: 2 });
  });
  afterAll(async () => {
    for (const close of relays) close();
    await redis.stop();
  });

  // The first INFO is ioredis's own, the second is the greeting's and the third is BullMQ's.
  const MOMENTS = [
    [/\bping\b/i, 1],
    [/\binfo\b/i, 2],
    [/\binfo\b/i, 3],
    [/\blist\b/i, 1],
    [/\beval/i, 1],
  ] as const;

  test('a run outlives a restart at any moment', async () => {
    const { exceeded } = await weatherStatistics({ ...options, backend: 'simd' });
    const worker = await startStatisticsWorker({ queue: redis.url, roots: [root], backend: 'simd' });
    const runs = MOMENTS.map(async ([request, count]) => {
      const { url, struck } = await relay('restarts', request, count);
      expect((await weatherStatistics({ ...options, work: newWork(), queue: url })).exceeded).toEqual(exceeded);
      await struck;
    });
    await Promise.all(runs).finally(() => worker.close());
  }, 60_000);

  test.each(MOMENTS.slice(2))('a run gives up after a death at %s number %d', async (request, count) => {
    const plan = await planRun(options, [50]);
    const folder = await claimFolder(newWork(), plan, [50]);
    await furnishFolder(folder, plan);
    const connection = await connect(parseQueueAddress((await relay('dies', request, count)).url), false);
    const run = runOnQueue(folder, connection, {}, 600).finally(() => connection.redis.disconnect());
    await expect(run).rejects.toThrow(/has been away for 0.01 minutes; run this again to resume/);
  });

  test('Ctrl-C ends a run and a worker, and a death during the greeting gets one line', async () => {
    const stats = () => `stats --weather ${weather} --freq 40 --elevation 30 --percent 50 --work ${newWork()}`;
    const worker = `worker --root ${root} --backend simd`;
    const cases = [
      [stats(), 'dies', 3, 130],
      [stats(), 'freezes', 3, 130],
      [worker, 'dies', 3, 0],
      [stats(), 'dies', 2, 1],
      [worker, 'dies', 2, 1],
    ] as const;
    const runs = cases.map(async ([command, fate, count, expected]) => {
      const { url, struck } = await relay(fate, /\binfo\b/i, count);
      const { child, ended } = start(`${command} --queue ${url}`);
      await struck;
      if (expected !== 1) child.kill('SIGINT');
      const { status, stderr } = await ended;
      if (expected === 1) expect(stderr).toMatch(/^error: cannot reach Redis at \S+ no answer in 5 s;.*\n$/);
      return status;
    });
    expect(await Promise.all(runs)).toEqual(cases.map(([, , , status]) => status));
  }, 60_000);
});
