import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { pathOf, type DataFile } from '../climate/itu-data.js';
import { maxTextBytes, parseMatrix } from '../climate/matrix-text.js';
import { decodeText } from '../formats/text.js';
import { InputError, shown } from '../quantities/errors.js';
import { checkOptions, refuseOptions } from '../quantities/options.js';
import * as L from './data-layout.js';
import { identifier, type DataHints } from './data-names.js';
import { filesAt } from './data-walk.js';

/** The options of `addData`. */
export interface AddDataOptions extends DataHints {
  /** The data folder, which is made if need be. That of SKYLOSS_DATA by default, else the user's own. */
  readonly folder?: string;
}

/** One file that `addData` put in the data folder. */
export interface AddedFile {
  /** Its name in the data folder, such as `p836/RHO_1_v4`. */
  readonly file: string;
  readonly set: string;
  readonly month?: number;
  readonly percent?: number;
  readonly from: string;
  /** It took the place of a file that was there. */
  readonly replaced: boolean;
}

/** What `addData` did. */
export interface AddedData {
  readonly folder: string;
  readonly added: readonly AddedFile[];
  /** The files that are none of ITU's maps or tables, such as notes and the matrices of latitude and longitude. */
  readonly skipped: readonly string[];
}

/** An addition that was cut off this long ago is not still running. */
const ABANDONED_MS = 24 * 3600e3;

/** Ignores that another addition, finishing the same work, was quicker. */
function unlessGone(step: () => void): void {
  try {
    step();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
  }
}

/** Moves the files of every addition that took effect into place, and clears away those that never will. */
function settle(folder: string): void {
  for (const pending of L.pendingIn(folder)) {
    for (const set of L.namesIn(join(folder, pending))) {
      fs.mkdirSync(join(folder, set), { recursive: true });
      for (const name of L.namesIn(join(folder, pending, set))) {
        unlessGone(() => fs.renameSync(join(folder, pending, set, name), join(folder, set, name)));
      }
    }
    fs.rmSync(join(folder, pending), { recursive: true, force: true });
  }
  for (const name of L.namesIn(folder).filter((name) => name.startsWith(L.ADDING))) {
    const path = join(folder, name);
    unlessGone(() => Date.now() - fs.statSync(path).mtimeMs > ABANDONED_MS && fs.rmSync(path, { recursive: true }));
  }
}

/** Checks each of ITU's files at `paths`, and writes it to `staging`. */
function stage(paths: readonly string[], hints: DataHints, folder: string, staging: string): AddedData {
  const identify = identifier(hints);
  const staged = new Map<string, { from: string; digest: string }>();
  const added: AddedFile[] = [];
  const skipped: string[] = [];

  function add(target: DataFile, from: string, text: string): void {
    const { series, month, percent } = target;
    const file = pathOf(target);
    const digest = createHash('sha256')
      .update(parseMatrix(text, series, from))
      .digest('hex');
    const earlier = staged.get(file);
    if (earlier?.digest === digest) return;
    if (earlier) {
      throw new InputError(
        `${earlier.from} and ${from} differ, but both would be ${file}; add them one at a time, each with its month and percent`,
      );
    }
    const path = join(staging, `${file}.txt.gz`);
    fs.mkdirSync(dirname(path), { recursive: true });
    fs.writeFileSync(path, gzipSync(text, { level: 3 }), { flush: true });
    const replaced = L.filesOfSet(folder, series.folder).has(L.stemOf(file));
    staged.set(file, { from, digest });
    added.push({ file, set: series.set, month, percent, from, replaced });
  }

  for (const path of paths) {
    for (const found of filesAt(path)) {
      const targets = identify(found);
      if (targets.length === 0) skipped.push(found.path);
      for (const target of targets) add(target, found.path, decodeText(found.bytes(maxTextBytes(target.series))));
    }
  }
  if (added.length === 0) throw nothingAt(paths.join(', '), skipped);
  const unused = (['month', 'percent'] as const).filter((hint) => added.every((file) => file[hint] === undefined));
  refuseOptions(hints, unused, 'to any of these files');
  return { folder, added, skipped };
}

function nothingAt(place: string, skipped: readonly string[]): InputError {
  const names = skipped.slice(0, 3).map((path) => shown(basename(path)));
  const seen = names.length > 0 ? `, only ${names.join(', ')}${skipped.length > 3 ? ' and more' : ''}` : '';
  return new InputError(
    `found none of ITU's file names at ${place}${seen}; for a file of another name, give its set, month and percent`,
  );
}

/**
 * Copies ITU's files into the data folder, from files, folders or zip files as ITU distributes them. Each is checked
 * first, and either all of them are added or none is.
 */
export function addData(paths: string | readonly string[], options: AddDataOptions = {}): AddedData {
  checkOptions('addData', options, ['folder', 'set', 'month', 'percent']);
  const list = [paths].flat();
  if (list.length === 0 || list.some((path) => typeof path !== 'string')) {
    throw new InputError(`addData takes a path or a list of paths, not ${shown(paths)}`);
  }
  const folder = L.dataFolderPath(options.folder);
  L.checkFormat(folder);
  const isNew = !fs.existsSync(folder);
  let staging: string | undefined;
  try {
    fs.mkdirSync(folder, { recursive: true });
    staging = fs.mkdtempSync(join(folder, L.ADDING));
    const result = stage(list, options, folder, staging);
    fs.writeFileSync(join(staging, L.MARKER), `${JSON.stringify({ format: L.DATA_FORMAT })}\n`, { flush: true });
    fs.renameSync(join(staging, L.MARKER), join(folder, L.MARKER));
    fs.chmodSync(staging, fs.statSync(folder).mode);
    fs.renameSync(staging, join(folder, basename(staging).replace(L.ADDING, `${L.ADDED}${Date.now()}-`)));
    settle(folder);
    return result;
  } catch (error) {
    if (staging) fs.rmSync(staging, { recursive: true, force: true });
    if (staging && isNew && L.namesIn(folder).length === 0) fs.rmdirSync(folder);
    if (!['EACCES', 'EPERM', 'EROFS'].includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
    throw new InputError(`the data folder ${folder} is read-only; choose another`, 'data');
  }
}
