import type { SaturationPhase } from '../../air/humidity.js';
import { InputError, shown } from '../../quantities/errors.js';
import { TEMPERATURE, TOTAL_PRESSURE, type Quantity } from '../../quantities/ranges.js';
import type { Fault, Measured } from '../types.js';
import { choose, guessOf, nameOf } from './choose.js';
import { columnsOf, type Columns } from './columns.js';
import { chooseHumidities } from './humidities.js';
import { otherReadings, type Humidity } from './humidity-column.js';
import { checkDegrees, checkPressures } from './infer.js';
import { heightJudge, isGeopotential, pressureJudge, temperatureJudge } from './judges.js';
import { measureLiquid } from './liquid.js';
import { unitsOf } from './scales.js';
import { Doubt, type Guess, type LevelTable, type Reading } from './types.js';
import { marksOf, roughNumber } from './values.js';

/** Most of the values are out of range. */
const isOutside = (values: readonly number[], { min, max }: Pick<Quantity, 'min' | 'max'>): boolean =>
  values.filter((value) => value < min || value > max).length >
  values.filter((value) => value >= min && value <= max).length;

function unitsNote(readings: readonly (Reading & Pick<Humidity, 'settled'>)[]): string[] {
  const inferred = readings
    .filter(({ series, settled }) => !series.unit && !settled)
    .map(
      (one) =>
        `${nameOf(one)} as ${one.series.column.holds.replaceAll('-', ' ')} ${one.unit === 'fraction' ? 'from 0 to 1' : `in ${one.unit}`}`,
    );
  return inferred.length > 0 ? [`units are not stated, so by their values read ${inferred.join(', ')}`] : [];
}

/** Why a table that has a column of pressures has no pressures. */
function whyNoPressures(table: LevelTable, { pressure: [column] }: Columns): string | undefined {
  const value = column && roughNumber(table.rows[table.rows.length - 1], column);
  return column && marksOf(table, column).includes(value)
    ? `every pressure is ${shown(value)}, the mark for a missing value`
    : undefined;
}

/** The doubt about the columns behind a fault. A wrong unit would show at many levels, and another column may be free of it. */
function blame(fault: Fault, table: LevelTable, columns: Columns, used: readonly Reading[]): Doubt {
  const row = table.rows.findIndex(({ place }) => place === fault.place);
  const suspects = fault.quantities.flatMap((quantity) => {
    const isOf = ({ series }: Reading): boolean => columns[quantity].some(({ index }) => index === series.column.index);
    const reading = used.find((one) => isOf(one) && !Number.isNaN(one.values[row]));
    return reading ? [{ quantity, reading }] : [];
  });
  const guesses = suspects.flatMap(({ quantity, reading }): Guess[] => {
    const column = guessOf(reading);
    const inOtherUnits =
      quantity === 'humidity'
        ? otherReadings(reading.series.column)
        : unitsOf(column.holds).map((unit) => ({ ...column, unit }));
    const rivals = columns[quantity].filter(({ index }) => index !== column.index);
    return [...(fault.isWidespread ? inOtherUnits : []), ...rivals].map((one) => [one]);
  });
  const [{ reading } = { reading: undefined }] = suspects;
  const cell = reading && (row < 0 ? '' : `${shown(reading.series.values[row])} in `);
  return new Doubt(`${fault.problem}${reading ? ` (${cell}column ${nameOf(reading)})` : ''}`, guesses, fault.otherwise);
}

/** A table's rows as levels. Warnings say which columns were chosen and why, and how units that are not stated were told. */
export function measureTable(table: LevelTable, columns: Columns = columnsOf(table), over?: SaturationPhase): Measured {
  const notes: string[] = [];
  const pressures = choose(table, columns.pressure, pressureJudge(table, columns), notes);
  const hPa = pressures?.values;
  const temperatures = choose(table, columns.temperature, temperatureJudge(table, columns, hPa), notes);
  if (!temperatures) throw new InputError('no level has a temperature');
  const { values: K, unit: degrees } = temperatures;
  const heights = choose(table, columns.height, heightJudge(hPa, K), notes);
  const km = heights?.values;
  const aboveGround = heights?.series.column.aboveGround;
  if (!(temperatures.series.column.told && temperatures.series.unit) && degrees !== 'K')
    checkDegrees(temperatures.series, degrees, km, hPa);
  if (pressures && km && !pressures.series.column.told && !aboveGround)
    checkPressures(pressures.series, pressures.values, km);

  // Good enough to judge a humidity by, where the true pressures are yet to be worked out.
  const roughHPa = K.map((_, i) => hPa?.[i] || 1013 * Math.exp(-(km?.[i] ?? NaN) / 7.5));
  // What `skyloss profile` writes may be of a reference atmosphere, which is free to hold more vapour than air can.
  const isModel = ['vapour_density_g_m3', 'refractivity_n'].every((name) => table.names?.includes(name));
  // Humidities cannot be judged in air that is itself misread, and that is refused once the levels are put together.
  const isMisread =
    isOutside(K, TEMPERATURE) ||
    isOutside(hPa ?? [], TOTAL_PRESSURE) ||
    isOutside(hPa ? [] : (km ?? []), { min: -1, max: 1000 });
  const humidities = chooseHumidities(
    table,
    isMisread ? [] : columns.humidity,
    { hPa: roughHPa, K, degrees, thermometer: temperatures.series.column, over, isModel },
    notes,
  );
  const sources = K.map((_, i) => humidities.find(({ values }) => !Number.isNaN(values[i])));
  // The table's warning accounts for a last number that cannot be right.
  if (table.mayBeCut && sources.at(-1)?.impossible.includes(K.length - 1)) sources.pop();
  const used = [pressures, temperatures, heights, ...humidities.filter((one) => sources.includes(one))].flatMap(
    (one) => one ?? [],
  );

  const liquid = measureLiquid(table, columns);
  const wet = liquid && 'values' in liquid ? liquid.values : undefined;

  return {
    liquid,
    levels: table.rows.map(({ place }, i) => ({
      place,
      heightKm: km?.[i] ?? NaN,
      pressureHPa: hPa?.[i] ?? NaN,
      temperatureK: K[i],
      humidityKind: sources[i]?.kind ?? 'relative-humidity',
      humidity: sources[i]?.values[i] ?? NaN,
      liquid: wet?.[i],
    })),
    placeName: table.placeName,
    geopotential: heights && isGeopotential(heights),
    aboveGround,
    groundKm: aboveGround ? table.groundKm : undefined,
    dryPressure: pressures?.series.column.dry,
    whyNoPressures: pressures ? undefined : whyNoPressures(table, columns),
    statedVapourKgM2: table.statedVapourKgM2,
    isModel,
    warnings: [...table.warnings, ...unitsNote(used), ...notes],
    blame: (fault) => blame(fault, table, columns, used),
  };
}
