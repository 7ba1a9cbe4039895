import { InputError } from '../../quantities/errors.js';
import { HUMIDITY_KINDS } from '../humidity.js';
import { caught } from '../within.js';
import { attempt, guessOf, nameOf, problemOf } from './choose.js';
import { Checks } from './humidity-checks.js';
import { isAirDensity, isFlag, readAlone, type Air, type Humidity } from './humidity-column.js';
import { isGuessed, STAND_IN } from './names.js';
import { Doubt, type Column, type LevelTable, type Series } from './types.js';

const { abs, round } = Math;

const inOrder = (a: Humidity, b: Humidity): number => HUMIDITY_KINDS.indexOf(a.kind) - HUMIDITY_KINDS.indexOf(b.kind);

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
    [(one) => one.series.column.rank < STAND_IN, 'is not the one with the usual name'],
  ];
  const isAtOdds = all.some((one, i) => all.slice(i + 1).some((other) => checks.gap(one, other) !== undefined));
  if (!isAtOdds) return all.sort(inOrder);
  const scores = all.map((one) => tests.map(([test]) => Number(test(one))));
  const lead = (a: Humidity, b: Humidity): number[] =>
    scores[all.indexOf(a)].map((score, k) => score - scores[all.indexOf(b)][k]);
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
