import { type Command } from 'commander';
import type { Atmosphere } from '../../atmosphere/atmosphere.js';
import type { WeatherOptions, WeatherSource } from '../../weather/types.js';
import { InputError } from '../../input/errors.js';
import { pickedOptions, refuseOptions } from '../../input/options.js';
import { parseFieldChoice } from '../../weather/options.js';
import { dataOf } from './data.js';
import { addFlags, flag, type Given } from './table.js';

const OPTIONS = ['dryAir', 'surfacePressureHPa', 'over', 'member', 'fields'] as const;

export type WeatherFlags = Given<'weather' | 'surface' | 'profile' | (typeof OPTIONS)[number]>;

/** The command's own flags that say which column is meant. */
export interface ColumnFlags extends WeatherFlags, Given<'data' | 'latitudeDeg' | 'longitudeDeg' | 'time' | 'month'> {
  readonly heightKm?: number | ArrayLike<number>;
  readonly toHeightKm?: number;
}

export function addWeatherFlags(command: Command): Command {
  return addFlags(command, ['weather', 'surface', flag('fields', { parse: parseFieldChoice }), ...OPTIONS]);
}

export const weatherOptionsFrom = (flags: WeatherFlags): WeatherOptions => pickedOptions(flags, OPTIONS);

/** The source that the flags name, for the caller to close. Undefined without --weather. */
export async function weatherFrom(flags: WeatherFlags): Promise<WeatherSource | undefined> {
  if (flags.weather === undefined) {
    refuseOptions(flags, ['surface', 'member', 'fields'], 'without --weather');
    if (flags.profile === undefined)
      refuseOptions(flags, ['dryAir', 'surfacePressureHPa', 'over'], 'without --weather');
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
    const { latitudeDeg, longitudeDeg, time, month, heightKm = [], toHeightKm = Infinity } = flags;
    if (latitudeDeg === undefined || longitudeDeg === undefined)
      throw new InputError('give --lat and --lon to pick a column of --weather');
    const { columnReaching } = await import('../../map/place.js');
    const heightsKm = typeof heightKm === 'number' ? [heightKm] : Array.from(heightKm);
    const lowestKm = heightsKm.length > 0 ? heightsKm.reduce((a, b) => Math.min(a, b), toHeightKm) : undefined;
    return await columnReaching(
      weather,
      { latitudeDeg, longitudeDeg, time, month, data: await dataOf(flags) },
      lowestKm,
    );
  } finally {
    await weather.close();
  }
}
