// The formats in which fields of weather come. P.835's Annex 3 is not among them: it is a fixed set of whole columns.
import { isFolder, type FileOrFolder, type WeatherFormat } from './format.js';
import { grib } from './grib/format.js';
import { netcdf } from './netcdf/format.js';
import { zarr } from './zarr.js';

/** The first that recognises a source reads it. GRIB may begin anywhere, even within another format, so it is last. */
export const WEATHER_FORMATS: readonly WeatherFormat[] = [netcdf, zarr, grib];

const names = WEATHER_FORMATS.map(({ name }) => name).sort();

/** For messages, as in "GRIB, NetCDF or Zarr". */
export const FORMAT_NAMES = `${names.slice(0, -1).join(', ')} or ${names.at(-1)}`;

export async function formatOf(source: FileOrFolder): Promise<WeatherFormat | undefined> {
  for (const format of WEATHER_FORMATS)
    if (Boolean(format.isFolder) === isFolder(source) && (await format.recognises(source))) return format;
  return undefined;
}

export const isNamedAsWeather = (name: string): boolean =>
  WEATHER_FORMATS.some(({ usualName }) => usualName.test(name.replace(/\.gz$/i, '')));
