import { describe, expect, test } from '@jest/globals';
import { missingChromium } from '../support/chromium.js';
import { describeUnless } from '../support/needs.js';
import { testColumns, testDevice, testLimits, testLoss } from './expectations.js';
import { inChromium } from './places.js';

const BACKENDS = ['webgl', 'webgpu'] as const;

describeUnless(missingChromium, 'Chromium', () => {
  const { page, worker } = inChromium();
  describe.each([
    ['webgl', 'on a page', page],
    ['webgpu', 'in a worker', worker],
  ] as const)('%s, %s', (backend, _, place) => {
    testDevice(place, backend);
    testLoss(place, backend);
    testColumns(() => place('wholeColumns', backend));
  });
  // The kernels are the same wherever they run. What differs is how a device is opened and lost.
  describe('webgl, in a worker', () => testLoss(worker, 'webgl'));
  describe('webgpu, on a page', () => testLoss(page, 'webgpu'));
  describe('textures', () => testLimits(page, 'webgl'));
});

describeUnless(missingChromium, 'Chromium with no GPU', () => {
  const { page } = inChromium({ gpu: false });
  test.each(BACKENDS)('%s says what is missing', async (backend) => {
    expect((await page('opening', backend)).named).toMatch(
      new RegExp(`^BackendError: ${backend} cannot run: this browser`),
    );
  });
});
