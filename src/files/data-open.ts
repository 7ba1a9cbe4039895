import { existsSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { allDataFiles, pathOf, type ItuData } from '../climate/itu-data.js';
import { maxTextBytes, parseMatrix } from '../climate/matrix-text.js';
import { decodeText } from '../formats/text.js';
import { InputError, messageOf, shown } from '../quantities/errors.js';
import { checkFormat, dataFolderPath, filesOfSet, stemOf } from './data-layout.js';

function readText(path: string, maxOutputLength: number): string {
  try {
    const bytes = readFileSync(path);
    return decodeText(/\.gz$/i.test(path) ? gunzipSync(bytes, { maxOutputLength }) : bytes);
  } catch (error) {
    throw new InputError(`cannot read ${path} (${messageOf(error)}); add ITU's file again with "skyloss data add"`);
  }
}

/**
 * ITU's digital products in a data folder: `folder`, else the one that SKYLOSS_DATA names, else the user's own. Nothing
 * is written to it. A file is read when it is first needed, and then kept; open the folder again to see later additions.
 */
export function openDataFolder(folder?: string): ItuData {
  const location = dataFolderPath(folder);
  if (folder !== undefined && !existsSync(location)) {
    throw new InputError(`the data folder ${location} does not exist; "skyloss data add" makes and fills one`, 'data');
  }
  checkFormat(location);
  const sets = new Map<string, Map<string, string>>();
  const matrices = new Map<string, Float64Array>();

  function find(file: string): string | undefined {
    const setFolder = file.slice(0, file.indexOf('/'));
    const files = sets.get(setFolder) ?? filesOfSet(location, setFolder);
    sets.set(setFolder, files);
    return files.get(stemOf(file));
  }

  function load(file: string): Float64Array {
    // An addition that was under way when the folder was listed has since moved its files.
    if (!existsSync(find(file) ?? location)) sets.clear();
    const path = find(file);
    const series = allDataFiles().find((known) => pathOf(known) === file)?.series;
    if (!path || !series) throw new InputError(`${shown(file)} is not one of ITU's files in ${location}`, 'data');
    const matrix = parseMatrix(readText(path, maxTextBytes(series)), series, path);
    matrices.set(file, matrix);
    return matrix;
  }

  return {
    location,
    has: (file) => matrices.has(file) || find(file) !== undefined,
    matrix: (file) => matrices.get(file) ?? load(file),
  };
}
