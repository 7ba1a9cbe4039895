// Opens files of any kind, and lists what they hold.
import { InputError } from '../input/errors.js';
import type { GribField } from '../formats/grib/types.js';
import type { ByteSource } from '../formats/netcdf/byte-source.js';
import { fileKindOf, openNetcdf } from '../formats/netcdf/open.js';
import type { Dataset } from '../formats/netcdf/types.js';
import type { Entry } from './entry.js';
import { netcdfEntries } from './netcdf/entries.js';
import type { WeatherOptions } from './types.js';

export interface WeatherFile extends ByteSource {
  /** It came with a folder or a pattern, so it may hold nothing of use. */
  readonly isIncidental?: boolean;
}

export interface Catalogue {
  /** Of the files together. */
  readonly name: string;
  readonly entries: readonly Entry[];
  /** Of every variable on a grid. */
  readonly names: readonly string[];
  /** A file that the user named, and that has nothing of use. */
  readonly idle?: string;
}

/** What one file holds, or all the members of one archive. */
export interface Contents {
  readonly entries: Entry[];
  readonly names: string[];
  readonly messages: GribField[][];
}

export const isWeatherKind = (kind: string): boolean => kind === 'grib' || kind.startsWith('netcdf');

/** The files of weather in an archive, or else the file itself. */
export async function membersOf(source: ByteSource): Promise<ByteSource[]> {
  if ((await fileKindOf(source)) !== 'archive') return [source];
  const { unpackedSources } = await import('../formats/netcdf/unpacked.js');
  const members: ByteSource[] = [];
  for (const member of await unpackedSources(source)) if (isWeatherKind(await fileKindOf(member))) members.push(member);
  return members;
}

/** What it opens is added to `opened`, for the caller to close. */
export async function contentsOf(source: ByteSource, options: WeatherOptions, opened: Dataset[]): Promise<Contents> {
  const contents: Contents = { entries: [], names: [], messages: [] };
  const members = await membersOf(source);
  if (members.length === 0) {
    throw new InputError(
      `${source.name} is an archive with no NetCDF or GRIB file that can be read in place; ` +
        'unpack it first if it is bzip2, tar or an archive within an archive',
    );
  }
  for (const member of members) {
    if ((await fileKindOf(member)) === 'grib') {
      const { indexGrib } = await import('../formats/grib/index.js');
      contents.messages.push(await indexGrib(member));
      continue;
    }
    const dataset = await openNetcdf(member);
    opened.push(dataset);
    const { entries, names } = await netcdfEntries(dataset, options);
    contents.entries.push(...entries);
    contents.names.push(...names);
  }
  return contents;
}

export async function catalogueOf(
  files: readonly WeatherFile[],
  options: WeatherOptions,
  opened: Dataset[],
): Promise<Catalogue> {
  const contents: Contents[] = [];
  for (const file of files) contents.push(await contentsOf(file, options, opened));
  const messages = contents.flatMap((some) => some.messages).flat();
  const grib = messages.length > 0 ? (await import('./grib/entries.js')).gribEntries(messages, options.member) : [];
  const names = [...contents.flatMap((some) => some.names), ...grib.map((entry) => entry.name)];
  const isIdle = ({ isIncidental }: WeatherFile, i: number): boolean =>
    !isIncidental && contents[i].entries.length + contents[i].messages.length === 0;
  return {
    name:
      files.length > 4 ? `${files[0].name} and ${files.length - 1} more` : files.map(({ name }) => name).join(' + '),
    entries: [...contents.flatMap((some) => some.entries), ...grib],
    names: names.length === 0 && messages.length > 0 ? ['other GRIB fields'] : [...new Set(names)],
    idle: files.find(isIdle)?.name,
  };
}
