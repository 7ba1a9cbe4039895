import { describe, expect, test } from '@jest/globals';
import { missingChromium } from '../support/chromium.js';
import { describeUnless } from '../support/needs.js';
import { testColumns, testDevice, testLimits, testLoss } from './expectations.js';
import { inChromium } from './places.js';

const BACKENDS = ['webgl', 'webgpu'] as const;

describeUnless(missingChromium, 'Chromium', () => {
  const { page, worker } = inChromium();
  describe.each(BACKENDS)('%s', (backend) => {
    describe.each([
      ['on a page', page],
      ['in a worker', worker],
    ])('%s', (_, place) => {
      testDevice(place, backend);
      testLoss(place, backend);
    });
  });
  describe('webgl, on a page', () => testColumns(() => page('wholeColumns', 'webgl')));
  describe('webgpu, in a worker', () => testColumns(() => worker('wholeColumns', 'webgpu')));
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
