import { describe, expect, test } from '@jest/globals';
import { missingChromium } from '../support/chromium.js';
import { describeUnless } from '../support/needs.js';
import { testDevice, testLimits } from './expectations.js';
import { inChromium } from './places.js';

const BACKENDS = ['webgl', 'webgpu'] as const;

describeUnless(missingChromium, 'Chromium', () => {
  const { page, worker } = inChromium();
  describe.each(BACKENDS)('%s', (backend) => {
    describe('on a page', () => testDevice(page, backend));
    describe('in a worker', () => testDevice(worker, backend));
  });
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
