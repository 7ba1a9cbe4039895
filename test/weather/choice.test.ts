import { describe, expect, test } from '@jest/globals';
import { saturationPressureHPa } from '../../src/air/humidity.js';
import { isCyclic, nearestLongitudes, nearestRows } from '../../src/formats/grids/nearest.js';
import { mapAtmosphereAt, openWeather } from '../../src/index.js';
import { isWeatherGrid } from '../../src/weather/index.js';
import { mixedPhaseModelOf } from '../../src/weather/netcdf/names.js';
import { parseFieldChoice } from '../../src/weather/options.js';
import {
  AIR,
  atmosphereAt,
  ERA5_AXES,
  era5Fields,
  era5File,
  LEVELS_HPA,
  levelsAt,
  madeFile,
  SURFACE,
} from '../map/made-weather.js';
import { expectClose } from '../support/close.js';

const ALL = ['time', 'level', 'latitude', 'longitude'];
const field = (value, units?: string, more = {}) => ({ dimensions: ALL, value, attributes: { units, ...more } });
const surface = (value, units: string, more = {}) => ({ ...field(value, units, more), dimensions: SURFACE });
const { z, t, q } = era5Fields();

const relative = (over) => (node) =>
  (AIR.specificHumidity(node) * node.hPa) /
  (0.622 + 0.378 * AIR.specificHumidity(node)) /
  saturationPressureHPa(AIR.temperatureK(node), node.hPa, over);
const percent = (over) => field((node) => 100 * relative(over)(node), '%');

const columnOf = async (input, options = {}, place = {}) =>
  mapAtmosphereAt({ weather: await openWeather(input, options), latitudeDeg: 30, longitudeDeg: 60, time: 0, ...place });

function expectMadeAir(column, step = 0, tolerance = 1e-5) {
  for (const km of [2, 7])
    for (const [key, value] of Object.entries(atmosphereAt(30, 60, step).airAt(km)))
      expectClose(column.airAt(km)[key], value, tolerance, `${key} at ${km} km`);
}

describe('choosing fields', () => {
  const lowLevels = { ...ERA5_AXES, few: { ...ERA5_AXES.level, values: [1000, 925] } };

  test.each([false, true])('does not go by their order, here reversed: %s', async (isReversed) => {
    const fields = Object.entries({
      pres: surface(() => 25_000, 'Pa'),
      temp: field(() => 330, 'K', { long_name: 'Potential temperature' }),
      q: { ...field(() => 0.02, 'kg/kg'), dimensions: ALL.with(1, 'few') },
      z,
      t,
      r: percent('water'),
      sp: surface(() => 99_000, 'Pa', { standard_name: 'surface_air_pressure' }),
    });
    const file = madeFile(lowLevels, Object.fromEntries(isReversed ? fields.reverse() : fields));
    await expect(columnOf(file)).rejects.toThrow(/r in made.nc gives .* times the vapour that q gives/);
    const column = await columnOf(file, { fields: { humidity: 'r' } });
    expectMadeAir(column);
    expect(column.fieldNames).toEqual({
      temperature: 't (K)',
      height: 'z (m**2 s**-2)',
      humidity: 'r (%, over water)',
      surface_pressure: 'sp (Pa)',
    });
  });

  test('two that nothing tells apart are refused, and the advice settles it', async () => {
    const file = era5File({ ta: field((node) => AIR.temperatureK(node) + 5, 'K') });
    await expect(openWeather(file)).rejects.toThrow(/t in made.nc and ta in made.nc could both be .* temperature=t$/);
    expectMadeAir(await columnOf(file, { fields: { temperature: 't' } }));
  });

  test('any name can be given, and the units tell the measure', async () => {
    const file = madeFile(ERA5_AXES, { a: z, b: t, c: percent('water') });
    expectMadeAir(await columnOf(file, { fields: { height: 'a', temperature: 'b', humidity: 'c' } }));
    await expect(openWeather(file, { fields: { temperature: 'd' } })).rejects.toThrow(/no "d" .* it holds a, b, c/);
    await expect(openWeather(file, { fields: { wind: 'd' } })).rejects.toThrow(/no option "wind"/);
  });

  test('a humidity on one level, or only far aloft, is no profile', async () => {
    for (const values of [[850], [50, 10]]) {
      const axes = { ...ERA5_AXES, few: { ...ERA5_AXES.level, values } };
      const file = madeFile(axes, { z, t, q: { ...q, dimensions: ALL.with(1, 'few') } });
      await expect(openWeather(file)).rejects.toThrow(/no humidity on pressure levels/);
    }
  });

  test('a humidity that lacks low levels is used with a warning', async () => {
    const warningsWith = async (values: number[]) => {
      const axes = { ...ERA5_AXES, few: { ...ERA5_AXES.level, values } };
      const { warnings } = await columnOf(madeFile(axes, { z, t, q: { ...q, dimensions: ALL.with(1, 'few') } }));
      return warnings.filter((warning) => /^humidity|no humidity/.test(warning));
    };
    const without = (...left: number[]) => LEVELS_HPA.filter((hPa) => !left.includes(hPa));
    expect(await warningsWith(without(1000, 925))).toEqual([
      expect.stringMatching(/assumed below 850 hPa.* 1000 hPa$/),
    ]);
    expect(await warningsWith(without(925, 850))).toEqual([expect.stringMatching(/no humidity \(q\) at 925, 850 hPa/)]);
    await expect(warningsWith(without(850, 700))).rejects.toThrow(/at 850, 700 hPa, which is too wide a gap/);
    expect(await warningsWith(without(50))).toEqual([]);
  });

  test('bzip2, as DWD serves it, is to be unpacked', () =>
    expect(openWeather(Buffer.from('BZh91AY&SY'))).rejects.toThrow(/unpack it first if it is bzip2/));

  test('a member of an ensemble is picked by its number', async () => {
    const axes = { ...ERA5_AXES, number: { gives: 'step', values: [0, 1], stored: [5, 7] } };
    const file = madeFile(axes, era5Fields(['number', 'level', 'latitude', 'longitude']));
    expectMadeAir(await columnOf(file, { member: 7 }), 1);
    await expect(openWeather(file, { member: 1 })).rejects.toThrow(/no member 1, only 5, 7/);
    await expect(openWeather(era5File(), { member: 0 })).rejects.toThrow(/no ensemble/);
  });

  test('files of different times make one source, in order of time', async () => {
    const at = (step: number) =>
      madeFile(
        { ...ERA5_AXES, time: { ...ERA5_AXES.time, values: [step], stored: [24 * step] } },
        era5Fields(),
        `${step}.nc`,
      );
    expect((await openWeather([at(1), at(0)])).times).toEqual(['1900-01-01T00:00:00Z', '1900-01-02T00:00:00Z']);
    expectMadeAir(await columnOf([at(1), at(0)], {}, { time: '1900-01-02' }), 1);
  });

  test('soundings that each have a track are no grid', async () => {
    const both = (value: number, units: string) => ({ ...field(() => value, units), dimensions: ['sounding', 'alt'] });
    const axes = { sounding: { values: [0, 1] }, alt: { values: [0, 10, 20] } };
    const file = madeFile(axes, { lat: both(13, 'degrees_north'), lon: both(-59, 'degrees_east'), ta: both(290, 'K') });
    expect(await isWeatherGrid(file)).toBe(false);
  });
});

describe('fields that physics rules out', () => {
  const hill = ({ lon }) => (lon < 150 ? 2000 : 0);
  test.each([
    [
      'geopotential said to be metres',
      { z: { ...z, attributes: { units: 'm' } } },
      /z \(m\) .* height: it puts the levels 9\.\d+ times/,
    ],
    [
      'heights over a plateau',
      { z: field((node) => AIR.geopotentialM(node) - 2000, 'm') },
      /it puts 1000 hPa at -1\.\d+ km/,
    ],
    [
      'Celsius said to be kelvins',
      { t: field((node) => AIR.temperatureK(node) - 273, 'K') },
      /t \(K\) .* temperature: it reaches -/,
    ],
    [
      'g/kg with no units',
      { q: field((node) => 1e3 * AIR.specificHumidity(node)) },
      /q \(kg\/kg\) .* times saturation/,
    ],
    [
      'kg/kg said to be g/kg',
      { q: { ...q, attributes: { units: 'g/kg' } } },
      /nowhere more than 0\.\d+ % of saturation/,
    ],
    [
      'nonsense aloft',
      { q: field((node) => (node.hPa < 100 ? 0.04 : AIR.specificHumidity(node)), 'kg/kg') },
      /vapour at 50 hPa/,
    ],
    [
      'two humidities at odds',
      { r: field((node) => 40 * relative('water')(node), '%') },
      /q in made.nc gives 2\.\d+ times .* humidity=r/,
    ],
    ['hPa said to be Pa', { sp: surface(() => 1000, 'Pa') }, /surface pressure: it is about 10 hPa/],
    [
      'pressure at sea level',
      { sp: surface(() => 101_300, 'Pa'), orog: surface(hill, 'm') },
      /where the surface's height is 2 km/,
    ],
  ])('%s', async (_, fields, message) => {
    await expect(columnOf(era5File(fields))).rejects.toMatchObject({
      option: 'fields',
      message: expect.stringMatching(message),
    });
  });

  test('the advice to do without a field works', async () => {
    expectMadeAir(await columnOf(era5File({ sp: surface(() => 1000, 'Pa') }), { fields: { surfacePressure: 'none' } }));
  });
});

describe('relative humidity', () => {
  const doubts = (column) => column.warnings.filter((warning) => warning.includes('--over'));

  test.each(['water', 'ice', 'mixed'])('over %s, when told', async (over) => {
    const column = await columnOf(madeFile(ERA5_AXES, { z, t, r: percent(over) }), { over });
    expectMadeAir(column);
    expect(doubts(column)).toEqual([]);
  });

  test('of an unknown model is over water, with a warning only where that matters', async () => {
    const column = await columnOf(madeFile(ERA5_AXES, { z, t, r: percent('water') }));
    expectMadeAir(column);
    expect(doubts(column)).toHaveLength(1);
    const warm = { ...ERA5_AXES, level: { ...ERA5_AXES.level, values: LEVELS_HPA.slice(0, 3) } };
    expect(doubts(await columnOf(madeFile(warm, { z, t, r: percent('water') })))).toEqual([]);
  });

  test.each([
    [{ GRIB_centre: 'ecmf' }, 'ECMWF'],
    [{ institution: 'European Centre for Medium-Range Weather Forecasts' }, 'ECMWF'],
    [{ history: '/opt/ecmwf/mars-client/bin/grib_to_netcdf -S param' }, 'ECMWF'],
    [{ GRIB_centre: 'kwbc', title: 'GFS 0.25 deg starting from 00Z' }, 'GFS'],
    [{ GRIB_centre: 'kwbc', GRIB_generatingProcessIdentifier: [96] }, 'GFS'],
    [{ GRIB_centre: 'kwbc', GRIB_generatingProcessIdentifier: [82] }, 'GDAS'],
    [{ title: 'NCEP FNL Operational Model Global Tropospheric Analyses' }, 'GDAS'],
    [{ GRIB_centre: 'kwbc', GRIB_generatingProcessIdentifier: [84] }, undefined],
    [{ GRIB_centre: 'eswi', history: '/opt/ecmwf/bin/grib_to_netcdf', source: 'driven by ERA5' }, undefined],
    [{}, undefined],
  ])('a file with %j is mixed as %s is', (attributes, expected) =>
    expect(mixedPhaseModelOf({ attributes }, { attributes: {} })).toBe(expected),
  );

  test.each([1, 100])('with no units is told by its values, here up to %d', async (full) =>
    expectMadeAir(await columnOf(madeFile(ERA5_AXES, { z, t, r: field((node) => full * relative('water')(node)) }))),
  );

  test('ice is refused where no relative humidity is used', () =>
    expect(openWeather(era5File(), { over: 'ice' })).rejects.toThrow(/over does not apply/));
});

describe("CF's rules", () => {
  const packed = (attributes, stored = (node, value) => value) => ({
    ...field((node) => stored(node, Math.round((AIR.temperatureK(node) - 477.66) / 0.01)), 'K'),
    type: 'short',
    attributes: { units: 'K', scale_factor: 0.01, add_offset: 477.66, ...attributes },
  });
  const at500 = (mark: number) => (node, value) => (node.hPa === 500 ? mark : value);

  test.each([
    ['a range given unpacked, as NCEP does', packed({ valid_range: [150, 350] }, at500(0))],
    ['valid_max', packed({ valid_max: -10_000 }, at500(-9999))],
    ['valid_min', packed({ valid_min: -30_000 }, at500(-30_001))],
    ['the third of a list', packed({ missing_value: [1, 2, 3] }, at500(3))],
    ['the default fill', packed({}, at500(-32_767))],
    ['the default fill of floats', field((node) => at500(9.969209968386869e36)(node, AIR.temperatureK(node)), 'K')],
  ])('%s marks one level as missing', async (_, made) => {
    const column = await columnOf(era5File({ t: made }));
    expect(column.warnings.join()).toMatch(/levels of this column are missing/);
    expectClose(column.airAt(2).temperatureK, atmosphereAt(30, 60).airAt(2).temperatureK, 1e-4);
  });

  test('a start and a lead make a valid time, and of overlapping runs the latest is used', async () => {
    const axes = {
      ...ERA5_AXES,
      time: {
        ...ERA5_AXES.time,
        attributes: { ...ERA5_AXES.time.attributes, standard_name: 'forecast_reference_time' },
      },
      step: { values: [0, 360], attributes: { units: 'minutes' } },
    };
    const file = madeFile(axes, era5Fields(ALL.toSpliced(1, 0, 'step')));
    expect((await openWeather(file)).times.map((time) => time.slice(11, 13))).toEqual(['00', '06', '12']);
    const column = await columnOf(file, {}, { time: '06' });
    expectMadeAir(column, 1);
    expect(column.warnings.join()).toMatch(/the latest run is used/);
  });

  test('a calendar of 360 days keeps its dates and its name', async () => {
    const time = {
      ...ERA5_AXES.time,
      stored: [59, 60],
      attributes: { units: 'd since 2001-1-1', calendar: '360_day' },
    };
    expect(await openWeather(era5File({}, { time }))).toMatchObject({
      calendar: '360_day',
      times: ['2001-02-30T00:00:00Z', '2001-03-01T00:00:00Z'],
    });
  });

  const byLevel = (value) => ({ dimensions: ['level'], value: ({ hPa }) => value(hPa), type: 'double' });
  const ps = surface(() => 1e5, 'Pa');
  test.each([
    ['sigma: level ps: ps', {}],
    [
      'ap: ap b: b ps: ps',
      { ap: { ...byLevel((hPa) => 40 * hPa), attributes: { units: 'Pa' } }, b: byLevel((hPa) => 6e-4 * hPa) },
    ],
    [
      'p0: p0 a: a b: b ps: ps',
      { p0: { dimensions: [], value: () => 1e5 }, a: byLevel((hPa) => 4e-4 * hPa), b: byLevel((hPa) => 6e-4 * hPa) },
    ],
  ])('levels by the formula %s', async (formula_terms, terms) => {
    const level = {
      ...ERA5_AXES.level,
      stored: ERA5_AXES.level.values.map((hPa) => hPa / 1000),
      attributes: { formula_terms },
    };
    expectMadeAir(await columnOf(era5File({ ps, ...terms }, { level })));
  });

  test.each([false, true])('a field of pressure on numbered levels, counted from the top: %s', async (isFromTop) => {
    const stored = LEVELS_HPA.map((_, k) => (isFromTop ? 1 + k : 10 - k));
    const level = { ...ERA5_AXES.level, stored, attributes: {} };
    expectMadeAir(await columnOf(era5File({ p: field(({ hPa }) => hPa, 'hPa') }, { level })));
  });
});

describe('gaps in an axis', () => {
  const cut = Float64Array.of(0, 2, 4, 354, 356, 358);

  test('are outside it, but its ends may meet', () => {
    expect([...nearestLongitudes(cut, [5, 5.1, 180, 352.9, 353, -0.9, -1.1])]).toEqual([2, -1, -1, -1, 3, 0, 5]);
    expect(isCyclic(cut)).toBe(false);
    expect([...nearestRows(Float64Array.of(90, 88, 86, 10, 8), [87.1, 84, 50, 10.9, 9.1])]).toEqual([1, -1, -1, 3, 3]);
  });

  test('a stretched grid has none', () => {
    const stretched = Float64Array.of(0, 1, 2, 3, 4, 5, 6.5, 8.7, 12, 17);
    expect([...nearestLongitudes(stretched, [7.5, 10.3, 14.4, 14.6])]).toEqual([6, 7, 8, 9]);
  });
});

describe('what a file states', () => {
  const atLevels = (values: number[]) => ({ ...ERA5_AXES, few: { ...ERA5_AXES.level, values } });
  const lacking = (...left: number[]) =>
    madeFile(atLevels(LEVELS_HPA.filter((hPa) => !left.includes(hPa))), {
      z,
      q,
      t: { ...t, dimensions: ALL.with(1, 'few') },
    });

  test.each([
    [700, 850, 500],
    [1000, 925, 850],
  ])('a temperature that lacks %d hPa takes it from %d and %d, and keeps the humidity there', async (hPa, a, b) => {
    const column = await columnOf(lacking(hPa));
    const made = levelsAt(30, 60);
    const [k, ka, kb] = [hPa, a, b].map((level) => LEVELS_HPA.indexOf(level));
    const T =
      made.temperatureK[ka] + ((made.temperatureK[kb] - made.temperatureK[ka]) * Math.log(hPa / a)) / Math.log(b / a);
    const air = column.airAt(made.heightKm[k]);
    expectClose(air.temperatureK, T, 1e-5);
    expectClose(air.vapourDensityGM3 * T, made.vapourDensityGM3[k] * made.temperatureK[k], 1e-5);
    expect(column.warnings.join()).toContain(`no temperature (t) at ${hPa} hPa`);
  });

  test('a top level without temperature is named, and a wide gap is refused', async () => {
    expect((await columnOf(lacking(10))).warnings.join()).toMatch(/no temperature \(t\) at 10 hPa, so .* not used/);
    await expect(columnOf(lacking(700, 500))).rejects.toThrow(/no temperature \(t\) at 700, 500 hPa, .* too wide/);
  });

  test('a field of pressure outranks a nominal axis', async () => {
    const nominal = {
      ...ERA5_AXES,
      level: { ...ERA5_AXES.level, stored: ERA5_AXES.level.values.map((hPa) => 0.98 * hPa) },
    };
    const p_3d = field(({ hPa }) => hPa, 'mb', { long_name: 'pressure on model levels' });
    expectMadeAir(await columnOf(madeFile(nominal, { z, t, q, p_3d })));
  });

  test.each([
    ['topo', surface(() => 1500, 'm'), 'surfaceHeight'],
    ['FIS', surface(() => 1500 * 9.80665, 'm2 s-2'), 'surfaceHeight'],
    ['a', surface(() => 1500, 'm', { long_name: 'Elevation above mean sea level' }), 'surfaceHeight'],
    ['b', surface(() => 845, 'hPa', { long_name: 'Pressure at ground level' }), 'surfacePressure'],
  ])('a ground that is given as %s is named, and either piece of advice works', async (name, ground, part) => {
    const file = era5File({ [name]: ground });
    const { message } = await columnOf(file).catch((error) => error);
    const [use, without] = message.match(/surface-\w+=\w+/g).map((text) => ({ fields: parseFieldChoice(text) }));
    expect(use).toEqual({ fields: { [part]: name } });
    expect((await columnOf(file, use)).groundKm).toBeCloseTo(1.5, 1);
    expect((await columnOf(file, without)).warnings.join()).toMatch(/taken at sea level/);
    expect((await columnOf(file, {}, { heightKm: 2 })).groundKm).toBe(2);
  });

  test('what only resembles a ground does no harm', async () => {
    const others = {
      sdor: surface(() => 90, 'm', { long_name: 'Standard deviation of orography' }),
      msl: surface(() => 101_000, 'Pa', { long_name: 'Mean sea level pressure' }),
      blh: surface(() => 900, 'm', { long_name: 'Boundary layer height' }),
      sun: surface(() => 30, 'degrees', { long_name: 'Elevation' }),
    };
    expect((await columnOf(era5File(others))).groundKm).toBe(0);
  });

  test.each([
    ['at the end of their months', [31, 59], [0, 31, 31, 59], ['2021-01-01T00', '2021-02-01T00']],
    ['within their months', [15.5, 45], [0, 31, 31, 59], ['2021-01-16T12', '2021-02-15T00']],
    ['at the end of six hours', [0.25, 0.5], [0, 0.25, 0.25, 0.5], ['2021-01-01T06', '2021-01-01T12']],
  ])('means that are stamped %s', async (_, stored, bounds, times) => {
    const time = { ...ERA5_AXES.time, stored, attributes: { units: 'days since 2021-01-01', bounds: 'ends' } };
    const ends = { dimensions: ['time', 'side'], value: ({ step, lat }) => bounds[2 * step + lat] };
    const weather = await openWeather(era5File({ ends }, { time, side: { gives: 'lat', values: [0, 1] } }));
    expect(weather.times).toEqual(times.map((start) => `${start}:00:00Z`));
  });
});
