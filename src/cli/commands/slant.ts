import type { Command } from 'commander';
import { InputError } from '../../input/errors.js';
import { exactlyOne, refuseOptions } from '../../input/options.js';
import * as Q from '../../input/quantities.js';
import { BANDWIDTH, resolveInstrument, SIDEBAND } from '../../path/instrument.js';
import {
  addAtmosphereFlags,
  allSoundingsFrom,
  atmosphereFrom,
  wantsAllSoundings,
  type AtmosphereFlags,
} from '../flags/atmosphere.js';
import { checkRunSize } from '../output/blocks.js';
import { addEditionFlag, addEngineFlags, withEngine, type EditionFlags, type EngineFlags } from '../flags/engine.js';
import { withCases } from '../flags/cases.js';
import { addExamples, listFlag, numberFlag } from '../flags/parsed.js';
import { countOf, heightFlag, heightsFlag, satelliteFlag } from '../flags/place.js';
import { addStationFlags, baseFlags, COLUMN_FLAG, COLUMN_HELP } from '../flags/station.js';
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
import { resultsOf, type SlantFlags } from '../slant/job.js';
import { pathParts } from '../slant/paths.js';

type Flags = SlantFlags & AtmosphereFlags & EditionFlags & EngineFlags & OutputFlags;

const MAX_ELEVATIONS = 1_000_000;
const MAX_HEIGHTS = 100_000;
const LAYERS_TO_SPACE = 922;

/** Refuses what a picture has no room for. */
function checkPicture(flags: Flags, stationsAndRays: readonly number[]): void {
  refuseOptions(flags, ['phase', 'geometry'], 'to a picture');
  const swept = stationsAndRays.filter((count) => count > 1).length;
  if (flags.layers) {
    refuseOptions(
      flags,
      flags.brightness ? ['opacity'] : ['opacity', 'bandwidth', 'sideband'],
      'to this picture of --layers',
    );
    if (swept > 0)
      throw new InputError(
        'a picture of --layers shows one ray: give one elevation and one height, and one column of vapour at most',
      );
  }
  if (flags.opacity)
    refuseOptions(flags, ['brightness', 'radiometer'], 'to a picture of transmission; draw each apart');
  if (swept + Number(flags.freq.length > 1) > 2) {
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
  const aim = exactlyOne(flags, ['elevation', 'freeSpaceElevation', 'satelliteLongitude']);
  const elevationsDeg = flags.elevation ?? flags.freeSpaceElevation ?? Float64Array.of(NaN);
  if (aim === 'satelliteLongitude')
    refuseOptions(flags, ['toHeight'], 'with --satellite-longitude, where the path ends');
  resolveInstrument(resultsOf(flags), flags.freq);
  if (flags.layers) {
    refuseOptions(flags, ['radiometer', 'surfaceEmissivity', 'surfaceTemperature'], 'with --layers');
    if (flags.brightness) refuseOptions(flags, ['phase'], 'to weighting functions');
  }
  const output = await outputFrom(flags, PICTURES);
  const counts = [elevationsDeg, flags.height, flags.columnarVapour].map(countOf);
  checkRunSize([flags.freq.length, ...counts, flags.layers ? LAYERS_TO_SPACE : 1], isPicture(output));
  if (counts[1] * counts[2] > MAX_HEIGHTS) {
    throw new InputError(
      `${counts[1]} heights by ${counts[2]} columns of vapour are more than the limit of ${MAX_HEIGHTS} stations`,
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
  command
    .optionsGroup('The path:')
    .addOption(listFlag('--freq <GHz>', 'frequencies, as in 22,28,60 or 1:1000:0.5', Q.FREQUENCY).makeOptionMandatory())
    .addOption(
      listFlag('--elevation <deg>', 'apparent elevations, negative below the horizontal', Q.ELEVATION, MAX_ELEVATIONS),
    )
    .addOption(
      listFlag(
        '--free-space-elevation <deg>',
        'or those of the straight line, as orbits give them',
        Q.ELEVATION,
        MAX_ELEVATIONS,
      ),
    )
    .addOption(satelliteFlag('or, from --lat and --lon, the geostationary satellite there'))
    .addOption(heightsFlag("the station's, above sea level; or ground (default: the atmosphere's)", MAX_HEIGHTS))
    .addOption(heightFlag('--to-height <km>', "the far end's, higher or lower; or ground (default: space)"))
    .addOption(numberFlag('--bandwidth <GHz>', 'average over a flat channel this wide about each frequency', BANDWIDTH))
    .addOption(numberFlag('--sideband <GHz>', 'or over two such, this far to either side', SIDEBAND))
    .optionsGroup('More results:')
    .option('--opacity', 'opacity in nepers, and transmission')
    .option('--brightness', 'downwelling and upwelling brightness temperature')
    .option('--radiometer', "those, and Tb on Planck's scale, as a radiometer reports it")
    .addOption(numberFlag('--surface-emissivity <0-1>', 'for upwelling (default: 0.95)', Q.EMISSIVITY))
    .addOption(numberFlag('--surface-temperature <K>', 'for upwelling (default: 290)', Q.TEMPERATURE))
    .option('--phase', 'phase dispersion')
    .option('--geometry', 'free-space and reciprocal elevation, grazing and trapping height')
    .option('--layers', 'a row for the loss in each layer; with --brightness, its weights');
  addStationFlags(command, listFlag(COLUMN_FLAG, COLUMN_HELP, Q.COLUMNAR_VAPOUR, MAX_HEIGHTS));
  addAtmosphereFlags(command.optionsGroup('The atmosphere:'));
  addEngineFlags(addEditionFlag(command.optionsGroup('The computation:')));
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
