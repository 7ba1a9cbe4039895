import { closeSync, ftruncateSync, mkdirSync, openSync, readFileSync, rmSync, truncateSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { createEngine, mapAtmosphereAt, referenceAtmosphere, slantPath } from '../../src/index.js';
import { openWeatherFile } from '../../src/node.js';
import { scratchFolder } from '../cli/run.js';
import { expectClose } from '../support/close.js';
import { describeUnless, missingTestData, testData } from '../support/needs.js';

const scratch = scratchFolder();

/** Sparse files that hold one profile at 45 N, 9 E in July at 12 UTC. A row is metres, hPa, K and g/m3. */
function setHolding(name: string, rows: number[][]) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  ['hght', 'pres_12', 'temp_12', 'vapd_12'].forEach((stem, field) => {
    const file = openSync(join(folder, `${stem}.bin`), 'w');
    ftruncateSync(file, 44_791_296);
    rows.forEach((row, level) => {
      const bytes = Buffer.alloc(4);
      bytes.writeFloatBE(row[field]);
      writeSync(file, bytes, 0, 4, 11_114_520 + 48 * level);
    });
    closeSync(file);
  });
  return folder;
}

const madeRows = Array.from({ length: 32 }, (_, level) => {
  const air = referenceAtmosphere().airAt(0.25 + level);
  return [250 + 1000 * level, air.totalPressureHPa, air.temperatureK, air.vapourDensityGM3];
});

describeUnless(missingTestData, "P.835's printed example", () => {
  test.each([4, 6])('of edition %d', async (edition) => {
    const text = readFileSync(testData(`spec/samples/annex3_45N_9E_july_12utc_ed${edition}.csv`), 'utf8');
    const rows = text
      .trim()
      .split('\n')
      .slice(1)
      .map((line) => line.split(',').map(Number));
    expect(rows).toHaveLength(32);
    const weather = await openWeatherFile(setHolding(`edition-${edition}`, rows));
    const atmosphere = await mapAtmosphereAt({ weather, latitudeDeg: 45, longitudeDeg: 9, month: 7, time: '12' });
    await weather.close();
    rows.forEach(([metres, P, T, rho], level) => {
      const heightKm = atmosphere.levelHeightsKm[level];
      const air = atmosphere.airAt(heightKm);
      [
        [1e3 * heightKm, metres],
        [air.totalPressureHPa, P],
        [air.temperatureK, T],
        [air.vapourDensityGM3, rho],
      ].forEach(([actual, printed]) => expectClose(actual, printed, 2e-7, `level ${level + 1}`));
    });
  });
});

test('a map has the profile in its cell and month, and nowhere else', async () => {
  const weather = await openWeatherFile(join(setHolding('map', madeRows), 'pres_12.bin'));
  const engine = await createEngine({ backend: 'reference' });
  const options = {
    weather,
    frequenciesGHz: [28],
    elevationDeg: 30,
    region: { southDeg: 43, northDeg: 47, westDeg: 6, eastDeg: 11 },
  };
  const map = await engine.map({ ...options, month: 7 });
  expect(map.shape).toEqual([1, 3, 4]);
  expect([...map.totalDb].flatMap((value, cell) => (value > 0 ? cell : []))).toEqual([6]);
  expectClose(map.totalDb[6], slantPath({ frequencyGHz: 28, elevationDeg: 30, heightKm: 0.25 }).totalDb, 1e-3);
  await expect(engine.map({ ...options, month: 6 })).rejects.toThrow(/no usable column/);
  await expect(engine.map(options)).rejects.toThrow(/give a month/);
  await expect(engine.map({ ...options, month: 7, time: '06' })).rejects.toThrow(/no step in month 7 at "06"/);
  await Promise.all([weather.close(), engine.close()]);
});

test('names a file that is missing or of the wrong size', async () => {
  const folder = setHolding('broken', madeRows);
  truncateSync(join(folder, 'temp_12.bin'), 1000);
  await expect(openWeatherFile(folder)).rejects.toThrow(/temp_12.bin has 1000 bytes, not the 44791296/);
  rmSync(join(folder, 'temp_12.bin'));
  await expect(openWeatherFile(folder)).rejects.toThrow(/also needs temp_12.bin/);
  await expect(openWeatherFile(scratch)).rejects.toThrow(/folder without .* the files of P.835 Annex 3/);
});
