import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { Command } from 'commander';
import { COMMANDS } from '../../src/cli/commands.js';
import { MAP_QUANTITIES } from '../../src/map/quantities.js';
import { flagOf, OPTIONS } from '../../src/quantities/inputs.js';
import { COLUMNS } from '../../src/quantities/results.js';
import { inProcess } from '../cli/in-process.js';
import { ROOT, scratchFolder } from '../cli/run.js';
import { era5File } from '../map/made-weather.js';
import { madeLineList } from '../support/absorber-cases.js';

const folder = scratchFolder();
const WEATHER = join(folder, 'weather.nc');
const SITES = join(folder, 'sites.csv');
const SOUNDING = join(ROOT, 'examples/sounding.csv');
const LINES = join(folder, 'lines.txt');
writeFileSync(WEATHER, era5File().bytes);
writeFileSync(LINES, madeLineList(20));
writeFileSync(SITES, 'site,height_km\na,0.3\n');

/** A value for each option that takes one. No run below has it already, and it is no default. */
// prettier-ignore
const VALUES = {
  time: '2020-01-01T06', atmosphere: 'low-latitude', month: 2, latitudeDeg: 58, longitudeDeg: 55, surfaceVapourDensityGM3: 3,
  totalPressureHPa: 990, dryPressureHPa: 980, temperatureK: 280, vapourDensityGM3: 4, vapourPressureHPa: 6, dewPointK: 270,
  relativeHumidityPercent: 35, columnarVapourKgM2: 9, meanTotalPressureHPa: 995, meanTemperatureK: 282, meanVapourDensityGM3: 5,
  weibullScaleKgM2: 20, weibullShape: 2, seaLevelRefractivityN: 340, surfaceRefractivityN: 290, surfaceHeightKm: 0.4,
  scaleHeightKm: 9, knownGradientNPerKm: -80, medianGradientNPerKm: -55, gradientNPerKm: -120, surfaceEmissivity: 0.6,
  surfaceTemperatureK: 270, percent: 20, distanceKm: 3, toHeightKm: 6, heightKm: 1.5, satelliteLongitudeDeg: 25, elevationDeg: 50,
  freeSpaceElevationDeg: 55, sidebandGHz: 2, bandwidthGHz: 1, frequencyGHz: 50, minStrengthMUnits: 900, atmosphereEdition: 3,
  profile: SOUNDING, station: 'elsewhere', stations: SITES, columns: 'height:ft,pressure,temperature:C,rh', surfacePressureHPa: 950,
  over: 'ice', weather: WEATHER, surface: SITES, member: 3, fields: 'humidity=r', maps: 'p2145', cases: SITES, sheet: 'other',
  quantity: 'oxygen', minElevationDeg: 45, region: '-30,30,0,60', stepDeg: 45, edition: 10,
  liquidDensityGM3: 0.4, columnarLiquidKgM2: 0.7, cloudBaseKm: 1.2, cloudTopKm: 3.5, columnarOzoneDU: 250, lines: LINES,
  toLatitudeDeg: 30.2, toLongitudeDeg: 0.3, rangeKm: 4, jacobians: '0,2',
};

/** These say how or where a result is found, and leave it as it is. */
const IDLE = ['backend', 'threads', 'tolerance', 'verify', 'data'];

/** The flags that belong to a command, and stand for nothing in the library's computations. */
// prettier-ignore
const OWN = [
  'format', 'out', 'title', 'contours', 'colour-limits', 'colour-scale', 'sites', 'list', 'split-percent', 'work', 'queue', 'root',
  'stall-seconds', 'measure', 'missing', 'port', 'export',
];

const AIR = '--total-pressure 1000 --temperature 268 --relative-humidity 60';
const CLOUD = '--columnar-liquid 0.2 --cloud-base 1 --cloud-top 2';
const COLUMN = `--weather ${WEATHER} --lat 30 --lon 0`;

const RUNS = [
  `specific --freq 30 --distance 2 ${AIR}`,
  'specific --freq 30 --height 3',
  `specific --freq 30 --height 3 ${COLUMN}`,
  'slant --freq 30 --elevation 30',
  `slant --freq 30 --elevation 30 --brightness --profile ${SOUNDING}`,
  `slant --freq 30 --satellite-longitude 10 ${COLUMN}`,
  `slant --freq 30 --elevation 30 --cases ${SITES}`,
  'slant --freq 30 --distance 2 --height 0.1 --to-height 2',
  'slant --freq 30 --lat 30 --lon 0 --to-lat 30.1 --to-lon 0.1 --height 0.1 --to-height 2',
  'slant --freq 30 --elevation 30 --range 9',
  `slant --freq 230 --elevation 30 --jacobians 1,4 ${CLOUD} --lines ${LINES}`,
  `slant --freq 230 --distance 2 --to-height 2 --cases ${SITES} ${CLOUD} --lines ${LINES}`,
  `specific --freq 230 --cases ${SITES} --lines ${LINES}`,
  `approx --freq 30 --elevation 30 --edition 12 --cases ${SITES}`,
  `approx --freq 30 --elevation 30 --edition 12 ${AIR}`,
  'approx --freq 30 --elevation 30 --edition 12 --height 1',
  'profile --height 2,3',
  `refractivity ${AIR}`,
  'refractivity --exponential --surface-refractivity 300 --surface-height 1 --height 2',
  'refractivity --percent 10 --gradient -157 --surface-refractivity 320',
  `ducts --profile ${SOUNDING} --over ice`,
  'map --freq 30 --elevation 30 --step 60 --month 7',
  `map --freq 30 --satellite-longitude 10 --weather ${WEATHER}`,
  `stats --freq 30 --elevation 30 --percent 40 ${COLUMN}`,
];

async function optionsOf(name) {
  const command = new Command(name);
  (await COMMANDS.find(([own]) => own === name)[2]()).define(command);
  return command.options;
}

/** The table that a command writes, or its exit code and message. */
async function outcomeOf(args) {
  const out = join(folder, 'out.csv');
  const { code, stderr } = await inProcess([...args, '--out', out]);
  return code === 0 ? { table: readFileSync(out, 'utf8') } : { code, message: stderr };
}

test('every flag is a row of the table, and every row a flag', async () => {
  const used = new Set(['date']);
  for (const [name] of COMMANDS) {
    for (const option of await optionsOf(name)) {
      if (OWN.includes(option.name())) continue;
      expect([name, option.long]).toEqual([name, flagOf(option.attributeName())]);
      used.add(option.attributeName());
    }
  }
  expect([...used].sort()).toEqual(Object.keys(OPTIONS).sort());
});

test.each(RUNS.map((line) => [line.replace(/\S*\//g, ''), line]))(
  'each flag changes the result of %s, or is refused',
  async (_, line) => {
    const args = line.split(' ');
    const { table, message } = await outcomeOf(args);
    expect(message).toBeUndefined();
    const faults = [];
    for (const option of await optionsOf(args[0])) {
      const key = option.attributeName();
      if (!(key in OPTIONS) || IDLE.includes(key)) continue;
      const given = option.required || option.optional ? [option.long, String(VALUES[key])] : [option.long];
      const at = args.indexOf(option.long);
      if (at >= 0 && args[at + given.length - 1] === given.at(-1)) continue;
      const outcome = await outcomeOf(at < 0 ? [...args, ...given] : args.toSpliced(at, given.length, ...given));
      if (given[1] === 'undefined') faults.push(`${key} has no value here`);
      else if (outcome.table === table) faults.push(`${option.long} is ignored`);
      else if (outcome.code && outcome.code !== 2) faults.push(`${option.long}: ${outcome.message}`);
    }
    expect(faults).toEqual([]);
  },
);

test.each(['map', 'stats', 'climate'])('%s takes a quantity by its name, or by its column', async (name) => {
  const option = (await optionsOf(name)).find(({ long }) => long === '--quantity');
  const offered = Object.keys(COLUMNS).filter((key) => option.description.split(/[:,]? /).includes(COLUMNS[key].flag));
  expect(offered).toContain('columnarVapourKgM2');
  if (name === 'map') expect(offered.toSorted()).toEqual(MAP_QUANTITIES.toSorted());
  for (const key of offered) {
    for (const word of [COLUMNS[key].flag, COLUMNS[key].column]) expect([option.parseArg(word)].flat()).toEqual([key]);
  }
});
