import type { Command } from 'commander';
import type { Atmosphere } from '../../atmosphere/atmosphere.js';
import { refuseOptions } from '../../input/options.js';
import * as Q from '../../input/quantities.js';
import { addAirFlags, airFrom, type AirFlags } from '../flags/air.js';
import {
  addAtmosphereFlags,
  allSoundingsFrom,
  ATMOSPHERE_FLAGS,
  atmosphereFrom,
  wantsAllSoundings,
  type AtmosphereFlags,
} from '../flags/atmosphere.js';
import { checkRunSize } from '../output/blocks.js';
import {
  addEditionFlag,
  addEngineFlags,
  ENGINE_FLAGS,
  withEngine,
  type EditionFlags,
  type EngineFlags,
} from '../flags/engine.js';
import { withCases } from '../flags/cases.js';
import { addExamples, listFlag, numberFlag } from '../flags/parsed.js';
import { countOf, heightsFlag } from '../flags/place.js';
import { addOutputFlags, isPicture, outputFrom, PICTURES, writePicture, type OutputFlags } from '../output/output.js';
import { partsInEach, writeParts } from '../output/parts.js';
import { uniformAtmosphere, type SpecificFlags } from '../specific/job.js';
import { specificParts } from '../specific/rows.js';

type Flags = SpecificFlags & AirFlags & AtmosphereFlags & EditionFlags & EngineFlags & OutputFlags;

const MAX_HEIGHTS = 100_000;

/** The air that the flags describe, if they describe any. */
function givenAir(flags: Flags): Atmosphere | undefined {
  const options = airFrom(flags);
  if (!options) return undefined;
  refuseOptions(
    flags,
    ['height', ...ATMOSPHERE_FLAGS],
    'to air that is given by its pressure, temperature and humidity',
  );
  return uniformAtmosphere(options);
}

async function specific(flags: Flags): Promise<void> {
  if (flags.distance === undefined) refuseOptions(flags, ['opacity'], 'without --distance, the length of the path');
  const given = givenAir(flags);
  const isGiven = given !== undefined;
  const output = await outputFrom(flags, PICTURES);
  checkRunSize([flags.freq.length, countOf(flags.height)], isPicture(output));

  if (isPicture(output)) {
    const atmosphere = given ?? (await atmosphereFrom(flags));
    const { specificPicture } = await import('../specific/picture.js');
    await withEngine(flags, async (engine, run) => {
      const drawn = await specificPicture({ flags, atmosphere, isGiven, engine, run });
      await writePicture(output, drawn.svg, drawn);
      return drawn;
    });
    return;
  }
  const air = given ?? (await (wantsAllSoundings(flags) ? allSoundingsFrom(flags) : atmosphereFrom(flags)));
  // A row takes longer to print than to compute, so float32 would only cost digits.
  const backend = ENGINE_FLAGS.some((key) => flags[key] !== undefined) ? flags.backend : 'reference';
  await withEngine({ ...flags, backend }, (engine, run) =>
    writeParts(
      output,
      air,
      partsInEach(air, (atmosphere) => specificParts({ flags, atmosphere, isGiven, engine, run })),
    ),
  );
}

export function define(command: Command): void {
  command
    .addOption(listFlag('--freq <GHz>', 'frequencies, as in 22,28,60 or 1:1000:0.5', Q.FREQUENCY).makeOptionMandatory())
    .addOption(numberFlag('--distance <km>', 'adds the loss along a level path', Q.DISTANCE))
    .option('--opacity', 'with --distance, adds the opacity in nepers, and the transmission');
  addAirFlags(command.optionsGroup('The air, by a pressure, a temperature and a humidity:'));
  command
    .optionsGroup('Or the air of an atmosphere:')
    .addOption(heightsFlag("heights above sea level, or ground (default: the atmosphere's)", MAX_HEIGHTS));
  addAtmosphereFlags(command);
  addEngineFlags(addEditionFlag(command.optionsGroup('The computation:')));
  addOutputFlags(command.optionsGroup('Output:'), PICTURES);
  addExamples(command, [
    ['Standard air', '--freq 60 --total-pressure 1013.25 --temperature 15C --vapour-density 7.5'],
    [
      'A 2 km link on a humid day',
      '--freq 71:86:5 --distance 2 --total-pressure 1005 --temperature 30C --relative-humidity 80',
    ],
    ['The oxygen band at five heights, drawn', '--freq 50:70:0.01 --height 0:20:5 --out band.svg'],
    ['Every frequency and height, as a heat map', '--freq 1:1000:1 --height 0:100:0.5 --out grid.png'],
  ]).action(withCases(command, 'specific', specific));
}
