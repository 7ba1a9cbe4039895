import type { Command } from 'commander';
import { pickedOptions, refuseOptions } from '../../input/options.js';
import { usesClimateMaps } from '../../map/compute.js';
import { mapGrid } from '../../map/grid.js';
import { griddedData } from '../../map/gridded.js';
import { MAP_QUANTITIES, QUANTITY_INFO, type MapQuantity } from '../../map/quantities.js';
import { dataOf } from '../flags/data.js';
import { COMPUTATION_FLAGS, withEngine } from '../flags/engine.js';
import { addExamples } from '../flags/parsed.js';
import { addGridOutputFlags, checkGridFits, checkGridOutput, writeGrid } from '../output/grid.js';
import { addMapFlags, MAP_FLAGS } from '../flags/map.js';
import type { OutputFlags } from '../output/output.js';
import { addWeatherFlags, weatherFrom } from '../flags/weather.js';
import { addFlags, flag, quantitiesFlag, type Flags } from '../flags/table.js';

type MapFlags = Flags<'frequencyGHz'> & OutputFlags & { readonly quantity?: MapQuantity[] };

const OPTIONS = [
  ...MAP_FLAGS,
  'atmosphere',
  'atmosphereEdition',
  'month',
  'time',
  'percent',
  'interpolate',
  'maps',
] as const;

async function run(flags: MapFlags): Promise<void> {
  const { frequencyGHz: frequenciesGHz, quantity: quantities = ['totalDb'] } = flags;
  const output = await checkGridOutput(flags);
  const weather = await weatherFrom(flags);
  try {
    const options = {
      ...pickedOptions(flags, OPTIONS),
      frequenciesGHz,
      quantities,
      weather,
      data: await dataOf(flags),
    };
    if (usesClimateMaps(options, quantities) && !['auto', 'reference'].includes(flags.backend ?? 'auto')) {
      refuseOptions(flags, ['backend'], "to ITU's climate maps, which are always worked in float64");
    }
    const mapCount = quantities.reduce(
      (sum, name) => sum + (QUANTITY_INFO[name].needs === 'spectrum' ? (frequenciesGHz?.length ?? 1) : 1),
      0,
    );
    await checkGridFits(output, mapGrid(options), mapCount);
    await withEngine(flags, async (engine, common) => {
      const map = await engine.map({ ...common, ...options });
      await writeGrid(griddedData(map), flags);
      return map;
    });
  } finally {
    await weather?.close();
  }
}

export function define(command: Command): void {
  addFlags(addMapFlags(command), [
    quantitiesFlag(MAP_QUANTITIES, 'one or more of (default: total)', (name) => QUANTITY_INFO[name].label),
    flag('atmosphere', { help: 'the same air everywhere (default: global)' }),
    'atmosphereEdition',
    flag('month', { help: "P.835's atmospheres by latitude; or the month of --weather or of a climate map" }),
  ]);
  addFlags(addWeatherFlags(command), [
    'interpolate',
    flag('time', { help: 'the step of --weather, as in 2020-01-30T12 (default: the first)' }),
    flag('percent', { help: "of the year: Annex 2 with ITU's climate maps" }),
    'maps',
    'data',
    ...COMPUTATION_FLAGS,
  ]);
  addGridOutputFlags(command);
  addExamples(command, [
    [
      'the loss to a satellite at 13 E in July, with nothing downloaded',
      '--freq 30 --satellite-longitude 13 --month 7 --out map.png',
    ],
    [
      'line by line through every column of ERA5',
      '--freq 22.235,94 --elevation 30 --weather era5.nc --surface sfc.nc --out loss.nc',
    ],
    [
      'the loss exceeded 1 % of the year in Europe',
      '--freq 40 --elevation 30 --percent 1 --region 35,70,-10,40 --step 0.25 --out europe.tif',
    ],
  ]).action(run);
}
