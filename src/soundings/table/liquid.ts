// A table's column of liquid water. Whatever is wrong with it is kept, and counts only if a cloud is asked for.
import { InputError, shown } from '../../quantities/errors.js';
import { rainWarning } from '../../atmosphere/liquid-checks.js';
import { quoted } from '../../tables/column-error.js';
import { bareName, entryName } from '../../tables/told.js';
import type { MeasuredLiquid } from '../types.js';
import { caught } from '../within.js';
import type { Columns } from './columns.js';
import { meaningOf } from './names.js';
import { converted, isLiquid, type LiquidKind } from './scales.js';
import type { Column, LevelTable } from './types.js';
import { roughNumber, seriesOf } from './values.js';

const USUAL_UNITS = { 'liquid-density': ['g/m3'], 'liquid-ratio': ['kg/kg', 'g/kg'] };

function advice(table: LevelTable, { index, name, holds }: Column, units: readonly string[]): string {
  const entry = entryName(index, table.names ?? [], bareName(name));
  return units.map((unit) => `--columns ${quoted(`${entry}=${holds}:${unit}`)}`).join(' or ');
}

/** In g/m3 or kg/kg. No unit is guessed, since a thin cloud in g/kg has the numbers of a thick one in kg/kg. */
function valuesOf(table: LevelTable, [column, ...others]: readonly Column[]): number[] {
  const holds = column.holds as LiquidKind;
  const rival = others.find((other) => other.holds === holds && other.unit && other.rank === column.rank);
  if (rival) {
    const choices = [column, rival].map((one) => advice(table, one, [one.unit ?? '']));
    throw new InputError(`${shown(rival.name)} could be the liquid too; choose with ${choices.join(' or ')}`);
  }
  const series = seriesOf(table, column);
  if (!series) throw new InputError('it is empty');
  if (series.unit) return converted(series.values, holds, series.unit);
  if (!series.values.some((value) => value > 0)) return [...series.values];
  throw new InputError(`it states no unit; give one, as with ${advice(table, column, USUAL_UNITS[holds])}`);
}

export function measureLiquid(table: LevelTable, { liquid, rain }: Columns): MeasuredLiquid | undefined {
  if (liquid.length === 0) {
    const name = table.names?.find((one) => !meaningOf(one) && isLiquid(meaningOf(bareName(one))?.holds ?? ''));
    return name
      ? { name, fault: 'its unit is not one of a density or a mixing ratio, such as g/m3 or g/kg' }
      : undefined;
  }
  const [{ name, holds }] = liquid;
  const values = caught(() => valuesOf(table, liquid));
  if (values instanceof InputError) return { name, fault: values.message };
  const rainy = rain.find((column) => table.rows.some((row) => roughNumber(row, column) > 1e-6));
  return {
    name,
    measure: holds === 'liquid-density' ? 'density' : 'mixingRatio',
    values,
    warnings: rainy ? [rainWarning(bareName(rainy.name))] : [],
  };
}
