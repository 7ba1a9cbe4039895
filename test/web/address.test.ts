import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { addressOf, readAddress } from '../../src/web/settings/address.js';
import { pannedBand, zoomedBand } from '../../src/web/settings/band.js';
import { FIELDS } from '../../src/web/settings/fields.js';
import { DEFAULT_CURVE, DEFAULTS } from '../../src/web/settings/settings.js';

const SEEDED = { seed: 676, numRuns: 300 };

// People keep addresses. These two must go on meaning what they mean here.

test('version 1: the defaults', () => {
  expect(addressOf(DEFAULTS)).toBe('#v=1');
  const spelt =
    '#v=1&view=spectrum&freq=28&band=1:350&atmosphere=global&surface-vapour-density=7.5&lat=45&lon=10&month=7' +
    '&profile=&profile-time=&weather=&weather-time=&dry-air=0&surface-pressure=&surface-height=&elevation=30&height=&to-height=' +
    '&brightness=0&top=30&map-air=seasonal&pointing=satellite&satellite-longitude=0&quantity=total&step=1' +
    '&edition=13&atmosphere-edition=7&backend=auto';
  expect(readAddress(spelt)).toEqual({ settings: DEFAULTS, faults: [] });
});

test('version 1: every setting', () => {
  const address =
    '#v=1&view=map&freq=22.235&band=50:70&atmosphere=profile&surface-vapour-density=12&lat=-33.9&lon=151.2&month=1' +
    '&profile=a%20b%26c.txt&profile-time=2020-01-30T12:00:00Z&weather=t.nc/q.nc&weather-time=step%202&dry-air=1' +
    '&surface-pressure=990&surface-height=0.2&elevation=-2&height=10&to-height=8&brightness=1&top=5&map-air=weather&pointing=elevation' +
    '&satellite-longitude=-75&quantity=water-vapour&step=0.5&edition=10&atmosphere-edition=5&backend=webgl' +
    '&pin1.elevation=30&pin2.atmosphere=dry&pin2.elevation=5';
  const settings = {
    ...DEFAULTS,
    view: 'map',
    frequencyGHz: 22.235,
    band: [50, 70],
    atmosphere: 'profile',
    surfaceVapourDensityGM3: 12,
    latitudeDeg: -33.9,
    longitudeDeg: 151.2,
    month: 1,
    profile: 'a b&c.txt',
    profileTime: '2020-01-30T12:00:00Z',
    weather: 't.nc/q.nc',
    weatherTime: 'step 2',
    dryAir: true,
    surfacePressureHPa: 990,
    weatherDryAir: true,
    weatherSurfacePressureHPa: 990,
    surfaceHeightKm: 0.2,
    elevationDeg: -2,
    heightKm: 10,
    toHeightKm: 8,
    brightness: true,
    topKm: 5,
    mapAir: 'weather',
    pointing: 'elevation',
    satelliteLongitudeDeg: -75,
    quantity: 'waterVapourDb',
    stepDeg: 0.5,
    edition: 10,
    atmosphereEdition: 5,
    backend: 'webgl',
    pins: [DEFAULT_CURVE, { ...DEFAULT_CURVE, atmosphere: 'dry', elevationDeg: 5 }],
  };
  expect(readAddress(address)).toEqual({ settings, faults: [] });
  expect(addressOf(settings)).toBe(address);
});

test('version 1: the settings of links, stations, tables and zoomed maps', () => {
  const address =
    '#v=1&view=cases&station=Wien&columns=T2%3Dtemperature:F&above-ground=1&fields=humidity%3Dr&member=3&over=mixed' +
    '&station-temperature=-5C&station-humidity=20&station-pressure=555&columnar-vapour=0.5&radiometer=1&opacity=1' +
    '&min-elevation=5&contours=1&zoom=4:45.5:-10&temperature=30C&relative-humidity=80&total-pressure=1005&distance=2' +
    '&cases=log.xlsx&cases-of=specific&cases-columns=p%3Dtotal-pressure&sheet=2';
  const { settings, faults } = readAddress(address);
  expect([faults, addressOf(settings)]).toEqual([[], address]);
  expect(settings).toMatchObject({
    stationTemperatureK: 268.15,
    temperatureK: 303.15,
    zoom: { factor: 4, latitudeDeg: 45.5, longitudeDeg: -10 },
  });
});

test('version 1: cloud, lines, a link by its ends and a series', () => {
  const address =
    '#v=1&cloud=uniform&columnar-liquid=1&cloud-base=0.5&cloud-top=3&lines=co.par/o3.asc&columnar-ozone=300&aim=ends' +
    '&to-height=9&series=1&liquid-density=0.05&distance=150&cases-of=ends&pin1.cloud=file&pin1.elevation=30&pin1.distance=5';
  const { settings, faults } = readAddress(address);
  expect([faults, addressOf(settings)]).toEqual([[], address]);
  expect(settings).toMatchObject({ cloudBaseKm: 0.5, distanceKm: 150, pins: [{ cloud: 'file', distanceKm: 5 }] });
  expect(
    readAddress('#cloud=none&columnar-liquid=0.5&cloud-base=1&cloud-top=2&aim=elevation&series=0').settings,
  ).toEqual(DEFAULTS);
});

test('version 1: weather is read as a sounding is, unless it has entries of its own', () => {
  const address = '#v=1&weather-over=&weather-dry-air=0&over=ice&dry-air=1&pin1.weather-over=mixed&pin1.elevation=30';
  const { settings } = readAddress(address);
  expect(settings).toMatchObject({ over: 'ice', dryAir: true, weatherOver: undefined, weatherDryAir: false });
  expect(settings.pins[0]).toMatchObject({ over: undefined, weatherOver: 'mixed' });
  expect(readAddress(addressOf(settings)).settings).toEqual(settings);
});

test.each([
  ['freq=22e9', /looks like Hz/],
  ['freq=', /is not a number/],
  ['band=70:50', /must end at least/],
  ['band=1:2:3', /from:to/],
  ['elevation=<img src=x>', /is not a number/],
  ['edition=14', /not one of 10, 11, 12, 13/],
  ['step=1e-9', /not one of/],
  ['__proto__=1', /no setting "__proto__"/],
  ['pin1.backend=simd', /no setting/],
  ['pin5.elevation=5', /no setting/],
  ['pin1.elevation=91', /outside -90 to 90/],
  ['month=7&month=8', /given twice/],
  ['v=2', /version 1, not "2"/],
  [`profile=${'x'.repeat(3000)}`, /longer than the limit/],
])('a faulty entry is reported and the rest is kept (%#)', (entry, fault) => {
  expect(readAddress(`#${entry}&height=500m`)).toEqual({
    settings: { ...DEFAULTS, heightKm: 0.5 },
    faults: [expect.stringMatching(fault)],
  });
});

test('an enormous address is refused whole', () => {
  expect(readAddress(`#${'a=1&'.repeat(1e6)}`).faults).toEqual([expect.stringMatching(/longer than the limit/)]);
});

test('whatever is read can be written, and read again the same', () => {
  const keys = Object.values(FIELDS).flatMap(({ key }) => [key, `pin3.${key}`]);
  const value = fc.oneof(fc.string({ unit: 'binary' }), fc.double().map(String), fc.integer({ min: -9, max: 99 }));
  const entries = fc.array(fc.tuple(fc.constantFrom(...keys), value));
  fc.assert(
    fc.property(entries, (pairs) => {
      const { settings } = readAddress(pairs.map((pair) => pair.join('=')).join('&'));
      expect(readAddress(addressOf(settings))).toEqual({ settings, faults: [] });
    }),
    SEEDED,
  );
});

test('no zooming or panning leads to a band that an address cannot hold', () => {
  const unit = fc.double({ min: 0, max: 1, noNaN: true });
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.constantFrom(0.01, 0.5, 1.1, 2, 1e3), unit), { maxLength: 12 }), (moves) => {
      let { band } = DEFAULTS;
      for (const [factor, at] of moves) {
        const log = band[1] > 20 * band[0];
        band = pannedBand(zoomedBand(band, log, factor, at), log, at - 0.5);
        expect(FIELDS.band.parse(band.join(':'))).toEqual(band);
      }
    }),
    SEEDED,
  );
});
