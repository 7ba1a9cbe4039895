import { expect, test } from '@jest/globals';
import { watchDevices } from '../gpu/checks/loss.js';
import { missingChromium } from '../support/chromium.js';
import { describeUnless } from '../support/needs.js';
import { ownServer, visiting, type Visit } from './visit.js';

const BAND = 'band=27:29';

/** Counts in the page's worker what reaches each GPU interface, whatever the page says of it. */
function countGpuCalls() {
  const calls = { webgl: 0, webgpu: 0 };
  for (const [name, { prototype }, method] of [
    ['webgl', WebGL2RenderingContext, 'drawArrays'],
    ['webgpu', GPUQueue, 'submit'],
  ] as const) {
    const original = prototype[method];
    prototype[method] = function (...args: unknown[]) {
      calls[name]++;
      return original.apply(this, args);
    };
  }
  return calls;
}

const workerOf = ({ page }: Visit) => page.workers().find((worker) => worker.url().endsWith('/worker.js'));

describeUnless(missingChromium, 'the page of skyloss serve, on each back end', () => {
  const open = visiting(ownServer);

  test('simd gives the check value, on every core, and the reference agrees', async () => {
    const visit = await open(`${BAND}&backend=simd`);
    expect(await visit.readouts()).toMatchObject({ 'Total at 28 GHz': '0.47081 dB' });
    expect(await visit.text('[data-fact="Back end"]')).toBe('simd');
    expect(await visit.text('[data-fact=Time]')).toMatch(/^[\d.]+ m?s$/);
    expect(await visit.page.evaluate('crossOriginIsolated')).toBe(true);
    const cores = await visit.page.evaluate<number>('navigator.hardwareConcurrency');
    expect(Number(/on (\d+) thread/.exec(await visit.text('[data-fact=Device]'))[1]) > 1).toBe(cores > 1);

    const [, count, difference] = /All (\d+) values agree: at most (\S+) apart/.exec(await visit.check());
    expect(Number(count)).toBeGreaterThan(390);
    expect(Number(difference)).toBeGreaterThan(0);
    expect(Number(difference)).toBeLessThan(2e-5);
    await visit.set('elevation', '90');
    expect(await visit.text('#check-outcome')).toBe('');
  });

  test.each(['webgl', 'webgpu'])('%s gives the check value, really runs, and outlives a lost device', async (name) => {
    const visit = await open(BAND, { fresh: true });
    const calls = await workerOf(visit).evaluateHandle(countGpuCalls);
    const lose = await workerOf(visit).evaluateHandle(watchDevices);
    await visit.set('backend', name);
    expect(await visit.result()).toBe('0.47081 dB');
    expect(await visit.text('[data-fact="Back end"]')).toBe(name);
    expect(await visit.text('[data-fact=Device]')).toMatch(/swiftshader/i);
    const used = Object.entries(await calls.jsonValue()).filter(([, count]) => count > 0);
    expect(used.map(([api]) => api)).toContain(name);

    await lose.evaluate((loseDevice) => void loseDevice());
    await visit.set('edition', '10');
    expect(await visit.result()).toBe('0.49395 dB');
    expect(await visit.text('[data-fact="Back end"]')).toBe(name);
    expect(await visit.text('.warnings')).toMatch(/started afresh/);
    expect((await visit.text('.error')).trim()).toBe('');
  });
});
