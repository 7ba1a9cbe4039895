import type { Command } from 'commander';
import { climateAt } from '../../climate/climate.js';
import * as C from '../../climate/quantities.js';
import { CLIMATE_INPUT_COLUMNS } from '../../report/columns.js';
import { dataOf } from '../flags/data.js';
import { withCases } from '../flags/cases.js';
import { addExamples } from '../flags/parsed.js';
import { addOutputFlags, outputFrom, writeReport, type OutputFlags } from '../output/output.js';
import { recordReport, type Result } from '../output/record-report.js';
import { addFlags, flag, listFlag, quantitiesFlag, type Flags } from '../flags/table.js';

type Quantity = C.ClimateQuantity | C.P2145Quantity;

type ClimateFlags = Flags<'percent'> &
  OutputFlags & { latitudeDeg: number; longitudeDeg: number; quantity?: Quantity[] };

const MAX_PERCENTS = 10_000;

async function run(flags: ClimateFlags): Promise<void> {
  const output = await outputFrom(flags);
  const data = await dataOf(flags);
  const { all, usual } = C.quantitiesIn(flags.maps ?? 'p836');
  const { latitudeDeg, longitudeDeg, month, maps, quantity: quantities = usual as Quantity[] } = flags;
  const heightKm = flags.heightKm === 'ground' ? undefined : flags.heightKm;
  const median = quantities.some((name) => all[name]?.takes.percent) ? C.MEDIAN_PERCENT : undefined;
  const place = { latitudeDeg, longitudeDeg, month, heightKm };
  const results = [...(flags.percent ?? [median])].map((percent): Result => [
    { ...place, percent },
    climateAt({ data, ...place, percent, maps, quantities }),
  ]);
  await writeReport(output, recordReport([...new Set([...CLIMATE_INPUT_COLUMNS, ...quantities])], results));
}

export function define(command: Command): void {
  const { all } = C.quantitiesIn('p2145');
  addFlags(command, [
    flag('latitudeDeg', { help: 'north, or with a letter: 33.9S' }).makeOptionMandatory(),
    flag('longitudeDeg', { help: 'east, or with a letter: 0.14W' }).makeOptionMandatory(),
    listFlag('percent', {
      help: 'of the time that Nwet and vapour are exceeded, and gradients are not (default: 50)',
      most: MAX_PERCENTS,
    }),
    flag('month', { help: 'one month (default: the whole year)' }),
    flag('heightKm', { help: 'for water vapour and P.2145 (default: ground)', range: C.SITE_HEIGHT }),
    'maps',
    quantitiesFlag(Object.keys(all) as Quantity[], 'only these:', (name) => all[name].label),
    'data',
  ]);
  addExamples(addOutputFlags(command).action(withCases(command, 'climate', run)), [
    ["London's medians", '--lat 51.5 --lon -0.14'],
    ['Its wettest air', '--lat 51.5 --lon -0.14 --height 31m --percent 0.1,1,10 --quantity vapour-density'],
    ['Its mean temperature in July', '--lat 51.5 --lon -0.14 --month 7 --quantity temperature'],
  ]);
}
