// What the commands and their pictures say of a result, where a reader could mistake it.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { era5File, SURFACE } from '../map/made-weather.js';
import { describeUnless, missingTestData, testData } from '../support/needs.js';
import { refusalOf, rowsOf, wordsIn, written } from './in-process.js';
import { scratchFolder } from './run.js';

const folder = scratchFolder();
const [weather, sites] = [join(folder, 'model.nc'), join(folder, 'sites.csv')];
const orog = { dimensions: SURFACE, value: ({ lat }) => (lat === 30 ? 1485 : 200), attributes: { units: 'm' } };
writeFileSync(weather, era5File({ orog }).bytes);
writeFileSync(sites, 'site,lat,lon\nvalley,30,60\nplain,0,60\n');

const LINK = '--freq 30 --elevation 30';
const SITE = `--weather ${weather} --lat 30 --lon 60 ${LINK}`;
const pictureWords = async (args) => wordsIn((await written(args, 'svg')).text);

describeUnless(missingTestData, "with ITU's maps", () => {
  const DATA = `--data ${testData('itu')}`;
  const LONDON = `--lat 51.5 --lon -0.14 ${DATA}`;
  const REGION = `--region 40,50,0,10 --step 2 ${DATA}`;

  test.each([`approx ${LINK} ${LONDON}`, `map ${LINK} ${REGION}`, `climate --quantity columnar-vapour ${LONDON}`])(
    'an availability is refused with the percentage to give (%#)',
    async (args) => {
      const [, advised] = /99.9 looks like an availability; .* give ([\d.]+)\n/.exec(
        await refusalOf(`${args} --percent 99.9`),
      );
      expect(advised).toBe('0.1');
      expect((await rowsOf(`${args} --percent ${advised}`)).length).toBeGreaterThan(0);
    },
  );

  test('one that the maps do hold gets a warning, unless it ends a whole curve', async () => {
    expect((await written(`approx ${LINK} ${LONDON} --percent 99`, 'csv')).stderr).toMatch(/availability; .* give 1\n/);
    expect((await written(`approx ${LINK} ${LONDON} --percent 1,50,99`, 'csv')).stderr).not.toMatch(/availability/);
  });

  test('pictures say "exceeded", and name Annex 2 and the maps', async () => {
    for (const args of [`map ${LINK} ${REGION} --contours`, `approx ${LINK} ${LONDON}`]) {
      const text = (await pictureWords(`${args} --percent 0.3`)).join(' ');
      expect(text).toMatch(/exceeded for 0.3 % of the time/);
      expect(text).toMatch(/Source: ITU's maps of P.836.* with ITU-R P.676-13 Annex 2/);
    }
    const gradient = (await pictureWords(`map --quantity gradient-65m --percent 1 ${REGION}`)).join(' ');
    expect(gradient).toMatch(/not exceeded for 1 % of the time.*Source: ITU's maps of P.453;/);
  });
});

test('statistics of loss warn of an availability, and those of vapour do not', async () => {
  expect((await written(`stats ${SITE} --percent 99.9`, 'csv')).stderr).toMatch(/availability; .* give 0.1\n/);
  const vapour = `stats --weather ${weather} --lat 30 --lon 60 --quantity columnar-vapour --percent 99`;
  expect((await written(vapour, 'csv')).stderr).not.toMatch(/availability/);
});

describe("a site with no height is told that it stands on the model's ground, and how high that is", () => {
  test.each([
    [
      `stats --weather ${weather} --cases ${sites} ${LINK} --percent 50`,
      /ground.*: 1.485 km at 30, 60; 0.200 km at 0, 60\n/,
    ],
    [`stats ${SITE} --percent 50`, /ground.*: 1.485 km at 30, 60\n/],
    [`slant ${SITE}`, /the station is at 1.485 km, on the weather's ground/],
    [`slant ${SITE} --time all`, /the station is at 1.485 km/],
    [
      `slant --weather ${weather} --cases ${sites} ${LINK}`,
      /line 2: no height is given, so the station is at 1.485 km/,
    ],
  ])('case %#', async (args, message) => {
    expect((await written(args, 'csv')).stderr).toMatch(message);
    expect((await written(`${args} --height 2`, 'csv')).stderr).not.toMatch(/no height/);
  });
});

test('a picture of the layers ends where the loss does, and spans few decades', async () => {
  const ticksOf = async (freq) =>
    (await pictureWords(`slant --freq ${freq} --elevation 30 --layers`)).map(Number).filter((tick) => tick > 0);
  const window = await ticksOf(94);
  expect([Math.min(...window), Math.max(...window)]).toEqual([0.01, 10]);
  // At the centre of oxygen's line, the loss does arise high up.
  expect(Math.max(...(await ticksOf(118.7503)))).toBeGreaterThan(60);
});

test("two steps are drawn as two stairs, and the file's name is only in the footer", async () => {
  const { text } = await written(`stats ${SITE} --percent 1,50`, 'svg');
  const [, corners] = /<path d="M([^"]+)" fill="none"/.exec(text);
  const [first, second, third, ...more] = corners.split('L').map((corner) => corner.split(' '));
  expect([second[0], second[1], more]).toEqual([first[0], third[1], []]);
  const words = wordsIn(text);
  expect(words[0]).toBe('Gaseous loss at 30°N 60°E: 2 steps, 2020-01-01; elevation 30°');
  expect(words.at(-1)).toMatch(/^Source: model.nc;.*too few steps to draw 1 %$/);
});

test.each([`stats ${LINK} --percent 50`, `map ${LINK}`])(
  "a map of %s has its file's name only in the footer",
  async (args) => {
    const words = await pictureWords(`${args} --weather ${weather}`);
    expect(words.filter((word) => word.includes('model.nc'))).toEqual([expect.stringMatching(/^Source:/)]);
    expect(words[0].includes('exceeded for 50 % of the time')).toBe(args.startsWith('stats'));
  },
);
