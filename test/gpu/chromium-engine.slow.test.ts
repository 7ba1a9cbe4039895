import { describe } from '@jest/globals';
import { missingChromium } from '../support/chromium.js';
import { describeUnless } from '../support/needs.js';
import { testEngine } from './engine-expectations.js';
import { inChromium } from './places.js';

describeUnless(missingChromium, 'the engine in Chromium', () => {
  const { page, worker } = inChromium();
  describe('on webgl, on a page', () => testEngine(page, 'webgl'));
  describe('on webgpu, in a worker', () => testEngine(worker, 'webgpu'));
});
