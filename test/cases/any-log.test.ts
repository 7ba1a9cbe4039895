import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { ColumnError, computeCases, InputError } from '../../src/index.js';

/** A day at a station 820 m up: pressure in hPa, temperature in C and relative humidity in percent. */
const LOG = [
  [921.4, 17.3, 74],
  [921.1, 19.8, 66],
  [920.3, 23.6, 51],
  [919.6, 24.9, 47],
  [920.2, 21.2, 58],
];

/** P.453 eq. 9, solved for the temperature. */
function dewPointC(row) {
  const [hPa, celsius] = LOG[row];
  const saturation = (t) =>
    (1 + 1e-4 * (7.2 + hPa * (0.032 + 5.9e-6 * t * t))) * 6.1121 * Math.exp(((18.678 - t / 234.5) * t) / (t + 257.14));
  let dew = celsius;
  for (let turn = 0; turn < 40; turn++)
    dew += 14 * Math.log((saturation(celsius) * LOG[row][2]) / 100 / saturation(dew));
  return dew;
}

const degrees = (celsius) => ({
  '°C': celsius,
  degC: celsius,
  F: (row) => 1.8 * celsius(row) + 32,
  K: (row) => celsius(row) + 273.15,
  '0.1 C': (row) => Math.round(10 * celsius(row)),
});
/** The names after a bar are unknown, and come less often. */
const column = (names, units) =>
  fc
    .record({
      name: fc.constantFrom(...`${names.split('|')[0]},`.repeat(3).split(',').slice(0, -1), ...names.split(/[,|]/)),
      unit: fc.constantFrom(...Object.keys(units)),
      isStated: fc.nat(7).map(Boolean),
    })
    .map((one) => ({ ...one, of: units[one.unit] }));

const hPa = (row) => LOG[row][0];
const pressure = column('P,Pressure,Stn Press,BV_BP_Avg,atmos_pressure,Luftdruck|PP_10,Ciśnienie,Baro2,ch07,AP,Tlak', {
  hPa,
  mbar: hPa,
  Pa: (row) => 100 * hPa(row),
  kPa: (row) => hPa(row) / 10,
  inHg: (row) => hPa(row) / 33.86389,
  '0.1 hPa': (row) => 10 * hPa(row),
});
const temperature = column(
  'T,Air Temp,Temp Out,temp_mean,air_t_Avg|WXT520_Temp,TT_10,Teplota,ch02,Lämpötila,OAT',
  degrees((row) => LOG[row][1]),
);
const humidity = fc.oneof(
  column('RH,Out Hum,rh_mean,RH_HMP155,Humidity|RF_10,U,Vlhkost,ch03,Kosteus', {
    '%': (row) => LOG[row][2],
    fraction: (row) => LOG[row][2] / 100,
  }),
  column('Td,Dew Pt.,dew_point_2m,TD_10|Rosný bod,ch04', degrees(dewPointC)),
);
const EXTRAS = [
  column('Wind speed,FF_10,ws', { 'm/s': (row) => 2.5 + row }),
  column(
    'Inside Temp,Soil temp,PTemp,Temp max',
    degrees((row) => 31 + row / 10),
  ),
  column('Inside Hum,rh_std', { '%': (row) => 35 - row }),
  column('SLP,pressure_msl,QNH', { hPa: (row) => hPa(row) + 93 }),
  column('Record,Battery', { V: (row) => 12 + row }),
];

const logs = fc.record({
  columns: fc
    .tuple(
      pressure,
      temperature,
      humidity,
      fc.subarray(EXTRAS).chain((extras) => fc.tuple(...extras)),
    )
    .chain(([P, T, e, extras]) => fc.shuffledSubarray([P, T, e, ...extras], { minLength: 3 + extras.length })),
  units: fc.constantFrom(
    '(in brackets)',
    '[in brackets]',
    'in a row',
    'in a logger’s rows',
    'in a legend',
    'in a title of keys',
  ),
  title: fc.constantFrom(
    [],
    ['Hill station, July'],
    ['# Temperature, pressure and humidity', '# made by hand', ''],
    ['Station|Hill', 'Sensors|3'],
  ),
  hasTwoRows: fc.boolean(),
  delimiter: fc.constantFrom(',', ';', '\t'),
});

function written({ columns, units, title, hasTwoRows, delimiter }) {
  const all = [{ name: 'Time' }, { name: 'Height (m)' }, ...columns];
  const stated = columns.filter(({ isStated }) => isStated);
  const names = all.map(({ name, unit, isStated }) =>
    isStated && units.includes('brackets') ? `${name} ${units.replace('in brackets', unit)}` : name,
  );
  const halves = names.map((name) => /^(?:(\S+) (?![([]))?(.*)$/.exec(name).slice(1));
  const isSplit = hasTwoRows && halves.filter(([upper]) => upper).length > 1;
  const lines = [
    ...title.map((line) => line.split('|')),
    ...(units === 'in a legend' ? stated.map(({ name, unit }) => [`# ${name} : measured in ${unit}`]) : []),
    ...(units === 'in a title of keys'
      ? [
          ['Source', 'Version', 'Rows', ...stated.map(({ name }) => `${name} Units`)],
          ['Hill', 4, 5, ...stated.map(({ unit }) => unit)],
        ]
      : []),
    ...(isSplit ? [0, 1].map((half) => halves.map((both) => both[half] ?? '')) : [names]),
    ...(units.includes('row') ? [all.map(({ unit, isStated }) => (isStated ? unit : ''))] : []),
    ...(units.includes('logger') ? [all.map(({ of }) => (of ? 'Avg' : ''))] : []),
    ...LOG.map((_, row) => [
      `2024-07-14 ${10 + row}:00`,
      820,
      ...columns.map(({ of }) => `${Number(of(row).toPrecision(7))}`.replace('.', delimiter === ';' ? ',' : '.')),
    ]),
  ];
  return lines.map((cells) => `${cells.join(delimiter)}\n`).join('');
}

/** The air of a path from the station, whose every lacking input has a default that could stand in. */
async function lossesOf(table, columns?) {
  const cases = await computeCases('slant', table, { frequencyGHz: 140, elevationDeg: 90, columns });
  const at = cases.columns.indexOf('total_db');
  const losses = [];
  for await (const row of cases.rows) losses.push(row[at]);
  return losses;
}

test('one log, however it is written, gives the same loss or an error whose advice works', async () => {
  const own = LOG.map((_, row) => `0.82,${LOG[row][0]},${LOG[row][1] + 273.15},${LOG[row][2]}\n`);
  const right = await lossesOf(`height_km,total_pressure_hpa,temperature_k,relative_humidity_percent\n${own.join('')}`);
  // A dew point in whole tenths is rounded by up to 0.3 % of its vapour.
  const isRight = (losses) =>
    losses.length === LOG.length && losses.every((dB, row) => Math.abs(dB / right[row] - 1) < 5e-3);
  const runs = Number(process.env.SKYLOSS_FUZZ_RUNS ?? 200);
  let [read, cured] = [0, 0];
  await fc.assert(
    fc.asyncProperty(logs, async (log) => {
      const table = written(log);
      const outcome = await lossesOf(table).catch((error) =>
        error instanceof InputError ? error : Promise.reject(error),
      );
      if (!(outcome instanceof InputError)) {
        if (!isRight(outcome)) throw new Error(`${outcome} for ${right}:\n${table}`);
        return void read++;
      }
      const choices = outcome instanceof ColumnError ? outcome.choices : [];
      const followed = [];
      for (const { columns } of choices) followed.push(await lossesOf(table, columns));
      if (choices.length > 0 && !followed.some(isRight)) throw new Error(`no cure:\n${table}${outcome.message}`);
      cured += Number(choices.length > 0);
    }),
    { seed: Number(process.env.SKYLOSS_FUZZ_SEED ?? 20), numRuns: runs, endOnFailure: true },
  );
  expect(read).toBeGreaterThan(0.15 * runs);
  expect(cured).toBeGreaterThan(0.1 * runs);
});
