import { shownSize } from '../formats/bytes.js';
import { MAX_TABLE_BYTES } from '../tables/table.js';
import { InputError, WrongKindError } from '../quantities/errors.js';
import { contentsOf, sourceOfInput, type LoadedSource } from './content.js';
import { loadedFile, type NetcdfFile } from './netcdf/file.js';
import { isHdf5 } from './netcdf/format.js';
import type { Content, ProfileInput } from './types.js';

async function load(content: Content): Promise<NetcdfFile> {
  const [{ memorySource }, { openNetcdf }] = await Promise.all([
    import('../formats/netcdf/byte-source.js'),
    import('../formats/netcdf/open.js'),
  ]);
  let size = 0;
  for (const piece of content.pieces()) {
    if ((size += piece.length) > MAX_TABLE_BYTES)
      throw new WrongKindError(
        `it is larger than ${shownSize(MAX_TABLE_BYTES)}, the limit for soundings in NetCDF; give a weather grid to --weather`,
        'weather',
      );
  }
  const dataset = await openNetcdf(memorySource('the file', content.bytes(MAX_TABLE_BYTES)));
  try {
    return await loadedFile(dataset);
  } finally {
    dataset.close();
  }
}

/**
 * Makes a file ready for `readProfile`, `readProfiles` and `listProfiles`. NetCDF-4 needs this, since its library loads
 * asynchronously; any other file is returned as it is. What is wrong with a file is left for those functions to say.
 */
export async function loadProfileInput(input: ProfileInput): Promise<ProfileInput> {
  const netcdf: LoadedSource['netcdf'][number][] = [];
  try {
    for (const [i, content] of contentsOf(input).entries()) {
      if (!isHdf5(content.head)) continue;
      netcdf[i] = await load(content).then(
        (file) => () => file,
        (error: unknown) => () => {
          throw error;
        },
      );
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  if (netcdf.length === 0) return input;
  const source = sourceOfInput(input);
  const loaded: LoadedSource = { size: source.size, read: (offset, length) => source.read(offset, length), netcdf };
  return loaded;
}
