import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { build } from 'esbuild';
import { launchChromium, missingChromium } from '../support/chromium.js';
import { expectClose } from '../support/close.js';
import { describeUnless } from '../support/needs.js';

describeUnless(missingChromium, 'in a browser', () => {
  test('the package computes a File of sites, and a workbook', async () => {
    const { outputFiles } = await build({
      stdin: { contents: "export { computeCases } from './dist/browser/index.js';", resolveDir: '.' },
      bundle: true,
      globalName: 'skyloss',
      write: false,
      logLevel: 'error',
    });
    const browser = await launchChromium({ gpu: false });
    try {
      const page = await browser.newPage();
      await page.addScriptTag({ content: outputFiles[0].text });
      const firstOf = (method, path, options, column) =>
        page.evaluate(`(async () => {
          const file = new File([new Uint8Array([${[...readFileSync(path)]}])], 'table');
          const cases = await skyloss.computeCases('${method}', file, ${JSON.stringify(options)});
          for await (const row of cases.rows) return row[cases.columns.indexOf('${column}')];
        })()`);
      const toSatellite = { frequencyGHz: 40, satelliteLongitudeDeg: 13 };
      expectClose(await firstOf('slant', 'examples/sites.csv', toSatellite, 'total_db'), 0.47631017, 2e-5);
      const log = 'test/tables/log.xlsx';
      expect(await firstOf('specific', log, { frequencyGHz: 140 }, 'total_db_per_km')).toBeCloseTo(1.74151, 5);
    } finally {
      await browser.close();
    }
  }, 120_000);
});
