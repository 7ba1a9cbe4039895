import { beforeAll, expect, test } from '@jest/globals';
import { ACCURACY_CASES } from '../support/accuracy.js';
import { expectClose } from '../support/close.js';
import { describeUnless, missingTestData } from '../support/needs.js';
import { realLineFiles } from '../support/real-lines.js';
import { SEEDED_CASES } from '../support/seeded-cases.js';
import type { Backend } from './checks/lifetime.js';
import { CHECK_TIMEOUT_MS, type Place } from './places.js';

/** What users of a GPU back end are promised. Every case also checks which back end ran, and by which method. */
export function testEngine(place: Place, backend: Backend) {
  let faults: Record<string, string[]>;
  beforeAll(async () => {
    faults = await place('engineAccuracy', backend);
  }, CHECK_TIMEOUT_MS);

  test.each([...ACCURACY_CASES, ...SEEDED_CASES])('agrees with the reference: $name', ({ name }) => {
    expect(faults[name]).toEqual([]);
  });

  test('gives the check values of stations and instruments', async () => {
    expect(await place('engineInstruments', backend)).toEqual({ count: 19, faults: [] });
  });

  test('gives the check values of Jacobians', async () => {
    expect(await place('engineJacobians', backend)).toEqual({ count: 26, faults: [] });
  });

  test('gives the check values of links and gates', async () => {
    expect(await place('engineLinks', backend)).toEqual({ count: 35, faults: [] });
  });

  test('gives the check values of cloud', async () => {
    expect(await place('engineAbsorbers', backend)).toEqual({ count: 25, faults: [] });
  });

  describeUnless(missingTestData, 'with real tables of lines', () => {
    test('gives the check values of trace gases', async () => {
      expect(await place('engineAbsorbers', backend, realLineFiles())).toEqual({ count: 22, faults: [] });
    });
  });

  test('a warm engine compiles nothing, uploads no table and reads back only results', async () => {
    const { small, large, manyRays } = await place('engineCounters', backend);
    const warm = { ran: backend, kernelsCompiled: 0, lineTableUploads: 0 };
    expect(small).toMatchObject({ ...warm, bytesReadBack: 4 * 2 * 8 });
    expect(large).toMatchObject({ ...warm, bytesReadBack: 200 * 2 * 8 });
    // Absorption is computed once, so a hundred times the rays take no more dispatches.
    expect(manyRays).toMatchObject({ ...warm, bytesReadBack: 4 * 200 * 8, dispatches: small.dispatches });
  });

  test('a device lost in a sweep is an error, and the next sweep gets a new one', async () => {
    const { outcome, ran, lossDb } = await place('engineLoss', backend);
    expect(outcome).toMatch(new RegExp(`^BackendError: ${backend} failed on .* was lost`));
    expect(ran).toBe(backend);
    expectClose(lossDb, 0.4708117347, 2e-5);
  });
}
