// What every GPU back end must show, wherever it runs.
import { beforeAll, expect, test } from '@jest/globals';
import { AXES_CASES } from '../support/column-axes.js';
import { expectWithinTolerance } from '../support/column-expectations.js';
import type { accuracy } from './checks/kernels.js';
import type { Backend } from './checks/lifetime.js';
import { CHECK_TIMEOUT_MS, type Place } from './places.js';

const TOLERANCE = 2e-5;
const TOLERANCE_K = 0.01;

/** Expects `count` errors, none above `tolerance`, and names those that are. */
function expectWithin(errors: Record<string, number>, count: number, tolerance: number) {
  expect(Object.keys(errors)).toHaveLength(count);
  expect(Object.entries(errors).filter(([, error]) => !(typeof error === 'number' && error <= tolerance))).toEqual([]);
}

const column = <Key extends string>(rows: Record<string, Record<Key, number>>, key: Key) =>
  Object.fromEntries(Object.entries(rows).map(([name, row]) => [name, row[key]]));

export function testKernelAccuracy(report: () => Awaited<ReturnType<typeof accuracy>>) {
  test('every cell is within 2e-5, on line centres and flanks up to 100 km', () => {
    expectWithin(report().cells, 16, TOLERANCE);
  });

  test('ranges of lines add up to the whole spectrum', () => {
    expect(report().singleLines).toBeLessThan(TOLERANCE);
  });

  test('legs of up to 4096 layers are within 2e-5 and 0.01 K', () => {
    expectWithin(column(report().legs, 'loss'), 4, TOLERANCE);
    expectWithin(column(report().legs, 'kelvin'), 4, TOLERANCE_K);
  });

  test('paths through air of their own are right', () => {
    expect(report().manyStacks.loss).toBeLessThan(TOLERANCE);
    expect(report().manyStacks.kelvin).toBeLessThan(TOLERANCE_K);
  });

  test('transfer through a grey absorber has its closed form', () => {
    expect(report().grey.loss).toBeLessThan(TOLERANCE);
    expect(report().grey.kelvin).toBeLessThan(TOLERANCE_K);
  });
}

export function testColumns(errorsOf: () => Promise<object>) {
  test(
    'whole columns of every kind keep to the tolerance by short cuts',
    async () => {
      const { errors, dense, axes } = await errorsOf();
      expect([Object.keys(errors).length, dense.length, axes.length]).toEqual([13, 2, 3]);
      for (const own of Object.values(errors)) expectWithinTolerance(own);
      for (const own of dense) expectWithinTolerance(own, 0.1, 'air-table+frequency-panels+quadrature');
      axes.forEach((own, i) => expectWithinTolerance(own, 0.15, AXES_CASES[i][2]));
    },
    CHECK_TIMEOUT_MS,
  );
}

export function testDevice(place: Place, backend: Backend) {
  let report: Awaited<ReturnType<typeof place<'kernels'>>>;
  beforeAll(async () => {
    report = await place('kernels', backend);
  }, CHECK_TIMEOUT_MS);

  test(`it is ${backend} that runs`, () => {
    expect(report.name).toBe(backend);
  });

  testKernelAccuracy(() => report.accuracy);

  test('kernels compile once for small, large and small jobs', () => {
    expectWithin(column(report.work, 'loss'), 6, TOLERANCE);
    expect(Object.values(column(report.work, 'kernelsCompiled'))).toEqual([6, 0, 0, 0, 0, 0]);
  });

  test('tables are uploaded once', () => {
    expect(Object.values(column(report.work, 'lineTableUploads'))).toEqual([1, 0, 0, 0, 1, 0]);
    expect(report.work.firstEditionAgain.bytesUploaded).toBeLessThan(200);
  });

  test('another tile in the same air uploads only its probes, and only results come back', () => {
    // 100 probes, 3 legs and 2 gases
    expect(report.work.sameAir).toMatchObject({ dispatches: 4, bytesReadBack: 100 * 3 * 2 * 4 });
    expect(report.work.sameAir.bytesUploaded).toBeLessThan(100 * 26);
  });

  test('a software GPU says so, and does not count as hardware', async () => {
    const { hardware, named, isSoftware } = await place('opening', backend);
    expect(named).toBe('fulfilled');
    if (/swiftshader|llvmpipe/i.test(report.description)) expect(isSoftware).toBe(true);
    expect(report.description.endsWith(', a software GPU')).toBe(isSoftware);
    if (isSoftware) expect(hardware).toMatch(/^BackendError: .* (no hardware|only a software) GPU/);
  });
}

export function testLoss(place: Place, backend: Backend) {
  test('a lost device is an error that spares other devices, and a new one can be opened', async () => {
    const { errors, lostWhileIdle, lostAtWork, closed } = await place('lifetime', backend);
    expectWithin({ ...errors }, 4, TOLERANCE);
    expect(lostWhileIdle).toMatch(new RegExp(`^BackendError: ${backend} failed on .* was lost`));
    expect(lostAtWork).toMatch(new RegExp(`^BackendError: ${backend} failed on .* was lost`));
    expect(closed).toBe(`BackendError: ${backend} is closed`);
  });
}

export function testLimits(place: Place, backend: Backend) {
  test('the largest tiles give the very same numbers as small ones', async () => {
    const { counts, errors } = await place('limits', backend);
    expect(counts).toEqual([1100 * 4096, 4096 * 4]);
    expectWithin(errors, 5, 0);
  });
}
