import { allDataFiles, checkedData, nameOf, pageOf, pathOf, type ItuData } from './itu-data.js';

/** The annual or the monthly files of one set. */
export interface DataSet {
  readonly set: string;
  readonly monthly: boolean;
  readonly holds: string;
  /** The names of the files that are there, and of those that are not. */
  readonly present: readonly string[];
  readonly missing: readonly string[];
  readonly recommendation: string;
  /** The page that offers the files. */
  readonly page: string;
}

/** Which of ITU's files a source has and lacks. No file is read. */
export function listData(data: ItuData): DataSet[] {
  const source = checkedData(data);
  const sets = new Map<string, DataSet & { present: string[]; missing: string[] }>();
  for (const file of allDataFiles()) {
    const { set, holds, recommendation } = file.series;
    const monthly = file.month !== undefined;
    const key = `${set} ${monthly}`;
    const entry = sets.get(key) ?? {
      set,
      monthly,
      holds,
      present: [],
      missing: [],
      recommendation,
      page: pageOf(file.series),
    };
    sets.set(key, entry);
    (source?.has(pathOf(file)) ? entry.present : entry.missing).push(nameOf(file));
  }
  return [...sets.values()];
}
