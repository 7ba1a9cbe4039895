// GRIB has no count of its messages, so only the other fields can show that one is lost.
import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { indexGrib } from '../../src/formats/grib/index.js';
import { memorySource } from '../../src/formats/netcdf/byte-source.js';
import { InputError, mapAtmosphereAt, openWeather, slantPath } from '../../src/index.js';
import { parameterOf } from '../../src/weather/grib/parameters.js';
import { describeUnless, missingTestData, testData } from '../support/needs.js';

const RUNS = Number(process.env.SKYLOSS_FUZZ_RUNS ?? 20);

function messagesOf(bytes: Buffer) {
  const messages = [];
  for (let at = bytes.indexOf('GRIB'); at >= 0; at = bytes.indexOf('GRIB', at)) {
    const length = bytes[at + 7] === 1 ? bytes.readUIntBE(at + 4, 3) : bytes.readUIntBE(at + 10, 6);
    messages.push(bytes.subarray(at, (at += length)));
  }
  return messages;
}

async function outcomeOf(messages: Buffer[], [latitudeDeg, longitudeDeg, heightKm]: number[]) {
  try {
    const weather = await openWeather(Buffer.concat(messages));
    const atmosphere = await mapAtmosphereAt({ weather, latitudeDeg, longitudeDeg, heightKm }).finally(weather.close);
    const losses = [22.235, 30, 94].map(
      (frequencyGHz) => slantPath({ atmosphere, frequencyGHz, elevationDeg: 30 }).totalDb,
    );
    return { losses, said: atmosphere.warnings };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { losses: [NaN], said: [error.message] };
  }
}

const WORDS = {
  temperature: 'temperature',
  height: 'height',
  pressure: 'pressure',
  surfacePressure: 'surface pressure|sp too',
  logSurfacePressure: 'lnsp',
  surfaceHeight: "surface height|surface's geopotential|surface pressure or geopotential",
};

/** What a warning or an error must say of a message: its quantity, and its level if it has one. */
async function nameOf(message: Buffer) {
  const [field] = await indexGrib(memorySource('lost', message));
  const { onLevels, atGround } = parameterOf(field) ?? {};
  const { kind, value } = field.level;
  const isGround = kind === 'ground' || (kind === 'hybrid' && atGround?.name !== 'sp' && value === 1 && atGround);
  const words = WORDS[(isGround ? atGround : onLevels)?.role] ?? 'humidity';
  const level = kind === 'pressure' ? ` ${value / 100} hPa` : `level ${value}\\b`;
  // A column gives the top of its humidity as a height.
  return new RegExp(isGround ? words : `(${words})(.*${level}| is assumed above .* the last level that has it)`);
}

describeUnless(missingTestData, 'with any one message taken out', () => {
  test.each([
    ['weather-as-published/era5_japan_pl37.grib1', [30.25, 139.5, 0]],
    ['weather-as-published/gfs_nomads_poland_f000_5.0.grib2', [52.25, 21]],
    ['weather-as-published/ifs_modellevels137_5.0.grib2', [46.5, 7.5]],
    ['misread/06-icon-hsurf.grib2', [40, 255, 2.2]],
    ['misread/11-fnl-relative-humidity.grib1', [40, 255]],
    ['misread/34-hsurf-two-surfaces.grib2', [48, 11]],
  ])(
    '%s gives a loss within 0.5 %%, or names what is lost',
    async (name, place) => {
      const all = messagesOf(readFileSync(testData('inputs', name)));
      const whole = await outcomeOf(all, place);
      expect(whole.losses.every((db) => db > 0)).toBe(true);
      // The ground's messages are few, and lie at either end.
      const ends = [0, 1, all.length - 2, all.length - 1];
      const picked = fc.sample(
        fc.shuffledSubarray([...all.keys()], {
          minLength: Math.min(RUNS, all.length),
          maxLength: Math.min(RUNS, all.length),
        }),
        { seed: 20, numRuns: 1 },
      )[0];
      const silent = [];
      for (const lost of new Set([...ends, ...picked])) {
        const { losses, said } = await outcomeOf(all.toSpliced(lost, 1), place);
        if (losses.every((db, i) => Math.abs(db / whole.losses[i] - 1) <= 0.005)) continue;
        const named = await nameOf(all[lost]);
        const news = said.filter((text) => !whole.said.includes(text));
        if (!news.some((text) => named.test(text)))
          silent.push([lost, named, losses[0] / whole.losses[0], ...news].join(' '));
      }
      expect(silent).toEqual([]);
    },
    600_000,
  );
});
