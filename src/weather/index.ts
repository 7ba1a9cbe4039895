import type { WeatherInput, WeatherOptions, WeatherSource } from './types.js';

/**
 * Opens NetCDF, GRIB, a zip of them or the files of P.835 Annex 3. Several inputs make one source, whether they divide
 * its fields, levels or times. Close it when done.
 */
export async function openWeather(
  inputs: WeatherInput | readonly WeatherInput[],
  options: WeatherOptions = {},
): Promise<WeatherSource> {
  const { byteSourceOf, openSources } = await import('./open.js');
  return openSources([inputs].flat().map(byteSourceOf), options);
}

/** Whether a file is a grid for `openWeather`, rather than a sounding. */
export async function isWeatherGrid(input: WeatherInput): Promise<boolean> {
  const { byteSourceOf, holdsGrid } = await import('./open.js');
  return holdsGrid(byteSourceOf(input));
}
