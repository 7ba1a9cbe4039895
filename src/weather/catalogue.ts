// Opens files of any format, and lists what they hold.
import { InputError } from '../quantities/errors.js';
import { fileKindOf } from '../formats/netcdf/open.js';
import { isFolder, type Contents, type FileOrFolder, type Listing, type WeatherFormat } from './format.js';
import { FORMAT_NAMES, formatOf, WEATHER_FORMATS } from './formats.js';
import type { WeatherOptions } from './types.js';

export type WeatherFile = FileOrFolder & {
  /** It came with a folder or a pattern, so it may hold nothing of use. */
  readonly isIncidental?: boolean;
};

export interface Catalogue extends Listing {
  /** Of the files together. */
  readonly name: string;
  /** A file that the user named, and that has nothing of use. */
  readonly idle?: string;
}

export interface Member {
  readonly source: FileOrFolder;
  readonly format: WeatherFormat;
}

export const isArchive = async (file: FileOrFolder): Promise<boolean> =>
  !isFolder(file) && (await fileKindOf(file)) === 'archive';

/** The file itself, or the files in it if it is an archive: those of them that are weather. */
export async function membersOf(file: FileOrFolder): Promise<Member[]> {
  const isPacked = !isFolder(file) && (await isArchive(file));
  const sources = isPacked ? await (await import('../formats/netcdf/unpacked.js')).unpackedSources(file) : [file];
  const members: Member[] = [];
  for (const source of sources) {
    const format = (await isArchive(source)) ? undefined : await formatOf(source);
    if (format) members.push({ source, format });
  }
  return members;
}

async function whyNotWeather(file: FileOrFolder): Promise<string> {
  const kind = isFolder(file) ? 'other' : await fileKindOf(file);
  if (kind === 'hdf4') return `is HDF4; convert it to NetCDF first: ncl_convert2nc ${file.name}`;
  if (kind === 'archive')
    return 'is an archive with no weather that can be read in place; unpack it first if it is bzip2, tar, a Zarr store or an archive within an archive';
  return !isFolder(file) && file.size === 0 ? 'is empty' : `is not ${FORMAT_NAMES}, which weather is read from`;
}

export interface Headers {
  readonly format: WeatherFormat;
  readonly contents: Contents;
  /** The file that each of the contents' own came from, which differs for the members of an archive. */
  readonly owners: readonly WeatherFile[];
}

/** The headers of files, by format. What it opens is added to `opened`, for the caller to close. */
export async function headersOf(
  files: readonly WeatherFile[],
  options: WeatherOptions,
  opened: { close(): void }[],
): Promise<Headers[]> {
  const members: (Member & { owner: WeatherFile })[] = [];
  for (const owner of files) {
    const own = await membersOf(owner);
    if (own.length === 0) throw new InputError(`${owner.name} ${await whyNotWeather(owner)}`);
    members.push(...own.map((member) => ({ ...member, owner })));
  }
  const headers: Headers[] = [];
  for (const format of WEATHER_FORMATS) {
    const own = members.filter((member) => member.format === format);
    if (own.length === 0) continue;
    const sources = own.map(({ source }) => source);
    headers.push({
      format,
      contents: await format.read(sources, options, opened),
      owners: own.map(({ owner }) => owner),
    });
  }
  return headers;
}

export async function catalogueOf(
  files: readonly WeatherFile[],
  options: WeatherOptions,
  opened: { close(): void }[],
): Promise<Catalogue> {
  const headers = await headersOf(files, options, opened);
  const listings = headers.flatMap(({ contents }) => contents.listings());
  const busy = new Set(
    headers.flatMap(({ format, contents, owners }) =>
      owners.filter((_, i) => format.isPiecemeal || contents.held[i].length > 0),
    ),
  );
  return {
    name:
      files.length > 4 ? `${files[0].name} and ${files.length - 1} more` : files.map(({ name }) => name).join(' + '),
    entries: listings.flatMap(({ entries }) => entries),
    names: [...new Set(listings.flatMap(({ names }) => names))],
    unreadGrounds: listings.flatMap(({ unreadGrounds }) => unreadGrounds),
    whyNoGrid: listings.find(({ whyNoGrid }) => whyNoGrid)?.whyNoGrid,
    idle: files.find((file) => !file.isIncidental && !busy.has(file))?.name,
  };
}
