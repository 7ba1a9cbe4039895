import { describe, expect, test } from '@jest/globals';
import {
  columnarVapourKgM2,
  listProfiles,
  readProfile,
  readProfiles,
  slantPath,
  type ColumnError,
  type ProfileOptions,
} from '../../src/index.js';
import { expectClose } from '../support/close.js';
import { advisedColumns, followed, outcomeOf } from './outcome.js';
import { AIR, CSV, expectSampleAir, SPC, table, text, usual, type SampleAir } from './samples.js';

type Of = (air: SampleAir, i: number) => unknown;
const BASE: Record<string, Of> = { 'z (km)': (a) => a.km, 'p (hPa)': (a) => a.hPa, 'T (C)': (a) => a.celsius };
const RH: Record<string, Of> = { 'RH (%)': (a) => 100 * a.rh };
const of = (columns: Record<string, Of>) =>
  table(Object.keys(columns).join(), (a, i) => Object.values(columns).map((cell) => cell(a, i)));
const without = (name: string) =>
  Object.fromEntries(Object.entries({ ...BASE, ...RH }).filter(([key]) => !key.startsWith(name)));
const byVolume = (a: SampleAir) => a.e / a.hPa;
const q = (a: SampleAir) => (0.622 * a.e) / (a.hPa - 0.378 * a.e);
const HEADER = 'pres (hPa),hght (m),temp (C),dwpt (C)';
const ROWS = AIR.map((air) => usual(air).join());
const VAPOUR = columnarVapourKgM2({ atmosphere: readProfile(CSV) }).toFixed(1);

describe('where the checks settle it, the file is read and a warning says how', () => {
  test.each<[string, RegExp]>([
    [
      of({ ...BASE, ...RH, WVMR: byVolume }),
      /"WVMR" is read as volume mixing ratio in mol\/mol, since it then agrees with "RH/,
    ],
    [of({ ...BASE, ...RH, mixing_ratio: byVolume }), /"mixing_ratio" is read as volume mixing ratio/],
    [
      `Precipitable water (mm): ${VAPOUR}\n${of({ ...BASE, WVMR: byVolume })}`,
      /agrees with the file's precipitable water/,
    ],
    [of({ ...BASE, ...RH, Qv: () => 1 }), /"Qv" holds only small whole numbers.* not used/],
    [of({ ...BASE, ...RH, q: (a) => 0.5 * q(a) }), /the second gives 50 % less vapour, and has only a short name/],
    [of({ ...BASE, ...RH, 'e (hPa)': (a) => a.e / a.rh }), /is the value at saturation; "RH \(%\)" is used/],
    [
      of({ ...BASE, ...RH, 'td (C)': (a) => a.dew, 'q (kg/kg)': (a) => 0.7 * q(a) }),
      /"q \(kg\/kg\)" disagree.* agrees with no other/,
    ],
    [
      `PW: ${VAPOUR} mm\n${of({ ...BASE, ...RH, 'q (kg/kg)': (a) => 0.7 * q(a) })}`,
      /does not give the file's precipitable water/,
    ],
    [of({ ...BASE, ...RH, 'q (kg/kg)': (a) => 1e3 * q(a) }), /far past saturation, so it is not used/],
    [of({ 'GPSAlt (km)': (a) => a.km - 0.024, ...BASE, ...RH }), /not from "GPSAlt \(km\)", which is 24 m lower/],
    [
      of({ 'height (km)': (a) => 1.2 * a.km, ...BASE, ...RH }),
      /not from "height \(km\)", which does not fit the hypsometric/,
    ],
    [of({ 'altitude (m)': () => 88, ...BASE, ...RH }), /not from "altitude \(m\)", which does not vary/],
    [of({ ...BASE, 'Temp (C)': (_, i) => 30 - i, ...RH }), /temperature is from "T \(C\)", not from "Temp \(C\)"/],
    [of({ ...BASE, 'Temp (K)': (a) => a.K, ...RH }), /not from "T \(C\)", which agrees/],
    [
      text(HEADER, ...[0.1, -0.1, 0.2, 0.1, -0.2].map((d) => `${1003 + d},${88 - 8 * d},31,19`), ...ROWS),
      /dropped 5 levels on the ground before launch, from line 2 to 6/,
    ],
    [
      text(HEADER, ...ROWS.toReversed(), '1002.9,88.5,22,22', '1003.1,87.5,22,22', '1002.9,88.6,22,22'),
      /dropped 3 levels on the ground at the end/,
    ],
    [text(HEADER, ...ROWS.toSpliced(3, 0, '#940,650,20,17')), /passed over 1 row .* line 5/],
    [text(HEADER, ...ROWS.toSpliced(3, 0, 'lost,lost,lost,lost')), /passed over 1 row .* line 5/],
    [text(HEADER, 'SFC,25,19', ...ROWS), /passed over 1 row .* line 2/],
    [text(HEADER, 'sfc,sfc,25,n.d.', ...ROWS), /passed over 1 row .* line 2/],
    [text(HEADER, ...ROWS, '90,top,burst,burst'), /passed over 1 row .* line 14/],
    ...['Missing data are marked as -77', 'NODATA_value -77', '-77 = missing', 'Missing values are -77.0.'].map(
      (title): [string, RegExp] => [text(`# ${title}`, HEADER, ...ROWS, '90,17200,-77,-77'), /dropped 1 level without/],
    ),
    [text(HEADER, '#N/A,#N/A,#DIV/0!,#N/A', ...ROWS), /passed over 1 row .* line 2/],
    [
      text('Missing value: 9000', HEADER, ...ROWS, '90,17200,9000,9000'),
      /dropped 1 level without pressure or temperature, the first at line 15/,
    ],
  ])('case %#', (input, warning) => {
    const profile = readProfile(input);
    expectSampleAir(profile);
    expect(profile.warnings.join('\n')).toMatch(warning);
  });

  test('a header that comes again is no lost row, and another header is refused', () => {
    const profile = readProfile(text(HEADER, ...ROWS.toSpliced(6, 0, HEADER)));
    expectSampleAir(profile);
    expect(profile.warnings).toHaveLength(1);
    for (const other of ['pres (hPa),hght (m),dwpt (C),temp (C)', HEADER.replace('dwpt (C)', 'dwpt (F)')])
      expect(() => readProfile(text(HEADER, ...ROWS.toSpliced(6, 0, other)))).toThrow(/line 8 is another header/);
  });

  test.each(['Missing values are 88 % of the winds', 'Missing values 88 of 4000'])('"%s" declares no mark', (title) =>
    expectSampleAir(readProfile(text(`# ${title}`, HEADER, ...ROWS))),
  );

  test.each(['#DIV/0!', '#NAME?', '#WERT!', '#¡VALOR!', '#####', 'Err:502'])(
    'a row that starts with %s is a row',
    (mark) => {
      expectSampleAir(readProfile(of({ ...BASE, 'z (km)': (a, i) => (i ? a.km : mark), ...RH })), 5e-3);
    },
  );

  test('heights from the ground lose to heights from the sea, if the pressure shows it', () => {
    const rows = AIR.slice(5).map((a) => [a.km - AIR[5].km, a.km, a.hPa, a.K, a.rh].join());
    expect(readProfile(text('height,altitude,p,T,rh', ...rows)).groundKm).toBe(AIR[5].km);
  });

  test.each([
    ['at a lower height', ['1001,101,28,20', '1000,95,27,20']],
    ['at the same pressure', ['1000,101,28,20', '1000,95,27,20']],
    ['at a higher pressure', ['990,101,28,20', '1000,12,27,20']],
  ])('the surface outlasts a standard level %s', (_, rows) => {
    const profile = readProfile(text(HEADER, ...rows, ...ROWS.slice(2)));
    expect(profile.airAt(profile.groundKm).temperatureK).toBeCloseTo(301.15, 9);
    expect(profile.warnings).toContain('dropped 1 level under the ground, the first at line 3');
  });
});

describe('where they disagree and nothing settles it, a warning says so', () => {
  test('two humidities', () => {
    const profile = readProfile(of({ ...BASE, 'RH (%)': (a) => 70 * a.rh, 'td (C)': (a) => a.dew }));
    expectSampleAir(profile);
    expect(profile.warnings[0]).toBe(
      '"td (C)" and "RH (%)" disagree: the second gives 30 % less vapour; "td (C)" is used',
    );
  });

  test('humidities of 0 from just above moist air', () => {
    const input = of({ ...BASE, 'RH (%)': (a, i) => (i > 2 ? 0 : 100 * a.rh) });
    expect(readProfile(input).warnings.join()).toMatch(/humidity is 0 at 0.792 km \(line 5\)/);
  });

  test("the file's own precipitable water", () => {
    expect(readProfile(`${SPC}Precip Water:    1.79 in\n`).warnings[0]).toMatch(
      /they hold 2\d\.\d kg\/m2 of vapour, and it states 45.5/,
    );
    expect(readProfile(`${SPC}Precip Water:    1.06 in\n`).warnings.join()).not.toMatch(/disagree/);
  });
});

describe('a doubt is an error, each piece of whose advice works, and one gives the right air', () => {
  const isRight = (profile) => {
    try {
      expectSampleAir(profile, 1e-3);
      return true;
    } catch {
      return false;
    }
  };
  const inFeet = { ...without('z'), 'z (m)': (a) => a.km / 0.0003048 };
  test.each<[string, RegExp, ProfileOptions?]>([
    [of({ ...BASE, WVMR: byVolume }), /by volume or by mass/],
    [of({ ...BASE, H2O: q }), /"H2O" .* states no unit/],
    [of({ ...BASE, humidity: (a) => 1e3 * q(a) }), /may not be a relative humidity/],
    [of({ ...BASE, dp: (a) => a.celsius - a.dew }), /is no dew point/],
    [of({ ...BASE, 'td (C)': (a) => 1.8 * a.dew + 32 }), /line 2: 66.38 C in column "td \(C\)".* far past saturation/],
    [of({ ...BASE, 'td (C)': (a) => a.celsius - a.dew }), /far past saturation/],
    [of({ ...BASE, 'T (C)': (a) => a.dew, 'td (C)': (a) => a.celsius }), /far past saturation/],
    [of({ ...BASE, 'RH (%)': (a) => a.rh }), /looks like a fraction/],
    [of({ ...BASE, 'RH (%)': (a) => 100 * a.rh, 'Rel. hum. (%)': (a) => 60 * a.rh }), /disagree/],
    [
      of({ ...BASE, ...RH, 'td (C)': (a, i) => (i === 4 ? 1015.8 : a.dew) }),
      /line 6: no air can have this dew point \(1015.8 in column "td/,
    ],
    [
      of({ ...BASE, Feuchtigkeitsgrad: (a) => 100 * a.rh, wind: (_, i) => i }),
      /no column is known to hold the humidity/,
    ],
    [
      of({ ...without('T'), 'T (F)': (a) => 1.8 * a.celsius + 32, 'RH (%)': () => '', td: (a) => a.dew }),
      /Fahrenheit or Celsius/,
    ],
    [of({ ...without('T'), 'T (K)': (a) => a.celsius }), /line 2: temperature 24.6 K/],
    [of({ ...without('T'), 'T (C)': (a) => 1.8 * a.celsius + 32 }), /reaches 76.28 C, which no air does/],
    [of({ ...without('T'), 'Sensor 2': (a) => a.celsius }), /no column is known to hold the temperature/],
    [
      of({ ...BASE, ...RH, 'Temp (C)': (a) => a.celsius + 2 }),
      /could both be the temperature, and "T \(C\)" differs by 2.0 K/,
    ],
    [of({ ...without('p'), 'p (hPa)': (a) => 100 * a.hPa }), /line 2: .* looks like Pa/],
    [of({ ...without('p'), 'p (hPa)': (a) => a.hPa / 10 }), /looks like kPa/],
    [of({ ...BASE, ...RH, 'pressure (hPa)': (a) => a.hPa + 3 }), /could both be the pressure/],
    [
      of({ ...BASE, ...RH, 'height (km)': (a) => a.km - AIR[0].km }),
      /could both be the height, and "z \(km\)" is 88 m higher/,
    ],
    [of(inFeet), /the heights span/],
    [of({ ...without('z'), 'z (leagues)': (a) => a.km }), /unit of column "z \(leagues\)"/],
    [of({ ...inFeet, 'RH (%)': (a) => a.rh }), /looks like a fraction/],
    [
      of({ ...without('T'), "Tim's probe": (a) => a.celsius, 'RH (%)': (a) => a.rh }),
      /looks like a fraction/,
      { columns: "Tim's probe=temperature" },
    ],
    [table('', (a, i) => [i, a.celsius, a.km, 100 * a.rh, a.hPa]), /no header/],
    [
      table('', (a) => [a.celsius, a.km, a.rh, a.hPa]),
      /looks like kPa|0 to 1|under 0.5|heights span/,
      { columns: 'temp,height:m,rh,pres' },
    ],
    [of({ ...inFeet }), /the heights span/, { columns: 'height:m' }],
  ])('case %#', (...[input, message, options]) => {
    const error = outcomeOf(input, options) as ColumnError;
    expect(error.problem).toMatch(message);
    if (options?.columns?.includes("'")) {
      expect(error.message).toContain(`--columns 'Tim'\\''s probe=temperature,RH=relative-humidity:fraction'`);
      return expectSampleAir(readProfile(input, { columns: error.choices[0].columns }));
    }
    expect(followed(error, input, options).some(isRight)).toBe(true);
  });

  test('dew points far above cold air are impossible, though they are little vapour', () => {
    const input = of({ ...BASE, 'td (C)': (a, i) => (i > 8 ? a.celsius + 6 : a.dew) });
    expect(() => readProfile(input.replace(',100,', ',101,'))).toThrow(
      /line 11: .* like 2 more .* far past saturation/,
    );
  });

  test.each<[string, RegExp]>([
    [of({ ...without('T'), 'Tv (C)': (a) => a.celsius + 1 }), /usual header/],
    [of({ ...without('T'), 'Virt. Temp (K)': (a) => a.K + 1 }), /usual header/],
    [of({ ...BASE, 'Frost point (C)': (a) => a.dew }), /convert its frost points/],
  ])('a column that is named as another quantity is not offered: case %#', (input, message) => {
    expect(outcomeOf(input)).toMatchObject({ choices: [], message: expect.stringMatching(message) });
  });

  test('a humidity over ice is offered with --over', () => {
    const input = of({ ...BASE, 'RH ice (%)': (a) => 100 * a.rh });
    expect((outcomeOf(input) as Error).message).toMatch(/also needs --over ice/);
    expect(followed(outcomeOf(input), input, { over: 'ice' })).toHaveLength(1);
  });

  test('the choices are data, through a name and a zip of files too', () => {
    const error = outcomeOf(of({ ...BASE, WVMR: byVolume }), { name: 'a.csv' }) as ColumnError;
    expect(error).toMatchObject({
      name: 'InputError',
      option: 'columns',
      problem: expect.stringMatching(/^a.csv: column "WVMR"/),
    });
    expect(error.choices[0]).toEqual({
      label: '"WVMR" is the volume mixing ratio in mol/mol',
      columns: 'WVMR=volume-mixing-ratio:mol/mol',
    });
  });

  test.each<[string, RegExp]>([
    [
      table('pressure,height,temperature,dewpoint', (a, i) => usual(a).with(3, i === 4 ? 1015.8 : a.dew)),
      /line 6: .* dew point/,
    ],
    [
      table('pressure,height,temperature,dewpoint', (a, i) => usual(a).with(3, i === 4 ? 36 : a.dew)),
      /line 6: .* 23\d % of saturation/,
    ],
    [
      table('pressure,height,temperature,dewpoint', (a, i) => usual(a).with(2, i === 4 ? 1015.8 : a.celsius)),
      /line 6: temperature/,
    ],
    [
      of({ ...BASE, rh: (a, i) => (i === 2 ? 9000 : 100 * a.rh) }),
      /line 4: .* \(9000 in column "rh"\); correct it, or mark it as missing/,
    ],
    [of({ ...BASE, 'T (C)': (a, i) => (i ? a.celsius : 99), ...RH }), /line 2: .* hotter .* \(99 in column "T/],
    [of({ ...BASE, Qv: () => 1 }).replace(/,1\n/g, ',2\n'), /quality flag/],
  ])('one wild value names its own line, and no unit is advised: case %#', (input, message) => {
    const error = outcomeOf(input) as Error;
    expect(error.message).toMatch(message);
    expect(advisedColumns(error)).toEqual([]);
  });
});

describe('rows of several soundings are never merged', () => {
  const both = (header: string, labels: string[], shift: (a: SampleAir) => number[]) =>
    text(`${header}${HEADER}`, ...AIR.flatMap((a) => [`${labels[0]}${usual(a)}`, `${labels[1]}${shift(a)}`]));
  const colder = (a: SampleAir) => [a.hPa - 1.5, a.gpm + 13, a.celsius - 10, a.dew - 10];
  const drier = (a: SampleAir) => usual(a).with(3, a.dew - 5);

  test.each([
    [both('hour,', ['0,', '12,'], colder), ['hour 0', 'hour 12']],
    [both('year,month,day,', ['2021,7,5,', '2021,7,6,'], drier), ['day 5', 'day 6']],
    [both('weather,', ['fair,', 'cold,'], colder), ['weather fair', 'weather cold']],
    [both('k,', ['1,', '2,'], drier), ['k 1', 'k 2']],
    [both('date,hour,', ['2021-07-05,0,', '2021-07-05,12,'], colder), ['2021-07-05 hour 0', '2021-07-05 hour 12']],
  ])('any column may tell them apart: case %#', (input, times) => {
    expect(listProfiles(input).map(({ time }) => time)).toEqual(times);
    const [, advised] = /--time '([^']+)'/.exec((outcomeOf(input) as Error).message) ?? [];
    expectSampleAir(readProfile(input, { time: advised }));
    expect([...readProfiles(input)]).toHaveLength(2);
  });

  test('--time picks by an hour alone', () =>
    expectSampleAir(readProfile(both('hour,', ['0,', '12,'], colder), { time: '00' })));

  test('with nothing to tell them apart, they are refused', () => {
    expect(() => readProfile(both('', ['', ''], colder))).toThrow(/zigzags .* several soundings/);
    expect(() => readProfile(both('', ['', ''], drier))).toThrow(/zigzags .* several soundings/);
  });

  test('a short ascent is not mixed into a whole one', () => {
    const short = AIR.slice(1, 4).map((a) => [a.hPa - 3, a.gpm + 26, a.celsius - 0.5, a.dew - 8].join());
    for (const rows of [[...ROWS, ...short], [...short, ...ROWS], [...ROWS, ...short].toReversed()])
      expect(() => readProfile(text(HEADER, ...rows))).toThrow(/the levels start again/);
  });

  test('levels that are added at the end, or repeated there, are of the same sounding', () => {
    expectSampleAir(readProfile(text(HEADER, ...ROWS.toSpliced(6, 2), ...ROWS.slice(6, 8))));
    expectSampleAir(readProfile(text(HEADER, ...ROWS, ...ROWS.slice(0, 3))));
  });

  test('nor does an hour that ends during the descent', () => {
    const down = AIR.slice(3, 11)
      .toReversed()
      .map((a, i) => [a.hPa + 3, a.gpm - 50, a.celsius + 2, a.dew, i < 1 ? 11 : 12].join());
    expectSampleAir(
      readProfile(
        text(`${HEADER},hour`, ...ROWS.map((row) => `${row},11`), ...down.toSpliced(1, 0, '250,10800,-46,-60,11')),
      ),
    );
  });

  test('a flag does not cut one sounding in two', () =>
    expectSampleAir(readProfile(of({ ...BASE, ...RH, flag: (_, i) => i % 2 }))));
});

describe("a station's log", () => {
  const HOURS = ['2021-07-05 00:00,15.9,96,1008.5', '2021-07-05 01:00,9.7,50,1008.3', '2021-07-05 02:00,8.9,44,1009.6'];
  const days = Array.from(
    { length: 72 },
    (_, i) => `2021-07-0${1 + Math.floor(i / 24)},${i % 24}:00,${15 + 5 * Math.sin(i / 4)},60,${1020 - i / 3}`,
  );
  test.each([
    text('time,T,RH,P', ...HOURS),
    text('T,RH,P', ...HOURS.map((row) => row.slice(17))),
    text('time,T,RH,P,alt (m)', ...HOURS.map((row) => `${row},88`)),
    text('date,time,T,RH,P', ...days),
  ])('is refused, for --cases: case %#', (input) => {
    for (const options of [{}, { surfaceHeightKm: 0 }])
      expect(() => readProfile(input, options)).toThrow(/station's log.* --cases/);
  });

  test('is not a day of short climbs', () => {
    const rows = ['06', '12', '18'].flatMap((hour) =>
      [0, 1, 2].map((i) => `2021-07-05 ${hour}:00,${+hour - 0.2 * i},60,${1005 - 3 * i}`),
    );
    expect([...readProfiles(text('time,T,RH,P', ...rows), { surfaceHeightKm: 0 })]).toHaveLength(3);
  });

  test("is not a drone's short climb", () => {
    const rows = [0, 1, 2, 3].map((i) => `2021-07-05 12:0${i},${20 - 0.2 * i},60,${1005 - 3 * i}`);
    expect(readProfile(text('time,T,RH,P', ...rows), { surfaceHeightKm: 0 }).levelHeightsKm).toHaveLength(4);
  });
});

test('a height up to 5 m under the station means the station', () => {
  const atmosphere = readProfile(CSV);
  const lossDb = (heightKm?: number) => slantPath({ atmosphere, heightKm, frequencyGHz: 30, elevationDeg: 30 }).totalDb;
  expect([lossDb(0.088), lossDb(0.0831)]).toEqual([lossDb(), lossDb()]);
  expect(atmosphere.airAt(0.088)).toEqual(atmosphere.airAt(atmosphere.groundKm));
  expect(() => lossDb(0.0829)).toThrow(/below the profile's lowest level/);
});

describe('over', () => {
  // P.453 eq. 9 over ice, and ECMWF's weight for water.
  const ice = ({ celsius: t, hPa }: SampleAir) =>
    (1 + 1e-4 * (2.2 + hPa * (0.0383 + 6.4e-6 * t * t))) * 6.1115 * Math.exp(((23.036 - t / 333.7) * t) / (t + 279.82));
  const weights = {
    water: () => 1,
    ice: (a) => Number(a.celsius >= 0),
    mixed: (a) => Math.min(1, Math.max(0, (a.K - 250.16) / 23)) ** 2,
  };

  test.each(['water', 'ice', 'mixed'] as const)('%s', (over) => {
    const saturation = (a: SampleAir) => weights[over](a) * (a.e / a.rh) + (1 - weights[over](a)) * ice(a);
    expectSampleAir(readProfile(of({ ...BASE, 'RH (%)': (a) => (100 * a.e) / saturation(a) }), { over }));
  });

  test('is refused where no relative humidity is read', () => {
    expect(() => readProfile(SPC, { over: 'ice' })).toThrow(/--over does not apply/);
    expect(() => readProfile(CSV, { over: 'steam' as never })).toThrow(/water, ice, mixed/);
    const input = of({ ...BASE, ...RH, 'td (C)': (a) => a.dew });
    const [profile] = followed(outcomeOf(input, { over: 'ice' }), input, { over: 'ice' });
    expectClose(profile.airAt(AIR[9].km).vapourDensityGM3, (AIR[9].rho * ice(AIR[9]) * AIR[9].rh) / AIR[9].e, 1e-9);
  });
});
