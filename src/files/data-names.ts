import { CATALOGUE, type Series } from '../climate/catalogue.js';
import { allDataFiles, nameOf, percentsOf, type DataFile } from '../climate/itu-data.js';
import { InputError, shown } from '../quantities/errors.js';
import { checkedChoice, checkedMonth } from '../quantities/options.js';
import { stemOf } from './data-layout.js';
import type { FoundFile } from './data-walk.js';

/** What files hold, where their names do not say. */
export interface DataHints {
  /** A set as `skyloss data` lists it, such as `p453-nwet`. */
  readonly set?: string;
  /** 1 to 12. */
  readonly month?: number;
  readonly percent?: number;
}

export const SET_NAMES = [...new Set(CATALOGUE.flatMap(({ folder, set }) => [folder, set]))];

/** The matrices of latitude and longitude, and the notes, that ITU ships beside its maps. */
const COMPANION = /(^|[^a-z])(esa|topo_?)?(lat|lon|long|latitudes?|longitudes?)([^a-z]|$)|read_?me|\./;

function seriesOfSet(set: string): Series[] {
  checkedChoice('set', set, SET_NAMES, 'set');
  const named = CATALOGUE.filter((series) => series.set === set);
  return named.length > 0 ? named : CATALOGUE.filter((series) => series.folder === set);
}

/** `file` with the hints' month and percentage, which must be ones that its series has. */
function hinted(file: DataFile, hints: DataHints, path: string): DataFile {
  const { series } = file;
  const { month = file.month, percent = file.percent } = hints;
  const percents = percentsOf(series, month);
  if (month !== undefined && !series.monthly) {
    throw new InputError(`month does not apply to ${path}: ${series.set} has no monthly maps`, 'month');
  }
  if (!percents && percent !== undefined) {
    throw new InputError(`percent does not apply to ${path}: ${series.set} has no percentages`, 'percent');
  }
  if (percents && !percents.includes(percent ?? NaN)) {
    const fault = percent === undefined ? 'needs a percent' : `cannot be the map for ${shown(percent)} %`;
    throw new InputError(`${path} ${fault}: ${series.set} has ${percents.join(', ')}`, 'percent');
  }
  return { series, month, percent };
}

/** The month that the innermost folder or archive names, undefined for the year, or NaN if none names either. */
function monthOfPath(path: string): number | undefined {
  const [, annual, month, part] = [...path.matchAll(/_(annual)|month[ _-]?(\d\d)|2145[ _-]?part(\d\d)/gi)].at(-1) ?? [];
  if (annual !== undefined || part === '01' || part === '14') return undefined;
  return month === undefined ? Number(part) - 1 : Number(month);
}

/** The period of a file of P.2145, whose name is the same for the year and for every month. */
function withPeriod(file: DataFile, hints: DataHints, path: string): DataFile {
  const month = monthOfPath(path);
  if (!Number.isNaN(month)) {
    if (hints.month === undefined || hints.month === month)
      return { ...file, month: month === undefined ? month : checkedMonth(month) };
    throw new InputError(`${path} is for ${month ? `month ${month}` : 'the year'}, not month ${hints.month}`, 'month');
  }
  if (hints.month !== undefined || hints.set !== undefined) return file;
  throw new InputError(
    `${path} could be P.2145's map for the year or for any month: add ITU's zip file or a folder of its name ` +
      '(P_Annual, P_Month07), or give --set p2145 for the year or --month for a month',
  );
}

/** Tells which of ITU's files a file is, by its name and the hints. It may be none, or belong to two sets. */
export function identifier(hints: DataHints): (file: FoundFile) => DataFile[] {
  if (hints.month !== undefined) checkedMonth(hints.month);
  const wanted = hints.set === undefined ? CATALOGUE : seriesOfSet(hints.set);
  const byStem = new Map<string, DataFile[]>();
  const byBareStem = new Map<string, DataFile>();
  for (const file of allDataFiles()) {
    const bareName = file.month === undefined && file.series.bareName?.(file.percent ?? NaN);
    if (bareName) byBareStem.set(stemOf(bareName), file);
    const stem = stemOf(nameOf(file));
    byStem.set(stem, [...(byStem.get(stem) ?? []), file]);
  }
  return ({ path, alone }) => {
    const stem = stemOf(path);
    const bare = byBareStem.get(stem);
    if (bare && wanted.includes(bare.series)) return [hinted(withPeriod(bare, hints, path), hints, path)];
    const named = byStem.get(stem) ?? (bare ? [bare] : []);
    const files = named.filter(({ series }) => wanted.includes(series));
    if (files.length > 0) {
      // A folder of monthly vapour maps also holds their topography, which has no month.
      return files.map((file) => (alone || file.series.monthly ? hinted(file, hints, path) : file));
    }
    if (hints.set === undefined || (!alone && (named.length > 0 || COMPANION.test(stem)))) return [];
    if (wanted.length === 1) return [hinted({ series: wanted[0] }, hints, path)];
    if (!alone) return [];
    const sets = new Set(wanted.map(({ set }) => set));
    const cure =
      sets.size > 1
        ? `give one of the sets ${[...sets].join(', ')}`
        : `name the file as one of ${wanted.map((series) => nameOf({ series })).join(', ')}`;
    throw new InputError(`${hints.set} holds several quantities, and ${path} could be any: ${cure}`, 'set');
  };
}
