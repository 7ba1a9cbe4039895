import type { Command } from 'commander';
import { InputError } from '../../input/errors.js';
import { exactlyOne, refuseOptions } from '../../input/options.js';
import { CHANNEL_OPTIONS, resolveInstrument } from '../../path/instrument.js';
import { addAtmosphereFlags, allSoundingsFrom, atmosphereFrom, wantsAllSoundings } from '../flags/atmosphere.js';
import { checkRunSize } from '../output/blocks.js';
import { COMPUTATION_FLAGS, withEngine } from '../flags/engine.js';
import { withCases } from '../flags/cases.js';
import { addExamples } from '../flags/parsed.js';
import { countOf } from '../flags/heights.js';
import { addStationFlags, baseFlags } from '../flags/air.js';
import {
  addOutputFlags,
  isPicture,
  outputFrom,
  PICTURES,
  writePicture,
  type Output,
  type OutputFlags,
} from '../output/output.js';
import { partsInEach, writeParts } from '../output/parts.js';
import { RESULT_FLAGS, resultsOf, type SlantFlags } from '../slant/job.js';
import { pathParts } from '../slant/paths.js';
import { addFlags, flag, listFlag } from '../flags/table.js';

type Flags = SlantFlags & OutputFlags;

const MAX_STATIONS = 100_000;
const LAYERS_TO_SPACE = 922;

/** Refuses what a picture has no room for. */
function checkPicture(flags: Flags, stationsAndRays: readonly number[]): void {
  refuseOptions(flags, ['phase', 'geometry'], 'to a picture');
  const swept = stationsAndRays.filter((count) => count > 1).length;
  if (flags.layers) {
    refuseOptions(
      flags,
      flags.brightness ? ['opacity'] : ['opacity', 'bandwidthGHz', 'sidebandGHz'],
      'to this picture of --layers',
    );
    if (swept > 0)
      throw new InputError(
        'a picture of --layers shows one ray: give one elevation and one height, and one column of vapour at most',
      );
  }
  if (flags.opacity)
    refuseOptions(flags, ['brightness', 'radiometer'], 'to a picture of transmission; draw each apart');
  if (swept + Number(flags.frequencyGHz.length > 1) > 2) {
    throw new InputError(
      'a picture has room for two of --freq, the elevation, --height and --columnar-vapour: give the others one value',
    );
  }
}

async function draw(flags: Flags, elevationsDeg: Float64Array, output: Output): Promise<void> {
  const atmosphere = await atmosphereFrom(baseFlags(flags), true);
  const { layerPicture, pathPicture, weightsPicture } = await import('../slant/pictures.js');
  const picture = !flags.layers ? pathPicture : flags.brightness ? weightsPicture : layerPicture;
  await withEngine(flags, async (engine, run) => {
    const drawn = await picture({ flags, elevationsDeg, atmosphere, engine, run });
    await writePicture(output, drawn.svg, drawn);
    return drawn;
  });
}

async function slant(flags: Flags): Promise<void> {
  const aim = exactlyOne(flags, ['elevationDeg', 'freeSpaceElevationDeg', 'satelliteLongitudeDeg']);
  const elevationsDeg = flags.elevationDeg ?? flags.freeSpaceElevationDeg ?? Float64Array.of(NaN);
  if (aim === 'satelliteLongitudeDeg')
    refuseOptions(flags, ['toHeightKm'], 'with --satellite-longitude, where the path ends');
  resolveInstrument(resultsOf(flags), flags.frequencyGHz);
  if (flags.layers) {
    refuseOptions(flags, ['radiometer', 'surfaceEmissivity', 'surfaceTemperatureK'], 'with --layers');
    if (flags.brightness) refuseOptions(flags, ['phase'], 'to weighting functions');
  }
  const output = await outputFrom(flags, PICTURES);
  const counts = [elevationsDeg, flags.heightKm, flags.columnarVapourKgM2].map(countOf);
  checkRunSize([flags.frequencyGHz.length, ...counts, flags.layers ? LAYERS_TO_SPACE : 1], isPicture(output));
  if (counts[1] * counts[2] > MAX_STATIONS) {
    throw new InputError(
      `${counts[1]} heights by ${counts[2]} columns of vapour are more than the limit of ${MAX_STATIONS} stations`,
    );
  }
  if (isPicture(output)) {
    checkPicture(flags, counts);
    return draw(flags, elevationsDeg, output);
  }

  const base = baseFlags(flags);
  const air = await (wantsAllSoundings(flags) ? allSoundingsFrom(base) : atmosphereFrom(base, true));
  const layerParts = flags.layers && (await import('../slant/layers.js')).layerParts;
  await withEngine(flags, (engine, run) => {
    const job = { flags, elevationsDeg, engine, run };
    const parts = layerParts
      ? partsInEach(air, (atmosphere) => layerParts({ ...job, atmosphere }))
      : pathParts(air, job);
    return writeParts(output, air, parts);
  });
}

export function define(command: Command): void {
  const aims = [listFlag('elevationDeg'), listFlag('freeSpaceElevationDeg'), flag('satelliteLongitudeDeg')];
  const frequencies = listFlag('frequencyGHz').makeOptionMandatory();
  addFlags(command, [frequencies, ...aims, listFlag('heightKm'), 'toHeightKm', ...CHANNEL_OPTIONS], 'The path:');
  addFlags(command, [...RESULT_FLAGS, 'geometry', 'layers'], 'More results:');
  addStationFlags(command, listFlag('columnarVapourKgM2'));
  addAtmosphereFlags(command, 'The atmosphere:');
  addFlags(command, COMPUTATION_FLAGS, 'The computation:');
  addOutputFlags(command.optionsGroup('Output:'), PICTURES);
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
