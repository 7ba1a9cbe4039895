import type { Command } from 'commander';
import type { Atmosphere } from '../../atmosphere/atmosphere.js';
import type { RunResult } from '../../engine/types.js';
import { CHANNEL_OPTIONS } from '../../path/instrument.js';
import { levelsIn, resolveLevels } from '../../path/jacobians/levels.js';
import { MAX_LEVELS } from '../../atmosphere/levels.js';
import { FAR_PLACE } from '../../path/links/tracks.js';
import { AIR_HEIGHT } from '../../quantities/ranges.js';
import type { RowAxis } from '../../report/cube.js';
import type { Report } from '../../report/report.js';
import { parseValues } from '../../tables/values.js';
import { addAbsorberFlags } from '../flags/absorbers.js';
import type { AirSeries } from '../flags/air-series.js';
import { addStationFlags, baseFlags } from '../flags/air.js';
import { addAtmosphereFlags, airOrSeriesFrom, atmosphereFrom } from '../flags/atmosphere.js';
import { withCases } from '../flags/cases.js';
import { COMPUTATION_FLAGS, withEngine } from '../flags/engine.js';
import { addExamples } from '../flags/parsed.js';
import { addFlags, flag, listFlag } from '../flags/table.js';
import { levelAxis, withSortedLists } from '../output/axes.js';
import {
  addOutputFlags,
  isPicture,
  isText,
  outputFrom,
  PICTURES,
  writePicture,
  type Output,
} from '../output/output.js';
import { partsInEach, partsReport, runResultOf, writeRun } from '../output/parts.js';
import { checkFlags, checkOutput } from '../slant/checks.js';
import { RESULT_FLAGS, slantAxes, stationsOf, type SlantFlags, type SlantJob } from '../slant/job.js';
import { pathParts } from '../slant/paths.js';

const EXTENSIONS = [...PICTURES, '.nc'];

async function drawLayers(job: SlantJob, output: Output): Promise<RunResult> {
  const { layerPicture, weightsPicture } = await import('../slant/pictures.js');
  const drawn = await (job.flags.brightness ? weightsPicture : layerPicture)(job);
  await writePicture(output, drawn.svg, drawn);
  return drawn;
}

async function write(
  output: Output,
  job: Omit<SlantJob, 'atmosphere'>,
  air: Atmosphere | AirSeries,
  report: Report,
): Promise<void> {
  const { flags } = job;
  const single = 'airAt' in air ? { ...job, atmosphere: air } : undefined;
  const axes: RowAxis[] = slantAxes(flags);
  if (flags.jacobians && !isText(output))
    axes.push(levelAxis(levelsIn(single ? stationsOf(single)[0].route.atmosphere : {}, flags.jacobians)));
  if (!single || !isPicture(output)) return writeRun(output, flags, air, report, axes);
  const { pathJacobiansPicture, pathPicture } = await import('../slant/pictures.js');
  const drawn = await (flags.jacobians
    ? pathJacobiansPicture(single, { flags, report, axes })
    : pathPicture(flags, report));
  await writePicture(output, drawn.svg, drawn.origin);
}

async function slant(given: SlantFlags): Promise<void> {
  checkFlags(given);
  const output = await outputFrom(given, EXTENSIONS);
  await checkOutput(given, output);
  const flags = isPicture(output) ? withSortedLists(given) : given;
  const drawsLayers = flags.layers && isPicture(output);
  const air = await (drawsLayers ? atmosphereFrom : airOrSeriesFrom)(baseFlags(flags), true);
  const layerParts = flags.layers && (await import('../slant/layers.js')).layerParts;
  await withEngine(flags, async (engine, run) => {
    const job = { flags, engine, run, describesStation: !isText(output) };
    if (drawsLayers && 'airAt' in air) return drawLayers({ ...job, atmosphere: air }, output);
    const parts = layerParts
      ? partsInEach(air, (atmosphere) => layerParts({ ...job, atmosphere }))
      : pathParts(air, job);
    const report = await partsReport(air, parts);
    await write(output, job, air, report);
    return runResultOf(report);
  });
}

export function define(command: Command): void {
  const aims = [listFlag('elevationDeg'), listFlag('freeSpaceElevationDeg'), flag('satelliteLongitudeDeg')];
  const distances = listFlag('distanceKm', {
    help: 'or, with --to-height, how far away the far end is at sea level: a link',
  });
  const lists = (['heightKm', 'toHeightKm', 'rangeKm', ...CHANNEL_OPTIONS] as const).map((key) => listFlag(key));
  const frequencies = listFlag('frequencyGHz').makeOptionMandatory();
  addFlags(command, [frequencies, ...aims, distances, ...FAR_PLACE, ...lists], 'The path:');
  const levels = flag('jacobians', {
    parse: (text, name) => resolveLevels(parseValues(text, AIR_HEIGHT, name, MAX_LEVELS)),
  });
  const results = RESULT_FLAGS.map((key) => (key === 'jacobians' ? levels : key));
  addFlags(command, [...results, 'geometry', 'layers'], 'More results:');
  addStationFlags(command, listFlag('columnarVapourKgM2'));
  addAtmosphereFlags(command, 'The atmosphere:');
  addAbsorberFlags(command);
  addFlags(command, COMPUTATION_FLAGS, 'The computation:');
  addOutputFlags(command.optionsGroup('Output:'), EXTENSIONS);
  addExamples(command, [
    ['One link, from sea level to space', '--freq 28 --elevation 30'],
    ['The whole spectrum at the zenith, drawn', '--freq 1:1000:0.5 --elevation 90 --out zenith.png'],
    [
      'A satellite pass, from a station at 500 m',
      '--freq 20,30 --free-space-elevation 0:90:5 --height 500m --to-height 550',
    ],
    ['From an aircraft, around the horizon', '--freq 28 --elevation -4:2:1 --height 10'],
    ['To a geostationary satellite', '--freq 40 --lat 40.43N --lon 4.25W --height 800m --satellite-longitude 13E'],
    ['From a mast to an aircraft 150 km away', '--freq 38 --height 50m --to-height 9 --distance 150'],
    ["To each of a radar's gates, one way", '--freq 35,94 --elevation 2 --range 0:30:0.5 --out gates.png'],
    ["A radiometer's sky", '--freq 23.8,31.4 --elevation 90 --radiometer --atmosphere mid-latitude-summer'],
    [
      'Opacity from a high site under 1 mm of water',
      '--freq 225,345 --elevation 90 --height 5 --columnar-vapour 1mm --opacity',
    ],
    ['The heights at which the loss arises', '--freq 50:70:0.1 --elevation 90 --layers --out layers.svg'],
  ]).action(withCases(command, 'slant', slant));
}
