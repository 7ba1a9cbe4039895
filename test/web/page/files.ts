import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { era5File, levelsAt } from '../../map/made-weather.js';
import { describeUnless, missingTestData, testData } from '../../support/needs.js';
import { expectSameTable, rowsOf } from '../tables.js';
import { madeSounding, real } from '../made-files.js';
import { DESKTOP, type Open } from '../visit.js';

const MARKUP = `<img src=x onerror=alert(1)> & it's "$(echo 1)"`;

export function fileTests(open: Open) {
  test("markup in a file's name stays text: on the page, in a picture and in the command", async () => {
    const visit = await open('band=27:29');
    await visit.drop(madeSounding(`-${MARKUP}.csv`));
    await visit.click('Pin curve');
    for (const selector of ['[data-panel=spectrum] h2', '.pins li', '#atmosphere option:checked'])
      expect(await visit.text(selector)).toContain(MARKUP);
    const [row] = rowsOf(await visit.runCommand('At the marker'));
    expect(await visit.result()).toBe(`${row.total_db.toPrecision(5)} dB`);

    const picture = await visit.page.evaluate(
      (svg) => {
        const parsed = new DOMParser().parseFromString(svg, 'image/svg+xml');
        return { strays: parsed.querySelectorAll('img, parsererror').length, text: parsed.documentElement.textContent };
      },
      String((await visit.download('spectrum', 'SVG')).bytes),
    );
    expect(picture).toEqual({ strays: 0, text: expect.stringContaining(MARKUP) });

    await visit.drop({ ...era5File(), name: `${MARKUP}.nc` });
    expect(await visit.text('[data-panel=map] h2')).toContain(MARKUP);
    expect(await visit.page.locator('main img').count()).toBe(0);
  });

  test('markup in an address stays text, and the rest of the address is used', async () => {
    const text = encodeURIComponent(MARKUP);
    const visit = await open(
      `band=27:29&edition=10&freq=${text}&${text}=1&pin1.atmosphere=profile&pin1.profile=${text}`,
    );
    expect(await visit.page.locator('#notices li').allTextContents()).toEqual(
      Array(2).fill(expect.stringContaining('<img src=x')),
    );
    expect(await visit.text('.pins li')).toContain(MARKUP);
    expect(await visit.text('.warnings')).toMatch(/pin 1 is left out.*<img src=x/);
    expect(await visit.result()).toBe('0.49395 dB');
    expect(await visit.page.locator('main img').count()).toBe(0);
  });

  test('an address that names a file asks for it, and a file that cannot be read changes nothing', async () => {
    const visit = await open('band=27:29&atmosphere=profile&profile=made.csv&elevation=10');
    expect(await visit.text('#file-error')).toMatch(/needs the file "made.csv"/);
    await visit.drop(madeSounding('made.csv'));
    expect((await visit.text('.error')).trim()).toBe('');
    expect(await visit.text('[data-panel=spectrum] h2')).toBe('made.csv, 10° elevation');
    const good = await visit.readouts();

    await visit.drop({ name: 'made.csv', bytes: Buffer.from('Dear all,\nthe balloon burst.\n') });
    expect(await visit.text('#file-notice')).toContain('made.csv');
    await visit.set('elevation', '20');
    const [picture, result] = [await visit.plot('spectrum').innerHTML(), await visit.result()];
    await visit.set('height', '0');
    expect([await visit.plot('spectrum').innerHTML(), await visit.result()]).toEqual([picture, result]);
    expect(await visit.text('[data-panel=spectrum] .error')).toBe('Not updated: see Station altitude');
    expect(await visit.text('#height-error')).toMatch(/below the profile's lowest level/);
    await visit.set('height', '');
    await visit.set('elevation', '10');
    expect(await visit.readouts()).toEqual(good);
  });

  test('a doubtful column is settled by a button, and the command then names it', async () => {
    const visit = await open('band=27:29');
    await visit.drop(madeSounding('plain.csv'));
    const plain = await visit.result();
    const { heightKm, totalPressureHPa: P, temperatureK: T, vapourDensityGM3 } = levelsAt(0, 0);
    const rows = heightKm.map((km, i) => [km, P[i], T[i], (vapourDensityGM3[i] * T[i]) / 216.7 / P[i]].join());
    await visit.drop({
      name: 'doubt.csv',
      bytes: Buffer.from(['height_km,total_pressure_hpa,temperature_k,WVMR', ...rows].join('\n')),
    });
    expect(await visit.text('#file-notice')).toMatch(/^doubt.csv is not in use.*column "WVMR"[^]*pick what is right/);
    expect(await visit.text('#file-notice')).not.toContain('--');
    await visit.click('"WVMR" is the volume mixing ratio in mol/mol');
    expect([await visit.text('[data-panel=spectrum] h2'), await visit.result()]).toEqual([
      'doubt.csv, WVMR=volume-mixing-ratio:mol/mol, 30° elevation',
      plain,
    ]);
    const [row] = rowsOf(await visit.runCommand('At the marker'));
    expect(plain).toBe(`${row.total_db.toPrecision(5)} dB`);
  });

  test("a weather file's times can be picked, and its commands give the same numbers", async () => {
    const visit = await open('band=27:29&lat=30&lon=60', DESKTOP);
    await visit.drop(era5File());
    const first = await visit.result();
    await visit.set('weather-time', '2020-01-01 06:00');
    expect(await visit.result()).not.toBe(first);
    await visit.set('height', '2');
    await visit.page.mouse.move(...(await visit.pointOf('map', (180 + 60) / 360, 0.45)));
    const [, mapDb] = /^30°N, 60°EGaseous loss([\d.]+) dB/.exec(await visit.text('.tip'));
    expect(Number(mapDb) / parseFloat(await visit.result())).toBeCloseTo(1, 2);
    expectSameTable((await visit.download('map', 'CSV')).bytes, await visit.runCommand('The map'));
    expectSameTable((await visit.download('place', 'CSV')).bytes, await visit.runCommand('The spectrum'));
    expect(await visit.check()).toMatch(/values agree/);
  });

  test('a dropped table of sites comes back with the results of its command, and its text stays text', async () => {
    const visit = await open('band=27:29&freq=40&satellite-longitude=13');
    const rows = [
      'name,lat,lon,altitude (m)',
      'Madrid,40.43,-4.25,800',
      '<img src=x>,north,3,0',
      'Fucino,41.98,13.6,660',
    ];
    await visit.drop({ name: 'sites.csv', bytes: Buffer.from(rows.join('\n')) });
    expect(await visit.readouts()).toMatchObject({ Rows: '3', 'Without a result': '1' });
    expect(await visit.text('tbody tr:first-child')).toContain('0.47631');
    expect(await visit.text('.failed td:first-child')).toBe('<img src=x>');
    expect(await visit.text('.warnings')).toContain('line 3');
    async function expectTableOfCommand(rowCount: number) {
      const [{ bytes }, output] = [await visit.download('cases', 'CSV'), await visit.runCommand('The table')];
      expect(String(bytes).split('\n')[0]).toBe(`${output.split('\n')[0]},about`);
      expectSameTable(bytes, output, rowCount);
    }
    await expectTableOfCommand(3);

    await visit.drop({ name: 'empty.csv', bytes: Buffer.from('') });
    expect(await visit.text('#file-notice')).toMatch(/empty/);
    await visit.click('Level link', 'tab');
    await visit.drop({
      name: 'log.csv',
      bytes: Buffer.from('time,T [°C],RH %\n2020-01-01 00:00,5,80\n2020-01-01 01:00,4,85\n'),
    });
    expect(await visit.text('[data-panel=cases] h2')).toBe('log.csv as level links: 40 GHz, over 1 km, 1013.25 hPa');
    expect([(await visit.text('.error')).trim(), await visit.text('[data-fact=Editions]')]).toEqual([
      '',
      'P.676-13, P.453-14',
    ]);
    await expectTableOfCommand(2);
    expect(await visit.page.evaluate('document.documentElement.scrollWidth <= innerWidth')).toBe(true);
  });

  describeUnless(missingTestData, 'real files', () => {
    const expectedOf = (folder: string, file: string) =>
      rowsOf(readFileSync(testData('inputs', folder, 'expected.csv'))).find((row) => String(row.file) === file);
    const expectNear = (shown: string, expected: number) =>
      expect(Math.abs(parseFloat(shown) / expected - 1)).toBeLessThan(1e-4);

    test('a dropped sounding gives its expected loss and duct, with its warnings', async () => {
      const expected = expectedOf('soundings', 'spc/99081800.LBF');
      const visit = await open('band=29:31&freq=30');
      await visit.drop(real('soundings/spc/99081800.LBF'));
      expectNear(await visit.result(), expected.total_db_30ghz_30deg);
      expect(await visit.text('.warnings')).toMatch(/the air is assumed above 27\.28/);
      await visit.click('Heights', 'tab');
      const [label, strength] = Object.entries(await visit.readouts()).find(([name]) => /duct/i.test(name));
      expect(label).toContain(`–${expected.strongest_duct_top_m} m above ground`);
      expect(strength).toBe(`${expected.strongest_duct_m_units} M-units, ${expected.strongest_duct_kind}`);
      expect(await visit.plot('profile').locator('.duct').count()).toBeGreaterThan(0);
    });

    test('a dropped ERA5 file gives its expected loss', async () => {
      const name = 'era5_global_tl31_19590102.nc';
      const { lat_deg: lat, lon_deg: lon, total_db_30ghz_30deg: totalDb } = expectedOf('weather', name);
      const visit = await open(`band=29:31&freq=30&pointing=elevation&lat=${lat}&lon=${lon}`);
      await visit.drop(real(`weather/${name}`));
      expectNear(await visit.result(), totalDb);
      expect(await visit.text('.warnings')).toMatch(/does not say where the ground is/);
    });

    test('weather is taken as it is published: GRIB, a zip, and a region across the date line', async () => {
      const visit = await open('band=29:31&freq=30&pointing=elevation');
      const published = (name: string) => real(`weather-as-published/${name}`);
      await visit.drop(published('gfs_nomads_poland_f000_5.0.grib2'));
      await visit.set('lat', '52.25');
      await visit.set('lon', '21');
      expectNear(await visit.result(), 0.897648);
      expect((await visit.text('.warnings')).match(/the air is assumed above/g)).toHaveLength(1);

      await visit.drop(published('era5_davos_levels_and_surface.zip'));
      expect(await visit.page.locator('#weather-time option').count()).toBe(744);

      await visit.drop(published('gfs_across_dateline_sorted.nc'));
      expect((await visit.text('.error')).trim()).toBe('');
      expect(await visit.text('[data-panel=place] h2')).toMatch(/10°N 180°/);

      await visit.drop(published('era5_utm32.nc'));
      expect(await visit.text('#file-notice')).toMatch(/latitude/);
    });

    test('NetCDF-4 loads HDF5, moves to its region, and asks for what it lacks', async () => {
      const visit = await open('band=29:31&satellite-longitude=170');
      await visit.drop(real('weather/era5_newcds_nc4_pl37_5x5_40times_NOHUMIDITY.nc'));
      expect(visit.requests).toContainEqual(expect.stringMatching(/hdf5/));
      expect(await visit.text('#file-notice')).toMatch(/no humidity/);
      expect(await visit.title('spectrum')).toMatch(/^Global mean/);
      await visit.click('Dry air', 'checkbox');
      expect((await visit.text('.error')).trim()).toBe('');
      expect(await visit.readouts()).toMatchObject({
        'Water vapour': '0 dB',
        Oxygen: expect.stringMatching(/^0\.\d+ dB/),
      });
      for (const panel of ['map', 'place']) expect(await visit.title(panel)).toContain('dry air');
      expectSameTable((await visit.download('map', 'CSV')).bytes, await visit.runCommand('The map'));
    });
  });
}
