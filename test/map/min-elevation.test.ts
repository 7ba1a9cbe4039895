import { afterAll, expect, test } from '@jest/globals';
import { createEngine, STATUSES } from '../../src/index.js';

const engine = await createEngine({ backend: 'simd', threads: 1 });
afterAll(() => engine.close());

const region = { southDeg: 60, northDeg: 86, westDeg: 0, eastDeg: 4 };
const link = { frequenciesGHz: [20, 30], satelliteLongitudeDeg: 0, region, stepDeg: 2 };

test('cells that see the satellite too low lose what follows the ray, and keep the rest', async () => {
  const quantities = ['totalDb', 'excessPathM', 'columnarVapourKgM2'] as const;
  const whole = await engine.map({ ...link, quantities });
  const cut = await engine.map({ ...link, quantities, minElevationDeg: 10 });
  const isLow = (at: number) => !(whole.elevationDeg[at % whole.elevationDeg.length] >= 10);
  expect(whole.totalDb.filter((dB, at) => isLow(at) && dB > 0).length).toBeGreaterThan(10);
  expect([...cut.totalDb]).toEqual([...whole.totalDb].map((dB, at) => (isLow(at) ? NaN : dB)));
  expect([...cut.excessPathM]).toEqual([...whole.excessPathM].map((m, at) => (isLow(at) ? NaN : m)));
  expect([...cut.statusCodes].map((code) => STATUSES[code])).toEqual(
    [...whole.totalDb].map((_, at) => (isLow(at) ? 'below-horizon' : 'ok')),
  );
  expect(cut.columnarVapourKgM2).toEqual(whole.columnarVapourKgM2);
  expect(cut.inputs.min_elevation_deg).toBe(10);
});

test('it needs a satellite, and an angle', async () => {
  await expect(engine.map({ frequenciesGHz: [30], elevationDeg: 30, minElevationDeg: 5 })).rejects.toThrow(
    /does not apply without satelliteLongitudeDeg/,
  );
  await expect(engine.map({ ...link, minElevationDeg: 95 })).rejects.toThrow(/least elevation 95 degrees is outside/);
});
