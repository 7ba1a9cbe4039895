// The statistics of sites, or their values at every step, as rows.
import { STATUSES } from '../path/status.js';
import { inReadingOrder, offsetOf, type Place } from '../report/grids/planes.js';
import type { GridAxis } from '../report/grids/types.js';
import type { Cell, Report, Row } from '../report/report.js';
import { exceededOnly, griddedStatistics, widestOf } from './gridded.js';
import type { AnyStatistics } from './types.js';

/** What a row of a table has chosen for itself. It gets every value of what it has not. */
interface Own {
  readonly frequencyGHz?: number;
  readonly percent?: number;
}

export interface SiteRows {
  /** The last is the status. */
  readonly columns: readonly string[];
  /** Frequency runs fastest. A row that has no site gets one row, with no results. */
  rowsOf(site: number | undefined, own: Own): Iterable<Cell[]>;
}

/** The places on some axes that a row wants, the first axis fastest. */
function placesFor(axes: readonly GridAxis[], { frequencyGHz, percent }: Own): Place[] {
  return axes.reduce<Place[]>(
    (faster, { name, values }) => {
      const [all, own] = [Array.from(values), { frequency_ghz: frequencyGHz, percent }[name]];
      const indices = own === undefined ? [...all.keys()] : [all.indexOf(own)];
      return indices.flatMap((i) => faster.map((place) => ({ ...place, [name]: i })));
    },
    [{}],
  );
}

/** Each site's statistics as rows; or, without percentages, its value at every step. */
export function siteRows(statistics: AnyStatistics): SiteRows {
  const { times, percents } = statistics;
  // The sites are one row of a grid.
  const data = griddedStatistics({ ...statistics, latitudesDeg: Float64Array.of(0) });
  const axes = inReadingOrder(data.axes);
  const each = Object.values(statistics.byQuantity);
  const widest = widestOf(statistics);
  const [valued, [status]] = [exceededOnly(data, statistics).variables, data.variables.slice(-1)];
  const coordinatesAt = (place: Place): Cell[] => axes.map(({ name, values }) => values[place[name]]);

  function* stepRows(site: number, places: readonly Place[]): Generator<Cell[]> {
    const offsets = places.map((place) =>
      [...valued, status].map((variable) => offsetOf(data, variable, place) + site),
    );
    for (const [step, time] of times.entries()) {
      for (const [i, place] of places.entries()) {
        const values = each.map(({ series = [] }, q) => series[offsets[i][q] * times.length + step]);
        // Only the first step's reason is kept, and it stands for a site that never has a value.
        const at = offsets[i][each.length];
        const isGap = Number.isNaN(values[each.indexOf(widest)]) && widest.count[at] > 0;
        yield [time, ...coordinatesAt(place), ...values, isGap ? 'no-data' : STATUSES[widest.statusCodes[at]]];
      }
    }
  }

  const percentRow = (site: number, place: Place): Cell[] => [
    ...coordinatesAt(place),
    ...data.variables.map((variable) => {
      const value = variable.values[offsetOf(data, variable, place) + site];
      return variable.meanings?.[value] ?? value;
    }),
  ];

  const isSeries = percents.length === 0;
  const named = isSeries ? [{ name: 'time' }, ...axes, ...valued, status] : [...axes, ...data.variables];
  const columns = named.map(({ name }) => name);
  return {
    columns,
    rowsOf(site, own) {
      if (site === undefined)
        return [columns.map((name) => (name === 'status' ? 'bad-input' : name === 'time' ? '' : NaN))];
      const places = placesFor(axes, own);
      return isSeries ? stepRows(site, places) : places.map((place) => percentRow(site, place));
    },
  };
}

/** One site's value at every step. */
export function seriesReport(statistics: AnyStatistics): Report {
  const { latitudesDeg, longitudesDeg, inputs, fields } = statistics;
  const { columns, rowsOf } = siteRows(statistics);
  function* rows(): Generator<Row> {
    for (const [time, ...cells] of rowsOf(0, {}))
      yield [time, latitudesDeg[0], longitudesDeg[0], ...cells.slice(0, -1)];
  }
  const named = ['time', 'lat_deg', 'lon_deg', ...columns.slice(1, -1)];
  return { columns: named, rows: rows(), origin: statistics, meta: { inputs, fields } };
}
