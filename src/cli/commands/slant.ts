import type { Command } from 'commander';
import { InputError } from '../../quantities/errors.js';
import { exactlyOne, pickedOptions, refuseOptions } from '../../quantities/options.js';
import { CHANNEL_OPTIONS, resolveInstrument } from '../../path/instrument.js';
import { addAtmosphereFlags, airOrSeriesFrom, atmosphereFrom, wantsAllTimes } from '../flags/atmosphere.js';
import { checkRunSize } from '../output/blocks.js';
import { COMPUTATION_FLAGS, withEngine } from '../flags/engine.js';
import { withCases } from '../flags/cases.js';
import { addExamples } from '../flags/parsed.js';
import { addStationFlags, baseFlags } from '../flags/air.js';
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
import { channelsOf, RESULT_FLAGS, type SlantFlags, type SlantJob } from '../slant/job.js';
import { pathParts } from '../slant/paths.js';
import { addFlags, flag, listFlag } from '../flags/table.js';
import { axesOf, withSortedLists } from '../output/axes.js';
import { flagOf } from '../../quantities/inputs.js';
import { type RunResult } from '../../engine/types.js';

const EXTENSIONS = [...PICTURES, '.nc'];
const MAX_PATHS = 100_000;
const LAYERS_TO_SPACE = 922;

/** Refuses, before the work, lists that are too long, and results that the output has no place for. */
async function checkOutput(flags: SlantFlags, output: Output): Promise<void> {
  const axes = axesOf(flags);
  const sizes = axes.map(({ values }) => values.length).reverse();
  checkRunSize([...sizes, flags.layers ? LAYERS_TO_SPACE : 1], output);
  const ofPaths = axes.filter(({ key }) => !/^frequency|levationDeg$/.test(key));
  if (ofPaths.reduce((count, { values }) => count * values.length, 1) > MAX_PATHS) {
    const lists = ofPaths.map(({ key, values }) => `${values.length} values of ${flagOf(key)}`).join(' by ');
    throw new InputError(`${lists} are more than the limit of ${MAX_PATHS} paths`);
  }
  if (isText(output)) return;
  if (!isPicture(output)) return refuseOptions(flags, ['layers'], 'to NetCDF, since rays differ in their layers');
  const { checkDrawn, checkSeries } = await import('../output/run.js');
  const swept = axes.filter(({ values }) => values.length > 1);
  if (flags.layers) {
    refuseOptions(
      flags,
      flags.brightness ? ['opacity'] : ['opacity', ...CHANNEL_OPTIONS],
      'to this picture of --layers',
    );
    const list = swept.find(({ key }) => key !== 'frequencyGHz');
    if (list) throw new InputError(`a picture of --layers shows one ray: give ${flagOf(list.key)} one value`);
  } else if (wantsAllTimes(flags)) return checkSeries(flags);
  checkDrawn(flags);
  if (swept.length > 2) {
    const lists = swept.map(({ key }) => flagOf(key)).reverse();
    throw new InputError(`a picture has room for two of ${lists.join(', ')}: give the others one value`);
  }
}

async function drawLayers(job: SlantJob, output: Output): Promise<RunResult> {
  const { layerPicture, weightsPicture } = await import('../slant/pictures.js');
  const drawn = await (job.flags.brightness ? weightsPicture : layerPicture)(job);
  await writePicture(output, drawn.svg, drawn);
  return drawn;
}

async function slant(given: SlantFlags): Promise<void> {
  const aim = exactlyOne(given, ['elevationDeg', 'freeSpaceElevationDeg', 'satelliteLongitudeDeg']);
  if (aim === 'satelliteLongitudeDeg')
    refuseOptions(given, ['toHeightKm'], 'with --satellite-longitude, where the path ends');
  if (given.layers) {
    refuseOptions(given, ['radiometer', 'surfaceEmissivity', 'surfaceTemperatureK'], 'with --layers');
    if (given.brightness) refuseOptions(given, ['phase'], 'to weighting functions');
  }
  const output = await outputFrom(given, EXTENSIONS);
  await checkOutput(given, output);
  for (const channel of channelsOf(given))
    resolveInstrument({ ...pickedOptions(given, RESULT_FLAGS), ...channel }, given.frequencyGHz);

  const flags = isPicture(output) ? withSortedLists(given) : given;
  const elevationsDeg = flags.elevationDeg ?? flags.freeSpaceElevationDeg ?? Float64Array.of(NaN);
  const drawsLayers = flags.layers && isPicture(output);
  const air = await (drawsLayers ? atmosphereFrom : airOrSeriesFrom)(baseFlags(flags), true);
  const layerParts = flags.layers && (await import('../slant/layers.js')).layerParts;
  await withEngine(flags, async (engine, run) => {
    const job = { flags, elevationsDeg, engine, run, describesStation: !isText(output) };
    if (drawsLayers && 'airAt' in air) return drawLayers({ ...job, atmosphere: air }, output);
    const parts = layerParts
      ? partsInEach(air, (atmosphere) => layerParts({ ...job, atmosphere }))
      : pathParts(air, job);
    const report = await partsReport(air, parts);
    if (isPicture(output) && 'airAt' in air) {
      const { svg, origin } = await (await import('../slant/pictures.js')).pathPicture(flags, report);
      await writePicture(output, svg, origin);
    } else await writeRun(output, flags, air, report);
    return runResultOf(report);
  });
}

export function define(command: Command): void {
  const aims = [listFlag('elevationDeg'), listFlag('freeSpaceElevationDeg'), flag('satelliteLongitudeDeg')];
  const lists = (['heightKm', 'toHeightKm', ...CHANNEL_OPTIONS] as const).map((key) => listFlag(key));
  const frequencies = listFlag('frequencyGHz').makeOptionMandatory();
  addFlags(command, [frequencies, ...aims, ...lists], 'The path:');
  addFlags(command, [...RESULT_FLAGS, 'geometry', 'layers'], 'More results:');
  addStationFlags(command, listFlag('columnarVapourKgM2'));
  addAtmosphereFlags(command, 'The atmosphere:');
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
    ["A radiometer's sky", '--freq 23.8,31.4 --elevation 90 --radiometer --atmosphere mid-latitude-summer'],
    [
      'Opacity from a high site under 1 mm of water',
      '--freq 225,345 --elevation 90 --height 5 --columnar-vapour 1mm --opacity',
    ],
    ['The heights at which the loss arises', '--freq 50:70:0.1 --elevation 90 --layers --out layers.svg'],
  ]).action(withCases(command, 'slant', slant));
}
