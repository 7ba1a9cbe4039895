import { afterAll, describe, expect, test } from '@jest/globals';
import { spectroscopyOf } from '../../src/absorption/editions.js';
import { gasesIn, gasesOf } from '../../src/absorption/gases.js';
import { openSimdDevice } from '../../src/engine/simd/simd-device.js';
import { sumInFull } from '../../src/engine/stacks.js';
import { watchRun } from '../../src/engine/watch.js';
import { sumLegs } from '../../src/path/leg-sums.js';
import { absoluteError, relativeError } from '../gpu/checks/differences.js';
import { greyErrors } from '../gpu/checks/grey.js';
import { accuracy, legErrors } from '../gpu/checks/kernels.js';
import { layersOf, legTile, spread, stackOf } from '../gpu/checks/tiles.js';
import { testKernelAccuracy } from '../gpu/expectations.js';

const device = await openSimdDevice(2);
afterAll(() => device.close());
const report = await accuracy(device);

describe('the simd kernels', () => testKernelAccuracy(() => report));

test("the reference's transfer through a grey absorber has its closed form", async () => {
  const reference = { sumLegs: (tile) => sumLegs({ ...tile, ...tile.stacks[0], ...tile.probes }) };
  const { loss, kelvin } = await greyErrors(reference);
  expect(loss).toBeLessThan(1e-12);
  expect(kelvin).toBeLessThan(1e-9);
});

test('one device takes any number of tables, of any length', async () => {
  const usual = spectroscopyOf();
  for (const count of [43, 44, 1, 0, 7, 2, 30, 13, 44, 5]) {
    const absorbers = gasesIn({ ...usual, oxygen: usual.oxygen.slice(0, count), water: usual.water.slice(count >> 1) });
    const { loss, kelvin } = await legErrors(
      device,
      legTile(absorbers, layersOf('global', 50), spread(9, 20, 130), [30]),
    );
    expect([count, loss < 2e-5, kelvin < 0.01]).toEqual([count, true, true]);
  }
});

test('a table too long for one tile is taken through the layers in parts', async () => {
  const usual = spectroscopyOf();
  const water = spread(6000, 2, 1090).map((f0, i) => [f0, ...usual.water[i % 34].slice(1)]);
  const absorbers = [
    gasesOf()[0],
    gasesIn({ ...usual, water: water.map(([f0, b1, ...b]) => [f0, b1 / 1e5, ...b]) })[1],
  ];
  const stack = stackOf(layersOf('global', 922), [90, 10]);
  const job = { absorbers, frequenciesGHz: Float64Array.of(water[100][0], 52.8, 94), emission: true };
  const before = device.counters.dispatches;
  const found = await sumInFull(device, { ...job, stacks: [stack] }, watchRun({}, 1));
  const truth = sumLegs({ ...job, ...stack });
  expect(device.counters.dispatches - before).toBeGreaterThan(4);
  expect(relativeError(found.partsDb, truth.partsDb)).toBeLessThan(2e-5);
  expect(absoluteError(found.downwardK, truth.downwardK)).toBeLessThan(0.01);
  expect(absoluteError(found.upwardK, truth.upwardK)).toBeLessThan(0.01);
});
