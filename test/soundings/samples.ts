import { expect } from '@jest/globals';
import type { Atmosphere } from '../../src/atmosphere/atmosphere.js';
import { expectClose } from '../support/close.js';

/** A made-up sounding with an elevated duct: hPa, geopotential metres, temperature and dew point in Celsius. */
export const LEVELS = [
  [1003, 88, 24.6, 19.1],
  [1000, 114, 24.2, 18.9],
  [950, 562, 20.8, 17.3],
  [925, 792, 19.2, 16.2],
  [905, 981, 21.6, 4.6],
  [850, 1520, 17.4, 1.4],
  [700, 3145, 6.8, -8.2],
  [500, 5820, -10.5, -27.5],
  [400, 7498, -22.3, -38.3],
  [300, 9544, -38.1, -51.1],
  [200, 12229, -55.7, -68.7],
  [100, 16528, -66.9, -84.9],
];

/** The same air by formulas written out here, so that a test does not lean on the code that it checks. */
export const AIR = LEVELS.map(([hPa, gpm, celsius, dew]) => {
  const saturation = (t: number) =>
    (1 + 1e-4 * (7.2 + hPa * (0.032 + 5.9e-6 * t * t))) * 6.1121 * Math.exp(((18.678 - t / 234.5) * t) / (t + 257.14));
  const [K, e] = [celsius + 273.15, saturation(dew)];
  const km = (6356.766 * gpm) / (6356766 - gpm);
  return { hPa, gpm, celsius, dew, K, e, km, rho: (216.7 * e) / K, rh: e / saturation(celsius) };
});

export type SampleAir = (typeof AIR)[number];

export function expectSampleAir(profile: Atmosphere, tolerance = 1e-9) {
  expect(profile.levelHeightsKm).toHaveLength(AIR.length);
  AIR.forEach(({ km, hPa, K, rho }, i) => {
    const heightKm = profile.levelHeightsKm?.[i] ?? NaN;
    const air = profile.airAt(heightKm);
    expectClose(heightKm, km, tolerance, `height ${i}`);
    expectClose(air.totalPressureHPa, hPa, tolerance, `pressure ${i}`);
    expectClose(air.temperatureK, K, tolerance, `temperature ${i}`);
    expectClose(air.vapourDensityGM3, rho, tolerance, `vapour density ${i}`);
  });
}

export const text = (...lines: string[]) => `${lines.join('\n')}\n`;

/** A table of the sample's levels. */
export const table = (header: string, cells: (air: SampleAir, i: number) => unknown[], delimiter = ',') =>
  text(header, ...AIR.map((air, i) => cells(air, i).join(delimiter)));

export const usual = ({ hPa, gpm, celsius, dew }: SampleAir) => [hPa, gpm, celsius, dew];
const fixed = (width: number, cells: unknown[]) => cells.map((cell) => String(cell).padStart(width)).join('');

export const CSV = table('pressure (hPa),hght (m),temperature (°C),dew point (°C)', usual);

const RULE = '-'.repeat(56);
const WYOMING_LIST = [
  RULE,
  fixed(7, ['PRES', 'HGHT', 'TEMP', 'DWPT', 'RELH', 'MIXR', 'DRCT', 'SKNT']),
  fixed(7, ['hPa', 'm', 'C', 'C', '%', 'g/kg', 'deg', 'knot']),
  RULE,
  fixed(7, ['1013.0', 1, '', '', '', '', '', '']),
  ...AIR.map(({ hPa, gpm, celsius, dew, rh, e }) =>
    fixed(7, [hPa.toFixed(1), gpm, celsius, dew, Math.round(100 * rh), ((622 * e) / (hPa - e)).toFixed(2), 270, 12]),
  ),
  fixed(7, ['90.0', '', '', '', '', '', 265, 14]),
];
const WYOMING_FOOT = [
  '  Station latitude: 47.50',
  ' Station longitude: -3.25',
  '1000 hPa to 500 hPa thickness: 5740.00',
];
const wyomingTitle = (hour: string, name: string) => `${name} Observations at ${hour}Z 05 Jul 2021`;

export const WYOMING = text(
  wyomingTitle('12', '99001 Île Verte'),
  '',
  ...WYOMING_LIST,
  '',
  'Station information and sounding indices',
  ...WYOMING_FOOT,
);

export const wyomingPage = (hours = ['12'], name = '99001 Île Verte') =>
  text(
    '<HTML>',
    '<BODY>',
    ...hours.flatMap((hour) => [
      `<H2>${wyomingTitle(hour, name)}</H2>`,
      '<PRE>',
      ...WYOMING_LIST,
      '</PRE><H3>Station information and sounding indices</H3><PRE>',
      ...WYOMING_FOOT,
      '</PRE>',
    ]),
    '</BODY></HTML>',
  );

export const WYOMING_CSV = table(
  'time,longitude,latitude,pressure_hPa,geopotential height_m,temperature_C,dew point temperature_C,humidity wrt ice_%',
  (air) => ['2021-07-05 11:02:00', -3.25, 47.5, ...usual(air), 50],
);

export const SPC = text(
  '%TITLE%',
  ' VRT   210705/1200',
  '',
  '   LEVEL       HGHT       TEMP       DWPT       WDIR       WSPD',
  RULE,
  '%RAW%',
  ...[[1013, 1, -9999, -9999], ...LEVELS].map((level) =>
    [...level, -9999, 12].map((value) => value.toFixed(2).padStart(10)).join(','),
  ),
  '%END%',
);

/** One sounding in the format of IGRA 2. `when` is its year, month, day, hour and time of release. */
export function igra(when = '2021 07 05 12 1102', hasHeight: (i: number) => boolean = () => true) {
  const rows = AIR.map(({ hPa, gpm, celsius, dew }, i) => {
    const measured = `${fixed(6, [100 * hPa])}B${fixed(5, [hasHeight(i) ? gpm : -9999])}B${fixed(5, [Math.round(10 * celsius)])}B`;
    return `${i === 0 ? 21 : 20} -9999 ${measured}-9999${fixed(6, [Math.round(10 * (celsius - dew)), 270, 62])}`;
  });
  const wind = '30 -9999  -9999 17000 -9999 -9999 -8888   265    71';
  return text(`#ZZM00099001 ${when} ${fixed(4, [rows.length + 1])} ncdc-gts           475000   -32500`, ...rows, wind);
}

export const JSON_ROWS = JSON.stringify(
  AIR.map(({ hPa, gpm, celsius, dew }) => ({
    pressure_hpa: hPa,
    hght_m: gpm,
    temperature_c: celsius,
    dew_point_c: dew,
  })),
  null,
  1,
);

/** Layout 1 of P.835's radiosonde set: the sample's levels under each header, after an unrecorded one. */
export const dstStd = (headers = ['99001 72 13']) =>
  text(
    ...headers.flatMap((header) => [
      header.padEnd(30),
      '        .000       .00    273.16   .000E+00',
      ...AIR.map(({ hPa, km, K, rh }) =>
        fixed(20, [hPa.toFixed(3), km.toFixed(12), K.toFixed(2), rh.toExponential(11)]),
      ),
    ]),
  );

export const SAMPLES = {
  csv: CSV,
  tsv: table('pres\thght\ttemp\tdwpt', usual, '\t'),
  spaced: text('P hght T Td', 'hPa m C C', ...AIR.map((air) => fixed(8, usual(air)))),
  json: JSON_ROWS,
  wyoming: WYOMING,
  'wyoming page': wyomingPage(),
  'wyoming csv': WYOMING_CSV,
  spc: SPC,
  igra: igra(),
  'dst.std': dstStd(),
};
