import { strToU8, zipSync } from 'fflate';
import { AIR, text, usual, type SampleAir } from './samples.js';

// The sample's air, set out as each maker's software sets out its own.

const fixed = (widths: number[], cells: unknown[]) =>
  cells.map((cell, i) => String(cell).padStart(widths[i] ?? widths.at(-1))).join('');
const metres = ({ km }: SampleAir) => (1e3 * km).toFixed(2);
const percent = ({ rh }: SampleAir) => (100 * rh).toFixed(2);
const rows = (of: (air: SampleAir, i: number) => string) => AIR.map(of);
const wrapped = (values: number[]) =>
  values
    .map((value, i) => `${value.toPrecision(7)}${i % 5 === 4 ? ',\n' : ', '}`)
    .join('')
    .replace(/,\s*$/, '');

const MW41 = text(
  'Station name                     \tVerte',
  'Balloon release date and time    \t2021-07-05T11:02:00',
  'Release point latitude           \t47.500000°N',
  'Release point longitude          \t3.250000°W',
  'Surface pressure                 \t1003.0 hPa',
  '',
  'Elapsed time HeightMSL      P  Temp  Dewp    RH Speed GpsHeightMSL',
  '           s         m    hPa    °C    °C     %   m/s            m',
  ...rows((a, i) =>
    fixed(
      [12, 10, 7, 6, 6, 6, 6, 13],
      [60 * i, metres(a), a.hPa.toFixed(1), a.celsius, a.dew, percent(a), 4.5, Math.round(1e3 * a.km - 35)],
    ),
  ),
);

const VAISALA_EDT = text(
  'EDT LEVEL OUTPUT',
  'Time  Height     P     T     U    WS  WD ',
  ...rows((a, i) => [String(60 * i).padStart(4, '0'), metres(a), a.hPa, a.celsius, percent(a), 4.5, 270].join('    ')),
);

const DIGICORA = text(
  'Station  : 99001 VRT',
  'Location : 47.50 N   3.25 W     88 m',
  'Ground check  :    Ref     RS   Corr',
  '  Pressure    : 1003.0 1003.4   -0.4',
  '  Temperature :   19.6   21.2   -1.6',
  '  Time AscRate  Hgt/MSL Pressure   Temp  RH   Dewp  Dir Speed',
  'min  s     m/s        m      hPa   degC   %   degC  deg   m/s',
  ...rows((a, i) =>
    fixed(
      [3, 3, 8, 9, 9, 7, 4, 7, 5, 6],
      [
        4 * i,
        (i % 2) * 30,
        5.1,
        metres(a),
        a.hPa,
        a.celsius,
        Math.round(100 * a.rh),
        a.dew,
        i ? 200 : '///',
        i ? 2.6 : '////',
      ],
    ),
  ),
);

const GRAW = text(
  'Flight Information:',
  'Launch Date:\t\tMonday, 05 July 2021\t\tLaunch Time:\t\t11:02:00',
  'Station name:\t\t\t\tSerialnumber:\t\t22050001',
  'Ground Values:',
  'Pressure:\t\t1003.0 hPa\t\tTemperature:\t\t24.6 °C',
  '',
  'Profile Data:',
  'Time\tUTC Time\tP\tT\tHu\tAlt\tGeopot\tDewp.\tVirt. Temp\tElevation\tD',
  '[sec]\t[HH:mm:ss]\t[hPa]\t[°C]\t[%]\t[m]\t[m]\t[°C]\t[°C]\t[°]\t[kg/m3]',
  ...rows((a, i) =>
    [
      60 * i,
      `11:${String(2 + i).padStart(2, '0')}:00`,
      a.hPa,
      a.celsius,
      Math.round(100 * a.rh),
      metres(a),
      a.gpm,
      a.dew,
      (a.celsius + 1).toFixed(1),
      40 - i,
      ((0.3484 * a.hPa) / a.K).toFixed(4),
    ].join('\t'),
  ),
  'Tropopauses:',
  'Page 1 of 1',
);

const EOL_WIDTHS = [8, 3, 3, 6, 8, 8, 8, 8, 8, 9, 12, 12, 9];
/** A dropsonde's, from the top down, with a row of wind alone between each two levels. */
const EOL = text(
  'Data Type/Direction:                       AVAPS SOUNDING DATA, Channel 3/Descending',
  'File Format/Version:                       EOL Sounding Format/1.1',
  'Launch Site:                               Verte',
  "Launch Location (lon,lat,alt):             3 15.00'W -3.250000, 47 30.00'N 47.500000, 16600.00",
  'UTC Launch Time (y,m,d,h,m,s):             2021, 07, 05, 11:02:00',
  '/',
  '  Time   -- UTC  --   Press    Temp   Dewpt    RH     Uwind  GeoPoAlt     Lon         Lat      GPSAlt',
  '   sec   hh mm   ss     mb      C       C       %      m/s      m        deg         deg         m',
  '-------- -- -- ----- ------- ------- ------- ------- ------- -------- ----------- ----------- --------',
  ...AIR.toReversed().flatMap((a, i) => [
    fixed(EOL_WIDTHS, [
      60 * i,
      11,
      2 + i,
      '0.00',
      a.hPa,
      a.celsius,
      a.dew,
      percent(a),
      -2.6,
      a.gpm,
      -3.25,
      47.5,
      a.gpm - 24,
    ]),
    fixed(EOL_WIDTHS, [
      60 * i + 30,
      11,
      2 + i,
      '30.00',
      ...new Array(4).fill('-999.00'),
      -2.6,
      '-999.00',
      -3.25,
      47.5,
      a.gpm - 30,
    ]),
  ]),
);

const EOL_COMPOSITE = text(
  'Release Site Type/Site ID:         Verte',
  'UTC Release Time (y,m,d,h,m,s):    2021, 07, 05, 11:02:00',
  ' Time  Press  Temp  Dewpt  RH    Ucmp   Ele    Alt    Qp   Qt   Qrh  Qu   Qv',
  '  sec    mb     C     C     %     m/s   deg     m    code code code code code',
  '------ ------ ----- ----- ----- ------ ----- ------- ---- ---- ---- ---- ----',
  ...rows((a, i) =>
    fixed(
      [6, 7, 6, 6, 6, 7, 6, 9, 5],
      [
        60 * i,
        a.hPa,
        a.celsius,
        a.dew,
        percent(a),
        '9999.0',
        '999.0',
        metres(a),
        '1.0',
        '1.0',
        '1.0',
        '9.0',
        i % 4 ? '1.0' : '2.0',
      ],
    ),
  ),
);

const ASPEN_CSV = text(
  'FileFormat,CSV',
  'Year,2021',
  'Pressure,1003,"units=mb"',
  'Temperature,24.6,"units=deg C"',
  'Latitude,47.5,"units=deg"',
  'LaunchSite,"Verte"',
  'Fields,Time,Pressure,Temperature,RH,Speed,Altitude,GPSAltitude',
  'Units,sec,mb,deg C,%,m/s,m,m',
  ...rows((a, i) => ['Data', 60 * i, a.hPa, a.celsius, percent(a), 4.5, metres(a), a.gpm + 30].join()),
);

const SHADOZ = text(
  '9',
  'STATION                          : Verte',
  'Latitude (deg)                   : 47.50',
  'Longitude (deg)                  : -3.25',
  'Launch Date                      : 20210705',
  'Launch Time (UT)                 : 11:02:00',
  'Missing or bad values            : 9000',
  'Time    Press       Alt      Temp      RH         O3      W Dir     T Pump    GPSAlt',
  'sec     hPa         km       C         %          mPa     deg       C          km',
  ...rows((a, i) =>
    fixed(
      [5, 10],
      [
        60 * i,
        a.hPa,
        a.km.toFixed(5),
        a.celsius,
        percent(a),
        '9000.000',
        270,
        32.9,
        i === 3 ? '9000.000' : (a.km + 0.03).toFixed(3),
      ],
    ),
  ),
);

export const autoRx = (hasPressure = true) =>
  text(
    'timestamp,serial,frame,lat,lon,alt,vel_v,temp,humidity,pressure,type,freq_mhz,aux_data',
    '2021-07-05T11:02:00.000Z,R0000001,1179,47.5,-3.25,87.0,0.1,-273.0,-1.0,-1.0,RS41,403.800,-1',
    ...rows((a, i) =>
      [
        `2021-07-05T11:${10 + i}:00.000Z`,
        'R0000001',
        1180 + i,
        47.5,
        -3.25,
        metres(a),
        5.1,
        a.celsius,
        percent(a),
        hasPressure ? a.hPa : '-1.0',
        'RS41-SGP',
        '403.800',
        -1,
      ].join(),
    ),
  );

export const fsl = (hour = 12, isOriginal = false) => {
  const missing = isOriginal ? 32767 : 99999;
  const level = (type: number, hPa: number, ...rest: number[]) =>
    fixed([7], [type, hPa * (isOriginal ? 1 : 10), ...rest, 270, 12]);
  return text(
    fixed([7], [254, hour, 5, 'JUL', 2021]),
    `      1${fixed([7], [missing, 99001])}  47.50N  3.25W    88   1102`,
    fixed([7], [2, missing, missing, missing, 18, missing, 3]),
    `      3           VRT${fixed([21, 7], [missing, 'kt'])}`,
    ...rows((a, i) => level(i ? 5 : 9, a.hPa, a.gpm, Math.round(10 * a.celsius), Math.round(10 * a.dew))),
    level(6, 90, 17200, missing, missing),
  );
};

export const bufkit = (hours = ['12']) =>
  text(
    '',
    'SNPARM = PRES;TMPC;TMWC;DWPC;THTE;DRCT;SKNT;OMEG;CFRL;HGHT',
    'STNPRM = SHOW;PWAT',
    ...hours.flatMap((hour) => [
      '',
      `STID = VRT STNM = 990010 TIME = 210705/${hour}00`,
      'SLAT = 47.50 SLON = -3.25 SELV = 88',
      'STIM = 0',
      '',
      'SHOW = 11.69 PWAT = 27.00',
      '',
      'PRES TMPC TMWC DWPC THTE DRCT SKNT OMEG',
      'CFRL HGHT',
      ...rows((a) => `${a.hPa} ${a.celsius} ${a.dew} ${a.dew} 330.00 270.00 12.00 -0.10\n0.00 ${a.gpm}`),
    ]),
    'STN YYMMDD/HHMM PMSL PRES',
    '990010 210705/1200 1014.50 1003.00',
  );

const RFM = text(
  '! A made-up atmosphere',
  '  12  ! No.Levels in profiles',
  ...Object.entries({
    'HGT [km]': (a) => a.km,
    'PRE [mb]': (a) => a.hPa,
    'TEM [K]': (a) => a.K,
    'CO2 [ppmv]': () => 330,
    'H2O [ppmv]': (a) => (1e6 * a.e) / a.hPa,
  }).map(([title, of]) => `*${title}\n${wrapped(AIR.map(of))}`),
  '*END',
);

const perCm3 = (hPa: number, K: number) => ((1e-4 * hPa) / (1.380649e-23 * K)).toExponential(6);
const LIBRADTRAN = text(
  '# A made-up atmosphere',
  '#     z(km)      p(mb)        T(K)    air(cm-3)    o3(cm-3)    h2o(cm-3)',
  ...AIR.toReversed().map((a) =>
    fixed(
      [11, 11, 11, 13],
      [a.km.toFixed(6), a.hPa, a.K.toFixed(2), perCm3(a.hPa, a.K), '6.778279E+11', perCm3(a.e, a.K)],
    ),
  ),
);

export const nestedJson = (hours = ['12']) =>
  JSON.stringify({
    profiles: hours.map((hour) => ({
      station: 'VRT',
      valid: `2021-07-05T${hour}:00:00Z`,
      profile: AIR.map((a) => ({ pres: a.hPa, hght: a.gpm, tmpc: a.celsius, dwpc: a.dew })),
    })),
  });

const GEOJSON = JSON.stringify({
  type: 'FeatureCollection',
  properties: { station_name: 'Verte' },
  features: [
    ...AIR.map((a) => ({
      type: 'Feature',
      geometry: { type: 'Point', coordinates: [-3.25, 47.5, 1e3 * a.km] },
      properties: { pressure: a.hPa, temp: a.K, dewpoint: a.dew + 273.15 },
    })),
    {
      type: 'Feature',
      geometry: { type: 'LineString', coordinates: AIR.map((a) => [-3.25, 47.5, a.gpm]) },
      properties: {},
    },
  ],
});

export const SHEET = [['pres (hPa)', 'hght (m)', 'temp (C)', 'dwpt (C)'], ...AIR.map(usual)];

export function workbook(sheets: Record<string, unknown[][]>) {
  const cell = (value: unknown) =>
    typeof value === 'number' ? `<c><v>${value}</v></c>` : `<c t="inlineStr"><is><t>${value}</t></is></c>`;
  const names = Object.keys(sheets);
  const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const files = {
    '[Content_Types].xml': '<Types/>',
    'xl/workbook.xml': `<workbook xmlns:r="${RELATIONS}"><sheets>${names.map((name, i) => `<sheet name="${name}" sheetId="${i + 1}" r:id="s${i}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, i) => `<Relationship Id="s${i}" Type="${RELATIONS}/worksheet" Target="worksheets/${i}.xml"/>`).join('')}</Relationships>`,
    ...Object.fromEntries(
      names.map((name, i) => [
        `xl/worksheets/${i}.xml`,
        `<worksheet><sheetData>${sheets[name].map((row) => `<row>${row.map(cell).join('')}</row>`).join('')}</sheetData></worksheet>`,
      ]),
    ),
  };
  return zipSync(Object.fromEntries(Object.entries(files).map(([name, xml]) => [name, strToU8(xml)])), {
    level: 0,
    mtime: '2021-07-05',
  });
}

export const INSTRUMENTS = {
  mw41: MW41,
  'vaisala edt': VAISALA_EDT,
  digicora: DIGICORA,
  graw: GRAW,
  eol: EOL,
  'eol composite': EOL_COMPOSITE,
  'aspen csv': ASPEN_CSV,
  shadoz: SHADOZ,
  auto_rx: autoRx(),
  fsl: fsl(),
  'original fsl': fsl(12, true),
  bufkit: bufkit(),
  rfm: RFM,
  libradtran: LIBRADTRAN,
  'nested json': nestedJson(),
  geojson: GEOJSON,
  workbook: workbook({ Notes: [['Launched at noon']], Flight: SHEET }),
};
