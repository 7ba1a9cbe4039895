import type { WeatherOptions, WeatherSource } from '../weather/types.js';

/**
 * Opens NetCDF, GRIB, a zip of them, Zarr or P.835's Annex 3, and reads from it only what is needed. A path may be a folder or
 * a pattern. All the files make one source, whether they divide its fields, levels or times. Close it when done.
 */
export async function openWeatherFile(
  paths: string | readonly string[],
  options: WeatherOptions = {},
): Promise<WeatherSource> {
  const { openWeatherPaths } = await import('./weather-paths.js');
  return openWeatherPaths([paths].flat(), options);
}
