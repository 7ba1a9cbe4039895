// Maps of P.835's atmospheres from ITU's topography.
import { afterAll, expect, test } from '@jest/globals';
import * as S from '../../src/index.js';
import { openDataFolder } from '../../src/node.js';
import { expectClose } from '../support/close.js';
import { describeUnless, missingTestData, testData } from '../support/needs.js';

const engine = await S.createEngine({ backend: 'simd', threads: 1 });
afterAll(() => engine.close());

const LHASA = { southDeg: 29.65, northDeg: 29.65, westDeg: 91.13, eastDeg: 91.13 };
const JULY = { frequenciesGHz: [40], elevationDeg: 30, month: 7, region: LHASA };

test('a map at sea level says so, and names the flag that takes the ground', async () => {
  const map = await engine.map(JULY);
  expect(map.warnings).toEqual([expect.stringContaining('--height ground')]);
  const high = await engine.map({ ...JULY, heightKm: 3.65 });
  expect(high.warnings).toEqual([]);
  expect([map, high].map(({ totalDb }) => totalDb[0].toFixed(3))).toEqual(['1.159', '0.299']);
});

test('the ground is refused without the topography', async () => {
  await expect(engine.map({ ...JULY, heightKm: 'ground' })).rejects.toThrow(/P.1511 and pass its data folder/);
});

test("a radiometer's scale is that of a single path", async () => {
  const map = await engine.map({
    frequenciesGHz: [23.8, 90],
    elevationDeg: 90,
    region: LHASA,
    quantities: ['downwellingTbK'],
  });
  expect(map.downwellingK).toBeUndefined();
  [27.714942, 47.966705].forEach((tbK, f) => expect(Math.abs(map.downwellingTbK[f] - tbK)).toBeLessThan(0.01));
});

describeUnless(missingTestData, "ITU's topography", () => {
  test("a cell inside a uniform cloud, or beside its edge, has the cloud's part above it", async () => {
    const grid = {
      data: openDataFolder(testData('itu')),
      region: { southDeg: 26, northDeg: 30, westDeg: 84, eastDeg: 90 },
    };
    const ray = { elevationDeg: 30, columnarLiquidKgM2: 2, cloudBaseKm: 1.1, cloudTopKm: 4.9 };
    const map = await engine.map({ ...grid, ...ray, frequenciesGHz: [94], heightKm: 'ground' });
    const { groundHeightKm } = await engine.map({ ...grid, quantities: ['groundHeightKm'] });
    expect([map.method, groundHeightKm.some((km) => Math.abs(km - 4.9) < 0.1)]).toEqual([
      expect.stringContaining('height-nodes'),
      true,
    ]);
    groundHeightKm.forEach((heightKm, cell) =>
      expectClose(
        map.totalDb[cell],
        S.slantPath({ ...ray, frequencyGHz: 94, heightKm }).totalDb,
        5e-4,
        `${heightKm} km`,
      ),
    );
  });

  test.each([
    [{ elevationDeg: 2 }, { southDeg: 26, northDeg: 32, westDeg: 84, eastDeg: 92 }],
    [{ satelliteLongitudeDeg: 13 }, { southDeg: 26, northDeg: 32, westDeg: 84, eastDeg: 92 }],
    [{ elevationDeg: 40 }, { southDeg: 29.5, northDeg: 33.5, westDeg: 33.5, eastDeg: 37.5 }],
  ])('gives each cell the path from its own ground, at %j', async (ray, region) => {
    const data = openDataFolder(testData('itu'));
    const frequenciesGHz = [22.23508, 60.306056, 183.310087];
    const map = await engine.map({ data, frequenciesGHz, ...ray, region, stepDeg: 2, heightKm: 'ground' });
    const { groundHeightKm } = await engine.map({ data, region, stepDeg: 2, quantities: ['groundHeightKm'] });
    expect(map.method).toContain('height-nodes');
    groundHeightKm.forEach((heightKm, cell) => {
      const place = {
        latitudeDeg: map.latitudesDeg[Math.floor(cell / map.shape[2])],
        longitudeDeg: map.longitudesDeg[cell % map.shape[2]],
      };
      const look = ray.elevationDeg
        ? ray
        : {
            freeSpaceElevationDeg: S.geostationaryElevationDeg({ ...place, ...ray, heightKm }),
            toHeightKm: S.GEOSTATIONARY_HEIGHT_KM,
          };
      const atmosphere = { ...S.referenceAtmosphere('global'), groundKm: heightKm };
      frequenciesGHz.forEach((frequencyGHz, f) => {
        const path = S.slantPath({ atmosphere, frequencyGHz, heightKm, ...look });
        const at = f * groundHeightKm.length + cell;
        expect(S.STATUSES[map.statusCodes[at]] === 'ok').toBe(path.status === 'ok');
        if (path.status === 'ok')
          expectClose(map.totalDb[at], path.totalDb, 2e-4, `${heightKm} km, ${frequencyGHz} GHz`);
      });
    });
  });
});
