import type { Cell } from '../report/report.js';
import { STATUSES } from '../path/status.js';
import { columnsOf } from './gridded.js';
import type { SiteStatistics } from './types.js';

/** What a row of a table has chosen for itself. It gets every value of what it has not. */
interface Own {
  readonly frequencyGHz?: number;
  readonly percent?: number;
}

export interface SiteRows {
  readonly columns: readonly string[];
  /** Frequency runs fastest. A row that has no site gets one row, with no results. */
  rowsOf(site: number | undefined, own: Own): Cell[][];
}

const chosen = (values: Float64Array, own?: number): number[] =>
  own === undefined ? Array.from({ length: values.length || 1 }, (_, i) => i) : [values.indexOf(own)];

/** Each site's statistics as rows; or, without percentages, its value at every step. */
export function siteRows(statistics: SiteStatistics): SiteRows {
  const { frequenciesGHz, percents, times, series, exceeded, mean, max, count, statusCodes } = statistics;
  const [, , siteCount] = statistics.shape;
  const names = columnsOf(statistics.quantity);
  const spectral = <T>(cell: T): T[] => (frequenciesGHz.length > 0 ? [cell] : []);
  const columns = series
    ? ['time', ...spectral('frequency_ghz'), names.value, 'status']
    : [...spectral('frequency_ghz'), 'percent', names.value, names.mean, names.max, 'count', 'status'];

  function stepRow(values: Float64Array, site: number, f: number, step: number): Cell[] {
    const at = f * siteCount + site;
    const value = values[at * times.length + step];
    // Only the first step's reason is kept, and it stands for a site that never has a value.
    const status = Number.isNaN(value) && count[at] > 0 ? 'no-data' : STATUSES[statusCodes[at]];
    return [times[step], ...spectral(frequenciesGHz[f]), value, status];
  }

  function percentRow(site: number, f: number, p: number): Cell[] {
    const at = f * siteCount + site;
    const value = exceeded[(f * percents.length + p) * siteCount + site];
    return [
      ...spectral(frequenciesGHz[f]),
      percents[p],
      value,
      mean[at],
      max[at],
      count[at],
      STATUSES[statusCodes[at]],
    ];
  }

  return {
    columns,
    rowsOf(site, { frequencyGHz, percent }) {
      if (site === undefined)
        return [columns.map((name) => (name === 'status' ? 'bad-input' : name === 'time' ? '' : NaN))];
      const frequencies = chosen(frequenciesGHz, frequencyGHz);
      return series
        ? times.flatMap((_, step) => frequencies.map((f) => stepRow(series, site, f, step)))
        : chosen(percents, percent).flatMap((p) => frequencies.map((f) => percentRow(site, f, p)));
    },
  };
}
