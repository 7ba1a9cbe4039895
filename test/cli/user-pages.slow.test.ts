import { cpSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from '@jest/globals';
import Papa from 'papaparse';
import { describeUnless, missingTestData, testData } from '../support/needs.js';
import { ROOT, scratchFolder, skyloss } from './run.js';

const cwd = scratchFolder();
cpSync(join(ROOT, 'examples'), join(cwd, 'examples'), { recursive: true });

const PAGES = { 'satellite-links': 4, 'level-links': 9, radiometers: 10 };

const commandsOf = (page) =>
  [...readFileSync(join(ROOT, 'docs', `${page}.md`), 'utf8').matchAll(/^skyloss (.+)$/gm)].map(([, args]) => args);
const commands = Object.keys(PAGES).flatMap(commandsOf);
const needsData = (args) => /--percent|--time all/.test(args);

function expectResult(args, dataFolder) {
  const { status, stdout, stderr } = skyloss(args, { cwd, env: { ...process.env, SKYLOSS_DATA: dataFolder } });
  expect(status === 0 ? '' : stderr).toBe('');
  const out = /--out (\S+)/.exec(args)?.[1];
  const text = out ? readFileSync(join(cwd, out), 'latin1') : stdout;
  expect(text).toMatch(out?.endsWith('.png') ? /^.PNG/ : /_km|_db|base_m/);
  if (!out?.endsWith('.nc')) expect(text).not.toMatch(/bad-input|below-horizon/);
}

test('every command of the pages is found', () => {
  expect(Object.keys(PAGES).map((page) => commandsOf(page).length)).toEqual(Object.values(PAGES));
});

test.each(commands.filter((args) => !needsData(args)))('%s', (args) => expectResult(args, cwd));

describeUnless(missingTestData, "the pages' commands that need outside data", () => {
  beforeAll(() => {
    mkdirSync(join(cwd, 'gfs'));
    for (const name of ['gfs_nomads_poland_f000_5.0.grib2', 'gfs_nomads_poland_f006_5.0.grib2'])
      symlinkSync(testData('inputs/weather-as-published', name), join(cwd, 'gfs', name));
    symlinkSync(testData('inputs/soundings/igra2/AUM00011035-data.txt.gz'), join(cwd, 'AUM00011035-data.txt.gz'));
  });
  test.each(commands.filter(needsData))('%s', (args) => expectResult(args, testData('itu')));
});

test("the log's worst hour is the one that the page names", () => {
  expectResult(
    commands.find((args) => args.includes('station-log')),
    cwd,
  );
  const { data } = Papa.parse<Record<string, string>>(readFileSync(join(cwd, 'losses.csv'), 'utf8').trim(), {
    header: true,
  });
  expect(data.toSorted((a, b) => Number(b.total_db) - Number(a.total_db))[0].time).toMatch(/16:00/);
});
