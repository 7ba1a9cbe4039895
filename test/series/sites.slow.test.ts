import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { makeWeatherFile } from '../../bench/weather-file.js';
import { caseStatistics, siteStatistics, weatherStatistics } from '../../src/node.js';
import { expectRefusal, jsonOf, scratchFolder, skyloss } from '../cli/run.js';
import { expectClose } from '../support/close.js';

const root = scratchFolder();
const weather = [join(root, 'hours.nc')];
const WEATHER = `stats --weather ${weather[0]}`;
beforeAll(() => makeWeatherFile(weather[0], { stepDeg: 10, steps: 4 }));

/** Two results may each be the default tolerance from the reference. */
const TOLERANCE = 2e-3;

function table(name: string, ...lines: string[]) {
  writeFileSync(join(root, name), `${lines.join('\n')}\n`);
  return `--cases ${join(root, name)}`;
}

const between = (min: number, max: number) => fc.integer({ min: 100 * min, max: 100 * max }).map((n) => n / 100);
const place = {
  latitudeDeg: between(-90, 90),
  longitudeDeg: between(-180, 360),
  heightKm: fc.option(between(0, 5), { nil: undefined }),
};

test.each([
  ['totalDb', { frequenciesGHz: [22.235, 50] }, { elevationDeg: between(0, 90) }],
  ['downwellingK', { frequenciesGHz: [31.4] }, { satelliteLongitudeDeg: between(-180, 180) }],
  ['excessPathM', { elevationDeg: 20 }, {}],
  ['columnarVapourKgM2', {}, {}],
] as const)('each site has the %s of a run for it alone', async (quantity, shared, own) => {
  const sites = fc.sample(fc.record({ ...place, ...own }, { noNullPrototype: true }), { seed: 13, numRuns: 6 });
  const options = { weather, quantity, ...shared, percents: [10, 100] };
  const all = await siteStatistics({ ...options, sites });
  const [frequencies] = all.shape;
  expect(all.shape).toEqual([frequencies, 2, 6]);
  expect(all.count).toContain(4);
  for (const [i, site] of sites.entries()) {
    const one = await weatherStatistics({ ...options, ...site });
    const of = (values: ArrayLike<number>) => Array.from(values).filter((_, at) => at % sites.length === i);
    expect([of(all.count), of(all.statusCodes)]).toEqual([[...one.count], [...one.statusCodes]]);
    if (one.count[0] === 0) continue;
    for (const key of ['exceeded', 'mean', 'max'] as const) {
      of(all[key]).forEach((value, k) => expectClose(value, one[key][k], TOLERANCE));
    }
  }
});

test('a table keeps its cells and order, and a bad row loses no other', () => {
  const cases = table(
    'sites.csv',
    'Name,Lat,Lon,Altitude (m),total_db',
    '=Madrid,40.43N,4.25W,800,old',
    'Nowhere,95,0,0,',
    'Perth,31.8S,115.9E,20,',
    'Oslo,59.9,10.7,ground,',
    'Aloft,1,1,90000,',
  );
  const link = '--freq 20,40 --satellite-longitude 13 --percent 25,50';
  const { rows, meta } = jsonOf(`${WEATHER} ${cases} ${link}`);
  expect(Object.keys(rows[0]).join()).toBe(
    'Name,Lat,Lon,Altitude (m),total_db_in,frequency_ghz,percent,total_db,mean_db,max_db,count,status',
  );
  const told = rows.map(({ Name, percent, frequency_ghz, status }) => `${Name} ${percent} ${frequency_ghz} ${status}`);
  const four = (name: string, status: string) =>
    ['25 20', '25 40', '50 20', '50 40'].map((at) => `${name} ${at} ${status}`);
  expect(told).toEqual([
    ...four('=Madrid', 'ok'),
    'Nowhere null null bad-input',
    ...four('Perth', 'below-horizon'),
    ...four('Oslo', 'ok'),
    'Aloft null null bad-input',
  ]);
  expect(meta.warnings.join('\n')).toMatch(/2 rows have no results.*\nline 3: .*95/);
  expect(meta.fields).toEqual(jsonOf(`map --weather ${weather[0]} --freq 20 --elevation 30 --step 90`).meta.fields);
  expect(Object.keys(meta.fields)).toContain('temperature');
  const alone = jsonOf(`${WEATHER} --lat 40.43 --lon -4.25 --height 0.8 ${link}`).rows;
  expectClose(
    rows[1].total_db,
    alone.find((row) => row.percent === 25 && row.frequency_ghz === 40).total_db,
    TOLERANCE,
  );
  expect(skyloss(`${WEATHER} ${cases} ${link} --format csv`).stdout).toMatch(/^"?'=Madrid/m);
});

test('rows may have a frequency and a percentage of their own, and share a place', async () => {
  const text = 'elevation_deg,frequency_ghz,percent\n10,40,50\n30,20,10\n-3,20,10\n';
  const options = { weather, latitudeDeg: 10, longitudeDeg: 20 };
  const { columns, rows } = await caseStatistics(text, options);
  expect(columns.join()).toBe('elevation_deg,frequency_ghz,percent,total_db,mean_db,max_db,count,status');
  const got = [];
  for await (const row of rows) got.push(row);
  expect(got.map((row) => row.at(-1))).toEqual(['ok', 'ok', 'bad-input']);
  for (const [elevationDeg, GHz, percent, db] of got.slice(0, 2).map((row) => row.map(Number))) {
    const one = await weatherStatistics({ ...options, elevationDeg, frequenciesGHz: [GHz], percents: [percent] });
    expectClose(db, one.exceeded[0], TOLERANCE);
  }
});

test("without --percent it gives each site's series, and a work folder is for those sites alone", () => {
  const flags = `--quantity columnar-vapour --work ${join(root, 'work')}`;
  const { rows } = jsonOf(`${WEATHER} ${table('two.csv', 'lat,lon', '0,0', '50,10')} ${flags}`);
  const alone = jsonOf(`${WEATHER} --lat 50 --lon 10 --quantity columnar-vapour`).rows;
  expect(rows).toHaveLength(8);
  expect(rows.slice(4).map(({ time }) => time)).toEqual(alone.map(({ time }) => time));
  alone.forEach((row, i) => expectClose(rows[4 + i].columnar_vapour_kg_m2, row.columnar_vapour_kg_m2, TOLERANCE));
  expectRefusal(`${WEATHER} ${table('moved.csv', 'lat,lon', '0,0', '50,11')} ${flags}`, /its sites were others/);
});

test.each([
  [['lat,lon,height_km', '1,2,0'], '--height 1 --elevation 30', /height/],
  [['lat,height_km', '1,0'], '--elevation 30', /needs columns of latitude and longitude/],
  [['lat,lon', '100,2'], '--elevation 30', /no row of .* can be used/],
  [['lat,lon', '1,2'], '', /give one of --elevation, --free-space-elevation, --satellite-longitude/],
  [['lat,lon', '1,2'], '--elevation 30 --step 1', /--step does not apply with --cases/],
  [['lat,lon', '1,2'], `--elevation 30 --out ${root}/sites.nc`, /gives a table/],
])('%j with %s is refused', (lines, flags, message) => {
  expectRefusal(`${WEATHER} ${table('refused.csv', ...lines)} --freq 40 --percent 50 ${flags}`, message);
});

test('the library refuses sites that do not agree with the options', async () => {
  const [options, here] = [
    { weather, frequenciesGHz: [40] },
    { latitudeDeg: 1, longitudeDeg: 2 },
  ];
  const run = (more: object) => siteStatistics({ ...options, ...more } as never);
  await expect(run({ elevationDeg: 9 })).rejects.toThrow(/sites must be a list/);
  await expect(run({ sites: [{ ...here, elevationDeg: 9 }, here] })).rejects.toThrow(/for all or for none/);
  await expect(run({ sites: [{ ...here, elevationDeg: 9 }], elevationDeg: 9 })).rejects.toThrow(/given both/);
  await expect(run({ sites: [here, { ...here, lat: 1 }], elevationDeg: 9 })).rejects.toThrow(
    /site 1: .*no option "lat"/,
  );
});
