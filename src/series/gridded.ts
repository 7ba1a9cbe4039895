import { cellCountOf } from '../report/grids/planes.js';
import type { GridColumn, GriddedData, GridVariable } from '../report/grids/types.js';
import type { Report, Row } from '../report/report.js';
import { mapTitle } from '../map/gridded.js';
import { QUANTITY_INFO, type MapQuantity } from '../map/quantities.js';
import { STATUSES } from '../path/status.js';
import { counted } from '../input/errors.js';
import type { Statistics } from './types.js';

/** The period and the geometry, in a line. */
export function statisticsHeading({ inputs, times }: Statistics): string {
  const [first, last] = [times[0], times[times.length - 1]].map((time) => time.slice(0, 10));
  const dates = /^\d/.test(first) ? `, ${first === last ? first : `${first} to ${last}`}` : '';
  return mapTitle({ ...inputs, source: `${counted(times.length, 'step')}${dates}` });
}

/** Such as `total_db`, `mean_db` and `max_db`. */
export function columnsOf(quantity: MapQuantity): Record<'value' | 'mean' | 'max', string> {
  const { column } = QUANTITY_INFO[quantity];
  const suffix = /_(db|k|m|kg_m2|n|m_units|np)$/.exec(column)?.[0] ?? '';
  return { value: column, mean: `mean${suffix}`, max: `max${suffix}` };
}

/** Statistics in the form that the grid writers take. Their arrays are shared, not copied. */
export function griddedStatistics(statistics: Statistics): GriddedData {
  const { frequenciesGHz, percents, latitudesDeg, longitudesDeg } = statistics;
  const { backend, device, editions, method, verification, inputs, warnings, fields } = statistics;
  const { label, units } = QUANTITY_INFO[statistics.quantity];
  const names = columnsOf(statistics.quantity);
  const axes: GridColumn[] = [
    { name: 'frequency_ghz', label: 'Frequency', units: 'GHz', values: frequenciesGHz },
    { name: 'percent', label: 'Exceeded for', units: '%', values: percents },
  ].filter(({ values }) => values.length > 0);
  const spectral = { axes: frequenciesGHz.length > 0 ? ['frequency_ghz'] : [] };
  const variables: GridVariable[] = [
    { name: names.value, label, units, axes: axes.map(({ name }) => name), values: statistics.exceeded },
    { name: names.mean, label: `${label}, mean`, units, values: statistics.mean, ...spectral },
    { name: names.max, label: `${label}, maximum`, units, values: statistics.max, ...spectral },
    { name: 'count', label: 'Steps with a value', units: '1', values: statistics.count, ...spectral },
    {
      name: 'status',
      label: 'Status',
      units: '',
      values: statistics.statusCodes,
      meanings: STATUSES,
      ancillary: true,
      ...spectral,
    },
  ];
  const meta = { backend, device, editions, method, verification, inputs, warnings, ...(fields && { fields }) };
  const heading = statisticsHeading(statistics);
  return { title: `${inputs.source}; ${heading}`, heading, latitudesDeg, longitudesDeg, axes, variables, meta };
}

/** The same grid with a variable for each percentage, such as `total_db_0p1`. CDO passes over one that has two axes of its own. */
export function splitByPercent(data: GriddedData): GriddedData {
  const [whole, ...others] = data.variables;
  const percents = Array.from(data.axes.find(({ name }) => name === 'percent')?.values ?? []);
  const cellCount = cellCountOf(data);
  const variables = percents.map((percent, p): GridVariable => {
    const values = new Float64Array(whole.values.length / percents.length);
    for (let first = 0; first < values.length; first += cellCount) {
      const from = first * percents.length + p * cellCount;
      for (let cell = 0; cell < cellCount; cell++) values[first + cell] = whole.values[from + cell];
    }
    return {
      name: `${whole.name}_${String(percent).replace('.', 'p').replace('-', 'm')}`,
      label: `${whole.label}, exceeded for ${percent} %`,
      units: whole.units,
      axes: whole.axes.filter((name) => name !== 'percent'),
      values,
    };
  });
  return { ...data, axes: data.axes.filter(({ name }) => name !== 'percent'), variables: [...variables, ...others] };
}

/** One site's value at every step. */
export function seriesReport(statistics: Statistics): Report {
  const { times, frequenciesGHz, latitudesDeg, longitudesDeg, series = [], inputs, fields } = statistics;
  const frequencies = frequenciesGHz.length > 0 ? Array.from(frequenciesGHz, (GHz) => [GHz]) : [[]];
  function* rows(): Generator<Row> {
    for (const [step, time] of times.entries()) {
      for (const [f, frequency] of frequencies.entries()) {
        yield [time, latitudesDeg[0], longitudesDeg[0], ...frequency, series[f * times.length + step]];
      }
    }
  }
  const { column } = QUANTITY_INFO[statistics.quantity];
  const columns = ['time', 'lat_deg', 'lon_deg', ...(frequenciesGHz.length > 0 ? ['frequency_ghz'] : []), column];
  return { columns, rows: rows(), origin: statistics, meta: { inputs, fields } };
}
