import { resolveAir, type AirOptions } from '../../air/parcel.js';
import { globalGas } from '../../atmosphere/global.js';
import type { Mark } from '../../tables/numbers.js';
import { textOf, type TableRow } from '../../tables/stream.js';
import { InputError, shown } from '../../input/errors.js';
import { USUAL_PRESSURE_CHANGE } from '../../path/station-atmosphere.js';
import { ColumnError } from '../../tables/column-error.js';
import { INPUTS, labelOf, type InputKey } from '../inputs.js';
import { cellReader, markOf, numberIn, partsOf, type CellReader } from './cells.js';
import type { Column } from './told.js';
import { unitsOf } from './units.js';

/** One way to settle a doubt: what a column holds. With no key, it passes through. */
export interface Reading {
  readonly column: Pick<Column, 'index' | 'name'>;
  readonly key?: InputKey;
  readonly unit?: string;
}

/** The first rows of a table, which show how its numbers are written and settle what its headers leave open. */
export class Sample {
  private readonly tableMark: Mark | 'mixed' | undefined;

  constructor(
    readonly names: readonly string[],
    private readonly rows: readonly TableRow[],
    numeric: readonly number[],
    private readonly delimiter?: string,
    private readonly told?: string,
  ) {
    this.tableMark = markOf(rows, numeric) ?? markOf(rows.slice(0, 100), [...(rows[0]?.cells.keys() ?? [])]);
  }

  private markAt(index: number): Mark | 'mixed' | undefined {
    // With nothing to prove a mark, 1.200 is in doubt where decimal commas are usual, or beside a number such as 800.
    const isDoubtful = (): boolean => this.delimiter === ';' || this.says(index, /^\d{3}$/);
    return markOf(this.rows, [index]) ?? this.tableMark ?? (isDoubtful() ? 'mixed' : undefined);
  }

  readerOf({ key, unit, index }: Column): CellReader {
    return cellReader(key, unit, this.markAt(index));
  }

  /** A column's values, NaN where it has none. */
  valuesOf(column: Column): number[] {
    const read = this.readerOf(column);
    return this.rows.map(({ cells }) => read(cells[column.index])).map((one) => (typeof one === 'number' ? one : NaN));
  }

  /** The numbers in a column that carry no unit, in rising order. */
  bareNumbers(index: number): number[] {
    const mark = this.markAt(index);
    const numbers = this.rows.flatMap(({ cells }) => {
      const parts = partsOf(cells[index]);
      const value = !parts || parts.suffix ? NaN : (numberIn(parts.digits, mark) ?? parseFloat(parts.digits));
      return Number.isNaN(value) ? [] : [typeof cells[index] === 'number' ? cells[index] : value];
    });
    return numbers.sort((a, b) => a - b);
  }

  /** Whether any cell of a column matches. */
  says(index: number, pattern: RegExp): boolean {
    return this.rows.some(({ cells }) => pattern.test(textOf(cells[index])));
  }

  /** Whether over half of a column's filled cells match. */
  mostlySays(index: number, pattern: RegExp): boolean {
    const texts = this.rows.map(({ cells }) => textOf(cells[index])).filter(Boolean);
    return 2 * texts.filter((text) => pattern.test(text)).length > texts.length;
  }

  nameAt(index: number): string {
    return this.names[index]?.trim() || `column ${index + 1}`;
  }

  /** The entry of `--columns` for a reading. */
  entryOf({ column: { index, name }, key, unit }: Reading): string {
    const isPlain = /^[A-Za-z]\w*$/.test(name) && this.names.filter((one) => one.trim() === name).length === 1;
    return `${isPlain ? name : index + 1}=${key ? INPUTS[key].kind : '-'}${unit ? `:${unit}` : ''}`;
  }

  /** An error that offers each of `readings` as a `--columns`. */
  doubt(problem: string, readings: readonly (Reading | readonly Reading[])[], otherwise?: string): ColumnError {
    const choices = readings.map((choice) => {
      const parts = [choice].flat();
      const labels = parts.map(({ column, key, unit }) =>
        key ? `${column.name} is the ${labelOf(key)}${unit ? ` in ${unit}` : ''}` : `${column.name} is not used`,
      );
      const entries = parts.map((part) => this.entryOf(part));
      return { label: labels.join(', and '), columns: [this.told, ...entries].filter(Boolean).join(',') };
    });
    return new ColumnError(problem, choices, otherwise);
  }
}

export const medianOf = (sorted: readonly number[]): number => sorted[sorted.length >> 1];

/** The units that bare numbers could be in, where the flag's own is not the only one that people use. */
function likelyUnits(key: InputKey, numbers: readonly number[]): string[] {
  const [middle, most] = [medianOf(numbers), numbers[numbers.length - 1]];
  const [own] = unitsOf(key);
  if (numbers.length === 0) return [own];
  if (key === 'relativeHumidityPercent') return most > 0 && most <= 1 ? ['fraction', '%'] : [own];
  if (own === 'K') return middle > 150 ? [own] : ['C', 'F'];
  if (own === 'hPa' && key !== 'vapourPressureHPa') {
    if (middle > 2000) return ['Pa'];
    return middle >= 200 ? [own] : [middle > 50 ? 'kPa' : middle > 2 ? 'inHg' : 'bar', own];
  }
  if (own !== 'km' || key === 'scaleHeightKm' || numbers.every((value) => value === 0)) return [own];
  if (key === 'distanceKm') return ['km', 'm'];
  return most < 20 ? ['km', 'm', 'ft'] : ['m', 'ft', 'km'];
}

/** A column with its unit: the header's, else the only one that its numbers could be in. */
export function withUnit(column: Column, sample: Sample, inputs: readonly InputKey[]): Column {
  const { key, name, unit, isTold } = column;
  const numbers = sample.bareNumbers(column.index);
  if (unit === 'km' && key === 'heightKm' && name !== INPUTS[key].column && !isTold && medianOf(numbers) > 100) {
    throw sample.doubt(`column ${shown(name)} lies above the air, so it may be the height of a satellite`, [
      { column },
      ...(inputs.includes('toHeightKm') ? [{ column, key: 'toHeightKm' as const, unit }] : []),
      { column, key, unit },
    ]);
  }
  // A spreadsheet holds 96 % as 0.96, and may export it so.
  const isFraction = key === 'relativeHumidityPercent' && !column.isOwn && !isTold && numbers.length > 1;
  if ((unit && !(isFraction && unit === '%')) || unitsOf(key).length === 0) return column;
  const units = likelyUnits(key, numbers);
  if (units.length === 1) return { ...column, unit: units[0] };
  const fault = unit ? 'is nowhere above 1 %' : 'has no unit';
  throw sample.doubt(
    `column ${shown(name)} ${fault}, and its ${shown(medianOf(numbers))} could be in ${units.join(' or ')}`,
    units.map((one) => ({ column, key, unit: one })),
  );
}

function vapourPressuresHPa(humidity: Column, sample: Sample, temperature?: Column): number[] {
  const temperaturesK = temperature ? sample.valuesOf(temperature) : [];
  return sample.valuesOf(humidity).map((value, i) => {
    const air: AirOptions = { totalPressureHPa: 1000, temperatureK: temperaturesK[i], [humidity.key]: value };
    try {
      return resolveAir(air).vapourPressureHPa;
    } catch (error) {
      if (error instanceof InputError) return NaN;
      throw error;
    }
  });
}

/** Whether two columns say the same, within what a log's rounding allows. */
export function agree(a: Column, b: Column, sample: Sample, temperature?: Column): boolean {
  const isHumidity = INPUTS[a.key].group === 'humidity' && a.key !== b.key;
  if (!isHumidity && (a.key !== b.key || !INPUTS[a.key].quantity)) return false;
  const [first, second] = [a, b].map((one) =>
    isHumidity ? vapourPressuresHPa(one, sample, temperature) : sample.valuesOf(one),
  );
  const gaps = first.map((value, i) => Math.abs(value - second[i]) / (Math.abs(value) || 1)).filter((gap) => gap >= 0);
  const allowed = isHumidity ? 0.08 : a.unit === b.unit ? 0 : INPUTS[a.key].quantity?.unit === 'km' ? 0.01 : 0.002;
  return gaps.length > 0 && gaps.filter((gap) => gap <= allowed).length >= 0.9 * gaps.length;
}

/** Many logs hold the pressure at sea level. A height that the computation has no use for may still show that. */
export function seaLevelWarnings(pressure: Column, height: Column, sample: Sample): string[] {
  const pressuresHPa = sample.valuesOf(pressure);
  const rows = sample.valuesOf(height).flatMap((heightKm, i) => {
    const isOnLand = heightKm >= 0 && heightKm < 9 && pressuresHPa[i] > 0;
    return isOnLand ? { heightKm, givenHPa: pressuresHPa[i], usualHPa: globalGas(heightKm).totalPressureHPa } : [];
  });
  const high = rows.find(({ givenHPa, usualHPa }) => givenHPa > (1 + USUAL_PRESSURE_CHANGE) * usualHPa);
  if (!high) return [];
  return [
    `column ${shown(pressure.name)} has ${high.givenHPa.toFixed(0)} hPa where ${shown(height.name)} is ` +
      `${high.heightKm.toFixed(2)} km, at which ${high.usualHPa.toFixed(0)} hPa is usual; is it reduced to sea level ` +
      "(QNH), and not the barometer's own?",
  ];
}
