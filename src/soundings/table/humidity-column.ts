import { saturationPressureHPa, type SaturationPhase } from '../../air/humidity.js';
import type { Unit } from '../../tables/units.js';
import { shown } from '../../quantities/errors.js';
import { isImpossible, isWidespread, vapourPressureOfHPa, type HumidityKind } from '../humidity.js';
import { greatest, least } from '../ranks.js';
import { humidityUnit, usualMost } from './infer.js';
import { isGuessed } from './names.js';
import { converted, unitsOf } from './scales.js';
import { Doubt, type Column, type Guess, type LevelTable, type Reading, type Series } from './types.js';

/** The rest of the air, row by row. */
export interface Air {
  readonly hPa: readonly number[];
  readonly K: readonly number[];
  /** The temperature's unit. */
  readonly degrees: Unit;
  /** The column that it is from. */
  readonly thermometer: Column;
  readonly over?: SaturationPhase;
  /** Supersaturation is no sign of a misreading. */
  readonly isModel?: boolean;
}

export interface Humidity extends Reading {
  readonly kind: HumidityKind;
  /** NaN where it is missing or impossible. */
  readonly eHPa: readonly number[];
  /** The rows at which no air can have it. */
  readonly impossible: readonly number[];
  /** Another column, or the file's precipitable water, showed how to read it. */
  readonly settled?: boolean;
}

export function readAs(series: Series, unit: Unit, { hPa, K, over, isModel }: Air): Humidity {
  const kind = series.column.holds as HumidityKind;
  const values = converted(series.values, kind, unit);
  const impossible: number[] = [];
  const eHPa = values.map((humidity, i) => {
    const level = { humidityKind: kind, humidity, pressureHPa: hPa[i], temperatureK: K[i], over };
    const e = Number.isNaN(hPa[i] + K[i]) ? NaN : vapourPressureOfHPa(level);
    if (!isImpossible(e, level, isModel)) return e;
    impossible.push(i);
    return NaN;
  });
  return { series, unit, values, kind, eHPa, impossible };
}

export const isPossible = ({ impossible, values }: Humidity): boolean =>
  !isWidespread(impossible.length, values.filter((value) => !Number.isNaN(value)).length);

/** No desert is so dry. */
function isTooDry({ eHPa }: Humidity, { hPa, K }: Air): boolean {
  const most = greatest(eHPa.map((e, i) => (hPa[i] > 500 ? e / saturationPressureHPa(K[i], hPa[i]) : NaN)));
  return most > 0 && most < 0.005;
}

/** Other things that a column of this name may hold, each in each of its units. */
export function otherReadings(column: Column): Column[] {
  const { holds, name, unit, byMass } = column;
  const bare = !unit && /^(?:hu(?:m|midity)?|h2o)$/i.test(name);
  const kinds = bare
    ? (['relative-humidity', 'volume-mixing-ratio', 'mixing-ratio', 'specific-humidity', 'vapour-density'] as const)
    : byMass
      ? (['volume-mixing-ratio', 'mixing-ratio'] as const)
      : holds === 'dew-point' && isGuessed(column)
        ? ([holds, 'dew-point-depression'] as const)
        : [holds];
  return kinds.flatMap((kind) =>
    unitsOf(kind)
      // A bare fraction is the same as kg/kg or mol/mol.
      .filter((one) => (one !== 'fraction' || kind === 'relative-humidity') && (one !== '%' || !byMass))
      .map((one) => ({ ...column, holds: kind, unit: one, byMass: undefined })),
  );
}

const guessesFor = (column: Column): Guess[] => otherReadings(column).map((one) => [one]);

/** Dew points above the temperatures may be depressions, or the two headers may have changed places. */
function slipsOf({ series: { column }, unit }: Humidity, { thermometer, degrees }: Air): Guess[] {
  if (column.holds !== 'dew-point') return [];
  return [
    [{ ...column, holds: 'dew-point-depression', unit }],
    [
      { ...column, holds: 'temperature', unit },
      { ...thermometer, holds: 'dew-point', unit: degrees },
    ],
  ];
}

/** The rows of the troposphere whose dew points are well above the air. No rounding does that, however little the vapour. */
function dewAboveAir({ kind, values }: Humidity, { hPa, K, isModel }: Air): number[] {
  return kind !== 'dew-point' || isModel ? [] : [...values.keys()].filter((i) => hPa[i] > 100 && values[i] > K[i] + 5);
}

/** `rho` is the vapour's density to radio engineers, and the air's to everyone else. */
export function isAirDensity({ column, values }: Series, { hPa, K }: Air): boolean {
  const ratios = values.map((value, i) => (value * K[i]) / (0.34837 * hPa[i]));
  const near = (scale: number): boolean => least(ratios) > 0.9 * scale && greatest(ratios) < 1.1 * scale;
  return column.holds === 'vapour-density' && column.rank === 1 && (near(1) || near(1e3));
}

export const isFlag = ({ values }: Series): boolean =>
  values.every((value) => Number.isNaN(value) || value === 99 || (Number.isInteger(value) && value >= 0 && value <= 9));

/** A column's reading as its header and its own values have it. */
export function readAlone(series: Series, air: Air, table: LevelTable): Humidity {
  const { column, values } = series;
  const doubt = (cause: string): Doubt => new Doubt(`column ${shown(column.name)} ${cause}`, guessesFor(column));
  if (isGuessed(column) && isFlag(series)) throw doubt('holds only small whole numbers, as a quality flag does');
  let unit = series.unit;
  try {
    unit ??= humidityUnit(series, air.degrees, air.hPa, air.K);
  } catch (error) {
    throw error instanceof Doubt ? new Doubt(error.problem, guessesFor(column)) : error;
  }
  const most = usualMost(values);
  if (column.holds === 'relative-humidity' && unit === '%' && most > 0 && most <= 1 && !column.told)
    throw doubt(`reaches ${shown(most)} %, which looks like a fraction`);
  if (column.byMass === 'perhaps' && unit !== 'g/kg' && most > 0)
    throw doubt('could be a mixing ratio by volume or by mass');
  const reading = readAs(series, unit, air);
  if (!column.told && !air.isModel && isTooDry(reading, air))
    throw doubt(`gives under 0.5 % of saturation at every low level, if it is in ${unit}`);
  const faults = isPossible(reading) ? dewAboveAir(reading, air) : reading.impossible;
  if (isPossible(reading) && faults.length < 2 + values.length / 20) return reading;
  const [row] = faults;
  const isLow = column.holds === 'dew-point' ? reading.values[row] < 100 : values[row] < 0 && !/dew/.test(column.holds);
  const cause = !isLow ? 'far past saturation' : column.holds === 'dew-point' ? 'colder than any air' : 'negative';
  throw new Doubt(
    `${table.placeName} ${table.rows[row].place}: ${shown(values[row])} ${unit} in column ${shown(column.name)}, ` +
      `like ${faults.length - 1} more of its values, is ${cause}`,
    [...guessesFor(column), ...slipsOf(reading, air)],
    'correct them, or leave them empty if they mark missing values',
  );
}
