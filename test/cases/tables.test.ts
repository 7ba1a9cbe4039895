import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from '@jest/globals';
import { zipSync } from 'fflate';
import { INPUTS } from '../../src/quantities/inputs.js';
import { headingOf } from '../../src/cases/table/columns.js';
import { ColumnError, computeCases, geostationaryElevationDeg, InputError } from '../../src/index.js';
import { casesOf, refusalOf } from './rows.js';

const at140 = { frequencyGHz: 140 };
const LOG = [
  ['Roof A', 15.9, 96, 1008.5],
  ['Roof B', 9.7, 50, 1008.3],
  ['Mast', 8.9, 44, 1009.6],
];
const LOSSES = [1.74151, 0.571198, 0.477744];
const HEADER = ['site', 'T (°C)', 'RH (%)', 'P (hPa)'];
const textOf = (rows, delimiter = ',', end = '\n') => rows.map((cells) => cells.join(delimiter) + end).join('');
const CSV = textOf([HEADER, ...LOG]);
const BODY = textOf(LOG);
const RECORDS = LOG.map((cells) => Object.fromEntries(HEADER.map((name, i) => [name, cells[i]])));
const lossesOf = ({ rows }) => rows.map(({ total_db_per_km: loss }) => loss && Number(loss.toFixed(6)));

async function* bytewise(bytes) {
  for (const byte of bytes) yield Uint8Array.of(byte);
}

describe("a station's log", () => {
  test.each([
    ['CSV', CSV],
    ['semicolons and decimal commas', textOf([HEADER, ...LOG], ';', '\r\n').replaceAll('.', ',')],
    ['quoted decimal commas', CSV.replace(/(\d+)\.(\d)/g, '"$1,$2"')],
    [
      'thousands and decimal commas',
      textOf([HEADER, ...LOG], '\t')
        .replaceAll('.', ',')
        .replaceAll('\t100', '\t1.00'),
    ],
    [
      'a title, blank rows and a comment',
      `Roof log,,,\nPressure,hPa,,\n,,,\n${CSV.replace('Mast', '\n# moved\nMast')},,,\n`,
    ],
    [
      'prose of as many words',
      `# Temperature and pressure log\n${textOf(
        [HEADER, ...LOG].map((cells) => cells.map((cell) => `${cell}`.padEnd(9))),
        ' ',
      )}`,
    ],
    ['a row of units', `site,T,RH,P\n,°C,%,hPa\n${BODY}`],
    ['units said twice', `${HEADER}\n,-,%,-\n${BODY}`],
    ['units in the cells', `site,T,RH,P\n${textOf(LOG.map(([s, t, h, p]) => [s, `${t} °C`, `${h}%`, `${p} hPa`]))}`],
    ['a commented header', `# ${CSV}`],
    ['two files joined', CSV.replace('Mast', `${HEADER}\nMast`)],
    [
      'aligned text',
      textOf(
        [HEADER, ...LOG].map((cells) => cells.map((cell) => `${cell}`.padEnd(8))),
        ' ',
      ),
    ],
    [
      'Markdown',
      `\`\`\`\n${textOf(
        [HEADER, HEADER.map(() => '---'), ...LOG].map((cells) => ['', ...cells, '']),
        ' | ',
      )}\`\`\`\n`,
    ],
    [
      "R's row names",
      textOf(
        [HEADER.map((name) => `"${name}"`), ...LOG.map(([s, ...rest], i) => [`"${i + 1}"`, `"${s}"`, ...rest])],
        ' ',
      ),
    ],
    ["a logger's names", `site,AirTC_Avg,RH,BP_mbar_Avg\n${BODY}`],
    ["a weather service's names", `site,temperature_2m (°C),relative_humidity_2m (%),surface_pressure (hPa)\n${BODY}`],
    ["the air's density beside them", CSV.replace('site', 'rho (g/m**3),site').replace(/^(?=Roof|Mast)/gm, '1225,')],
    ['UTF-16', Buffer.from(`\ufeff${CSV}`, 'utf16le')],
    ['Windows-1252, with old Mac line ends', Buffer.from(CSV.replaceAll('\n', '\r'), 'latin1')],
    ['gzip', gzipSync(CSV)],
    ['zip', zipSync({ 'log.csv': Buffer.from(CSV) })],
    ['a Blob', new Blob([CSV])],
    ['a stream of single bytes', bytewise(Buffer.from(CSV.replaceAll('\n', '\r\n')))],
    ['a stream of gzip', bytewise(gzipSync(CSV))],
    ['JSON rows', JSON.stringify(RECORDS, null, 1)],
    ['JSON lines', RECORDS.map((row) => JSON.stringify(row)).join('\n')],
    ['JSON lists', JSON.stringify([HEADER, ...LOG])],
    ['JSON columns', JSON.stringify(Object.fromEntries(HEADER.map((name, i) => [name, LOG.map((row) => row[i])])))],
  ])('as %s', async (_, table) => {
    const cases = await casesOf('specific', table, at140);
    expect(lossesOf(cases)).toEqual(LOSSES);
    expect(cases.rows.map(({ site }) => site)).toEqual(['Roof A', 'Roof B', 'Mast']);
  });

  test('as a workbook, on the sheet that holds it', async () => {
    const bytes = readFileSync('test/tables/log.xlsx');
    const { rows, warnings } = await casesOf('specific', bytes, at140);
    expect(rows[0]).toMatchObject({ time: '2024-07-01T12:30:00', id: '007', 'P (hPa)': 1008.5, ok: true });
    expect(lossesOf({ rows })).toEqual([LOSSES[0], null, null]);
    expect(warnings).toContain('row 6: "T (°C)" is empty');
    expect((await refusalOf('specific', bytes, { ...at140, sheet: 'Sums' })).message).toMatch(
      /has "Notes", "Log & more"/,
    );
  });

  test('with no header, by --columns', async () => {
    const columns = '-,temperature:C,rh,pressure';
    expect(lossesOf(await casesOf('specific', BODY, { ...at140, columns }))).toEqual(LOSSES);
    expect((await refusalOf('specific', BODY, at140)).message).toMatch(/no header.*--columns/);
  });

  test('with a dew point that agrees, and a place that is of no use', async () => {
    const table = 'T (C),RH (%),Dew point (C),P (hPa),lat,Altitude (m)\n15.9,96,15.263347,1008.5,52,40\n';
    const cases = await casesOf('specific', table, at140);
    expect(lossesOf(cases)).toEqual([LOSSES[0]]);
    expect(cases.readings.at(-1)).toBe('passed through, and not used: "RH (%)", "lat", "Altitude (m)"');
  });
});

describe('a bad row', () => {
  test.each([
    ['an empty cell', 'x,,50,1000', /line 3: "T \(°C\)" is empty/],
    ['a mark of no value', 'x,-99.9,50,1000', /has no value \(-99.9\)/],
    ["a spreadsheet's error in the first cell", '#DIV/0!,#DIV/0!,50,1000', /no value \("#DIV\/0!"\)/],
    ['a value in another unit', 'x,10,50,101325', /looks like Pa/],
    ['impossible air', 'x,40,100,10', /vapour pressure of/],
    ['a decimal comma with no quotes', 'x,9,7,50,1000', /5 cells, but the table has 4/],
    ['too few cells', 'x,10,50', /"P \(hPa\)" is empty/],
    ['a quote that is never closed', 'x,"10,50,1000', /which is no temperature/],
  ])('with %s loses no other', async (_, line, cause) => {
    const cases = await casesOf('specific', CSV.replace('Roof B', `${line}\n"Roof B"`), at140);
    expect(lossesOf(cases)).toEqual(LOSSES.toSpliced(1, 0, null));
    expect(cases.rows.map(({ status }) => status)).toEqual(['ok', 'bad-input', 'ok', 'ok']);
    expect(cases.warnings).toEqual(['1 row has no results, and the status bad-input', expect.stringMatching(cause)]);
  });

  test('in JSON loses no other', async () => {
    const lines = RECORDS.map((row) => JSON.stringify(row)).toSpliced(1, 0, '{"site": oops}');
    expect(lossesOf(await casesOf('specific', lines.join('\n'), at140))).toEqual(LOSSES.toSpliced(1, 0, null));
    const cut = await casesOf('specific', JSON.stringify(RECORDS).slice(0, -4), at140);
    expect(lossesOf(cut)).toEqual([LOSSES[0], LOSSES[1], null]);
    expect(cut.warnings[0]).toMatch(/truncated/);
  });

  test('is counted, and only the first few are told', async () => {
    const { rows, warnings } = await casesOf('specific', `${HEADER}\n${'x,,50,1000\n'.repeat(5000)}${BODY}`, at140);
    expect(lossesOf({ rows }).slice(4999)).toEqual([null, ...LOSSES]);
    expect(warnings).toHaveLength(6);
    expect(warnings[0]).toMatch(/^5000 rows have no results/);
  });

  test('is an error only if all are', async () => {
    const error = await refusalOf('specific', `${HEADER}\nx,10,50,101325\n`, { ...at140, name: 'a.csv' });
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(/^no row of a.csv can be used; line 2: .*looks like Pa/);
  });

  test.each([
    'Height (m)\n"1,200"\n300\n',
    'id;Height (m)\na;1.200\nb;30\n',
    'Height (m)\n1.200\n300\n',
    'lat;Height (m)\n40.43N;1.200\n50.05N;30\n',
  ])('has a mark that could be either: %j', async (table) => {
    const { warnings } = await casesOf('refractivity', table);
    expect(warnings.at(-1)).toMatch(/"1.200", whose mark could be for decimals or thousands/);
  });

  test('is none if only one reading of its mark is possible', async () => {
    expect((await casesOf('specific', 'id;f (GHz)\na;22,235\n')).rows[0].frequency_ghz).toBe(22.235);
  });
});

describe('a header that could mean two things', () => {
  const approx = { frequencyGHz: 30, edition: 12 };
  test.each([
    ['T,RH,P\n15.9,96,1008.5\n', {}, ['T=temperature:C', 'T=temperature:F']],
    ['T (C),RH,P\n15.9,96,100.85\n', {}, ['P=total-pressure:kPa']],
    ['T (C),RH (%),P\n15.9,0.96,1008\n9.7,0.5,1008\n', {}, ['2=relative-humidity:fraction', '2=relative-humidity:%']],
    ['Height\n5\n', {}, ['Height=height:km', 'Height=height:m', 'Height=height:ft']],
    ['Distance\n800\n', {}, ['Distance=distance:km', 'Distance=distance:m']],
    ['lat,lon,Elevation\n40,3,45\n', {}, ['Elevation=elevation:deg', 'Elevation=height:m', 'Elevation=height:ft']],
    ['el,Altitude (km)\n30,550\n', {}, ['2=-']],
    ['el,Height (storeys)\n30,5\n', {}, ['2=-']],
    ['el,Height (m NAVD88)\n30,500\n', {}, ['2=height:m']],
    ['id,T (C),T (F),RH,P\n1,15,40,50,1000\n', {}, ['2=temperature:C,3=-', '3=temperature:F,2=-']],
    ['T (C),RH,Td (C),P\n15,90,-5,1000\n', {}, ['3=dew-point:C,RH=-', 'RH=relative-humidity:%,3=-']],
    ['el,f (GHz)\n30,20\n', {}, ['2=-']],
  ])('%j is refused with choices that work', async (table, more, offered) => {
    const error = await refusalOf('approx', table, { ...approx, ...more });
    expect(error).toBeInstanceOf(ColumnError);
    expect(error.choices.map(({ columns }) => columns).slice(0, offered.length)).toEqual(offered);
    const losses = [];
    for (const columns of offered) {
      const [row] = (await casesOf('approx', table, { ...approx, ...more, columns })).rows;
      losses.push(row.total_db ?? row.total_db_per_km);
    }
    expect(new Set(losses.filter((loss) => loss > 0)).size).toBe(offered.length);
  });

  test('"Elevation" in metres is a height, and with no place beside it, an angle', async () => {
    expect((await casesOf('refractivity', 'Elevation (m)\n800\n')).rows[0].height_km).toBe(0.8);
    expect((await casesOf('approx', 'time,Elevation\n1,30\n', approx)).rows[0].elevation_deg).toBe(30);
  });

  test('sites that have no height are told so', async () => {
    const { warnings } = await casesOf('approx', 'lat,lon,el\n29.65,91.1,30\n', approx);
    expect(warnings).toEqual([expect.stringMatching(/a place but no height.*--height ground/)]);
  });

  test('one that is nearly understood is not passed over in silence', async () => {
    const { warnings } = await casesOf('approx', 'el,Height AGL (m)\n30,12\n', approx);
    expect(warnings).toEqual([expect.stringMatching(/"Height AGL \(m\)" is not used.*--columns 2=height:m$/)]);
  });
});

test.each([
  ['40.43N', '4.25 W'],
  ['N40.43', 'W 4.25'],
  ['40,43°', '−4,25'],
  [`40°25'48"N`, '4°15′W'],
  ['40 25 48', '-4:15:00'],
])('the place %s %s', async (lat, lon) => {
  const options = { frequencyGHz: 30, edition: 12, satelliteLongitudeDeg: 13, heightKm: 0.8 };
  const { rows } = await casesOf('approx', `lat\tlon\n${lat}\t${lon}\n-40N\t1\n40E\t1\n40 61\t1\n`, options);
  const place = { latitudeDeg: 40.43, longitudeDeg: -4.25, satelliteLongitudeDeg: 13, heightKm: 0.8 };
  expect(rows[0].free_space_elevation_deg).toBeCloseTo(geostationaryElevationDeg(place), 10);
  expect(rows.map(({ status }) => status)).toEqual(['ok', 'bad-input', 'bad-input', 'bad-input']);
});

describe('a place that is spread over columns', () => {
  const options = { frequencyGHz: 30, edition: 12, satelliteLongitudeDeg: 13, heightKm: 0.8 };
  const expectAt = ({ free_space_elevation_deg: found }, latitudeDeg, longitudeDeg) =>
    expect(found).toBeCloseTo(
      geostationaryElevationDeg({ latitudeDeg, longitudeDeg, satelliteLongitudeDeg: 13, heightKm: 0.8 }),
      10,
    );

  test.each([
    'Lat,N/S,Lon,E/W\n0.43,S,4.25,W',
    'Lat,Lon,Lat ref,Lon ref\n0.43,4.25,south,West',
    'Lat,a,Lon,b\n0.43,S,4.25,W',
    'Lat,Lon,Hemisphere\n-0.43,-4.25,S',
    'Lat deg,Lat min,Lon deg,Lon min\n-0,25.8,-4,15',
    'Lat,Min,Sec,NS,Lon,Min,Sec,EW\n0,25,48,S,4,15,0,W',
    'lat_degrees,lat_minutes,lat_seconds,lat_direction,long_degrees,long_minutes,long_seconds,long_direction\n0,25,48,S,4,15,0,W',
  ])('%j is read whole', async (table) => {
    const { rows, readings } = await casesOf('approx', `${table}\n`, options);
    expectAt(rows[0], -0.43, -4.25);
    expect(readings.join()).not.toMatch(/passed through/);
  });

  test.each([
    ['Region,Lat,Lon,Aspect\nSouth,40,4,W', undefined],
    ['lat,lon,lon_min,lon_max\n40,4,3,5', undefined],
    ['Lat,Lon,E/W\n40,4,W', '3=-'],
  ])('%j has no parts', async (table, columns) => {
    expectAt((await casesOf('approx', `${table}\n`, { ...options, columns })).rows[0], 40, 4);
  });

  test('parts that do not fit lose their row', async () => {
    const table = 'Lat,Lat min,N/S,Lon\n40,30,N,4\n-40,30,N,4\n40,60,N,4\n40.5,30,N,4\n40,,N,4\n40,30,,4\n90,1,S,4\n';
    const { rows, warnings } = await casesOf('approx', table, options);
    expect(rows.map(({ status }) => status)).toEqual(['ok', ...Array(6).fill('bad-input')]);
    expect(warnings).toContain('line 3: "Lat" does not go with the "N" of "N/S", its hemisphere');
  });
});

test('a blank first cell does not shift a lone row between tabs', async () => {
  const { rows } = await casesOf('specific', 'note\tf (GHz)\td (km)\ttime\n\t20\t3\t2024-07-14 10:00\n');
  expect(rows[0].frequency_ghz).toBe(20);
});

test('a last row of totals is warned of', async () => {
  const { warnings } = await casesOf('specific', 'link,d (km)\nA,2\nB,3\nTotal,5\n', at140);
  expect(warnings).toEqual(['line 4 is computed as a case, but "Total" looks like a summary']);
});

test.each([
  't2m,d2m,sp\n289.05,288.4133,100850',
  'T2M (C),RH2M,PSFC\n15.9,96,100850',
  'ATMP (degC),Humidity,ABS Pressure(hPa),REL Pressure(hPa)\n15.9,96,1008.5,1020',
])('the names in %j are known', async (table) => {
  expect((await casesOf('specific', `${table}\n`, at140)).rows[0].total_db_per_km).toBeCloseTo(LOSSES[0], 4);
});

test('an altitude beside an azimuth is an angle', async () => {
  const { rows } = await casesOf('approx', 'alt,az\n30.5,200\n', { frequencyGHz: 30, edition: 12 });
  expect(rows[0].elevation_deg).toBe(30.5);
});

test('lists multiply each row, frequency fastest, and bad rows too', async () => {
  const options = { frequencyGHz: [20, 30], distanceKm: [1, 2] };
  const { rows } = await casesOf('specific', 'id,height_km\na,0\nb,?\n', options);
  expect(rows.map((row) => `${row.id} ${row.distance_km} ${row.frequency_ghz} ${row.status}`)).toEqual(
    ['a ok', 'b bad-input'].flatMap((row) =>
      ['1 20', '1 30', '2 20', '2 30'].map((both) => row.replace(' ', ` ${both} `)),
    ),
  );
  expect(rows[3].total_db).toBe(2 * rows[1].total_db_per_km);
});

test('a column named like a result is kept as NAME_in, unless it is the input of that name', async () => {
  const table = 'frequency_ghz,total_db,total_db_in,status,distance_km\n28.0,a,b,c,2\n';
  const { columns, rows } = await casesOf('specific', table);
  expect(columns.slice(0, 6)).toEqual([
    'frequency_ghz',
    'total_db_in_in',
    'total_db_in',
    'status_in',
    'distance_km',
    'total_db_per_km',
  ]);
  expect(rows[0]).toMatchObject({ frequency_ghz: '28.0', total_db_in_in: 'a', status_in: 'c', status: 'ok' });
});

test('defaults give way to columns, and options do not', async () => {
  const defaults = { frequencyGHz: 60, heightKm: 3 };
  const { rows } = await casesOf('specific', 'f (GHz)\n28\n', { defaults });
  expect(rows).toEqual((await casesOf('specific', 'f (GHz)\n28\n', { heightKm: 3 })).rows);
  expect((await refusalOf('specific', 'f (GHz)\n28\n', defaults)).message).toMatch(/given both by column "f \(GHz\)"/);
});

test.each([
  ['specific', 'T (C),P\n1,1000\n', at140, /no column is known to hold the humidity/],
  ['specific', CSV, { ...at140, heightKm: 1 }, /heightKm does not apply/],
  ['specific', CSV, { ...at140, elevationDeg: 30 }, /has no option "elevationDeg"/],
  ['specific', CSV, { ...at140, columns: 'Z=height:m' }, /no column "Z"/],
  ['specific', CSV, { ...at140, columns: '2=elevation' }, /"elevation" is not one of freq,/],
  ['slant', 'el\n30\n', { ...at140, latitudeDeg: 40 }, /latitudeDeg does not apply/],
  ['slant', 'height_km\n1\n', at140, /no column is known to hold the elevation/],
  ['slant', 'sites.csv', at140, /looks like a file's name/],
  ['slant', Buffer.from('d0cf11e0a1b11ae1', 'hex'), at140, /Excel 97/],
  ['slant', `el\n${'9'.repeat(2e6)}`, at140, /longer than a table's limit/],
  ['slant', 5, at140, /give a table's text or bytes/],
])('%s refuses what no row could put right (%#)', async (method, table, options, message) => {
  expect((await refusalOf(method, table, options)).message).toMatch(message);
});

test('an endless stream gives rows as it goes, and can be stopped', async () => {
  let [sent, isClosed] = [0, false];
  async function* endless() {
    try {
      for (yield 'height_km\n'; ; sent += 1000) yield '1.5\n'.repeat(1000);
    } finally {
      isClosed = true;
    }
  }
  let read = 0;
  for await (const block of (await computeCases('specific', endless(), at140)).blocks) {
    expect(sent - (read += block.length)).toBeLessThan(30_000);
    if (read > 60_000) break;
  }
  expect(isClosed).toBe(true);
});

test("the docs' usual names mean what their row says", () => {
  const rows = [...readFileSync('docs/cases.md', 'utf8').matchAll(/^\| (`\w+`[^|]*)\| (`[^|]+)\| (`[^|]+)\|$/gm)];
  expect(rows).toHaveLength(14);
  const namesIn = (text) => [...text.matchAll(/`(.+?)`/g)].map(([, name]) => name);
  for (const [, own, usual, kinds] of rows) {
    for (const name of namesIn(own + usual))
      expect([name, INPUTS[headingOf(name)?.key]?.flag]).toEqual([
        name,
        expect.stringMatching(`^(${namesIn(kinds).join('|')})$`),
      ]);
  }
});
