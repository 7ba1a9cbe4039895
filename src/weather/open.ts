import { InputError, shown } from '../quantities/errors.js';
import { refuseOptions } from '../quantities/options.js';
import { memorySource, readBytes, type ByteSource } from '../formats/netcdf/byte-source.js';
import { annex3Source, isAnnex3File } from './annex3.js';
import { BlockCache } from './blocks.js';
import { catalogueOf, isArchive, membersOf, type WeatherFile } from './catalogue.js';
import { isFolder } from './format.js';
import { checkWeatherOptions } from './options.js';
import { sourceOf } from './source.js';
import type { WeatherInput, WeatherOptions, WeatherSource } from './types.js';

export function byteSourceOf(input: WeatherInput, index = 0): ByteSource {
  const given = input as { name?: string; bytes?: unknown } | undefined;
  const content = (
    ArrayBuffer.isView(input) || typeof given?.bytes === 'function' ? input : (given?.bytes ?? input)
  ) as Partial<Blob & ArrayBuffer>;
  const name = given?.name ?? (index === 0 ? 'the weather file' : `weather file ${index + 1}`);
  if (ArrayBuffer.isView(content))
    return memorySource(name, new Uint8Array(content.buffer, content.byteOffset, content.byteLength));
  if (typeof content?.arrayBuffer === 'function') return memorySource(name, content as Blob);
  if (typeof content?.byteLength === 'number') return memorySource(name, new Uint8Array(content as ArrayBuffer));
  throw new InputError(
    `openWeather takes a file's bytes or a Blob, not ${shown(input)}; for a path, use openWeatherFile from skyloss/node`,
  );
}

/** `release` is called once, when the source is closed or cannot be opened. */
export async function openSources(
  sources: readonly WeatherFile[],
  options: WeatherOptions,
  release?: () => void,
): Promise<WeatherSource> {
  const opened: { close(): void }[] = [];
  const cache = new BlockCache();
  let isOpen = true;
  const close = async (): Promise<void> => {
    if (!isOpen) return;
    isOpen = false;
    cache.clear();
    for (const file of opened) file.close();
    release?.();
  };
  try {
    checkWeatherOptions(options);
    if (sources.length === 0) throw new InputError('give at least one weather file');
    const isAnnex3 = sources.some(({ name }) => isAnnex3File(name));
    if (isAnnex3) {
      refuseOptions(options, ['surfacePressureHPa'], 'to P.835 Annex 3, which has heights');
      refuseOptions(options, ['over', 'member', 'fields'], 'to P.835 Annex 3');
    }
    const source = isAnnex3
      ? annex3Source(sources.filter((source) => !isFolder(source)) as ByteSource[], options.dryAir ?? false)
      : await sourceOf(await catalogueOf(sources, options, opened), options, cache);
    return {
      ...source,
      step(choice) {
        if (!isOpen) throw new InputError(`${source.name} has been closed`, 'weather');
        return source.step(choice);
      },
      close,
    };
  } catch (error) {
    await close();
    throw error;
  }
}

/** A zip lists its members at its end, and gzip keeps the name of its content. So a sounding's need not be unpacked. */
async function namesWeather(archive: ByteSource): Promise<boolean> {
  const tail = await readBytes(archive, Math.max(0, archive.size - 2 ** 14), 2 ** 14);
  return /\.(nc4?|p?gri?b[12]?)/i.test(archive.name + String.fromCharCode(...tail));
}

export async function holdsGrid(source: ByteSource): Promise<boolean> {
  if (isAnnex3File(source.name)) return true;
  if ((await isArchive(source)) && !(await namesWeather(source))) return false;
  for (const member of await membersOf(source))
    if ((await member.format.holdsGrid?.(member.source)) ?? true) return true;
  return false;
}
