import { quantityLabel } from '../map/absorbers.js';
import { axesOfQuantity, mapTitle, namesOf, percentAxes, statusVariable } from '../map/gridded.js';
import { followsRay, QUANTITY_INFO, type MapQuantity } from '../map/quantities.js';
import { cellCountOf } from '../report/grids/planes.js';
import { counted } from '../quantities/errors.js';
import type { GriddedData, GridVariable } from '../report/grids/types.js';
import type { AnyStatistics, QuantityStatistics } from './types.js';

/** The period and the geometry, in a line. */
export function statisticsHeading({ inputs, times }: AnyStatistics): string {
  const [first, last] = [times[0], times[times.length - 1]].map((time) => time.slice(0, 10));
  const dates = /^\d/.test(first) ? `, ${first === last ? first : `${first} to ${last}`}` : '';
  return mapTitle({ ...inputs, source: `${counted(times.length, 'step')}${dates}` });
}

/** Such as `mean_db`; or beside other quantities, `mean_total_db`. */
function columnsOf(quantity: MapQuantity, isAlone: boolean): Record<'mean' | 'max' | 'count', string> {
  const { column } = QUANTITY_INFO[quantity];
  const [, stem, unit] = /^(.*?)(_(?:db|k|m|kg_m2|n|m_units|np))?$/.exec(column) ?? [];
  if (isAlone) return { mean: `mean${unit ?? ''}`, max: `max${unit ?? ''}`, count: 'count' };
  return { mean: `mean_${column}`, max: `max_${column}`, count: `count_${stem}` };
}

/** The first of the quantities that have the most axes. Its statuses stand for all. */
export function widestOf(statistics: AnyStatistics): QuantityStatistics {
  const axisCount = ({ quantity }: QuantityStatistics): number =>
    axesOfQuantity(statistics, quantity).length + Number(followsRay(quantity));
  return Object.values(statistics.byQuantity).reduce((a, b) => (axisCount(b) > axisCount(a) ? b : a));
}

/** Statistics in the form that the grid writers take. Their arrays are shared, not copied. */
export function griddedStatistics(statistics: AnyStatistics): GriddedData {
  const { percents, latitudesDeg, longitudesDeg } = statistics;
  const { backend, device, editions, method, verification, inputs, warnings, fields } = statistics;
  const each = Object.values(statistics.byQuantity);
  const variables = each.flatMap(({ quantity, exceeded, mean, max, count }): GridVariable[] => {
    const [{ column, units }, label] = [QUANTITY_INFO[quantity], quantityLabel(quantity, inputs)];
    const names = columnsOf(quantity, each.length === 1);
    const axes = namesOf(axesOfQuantity(statistics, quantity));
    return [
      { name: column, label, units, axes: [...axes, ...namesOf(percentAxes(percents))], values: exceeded },
      { name: names.mean, label: `${label}, mean`, units, axes, values: mean },
      { name: names.max, label: `${label}, maximum`, units, axes, values: max },
      { name: names.count, label: 'Steps with a value', units: '1', axes, values: count },
    ];
  });
  const widest = widestOf(statistics);
  const rayAxes = axesOfQuantity(statistics, widest.quantity);
  variables.push(statusVariable(widest.statusCodes, namesOf(rayAxes)));
  const axes = [...rayAxes, ...percentAxes(percents)];
  const meta = { backend, device, editions, method, verification, inputs, warnings, ...(fields && { fields }) };
  const heading = statisticsHeading(statistics);
  return { title: `${inputs.source}; ${heading}`, heading, latitudesDeg, longitudesDeg, axes, variables, meta };
}

/** The same grid without the means, the maxima, the counts and the status. */
export function exceededOnly(data: GriddedData, { byQuantity }: AnyStatistics): GriddedData {
  const columns = Object.values(byQuantity).map(({ quantity }) => QUANTITY_INFO[quantity].column);
  return { ...data, variables: data.variables.filter(({ name }) => columns.includes(name)) };
}

/** The same grid with a variable for each percentage, such as `total_db_0p1`. CDO passes over one that has two axes of its own. */
export function splitByPercent(data: GriddedData): GriddedData {
  const percents = Array.from(data.axes.find(({ name }) => name === 'percent')?.values ?? []);
  const cellCount = cellCountOf(data);
  function atPercent(whole: GridVariable, p: number): GridVariable {
    const values = new Float64Array(whole.values.length / percents.length);
    for (let first = 0; first < values.length; first += cellCount) {
      const from = first * percents.length + p * cellCount;
      for (let cell = 0; cell < cellCount; cell++) values[first + cell] = whole.values[from + cell];
    }
    return {
      name: `${whole.name}_${String(percents[p]).replace('.', 'p').replace('-', 'm')}`,
      label: `${whole.label}, exceeded for ${percents[p]} %`,
      units: whole.units,
      axes: whole.axes.filter((name) => name !== 'percent'),
      values,
    };
  }
  const variables = data.variables.flatMap((variable) =>
    variable.axes.includes('percent') ? percents.map((_, p) => atPercent(variable, p)) : variable,
  );
  return { ...data, axes: data.axes.filter(({ name }) => name !== 'percent'), variables };
}
