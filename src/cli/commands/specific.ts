import type { Command } from 'commander';
import type { Atmosphere } from '../../atmosphere/atmosphere.js';
import { refuseOptions } from '../../quantities/options.js';
import { addAbsorberFlags, checkCloudHasFile, LINE_FLAGS } from '../flags/absorbers.js';
import { airFrom } from '../flags/air.js';
import { addAtmosphereFlags, airOrSeriesFrom, ATMOSPHERE_FLAGS, wantsAllTimes } from '../flags/atmosphere.js';
import { checkRunSize } from '../output/blocks.js';
import { COMPUTATION_FLAGS, ENGINE_FLAGS, withEngine } from '../flags/engine.js';
import { withCases } from '../flags/cases.js';
import { addExamples } from '../flags/parsed.js';
import { addOutputFlags, isPicture, outputFrom, PICTURES, writePicture } from '../output/output.js';
import { partsInEach, partsReport, runResultOf, writeRun } from '../output/parts.js';
import { uniformAtmosphere, type SpecificFlags } from '../specific/job.js';
import { specificParts } from '../specific/rows.js';
import { addFlags, flag, listFlag } from '../flags/table.js';
import { AIR_OPTIONS } from '../../air/parcel.js';
import { axesOf, withSortedLists } from '../output/axes.js';
import { InputError } from '../../quantities/errors.js';

/** The air that the flags describe, if they describe any. */
function givenAir(flags: SpecificFlags): Atmosphere | undefined {
  const options = airFrom(flags);
  if (!options) return undefined;
  const reason = 'to air that is given by its pressure, temperature and humidity';
  refuseOptions(flags, flags.lines ? ATMOSPHERE_FLAGS : ['heightKm', ...ATMOSPHERE_FLAGS], reason);
  if (flags.lines && flags.heightKm === undefined)
    throw new InputError('--lines needs --height, which says how much there is of each gas');
  return uniformAtmosphere(options);
}

async function specific(given: SpecificFlags): Promise<void> {
  if (given.distanceKm === undefined) refuseOptions(given, ['opacity'], 'without --distance, the length of the path');
  if (given.liquidDensityGM3 !== undefined)
    refuseOptions(given, ['cloud'], 'with --liquid-density, which gives the liquid');
  checkCloudHasFile(given, '--liquid-density');
  const parcel = givenAir(given);
  const isGiven = parcel !== undefined;
  const output = await outputFrom(given, PICTURES);
  const sizes = axesOf(given).map(({ values }) => values.length);
  checkRunSize(sizes.toReversed(), output);
  const flags = isPicture(output) ? withSortedLists(given) : given;
  if (isPicture(output) && wantsAllTimes(flags)) (await import('../output/run.js')).checkSeries(flags);
  else if (isPicture(output) && sizes.filter((size) => size > 1).length > 2)
    throw new InputError('a picture has room for two of --freq, --height, --distance: give the other one value');

  const air = parcel ?? (await airOrSeriesFrom(flags));
  if (isPicture(output) && 'airAt' in air) {
    const { specificPicture } = await import('../specific/picture.js');
    await withEngine(flags, async (engine, run) => {
      const drawn = await specificPicture({ flags, atmosphere: air, isGiven, engine, run });
      await writePicture(output, drawn.svg, drawn);
      return drawn;
    });
    return;
  }
  // A row takes longer to print than to compute, so float32 would only cost digits.
  const backend = ENGINE_FLAGS.some((key) => flags[key] !== undefined) ? flags.backend : 'reference';
  await withEngine({ ...flags, backend }, async (engine, run) => {
    const parts = partsInEach(air, (atmosphere) => specificParts({ flags, atmosphere, isGiven, engine, run }));
    const report = await partsReport(air, parts);
    await writeRun(output, flags, air, report);
    return runResultOf(report);
  });
}

export function define(command: Command): void {
  addFlags(command, [
    listFlag('frequencyGHz').makeOptionMandatory(),
    listFlag('distanceKm', { help: 'adds the loss along level paths of these lengths' }),
    flag('opacity', { help: 'with --distance, adds the opacity in nepers, and the transmission' }),
  ]);
  addFlags(command, AIR_OPTIONS, 'The air, by a pressure, a temperature and a humidity:');
  const heights = listFlag('heightKm', { help: "heights above sea level, or ground (default: the atmosphere's)" });
  addAtmosphereFlags(addFlags(command, [heights], 'Or the air of an atmosphere:'));
  addAbsorberFlags(command, ['liquidDensityGM3', 'cloud', ...LINE_FLAGS]);
  addFlags(command, COMPUTATION_FLAGS, 'The computation:');
  addOutputFlags(command.optionsGroup('Output:'), PICTURES);
  addExamples(command, [
    ['Standard air', '--freq 60 --total-pressure 1013.25 --temperature 15C --vapour-density 7.5'],
    [
      'A 2 km link on a humid day',
      '--freq 71:86:5 --distance 2 --total-pressure 1005 --temperature 30C --relative-humidity 80',
    ],
    ['1 km of thick fog', '--freq 77,94 --distance 1 --liquid-density 0.5'],
    ['The oxygen band at five heights, drawn', '--freq 50:70:0.01 --height 0:20:5 --out band.svg'],
    ['Every frequency and height, as a heat map', '--freq 1:1000:1 --height 0:100:0.5 --out grid.png'],
  ]).action(withCases(command, 'specific', specific));
}
