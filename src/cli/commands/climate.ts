import type { Command } from 'commander';
import type { Height } from '../../atmosphere/atmosphere.js';
import { climateAt } from '../../climate/climate.js';
import type { ClimateMaps } from '../../climate/map-sets.js';
import * as C from '../../climate/quantities.js';
import { CLIMATE_INPUT_COLUMNS } from '../../report/climate.js';
import { checkedChoice } from '../../input/options.js';
import { addDataFlag, dataOf, mapsFlag, type DataFlags } from '../flags/data.js';
import { withCases } from '../flags/cases.js';
import { addExamples, integerFlag, listFlag, parsedFlag } from '../flags/parsed.js';
import { heightFlag, latFlag, lonFlag } from '../flags/place.js';
import { addOutputFlags, outputFrom, writeReport, type OutputFlags } from '../output/output.js';
import { recordReport, type Result } from '../output/record-report.js';

type Quantity = C.ClimateQuantity | C.P2145Quantity;

interface Flags extends DataFlags, OutputFlags {
  readonly lat: number;
  readonly lon: number;
  readonly percent?: Float64Array;
  readonly month?: number;
  readonly height?: Height;
  readonly maps?: ClimateMaps;
  readonly quantity?: Quantity[];
}

const MAX_PERCENTS = 10_000;
const QUANTITIES = C.quantitiesIn('p2145').all;
const NAMES = Object.keys(QUANTITIES) as Quantity[];
const columnOf = (name: Quantity): string => QUANTITIES[name].column;
const COLUMNS = NAMES.map(columnOf);

function quantitiesOf(text: string, flag: string): Quantity[] {
  return text.split(',').map((column) => NAMES[COLUMNS.indexOf(checkedChoice(flag, column, COLUMNS, flag))]);
}

async function run(flags: Flags): Promise<void> {
  const output = await outputFrom(flags);
  const data = await dataOf(flags);
  const { all, usual } = C.quantitiesIn(flags.maps ?? 'p836');
  const { lat, lon, month, maps, height, quantity: quantities = usual as Quantity[] } = flags;
  const heightKm = height === 'ground' ? undefined : height;
  const median = quantities.some((name) => all[name]?.takes.percent) ? C.MEDIAN_PERCENT : undefined;
  const place = { latitudeDeg: lat, longitudeDeg: lon, month, heightKm };
  const results = [...(flags.percent ?? [median])].map((percent): Result => [
    { ...place, percent },
    climateAt({ data, ...place, percent, maps, quantities }),
  ]);
  const values = Object.fromEntries(quantities.map((name) => [columnOf(name), name]));
  await writeReport(output, recordReport({ ...CLIMATE_INPUT_COLUMNS, ...values }, results));
}

export function define(command: Command): void {
  command
    .addOption(latFlag('north, or with a letter: 33.9S').makeOptionMandatory())
    .addOption(lonFlag('east, or with a letter: 0.14W').makeOptionMandatory())
    .addOption(
      listFlag(
        '--percent <%>',
        'of the time that Nwet and vapour are exceeded, and gradients are not (default: 50)',
        C.TIME_PERCENT,
        MAX_PERCENTS,
      ),
    )
    .addOption(integerFlag('--month <1-12>', 'one month (default: the whole year)', 1, 12))
    .addOption(heightFlag('--height <km>', 'for water vapour and P.2145 (default: ground)', C.SITE_HEIGHT))
    .addOption(mapsFlag())
    .addOption(parsedFlag('--quantity <list>', `only these: ${COLUMNS.join(', ')}`, quantitiesOf));
  addExamples(addOutputFlags(addDataFlag(command)).action(withCases(command, 'climate', run)), [
    ["London's medians", '--lat 51.5 --lon -0.14'],
    ['Its wettest air', '--lat 51.5 --lon -0.14 --height 31m --percent 0.1,1,10 --quantity vapour_density_g_m3'],
    ['Its mean temperature in July', '--lat 51.5 --lon -0.14 --month 7 --quantity temperature_k'],
  ]);
}
