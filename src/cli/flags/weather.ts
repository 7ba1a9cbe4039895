import { Option, type Command } from 'commander';
import type { Atmosphere } from '../../atmosphere/atmosphere.js';
import type { WeatherOptions, WeatherSource } from '../../weather/types.js';
import { InputError } from '../../input/errors.js';
import { refuseOptions } from '../../input/options.js';
import { TOTAL_PRESSURE } from '../../input/quantities.js';
import { parseFieldChoice } from '../../weather/options.js';
import { addOverFlag } from './air.js';
import { dataOf, type DataFlags } from './data.js';
import { integerFlag, numberFlag } from './parsed.js';

const MAX_MEMBER = 1e6;

export interface WeatherFlags extends Pick<WeatherOptions, 'over' | 'member' | 'fields'> {
  readonly weather?: readonly string[];
  readonly surface?: readonly string[];
  readonly profile?: unknown;
  readonly dryAir?: boolean;
  readonly surfacePressure?: number;
}

/** The command's own flags that say which column is meant. */
export interface ColumnFlags extends WeatherFlags, DataFlags {
  readonly lat?: number;
  readonly lon?: number;
  readonly time?: string;
  readonly month?: number;
  readonly height?: number | ArrayLike<number>;
  readonly toHeight?: number;
}

/** A command that also reads profiles has --dry-air and --surface-pressure already. */
export function addWeatherFlags(command: Command): Command {
  const options = [
    new Option(
      '--weather <files...>',
      'NetCDF, GRIB or Zarr (ERA5, GFS, IFS, MERRA-2, WRF), or P.835 Annex 3: files, zips, folders or patterns',
    ),
    new Option('--surface <files...>', 'files with the surface pressure or geopotential for --weather'),
    new Option('--dry-air', 'leave out the water vapour of --weather, as a file without humidity needs'),
    numberFlag('--surface-pressure <hPa>', 'at the station, for --weather without heights', TOTAL_PRESSURE),
    integerFlag('--member <n>', 'of an ensemble in --weather', 0, MAX_MEMBER),
    new Option('--fields <list>', 'chooses variables of --weather, as in humidity=r,surface-pressure=none').argParser(
      parseFieldChoice,
    ),
  ];
  for (const option of options)
    if (!command.options.some(({ long }) => long === option.long)) command.addOption(option);
  return addOverFlag(command);
}

export function weatherOptionsFrom({ dryAir, surfacePressure, over, member, fields }: WeatherFlags): WeatherOptions {
  const options = { dryAir, surfacePressureHPa: surfacePressure, over, member, fields };
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}

/** The source that the flags name, for the caller to close. Undefined without --weather. */
export async function weatherFrom(flags: WeatherFlags): Promise<WeatherSource | undefined> {
  if (flags.weather === undefined) {
    refuseOptions(flags, ['surface', 'member', 'fields'], 'without --weather');
    if (flags.profile === undefined) refuseOptions(flags, ['dryAir', 'surfacePressure', 'over'], 'without --weather');
    return undefined;
  }
  const { openWeatherFile } = await import('../../files/weather-file.js');
  return openWeatherFile([...flags.weather, ...(flags.surface ?? [])], weatherOptionsFrom(flags));
}

/** The column of --weather at --lat and --lon. Undefined without --weather. */
export async function weatherAtmosphereFrom(flags: ColumnFlags): Promise<Atmosphere | undefined> {
  const weather = await weatherFrom(flags);
  if (!weather) return undefined;
  try {
    const { lat, lon, time, month, height = [], toHeight = Infinity } = flags;
    if (lat === undefined || lon === undefined)
      throw new InputError('give --lat and --lon to pick a column of --weather');
    const { columnReaching } = await import('../../map/place.js');
    const heightsKm = typeof height === 'number' ? [height] : Array.from(height);
    const lowestKm = heightsKm.length > 0 ? heightsKm.reduce((a, b) => Math.min(a, b), toHeight) : undefined;
    return await columnReaching(
      weather,
      { latitudeDeg: lat, longitudeDeg: lon, time, month, data: await dataOf(flags) },
      lowestKm,
    );
  } finally {
    await weather.close();
  }
}
