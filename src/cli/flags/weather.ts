import { type Command } from 'commander';
import type { WeatherOptions, WeatherSource } from '../../weather/types.js';
import { pickedOptions, refuseOptions } from '../../quantities/options.js';
import { parseFieldChoice } from '../../weather/options.js';
import { addFlags, flag, type Given } from './table.js';

const OPTIONS = ['dryAir', 'surfacePressureHPa', 'over', 'member', 'fields'] as const;

export type WeatherFlags = Given<'weather' | 'surface' | 'profile' | (typeof OPTIONS)[number]>;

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
