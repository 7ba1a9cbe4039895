import type { WeatherOptions, WeatherSource } from '../weather/types.js';

/**
 * Opens pressure-level NetCDF, or a folder of P.835's Annex 3 files, and reads from it only what is needed. Several
 * paths make one source: levels in one file and surface fields in another, or a file for each field. Close it when done.
 */
export async function openWeatherFile(
  paths: string | readonly string[],
  options: WeatherOptions = {},
): Promise<WeatherSource> {
  const { openWeatherPaths } = await import('./weather-paths.js');
  return openWeatherPaths([paths].flat(), options);
}
