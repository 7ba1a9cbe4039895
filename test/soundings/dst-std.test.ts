// 10410.dat is the example for Essen that ITU prints in Recommendation ITU-R P.835-6, Annex 2, Table 2.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { nearestStation, readProfile, readStations } from '../../src/index.js';
import { readProfileFile } from '../../src/files/profile-file.js';
import { scratchFolder } from '../cli/run.js';
import { expectClose } from '../support/close.js';
import { AIR, dstStd, expectSampleAir, text } from './samples.js';

const ESSEN = readFileSync(new URL('10410.dat', import.meta.url));
const LIST = text(
  'WMO,Name,Country,Lat,Lon,Alt',
  '10410,ESSEN,DL,51.4,6.967,153',
  '99001,"VERTE, ILE",ZZ,47.5,356.75,88',
  '1234,DATE LINE,ZZ,-10,179.5,2',
);
const stations = readStations(LIST);

test.each([
  [0, 273.62, 1016.905, 4.344460349],
  [5.25, 247.615, 515.1190555, 0.3051105241],
  [20, 214.616, 52.49593089, 1.125422857e-5],
])('Essen, in layout 2, at %d km', (heightKm, K, hPa, density) => {
  const air = readProfile(ESSEN).airAt(heightKm);
  expectClose(air.temperatureK, K, 1e-9);
  expectClose(air.totalPressureHPa, hPa, 1e-9);
  expectClose(air.vapourDensityGM3, density, 1e-9);
});

test('layout 2 is known by its file name, and its heights may count from the station', () => {
  const profile = readProfile(ESSEN, { name: '10410.dat', stations, aboveGround: true });
  expect(profile).toMatchObject({ station: '10410 ESSEN', time: 'January 00Z', groundKm: 0.153, latitudeDeg: 51.4 });
  expect(() => readProfile(ESSEN, { stations })).toThrow(/by its file name/);
  expect(() => readProfile(ESSEN, { name: '10411.dat', stations })).toThrow(/10411 is not in the station list/);
});

test('fields of a header run together', () => {
  const first = dstStd([' 1234111 13', ' 1234112 13', ' 1234 11 13']);
  expect(readProfile(first, { month: 11, time: '12' })).toMatchObject({ station: '01234', time: 'November 12Z' });
  expect(readProfile(first, { month: 1 }).time).toBe('January 00Z');
  expect(() => readProfile(first, { month: 11 })).toThrow(/November 00Z, November 12Z.* --time 00 or 12/);
  expect(readProfile(dstStd(['99129912 13'])).time).toBe('December 12Z');
});

test('fillers and corrupt lines are dropped', () => {
  const profile = readProfile(
    dstStd(['99001 72 15']) + text(' 9999.900 99.90 1546.22 .990E+01', ' 80.000 18.00 2  .00 .1E+00'),
  );
  expectSampleAir(profile);
  expect(profile.warnings[0]).toBe('dropped 1 corrupt level, from line 16');
});

test("in layout 1 the surface observation is moved up to the station's height", () => {
  const filed = dstStd().replace(AIR[0].km.toFixed(12), '.00');
  expect(readProfile(filed, { stations }).groundKm).toBe(0.088);
  expectClose(readProfile(filed).groundKm, 0.088, 0.01);
});

test("a lowest level that is not at the station's height is warned of", () => {
  const low = readStations('99001,VERTE,ZZ,47.5,356.75,-12');
  expect(readProfile(dstStd(), { stations: low }).warnings[0]).toMatch(/ground, is 100 m above the station/);
  expect(readProfile(ESSEN, { name: '10410.dat', stations }).warnings[0]).toMatch(/153 m below the station/);
  expect(readProfile(dstStd(), { stations }).warnings.join()).not.toMatch(/the station/);
});

test('both forms of the station list', () => {
  const verte = {
    code: '99001',
    name: 'VERTE, ILE',
    country: 'ZZ',
    latitudeDeg: 47.5,
    longitudeDeg: -3.25,
    heightKm: 0.088,
  };
  expect(stations.map(({ code }) => code)).toEqual(['10410', '99001', '01234']);
  expect(stations[1]).toEqual(verte);
  expect(readStations('99001;VERTE, ILE;ZZ;47,5;-3,25;88;\r\n')).toEqual([verte]);
  const fixed = text(
    'NAME  CO  WMO_N  LAT  LON',
    '  VERTE, ILE    ZZ 990010  47.30 356.45    88   7104  2',
    '  SOUTH  ZZ  12340   -.30    .45  2  1  1',
  );
  expect(readStations(fixed)).toEqual([
    verte,
    expect.objectContaining({ code: '01234', latitudeDeg: -0.5, longitudeDeg: 0.75 }),
  ]);
  expect(() => readStations(`${LIST}10411,X,DL,95,7,1`)).toThrow(/line 5: latitude 95/);
  expect(() => readStations(`${LIST}10411,X,DL,51.2`)).toThrow(/line 5: a station needs/);
  expect(() => readStations(ESSEN)).toThrow(/no station list/);
});

test('the nearest station is found along the great circle, across the date line too', () => {
  const nearest = nearestStation(stations, { latitudeDeg: -10, longitudeDeg: -179.5 });
  expect(nearest.code).toBe('01234');
  expectClose(nearest.distanceKm, 111.195 * Math.cos(Math.PI / 18), 1e-4);
  expectClose(nearestStation(stations, { latitudeDeg: 90, longitudeDeg: 0 }).distanceKm, 38.6 * 111.195, 1e-5);
});

const folder = scratchFolder();

test('a folder gives the file of the nearest or the named station', () => {
  writeFileSync(join(folder, '10410.dat'), ESSEN);
  writeFileSync(join(folder, '99001.std'), dstStd());
  const place = { latitudeDeg: 51, longitudeDeg: 7 };
  expect(readProfileFile(folder, { station: '99001' }).station).toBe('99001');
  expect(() => readProfileFile(folder, place)).toThrow(/no station list/);
  writeFileSync(join(folder, 'dst_std_lst.csv'), LIST);
  expect(readProfileFile(folder, place).warnings[0]).toBe('the nearest station is 10410 ESSEN, 45 km away');
  expect(readProfileFile(folder, { latitudeDeg: 0, longitudeDeg: 180 }).warnings[0]).toMatch(
    /01234 DATE LINE, .* has no file/,
  );
  expect(readProfileFile(folder, { station: 'verte' }).time).toBe('July 12Z');
  expect(() => readProfileFile(folder)).toThrow(/holds 2 stations/);
  expect(() => readProfileFile(join(folder, '10410.dat'), place)).toThrow(/latitudeDeg does not apply/);
  mkdirSync(join(folder, 'empty'));
  expect(() => readProfileFile(join(folder, 'empty'))).toThrow(/is a folder/);
  expect(() => readProfileFile(join(folder, 'absent'))).toThrow(/no such file/);
});
