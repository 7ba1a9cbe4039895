import { execSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { geoDistance } from 'd3-geo';
import { rolesOf } from '../../../src/weather/grib/entries.js';
import { conformalGrid } from '../../../src/weather/grids/conformal.js';
import { rotatedGrid } from '../../../src/weather/grids/rotated.js';
import { scratchFolder } from '../../cli/run.js';
import { describeUnless, missingProgram } from '../../support/needs.js';
import { fieldsOf, gridKeys, missingEccodes, readByEccodes, recipe, written } from './peer.js';

const folder = scratchFolder();
const EDITIONS = [1, 2];

/** Expects each value to be where ecCodes puts it. The values are their own places in the message. */
async function expectPlaces(name: string, recipes: object[], toleranceDeg: number) {
  const path = written(join(folder, name), recipes);
  const expected = readByEccodes(path, 'latitudes', 'longitudes');
  const worst = (await fieldsOf(path)).map(async ({ grid, decode }, i) => {
    const [latitudes, longitudes] = [grid.latitudesDeg(), grid.longitudesDeg()];
    const errors = Array.from(await decode(), (stored, at) => [
      latitudes[Math.floor(at / grid.columns)] - expected[i].latitudes[stored],
      ((longitudes[at % grid.columns] - expected[i].longitudes[stored] + 900) % 360) - 180,
    ]);
    return errors.flat().reduce((most, error) => Math.max(most, Math.abs(error)), 0) <= toleranceDeg;
  });
  expect(await Promise.all(worst)).toEqual(recipes.map(() => true));
}

describeUnless(missingEccodes, 'headers agree with ecCodes', () => {
  test('every scanning direction, across Greenwich', async () => {
    const recipes = EDITIONS.flatMap((edition) =>
      [0, 32, 64, 96, 128, 160, 192, 224].map((scanningMode) => {
        const [first, last] = scanningMode & 128 ? [3, 357] : [357, 3];
        const keys = {
          ...gridKeys(7, 4),
          scanningMode,
          latitudeOfFirstGridPointInDegrees: scanningMode & 64 ? -2 : 1,
          latitudeOfLastGridPointInDegrees: scanningMode & 64 ? 1 : -2,
          longitudeOfFirstGridPointInDegrees: first,
          longitudeOfLastGridPointInDegrees: last,
        };
        return recipe('simple', 16, 'index', { sample: `regular_ll_pl_grib${edition}`, keys });
      }),
    );
    await expectPlaces('scanning', recipes, 1e-9);
  });

  test('rows that alternate in direction', async () => {
    const keys = { ...gridKeys(3, 3), scanningMode: 16 };
    const [field] = await fieldsOf(written(join(folder, 'alternating'), [recipe('simple', 16, 'index', { keys })]));
    expect([...(await field.decode())]).toEqual([0, 1, 2, 5, 4, 3, 6, 7, 8]);
  });

  test('Gaussian latitudes, of a globe and of a region', async () => {
    const region = { Nj: 3, latitudeOfFirstGridPointInDegrees: 4.186, latitudeOfLastGridPointInDegrees: -1.395 };
    const recipes = EDITIONS.flatMap((edition) =>
      [{}, region].map((keys) => recipe('simple', 16, 'index', { sample: `regular_gg_pl_grib${edition}`, keys })),
    );
    await expectPlaces('gaussian', recipes, 1e-3);
  });

  test("a Lambert grid, with the Earth's shape", async () => {
    const keys = {
      gridType: 'lambert',
      Nx: 5,
      Ny: 4,
      latitudeOfFirstGridPointInDegrees: -21.5,
      longitudeOfFirstGridPointInDegrees: 137.25,
      LoVInDegrees: 140,
      Latin1InDegrees: -30,
      Latin2InDegrees: -40,
      DxInMetres: 3000,
      DyInMetres: 2500,
      scanningMode: 0,
    };
    const recipes = [
      { sample: 'regular_ll_pl_grib1', keys, values: 'index' },
      { sample: 'regular_ll_pl_grib2', keys: { ...keys, LaDInDegrees: -30, shapeOfTheEarth: 5 }, values: 'index' },
    ];
    const grids = (await fieldsOf(written(join(folder, 'lambert'), recipes))).map(({ grid }) => grid);
    const common = {
      kind: 'lambert',
      columns: 5,
      rows: 4,
      firstLatitudeDeg: -21.5,
      firstLongitudeDeg: 137.25,
      centralLongitudeDeg: 140,
      standardParallelsDeg: [-30, -40],
      stepLatitudeDeg: -30,
      columnStepM: 3000,
      rowStepM: -2500,
    };
    expect(grids).toMatchObject([
      { ...common, earth: { equatorialRadiusM: 6_367_470, polarRadiusM: 6_367_470 } },
      { ...common, earth: { equatorialRadiusM: 6_378_137, polarRadiusM: 6_356_752.314 } },
    ]);
  });

  const rotated = (latitude: number, longitude: number) => ({
    gridType: 'rotated_ll',
    ...gridKeys(9, 7),
    longitudeOfFirstGridPointInDegrees: 356,
    longitudeOfLastGridPointInDegrees: 4,
    latitudeOfSouthernPoleInDegrees: latitude,
    longitudeOfSouthernPoleInDegrees: longitude,
  });
  const polar = (latitudeOfFirstGridPointInDegrees: number, more = {}) => ({
    gridType: 'polar_stereographic',
    ...{ Nx: 9, Ny: 7, DxInMetres: 900_000, DyInMetres: 800_000, scanningMode: 64, orientationOfTheGridInDegrees: 249 },
    ...{ latitudeOfFirstGridPointInDegrees, longitudeOfFirstGridPointInDegrees: 200, ...more },
  });

  test('each node of a rotated or a polar stereographic grid is where ecCodes puts it', async () => {
    const grids = [
      ...EDITIONS.flatMap((edition) =>
        [rotated(-40, 10), rotated(-36.1, 245.3), rotated(35, 170)].map((keys) => [edition, keys]),
      ),
      [1, polar(50)],
      [2, polar(50, { LaDInDegrees: 60 })],
      [2, polar(50, { LaDInDegrees: 90 })],
      [2, polar(-50, { LaDInDegrees: -71, projectionCentreFlag: 128 })],
    ];
    const recipes = grids.map(([edition, keys]) => ({ sample: `regular_ll_pl_grib${edition}`, keys, values: 'index' }));
    const path = written(join(folder, 'projected'), recipes);
    const expected = readByEccodes(path, 'latitudes', 'longitudes');
    for (const [i, { grid }] of (await fieldsOf(path)).entries()) {
      const { nodes } = (grid.kind === 'rotated' ? rotatedGrid : conformalGrid)(grid);
      const { latitudes, longitudes } = expected[i];
      const errors = latitudes.map((latitude, node) => {
        const { latitudeDeg, longitudeDeg } = nodes.placeOf(node);
        return geoDistance([longitudeDeg, latitudeDeg], [longitudes[node], latitude]);
      });
      expect([i, Math.max(...errors) < 1e-6]).toEqual([i, true]);
      expect(latitudes.map((latitude, node) => nodes.nodeAt(latitude, longitudes[node]))).toEqual([
        ...Array(63).keys(),
      ]);
      expect(nodes.nodeAt(-latitudes[31], longitudes[31] + 180)).toBe(-1);
    }
  });

  test('a mean over a day or more is dated by the start of its period, in either edition', async () => {
    const cases = EDITIONS.flatMap((edition) =>
      ['6-12', '24-48', '0-240'].map((stepRange) => [edition, { stepType: 'avg', stepRange }]),
    );
    cases.push([1, { localDefinitionNumber: 16, verifyingMonth: 202102, step: 1416 }]);
    const recipes = cases.map(([edition, keys]) => ({
      sample: `regular_ll_pl_grib${edition}`,
      keys: { dataDate: 20210101, dataTime: 0, shortName: 't', ...keys },
    }));
    const times = rolesOf(await fieldsOf(written(join(folder, 'means'), recipes))).map(({ times }) =>
      times[0].slice(5, 13),
    );
    expect(times).toEqual([...EDITIONS.flatMap(() => ['01-01T12', '01-02T00', '01-01T00']), '02-01T00']);
  });

  test.each(EDITIONS)('times, levels, statistics and members of edition %d', async (edition) => {
    const pv = [0, 2000.5, 0, 0, 0.25, 1];
    const one = edition === 1;
    const cases = [
      [{ dataDate: 20000229, dataTime: 1830, level: 850 }, { level: { kind: 'pressure', value: 85_000 } }],
      [{ step: 300 }, { statistic: undefined, member: undefined }],
      [{ indicatorOfUnitOfTimeRange: 0, [one ? 'P1' : 'forecastTime']: 45 }, {}],
      [{ typeOfLevel: 'isobaricInPa', level: 40 }, { level: { kind: 'pressure', value: 40 } }],
      [{ typeOfLevel: 'heightAboveGround', level: 2 }, { level: { kind: 'aboveGround', value: 2 } }],
      [{ typeOfLevel: 'pressureFromGroundLayer' }, { level: { kind: 'layer' } }],
      [
        { typeOfLevel: 'hybrid', level: 2, PVPresent: 1, pv },
        { level: { kind: 'hybrid', value: 2 }, verticalCoordinates: Float64Array.from(pv) },
      ],
      [{ stepType: 'avg', stepRange: '6-12' }, { statistic: 'average' }],
      [{ stepType: 'accum', stepRange: '0-24' }, { statistic: 'accumulation' }],
      [one ? { marsType: 'pf', number: 7 } : { productDefinitionTemplateNumber: 1, number: 7 }, { member: 7 }],
      [
        one ? { marsType: 'es' } : { productDefinitionTemplateNumber: 2, derivedForecast: 4 },
        { derived: 'ensemble spread' },
      ],
      [
        { setLocalDefinition: 1, experimentVersionNumber: '0005' },
        { centre: 98, experiment: '0005' },
      ],
    ];
    const recipes = cases.map(([keys]) => ({ sample: `regular_ll_pl_grib${edition}`, keys }));
    const path = written(join(folder, `products${edition}`), recipes);
    const fields = await fieldsOf(path);
    expect(fields).toMatchObject(cases.map(([, header]) => header));
    const digits = (ms: number) => Number(new Date(ms).toISOString().slice(0, 16).replace(/\D/g, ''));
    expect(fields.map(({ referenceMs, validMs }) => [digits(referenceMs), digits(validMs)])).toEqual(
      readByEccodes(path, 'dataDate', 'dataTime', 'validityDate', 'validityTime').map((keys) => [
        1e4 * keys.dataDate + keys.dataTime,
        1e4 * keys.validityDate + keys.validityTime,
      ]),
    );
  });
});

describeUnless(missingEccodes || missingProgram('cdo') || missingProgram('grib_set'), 'what is not read', () => {
  const secondOrder = (edition: number) =>
    recipe('second_order', 16, 'smooth', { sample: `regular_ll_pl_grib${edition}` });
  test.each([
    ['spherical harmonics', { sample: 'sh_ml_grib1' }],
    ['spherical harmonics', { sample: 'sh_pl_grib2' }],
    ['a reduced Gaussian grid', { sample: 'reduced_gg_pl_32_grib1' }],
    ['a reduced Gaussian grid', { sample: 'reduced_gg_pl_32_grib2' }],
    ['second-order packing', secondOrder(1)],
    ['second-order packing', secondOrder(2)],
  ])('%s spoils no other field, and its advice works (%#)', async (name, unread) => {
    const [field, other] = await fieldsOf(written(join(folder, 'both'), [unread, recipe('simple', 16, 'index')]));
    expect((await other.decode())[5]).toBe(5);
    expect(field.refusal).toContain(`${name}, which cannot be read`);
    await expect(field.decode()).rejects.toMatchObject({ name: 'InputError', message: field.refusal });

    written(join(folder, 'IN'), [unread]);
    execSync(field.refusal.split('convert it: ')[1], { cwd: folder, stdio: 'pipe' });
    const [converted] = await fieldsOf(join(folder, 'OUT'));
    expect(converted.parameter).toEqual(field.parameter);
    expect((await converted.decode()).some(Number.isFinite)).toBe(true);
  });
});
