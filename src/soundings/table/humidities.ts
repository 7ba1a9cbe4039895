import { saturationPressureHPa, type SaturationPhase } from '../../air/humidity.js';
import type { Unit } from '../../formats/table/units.js';
import { InputError, shown } from '../../input/errors.js';
import { HUMIDITY_KINDS, isImpossible, isWidespread, vapourPressureOfHPa, type HumidityKind } from '../humidity.js';
import { greatest, least } from '../order.js';
import { agreesWithStated, precipitableWaterKgM2 } from '../precipitable.js';
import { attempt, caught, guessOf, nameOf, problemOf } from './choose.js';
import { isGuessed } from './names.js';
import { humidityUnit, usualMost } from './infer.js';
import { converted, unitsOf } from './scales.js';
import { Doubt, type Column, type Guess, type LevelTable, type Reading, type Series } from './types.js';

const { abs, max, round } = Math;

/** Two measures of one humidity differ by less than this, rounding and formulas for saturation included. */
const AGREEMENT = 0.05;

/** The rest of the air, row by row. */
export interface Air {
  readonly hPa: readonly number[];
  readonly K: readonly number[];
  /** The temperature's unit. */
  readonly degrees: Unit;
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

function readAs(series: Series, unit: Unit, { hPa, K, over, isModel }: Air): Humidity {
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

const isPossible = ({ impossible, values }: Humidity): boolean =>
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

/** `rho` is the vapour's density to radio engineers, and the air's to everyone else. */
function isAirDensity({ column, values }: Series, { hPa, K }: Air): boolean {
  const ratios = values.map((value, i) => (value * K[i]) / (0.34837 * hPa[i]));
  const near = (scale: number): boolean => least(ratios) > 0.9 * scale && greatest(ratios) < 1.1 * scale;
  return column.holds === 'vapour-density' && column.rank === 1 && (near(1) || near(1e3));
}

const isFlag = ({ values }: Series): boolean =>
  values.every((value) => Number.isNaN(value) || value === 99 || (Number.isInteger(value) && value >= 0 && value <= 9));

/** A column's reading as its header and its own values have it. */
function readAlone(series: Series, air: Air, table: LevelTable): Humidity {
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
  if (isPossible(reading)) return reading;
  const [row] = reading.impossible;
  throw new Doubt(
    `${table.placeName} ${table.rows[row].place}: ${shown(values[row])} ${unit} in column ${shown(column.name)}, ` +
      `like ${reading.impossible.length - 1} more of its values, is ${values[row] < 0 && !/dew/.test(column.holds) ? 'negative' : 'far past saturation'}`,
    guessesFor(column),
    'correct them, or leave them empty if they mark missing values',
  );
}

/** How much more vapour the second has than the first, as a share, if they disagree. */
function gapOf(first: Humidity, second: Humidity, saturated: readonly number[]): number | undefined {
  let [apart, allowed, a, b] = [0, 0, 0, 0];
  first.eHPa.forEach((e, i) => {
    const other = second.eHPa[i];
    if (Number.isNaN(e + other)) return;
    apart += abs(other - e);
    allowed += AGREEMENT * max(e, other) + 0.01 * saturated[i];
    a += e;
    b += other;
  });
  return apart > allowed ? Math.sign(b - a || 1) * (apart / max(a, b / 100)) : undefined;
}

const overlap = (a: Humidity, b: Humidity): boolean => a.eHPa.some((e, i) => e + b.eHPa[i] > 0);
const inOrder = (a: Humidity, b: Humidity): number => HUMIDITY_KINDS.indexOf(a.kind) - HUMIDITY_KINDS.indexOf(b.kind);

/** What a table says twice: its other humidities, and its own precipitable water. */
class Checks {
  private readonly saturated: readonly number[];

  constructor(
    private readonly air: Air,
    private readonly statedKgM2?: number,
  ) {
    this.saturated = air.K.map((K, i) => saturationPressureHPa(K, air.hPa[i]));
  }

  gap = (a: Humidity, b: Humidity): number | undefined => gapOf(a, b, this.saturated);

  agree = (a: Humidity, b: Humidity): boolean => a !== b && overlap(a, b) && this.gap(a, b) === undefined;

  fitsStated = ({ eHPa }: Humidity): boolean =>
    this.statedKgM2 !== undefined && agreesWithStated(precipitableWaterKgM2(this.air.hPa, eHPa), this.statedKgM2);

  isSaturation = ({ eHPa, kind }: Humidity): boolean =>
    kind !== 'relative-humidity' &&
    eHPa.every((e, i) => !(abs(e - this.saturated[i]) > 0.02 * this.saturated[i] + 0.05));

  /** The other reading of a column that a witness bears out, and which witness. */
  reread(series: Series, witnesses: readonly Humidity[]): [Humidity, string] | undefined {
    const options = otherReadings(series.column)
      .map((column) => readAs({ ...series, column }, column.unit as Unit, this.air))
      .filter(isPossible);
    for (const witness of witnesses) {
      const agreeing = options.filter((one) => this.agree(one, witness));
      if (agreeing.length === 1) return [{ ...agreeing[0], settled: true }, nameOf(witness)];
    }
    const fitting = witnesses.length === 0 ? options.filter(this.fitsStated) : [];
    return fitting.length === 1 ? [{ ...fitting[0], settled: true }, "the file's precipitable water"] : undefined;
  }
}

interface Tried {
  readonly column: Column;
  readonly series?: Series;
  readonly alone: Humidity | InputError;
}

/** Each column as it reads alone, or why it cannot be read so. */
function readEach(table: LevelTable, candidates: readonly Column[], air: Air): Tried[] {
  return candidates.flatMap((column): Tried[] => {
    const series = attempt(table, column, (one) => one);
    if (series instanceof InputError) return [{ column, alone: series }];
    return series && !isAirDensity(series, air)
      ? [{ column, series, alone: caught(() => readAlone(series, air, table)) }]
      : [];
  });
}

/** The columns that can be read, alone or with another's help. Of the rest, a note says why, unless nothing surer is left. */
function readable(
  table: LevelTable,
  candidates: readonly Column[],
  air: Air,
  checks: Checks,
  notes: string[],
): Humidity[] {
  const tried = readEach(table, candidates, air);
  const firm = tried.flatMap(({ alone }) => (alone instanceof InputError ? [] : alone));
  const readings: Humidity[] = [];
  const faults: { column: Column; fault: InputError; isFlag: boolean }[] = [];
  for (const { column, series, alone } of tried) {
    const witnesses = firm.filter((one) => one !== alone);
    const isOpen =
      alone instanceof InputError
        ? !column.unit || column.byMass
        : column.byMass && !witnesses.some((one) => checks.agree(one, alone)) && !checks.fitsStated(alone);
    const [other, witness] =
      (series && isOpen && !column.told && !isFlag(series) && checks.reread(series, witnesses)) || [];
    if (other) {
      const kind = other.kind.replaceAll('-', ' ');
      notes.push(`${nameOf(other)} is read as ${kind} in ${other.unit}, since it then agrees with ${witness}`);
      readings.push(other);
    } else if (alone instanceof InputError)
      faults.push({ column, fault: alone, isFlag: series !== undefined && isFlag(series) });
    else readings.push(alone);
  }
  for (const { column, fault } of faults.sort((a, b) => Number(a.isFlag) - Number(b.isFlag))) {
    const isReplaced = readings.some((one) => isGuessed(column) || !isGuessed(one.series.column));
    if (column.told || !isReplaced) {
      if (!(fault instanceof Doubt)) throw fault;
      const others = faults.flatMap((one) => (one.fault instanceof Doubt && !one.isFlag ? one.fault.guesses : []));
      throw new Doubt(
        fault.problem,
        [...fault.guesses, ...readings.map((one) => [guessOf(one)]), ...others],
        fault.otherwise,
      );
    }
    notes.push(`${problemOf(fault)}, so it is not used as a humidity`);
  }
  return readings;
}

/**
 * The columns of humidity to use, in order of preference: each fills the gaps of those before it. They are checked against each
 * other, and a note says where they disagree and what settled it.
 */
export function chooseHumidities(
  table: LevelTable,
  candidates: readonly Column[],
  air: Air,
  notes: string[],
): Humidity[] {
  const checks = new Checks(air, table.statedVapourKgM2);
  const all = readable(table, candidates, air, checks, notes);
  const tests: [(one: Humidity) => number | boolean, string][] = [
    [(one) => !checks.isSaturation(one), 'is the value at saturation'],
    [(one) => all.filter((other) => checks.agree(one, other)).length, 'agrees with no other humidity'],
    [checks.fitsStated, "does not give the file's precipitable water"],
    [(one) => !isGuessed(one.series.column), 'has only a short name to speak for it'],
  ];
  const isAtOdds = all.some((one, i) => all.slice(i + 1).some((other) => checks.gap(one, other) !== undefined));
  if (!isAtOdds) return all.sort(inOrder);
  const scores = new Map(all.map((one) => [one, tests.map(([test]) => Number(test(one)))]));
  const lead = (a: Humidity, b: Humidity): number[] => tests.map((_, k) => scores.get(a)![k] - scores.get(b)![k]);
  const [best, ...rest] = all.toSorted((a, b) => lead(b, a).find(Boolean) ?? inOrder(a, b));
  const kept = rest.filter((other) => {
    const gap = checks.gap(best, other);
    if (gap === undefined) return true;
    const disagreement = `${nameOf(best)} and ${nameOf(other)} disagree: the second gives ${round(100 * abs(gap))} % ${gap > 0 ? 'more' : 'less'} vapour`;
    const [, reason] = tests[lead(best, other).findIndex(Boolean)] ?? [];
    if (!reason && (best.kind === other.kind || isGuessed(best.series.column)))
      throw new Doubt(`columns ${disagreement}`, [[guessOf(best)], [guessOf(other)]]);
    notes.push(`${disagreement}${reason ? `, and ${reason}` : ''}; ${nameOf(best)} is used`);
    return !reason;
  });
  return [best, ...kept];
}
