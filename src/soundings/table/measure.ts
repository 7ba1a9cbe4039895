import { InputError, shown } from '../../input/errors.js';
import { HUMIDITY_KINDS, type HumidityKind } from '../humidity.js';
import { greatest, least } from '../order.js';
import type { Measured } from '../types.js';
import { columnsOf, flagFor, type Column, type Columns } from './columns.js';
import {
  checkDegrees,
  checkPressures,
  heightUnit,
  humidityUnit,
  pressureUnit,
  saturationOf,
  temperatureUnit,
  type Series,
} from './infer.js';
import { numbersOf } from './values.js';
import type { Table } from '../../formats/table/table.js';
import type { Unit } from '../../formats/table/units.js';
import { converted, SCALES, type Measure } from './scales.js';

type Stated = Series & { readonly unit?: Unit };

function seriesOf(table: Table, column?: Column): Stated | undefined {
  const series = column && { column, ...numbersOf(table, column) };
  if (series?.unit && !(series.unit in SCALES[series.column.holds as Measure])) {
    throw new InputError(`column ${shown(series.column.name)} cannot be in ${series.unit}`, 'columns');
  }
  return series?.values.some((value) => !Number.isNaN(value)) ? series : undefined;
}

/** `rho` is the vapour's density to radio engineers, and the air's to everyone else. */
function isAirDensity({ column, values }: Series, hPa: readonly number[], K: readonly number[]): boolean {
  const ratios = values.map((value, i) => (value * K[i]) / (0.34837 * hPa[i]));
  const near = (scale: number): boolean => least(ratios) > 0.9 * scale && greatest(ratios) < 1.1 * scale;
  return column.holds === 'vapour-density' && column.rank === 1 && (near(1) || near(1e3));
}

/** A header may state one unit over values in another. */
function checkHumidity(series: Stated, unit: Unit, hPa: readonly number[], K: readonly number[]): void {
  const { column, values } = series;
  const most = greatest(values);
  if (column.holds.startsWith('dew-point')) return;
  const fraction = column.holds === 'relative-humidity' && unit === '%' && most > 0 && most <= 1 && !column.told;
  if (!fraction && !(saturationOf(series, unit, hPa, K) > 10 && greatest(hPa) > 500)) return;
  const units = Object.keys(SCALES[column.holds as Measure]);
  throw new InputError(
    `column ${shown(column.name)} reaches ${shown(most)} ${unit}, ${fraction ? 'which looks like a fraction' : 'far past saturation'}; ` +
      `give its true unit with ${flagFor(
        column,
        units.find((one) => one !== unit),
      )} (or any of ${units.join(', ')})`,
    'columns',
  );
}

/** A table's rows as levels. Units that are not stated are worked out from the values, and a warning says how. */
export function measureTable(table: Table, columns: Columns = columnsOf(table)): Measured {
  const inferred: string[] = [];
  function read(series: Stated, infer: (series: Series) => Unit): { unit: Unit; values: number[] } {
    const unit = series.unit ?? infer(series);
    const holds = series.column.holds as Measure;
    if (!series.unit)
      inferred.push(
        `${shown(series.column.name)} as ${holds.replaceAll('-', ' ')} in ${unit}`.replace(
          'in fraction',
          'from 0 to 1',
        ),
      );
    return { unit, values: converted(series.values, holds, unit) };
  }

  const temperatures = seriesOf(table, columns.temperature);
  if (!temperatures) throw new InputError('no level has a temperature');
  const pressures = seriesOf(table, columns.pressure);
  const heights = seriesOf(table, columns.height);
  const hPa = pressures && read(pressures, pressureUnit).values;
  const { values: K, unit: degrees } = read(temperatures, temperatureUnit);
  const km = heights && read(heights, (series) => heightUnit(series, hPa, K)).values;
  if (!temperatures.unit && degrees !== 'K') checkDegrees(temperatures, degrees, km, hPa);
  if (pressures && hPa && km && !pressures.column.told && !heights.column.aboveGround)
    checkPressures(pressures, hPa, km);

  // Good enough to judge a humidity's unit by, where the true pressures are yet to be worked out.
  const roughHPa = K.map((_, i) => hPa?.[i] || 1013 * Math.exp(-(km?.[i] ?? NaN) / 7.5));
  const humidityKinds = K.map((): HumidityKind => 'relative-humidity');
  const humidities = K.map(() => NaN);
  for (const kind of HUMIDITY_KINDS) {
    const lacking = [...K.keys()].filter((i) => Number.isNaN(humidities[i]) && !Number.isNaN(K[i]));
    const series = lacking.length > 0 ? seriesOf(table, columns[kind]) : undefined;
    if (!series || lacking.every((i) => Number.isNaN(series.values[i])) || isAirDensity(series, roughHPa, K)) continue;
    const { unit, values } = read(series, () => humidityUnit(series, degrees, roughHPa, K));
    checkHumidity(series, unit, roughHPa, K);
    for (const i of lacking) [humidityKinds[i], humidities[i]] = [kind, values[i]];
  }

  return {
    levels: table.rows.map(({ place }, i) => ({
      place,
      heightKm: km?.[i] ?? NaN,
      pressureHPa: hPa?.[i] ?? NaN,
      temperatureK: K[i],
      humidityKind: humidityKinds[i],
      humidity: humidities[i],
    })),
    placeName: table.placeName,
    geopotential:
      heights?.column.geopotential ||
      (heights && km && Math.abs(greatest(heights.values) / greatest(km) - 9806.65) < 1),
    aboveGround: heights?.column.aboveGround,
    dryPressure: pressures?.column.dry,
    warnings: [
      ...table.warnings,
      ...(inferred.length > 0 ? [`units are not stated, so by their values read ${inferred.join(', ')}`] : []),
    ],
  };
}
