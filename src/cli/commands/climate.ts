import type { Command } from 'commander';
import { climateAt } from '../../climate/climate.js';
import * as C from '../../climate/quantities.js';
import { checkedChoice } from '../../input/options.js';
import { LATITUDE, LONGITUDE } from '../../input/quantities.js';
import { addDataFlag, dataOf, type DataFlags } from '../flags/data.js';
import { addExamples, integerFlag, listFlag, numberFlag, parsedFlag } from '../flags/parsed.js';
import { addOutputFlags, outputFrom, writeReport, type OutputFlags } from '../output/output.js';
import { recordReport, type Result } from '../output/record-report.js';

interface Flags extends DataFlags, OutputFlags {
  readonly lat: number;
  readonly lon: number;
  readonly percent?: Float64Array;
  readonly month?: number;
  readonly height?: number;
  readonly quantity?: C.ClimateQuantity[];
}

const MAX_PERCENTS = 10_000;
const columnOf = (name: C.ClimateQuantity): string => C.CLIMATE_MAPS[name].column;
const COLUMNS = C.CLIMATE_QUANTITIES.map(columnOf);

function quantitiesOf(text: string, flag: string): C.ClimateQuantity[] {
  return text
    .split(',')
    .map((column) => C.CLIMATE_QUANTITIES[COLUMNS.indexOf(checkedChoice(flag, column, COLUMNS, flag))]);
}

async function run(flags: Flags): Promise<void> {
  const output = await outputFrom(flags);
  const data = await dataOf(flags);
  const { lat, lon, month, height: heightKm, quantity: quantities = C.CLIMATE_QUANTITIES } = flags;
  const median = quantities.some((name) => C.CLIMATE_MAPS[name].takes.percent) ? C.MEDIAN_PERCENT : undefined;
  const place = { latitudeDeg: lat, longitudeDeg: lon, month, heightKm };
  const results = [...(flags.percent ?? [median])].map((percent): Result => [
    { ...place, percent },
    climateAt({ data, ...place, percent, quantities }),
  ]);
  const inputs = {
    lat_deg: 'latitudeDeg',
    lon_deg: 'longitudeDeg',
    percent: 'percent',
    month: 'month',
    height_km: 'heightKm',
  };
  const values = Object.fromEntries(quantities.map((name) => [columnOf(name), name]));
  await writeReport(output, recordReport({ ...inputs, ...values }, results));
}

export function define(command: Command): void {
  command
    .addOption(numberFlag('--lat <deg>', 'north', LATITUDE).makeOptionMandatory())
    .addOption(numberFlag('--lon <deg>', 'east', LONGITUDE).makeOptionMandatory())
    .addOption(
      listFlag(
        '--percent <%>',
        'of the time that Nwet and vapour are exceeded, and gradients are not (default: 50)',
        C.TIME_PERCENT,
        MAX_PERCENTS,
      ),
    )
    .addOption(integerFlag('--month <1-12>', 'one month (default: the whole year)', 1, 12))
    .addOption(numberFlag('--height <km>', "for water vapour (default: the ground's)", C.SITE_HEIGHT))
    .addOption(parsedFlag('--quantity <list>', `only these: ${COLUMNS.join(', ')}`, quantitiesOf));
  addExamples(addOutputFlags(addDataFlag(command)).action(run), [
    ["London's medians", '--lat 51.5 --lon -0.14'],
    ['Its wettest air', '--lat 51.5 --lon -0.14 --height 31m --percent 0.1,1,10 --quantity vapour_density_g_m3'],
    ['Its mean temperature in July', '--lat 51.5 --lon -0.14 --month 7 --quantity temperature_k'],
  ]);
}
