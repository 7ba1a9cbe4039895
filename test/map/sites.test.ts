import { afterAll, expect, test } from '@jest/globals';
import { createEngine, mapAtmosphereAt, slantPath, STATUSES } from '../../src/index.js';
import { expectClose } from '../support/close.js';
import { madeColumns } from '../support/made-columns.js';

const engine = await createEngine({ backend: 'simd' });
afterAll(() => engine.close());

const weather = madeColumns('era5', 5);
const places = Array.from({ length: 40 }, (_, i) => ({ latitudeDeg: 64.2 + (i % 6), longitudeDeg: 30 - 0.7 * i }));

test.each([
  ['elevation', (i) => ({ elevationDeg: 3 + 2 * i })],
  ['satellite', (i) => ({ satelliteLongitudeDeg: i - 10 })],
])('each site has its own height and %s', async (_, lookOf) => {
  const sites = places.map((place, i) => ({ ...place, ...lookOf(i), ...(i % 2 && { heightKm: i / 10 }) }));
  const result = await engine.sites({
    weather,
    sites,
    frequenciesGHz: [22.235, 90],
    quantities: ['totalDb', 'downwellingTbK'],
  });
  expect(result).toMatchObject({ shape: [2, 40], method: 'air-table+quadrature' });
  for (const [i, { latitudeDeg, longitudeDeg, heightKm, ...look }] of sites.entries()) {
    const place = { latitudeDeg, longitudeDeg };
    const atmosphere = await mapAtmosphereAt({ weather, ...place, heightKm });
    const path = slantPath({
      atmosphere,
      frequencyGHz: 90,
      radiometer: true,
      ...look,
      ...(!look.elevationDeg && place),
    });
    expectClose(result.totalDb[40 + i], path.totalDb, 1e-3);
    expectClose(result.elevationDeg[i], path.elevationDeg, 1e-5);
    expect(Math.abs(result.downwellingTbK[40 + i] - path.downwellingTbK)).toBeLessThan(0.3);
  }
});

test('a site outside the source, or under the horizon, has a status and spoils no other', async () => {
  const sites = [{ latitudeDeg: 0, longitudeDeg: 0 }, places[0], { ...places[1], satelliteLongitudeDeg: 180 }];
  const result = await engine.sites({ weather, sites, frequenciesGHz: [30], satelliteLongitudeDeg: 13 });
  expect(Array.from(result.statusCodes, (code) => STATUSES[code])).toEqual(['no-data', 'ok', 'below-horizon']);
  expect(Array.from(result.totalDb, Number.isNaN)).toEqual([true, false, true]);
  expect(result.warnings).toContain('1 of 3 sites lay outside made era5 (no-data)');
});

test.each([
  [{ sites: [] }, /one or more places/],
  [{ sites: [{ ...places[0], elevationDeg: 5 }, places[1]] }, /every site/],
  [{ sites: places, elevationDeg: -1 }, /outside 0 to 90/],
  [{ sites: places, elevationDeg: 5, stepDeg: 1 }, /does not apply to sites/],
])('refuses what it cannot do %#', (options, message) =>
  expect(engine.sites({ weather, frequenciesGHz: [30], ...options })).rejects.toThrow(message),
);
