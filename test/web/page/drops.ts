import { expect, test } from '@jest/globals';
import { era5File, ERA5_AXES } from '../../map/made-weather.js';
import { example, madeSounding } from '../made-files.js';
import { aboutOf, expectSameTable, rowsOf } from '../tables.js';
import { textFile, TOUCH, type Open, type Visit } from '../visit.js';

const SITES = ['Madrid,40.43,-4.25,800', 'Fucino,41.98,13.6,660', 'Kiruna,67.86,20.96,400'];

async function expectResultOfCommand(visit: Visit) {
  const [row] = rowsOf(await visit.runCommand('The table'));
  expect(await visit.firstResult()).toBe(row.total_db.toPrecision(5));
}

/** Weather around Japan, at one time. */
const regionalWeather = () =>
  era5File(
    {},
    {
      time: { ...ERA5_AXES.time, values: [0], stored: [1051896] },
      longitude: { ...ERA5_AXES.longitude, values: [130, 140, 150] },
    },
  );

export function dropTests(open: Open) {
  test('a table in doubt changes nothing, on any view, until a button settles it', async () => {
    const visit = await open('band=27:29&freq=40&satellite-longitude=13', TOUCH);
    const before = await visit.state();
    await visit.drop(textFile('bare.csv', 'site,lat,lon,altitude', ...SITES));
    expect(await visit.state()).toEqual(before);
    expect(await visit.text('#file-notice')).toMatch(/not in use.*"altitude" has no unit/);
    await visit.click('altitude is the height in m');
    expect([await visit.firstResult(), await visit.page.locator('.notice:visible').count()]).toEqual(['0.47631', 0]);

    const working = await visit.state();
    const strangers = [
      textFile('parts.csv', 'name,price,qty', 'bolt,1.5,100', 'nut,0.5,200'),
      textFile('bare.csv', 'name,height (m),weight', 'A,1.7,60', 'B,1.8,80'),
      textFile('empty-rows.csv', 'site,lat,lon', 'A,north,east'),
      example('sounding.csv'),
    ];
    for (const file of strangers) {
      await visit.drop(file);
      expect(await visit.text('#file-notice strong')).toContain(file.name);
      expect(await visit.state()).toEqual(working);
    }
    await visit.click('It is a sounding');
    expect(await visit.title('cases')).toMatch(/^bare.csv as slant paths: .*, sounding.csv$/);
    expect(await visit.readouts()).toMatchObject({ Rows: '3', 'Without a result': '0' });
  });

  test('links and logs are level links once their doubt is settled', async () => {
    const visit = await open('band=27:29');
    await visit.drop(textFile('links.csv', 'link,distance,frequency (GHz)', 'A,2.5,80', 'B,4,38'));
    await visit.click('distance is the distance in km');
    expect(await visit.title('cases')).toBe('links.csv as level links: 15 °C, 60 % humidity, 1013.25 hPa');
    await expectResultOfCommand(visit);

    await visit.drop(
      textFile(
        'log.csv',
        'time,temp,RH %,pressure (hPa)',
        '2025-07-14 00:00,17.2,88,1009',
        '2025-07-14 04:00,15.9,96,1008',
      ),
    );
    await visit.click('temp is the temperature in C');
    expect(await visit.title('cases')).toBe('log.csv as level links: 28 GHz, over 1 km');
    await expectResultOfCommand(visit);
  });

  test('no place is assumed without saying so, and naming the columns decides the kind of path again', async () => {
    const visit = await open('band=27:29&freq=40&satellite-longitude=13');
    await visit.drop(textFile('yx.csv', 'site,Y,X,altitude', ...SITES));
    await visit.click('It is a table of cases');
    await visit.click('altitude is the height in m');
    expect(await visit.title('cases')).toBe('yx.csv as slant paths: 40 GHz, 30° elevation, Global mean, 7.5 g/m³');
    await visit.click('Dismiss');

    await visit.set('pointing', 'satellite');
    expect(await visit.title('cases')).toContain('every row at 45°N 10°E');
    expect(await visit.text('.warnings')).toMatch(/every row is taken to be at 45°N 10°E.*“Columns”/);
    await visit.set('pointing', 'elevation');

    await visit.type('cases-columns', 'altitude=height:m,Y=lat,X=lon');
    const { bytes } = await visit.download('cases', 'CSV');
    expect(aboutOf(bytes)).toMatch(/^yx.csv as slant paths: 40 GHz, to a satellite at 13°E, Global mean/);
    expect(rowsOf(bytes)[0].total_db).toBeCloseTo(0.47631, 5);
  });

  test('a table with places and elevations gives what the command does', async () => {
    const visit = await open('band=27:29&freq=40');
    await visit.drop(textFile('aimed.csv', 'site,lat,lon,altitude (m),elevation (deg)', 'Madrid,40.43,-4.25,800,35'));
    expect(await visit.firstResult()).toBe('0.53365');
    expect(
      await visit.page.locator('#controls :is(#freq, #pointing, #lat, #height, #satellite-longitude):visible').count(),
    ).toBe(1);
    expect(await visit.text('.commands code')).toBe('skyloss slant --cases aimed.csv --freq 40');
  });

  test('a table of sites that is chosen under Air opens in Cases', async () => {
    const visit = await open('band=27:29&atmosphere=seasonal&month=1');
    await visit.choose('file', example('sites.csv'));
    expect(await visit.readouts()).toEqual({ Rows: '5', 'Without a result': '0' });
    expect(await visit.title('cases')).toBe(
      'sites.csv as slant paths: 28 GHz, to a satellite at 0°E, P.835 by latitude in January',
    );
    expectSameTable((await visit.download('cases', 'CSV')).bytes, await visit.runCommand('The table'), 5);
  });

  test('a pin keeps its file when another of that name comes', async () => {
    const visit = await open('band=27:29');
    await visit.drop(madeSounding('launch.csv'));
    const pinned = await visit.result();
    await visit.click('Pin curve');
    await visit.drop(madeSounding('launch.csv', 0.5));
    const row = rowsOf((await visit.download('spectrum', 'CSV')).bytes).find((one) => one.frequency_ghz === 28);
    expect(`${row.pin1_total_db.toPrecision(5)} dB`).toBe(pinned);
    expect(row.total_db).toBeLessThan(0.9 * row.pin1_total_db);
    expect(await visit.text('.pins li')).toContain('launch.csv (earlier)');
    await visit.click('Dismiss');
  });

  test('weather of another region says what it moved, and a sounding leaves the weather as it was', async () => {
    const visit = await open('view=map&band=27:29&step=5');
    await visit.set('satellite-longitude', '13');
    await visit.drop(regionalWeather());
    expect(await visit.text('#file-notice')).toContain('“Satellite longitude” was 13, and is now 140.');
    await visit.set('weather-over', 'water');
    const map = await visit.state();
    expect(await visit.title('place')).toMatch(
      /made.nc, 2020-01-01 00:00 UTC, RH over water, to a satellite at 140°E$/,
    );

    await visit.click('Keep the old aim');
    expect(await visit.page.inputValue('#satellite-longitude')).toBe('13');
    await visit.set('satellite-longitude', '140');
    await visit.drop(example('sounding.csv'));
    await visit.click('Dry air', 'checkbox');
    await visit.click('Map', 'tab');
    expect(await visit.state()).toEqual(map);
  });

  test('titles, legends and pins say how the air was read, and when it is of', async () => {
    const visit = await open('band=27:29&lat=30&lon=140&top=2');
    await visit.drop(regionalWeather());
    await visit.click('Spectrum', 'tab');
    await visit.click('Dry air', 'checkbox');
    await visit.click('Pin curve');
    const words = 'made.nc, 30°N 140°E, 2020-01-01 00:00 UTC, dry air, 30° elevation';
    expect([await visit.title('spectrum'), await visit.text('.pins li')]).toEqual([words, `Pin 1: ${words}×`]);
    expect(String((await visit.download('spectrum', 'SVG')).bytes)).toContain(`>Pin 1: ${words}<`);

    await visit.go('view=heights&band=27:29&top=2&columnar-vapour=5');
    for (const panel of ['heat', 'profile'])
      expect(await visit.title(panel)).toMatch(/7.5 g\/m³, without the station's measurements$/);
  });
}
