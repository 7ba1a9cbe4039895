import type { Command } from 'commander';
import { pickedOptions, refuseOptions } from '../../quantities/options.js';
import { usesClimateMaps } from '../../map/compute.js';
import { griddedData } from '../../map/gridded.js';
import { planMap } from '../../map/parts.js';
import { MAX_PERCENTS } from '../../map/percents.js';
import { MAP_QUANTITIES, QUANTITY_INFO, type MapQuantity } from '../../map/quantities.js';
import { checkValueCount } from '../../map/request.js';
import type { MapOptions } from '../../map/types.js';
import { absorbersFrom, addAbsorberFlags, checkCloudHasFile, UNIFORM_CLOUD } from '../flags/absorbers.js';
import { wantsAllTimes } from '../flags/atmosphere.js';
import { dataOf } from '../flags/data.js';
import { COMPUTATION_FLAGS, withEngine } from '../flags/engine.js';
import { addMapFlags, GRID_FLAGS, rayOptionsFrom, type MapLists } from '../flags/map.js';
import { addExamples } from '../flags/parsed.js';
import { addFlags, flag, listFlag, quantitiesFlag, type Flags } from '../flags/table.js';
import { addWeatherFlags, weatherFrom } from '../flags/weather.js';
import { addGridOutputFlags, checkGridFits, checkGridOutput, writeGrid } from '../output/grid.js';
import { announce, blamingFile, type Output, type OutputFlags } from '../output/output.js';
import { warnOfAvailability } from '../flags/percent.js';

type MapFlags = Flags<MapLists> & OutputFlags & { readonly quantity?: MapQuantity[] };

const OPTIONS = [...GRID_FLAGS, 'atmosphere', 'atmosphereEdition', 'month', 'time', 'interpolate', 'maps'] as const;

async function write(flags: MapFlags, options: MapOptions, output: Output): Promise<void> {
  const { request, layers, valueCount } = planMap({ ...options, ...absorbersFrom(flags) });
  if (usesClimateMaps(options, request.quantities) && !['auto', 'reference'].includes(flags.backend ?? 'auto')) {
    refuseOptions(flags, ['backend'], "to ITU's climate maps, which are always worked in float64");
  }
  await checkGridFits(output, request, layers.length * request.valuesPerCell);
  const path = output.format === 'nc' ? output.path : undefined;
  if (path === undefined) checkValueCount(valueCount, 'write NetCDF, which has no such limit: --out FILE.nc');
  await withEngine(flags, async (engine, common) => {
    if (path === undefined) {
      const map = await engine.map({ ...common, ...options });
      await writeGrid(griddedData(map), flags);
      return map;
    }
    const { writeMapNetcdf } = await import('../../files/map-file.js');
    const written = await blamingFile(path, writeMapNetcdf(engine, path, { ...common, ...options }));
    announce(written, output);
    return written;
  });
}

async function run(flags: MapFlags): Promise<void> {
  const { percent, quantity: quantities } = flags;
  checkCloudHasFile(flags, UNIFORM_CLOUD);
  const output = await checkGridOutput(flags);
  const weather = await weatherFrom(flags);
  try {
    const options = {
      ...{ ...pickedOptions(flags, OPTIONS), ...rayOptionsFrom(flags), quantities, weather },
      ...(percent && (percent.length > 1 ? { percents: percent } : { percent: percent[0] })),
      ...(wantsAllTimes(flags) && { time: 'all' }),
      data: await dataOf(flags),
    };
    await write(flags, options, output);
    if (flags.frequencyGHz) warnOfAvailability(flags.percent);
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
    flag('time', { help: 'the step of --weather, as in 2020-01-30T12; or all (default: the first)' }),
    listFlag('percent', { help: "of the year, one or more: Annex 2 with ITU's climate maps", most: MAX_PERCENTS }),
    'maps',
    'data',
    ...COMPUTATION_FLAGS,
  ]);
  addAbsorberFlags(addGridOutputFlags(command));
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
      'with the cloud of a forecast',
      '--freq 94 --elevation 30 --weather gfs.grib2 --cloud --quantity total,cloud --out cloud.png',
    ],
    [
      'the loss exceeded 1 % of the year in Europe',
      '--freq 40 --elevation 30 --percent 1 --region 35,70,-10,40 --step 0.25 --out europe.tif',
    ],
  ]).action(run);
}
