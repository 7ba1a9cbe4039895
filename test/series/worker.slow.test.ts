import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, beforeEach, expect, test } from '@jest/globals';
import { Queue } from 'bullmq';
import { Redis } from 'ioredis';
import { makeWeatherFile } from '../../bench/weather-file.js';
import { startStatisticsWorker, weatherStatistics, type StatisticsWorker } from '../../src/node.js';
import { fingerprintOf } from '../../src/series/work/manifest.js';
import { expectRefusal, scratchFolder } from '../cli/run.js';
import { describeUnless, missingProgram } from '../support/needs.js';
import { until } from './commands.js';
import { freePort, startRedis } from './redis.js';

const top = scratchFolder();
const root = join(top, 'root');
// Its name begins with the root's, which a test of prefixes would let pass.
const outside = join(top, 'root-not');
const work = join(root, 'work');
const weather = join(root, 'hours.nc');
const options = { weather: [weather], frequenciesGHz: [40], elevationDeg: 30, percents: [50] };

test('a worker needs a queue and a root that exists, and a queue needs a work folder', async () => {
  const queue = `--queue redis://127.0.0.1:${await freePort()}`;
  expectRefusal(`worker --root ${top}`, /give --queue/);
  expectRefusal(`worker ${queue}`, /give at least one root/);
  expectRefusal(`worker ${queue} --root ${top}/none`, /is not a folder/);
  expectRefusal(`stats --weather ${weather} --freq 40 --elevation 30 --percent 1 ${queue}`, /needs a work folder/);
});

describeUnless(missingProgram('redis-server'), 'a worker', () => {
  let redis: Awaited<ReturnType<typeof startRedis>>;
  let connection: Redis;
  let queue: Queue;
  let worker: StatisticsWorker;

  const manifest = () => JSON.parse(readFileSync(join(work, 'run.json'), 'utf8'));
  function editManifest(edit: (run: ReturnType<typeof manifest>) => unknown) {
    const run = manifest();
    edit(run);
    writeFileSync(join(work, 'run.json'), JSON.stringify(run));
  }

  /** What becomes of a job for the second piece, which is missing. */
  async function outcome(changes: object = {}, name = 'piece') {
    const data = { format: 1, folder: work, fingerprint: fingerprintOf(manifest()), percents: [50], part: 1 };
    const { id = '' } = await queue.add(name, { ...data, ...changes });
    await until('the job to end', async () => (await queue.getJob(id))?.finishedOn);
    return (await queue.getJob(id))?.failedReason ?? 'done';
  }

  beforeAll(async () => {
    mkdirSync(root);
    await makeWeatherFile(weather, { stepDeg: 90, steps: 2 });
    await weatherStatistics({ ...options, work: join(top, 'model') });
    rmSync(join(top, 'model/values/0.0.0.1'));
    redis = await startRedis();
    connection = new Redis(redis.url);
    queue = new Queue('skyloss-stats', { connection });
    worker = await startStatisticsWorker({ queue: redis.url, roots: [root] });
  });
  beforeEach(() => {
    for (const folder of [work, outside]) rmSync(folder, { recursive: true, force: true });
    cpSync(join(top, 'model'), work, { recursive: true });
    mkdirSync(outside);
  });
  afterAll(async () => {
    await worker.close();
    await queue.close();
    connection.disconnect();
    await redis.stop();
  });

  test('does a sound job', async () => {
    expect(await outcome()).toBe('done');
    expect(existsSync(join(work, 'values/0.0.0.1'))).toBe(true);
  });

  test.each([
    [{ part: 2 }, /has no piece number 2/],
    [{ part: '../1' }, /is not a whole number/],
    [{ folder: 'work' }, /is not an absolute path/],
    [{ fingerprint: 'other' }, /now holds another run/],
    [{ percents: [200] }, /outside 0 to 100/],
    [{ format: 4 }, /needs a newer release/],
    [{ colour: 'red' }, /has no option "colour"/],
  ])('refuses a job with %j', async (changes, reason) => {
    expect(await outcome(changes)).toMatch(reason);
  });

  test('refuses a job of an unknown name, and a folder whose description is unsound', async () => {
    expect(await outcome({}, 'other')).toMatch(/"other" is not one of/);
    editManifest((run) => (run.shape = [1e6, 1e6, 1]));
    expect(await outcome()).toMatch(/is damaged/);
  });

  test('refuses a work folder outside its roots, however it is named', async () => {
    cpSync(work, outside, { recursive: true });
    symlinkSync(outside, join(work, 'link'));
    for (const folder of [outside, `${root}/../root-not`, join(work, 'link')]) {
      expect(await outcome({ folder })).toMatch(/not found under this worker's roots/);
    }
    expect(existsSync(join(outside, 'values/0.0.0.1'))).toBe(false);
  });

  test('reads no weather outside its roots, nor a pipe', async () => {
    cpSync(weather, join(outside, 'hours.nc'), { preserveTimestamps: true });
    symlinkSync(join(outside, 'hours.nc'), join(work, 'link.nc'));
    execFileSync('mkfifo', [join(work, 'pipe.nc')]);
    for (const path of [join(outside, 'hours.nc'), join(work, 'link.nc'), join(work, 'pipe.nc')]) {
      editManifest((run) => (run.files[0].path = path));
      expect(await outcome()).toMatch(/not found under this worker's roots|neither a file nor a folder/);
    }
  });

  test('writes through no link that leaves its roots', async () => {
    writeFileSync(join(outside, 'kept'), 'kept');
    rmSync(join(work, 'notes/1.json'));
    symlinkSync(join(outside, 'kept'), join(work, 'notes/1.json'));
    expect(await outcome()).toMatch(/1.json is not a plain file/);
    rmSync(join(work, 'values'), { recursive: true });
    symlinkSync(outside, join(work, 'values'));
    expect(await outcome()).toMatch(/not found under this worker's roots/);
    expect([readdirSync(outside), readFileSync(join(outside, 'kept'), 'utf8')]).toEqual([['kept'], 'kept']);
  });

  test('refuses weather that has changed since the run began', async () => {
    await makeWeatherFile(join(work, 'other.nc'), { stepDeg: 90, steps: 2, firstHour: 5 });
    editManifest((run) => (run.files[0].path = join(work, 'other.nc')));
    expect(await outcome()).toMatch(/other.nc has changed since the run began/);
  });

  test("tells the run why it cannot reach the run's folder", async () => {
    await expect(weatherStatistics({ ...options, work: outside, queue: redis.url })).rejects.toThrow(
      /^piece \d of 2 .* failed: .*not found under this worker's roots/,
    );
  });
});
