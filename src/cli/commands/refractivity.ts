import type { Command } from 'commander';
import { REFRACTIVITY_COLUMNS } from '../../report/columns.js';
import { pickedOptions, refuseOptions } from '../../quantities/options.js';
import { PERCENT } from '../../refractivity/gradients.js';
import { AIR_HEIGHT } from '../../quantities/ranges.js';
import { refractivityBy, refractivityKindOf, WITHOUT_ATMOSPHERE } from '../../refractivity/select.js';
import type { SelectingOptions } from '../../refractivity/select.js';
import { airFrom } from '../flags/air.js';
import { addAtmosphereFlags, ATMOSPHERE_FLAGS, atmosphereFrom } from '../flags/atmosphere.js';
import { withCases } from '../flags/cases.js';
import { addExamples } from '../flags/parsed.js';
import { addOutputFlags, outputFrom, writeReport, type OutputFlags } from '../output/output.js';
import { recordReport, type Result } from '../output/record-report.js';
import { addFlags, flag, listFlag, type Flags } from '../flags/table.js';
import { AIR_OPTIONS } from '../../air/parcel.js';

type RefractivityFlags = Flags<'heightKm' | 'gradientNPerKm'> & OutputFlags;

const EXPONENTIAL = ['exponential', 'seaLevelRefractivityN', 'surfaceRefractivityN', 'scaleHeightKm'] as const;
const GRADIENTS = ['knownGradientNPerKm', 'medianGradientNPerKm'] as const;
const MAX_HEIGHTS = 200_000;

async function resultsOf(flags: RefractivityFlags): Promise<Result[]> {
  const options: SelectingOptions = {
    ...airFrom(flags),
    ...pickedOptions(flags, [...EXPONENTIAL, ...GRADIENTS, 'percent', 'over']),
    gradientNPerKm: flags.gradientNPerKm?.[0],
  };
  const kind = refractivityKindOf(options);
  let more: SelectingOptions = { surfaceHeightKm: flags.surfaceHeightKm };
  if (kind === 'atmosphere') {
    // Here --over ice asks for the results over ice, and does not change how a file is read.
    const isOfFile = (flags.profile ?? flags.weather) !== undefined && flags.over !== 'ice';
    more = { atmosphere: await atmosphereFrom({ ...flags, over: isOfFile ? flags.over : undefined }) };
  } else {
    const others = ATMOSPHERE_FLAGS.filter((flag) => flag !== 'surfaceHeightKm');
    refuseOptions(flags, others, WITHOUT_ATMOSPHERE[kind]);
  }
  const heights = flags.heightKm === undefined || flags.heightKm === 'ground' ? [flags.heightKm] : [...flags.heightKm];
  return heights.flatMap((heightKm) =>
    [...(flags.gradientNPerKm ?? [undefined])].map((gradientNPerKm): Result => [
      {},
      refractivityBy({ ...options, ...more, heightKm, gradientNPerKm }),
    ]),
  );
}

async function run(flags: RefractivityFlags): Promise<void> {
  const output = await outputFrom(flags);
  await writeReport(output, recordReport(REFRACTIVITY_COLUMNS, await resultsOf(flags)));
}

export function define(command: Command): void {
  addFlags(command, [
    ...AIR_OPTIONS,
    listFlag('heightKm', {
      help: 'in an atmosphere or the exponential profile (default: ground)',
      range: AIR_HEIGHT,
      most: MAX_HEIGHTS,
    }),
    ...EXPONENTIAL,
    flag('percent', { help: 'of the time at or below --known-gradient: gives the median', range: PERCENT }),
    ...GRADIENTS,
    listFlag('gradientNPerKm'),
  ]);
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
