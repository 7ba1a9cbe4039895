import type { Command } from 'commander';
import { P835_EDITIONS, type P835Edition } from '../../atmosphere/editions.js';
import { ATMOSPHERE_NAMES, type AtmosphereName } from '../../atmosphere/reference.js';
import type { ClimateMaps } from '../../climate/map-sets.js';
import { TIME_PERCENT } from '../../climate/quantities.js';
import { InputError, shown } from '../../input/errors.js';
import { refuseOptions } from '../../input/options.js';
import { FREQUENCY } from '../../input/quantities.js';
import { usesClimateMaps } from '../../map/compute.js';
import { mapGrid } from '../../map/grid.js';
import { griddedData } from '../../map/gridded.js';
import { MAP_QUANTITIES, QUANTITY_INFO, type MapQuantity } from '../../map/quantities.js';
import { addDataFlag, dataOf, mapsFlag, type DataFlags } from '../flags/data.js';
import { addEditionFlag, addEngineFlags, withEngine, type EditionFlags, type EngineFlags } from '../flags/engine.js';
import { addExamples, choiceFlag, integerFlag, listFlag, numberFlag, parsedFlag } from '../flags/parsed.js';
import { addGridOutputFlags, checkGridFits, checkGridOutput, writeGrid } from '../output/grid.js';
import { addMapFlags, mapOptionsFrom, type MapFlags } from '../flags/map.js';
import type { OutputFlags } from '../output/output.js';
import { addWeatherFlags, weatherFrom, type WeatherFlags } from '../flags/weather.js';

interface Flags extends MapFlags, WeatherFlags, DataFlags, EditionFlags, EngineFlags, OutputFlags {
  readonly freq?: Float64Array;
  readonly quantity?: MapQuantity[];
  readonly atmosphere?: AtmosphereName;
  readonly atmosphereEdition?: P835Edition;
  readonly month?: number;
  readonly time?: string;
  readonly percent?: number;
  readonly maps?: ClimateMaps;
  readonly interpolate?: boolean;
}

const QUANTITY_FLAGS = MAP_QUANTITIES.map((name) => QUANTITY_INFO[name].flag).join(', ');

const spelling = (text: string): string => text.trim().toLowerCase().replace(/[_ ]/g, '-').replace(/vapor/, 'vapour');

/** A quantity may also be given by its column's name, or its label. */
function parseQuantities(text: string, flag: string): MapQuantity[] {
  return text.split(',').map((word) => {
    const names = (name: MapQuantity): string[] => [
      QUANTITY_INFO[name].flag,
      QUANTITY_INFO[name].column,
      QUANTITY_INFO[name].label,
    ];
    const quantity = MAP_QUANTITIES.find((name) => names(name).some((known) => spelling(known) === spelling(word)));
    if (quantity) return quantity;
    throw new InputError(`${flag} ${shown(word)} is not one of ${QUANTITY_FLAGS}`, flag);
  });
}

async function run(flags: Flags): Promise<void> {
  const { freq, quantity: quantities = ['totalDb'], atmosphere, atmosphereEdition, month, time, percent } = flags;
  const output = await checkGridOutput(flags);
  const weather = await weatherFrom(flags);
  try {
    const air = { atmosphere, atmosphereEdition, month, weather, time, percent, data: await dataOf(flags) };
    const options = {
      frequenciesGHz: freq,
      quantities,
      interpolate: flags.interpolate,
      maps: flags.maps,
      ...air,
      ...mapOptionsFrom(flags),
    };
    if (usesClimateMaps(options, quantities) && !['auto', 'reference'].includes(flags.backend ?? 'auto')) {
      refuseOptions(flags, ['backend'], "to ITU's climate maps, which are always worked in float64");
    }
    const mapCount = quantities.reduce(
      (sum, name) => sum + (QUANTITY_INFO[name].needs === 'spectrum' ? (freq?.length ?? 1) : 1),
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
  command.addOption(listFlag('--freq <GHz>', 'one or more frequencies', FREQUENCY));
  addMapFlags(command)
    .addOption(parsedFlag('--quantity <names>', `one or more of (default: total) ${QUANTITY_FLAGS}`, parseQuantities))
    .addOption(choiceFlag('--atmosphere <name>', 'the same air everywhere (default: global)', ATMOSPHERE_NAMES))
    .addOption(choiceFlag('--atmosphere-edition <number>', 'of P.835 (default: 7)', P835_EDITIONS))
    .addOption(
      integerFlag(
        '--month <1-12>',
        "P.835's atmospheres by latitude; or the month of --weather or of a climate map",
        1,
        12,
      ),
    );
  addWeatherFlags(command)
    .option('--interpolate', 'with --step: bilinear between four columns of --weather, not the nearest one')
    .option('--time <time>', 'the step of --weather, as in 2020-01-30T12 (default: the first)')
    .addOption(numberFlag('--percent <%>', "of the year: Annex 2 with ITU's climate maps", TIME_PERCENT))
    .addOption(mapsFlag());
  for (const add of [addDataFlag, addEditionFlag, addEngineFlags, addGridOutputFlags]) add(command);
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
