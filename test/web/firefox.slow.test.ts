import { mkdtempSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { afterAll, afterEach, beforeAll, expect, test } from '@jest/globals';
import type { Browser, Page } from 'puppeteer-core';
import { era5File } from '../map/made-weather.js';
import { launchFirefox, missingFirefox } from '../support/firefox.js';
import { describeUnless } from '../support/needs.js';
import { runFolder } from '../support/packed.js';
import { example, OZONE } from './made-files.js';
import { rowsOf } from './tables.js';
import { BUSY, ownServer, START_TIMEOUT_MS, textFile, WAIT_TIMEOUT_MS, type UserFile } from './visit.js';

describeUnless(missingFirefox, 'the page in Firefox', () => {
  let host: Awaited<ReturnType<typeof ownServer>>;
  let browser: Browser;
  let page: Page;
  let folder: string;
  const faults: string[] = [];

  beforeAll(async () => {
    folder = mkdtempSync(runFolder('firefox-'));
    [host, browser] = [await ownServer(), await launchFirefox(folder)];
    page = await browser.newPage();
    page.setDefaultTimeout(WAIT_TIMEOUT_MS);
    page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    page.on('pageerror', (error) => faults.push(String(error)));
    await page.goto(`${host.address}#band=27:29&step=5&top=2&map-air=global&satellite-longitude=13`);
  }, START_TIMEOUT_MS);
  afterEach(async () => expect([...faults.splice(0), ...(await texts('.error:not(:empty)'))]).toEqual([]));
  afterAll(async () => {
    await browser?.close();
    host?.stop();
  });

  async function texts(selector: string) {
    await page.evaluate('new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))');
    await page.waitForFunction((busy) => !document.querySelector(busy), {}, BUSY);
    return page.$$eval(selector, (nodes) =>
      nodes.filter((node) => node.checkVisibility()).map((node) => node.textContent),
    );
  }

  const result = async () => (await texts('.readouts dd'))[0];

  async function drop({ name, bytes }: UserFile) {
    await page.evaluate(
      (fileName, content) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([Uint8Array.from(content)], fileName));
        document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
      },
      name,
      [...bytes],
    );
  }

  async function download(format: string) {
    await page.click(`[data-panel=spectrum] [aria-label="Download ${format}"]`, { delay: 150 });
    const path = join(folder, `skyloss-spectrum.${format.toLowerCase()}`);
    while (!statSync(path, { throwIfNoEntry: false })?.size) await setTimeout(50);
    return readFileSync(path);
  }

  // The values are those of the float64 reference.
  test.each([
    ['heights', 2, '0.10085 dB/km'],
    ['map', 2, '0.38157 dB'],
    ['link', 1, '0.10354 dB'],
    ['spectrum', 1, '0.47081 dB'],
  ])('the view %s has its pictures and its value', async (view, pictures, value) => {
    await page.click(`#tab-${view}`);
    expect([await result(), (await texts('.plot > svg')).length]).toEqual([value, pictures]);
  });

  test('a click just after typing downloads what the screen will show', async () => {
    await page.click('#tab-spectrum');
    await page.click('#elevation', { count: 3 });
    await page.keyboard.type('10');
    const row = rowsOf(await download('CSV')).find((one) => one.frequency_ghz === 28);
    expect([row.elevation_deg, `${row.total_db.toPrecision(5)} dB`]).toEqual([10, await result()]);
    expect((await download('PNG')).readUInt32BE(16)).toBe(2200);
  });

  test('a dropped table, sounding, list of lines and weather file are computed', async () => {
    await drop(example('sites.csv'));
    expect((await texts('tbody .main'))[0]).toBe('0.26292');
    await page.click('#tab-spectrum');
    await drop(example('sounding.csv'));
    expect((await texts('.panel h2'))[0]).toMatch(/^sounding.csv/);
    await drop(textFile('o3.asc', ...OZONE));
    expect(await texts('.readouts dt')).toContain('Ozone');
    await drop(era5File());
    expect((await texts('.panel h2'))[0]).toContain('made.nc');
    await page.click('#series');
    expect(await texts('[data-panel=place-series] .plot > svg')).toHaveLength(1);
    await page.click('.check button');
    await page.waitForSelector('#check-outcome:is(.passed, .error)');
    expect(await texts('#check-outcome')).toEqual([expect.stringMatching(/values agree/)]);
  });
});
