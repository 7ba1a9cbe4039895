import type { Command } from 'commander';
import { approximateSpectrum } from '../../approximate/path.js';
import { APPROXIMATE_COLUMNS } from '../../report/columns.js';
import { addApproxFlags, aimsOf, type ApproxFlags } from '../approx/flags.js';
import { approxOptionsFrom } from '../approx/methods.js';
import { checkRunSize } from '../output/blocks.js';
import { withCases } from '../flags/cases.js';
import { addExamples } from '../flags/parsed.js';
import { isPicture, outputFrom, PICTURES, writePicture, writeReport } from '../output/output.js';
import { recordReport, type Result } from '../output/record-report.js';
import { warnOfAvailability } from '../flags/percent.js';

async function run(flags: ApproxFlags): Promise<void> {
  const output = await outputFrom(flags, PICTURES);
  const { key, degrees = [undefined] } = aimsOf(flags);
  const { frequencyGHz: freq, percent: percents = [undefined] } = flags;
  checkRunSize([percents.length, degrees.length, freq.length], output);
  const options = await approxOptionsFrom(flags);
  if (isPicture(output)) {
    const drawn = (await import('../approx/picture.js')).approxPicture(flags, options);
    return writePicture(output, drawn.svg, drawn);
  }
  // A percentage whose maps are missing must be refused before any row is written.
  for (const percent of percents) approximateSpectrum({ ...options, percent })(freq[0]);
  const ofFile = flags.cloud && { columnarLiquidKgM2: options.columnarLiquidKgM2 };
  function* results(): Generator<Result> {
    for (const percent of percents) {
      for (const deg of degrees) {
        const at = approximateSpectrum({ ...options, percent, [key]: deg });
        for (const frequencyGHz of freq) yield [{ frequencyGHz, [key]: deg, percent, ...ofFile }, at(frequencyGHz)];
      }
    }
  }
  await writeReport(output, recordReport(APPROXIMATE_COLUMNS, results()));
}

export function define(command: Command): void {
  const air = '--total-pressure 1007 --temperature 22C --relative-humidity 72';
  const means = '--freq 39.5 --elevation 40 --mean-total-pressure 1010 --mean-temperature 290 --mean-vapour-density 10';
  addExamples(
    addApproxFlags(command)
      .action(withCases(command, 'approx', run))
      .hook('postAction', () => warnOfAvailability(command.opts().percent)),
    [
      [
        "To space, from the station's air; edition 12 needs no data folder",
        `--freq 28 --elevation 30 ${air} --edition 12`,
      ],
      ['With 0.5 mm of cloud', '--freq 28 --elevation 30 --columnar-liquid 0.5mm --edition 12'],
      ['Between two heights', '--freq 28 --elevation 0,2,20 --height 0.5 --to-height 6 --edition 12'],
      ['Along a level path', `--freq 20:40:5 --distance 12 ${air} --edition 10`],
      ["Exceeded for 1 % of the year, from ITU's maps", '--freq 29 --elevation 31 --lat 51.5 --lon -0.14 --percent 1'],
      [
        'To a geostationary satellite; --out curve.png draws the exceedance curves',
        '--freq 20,30 --lat 40.43N --lon 4.25W --satellite-longitude 13E --percent 0.1,1,10,50',
      ],
      [
        'Statistical, from means and the values that are exceeded',
        `${means} --total-pressure 1025 --temperature 300 --vapour-density 18 --columnar-vapour 45`,
      ],
      ['Weibull', `${means} --weibull-scale 25 --weibull-shape 2.5 --percent 0.1,1,10`],
    ],
  );
}
