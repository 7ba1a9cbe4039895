import type { Command } from 'commander';
import type { Atmosphere } from '../../atmosphere/atmosphere.js';
import { InputError } from '../../input/errors.js';
import { exactlyOne, refuseOptions } from '../../input/options.js';
import * as Q from '../../input/quantities.js';
import { resolveSurface } from '../../path/brightness.js';
import {
  addAtmosphereFlags,
  allSoundingsFrom,
  atmosphereFrom,
  wantsAllSoundings,
  type AtmosphereFlags,
} from '../flags/atmosphere.js';
import { checkRunSize } from '../output/blocks.js';
import { addEditionFlag, addEngineFlags, withEngine, type EditionFlags, type EngineFlags } from '../flags/engine.js';
import { addExamples, listFlag, numberFlag } from '../flags/parsed.js';
import {
  addOutputFlags,
  isPicture,
  outputFrom,
  PICTURES,
  writePicture,
  type Output,
  type OutputFlags,
} from '../output/output.js';
import { writeParts } from '../output/parts.js';
import { brightnessOf, type SlantFlags, type SlantJob } from '../slant/job.js';
import { pathParts } from '../slant/paths.js';

type Flags = SlantFlags & AtmosphereFlags & EditionFlags & EngineFlags & OutputFlags;

const MAX_ELEVATIONS = 1_000_000;
const MAX_HEIGHTS = 100_000;
const LAYERS_TO_SPACE = 922;

async function draw(flags: Flags, elevationsDeg: Float64Array, output: Output): Promise<void> {
  refuseOptions(flags, ['phase', 'geometry'], 'to a picture');
  const swept = [elevationsDeg, flags.height ?? []].filter(({ length }) => length > 1).length;
  if (flags.layers && swept > 0)
    throw new InputError('a picture of --layers shows one ray: give one elevation and one height');
  if (swept === 2 && flags.freq.length > 1) {
    throw new InputError('a picture has room for two of --freq, the elevation and --height: give the third one value');
  }
  const atmosphere = await atmosphereFrom(flags);
  const { layerPicture, pathPicture } = await import('../slant/pictures.js');
  await withEngine(flags, async (engine, run) => {
    const drawn = await (flags.layers ? layerPicture : pathPicture)({ flags, elevationsDeg, atmosphere, engine, run });
    await writePicture(output, drawn.svg, drawn);
    return drawn;
  });
}

async function slant(flags: Flags): Promise<void> {
  const elevationsDeg = flags[exactlyOne(flags, ['elevation', 'freeSpaceElevation'])] as Float64Array;
  resolveSurface(brightnessOf(flags));
  if (flags.layers) refuseOptions(flags, ['brightness'], 'with --layers');
  const output = await outputFrom(flags, PICTURES);
  const lengths = [flags.freq.length, elevationsDeg.length, flags.height?.length ?? 1];
  checkRunSize([...lengths, flags.layers ? LAYERS_TO_SPACE : 1], isPicture(output));
  if (isPicture(output)) return draw(flags, elevationsDeg, output);

  const air = await (wantsAllSoundings(flags) ? allSoundingsFrom(flags) : atmosphereFrom(flags));
  const partsOf = flags.layers ? (await import('../slant/layers.js')).layerParts : pathParts;
  await withEngine(flags, (engine, run) => {
    const jobIn = (atmosphere: Atmosphere): SlantJob => ({ flags, elevationsDeg, atmosphere, engine, run });
    return writeParts(output, air, (atmosphere) => partsOf(jobIn(atmosphere)));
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
    .addOption(listFlag('--height <km>', "the station's, above sea level (default: the ground)", Q.HEIGHT, MAX_HEIGHTS))
    .addOption(numberFlag('--to-height <km>', "the far end's, higher or lower (default: space)", Q.HEIGHT))
    .optionsGroup('More results:')
    .option('--brightness', 'downwelling and upwelling brightness temperature')
    .addOption(numberFlag('--surface-emissivity <0-1>', 'for upwelling (default: 0.95)', Q.EMISSIVITY))
    .addOption(numberFlag('--surface-temperature <K>', 'for upwelling (default: 290)', Q.TEMPERATURE))
    .option('--phase', 'phase dispersion')
    .option('--geometry', 'free-space and reciprocal elevation, grazing and trapping height')
    .option('--layers', 'a row for the loss in each layer');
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
    ["A radiometer's sky", '--freq 23.8,31.4 --elevation 90 --brightness --atmosphere low-latitude'],
    ['The heights at which the loss arises', '--freq 50:70:0.1 --elevation 90 --layers --out layers.svg'],
  ]).action(slant);
}
