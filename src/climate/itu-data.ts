import { InputError, shown } from '../quantities/errors.js';
import { CATALOGUE, type Series } from './catalogue.js';

/**
 * A source of ITU's digital products, such as `openDataFolder` gives. A file is named by its folder and its name
 * without the extension: `p836/RHO_1_v4`.
 */
export interface ItuData {
  /** Where the files are, for messages. */
  readonly location: string;
  /** Whether the file is there. */
  has(file: string): boolean;
  /** The file's numbers, row after row in ITU's order. It is asked at every look-up, so it should remember them. */
  matrix(file: string): ArrayLike<number>;
}

/** One file of a series. */
export interface DataFile {
  readonly series: Series;
  readonly month?: number;
  readonly percent?: number;
}

export function nameOf({ series, month, percent = NaN }: DataFile): string {
  return series.name(month === undefined ? undefined : String(month).padStart(2, '0'), percent);
}

export const pathOf = (file: DataFile): string => `${file.series.folder}/${nameOf(file)}`;

/** The percentages that have a map for the year, or for a month. */
export function percentsOf(series: Series, month: number | undefined): readonly number[] | undefined {
  return month === undefined ? series.percents : series.monthly?.percents;
}

/** Every file that ITU offers. */
export function allDataFiles(): DataFile[] {
  const months = Array.from({ length: 12 }, (_, i) => i + 1);
  return CATALOGUE.flatMap((series) =>
    [undefined, ...(series.monthly ? months : [])].flatMap((month) =>
      (percentsOf(series, month) ?? [undefined]).map((percent) => ({ series, month, percent })),
    ),
  );
}

export const pageOf = ({ recommendation }: Series): string => `https://www.itu.int/rec/R-REC-${recommendation}`;

/** The maps cannot answer: a file is absent, or none exists for this month or percentage. */
export class NoMapError extends InputError {}

/** The `data` option of any call. */
export function checkedData(data: unknown): ItuData | undefined {
  const source = data as Partial<ItuData> | null | undefined;
  if (data === undefined || (typeof source?.has === 'function' && typeof source.matrix === 'function')) {
    return data as ItuData | undefined;
  }
  throw new InputError(`data must come from openDataFolder in skyloss/node, not be ${shown(data)}`, 'data');
}

/** The numbers of a file. If it is absent, the error says where to get it and what works `instead`. */
export function matrixOf(data: ItuData | undefined, file: DataFile, instead = ''): ArrayLike<number> {
  const path = pathOf(file);
  if (data?.has(path)) return data.matrix(path);
  const [lack, cure] = data
    ? [`is not in ${data.location}`, 'run "skyloss data add" on it']
    : ['is needed', 'pass its data folder as the option data'];
  throw new NoMapError(
    `ITU's file ${path}.txt (${file.series.holds}) ${lack}: get it from ${pageOf(file.series)} and ${cure}` +
      (instead && `; ${instead}`),
    'data',
  );
}
