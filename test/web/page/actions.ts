import { describe, expect, test } from '@jest/globals';
import { example } from '../made-files.js';
import { aboutOf, rowsOf } from '../tables.js';
import { TOUCH, type Open, type Visit } from '../visit.js';

const clipboardOf = async (visit: Visit) => {
  await visit.page.getByText('Copied', { exact: true }).first().waitFor();
  return visit.page.evaluate<string>('navigator.clipboard.readText()');
};

export function actionTests(open: Open) {
  describe.each([
    ['a click', {}],
    ['a tap', TOUCH],
  ])('just after typing, without Enter, %s', (_, screen) => {
    test('downloads or pins what the screen will show', async () => {
      const visit = await open('band=27:29', screen);
      await visit.type('elevation', '10');
      const { bytes } = await visit.download('spectrum', 'CSV');
      const row = rowsOf(bytes).find((one) => one.frequency_ghz === 28);
      expect([row.elevation_deg, `${row.total_db.toPrecision(5)} dB`]).toEqual([10, await visit.result()]);

      await visit.type('elevation', '20');
      const png = await visit.download('spectrum', 'PNG');
      expect(await visit.title('spectrum')).toContain('20° elevation');
      expect(png.bytes.equals((await visit.download('spectrum', 'PNG')).bytes)).toBe(true);

      await visit.type('elevation', '40');
      await visit.click('Pin curve');
      expect(await visit.text('.pins li')).toContain('40° elevation');
    });

    test('copies, checks, or picks a band', async () => {
      const visit = await open('band=27:29', screen);
      await visit.type('elevation', '12');
      await visit.click('Copy the command: At the marker');
      expect(await clipboardOf(visit)).toBe('skyloss slant --freq 28 --elevation 12');

      await visit.type('elevation', '14');
      await visit.click('Copy link');
      await visit.page.locator('#actions :text("Copied")').waitFor();
      expect(await clipboardOf(visit)).toMatch(/&elevation=14$/);

      await visit.type('elevation', '16');
      expect(await visit.check()).toMatch(/values agree/);
      expect(await visit.title('spectrum')).toContain('16° elevation');

      // The message about this entry pushes the buttons down.
      await visit.type('freq', '22e9');
      await visit.click('50–70');
      expect([await visit.page.inputValue('#band'), await visit.text('#freq-error')]).toEqual([
        '50',
        expect.stringMatching(/Hz/),
      ]);
      await visit.type('freq', '60');
      await visit.click('Show sky brightness', 'checkbox');
      expect(Object.keys(await visit.readouts())).toEqual(
        expect.arrayContaining(['Total at 60 GHz', 'Sky brightness']),
      );
    });
  });

  test("a spectrum's CSV has the marker, the lines' centres and the pins, and says what it is of", async () => {
    const visit = await open('freq=60.306056&band=50:70&height=30&brightness=1&pin1.elevation=30&pin1.height=40');
    const { bytes } = await visit.download('spectrum', 'CSV');
    const at = (GHz: number) => rowsOf(bytes).find((row) => row.frequency_ghz === GHz);
    expect(`${at(60.306056).total_db.toPrecision(5)} dB`).toBe(await visit.result());
    expect(at(60.306056).total_db).toBeCloseTo(113.69, 1);
    expect(at(61.150562).total_db).toBeGreaterThan(100);
    expect(aboutOf(bytes)).toMatch(
      /from 30 km\. Pin 1: .*from 40 km\. .*P\.676-13.*Command: skyloss slant --freq \S+ --elevation 30 --height 30/,
    );
    expect(String((await visit.download('spectrum', 'SVG')).bytes)).toMatch(
      /Pin 1: [^<]*from 40 km<[^]*>60.306056 GHz</,
    );

    await visit.set('height', '40');
    const pinned = await visit.readouts();
    expect(`${at(60.306056).pin1_total_db.toPrecision(5)} dB`).toBe(pinned['Total at 60.306056 GHz']);
    expect(`${at(60.306056).pin1_downwelling_k.toPrecision(5)} K`).toBe(pinned['Sky brightness']);

    await visit.go('view=heights&freq=60.0001234&band=60:60.001&top=1');
    const ground = rowsOf((await visit.download('heat', 'CSV')).bytes).find((row) => row.frequency_ghz === 60.0001234);
    expect(`${ground.total_db_per_km.toPrecision(5)} dB/km`).toBe(await visit.result());
  });

  test.each([
    [390, 800],
    [1366, 650],
  ])('a zoomed map downloads with the region and colours that it has at %d by %d', async (width, height) => {
    const visit = await open('view=map&band=27:29&step=5&zoom=5:50:40', { viewport: { width, height } });
    const svg = String((await visit.download('map', 'SVG')).bytes);
    // The colour of the ground at the same fractions of both pictures.
    const [onScreen, inFile] = await visit.page.evaluate(async (saved) => {
      const pictures = [
        document.querySelector('[data-panel=map] .plot'),
        new DOMParser().parseFromString(saved, 'image/svg+xml'),
      ];
      const colours = [];
      for (const picture of pictures) {
        const image = Object.assign(new Image(), { src: picture.querySelector('svg svg image').getAttribute('href') });
        await image.decode();
        const context = new OffscreenCanvas(16, 16).getContext('2d');
        context.imageSmoothingEnabled = false;
        context.drawImage(image, 0, 0, 16, 16);
        colours.push([...new Uint32Array(context.getImageData(0, 0, 16, 16).data.buffer)]);
      }
      return colours;
    }, svg);
    expect(new Set(onScreen).size).toBeGreaterThan(20);
    // A sample on the edge of a cell may fall either side of it.
    expect(onScreen.filter((colour, i) => colour === inFile[i]).length).toBeGreaterThan(0.8 * 256);

    const rows = rowsOf((await visit.download('map', 'CSV')).bytes);
    for (const [corner, row] of [
      [0.002, rows[0]],
      [0.998, rows.at(-1)],
    ] as const) {
      await visit.page.mouse.move(...(await visit.pointOf('map', corner, corner)));
      const [, north, east, hemisphere] = /^(\d+)°N, (\d+)°([EW])/.exec(await visit.text('.tip'));
      // The file may have one more row or column, of which the screen shows a sliver.
      const gaps = [row.lat_deg - Number(north), row.lon_deg - (hemisphere === 'E' ? Number(east) : -east)];
      expect(Math.max(...gaps.map(Math.abs))).toBeLessThanOrEqual(5);
    }
  });

  test('while an entry is refused, the results are marked, and nothing is made of them', async () => {
    const visit = await open('view=link&band=27:29');
    const downloads = [];
    visit.page.on('download', (download) => downloads.push(download));
    await visit.type('relative-humidity', '150');
    await visit.click('Download CSV');
    expect(await visit.text('[data-panel=link] > .error')).toBe('Not saved: see Relative humidity');
    expect(await visit.readouts()).toMatchObject({ 'These results are': 'out of date' });
    expect(await visit.check()).toBe('Not checked: the results are out of date.');
    await visit.press(visit.page.getByRole('button', { name: 'Copy the command: At the marker' }));
    await visit.page.locator('.commands :text("Not copied")').waitFor();

    // Another change does not make them current, but the old value does.
    await visit.set('distance', '2');
    expect(await visit.text('[data-panel=link] > .error')).toBe('Not updated: see Relative humidity');
    await visit.type('relative-humidity', '60');
    expect(aboutOf((await visit.download('link', 'CSV')).bytes)).toMatch(/^A level link of 2 km: 15 °C, 60 % humidity/);
    expect([downloads.length, await visit.page.locator('.stale').count()]).toEqual([1, 0]);
  });

  test('a place under the least elevation has no value, on the map and below it', async () => {
    const visit = await open('view=map&band=27:29&map-air=global&step=5&min-elevation=10', TOUCH);
    await visit.page.touchscreen.tap(...(await visit.pointOf('map', 180 / 360, (90 - 75) / 180)));
    await visit.settle();
    expect(await visit.text('.tip')).toMatch(/^75°N, 0°EGaseous loss–.*elevation under 10°$/);
    expect([await visit.result(), await visit.text('.blank')]).toEqual([
      '–',
      "No value: the satellite's elevation is under 10°",
    ]);
    await visit.set('min-elevation', '5');
    expect(await visit.result()).toMatch(/^[\d.]+ dB$/);
  });

  test.each([320, 390])('every view fits a screen of %d pixels, with buttons for fingers', async (width) => {
    const visit = await open('band=27:29&step=5&top=2&pin1.elevation=5', {
      ...TOUCH,
      viewport: { width, height: 640 },
    });
    async function expectToFit() {
      const faults = await visit.page.evaluate((screenWidth) => {
        const boxes = [...document.querySelectorAll('main > *, button, select, input, .control, code')]
          .filter((node) => node.checkVisibility())
          .map((node) => ({ node, box: node.getBoundingClientRect() }));
        const isSmall = ({ node, box }) =>
          node.matches('button, select, [type=text]') && Math.min(box.width, box.height) < 43.5;
        const isCut = ({ node }) => node.matches('button') && node.scrollWidth > node.clientWidth;
        const strays = boxes.filter((one) => one.box.right > screenWidth || isSmall(one) || isCut(one));
        return [document.documentElement.scrollWidth, ...strays.map(({ node }) => node.outerHTML.slice(0, 100))];
      }, width);
      expect(faults).toEqual([width]);
    }
    for (const tab of ['Spectrum', 'Heights', 'Map', 'Level link', 'Cases']) {
      await visit.click(tab, 'tab');
      await expectToFit();
    }
    await visit.choose('cases-file', example('sites.csv'));
    await expectToFit();
    const result = visit.page.locator('tbody .main').first();
    const { x, y, width: across, height } = await result.boundingBox();
    expect([await result.textContent(), x > 0 && x + across < width, y > 0 && y + height < 640]).toEqual([
      expect.stringMatching(/^0\.\d+$/),
      true,
      true,
    ]);
  });
}
