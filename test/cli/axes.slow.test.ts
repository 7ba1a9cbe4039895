import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import {
  computeCases,
  createEngine,
  mapAtmosphereAt,
  mapAtmospheresAt,
  openWeather,
  slantPath,
} from '../../src/index.js';
import { columnarVapourKgM2, terrestrialPath, referenceAtmosphere } from '../../src/index.js';
import { combinations } from '../../src/quantities/options.js';
import { AIR, era5Fields, era5File } from '../map/made-weather.js';
import { describeUnless } from '../support/needs.js';
import { refusalOf, rowsOf, wordsIn, written } from './in-process.js';
import { ROOT, scratchFolder } from './run.js';

const folder = scratchFolder();
function saved(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

const PLACE = { latitudeDeg: 30, longitudeDeg: 60 };
const TIMES = ['2020-01-01T00:00:00Z', '2020-01-01T06:00:00Z'];
const WEATHER = `--weather ${saved('weather.nc', era5File().bytes)}`;
const COLUMN = `${WEATHER} --lat 30 --lon 60`;
const CHANNELS = 'channel,frequency (GHz),bandwidth (MHz)\nK1,22.24,230\nV7,58,2000\nW,90,230\n';
const TABLE = `--cases ${saved('channels.csv', CHANNELS)}`;

const weather = await openWeather(era5File());
const engine = await createEngine({ backend: 'simd', threads: 1 });
afterAll(() => Promise.all([weather.close(), engine.close()]));

const airs = Object.fromEntries(
  await Promise.all(TIMES.map(async (time) => [time, await mapAtmosphereAt({ weather, ...PLACE, time })])),
);

/** The reference's result for one cell. */
const single = ({ time, ...options }) => slantPath({ ...options, atmosphere: airs[time], radiometer: true });

/** Each of the two may be 2e-5 from the true average of a channel. */
function expectSame(totalDb, tbK, path) {
  expect(Math.abs(totalDb / path.totalDb - 1)).toBeLessThan(5e-5);
  expect(Math.abs(tbK - path.downwellingTbK)).toBeLessThan(0.02);
}

const listOf = (min, max, maxLength = 2) =>
  fc.uniqueArray(
    fc.integer({ min: 100 * min, max: 100 * max }).map((n) => n / 100),
    { minLength: 1, maxLength },
  );

const AXES = fc.record({
  toHeightKm: listOf(3, 30),
  heightKm: listOf(0, 2),
  elevationDeg: listOf(3, 90),
  sidebandGHz: listOf(0.5, 2),
  bandwidthGHz: listOf(0, 0.5),
  frequencyGHz: listOf(10, 48),
});
const SEEDED = { seed: 21, numRuns: 4 };

describe('every cell of a run over many axes equals the single call', () => {
  test('in the command, whose rows run with frequency fastest and time slowest', async () => {
    const property = fc.asyncProperty(AXES, async (axes) => {
      const rows = await rowsOf(
        `slant ${COLUMN} --time all --radiometer --geometry --backend simd --threads 1 --to-height ${axes.toHeightKm} --height ${axes.heightKm} ` +
          `--elevation ${axes.elevationDeg} --sideband ${axes.sidebandGHz} --bandwidth ${axes.bandwidthGHz} --freq ${axes.frequencyGHz}`,
      );
      const cells = combinations({ time: TIMES, ...axes });
      expect(rows).toHaveLength(cells.length);
      cells.forEach((cell, i) => {
        const ifListed = (key) => (axes[key].length > 1 ? cell[key] : undefined);
        const { time, height_km, elevation_deg, frequency_ghz, to_height_km, sideband_ghz, bandwidth_ghz } = rows[i];
        expect([time, height_km, elevation_deg, frequency_ghz]).toEqual([
          cell.time,
          cell.heightKm,
          cell.elevationDeg,
          cell.frequencyGHz,
        ]);
        expect([to_height_km, sideband_ghz, bandwidth_ghz]).toEqual(
          ['toHeightKm', 'sidebandGHz', 'bandwidthGHz'].map(ifListed),
        );
        expectSame(rows[i].total_db, rows[i].downwelling_tb_k, single(cell));
      });
    });
    await fc.assert(property, SEEDED);
  });

  test('in the library', async () => {
    const atmospheres = await mapAtmospheresAt({ weather, ...PLACE });
    expect(atmospheres.map(({ time }) => time)).toEqual(TIMES);
    const property = fc.asyncProperty(AXES, async ({ elevationDeg, frequencyGHz, ...axes }) => {
      const sweeps = await engine.sweeps({
        ...{ atmospheres, toHeightsKm: axes.toHeightKm, heightsKm: axes.heightKm, radiometer: true },
        ...{ sidebandsGHz: axes.sidebandGHz, bandwidthsGHz: axes.bandwidthGHz },
        ...{ elevationsDeg: elevationDeg, frequenciesGHz: frequencyGHz },
      });
      const [totalDb, tbK] = ['totalDb', 'downwellingTbK'].map((key) => sweeps.flatMap((sweep) => [...sweep[key]]));
      const cells = combinations({ time: TIMES, ...axes, elevationDeg, frequencyGHz });
      expect(totalDb).toHaveLength(cells.length);
      cells.forEach((cell, i) => expectSame(totalDb[i], tbK[i], single(cell)));
    });
    await fc.assert(property, { ...SEEDED, seed: 22 });
  });

  test('for a table of channels at every step, which stands where the frequencies would', async () => {
    const rows = await rowsOf(`slant ${TABLE} ${COLUMN} --time all --elevation 90,20 --radiometer`);
    const channels = [
      ['K1', 22.24, 0.23],
      ['V7', 58, 2],
      ['W', 90, 0.23],
    ];
    const cells = combinations({ time: TIMES, elevationDeg: [90, 20], channel: channels });
    expect(rows.map(({ time, elevation_deg, channel }) => [time, elevation_deg, channel])).toEqual(
      cells.map(({ time, elevationDeg, channel }) => [time, elevationDeg, channel[0]]),
    );
    cells.forEach(({ channel: [, frequencyGHz, bandwidthGHz], ...cell }, i) =>
      expectSame(rows[i].total_db, rows[i].downwelling_tb_k, single({ ...cell, frequencyGHz, bandwidthGHz })),
    );
  });

  test('for distances', async () => {
    const rows = await rowsOf('specific --freq 60,80 --height 0,1 --distance 2,5,0.5');
    const cells = combinations({ distanceKm: [2, 5, 0.5], heightKm: [0, 1], frequencyGHz: [60, 80] });
    expect(rows.map((row) => [row.distance_km, row.height_km, row.frequency_ghz])).toEqual(cells.map(Object.values));
    cells.forEach(({ heightKm, ...cell }, i) =>
      expect(rows[i].total_db).toBeCloseTo(
        terrestrialPath({ ...cell, ...referenceAtmosphere().airAt(heightKm) }).totalDb,
        9,
      ),
    );
  });

  test('for the layers of each far end and channel', async () => {
    const rows = await rowsOf('slant --freq 22.24 --elevation 40 --to-height 2,9 --bandwidth 0,2 --layers');
    for (const cell of combinations({ toHeightKm: [2, 9], bandwidthGHz: [0, 2] })) {
      const own = rows.filter((row) => row.to_height_km === cell.toHeightKm && row.bandwidth_ghz === cell.bandwidthGHz);
      const sumDb = own.reduce((sum, row) => sum + row.total_db, 0);
      expect(sumDb).toBeCloseTo(slantPath({ ...cell, frequencyGHz: 22.24, elevationDeg: 40 }).totalDb, 4);
    }
  });
});

test('six elevations read each step once, and give the device no more jobs than one does', async () => {
  async function workOf(elevationDeg) {
    let reads = 0;
    const counted = { ...weather, times: weather.times, step: (choice) => (reads++, weather.step(choice)) };
    const before = engine.counters().dispatches;
    const table = 'frequency (GHz)\n22.24\n31.4\n';
    const { blocks } = await computeCases('slant', table, {
      weather: counted,
      ...PLACE,
      time: 'all',
      elevationDeg,
      engine,
    });
    for await (const block of blocks) expect(block).toHaveLength(4 * elevationDeg.length);
    return { reads, jobs: engine.counters().dispatches - before };
  }
  const one = await workOf([90]);
  expect(one.jobs).toBeGreaterThan(0);
  expect(await workOf([90, 42, 30, 19.2, 10.2, 5.4])).toEqual(one);
});

describe('--time all', () => {
  const t = { ...era5Fields().t, value: (node) => (node.step === 0 && node.lat === 30 ? NaN : AIR.temperatureK(node)) };
  const GAPPED = `--weather ${saved('gapped.nc', era5File({ t }).bytes)} --lat 30 --lon 60 --time all`;

  test('skips a step that has no usable column, and says so', async () => {
    const { text, stderr } = await written(`slant ${GAPPED} --freq 30 --elevation 30`, 'json');
    expect(JSON.parse(text).rows.map(({ time }) => time)).toEqual([TIMES[1]]);
    expect(stderr).toMatch(/skipped 2020-01-01T00:00:00Z: the column[^]*skipped 1 of 2 steps/);
  });

  test('keeps the rows of a table at such a step, with a status', async () => {
    const { text, stderr } = await written(`slant ${GAPPED} ${TABLE} --elevation 30`, 'json');
    const [before, after] = [`${TIMES[0]} no-data`, `${TIMES[1]} ok`];
    expect(JSON.parse(text).rows.map(({ time, status }) => `${time} ${status}`)).toEqual([
      before,
      before,
      before,
      after,
      after,
      after,
    ]);
    expect(stderr).toContain(`line 2 at ${TIMES[0]}: the column`);
  });

  test.each(['profile', 'specific --freq 30'])('is every step of weather in %s too', async (command) => {
    const [all, last] = [
      await rowsOf(`${command} ${COLUMN} --time all`),
      await rowsOf(`${command} ${COLUMN} --time 6`),
    ];
    expect(all.map(({ time }) => time)).toEqual(TIMES);
    expect(all[1]).toMatchObject(last[0]);
  });

  test('leaves a table that has times to pick its own', async () => {
    const log = saved('log.csv', 'time,elevation (deg)\n2020-01-01T06:10,30\n');
    const rows = await rowsOf(`slant --cases ${log} ${COLUMN} --time all --freq 30`);
    expect(rows.map((row) => row.atmosphere_time)).toEqual([TIMES[1]]);
  });
});

test.each([
  [`slant ${WEATHER} --lat -80 --lon 0 --time all --freq 30 --elevation 30`, 'csv', /^error: --lat: .* is outside/],
  ['slant --freq 30 --elevation 30 --title Loss', 'csv', /--title does not apply without a picture/],
  ['slant --freq 30 --elevation 30 --layers', 'nc', /--layers does not apply to NetCDF/],
  ['slant --freq 1:1000:0.01 --elevation 1:90:0.1', 'nc', /limit of 20000000 for NetCDF/],
  ['slant --freq 30 --elevation 30 --height 0:9:0.01 --bandwidth 0:2:0.01', 'csv', /limit of 100000 paths/],
  ['slant --freq 1.2 --elevation 30 --bandwidth 0.1,1', 'csv', /spans 0.7 to 1.7 GHz/],
  ['slant --freq 20,30 --elevation 30,40 --to-height 5,6', 'svg', /room for two of --freq, --elevation, --to-height/],
  [`slant ${COLUMN} --time all --freq 20:30:1 --elevation 20:50:10`, 'svg', /room for 24 curves, not 44/],
])('%s is refused as %s', async (args, extension, message) => {
  expect(await refusalOf(args, extension)).toMatch(message);
});

test.each([
  [{ toHeightsKm: [3], toHeightKm: 4 }, /toHeightKm does not apply with toHeightsKm/],
  [{ bandwidthsGHz: [1], paths: [{ bandwidthGHz: 2 }] }, /bandwidthGHz does not apply with bandwidthsGHz/],
  [{ atmospheres: [] }, /atmospheres must be a list of one or more/],
  [{ heightsKm: new Float64Array(2000), bandwidthsGHz: new Float64Array(2000) }, /limit of 1000000/],
])('sweeps refuses lists that clash, are empty or are too long (%#)', async (lists, message) => {
  await expect(engine.sweeps({ frequenciesGHz: [30], elevationsDeg: [30], ...lists })).rejects.toThrow(message);
});

describe('a picture over time', () => {
  const drawn = async (args) => {
    const { text, stderr } = await written(args, 'svg');
    const curves = [...text.matchAll(/<path d="(M[^"]+)" fill="none"/g)].map(([, d]) =>
      d
        .split('M')
        .slice(1)
        .map((piece) => piece.split('L').length),
    );
    return { words: wordsIn(text), curves, text, stderr };
  };

  test('of a forecast shows the opacity, a curve for each frequency', async () => {
    const { words, curves } = await drawn(`slant ${COLUMN} --time all --freq 345,225 --elevation 90 --opacity`);
    expect(words).toEqual(
      expect.arrayContaining([
        'Opacity: 90° elevation, at 30°N 60°E',
        'Opacity (Np)',
        '225 GHz',
        'Time (UTC), on 2020-01-01',
        '06:00',
      ]),
    );
    expect(curves).toEqual([[2], [2]]);
  });

  test('of a spectrum is a heat map, under the title that is given', async () => {
    const { words, text } = await drawn(`slant ${COLUMN} --time all --freq 20:30:0.25 --elevation 90 --title <Site>`);
    expect(words).toEqual(expect.arrayContaining(['&#60;Site&#62;', 'Frequency (GHz)']));
    expect(text).toContain('<image');
  });

  test('of a table of channels names each', async () => {
    const { words } = await drawn(`slant ${COLUMN} ${TABLE} --time all --elevation 90 --radiometer`);
    expect(words).toEqual(expect.arrayContaining(['K1', 'V7', 'W']));
  });

  test('of two passes is put in order, and broken between them', async () => {
    const rows = ['14:00,10', '14:01,40', '12:00,5', '12:01,30', '12:02,8'].map((row) => `2024-07-14 ${row}`);
    const { curves } = await drawn(
      `slant --cases ${saved('passes.csv', ['time,elevation (deg)', ...rows].join('\n'))} --freq 20,30`,
    );
    expect(curves).toEqual([
      [3, 2],
      [3, 2],
    ]);
  });

  test('of a log of two sites has a curve for each, not one that zigzags', async () => {
    const rows = ['00:00,north,5', '00:00,south,25', '01:00,north,6', '01:00,south,24'].map(
      (row) => `2024-07-14 ${row}`,
    );
    const log = saved('sites.csv', ['time,site,pwv (mm)', ...rows].join('\n'));
    const { words, curves } = await drawn(`slant --cases ${log} --freq 225 --elevation 90 --opacity`);
    expect(words).toEqual(expect.arrayContaining(['north', 'south']));
    expect(curves).toEqual([[2], [2]]);
  });

  test("of a level link's log is drawn by specific", async () => {
    const { words, curves } = await drawn(`specific --cases ${ROOT}examples/station-log.csv --freq 80 --distance 2`);
    expect(words).toContain('Time (UTC), on 2025-07-14');
    expect(curves).toEqual([[6]]);
  });

  test('of a table whose times cannot be read is by its rows, and says why', async () => {
    const { words, stderr } = await drawn(
      `slant --cases ${saved('elapsed.csv', 'time,elevation (deg)\n0.5,10\n1.5,20\n')} --freq 30`,
    );
    expect(words).toEqual(expect.arrayContaining(['10° elevation', '20° elevation']));
    expect(stderr).toMatch(/without their times: "time" has "0.5"/);
  });
});

const PYTHON = '/usr/bin/python3';
const lacksXarray =
  spawnSync(PYTHON, ['-c', 'import xarray, netCDF4']).status !== 0 && `${PYTHON} has no xarray and netCDF4`;

describeUnless(lacksXarray, 'NetCDF, as xarray reads it', () => {
  const READ = `
import json, sys, xarray
data = xarray.load_dataset(sys.argv[1])
values = lambda v: (v.astype('datetime64[s]').astype(str) if v.dtype.kind == 'M' else v).tolist()
own = {k: dict(dims=v.dims, units=v.attrs.get('units'), values=values(v.values.ravel())) for k, v in data.variables.items()}
print(json.dumps(dict(own, coords=list(data.coords), attrs=dict(data.attrs)), default=float).replace('NaN', 'null'))`;
  async function opened(args) {
    const { stdout, stderr } = spawnSync(
      PYTHON,
      ['-W', 'error::UserWarning', '-c', READ, (await written(args, 'nc')).path],
      { encoding: 'utf8' },
    );
    expect(stderr).toBe('');
    return JSON.parse(stdout);
  }

  test('has a dimension for each list, and the values of the rows', async () => {
    const args = `slant ${COLUMN} --time all --freq 22,31 --bandwidth 0.2,1 --elevation 90,-5,30 --to-height 5,9 --opacity`;
    const [file, rows] = [await opened(`${args} --title Training`), await rowsOf(args)];
    expect(file.total_db.dims).toEqual(['time', 'to_height_km', 'elevation_deg', 'bandwidth_ghz', 'frequency_ghz']);
    expect(file.total_db.values).toEqual(rows.map((row) => row.total_db));
    expect(file.opacity_np.values).toEqual(rows.map((row) => row.opacity_np));
    expect(file.excess_path_m).toEqual({
      dims: ['time', 'to_height_km', 'elevation_deg'],
      units: 'm',
      values: rows.filter((_, i) => i % 4 === 0).map((row) => row.excess_path_m),
    });
    expect(file.status.values.slice(0, 3)).toEqual([0, 1, 0]);
    expect([file.time.values, file.elevation_deg.values]).toEqual([
      TIMES.map((time) => time.slice(0, -1)),
      [90, -5, 30],
    ]);
    expect(file.columnar_vapour_kg_m2.values).toEqual(
      TIMES.map((time) => columnarVapourKgM2({ atmosphere: airs[time] })),
    );
    expect(file.attrs).toMatchObject({ title: 'Training', input_source: 'weather.nc', input_lat_deg: 30 });
  });

  test("has a table's channels as a dimension, with their names, and their widths in GHz", async () => {
    const args = `slant ${COLUMN} ${TABLE} --time all --elevation 90,30 --radiometer`;
    const [file, rows] = [await opened(args), await rowsOf(args)];
    expect(file.downwelling_tb_k).toEqual({
      dims: ['time', 'elevation_deg', 'channel'],
      units: 'K',
      values: rows.map((row) => row.downwelling_tb_k),
    });
    expect(file.coords).toEqual(expect.arrayContaining(['channel', 'frequency_ghz', 'bandwidth_ghz']));
    expect([file.channel.values, file.bandwidth_ghz.values]).toEqual([
      ['K1', 'V7', 'W'],
      [0.23, 2, 0.23],
    ]);
    expect(file.columnar_vapour_kg_m2.dims).toEqual(['time']);
  });

  test("keeps a user's other columns, and a bad row's place", async () => {
    const table = saved(
      'pass.csv',
      'time,Név,3 dB (°),elevation (deg)\n2024-07-14 12:00,Győr,1.5,10\n2024-07-14 12:01,,,high\n',
    );
    const file = await opened(`slant --cases ${table} --freq 30`);
    expect([file.N_v.values, file.column_3_dB.values, file.status.values]).toEqual([
      ['Győr', ''],
      [1.5, null],
      [0, 7],
    ]);
    expect([file.time.values[1], file.total_db.dims, file.total_db.values[1]]).toEqual([
      '2024-07-14T12:01:00',
      ['case', 'frequency_ghz'],
      null,
    ]);
  });
});
