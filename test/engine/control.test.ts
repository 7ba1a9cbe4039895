import { spawnSync } from 'node:child_process';
import { describe, expect, test } from '@jest/globals';
import { createEngine, InputError } from '../../src/index.js';
import { batchOf, rippledLevels, steps } from '../support/accuracy.js';

const ONE = { frequenciesGHz: [28], elevationsDeg: [30] };
const LONG = { frequenciesGHz: steps(1, 1000, 200_000), elevationsDeg: [30], tolerance: 0 };

describe.each(['reference', 'simd'] as const)('on %s', (backend) => {
  test('progress rises to the number of results', async () => {
    const engine = await createEngine({ backend });
    const seen = [];
    const count = backend === 'simd' ? 30_000 : 500;
    await engine.sweep({
      ...LONG,
      frequenciesGHz: steps(1, 1000, count),
      onProgress: (progress) => seen.push(progress),
    });
    await engine.close();
    expect(seen.length).toBeGreaterThan(3);
    expect(seen.map(({ done }) => done)).toEqual([...new Set(seen.map(({ done }) => done))].sort((a, b) => a - b));
    expect(seen.at(-1)).toEqual({ done: count, total: count });
  });

  test('a timer can cancel long work, and the engine goes on', async () => {
    const engine = await createEngine({ backend });
    let done = 0;
    const signal = AbortSignal.timeout(30);
    const cancelled = engine.sweep({ ...LONG, signal, onProgress: (progress) => (done = progress.done) });
    const next = engine.sweep(ONE);
    await expect(cancelled).rejects.toMatchObject({ name: 'TimeoutError' });
    expect(done).toBeLessThan(100_000);
    expect((await next).totalDb[0]).toBeCloseTo(0.47081, 5);
    await expect(engine.sweep({ ...ONE, signal: AbortSignal.abort('no') })).rejects.toBe('no');
    await engine.close();
  });

  test('close waits for calls under way, and refuses later ones', async () => {
    const engine = await createEngine({ backend });
    const calls = [28, 60].map((f) => engine.sweep({ frequenciesGHz: [f], elevationsDeg: [90] }));
    await Promise.all([engine.close(), engine.close()]);
    expect((await Promise.all(calls)).map(({ totalDb }) => totalDb[0].toPrecision(4))).toEqual(['0.2357', '154.0']);
    await expect(engine.sweep(ONE)).rejects.toThrow('closed');
  });
});

test('an engine that is never closed lets Node exit', () => {
  const program = `
    import { createEngine } from 'skyloss';
    const engine = await createEngine({ backend: 'simd', threads: 3 });
    const frequenciesGHz = Array.from({ length: 20000 }, (_, i) => 1 + i / 25);
    console.log((await engine.sweep({ frequenciesGHz, elevationsDeg: [30], tolerance: 0 })).backend);`;
  const { status, stdout } = spawnSync(process.execPath, ['--input-type=module', '-e', program], { timeout: 60_000 });
  expect([status, String(stdout)]).toEqual([0, 'simd\n']);
});

test('a tolerance finer than float32 takes auto to the reference, and warns on a named back end', async () => {
  const options = { frequenciesGHz: steps(1, 1000, 100), elevationsDeg: [30], tolerance: 1e-9 };
  const [auto, simd] = await Promise.all([createEngine(), createEngine({ backend: 'simd' })]);
  expect((await auto.sweep(options)).backend).toBe('reference');
  expect((await simd.sweep(options)).warnings).toEqual([expect.stringContaining('held to 0.00002')]);
  await Promise.all([auto.close(), simd.close()]);
});

describe('bad input', () => {
  const columns = batchOf([rippledLevels(5)]);
  test.each([
    ['sweep', { ...ONE, frequenciesGHz: [22e9] }, /2\.2e10 GHz is outside 1 to 1000 GHz.*looks like Hz/],
    ['sweep', { ...ONE, frequenciesGHz: 28 }, /must be an array/],
    ['sweep', { ...ONE, frequenciesGHz: [] }, /is empty/],
    ['sweep', { ...ONE, frequenciesGHz: new Array(10_000_001) }, /limit of 10000000/],
    ['sweep', { frequenciesGHz: steps(1, 2, 10_000), elevationsDeg: steps(1, 2, 10_000) }, /limit of 50000000/],
    ['sweep', { ...ONE, elevationsDeg: [NaN] }, /elevation must be a number/],
    ['sweep', { ...ONE, freeSpaceElevationsDeg: [30] }, /only one of/],
    ['sweep', { frequencyGHz: 28, elevationsDeg: [30] }, /did you mean frequenciesGHz/],
    ['sweep', { ...ONE, surfaceEmissivity: 0.9 }, /without brightness/],
    ['sweep', { ...ONE, tolerance: 5 }, /looks like a percentage/],
    ['sweep', { ...ONE, signal: true }, /AbortSignal/],
    ['layerGrid', ONE, /no option "elevationsDeg"/],
    ['layerGrid', { frequenciesGHz: [28], heightsKm: [1], heightKm: 0 }, /together with heightsKm/],
    ['layerGrid', { frequenciesGHz: [28], heightsKm: [500] }, /looks like metres/],
    ['columns', { ...ONE, columns, elevationsDeg: [1, 2] }, /one for each of the 1 columns/],
    ['columns', { ...ONE, columns: { ...columns, levelCounts: [6] } }, /stride of 5/],
    ['columns', { ...ONE, columns, toHeightKm: 550 }, /does not apply/],
  ])('%s, case %#', async (call, options, message) => {
    const error = await (await createEngine())[call](options).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(message);
  });

  test.each([
    [{ backend: 'cuda' }, /not one of auto, reference, simd, webgpu, webgl/],
    [{ threads: 0 }, /from 1 to 256/],
    [{ backend: 'reference', threads: 2 }, /does not apply/],
  ])('createEngine(%j)', (options, message) => expect(createEngine(options)).rejects.toThrow(message));
});
