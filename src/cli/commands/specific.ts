import type { Command } from 'commander';
import type { Atmosphere } from '../../atmosphere/atmosphere.js';
import { refuseOptions } from '../../input/options.js';
import { airFrom } from '../flags/air.js';
import {
  addAtmosphereFlags,
  allSoundingsFrom,
  ATMOSPHERE_FLAGS,
  atmosphereFrom,
  wantsAllSoundings,
} from '../flags/atmosphere.js';
import { checkRunSize } from '../output/blocks.js';
import { COMPUTATION_FLAGS, ENGINE_FLAGS, withEngine } from '../flags/engine.js';
import { withCases } from '../flags/cases.js';
import { addExamples } from '../flags/parsed.js';
import { countOf } from '../flags/heights.js';
import { addOutputFlags, isPicture, outputFrom, PICTURES, writePicture, type OutputFlags } from '../output/output.js';
import { partsInEach, writeParts } from '../output/parts.js';
import { uniformAtmosphere, type SpecificFlags } from '../specific/job.js';
import { specificParts } from '../specific/rows.js';
import { addFlags, flag, listFlag } from '../flags/table.js';
import { AIR_OPTIONS } from '../../air/parcel.js';

type Flags = SpecificFlags & OutputFlags;

/** The air that the flags describe, if they describe any. */
function givenAir(flags: Flags): Atmosphere | undefined {
  const options = airFrom(flags);
  if (!options) return undefined;
  refuseOptions(
    flags,
    ['heightKm', ...ATMOSPHERE_FLAGS],
    'to air that is given by its pressure, temperature and humidity',
  );
  return uniformAtmosphere(options);
}

async function specific(flags: Flags): Promise<void> {
  if (flags.distanceKm === undefined) refuseOptions(flags, ['opacity'], 'without --distance, the length of the path');
  const given = givenAir(flags);
  const isGiven = given !== undefined;
  const output = await outputFrom(flags, PICTURES);
  checkRunSize([flags.frequencyGHz.length, countOf(flags.heightKm)], isPicture(output));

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
  addFlags(command, [
    listFlag('frequencyGHz').makeOptionMandatory(),
    flag('distanceKm', { help: 'adds the loss along a level path' }),
    flag('opacity', { help: 'with --distance, adds the opacity in nepers, and the transmission' }),
  ]);
  addFlags(command, AIR_OPTIONS, 'The air, by a pressure, a temperature and a humidity:');
  const heights = listFlag('heightKm', { help: "heights above sea level, or ground (default: the atmosphere's)" });
  addAtmosphereFlags(addFlags(command, [heights], 'Or the air of an atmosphere:'));
  addFlags(command, COMPUTATION_FLAGS, 'The computation:');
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
