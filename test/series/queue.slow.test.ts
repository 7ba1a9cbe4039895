import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { afterEach, beforeAll, beforeEach, expect, test } from '@jest/globals';
import { Queue } from 'bullmq';
import { Redis } from 'ioredis';
import { makeWeatherFile } from '../../bench/weather-file.js';
import { jsonOf, scratchFolder } from '../cli/run.js';
import { describeUnless, missingProgram } from '../support/needs.js';
import { piecesIn, start, until } from './commands.js';
import { expectStatisticsOfMaps } from './from-maps.js';
import { freePort, startRedis } from './redis.js';

const root = scratchFolder();
const weather = join(root, 'hours.nc');
const work = join(root, 'work');
const PASSWORD = 'swordfish/9';
const STEPS = 8;
const MAP = `--weather ${weather} --freq 22.235,40 --elevation 30`;
const STATS = `stats ${MAP} --percent 1,20,50 --format json`;

describeUnless(missingProgram('redis-server'), 'with a queue', () => {
  let redis: Awaited<ReturnType<typeof startRedis>>;
  let local: unknown[];

  const submit = (more = '') => start(`${STATS} --work ${work} --queue ${redis.url}${more}`);
  const worker = (fault = '') =>
    start(`worker --queue ${redis.url} --root ${root} --backend simd --stall-seconds 2`, { fault });
  const finished = (...workers: ReturnType<typeof worker>[]) =>
    workers.flatMap(({ text }) => text.stderr.match(/finished piece \d+/g) ?? []);

  /** What Redis holds of jobs, as opposed to the queue itself. */
  async function jobKeys() {
    const client = new Redis(redis.url);
    const keys = await client.keys('bull:skyloss-stats:*-*-[0-9]*');
    client.disconnect();
    return keys;
  }

  beforeAll(async () => {
    await makeWeatherFile(weather, { stepDeg: 15, steps: STEPS });
    local = jsonOf(`stats ${MAP} --percent 1,20,50 --backend simd`).rows;
  });
  beforeEach(async () => {
    rmSync(work, { recursive: true, force: true });
    redis = await startRedis({ password: PASSWORD });
  });
  afterEach(() => redis.stop());

  test("two workers give the local run's numbers, which are the quantiles of the maps", async () => {
    await start(`worker --queue ${redis.url}/1 --root ${root}`).says(/waiting for jobs/); // Of another database.
    const run = submit();
    await run.says(/0 of 8 pieces, no workers/);
    // Each stops at its first piece until the other has one too.
    const workers = [0, 1].map(() =>
      start(`worker --queue ${redis.url} --root ${root} --backend simd`, { fault: 'SIGSTOP 1' }),
    );
    await run.says(/of 8 pieces, [12] workers?/);
    for (const one of workers) await one.says(/fault: SIGSTOP/);
    const resume = setInterval(() => workers.forEach(({ child }) => child.kill('SIGCONT')), 20);
    const { rows, meta } = await run.json().finally(() => clearInterval(resume));

    expect(rows).toEqual(local);
    const steps = Array.from({ length: STEPS }, (_, hour) => `${MAP} --backend simd --time 2020-01-01T0${hour}`);
    expectStatisticsOfMaps(rows, steps, [1, 20, 50]);
    expect(meta).toMatchObject({ backend: 'simd', editions: { p676: 13 } });

    for (const { child } of workers) child.kill('SIGTERM');
    const ends = await Promise.all(workers.map(({ ended }) => ended));
    expect(ends.map(({ status }) => status)).toEqual([0, 0]);
    expect(workers.map((one) => finished(one).length > 0)).toEqual([true, true]);
    expect(new Set(finished(...workers)).size).toBe(STEPS);
    expect(ends.map(({ stderr }) => stderr).join('')).toMatch(/started summary 1 of 1/);

    const stored = readdirSync(work, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
    const texts = [run.text, ...ends].flatMap(({ stdout, stderr }) => [stdout, stderr]);
    texts.push(...stored.map(({ parentPath, name }) => readFileSync(join(parentPath, name), 'latin1')));
    expect(texts.filter((text) => text.includes('swordfish'))).toEqual([]);
  });

  test('a piece whose worker is killed goes to another', async () => {
    const run = submit();
    const first = worker('SIGKILL 3');
    expect((await first.ended).signal).toBe('SIGKILL');
    const before = piecesIn(work);
    expect(Object.keys(before)).toHaveLength(2);
    worker();
    expect((await run.json()).rows).toEqual(local);
    expect(piecesIn(work)).toMatchObject(before);
    expect(readdirSync(join(work, 'values')).filter((name) => name.endsWith('.tmp'))).toEqual([]);
  });

  test('a worker that was taken for dead, and wakes, counts nothing twice', async () => {
    const run = submit();
    const sleeper = worker('SIGSTOP 2');
    await sleeper.says(/fault: SIGSTOP/);
    worker();
    expect((await run.json()).rows).toEqual(local);
    await until('it to wake', () => sleeper.child.kill('SIGCONT') && /fault: SIGSTOP\n.+/.test(sleeper.text.stderr));
    rmSync(join(work, 'summaries'), { recursive: true });
    expect((await submit().json()).rows).toEqual(local);
  });

  test('a worker whose thread is busy for longer than the stall time keeps its piece', async () => {
    const run = submit();
    const busy = worker('busy 2');
    await busy.says(/fault: busy/);
    const other = worker();
    expect((await run.json()).rows).toEqual(local);
    expect(other.text.stderr).toMatch(/started piece 3/);
    expect(other.text.stderr).not.toMatch(/started piece 2/);
  });

  test.each(['-@admin', '-@dangerous'])('a user with %s submits and works', async (rule) => {
    const admin = new Redis(redis.url);
    await admin.call('ACL', 'SETUSER', 'ada', 'on', '>engine', '~bull:*', '&*', '+@all', rule);
    admin.disconnect();
    const queue = `--queue redis://ada:engine@127.0.0.1:${redis.port}`;
    const run = start(`${STATS} --work ${work} ${queue}`);
    await run.says(/0 of 8 pieces, on the queue/);
    start(`worker ${queue} --root ${root} --backend simd`);
    expect((await run.json()).rows).toEqual(local);
  });

  test.each([false, true])('the run outlives a restart of Redis (persistent: %s)', async (persistent) => {
    await redis.stop();
    redis = await startRedis({ persistent });
    const run = submit();
    const only = worker('SIGSTOP 3');
    await only.says(/fault: SIGSTOP/);
    const before = piecesIn(work);
    await redis.kill();
    await until('the loss to show', () => only.child.kill('SIGCONT') && /lost Redis/.test(only.text.stderr));
    await redis.revive();
    expect((await run.json()).rows).toEqual(local);
    expect(piecesIn(work)).toMatchObject(before);
    await only.says(/is back/);
  });

  test('the command resumes after it was killed', async () => {
    const killed = submit();
    const only = worker('SIGSTOP 3');
    await only.says(/fault: SIGSTOP/);
    const before = piecesIn(work);
    killed.child.kill('SIGKILL');
    await killed.ended;
    const again = submit();
    await again.says(/resuming: 2 of 8 pieces/);
    await until('it to wake', () => only.child.kill('SIGCONT') && /fault: SIGSTOP\n.+/.test(only.text.stderr));
    expect((await again.json()).rows).toEqual(local);
    expect(piecesIn(work)).toMatchObject(before);
  });

  test('workers finish the pieces and the summaries with no command waiting', async () => {
    const killed = submit();
    await until('the flow', async () => (await jobKeys()).length > STEPS);
    killed.child.kill('SIGKILL');
    await killed.ended;
    const only = worker();
    await only.says(/finished summary 1 of 1/);
    only.child.kill('SIGKILL');
    expect((await submit().json()).rows).toEqual(local);
  });

  test('jobs that were removed from Redis are submitted again', async () => {
    const run = submit();
    await until('the flow', async () => (await jobKeys()).length > STEPS);
    const connection = new Redis(redis.url);
    const queue = new Queue('skyloss-stats', { connection });
    const pieces = (await queue.getWaitingChildren()).find(({ name }) => name === 'pieces');
    expect(await queue.remove(pieces?.id ?? '')).toBe(1);
    await queue.close();
    connection.disconnect();
    worker();
    expect((await run.json()).rows).toEqual(local);
  });

  test('Ctrl-C takes the waiting jobs back', async () => {
    const run = submit();
    await until('the flow', async () => (await jobKeys()).length > STEPS);
    run.child.kill('SIGINT');
    expect((await run.ended).status).toBe(130);
    expect(await jobKeys()).toEqual([]);
  });

  test('a write that fails once is retried', async () => {
    const run = submit();
    const only = worker('ENOSPC 2');
    expect((await run.json()).rows).toEqual(local);
    await only.says(/failed: ENOSPC/);
  });

  test('a piece that keeps failing is named, and the run resumes once it is mended', async () => {
    const out = join(root, 'failed.json');
    const run = submit(` --out ${out}`);
    await until('the flow', async () => (await jobKeys()).length > STEPS);
    const obstacle = join(work, 'values/0.0.0.4');
    mkdirSync(obstacle);
    worker();
    const { status, stderr } = await run.ended;
    expect(stderr).toMatch(/error: piece 5 of 8 \(2020-01-01T04:00:00Z in \S+hours.nc\) failed 3 times: EISDIR/);
    expect([status, existsSync(out)]).toEqual([1, false]);
    rmSync(obstacle, { recursive: true });
    expect((await submit().json()).rows).toEqual(local);
  });

  test('a password is needed, checked, never shown, and may come from the environment', async () => {
    const open = `redis://127.0.0.1:${redis.port}`;
    const wrong = await start(`${STATS} --work ${work} --queue ${redis.url.replace('swordfish', 'sardine')}`).ended;
    expect(wrong).toMatchObject({ status: 2, stderr: `error: --queue: Redis at ${open} refused the password\n` });
    const misplaced = await start(`${STATS} --weather ${redis.url}`).ended;
    expect(misplaced).toMatchObject({ status: 2, stderr: expect.stringMatching(/redis:\/:\*\*\*@127/) });
    const none = await start(`worker --queue ${open} --root ${root}`).ended;
    expect(none).toMatchObject({ status: 2, stderr: `error: --queue: Redis at ${open} needs a password\n` });
    await start(`worker --queue ${open} --root ${root}`, { env: { SKYLOSS_QUEUE_PASSWORD: PASSWORD } }).says(
      /waiting for jobs/,
    );
  });

  test('a Redis that is not there, or does not answer, gets one clear line', async () => {
    const mute = createServer((socket) => socket.resume()).listen(0, '127.0.0.1');
    await once(mute, 'listening');
    const cases = [
      [await freePort(), 'connect ECONNREFUSED'],
      [(mute.address() as AddressInfo).port, 'no answer in 5 s'],
    ];
    const runs = cases.flatMap(([port, reason]) =>
      [`${STATS} --work ${work}`, `worker --root ${root}`].map(async (command) => {
        const { status, stderr } = await start(`${command} --queue redis://:swordfish@127.0.0.1:${port}`).ended;
        expect(stderr).toMatch(new RegExp(`^error: cannot reach Redis at redis://127.0.0.1:${port}: ${reason}.*\n$`));
        expect(status).toBe(1);
      }),
    );
    await Promise.all(runs).finally(() => mute.close());
    expect(existsSync(work)).toBe(false);
  });
});
