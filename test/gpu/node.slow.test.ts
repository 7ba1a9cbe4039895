import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { beforeAll, describe, expect, test } from '@jest/globals';
import { describeUnless } from '../support/needs.js';
import { testColumns, testDevice, testKernelAccuracy, testLimits, testLoss } from './expectations.js';
import { CHECK_TIMEOUT_MS, inNode, missingDawnAdapter, runInNode } from './places.js';

describeUnless(missingDawnAdapter(), 'webgpu in Node', () => {
  testDevice(inNode, 'webgpu');
  testColumns(() => inNode('wholeColumns', 'webgpu'));
  testLoss(inNode, 'webgpu');
  testLimits(inNode, 'webgpu');

  describe.each([1, -1])("with the built-ins at WGSL's allowed error, in direction %d", (direction) => {
    let report;
    beforeAll(async () => void (report = await inNode('worstCase', 'webgpu', direction)), CHECK_TIMEOUT_MS);
    test('every kind of operation was changed', () =>
      expect(Math.min(...Object.values(report.rewritten))).toBeGreaterThan(0));
    testKernelAccuracy(() => report.accuracy);
    testColumns(async () => report.columns);
  });

  test('open devices survive the collector and a sudden exit', () => {
    const epilogue = `globalThis.gc();
      console.log(await globalThis.runCheck('lifetime', 'webgpu'));
      globalThis.gc();
      process.exit(0);`;
    const { answers } = runInNode('lifetime', 'webgpu', { env: { NODE_OPTIONS: '--expose-gc' }, epilogue });
    expect(answers[1]).toEqual(answers[0]);
  });
});

const SWIFTSHADER = '/usr/lib/chromium/vk_swiftshader_icd.json';
const mayHaveGpu = process.platform !== 'linux' || ['/dev/dri', '/dev/nvidiactl', '/dev/dxg'].some(existsSync);

/** Looks for hardware as `auto` does, then lists the CommonJS modules and addons that were loaded. */
function lookForHardware(backend: 'webgpu' | 'webgl', env = {}) {
  const epilogue = `const { cache } = (await import('node:module')).createRequire(import.meta.url);
    console.log(JSON.stringify(Object.keys(cache)));`;
  return runInNode('hardware', backend, { env, epilogue });
}

const foundNothing = (backend: string) => ({
  answers: [expect.stringContaining(`BackendError: ${backend} cannot run: there is no hardware GPU`), []],
  stderr: '',
});

// A GPU cannot be hidden, so these apply only to machines that have none.
if (!mayHaveGpu) {
  test.each(['webgpu', 'webgl'] as const)('the look for hardware for %s is silent, and loads no driver', (backend) => {
    expect(lookForHardware(backend)).toEqual(foundNothing(backend));
  });

  describeUnless(!existsSync(SWIFTSHADER) && "Debian's Chromium is not installed", 'SwiftShader in Node', () => {
    test('it is found when there is no Mesa', () => {
      const env = { __EGL_VENDOR_LIBRARY_FILENAMES: '/dev/null' };
      const [report] = runInNode('kernels', 'webgpu', { env }).answers;
      expect(report.description).toMatch(/swiftshader/i);
      expect(report.work.large.loss).toBeLessThan(2e-5);
    });

    test("as the system's Vulkan driver, it is silently passed over by the look for hardware", () => {
      const env = { VK_ICD_FILENAMES: SWIFTSHADER, LD_LIBRARY_PATH: dirname(SWIFTSHADER) };
      expect(lookForHardware('webgpu', env)).toEqual(foundNothing('webgpu'));
    });
  });
}

// Nothing may need headless-gl, so its absence is a case to test and no reason to skip.
describe('webgl in Node', () => {
  const [{ named }] = runInNode('opening', 'webgl').answers;
  if (named === 'fulfilled') {
    testDevice(inNode, 'webgl');
  } else {
    test('without headless-gl or a display, it says so', () => {
      expect(named).toMatch(/^BackendError: webgl cannot run: .*(needs the package gl|found no display)/);
    });
  }
});
