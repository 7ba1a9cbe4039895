import { basename, isAbsolute } from 'node:path';
import { InputError } from '../../quantities/errors.js';
import { digestOf } from '../digest.js';
import { identityOf, type InputFile } from '../input-file.js';
import { SETTING_NAMES, type Settings } from '../settings.js';
import { layoutOf, MAX_PARTS, MAX_SERIES, MAX_STEPS } from './layout.js';

/**
 * Rises with any change to the folder that an older release would misread, and with any change to what a weather file
 * gives. Every earlier one must still open.
 */
export const WORK_FORMAT = 3;
export const WORK_FORMATS = [1, 2, WORK_FORMAT];

export interface Step {
  readonly time: string;
  /** An index into `sources`. */
  readonly source: number;
  /** Among that source's times. */
  readonly index: number;
}

/** All that a process needs in order to work on any part of a run. */
export interface Manifest {
  readonly format: number;
  readonly settings: Settings;
  readonly shape: readonly [planes: number, latitudes: number, longitudes: number];
  readonly files: readonly InputFile[];
  /** Files that are opened together, as indices into `files`. */
  readonly sources: readonly (readonly number[])[];
  readonly steps: readonly Step[];
  /** The topography, if the weather has no ground. The folder keeps a copy, so every worker stands on the same. */
  readonly ituMaps: readonly { readonly name: string; readonly digest: string }[];
  /** The first piece of each batch. Without it, each piece is done alone. */
  readonly batches?: readonly number[];
}

/** Equal for runs whose pieces are interchangeable. It leaves out paths, so that inputs may be moved. */
export function fingerprintOf({ format, settings, shape, files, sources, steps, ituMaps }: Manifest): string {
  return digestOf([settings, shape, files.map(identityOf), sources, steps, ituMaps, ...(format > 1 ? [format] : [])]);
}

export function settingDifference(stored: Settings, wanted: Settings): string | undefined {
  const text = (value: unknown): string => JSON.stringify(value) ?? 'not given';
  const clipped = (value: unknown): string => text(value).replace(/^(.{80}).{4,}$/, '$1...');
  const name = SETTING_NAMES.find((key) => text(stored[key]) !== text(wanted[key]));
  if (name === 'sites' || name === 'lines') return `its ${name} were ${stored[name] ? 'others' : 'not given'}`;
  return name && `${name} was ${clipped(stored[name])}, and is now ${clipped(wanted[name])}`;
}

function fileDifference(stored: readonly InputFile[], wanted: readonly InputFile[]): string | undefined {
  const onlyIn = (these: readonly InputFile[], those: readonly InputFile[]): InputFile | undefined => {
    const known = new Set(those.map(identityOf));
    return these.find((file) => !known.has(identityOf(file)));
  };
  const [added, lost] = [onlyIn(wanted, stored), onlyIn(stored, wanted)];
  if (!added) return lost && `${lost.path} was among its files, and is not now`;
  const known = stored.some(({ path }) => basename(path) === basename(added.path));
  return `${added.path} ${known ? 'has changed since' : 'was not among its files'}`;
}

/** The first thing that tells two runs apart, in words. */
export function differenceOf(stored: Manifest, wanted: Manifest): string {
  return (
    settingDifference(stored.settings, wanted.settings) ??
    fileDifference(stored.files, wanted.files) ??
    (digestOf(stored.ituMaps) === digestOf(wanted.ituMaps) ? undefined : 'the topography has changed') ??
    `it holds other time steps (${stored.steps.length}, from ${stored.steps[0].time} on)`
  );
}

const isIndex = (value: unknown, count: number): boolean =>
  Number.isInteger(value) && (value as number) >= 0 && (value as number) < count;

const isList = <T>(list: readonly T[], maxCount: number, isItem: (item: T) => boolean): boolean =>
  Array.isArray(list) && list.length > 0 && list.length <= maxCount && list.every(isItem);

/** The values of the settings are checked where they are used, by `engine.map`. */
function isSound({ settings, shape, files, sources, steps, ituMaps, batches = [0] }: Manifest): boolean {
  return (
    Object.keys(settings).every((key) => SETTING_NAMES.some((name) => name === key)) &&
    isList(shape, 3, (size) => Number.isInteger(size) && size > 0) &&
    shape[0] * shape[1] * shape[2] <= MAX_SERIES &&
    ituMaps.every(({ name }) => typeof name === 'string') &&
    ituMaps.length <= 2 &&
    isList(batches, MAX_PARTS, (piece) => isIndex(piece, layoutOf(steps.length, 1).pieceCount)) &&
    isList(files, Infinity, ({ path }) => isAbsolute(path)) &&
    isList(sources, MAX_STEPS, (source) => isList(source, files.length, (file) => isIndex(file, files.length))) &&
    isList(steps, MAX_STEPS, ({ time, source, index }) => {
      return typeof time === 'string' && isIndex(source, sources.length) && isIndex(index, Infinity);
    })
  );
}

/** Anyone who can write to the folder may have written `text`. */
export function parseManifest(text: string, folder: string): Manifest {
  let format: unknown;
  try {
    const manifest = JSON.parse(text) as Manifest;
    ({ format } = manifest);
    if (WORK_FORMATS.includes(manifest.format) && isSound(manifest)) return manifest;
  } catch {
    // Whatever is wrong with it, the user is told the same.
  }
  if (typeof format === 'number' && format > WORK_FORMAT) {
    throw new InputError(`${folder} has work format ${format}, which needs a newer release of skyloss`, 'work');
  }
  throw new InputError(`the description of the run in ${folder} is damaged; use a new work folder`, 'work');
}
