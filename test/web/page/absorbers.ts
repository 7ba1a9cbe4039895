import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { slantPath, terrestrialPath } from '../../../src/index.js';
import { describeUnless, missingTestData, testData } from '../../support/needs.js';
import { cloudyWeather, example, OZONE, real } from '../made-files.js';
import { aboutOf, expectSameTable, rowsOf, shownDb } from '../tables.js';
import { textFile, TOUCH, type Open } from '../visit.js';

export function absorberTests(open: Open) {
  test('fog on a level link has its curve, its readout and its flag', async () => {
    const visit = await open('view=link&band=199:201&freq=94&distance=2', TOUCH);
    await visit.type('liquid-density', '0.5');
    const { bytes } = await visit.download('link', 'CSV');
    const air = { temperatureK: 288.15, relativeHumidityPercent: 60, totalPressureHPa: 1013.25 };
    const { cloudDb } = terrestrialPath({ ...air, frequencyGHz: 94, distanceKm: 2, liquidDensityGM3: 0.5 });
    expect(await visit.readouts()).toMatchObject({ Cloud: shownDb(cloudDb) });
    expect(await visit.wordsIn('link')).toContain('Cloud');
    expect(aboutOf(bytes)).toMatch(/hPa, 0.5 g\/m³ of fog\. .*P\.840/);
    expect(await visit.text('.warnings')).toMatch(/only up to 200 GHz/);
    expectSameTable(bytes, await visit.runCommand('The spectrum'));

    await visit.drop(textFile('foggy.csv', 'link,distance (km)', 'A,2', 'B,1'));
    expect(await visit.title('cases')).toMatch(/^foggy.csv as level links: .*0.5 g\/m³ of fog$/);
    const table = (await visit.download('cases', 'CSV')).bytes;
    expect(rowsOf(table)[0].cloud_db).toBeCloseTo(cloudDb, 4);
    expectSameTable(table, await visit.runCommand('The table'), 2);
  });

  test('a uniform cloud is on the path, in a pin, in the address, on the map and in a table', async () => {
    const visit = await open('band=27:29&step=5&map-air=global&pointing=elevation&top=2');
    await visit.set('cloud', 'uniform');
    await visit.type('columnar-liquid', '1mm');
    await visit.click('Pin curve');
    const cloud = { columnarLiquidKgM2: 1, cloudBaseKm: 1, cloudTopKm: 2 };
    const { cloudDb, totalDb } = slantPath({ frequencyGHz: 28, elevationDeg: 30, ...cloud });
    const words = '30° elevation, 1 mm of cloud at 1–2 km';
    expect(await visit.readouts()).toMatchObject({ 'Total at 28 GHz': shownDb(totalDb), Cloud: shownDb(cloudDb) });
    for (const selector of ['[data-panel=spectrum] h2', '.pins li'])
      expect(await visit.text(selector)).toContain(words);
    await visit.page.waitForURL(/&cloud=uniform&columnar-liquid=1&.*pin1.cloud=uniform&pin1.columnar-liquid=1/);
    expectSameTable((await visit.download('spectrum', 'CSV')).bytes, await visit.runCommand('The spectrum'));

    await visit.set('cloud-top', '0.5');
    expect(await visit.text('#cloud-top-error')).toMatch(/not above its base/);
    await visit.set('cloud-top', '2');
    await visit.click('Heights', 'tab');
    expect(await visit.title('heat')).toMatch(/without the uniform cloud$/);

    await visit.click('Map', 'tab');
    await visit.set('quantity', 'cloud');
    expect(await visit.title('map')).toMatch(/^Cloud loss at 28 GHz: .*1 kg\/m² of cloud from 1 to 2 km$/);
    const map = (await visit.download('map', 'CSV')).bytes;
    expect(rowsOf(map)[0].cloud_db / cloudDb).toBeCloseTo(1, 3);
    expectSameTable(map, await visit.runCommand('The map'));

    await visit.drop(textFile('cloudy.csv', 'name,elevation (deg)', 'A,30', 'B,60'));
    expect([await visit.firstResult(), await visit.title('cases')]).toEqual([
      totalDb.toPrecision(5),
      expect.stringContaining('1 mm of cloud at 1–2 km'),
    ]);
    expectSameTable((await visit.download('cases', 'CSV')).bytes, await visit.runCommand('The table'), 2);

    await visit.drop(textFile('own.csv', 'elevation (deg),LWP (mm),cloud base (km),cloud top (km)', '30,1,1,2'));
    expect(await visit.text('#cases-columns-error')).toMatch(/given both by column "LWP \(mm\)" and for all rows/);
    await visit.set('cloud', 'file');
    expect([await visit.firstResult(), await visit.page.locator('.stale').count()]).toEqual([
      totalDb.toPrecision(5),
      0,
    ]);
  });

  test("a file's liquid is said to be left out until it is picked, and a file with none says so", async () => {
    const visit = await open('band=27:29&lat=30&lon=60&pointing=elevation');
    await visit.drop(cloudyWeather());
    expect(await visit.text('.warnings')).toMatch(/liquid cloud \(clwc.*pick “The file's own” under “Cloud”/);
    await visit.set('cloud', 'file');
    expect(await visit.text('.warnings')).not.toMatch(/liquid/);
    const [row] = rowsOf(await visit.runCommand('At the marker'));
    expect(await visit.readouts()).toMatchObject({
      Cloud: shownDb(row.cloud_db),
      'Liquid water': `${row.columnar_liquid_kg_m2.toPrecision(5)} mm`,
    });
    expect(await visit.title('place')).toMatch(/the file's cloud$/);
    await visit.page.mouse.move(...(await visit.pointOf('map', (180 + 60) / 360, 0.45)));
    expect(Number(/^30°N, 60°E\D+([\d.]+) dB/.exec(await visit.text('.tip'))[1]) / row.total_db).toBeCloseTo(1, 2);

    // Lines have no part in a map of liquid.
    await visit.drop(textFile('idle.asc', ...OZONE));
    await visit.set('quantity', 'columnar-liquid');
    expect(await visit.title('map')).toMatch(/^Columnar liquid: .*with cloud$/);
    await visit.click('Remove the lines');

    await visit.drop(example('sounding.csv'));
    expect(await visit.text('#cloud-error')).toMatch(/this air has none; .* pick “A uniform layer”$/);
    await visit.set('atmosphere', 'global');
    expect([await visit.result(), await visit.page.inputValue('#cloud')]).toEqual(['0.47081 dB', 'none']);
  });

  test('a list of lines changes nothing until it is understood, has its curve and its peak, and can be removed', async () => {
    const visit = await open('band=110:111.5&freq=110.8&elevation=90');
    const clear = await visit.state();
    await visit.drop(textFile('cut.asc', ...OZONE.slice(0, 2)));
    expect(await visit.text('#file-notice')).toMatch(/^cut.asc is not in use.*cut short/);
    expect(await visit.state()).toEqual(clear);

    await visit.choose('lines-file', textFile('o3.asc', ...OZONE));
    expect(await visit.title('spectrum')).toMatch(/lines of o3.asc, 345.5 DU of ozone$/);
    expect(await visit.wordsIn('spectrum')).toEqual(expect.arrayContaining(['Ozone', 'O₃', '110.836']));
    const usual = parseFloat((await visit.readouts()).Ozone);
    await visit.type('columnar-ozone', '172.75');
    await visit.click('Pin curve');
    expect(parseFloat((await visit.readouts()).Ozone) / usual).toBeCloseTo(0.5, 3);
    await visit.page.waitForURL(/&lines=o3.asc&columnar-ozone=172.75&.*pin1.lines=o3.asc/);
    const { bytes } = await visit.download('spectrum', 'CSV');
    expectSameTable(bytes, await visit.runCommand('The spectrum'));

    await visit.click('Remove the lines');
    expect(await visit.readouts()).not.toHaveProperty('Ozone');
    expect(await visit.text('.pins li')).toMatch(/lines of o3.asc, 172.75 DU of ozone×$/);
    const atPeak = (csv: Buffer) => rowsOf(csv).find((row) => row.frequency_ghz === 110.83604);
    const [before, after] = [atPeak(bytes), atPeak((await visit.download('spectrum', 'CSV')).bytes)];
    expect(after.pin1_total_db - after.total_db).toBeCloseTo(before.ozone_db, 3);

    await visit.go('band=110:111.5&lines=other.par');
    expect(await visit.text('#lines-error')).toMatch(/needs the file "other.par"/);
    await visit.click('Remove the lines');
  });

  describeUnless(missingTestData, 'real files', () => {
    test("HITRAN's and Rosenkranz's lists are taken together, on the grid of heights too", async () => {
      const visit = await open('band=230.5:230.51&freq=230.505&top=0.2&view=heights');
      await visit.drop(real('lines/o3_list.asc'), real('lines/CO.data'));
      const oneCell = (line: string) => line.replace(/--freq \S+ --height \S+/, '--freq 230.505 --height 0');
      const [row] = rowsOf(await visit.runCommand('The grid', oneCell));
      expect(Math.min(row.ozone_db_per_km, row.carbon_monoxide_db_per_km)).toBeGreaterThan(0);
      await visit.page.mouse.move(...(await visit.pointOf('heat', 0.5, 0.9995)));
      expect(await visit.text('.tip')).toContain(`Ozone${shownDb(row.ozone_db_per_km)}/km`);
      expect(await visit.result()).toBe(`${shownDb(row.total_db_per_km)}/km`);
    });

    test("a sounding's own cloud has its expected liquid and loss", async () => {
      const name = 'cloudnet_ifs_munich_20211120.nc';
      const expected = rowsOf(readFileSync(testData('inputs/cloud/expected.csv'))).find(
        ({ file }) => String(file) === name,
      );
      const visit = await open('band=93:95&freq=94&elevation=90&cloud=file');
      await visit.drop(real(`cloud/${name}`));
      await visit.set('profile-time', '2021-11-20 05:00');
      const { Cloud: loss, 'Liquid water': liquid } = await visit.readouts();
      expect(parseFloat(loss) / expected.cloud_db_94ghz_zenith).toBeCloseTo(1, 2);
      expect(parseFloat(liquid) / expected.columnar_liquid_kg_m2).toBeCloseTo(1, 2);
    });
  });
}
