import type { Command } from 'commander';
import { REFRACTIVITY_COLUMNS } from '../../report/refractivity.js';
import { refuseOptions } from '../../input/options.js';
import { SCALE_HEIGHT } from '../../refractivity/exponential.js';
import * as G from '../../refractivity/gradients.js';
import { AIR_HEIGHT, SURFACE_REFRACTIVITY } from '../../refractivity/quantities.js';
import { refractivityBy, refractivityKindOf, WITHOUT_ATMOSPHERE } from '../../refractivity/select.js';
import type { SelectingOptions } from '../../refractivity/select.js';
import { addAirFlags, airFrom, type AirFlags } from '../flags/air.js';
import { addAtmosphereFlags, ATMOSPHERE_FLAGS, atmosphereFrom, type AtmosphereFlags } from '../flags/atmosphere.js';
import { withCases } from '../flags/cases.js';
import { addExamples, listFlag, numberFlag } from '../flags/parsed.js';
import { heightsFlag, type Heights } from '../flags/place.js';
import { addOutputFlags, outputFrom, writeReport, type OutputFlags } from '../output/output.js';
import { recordReport, type Result } from '../output/record-report.js';

interface Flags extends AirFlags, AtmosphereFlags, OutputFlags {
  readonly height?: Heights;
  readonly exponential?: boolean;
  readonly seaLevelRefractivity?: number;
  readonly surfaceRefractivity?: number;
  readonly scaleHeight?: number;
  readonly gradient?: Float64Array;
  readonly medianGradient?: number;
  readonly percent?: number;
  readonly knownGradient?: number;
}

const MAX_ROWS = 200_000;

async function resultsOf(flags: Flags): Promise<Result[]> {
  const options: SelectingOptions = {
    ...airFrom(flags),
    exponential: flags.exponential,
    seaLevelRefractivityN: flags.seaLevelRefractivity,
    surfaceRefractivityN: flags.surfaceRefractivity,
    scaleHeightKm: flags.scaleHeight,
    gradientNPerKm: flags.gradient?.[0],
    medianGradientNPerKm: flags.medianGradient,
    knownGradientNPerKm: flags.knownGradient,
    percent: flags.percent,
    over: flags.over,
  };
  const kind = refractivityKindOf(options);
  let more: SelectingOptions = { surfaceHeightKm: flags.surfaceHeight };
  if (kind === 'atmosphere') {
    // Here --over ice asks for the results over ice, and does not change how a file is read.
    const isOfFile = (flags.profile ?? flags.weather) !== undefined && flags.over !== 'ice';
    more = { atmosphere: await atmosphereFrom({ ...flags, over: isOfFile ? flags.over : undefined }) };
  } else {
    const others = ATMOSPHERE_FLAGS.filter((flag) => flag !== 'surfaceHeight');
    refuseOptions(flags, others, WITHOUT_ATMOSPHERE[kind]);
  }
  const heights = flags.height === undefined || flags.height === 'ground' ? [flags.height] : [...flags.height];
  return heights.flatMap((heightKm) =>
    [...(flags.gradient ?? [undefined])].map((gradientNPerKm): Result => [
      {},
      refractivityBy({ ...options, ...more, heightKm, gradientNPerKm }),
    ]),
  );
}

async function run(flags: Flags): Promise<void> {
  const output = await outputFrom(flags);
  await writeReport(output, recordReport(REFRACTIVITY_COLUMNS, await resultsOf(flags)));
}

export function define(command: Command): void {
  addAirFlags(command)
    .addOption(heightsFlag('in an atmosphere or the exponential profile (default: ground)', MAX_ROWS, AIR_HEIGHT))
    .option('--exponential', 'the exponential profile, which the next three flags also choose')
    .addOption(numberFlag('--sea-level-refractivity <N>', 'its value there (default: 315)', SURFACE_REFRACTIVITY))
    .addOption(numberFlag('--surface-refractivity <N>', 'or that at --surface-height', SURFACE_REFRACTIVITY))
    .addOption(numberFlag('--scale-height <km>', 'of the exponential profile (default: 7.35)', SCALE_HEIGHT))
    .addOption(numberFlag('--percent <%>', 'of the time at or below --known-gradient: gives the median', G.PERCENT))
    .addOption(numberFlag('--known-gradient <N/km>', 'for --percent (default: -100)', G.KNOWN_GRADIENT))
    .addOption(numberFlag('--median-gradient <N/km>', 'in place of --percent', G.MEDIAN))
    .addOption(
      listFlag('--gradient <N/km>', 'gives the percentage of the time at or below each', G.GRADIENT, MAX_ROWS),
    );
  addOutputFlags(addAtmosphereFlags(command)).action(withCases(command, 'refractivity', run));
  addExamples(command, [
    [
      'Refractivity, and the humidity in every measure',
      '--total-pressure 1000 --temperature 30C --relative-humidity 80',
    ],
    ['In an atmosphere, with the gradient of the kilometre above', '--atmosphere low-latitude --height 0:3:1'],
    ['The exponential profile', '--exponential --height 0:3:1'],
    ['A surface value reduced to sea level', '--surface-refractivity 280 --surface-height 1.5 --scale-height 9.5'],
    [
      'How often the gradient ducts, if it is below -100 N/km for 10 %',
      '--percent 10 --gradient -157 --surface-refractivity 320',
    ],
  ]);
}
