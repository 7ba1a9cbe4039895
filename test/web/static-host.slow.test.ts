import { gzipSync } from 'node:zlib';
import { expect, test } from '@jest/globals';
import { era5File } from '../map/made-weather.js';
import { missingChromium } from '../support/chromium.js';
import { describeUnless } from '../support/needs.js';
import { staticHost, visiting, type Visit } from './visit.js';

const filesOf = ({ requests }: Visit) => [...new Set(requests.filter((url) => url.startsWith('http')))];
const heavyOf = (visit: Visit) => filesOf(visit).flatMap((url) => /\/(hdf5|land|gpu)[^/]*$/.exec(url)?.[1] ?? []);

describeUnless(missingChromium, 'the page in a sub-folder of a plain host, with no GPU', () => {
  const open = visiting(staticHost, { gpu: false });

  test('the first view is under 400 kB gzipped, and the heavy parts wait until they are needed', async () => {
    const visit = await open();
    expect(await visit.result()).toBe('0.47081 dB');
    expect(await visit.page.evaluate('crossOriginIsolated')).toBe(false);
    expect(await visit.text('[data-fact=Device]')).toMatch(/SIMD on 1 thread$/);

    // What the worker loads is counted too.
    expect(filesOf(visit)).toContainEqual(expect.stringMatching(/simd-device/));
    let bytes = 0;
    for (const url of filesOf(visit)) bytes += gzipSync(await (await fetch(url)).arrayBuffer()).length;
    expect(bytes).toBeLessThan(400_000);
    expect(heavyOf(visit)).toEqual([]);

    await visit.drop(era5File());
    expect(await visit.text('[data-panel=map] h2')).toContain('made.nc');
    expect(heavyOf(visit)).toEqual(['land']);
  });

  test('a GPU that is asked for and absent is an error beside its control, and the old plot is marked and never checked', async () => {
    const visit = await open('band=27:29');
    for (const name of ['webgpu', 'webgl']) {
      await visit.set('backend', name);
      expect(await visit.text('#backend-error')).toMatch(new RegExp(name, 'i'));
      expect(await visit.result()).toBe('0.47081 dB');
      expect(await visit.text('[data-fact="Back end"]')).toBe('simd');
      expect(await visit.readouts()).toMatchObject({ 'These results are': 'out of date' });
      expect(await visit.check()).toBe('Not checked: the results are out of date.');
    }
    await visit.set('backend', 'auto');
    expect(await visit.check()).toMatch(/values agree/);
    expect((await visit.text('.error')).trim()).toBe('');
  });
});
