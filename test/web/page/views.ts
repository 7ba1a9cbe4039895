import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { expectSameTable, rowsOf } from '../tables.js';
import { DESKTOP, type Open } from '../visit.js';

export function viewTests(open: Open) {
  test('the spectrum names its lines, reads out under the cursor, zooms by a drag and follows a slider', async () => {
    const visit = await open('', DESKTOP);
    const { page } = visit;
    expect(await visit.wordsIn('spectrum')).toEqual(
      expect.arrayContaining(['Oxygen', 'Water vapour', 'Attenuation (dB)', '22.24', '118.75', '183.31']),
    );
    const at = (frequencyGHz: number) => visit.pointOf('spectrum', Math.log(frequencyGHz) / Math.log(350), 0.5);
    await page.mouse.click(...(await at(28)));
    await visit.settle();
    const marked = await page.inputValue('#freq');
    expect(Number(marked)).toBeCloseTo(28, 0);
    expect(await visit.text('.tip')).toContain(`${marked} GHzTotal${await visit.result()}`);

    await page.mouse.move(...(await at(20)));
    await page.mouse.down();
    await page.mouse.move(...(await at(30)));
    await page.mouse.up();
    await visit.settle();
    expect(Number(await page.inputValue('#band'))).toBeCloseTo(20, 0);
    expect(await visit.text('.commands code')).toMatch(/:0\.0(1|05)\b/);

    const before = parseFloat(await visit.result());
    await page.getByLabel('Apparent elevation slider').press('End');
    await visit.settle();
    // A flat Earth would give exactly half.
    expect(parseFloat(await visit.result()) / before).toBeCloseTo(0.5, 2);
  });

  test('the keyboard alone zooms to one oxygen line at 30 km, which is computed afresh for each pixel', async () => {
    const visit = await open('band=60.2:60.4&freq=60.306056&height=30');
    await visit.plot('spectrum').focus();
    for (let i = 0; i < 4; i++) await visit.page.keyboard.press('+').then(() => visit.settle());
    expect(await visit.wordsIn('spectrum')).toContain('60.306056');
    const rows = rowsOf((await visit.download('spectrum', 'CSV')).bytes);
    expect(rows.length).toBeGreaterThan(390);
    expect(rows.at(-1).frequency_ghz - rows[0].frequency_ghz).toBeCloseTo(0.2 / 16, 3);
    expect(rows.reduce((a, b) => (b.total_db > a.total_db ? b : a)).frequency_ghz).toBeCloseTo(60.306056, 4);

    await visit.plot('spectrum').press('ArrowLeft');
    expect(await visit.text('[data-panel=spectrum] .spoken')).toMatch(/^60\.30\d+ GHz, Total [\d.]+ dB, Oxygen/);
    await visit.page.getByRole('tab', { name: 'Spectrum' }).press('ArrowRight');
    expect(await visit.plot('heat').isVisible()).toBe(true);
  });

  test('a shared address restores the view with its pins, and its commands give the same numbers', async () => {
    const first = await open('band=20:30');
    await first.click('Pin curve');
    await first.set('atmosphere', 'mid-latitude-summer');
    await first.set('freq', '26000 MHz');
    await first.set('elevation', '10');
    await first.set('height', '100m');
    await first.click('Show sky brightness', 'checkbox');
    expect(await first.result()).toBe('2.5323 dB');
    await first.click('Copy link');
    const link = await first.page.evaluate<string>('navigator.clipboard.readText()');
    await first.page.waitForURL(link);

    const second = await open(new URL(link).hash.slice(1), { fresh: true });
    expect(await second.readouts()).toEqual(await first.readouts());
    expect(await second.text('.pins li')).toContain('Pin 1: Global mean, 7.5 g/m³, 30° elevation');
    for (const panel of ['spectrum', 'brightness'])
      expect(await second.plot(panel).innerHTML()).toBe(await first.plot(panel).innerHTML());

    expectSameTable((await second.download('spectrum', 'CSV')).bytes, await second.runCommand('The spectrum'));
    const [row] = rowsOf(await second.runCommand('At the marker'));
    expect(await second.readouts()).toMatchObject({
      'Total at 26 GHz': `${row.total_db.toPrecision(5)} dB`,
      'Sky brightness': `${row.downwelling_k.toPrecision(5)} K`,
    });
  });

  test('an error stands beside its control, and the last good plot stays', async () => {
    const visit = await open('band=27:29');
    const picture = () => visit.plot('spectrum').locator('> svg').innerHTML();
    const good = await picture();
    const slips = [
      ['freq', '22e9', /looks like Hz/, '28'],
      ['elevation', 'high', /"high"/, '30'],
      ['band', '40', /must end/, '27'],
      ['to-height', '-3', /-0\.5/, ''],
      ['surface-vapour-density', '7.5 K', /g\/m/, '7.5'],
    ] as const;
    for (const [id, bad, message, right] of slips) {
      await visit.set(id, bad);
      expect(await visit.text(`#${id}-error`)).toMatch(message);
      expect(await visit.page.locator('[aria-invalid=true]').first().getAttribute('id')).toBe(id);
      expect(await picture()).toBe(good);
      expect(await visit.readouts()).toMatchObject({
        'Total at 28 GHz': '0.47081 dB',
        'These results are': 'out of date',
      });
      await visit.set(id, right);
      expect((await visit.text('.error')).trim()).toBe('');
    }
    await visit.set('elevation', '-5');
    expect(await visit.text('.blank')).toBe('No value: the ray hits the ground');
    expect(await visit.result()).toBe('–');
  });

  test('pictures download with their title and origin, in the theme of the page', async () => {
    const visit = await open('band=27:29', { colorScheme: 'dark' });
    const svg = await visit.download('spectrum', 'SVG');
    expect(svg.name).toBe('skyloss-spectrum.svg');
    expect(String(svg.bytes)).toMatch(/^<svg [^]*>Global mean, 7.5 g\/m³, 30° elevation<[^]*P\.676-13/);

    async function lightShare() {
      const { bytes } = await visit.download('spectrum', 'PNG');
      expect([bytes.toString('latin1', 1, 4), bytes.readUInt32BE(16)]).toEqual(['PNG', 2200]);
      return visit.page.evaluate(async (base64) => {
        const image = await createImageBitmap(new Blob([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))]));
        const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
        context.drawImage(image, 0, 0);
        const { data } = context.getImageData(0, 0, image.width, image.height);
        let light = 0;
        for (let i = 0; i < data.length; i += 4) light += Number(data[i] > 128);
        return (4 * light) / data.length;
      }, bytes.toString('base64'));
    }
    const dark = await lightShare();
    expect(dark).toBeGreaterThan(0.005);
    expect(dark).toBeLessThan(0.1);
    await visit.click('Light theme');
    expect(await lightShare()).toBeGreaterThan(0.9);
  });

  test("the heat map and the profile are their commands' tables, and fit a phone", async () => {
    const visit = await open('view=heights&band=60:60.001&freq=60&atmosphere=seasonal&lat=-50&month=1&top=2.5');
    expectSameTable((await visit.download('heat', 'CSV')).bytes, await visit.runCommand('The grid'));
    expectSameTable((await visit.download('profile', 'CSV')).bytes, await visit.runCommand('The profile'));
    expect(await visit.page.evaluate('document.documentElement.scrollWidth <= innerWidth')).toBe(true);
  });

  test('a level link gives the loss of its command, with temperatures in Celsius', async () => {
    const visit = await open('view=link&band=71:86&freq=80');
    await visit.set('temperature', '303');
    expect(await visit.text('#temperature-error')).toMatch(/for kelvin write 303K$/);
    await visit.set('temperature', '303K');
    expect(await visit.page.inputValue('#temperature')).toBe('29.85');
    await visit.set('temperature', '30');
    await visit.set('relative-humidity', '80');
    await visit.set('distance', '2500m');
    const [row] = rowsOf(await visit.runCommand('At the marker'));
    expect(await visit.text('.commands code')).toContain('--distance 2.5 --temperature 30C --relative-humidity 80');
    expect(await visit.result()).toBe(`${row.total_db.toPrecision(5)} dB`);
    expectSameTable((await visit.download('link', 'CSV')).bytes, await visit.runCommand('The spectrum'));
  });

  test("a station's vapour gives the known opacity, in plots that share their frequency axis", async () => {
    const visit = await open('band=220:230&freq=225&elevation=90&height=5&opacity=1&brightness=1&radiometer=1');
    await visit.set('columnar-vapour', '1mm');
    const [row] = rowsOf(await visit.runCommand('At the marker'));
    expect(await visit.readouts()).toMatchObject({ Opacity: '0.054168 Np', Transmission: '0.94727' });
    expect(parseFloat((await visit.readouts())['Sky brightness, Tb'])).toBeCloseTo(row.downwelling_tb_k, 2);
    const edges = [];
    for (const panel of ['spectrum', 'transmission', 'brightness'])
      edges.push([(await visit.pointOf(panel, 0, 0))[0], (await visit.pointOf(panel, 1, 0))[0]]);
    expect(edges).toEqual([edges[0], edges[0], edges[0]]);

    await visit.set('station-humidity', '1');
    const errors = (await visit.page.locator('.error:visible').allTextContents()).join('\n');
    expect(errors.match(/scale height/g)).toHaveLength(1);
    await visit.click('see Vapour (PWV)');
    expect(await visit.page.evaluate('document.activeElement.id')).toBe('columnar-vapour');
  });

  test("the map fills a phone's width, zooms and pans, and a download during its preview has the full grid", async () => {
    const visit = await open('view=map&map-air=global&step=5&band=27:29');
    expect([(await visit.pointOf('map', 0, 0))[0], (await visit.pointOf('map', 1, 0))[0]]).toEqual([0, 390]);
    await visit.plot('map').focus();
    const ring = await visit.plot('map').evaluate((node) => getComputedStyle(node, '::after').borderTopWidth);
    expect(ring).toBe('2px');
    for (const key of ['+', '+']) await visit.page.keyboard.press(key).then(() => visit.settle());
    await visit.page.mouse.move(...(await visit.pointOf('map', 0.8, 0.5)));
    await visit.page.mouse.down();
    await visit.page.mouse.move(...(await visit.pointOf('map', 0.2, 0.5)));
    await visit.page.mouse.up();
    await visit.page.waitForURL(/zoom=4:[\d.]+:[56]\d/);
    await visit.settle();
    expect(await visit.page.inputValue('#lon')).toBe('10');
    await visit.click('Reset zoom');

    // The button is pressed in the very moment in which the preview appears.
    await visit.page.evaluate(`new MutationObserver((_, observer) => {
      observer.disconnect();
      window.pressedAt = document.querySelector('.commands code').textContent;
      document.querySelector('[data-panel=map] [aria-label="Download CSV"]').click();
    }).observe(document.querySelector('[data-panel=map] h2'), { childList: true })`);
    const [download] = await Promise.all([visit.page.waitForEvent('download'), visit.set('step', '2')]);
    expect(await visit.page.evaluate('pressedAt')).toContain('--step 5');
    expect(rowsOf(readFileSync(await download.path()))).toHaveLength(91 * 180);
  });

  test("a click on the map shows that place's spectrum, which agrees with the map", async () => {
    const visit = await open('view=map&map-air=global&step=5&band=27:29&satellite-longitude=20', DESKTOP);
    await visit.page.mouse.click(...(await visit.pointOf('map', (180 + 30) / 360, (90 + 25) / 180)));
    await visit.settle();
    expect(await visit.text('[data-panel=place] h2')).toBe(
      'Spectrum at 25°S 30°E: Global mean, 7.5 g/m³, to a satellite at 20°E',
    );
    expect(await visit.text('.tip')).toContain(`25°S, 30°EGaseous loss${await visit.result()}`);
    expectSameTable((await visit.download('map', 'CSV')).bytes, await visit.runCommand('The map'));
    expectSameTable((await visit.download('place', 'CSV')).bytes, await visit.runCommand('The spectrum'));

    await visit.set('lon', '-150');
    expect(await visit.text('.blank')).toBe('No value: the satellite is below the horizon');
    await visit.set('pointing', 'elevation');
    expect(await visit.result()).toBe('0.47081 dB');
  });
}
