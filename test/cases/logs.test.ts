// What a log states is heard, and air that no station could have is refused.
import { describe, expect, test } from '@jest/globals';
import { openWeather, readProfile } from '../../src/index.js';
import { era5File } from '../map/made-weather.js';
import { casesOf, refusalOf } from './rows.js';

const at140 = { frequencyGHz: 140 };
const zenith = { ...at140, elevationDeg: 90 };
/** Of 15.9 C, 96 % and 1008.5 hPa. */
const DB_PER_KM = 1.74151;
const firstLoss = async (table, options = {}) =>
  (await casesOf('specific', table, { ...at140, ...options })).rows[0].total_db_per_km;

test.each([
  ['a sentence', 'Temperatures in °F, pressure in inHg\nTemp,RH,Pressure\n60.62,96,29.78098'],
  [
    'a legend',
    '# T = air temperature (in 0.1 degrees Celsius) at 1.5 m\n# U = relative humidity (in percent)\n# P: in 0.1 hPa\nT,U,P\n159,96,10085',
  ],
  ['a legend that overrules a short name', '# TD: dry bulb temperature [C]\nTD,RH,P\n15.9,96,1008.5'],
  ['numbered columns', '# Column 1: Temperature (C)\n# Column 2: RH (%)\n# Column 3: Pressure (kPa)\n15.9 96 100.85\n'],
  [
    'keys over values',
    'Source,Id,Temperature Units,Pressure Units\nRoof,7,F,kPa\nTemperature,RH,Pressure\n60.62,96,100.85',
  ],
  ['a sibling object', JSON.stringify({ a_units: { t: '°C' }, a: { t: [15.9, 9], rh: [96, 50], p: [1008.5, 1000] } })],
  ['a merged row above', 'Inside,,Outside,,\nTemp (C),Hum,Temp (C),Hum,Pressure\n22,35,15.9,96,1008.5'],
  ['a row of units that contradicts a name', 'AirTF,RH,P\ndegC,%,hPa\n15.9,96,1008.5'],
])('%s says what the columns are', async (_, table) => expect(await firstLoss(table)).toBeCloseTo(DB_PER_KM, 4));

test.each([
  ['a scale that is not known', '# T: temperature in 0.01 K\nT,RH,P\n28905,96,1008.5', /"0.01 K", is not one of/],
  ['a unit that is not known', 'Temp,RH,P\nRankine,%,hPa\n520,96,1008.5', /unit of column "Temp \(Rankine\)"/],
  [
    'a pressure that it calls reduced',
    '# P: pressure (in hPa) reduced to sea level\nT (C),RH,P\n15.9,96,1008.5',
    /at sea level/,
  ],
])('a file that states %s is refused', async (_, table, message) =>
  expect((await refusalOf('specific', table, at140)).message).toMatch(message),
);

describe('no default stands in for', () => {
  test.each([
    [
      'a humidity of another kind',
      'T (C),Wet bulb (C)\n30,25',
      /humidity, but "Wet bulb \(C\)" looks like measured air/,
    ],
    ['a mixing ratio', 'T (C),mixr (g/kg)\n30,12', /"mixr \(g\/kg\)" looks like/],
    ['air under codes', 'When,Height (m),a,b,c\n2024-07-14,1609,836.2,21.4,48', /"a", "b", "c" look like measured air/],
    ['a ground under an unknown name', 'f (GHz),Geländehöhe\n140,1609', /station's height, but "Geländehöhe" may/],
    ['a ground in the title', 'Elevation: 5280 ft\nT (C),RH\n15,50', /--height 5280ft$/],
  ])('%s', async (_, table, message) => {
    const options = { ...zenith, ...(table.startsWith('f') && { frequencyGHz: undefined }) };
    expect((await refusalOf('slant', table, options)).message).toMatch(message);
    const chosen = await casesOf('slant', table, { ...options, atmosphere: 'global' });
    expect(chosen.warnings).toContainEqual(expect.stringMatching(message));
  });

  test.each([
    'site,Height (m),gain,EIRP,G/T,users\nA,800,45.1,55.2,21,12\nB,20,52.3,71.5,30,950\nC,5,48,62,25,40',
    'time,Height (m),Az,Range,Doppler,SNR\n12:00:00,800,200,958,3.1,12\n12:00:01,800,201,955,3.0,13',
    'time,T (C),RH,Wind speed,Rain,Inside Temp (C)\n12:00,15,50,3,0,22',
  ])('but other numbers pass through: %j', async (table) =>
    expect((await casesOf('slant', table, zenith)).rows[0].status).toBe('ok'),
  );
});

describe('air that no station could have', () => {
  test.each([
    ['T (C),RH,P (hPa)\n15.9,96,100.85', /gives 101 hPa, which no station has/],
    ['T,RH,P\n159,96,10085', /gives 101 hPa, which no station has/],
    ['T (K),RH,P (hPa)\n159,96,1008.5', /gives 159 K, which no station has/],
    ['T (C),Td (C),P (hPa)\n15.9,59.474,1008.5', /44 K above the temperatures/],
  ])('is refused, with the unit that is right: %j', async (table, message) => {
    const { problem, choices } = await refusalOf('specific', table, at140);
    expect(problem).toMatch(message);
    expect(choices.length).toBeGreaterThan(0);
    expect(await firstLoss(table, { columns: choices[0].columns })).toBeCloseTo(DB_PER_KM, 3);
  });

  test.each([
    ['total_pressure_hpa,temperature_k,RH\n100,200,50', {}],
    ['P,T,RH\n100,200,50', { columns: 'total-pressure:hPa,temperature:K,rh' }],
    ['T (K),RH\n200,50', { totalPressureHPa: 100 }],
    ['Altitude (m),P (hPa),T (K),RH\n16000,100,200,50', {}],
    ['P (hPa),T (K),RH\n100,200,50\n500,250,50\n1000,290,50', {}],
  ])('is free where it is no log: %j', async (table, options) => {
    const parcel = { totalPressureHPa: 100, temperatureK: 200, relativeHumidityPercent: 50 };
    expect(await firstLoss(table, options)).toBe(
      (await casesOf('specific', 'f (GHz)\n140', parcel)).rows[0].total_db_per_km,
    );
  });

  test("is not Antarctica's", async () => expect(await firstLoss('T (C),RH,P (hPa)\n-75,50,620')).toBeGreaterThan(0));

  test('loses only its own row', async () => {
    const { rows, warnings } = await casesOf(
      'specific',
      `T (C),RH,P\n${'15,50,1000\n'.repeat(5)}15,50,0\n85,50,1000\n`,
      at140,
    );
    expect(rows.slice(4).map(({ status }) => status)).toEqual(['ok', 'bad-input', 'bad-input']);
    expect(warnings).toContain('line 7: "P" gives 0 hPa, which no station has');
  });

  test('includes a pressure at sea level, where the height shows it', async () => {
    const log = (hPa, metres) => `T (C),RH,Barometer,Altitude (m)\n16,60,${hPa},${metres}\n`;
    expect((await refusalOf('specific', log(1015.2, 1600), at140)).message).toMatch(
      /1015 hPa.*1.60 km.*835 hPa.*sea level/,
    );
    expect((await casesOf('specific', log(1015.2, 500), at140)).warnings).toEqual([expect.stringMatching(/QNH/)]);
    expect((await casesOf('specific', log(850, 1600), at140)).warnings).toEqual([]);
  });
});

test("a sensor's 101.5 % is saturation, and marks of missing values are no values", async () => {
  expect(await firstLoss('T (C),RH,P\n15,101.5,1000')).toBe(await firstLoss('T (C),RH,P\n15,100,1000'));
  const log = '# Missing value: 77.7\nT (C),RH,P\n15,50,1000\n15,-1,1000\n15,77.7,1000\n15,150,1000';
  expect((await casesOf('specific', log, at140)).warnings.slice(1)).toEqual([
    'line 4: "RH" has no value (-1)',
    'line 5: "RH" has no value (77.7)',
    expect.stringMatching(/150 % is outside/),
  ]);
  const { warnings } = await casesOf('specific', 'Height (m)\n800\n-999\n', at140);
  expect(warnings).toContain('line 3: "Height (m)" has no value (-999)');
});

test('rows under another header are not read by the first', async () => {
  const { rows } = await casesOf('specific', 'T (C),RH,P\n15,50,1000\n16,50,1000\nT (F),RH,P\n50,50,1000\n', at140);
  expect(rows.map(({ status }) => status)).toEqual(['ok', 'ok', 'bad-input', 'bad-input']);
});

describe('times', () => {
  const timeOf = async (table, columns?) => {
    const weather = await openWeather(era5File());
    const options = { ...zenith, weather, latitudeDeg: 30, longitudeDeg: 60, columns };
    return (await casesOf('slant', table, options)).rows[0].atmosphere_time;
  };

  // The weather has 00:00 and 06:00 of 1 January 2020.
  test.each([
    ['Year,Month,Day,Hour\n2020,1,1,6', '06'],
    ['Year,Month,Day,Hour,Minute\n2020,1,1,3,5', '06'],
    ['Year,Month,Day,Time\n2020,Jan,1,05:00', '06'],
    ['YY MM DD hh mm\n20 01 01 03 30\n', '06'],
    ['Year,DOY,hhmm\n2020,1,30', '00'],
    ['YYYYMMDD,HH\n20191231,24', '00'],
    ['Date,Time\n31.12.2019,24:00', '00'],
    ['Date,Hour\n2020-01-01,6', '06'],
    ['Time (UTC+10)\n2020-01-01 16:00', '06'],
    ['Date,Time (UTC+10)\n2020-01-01,4:00 PM', '06'],
    ['# Time zone: UTC-5\ntime\n2020-01-01 01:00', '06'],
    ['Source,Id,Time Zone\nRoof,7,5.5\ntime,rain\n2020-01-01 05:30,0', '00'],
    ['time,UTC offset\n2020-01-01 09:00,+09:00', '00'],
  ])('%j is read', async (table, hour) => expect(await timeOf(table)).toBe(`2020-01-01T${hour}:00:00Z`));

  test('a time that is asked of the weather may have an offset too', async () =>
    expect((await openWeather(era5File())).step({ time: '2020-01-01T16:00+10:00' }).time).toBe('2020-01-01T06:00:00Z'));

  test.each(['Time (LST)\n2020-01-01 07:00', 'timezone: Asia/Bangkok\ntime\n2020-01-01 07:00'])(
    '%j needs its offset',
    async (table) => {
      await expect(timeOf(table)).rejects.toThrow(/local time.* NAME=time:UTC\+1/);
      expect(await timeOf(table, '1=time:UTC+7')).toBe('2020-01-01T00:00:00Z');
    },
  );

  test('a day with no year is refused', () =>
    expect(timeOf('Month,Day,Hour\n1,1,6')).rejects.toThrow(/"Day" looks like a part of the time/));
});

test.each(['Datum;T (C);RH (%);P (hPa)', 'Wann;T (C);F;P (hPa)'])(
  'a log under %j is sent from --profile to --cases',
  (header) => {
    const rows = Array.from({ length: 72 }, (_, i) => {
      const when = `${1 + Math.floor(i / 24)}.1.2024 ${`${i % 24}`.padStart(2, '0')}:00`;
      return `${when};${(5 + 4 * Math.sin(i / 4)).toFixed(1)};70;${(1005 + 8 * Math.sin(i / 15)).toFixed(1)}\n`;
    });
    expect(() => readProfile(`${header}\n${rows.join('')}`)).toThrow(/station's log.* --cases/);
  },
);
