import { expect, test } from '@jest/globals';
import { cloudyWeather } from '../made-files.js';
import { aboutOf, expectSameTable, rowsOf, shownDb } from '../tables.js';
import { textFile, TOUCH, type Open } from '../visit.js';

export function pathTests(open: Open) {
  // The values are those of a ray through continuous air.
  test('a link by its two ends has its length, its elevation and its free-space loss', async () => {
    const visit = await open('band=27:29', TOUCH);
    await visit.set('aim', 'ends');
    await visit.set('height', '20');
    await visit.set('to-height', '10');
    await visit.type('distance', '600');
    await visit.click('Pin curve');
    expect(parseFloat(await visit.result()) / 1.906926).toBeCloseTo(1, 3);
    expect(await visit.readouts()).toMatchObject({
      'Length of the ray': expect.stringMatching(/^601\.\d+ km$/),
      'Apparent elevation': '−3.4799°',
      'Free space, not in the total': '176.97 dB',
    });
    expect(await visit.text('.pins li')).toContain('a link of 600 km, from 20 km, to 10 km');
    await visit.page.waitForURL(/&aim=ends&.*&distance=600&.*pin1.aim=ends&.*pin1.distance=600/);
    const { bytes } = await visit.download('spectrum', 'CSV');
    expect(rowsOf(bytes)[0]).toHaveProperty('free_space_db');
    expectSameTable(bytes, await visit.runCommand('The spectrum'));

    await visit.set('distance', '2000');
    expect(await visit.text('.blank')).toBe('No value: the far end is below the horizon');
    await visit.set('aim', 'elevation');
    expect(await visit.title('spectrum')).toMatch(/30° elevation, from 20 km$/);
  });

  test('a dropped table of ends is computed as links between them', async () => {
    const visit = await open('band=27:29&freq=38');
    await visit.drop(
      textFile('ends.csv', 'link,height (m),to height (m),distance (km)', 'A,50,9000,150', 'B,20,1500,5'),
    );
    expect(await visit.title('cases')).toBe('ends.csv as links between two ends: 38 GHz, Global mean, 7.5 g/m³');
    expect(await visit.firstResult()).toBe('5.4592');
    const { bytes } = await visit.download('cases', 'CSV');
    expect(rowsOf(bytes)[0].free_space_db).toBeCloseTo(167.59, 2);
    expectSameTable(bytes, await visit.runCommand('The table'), 2);
  });

  test("a weather file's series is that of its command, and a click on it picks a time", async () => {
    const visit = await open('band=27:29&lat=30&lon=60&satellite-longitude=50&cloud=file');
    await visit.drop(cloudyWeather());
    await visit.click('Show every time', 'checkbox');
    const words = "28 GHz at every time: 30°N 60°E, cloudy.nc, to a satellite at 50°E, the file's cloud";
    expect([await visit.title('place-series'), await visit.wordsIn('place-series')]).toEqual([
      words,
      expect.arrayContaining(['Total', 'Cloud']),
    ]);
    const { bytes } = await visit.download('place-series', 'CSV');
    expect(aboutOf(bytes)).toContain(`${words}. `);
    expectSameTable(bytes, await visit.runCommand('Every time'), 2);
    const [first, second] = rowsOf(bytes);
    expect(second.cloud_db / first.cloud_db).toBeCloseTo(2, 0);

    await visit.page.mouse.click(...(await visit.pointOf('place-series', 0.9, 0.5)));
    await visit.settle();
    expect(await visit.text('.tip')).toContain(`2020-01-01 06:00Total${shownDb(second.total_db)}`);
    expect(await visit.result()).toBe(shownDb(second.total_db));
    await visit.page.waitForURL(/weather-time=2020-01-01T06:00:00Z&.*series=1/);

    await visit.click('Spectrum', 'tab');
    await visit.page.mouse.move(...(await visit.pointOf('series', 0.9, 0.5)));
    expect(await visit.text('[data-panel=series] .tip')).toContain(`06:00Total${await visit.result()}`);
    expect(String((await visit.download('series', 'SVG')).bytes)).toMatch(
      />28 GHz at every time: cloudy.nc, 30°N 60°E, 30° elevation[^]*>2020-01-01 06:00</,
    );
  });
}
