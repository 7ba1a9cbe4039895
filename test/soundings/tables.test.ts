import { describe, expect, test } from '@jest/globals';
import { readProfile, type ProfileOptions } from '../../src/index.js';
import { expectClose } from '../support/close.js';
import { AIR, CSV, expectSampleAir, table, text, usual, type SampleAir } from './samples.js';

const HEADER = 'pres (hPa),hght (m),temp (C),dwpt (C)';
const [, ...ROWS] = CSV.trim().split('\n');
const fahrenheit = (celsius: number) => 1.8 * celsius + 32;
const grouped = (value: number, locale: string) => value.toLocaleString(locale, { maximumFractionDigits: 3 });
const withHumidity = (name: string, of: (air: SampleAir) => number) =>
  table(`z_km,p_hPa,T_K,${name}`, (air) => [air.km, air.hPa, air.K, of(air)]);
const q = ({ e, hPa }: SampleAir) => (0.622 * e) / (hPa - 0.378 * e);
const r = ({ e, hPa }: SampleAir) => (0.622 * e) / (hPa - e);
const columnsOf = (names: string[]) =>
  Object.fromEntries(names.map((name, i) => [name, AIR.map((air) => usual(air)[i])]));
const NAMES = ['pres', 'hght', 'temp', 'dwpt'];

describe('layouts', () => {
  test.each<[string, string, ProfileOptions?]>([
    ['top-down', text(HEADER, ...ROWS.toReversed())],
    ['rows in no order', text(HEADER, ...[4, 0, 9, 2, 11, 7, 1, 5, 10, 3, 8, 6].map((i) => ROWS[i]))],
    [
      'any column order',
      table('Dew Point [degC],wind,TEMP_C,Geopotential Height (gpm),Pressure/hPa', (a) => [
        a.dew,
        'NW',
        a.celsius,
        a.gpm,
        a.hPa,
      ]),
    ],
    ['a units row', text('P,hght,T,Td', 'hPa,m,°C,°C', ...ROWS)],
    ['a units row in brackets', text('P,hght,T,Td', '[mb],[m],[deg C],[deg C]', '---,---,---,---', ...ROWS)],
    ['a sep= line', `sep=|\n${CSV.replaceAll(',', '|')}`],
    [
      'a Markdown table',
      text(...[HEADER, '---,---,---,---', ...ROWS].map((row) => `| ${row.replaceAll(',', ' | ')} |`)),
    ],
    ['quoted cells', CSV.replace(/[^,\n]+/g, '"$&"')],
    ['quoted cells after spaces', CSV.replace(/[^,\n]+/g, ' "$&"')],
    ['a header cell of two lines', text('"pres\n(hPa)","hght\n(m)","temp\n(C)","dwpt\n(C)"', ...ROWS)],
    ['trailing delimiters', CSV.replaceAll('\n', ',,\n')],
    ['trailing delimiters on the rows alone', text(HEADER, ...ROWS.map((row) => `${row},`))],
    ['a trailing delimiter on the header alone', text(`${HEADER},`, ...ROWS)],
    [
      'comments',
      text(
        '# pressure, temperature, humidity',
        HEADER,
        '# 1,2,3,4',
        ROWS[0] + ' # ground',
        '% check',
        ...ROWS.slice(1),
      ),
    ],
    ['a header that is a comment', table('# pres hght temp dwpt', usual, ' ')],
    ['numbers above the header', text('Latitude,47.5,Longitude,-3.25', '2021,7,5,12', ',,,', HEADER, ...ROWS)],
    ['a footer', `${CSV}\nExported on 5 July 2021\nLevels: 12\n`],
    ['a row of means', `${table(`label,${HEADER}`, (a) => ['x', ...usual(a)])}Mean,653,4890,-6.5,-18\n`],
    ['a header on each page', text(HEADER, ...ROWS.slice(0, 6), HEADER, ...ROWS.slice(6))],
    ["R's row numbers", table('"pres" "hght" "temp" "dwpt"', (a, i) => [`"${i + 1}"`, ...usual(a)], ' ')],
    ['spaces, with units after the names', table('Pressure (hPa) hght (m) Temp (deg C) Dew point (deg C)', usual, ' ')],
    [
      'spaces, with names of two words',
      table('Air pressure  Geopotential height  Temperature  Dew point', usual, '  '),
    ],
    ['spaces, with bare units', table('P hPa hght m T C Td C', usual, ' ')],
    [
      'spaces, with a date and time',
      table('time pres hght temp dwpt', (a, i) => [`2021-07-05 11:${10 + i}:00`, ...usual(a)], ' '),
    ],
    [
      'tabs that line the columns up',
      table('pres\thght\ttemp\tdwpt', (a) => [a.hPa + (a.hPa < 1000 ? '\t' : ''), ...usual(a).slice(1)], '\t'),
    ],
    [
      'a clock that runs during the ascent',
      table(`time,${HEADER}`, (a, i) => [`2021-07-05T11:0${i >> 2}`, ...usual(a)]),
    ],
    ['thousands with commas', table(HEADER, (a) => usual(a).map((value) => `"${grouped(value, 'en')}"`))],
    [
      'thousands with points',
      table(HEADER.replaceAll(',', ';'), (a) => usual(a).map((value) => grouped(value, 'de')), ';'),
    ],
    [
      'thousands with narrow spaces',
      table(HEADER.replaceAll(',', '\t'), (a) => usual(a).map((value) => grouped(value, 'fr')), '\t'),
    ],
    ['thousands with apostrophes', table(HEADER, (a) => usual(a).map((value) => grouped(value, 'de-CH')))],
    ['quoted decimal commas', table(HEADER, (a) => usual(a).map((value) => `"${String(value).replace('.', ',')}"`))],
    ['typographic minus signs', CSV.replaceAll('-', '−')],
    ["Fortran's exponents", table(HEADER, (a) => usual(a).map((value) => value.toExponential(8).replace('e', 'D')))],
    [
      'units in the cells',
      table('pres,hght,temp,dwpt', (a) => [`${a.hPa} hPa`, `${a.gpm}m`, `${a.celsius}°C`, `${a.dew} C`]),
    ],
    [
      'columns that only look like the wanted ones',
      table(`level,t (s),temp_qc,pressure_error,elevation,${HEADER}`, (a, i) => [i, i, 0, 1, 88, ...usual(a)]),
    ],
    ["the air's density as rho", table(`${HEADER},rho`, (a) => [...usual(a), (0.3484 * a.hPa) / a.K])],
    ['no header', text(...ROWS), { columns: 'pressure,geopotential-height:m,temperature,dew-point' }],
    [
      'no header, below a title',
      text('Ascent 7', ...ROWS.map((row) => `9,${row}`)),
      { columns: '-,pres,hght,temp,dwpt' },
    ],
    [
      'unknown headers, by name',
      text('A,B,T 2,D', ...ROWS),
      { columns: 'D=dew-point,a=pressure,2=hght,T 2=temperature:C' },
    ],
    ['unknown headers, in order', text('A,B,C1,D', ...ROWS), { columns: 'pres,hght,temp,dwpt' }],
    ['JSON columns', JSON.stringify(columnsOf(NAMES))],
    ['JSON columns with units', JSON.stringify({ units: { temp: 'C' }, levels: columnsOf(NAMES) })],
    ['JSON lists under a header', JSON.stringify([NAMES, ...AIR.map(usual)])],
    ['JSON as pandas splits it', JSON.stringify({ columns: NAMES, index: [...AIR.keys()], data: AIR.map(usual) })],
    [
      'JSON as pandas keys it',
      JSON.stringify(columnsOf(NAMES), (_, value) => (Array.isArray(value) ? { ...value } : value)),
    ],
    [
      'JSON lines, with NaN',
      text(...AIR.map((a) => `{"pres":${a.hPa},"hght":${a.gpm},"temp":${a.celsius},"dwpt":${a.dew},"wind":NaN}`)),
    ],
  ])('%s', (...[, input, options]) => expectSampleAir(readProfile(input, options)));
});

describe('units', () => {
  const cases: [string, string, (air: SampleAir) => number[]][] = [
    [
      'altitude (ft),pressure (inHg),temperature (°F),dew point (°F)',
      'altitude,pressure,temperature,dew point',
      (a) => [a.km / 0.0003048, a.hPa / 33.86389, fahrenheit(a.celsius), fahrenheit(a.dew)],
    ],
    [
      'height_m,pressure_Pa,temperature_K,dewpoint_K',
      'height,pressure,temperature,dewpoint',
      (a) => [1e3 * a.km, 100 * a.hPa, a.K, a.dew + 273.15],
    ],
    ['z [km],p [kPa],t [K],td [C]', 'z,p,t,td', (a) => [a.km, a.hPa / 10, a.K, a.dew]],
    ['z (m**2 s**-2),level (millibars),t (K),q (kg kg**-1)', 'z,level,t,q', (a) => [9.80665 * a.gpm, a.hPa, a.K, q(a)]],
  ];
  test.each(cases)('%s', (stated, bare, cells) => {
    const profile = readProfile(table(stated, cells));
    expectSampleAir(profile);
    expect(profile.warnings.join()).not.toMatch(/units are not stated/);
    expectSampleAir(readProfile(table(bare, cells)));
  });

  test('says how it read those that are not stated', () => {
    expect(readProfile(table('z,p,t,rh', (a) => [1e3 * a.km, 100 * a.hPa, a.celsius, a.rh])).warnings[0]).toBe(
      'units are not stated, so by their values read "p" as pressure in Pa, "t" as temperature in C, "z" as height in m, "rh" as relative humidity from 0 to 1',
    );
  });

  test.each<[string, (air: SampleAir) => number]>([
    ['RH (%)', (a) => 100 * a.rh],
    ['relative humidity', (a) => 100 * a.rh],
    ['RH(%/100)', (a) => a.rh],
    ['RH [1]', (a) => a.rh],
    ['Humidity', (a) => 100 * a.rh],
    ['vapor density (g/m³)', (a) => a.rho],
    ['absolute humidity (kg m-3)', (a) => a.rho / 1e3],
    ['rho', (a) => a.rho],
    ['e (Pa)', (a) => 100 * a.e],
    ['specific humidity (g/kg)', (a) => 1e3 * q(a)],
    ['q', (a) => 1e3 * q(a)],
    ['mixr', (a) => 1e3 * r(a)],
    ['mixing_ratio', r],
    ['mixing ratio (ppmv)', (a) => (1e6 * a.e) / a.hPa],
    ['H2O', (a) => (1e6 * a.e) / a.hPa],
    ['h2o_vmr', (a) => a.e / a.hPa],
    ['dew point depression (C)', (a) => a.celsius - a.dew],
  ])('humidity as %s', (name, of) => expectSampleAir(readProfile(withHumidity(name, of))));

  test('a dry pressure has the vapour added', () => {
    expectSampleAir(readProfile(table('z_km,dry_pressure_hpa,T_K,rh', (a) => [a.km, a.hPa - a.e, a.K, a.rh])));
  });

  test('the dew point is preferred to the relative humidity, which fills its gaps', () => {
    expectSampleAir(
      readProfile(table('z,p,t,rh,td', (a, i) => [a.km, a.hPa, a.K, i === 3 ? 100 * a.rh : 50, i === 3 ? '' : a.dew])),
    );
  });

  test('a short --columns adds a unit to a known header', () => {
    const feet = table('t,p,hght,td', (a) => [a.celsius, a.hPa, a.gpm / 0.3048, a.dew]);
    expectSampleAir(readProfile(feet, { columns: 'height:ft' }));
  });
});

describe('missing values', () => {
  const clean = readProfile(table(HEADER, (a, i) => (i === 6 ? [a.hPa, '', a.celsius, ''] : i === 7 ? [] : usual(a))));

  test.each([
    'NaN',
    'NA',
    '#N/A',
    'null',
    '-',
    '///',
    'M',
    '-9999',
    '-999.9',
    '-99999.00',
    '99999',
    '9.96921e36',
    '-32768',
  ])('%s', (mark) => {
    const marked = table(HEADER, (a, i) =>
      i === 6 ? [a.hPa, mark, a.celsius, mark] : i === 7 ? [mark, a.gpm, mark, a.dew] : usual(a),
    );
    const profile = readProfile(marked);
    expect(profile.levelHeightsKm).toEqual(clean.levelHeightsKm);
    expect(profile.airAt(4)).toEqual(clean.airAt(4));
    expect(profile.warnings).toContain('dropped 1 level without pressure or temperature, the first at line 9');
  });

  test('999.9 hPa and 9999 m are values where they fit', () => {
    const profile = readProfile(
      text('p,z,t,rh', '999.9,100,15,50', '900,980,10,50', '265,9999,-50,20', '200,11800,-55,10'),
    );
    expect(profile.airAt(0.1).totalPressureHPa).toBe(999.9);
    expectClose(profile.airAt(9.999).totalPressureHPa, 265, 1e-12);
  });

  test('a blank in aligned columns is found by its place', () => {
    const cells = (a: SampleAir, i: number) =>
      [a.hPa, a.gpm, i === 4 ? '' : 270, a.celsius, a.dew].map((cell) => String(cell).padStart(7));
    expectSampleAir(readProfile(table('   pres   hght   drct   temp   dwpt', cells, '')));
  });
});

describe('a surface value stands in for a column', () => {
  test('heights from pressures', () => {
    const input = table('pres,temp,dwpt', (a) => [a.hPa, a.celsius, a.dew]);
    expectSampleAir(readProfile(input, { surfaceHeightKm: AIR[0].km }), 3e-3);
    expect(() => readProfile(input)).toThrow(/no heights; .* --surface-height/);
  });

  test('pressures from heights', () => {
    const input = table('height (km),temp,dwpt', (a) => [a.km, a.celsius, a.dew]);
    expectSampleAir(readProfile(input, { surfacePressureHPa: 1003 }), 2e-4);
    expect(() => readProfile(input)).toThrow(/no pressures; .* --surface-pressure/);
  });

  test('either from the first row', () => {
    expectSampleAir(readProfile(table(HEADER, (a, i) => [i ? '' : a.hPa, a.gpm, a.celsius, a.dew])), 2e-4);
    expectSampleAir(readProfile(table(HEADER, (a, i) => [a.hPa, i ? '' : a.gpm, a.celsius, a.dew])), 3e-3);
  });

  test('heights above the ground', () => {
    const of = (name: string) => table(`${name},p,t,td`, (a) => [1e3 * (a.km - AIR[0].km), a.hPa, a.celsius, a.dew]);
    expectSampleAir(readProfile(of('Height AGL (m)'), { surfaceHeightKm: AIR[0].km }));
    expectSampleAir(readProfile(of('z'), { surfaceHeightKm: AIR[0].km, aboveGround: true }));
    expect(() => readProfile(of('Height AGL (m)'))).toThrow(/count from the ground/);
    expect(() => readProfile(of('z'), { surfaceHeightKm: 1 })).toThrow(/--surface-height does not apply/);
    expect(() => readProfile(of('z'), { surfacePressureHPa: 1000 })).toThrow(/--surface-pressure does not apply/);
  });

  test('dry air', () => {
    const input = table('pres,hght,temp', (a) => usual(a).slice(0, 3));
    expect(readProfile(input, { dryAir: true }).airAt(1).vapourDensityGM3).toBe(0);
    expect(readProfile(CSV, { dryAir: true }).airAt(1).vapourDensityGM3).toBe(0);
    expect(() => readProfile(input)).toThrow(/hold the humidity .* --dry-air/);
  });
});

describe('doubt is refused, with its cause and cure', () => {
  const cold = (a: SampleAir) => [a.km, a.hPa, fahrenheit(a.celsius - 15), 100 * a.rh];
  test.each<[string, string, RegExp, ProfileOptions?]>([
    ['no header', text(...ROWS), /no header, so its 4 columns are unknown; .* --columns/],
    [
      'heights with nothing to tell their unit by',
      table('z,t,td', (a) => [a.gpm, a.celsius, a.dew]),
      /"z" .* --columns z=height:m$/,
      { surfacePressureHPa: 1003 },
    ],
    [
      'Fahrenheit that could be Celsius',
      table('z,p,t,rh', cold),
      /could be Fahrenheit or Celsius; .* --columns t=temperature:F/,
    ],
    [
      'Fahrenheit with no heights',
      table('p,t,rh', (a) => cold(a).slice(1)),
      /could be Fahrenheit/,
      { surfaceHeightKm: 0 },
    ],
    [
      'Celsius stated as kelvin',
      withHumidity('rh', (a) => a.rh).replace(/,297\.75,/, ',24.6,'),
      /line 2: temperature 24.6 K .* looks like Celsius/,
    ],
    [
      'tenths of a degree',
      table('z,p,t,rh', (a) => [a.km, a.hPa, Math.round(10 * a.celsius), a.rh]),
      /"t" .* values fit none/,
    ],
    [
      'feet stated as metres',
      table(HEADER, (a) => [a.hPa, a.gpm / 0.3048, a.celsius, a.dew]),
      /heights span .* --columns hght=geopotential-height:ft /,
    ],
    ['metres stated as km', CSV.replace('(m)', '(km)'), /line \d+: height .* looks like metres/],
    ['Pa stated as hPa', table(HEADER, (a) => [100 * a.hPa, ...usual(a).slice(1)]), /line 2: .* looks like Pa/],
    ['kPa stated as hPa', table(HEADER, (a) => [a.hPa / 10, ...usual(a).slice(1)]), /100.3 hPa .* kPa/],
    ['mmHg with no unit', table('p,z,t,td', (a) => [a.hPa / 1.333224, ...usual(a).slice(1)]), /"p" .* mmHg/],
    [
      'a fraction stated as percent',
      withHumidity('RH (%)', (a) => a.rh),
      /looks like a fraction; .* --columns RH=relative-humidity:fraction/,
    ],
    [
      'g/kg stated as kg/kg',
      withHumidity('q (kg/kg)', (a) => 1e3 * q(a)),
      /far past saturation; .*specific-humidity:g\/kg/,
    ],
    ['kg/kg stated as g/kg', withHumidity('q (g/kg)', q), /under 0.5 % of saturation .* q=specific-humidity:kg\/kg/],
    ['a bare humidity in g/kg', withHumidity('humidity', (a) => 1e3 * q(a)), /may not be a relative humidity/],
    ['H2O by mass or by volume', withHumidity('H2O', q), /"H2O" .* states no unit/],
    ['an unknown unit', CSV.replace('hght (m)', 'hght (yards)'), /unit of column "hght \(yards\)" is not one of km, m/],
    [
      'two temperatures',
      table(`${HEADER},Temperature (C)`, (a) => [...usual(a), a.celsius + 2]),
      /columns 3 and 5 .* could both be the temperature/,
    ],
    [
      'a comma that could be either mark',
      text('p;z;t;rh', '1,013;0;15;50', '900;1000;9;50'),
      /line 2: the comma in "1,013" could mark decimals or thousands/,
    ],
    ['thousands with bare commas', CSV.replace('1003', '1,003'), /line 2 has 5 cells, but the table has 4 columns/],
    [
      'decimal commas between commas',
      text(HEADER, ...ROWS.map((row) => row.replaceAll('.', ','))),
      /line 2 has 6 cells/,
    ],
    ['text in a cell', CSV.replace('17.4', '17.4?'), /line 7: "17.4\?" in column "temperature \(°C\)" is not a number/],
    [
      'a cell missing between single spaces',
      table('p z t td', (a, i) => usual(a).filter((_, k) => i !== 3 || k !== 1), ' '),
      /line 5 has 3 cells, .* write NaN/,
    ],
    ['two soundings with nothing to part them', text(HEADER, ...ROWS, ...ROWS), /start again at line 14/],
    ['two tables in JSON', JSON.stringify({ a: columnsOf(NAMES), b: columnsOf(NAMES) }), /several tables/],
    ['a short list in JSON', JSON.stringify([NAMES, ...AIR.map(usual), [90, -60, -80]]), /row 13 has 3 values, not 4/],
    [
      'a negative humidity',
      withHumidity('RH (%)', (a) => (a.hPa === 500 ? -5 : 50)),
      /line 9: no air can have this relative humidity/,
    ],
    [
      'a dew point in Fahrenheit beside Celsius',
      table('z,p,t (C),td', (a) => [a.km, a.hPa, a.celsius, fahrenheit(a.dew)]),
      /"td" .* above the temperature.* td=dew-point:F/,
    ],
    [
      'a depression under the name of a dew point',
      withHumidity('dp', (a) => a.celsius - a.dew),
      /"dp" .* is no dew point/,
    ],
    ['a row for each quantity', text(...Object.entries(columnsOf(NAMES)).map((row) => row.join())), /transpose it/],
    ['one level', text(HEADER, ROWS[0]), /1 level .* needs at least 2/],
    ['an unknown meaning', CSV, /"wind" is not one of height/, { columns: '1=wind' }],
    ['an unknown column', CSV, /has no column "Q"/, { columns: 'Q=rh' }],
    ['too many columns', CSV, /lists 5 columns, but the table has 4/, { columns: 'p,z,t,td,rh' }],
  ])('%s', (...[, input, message, options]) => expect(() => readProfile(input, options)).toThrow(message));

  test('the flag that a message names settles it', () => {
    const profile = readProfile(table('z,p,t,rh', cold), { columns: 't=temperature:F' });
    expectClose(profile.airAt(profile.groundKm).temperatureK, AIR[0].K - 15, 1e-12);
  });
});

describe('warnings', () => {
  const changed = (hPa: number, change: Partial<SampleAir>) =>
    table(HEADER, (a) => usual(a.hPa === hPa ? { ...a, ...change } : a));
  const descent = AIR.slice(5, 11).map((a) => [a.hPa + 3, a.gpm - 50, a.celsius + 2, a.dew].join());
  test.each<[string, RegExp]>([
    [text(HEADER, ...ROWS.slice(0, 7)), /stops low, at 3\.\d+ km/],
    [table(HEADER, (a, i) => usual(a).with(3, i > 5 ? NaN : a.dew)), /humidity stops low, at 1\.5/],
    [table(HEADER, (a, i) => usual(a).with(3, i < 2 ? NaN : a.dew)), /humidity is missing below 0\.5/],
    [changed(850, { dew: 20 }), /supersaturated at 1 level: 118 % .* \(line 7\)/],
    [
      changed(925, { dew: -25 }).replace(/(905,\d+),.*/, '$1,18,17'),
      /jumps from 80 % to 4 % and back to 94 % .* \(line 5\): a likely sensor fault/,
    ],
    [changed(925, { celsius: 49.2 }), /temperature jumps by 28.4 K at .* \(line 5\)/],
    [changed(700, { gpm: 31_000 }), /dropped 1 level, the first at line 8/],
    [changed(700, { gpm: 4500 }), /step in height up to 4\.5\d* km \(line 8\)/],
    [text(HEADER, ROWS[0], ...ROWS, ROWS[11]), /dropped 2 repeated levels/],
    [text(HEADER, ...ROWS, ...descent.toReversed()), /descent after line 13 is left out \(6 levels\)/],
    [
      text(HEADER, ...AIR.slice(5).map((a) => usual({ ...a, gpm: a.gpm - AIR[5].gpm }).join())),
      /850.0 hPa is unusual at 0 km .* --above-ground/,
    ],
    [withHumidity('q (g/kg)', (a) => 9 * q(a)), /under 1 % at every low level/],
    [withHumidity('RH (%)', (a) => (a.hPa > 1000 ? 0 : 50)), /humidity is 0 at 0.088 km \(line 2\)/],
    [CSV.slice(0, -4), /may be truncated: line 13/],
    [CSV.replace(',-38.3', ''), /1 row from line 10 on had too few cells/],
  ])('case %#', (input, warning) => expect(readProfile(input).warnings.join('\n')).toMatch(warning));
});
