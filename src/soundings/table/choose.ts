import { InputError, shown } from '../../quantities/errors.js';
import { greatest, least } from '../ranks.js';
import { caught } from '../within.js';
import { isGuessed, STAND_IN } from './names.js';
import { Doubt, type Column, type LevelTable, type Reading, type Series } from './types.js';
import { seriesOf } from './values.js';

/** Heights, pressures and temperatures that belong together stray from each other by less than the first; others by over the second. */
const FITS = 0.012;
const MISFITS = 0.025;

/** What is known of one quantity, to choose between the columns that may hold it. */
export interface Judge {
  readonly quantity: string;
  read(series: Series): Reading;
  /** How the second differs from the first, in words, if that is by more than rounding. */
  gap(first: Reading, second: Reading): string | undefined;
  /** Its hydrostatic misfit with the table's other quantities. NaN if they cannot tell. */
  misfit(reading: Reading): number;
  /** What else speaks for the second against the first: a reason to take it, or `doubt`. */
  overrules?(first: Reading, second: Reading): string | undefined;
}

export const nameOf = ({ series }: Reading): string => shown(series.column.name);
export const guessOf = ({ series, unit }: Reading): Column => ({ ...series.column, unit });
export const isConstant = ({ values }: Series): boolean => least(values) === greatest(values);

/** A column's reading, or the reason why it has none. Undefined if it is empty. */
export const attempt = <T>(
  table: LevelTable,
  column: Column,
  read: (series: Series) => T,
): T | InputError | undefined =>
  caught(() => {
    const series = seriesOf(table, column);
    return series && read(series);
  });

export const problemOf = (fault: InputError): string =>
  fault instanceof Doubt ? fault.problem : fault.message.split('; ')[0];

/** Of two readings, the one to use and why. The first has the better evidence. */
function settle(first: Reading, second: Reading, judge: Judge): [Reading, string] {
  const gap = judge.gap(first, second);
  if (!gap) return [first, `${nameOf(second)}, which agrees`];
  const misfits = [judge.misfit(first), judge.misfit(second)];
  const unfit = 'which does not fit the hypsometric equation';
  if (misfits[0] < FITS && misfits[1] > MISFITS) return [first, `${nameOf(second)}, ${unfit}`];
  if (misfits[1] < FITS && misfits[0] > MISFITS) return [second, `${nameOf(first)}, ${unfit}`];
  const reason = judge.overrules?.(first, second);
  if (reason && reason !== 'doubt') return [second, `${nameOf(first)}, ${reason}`];
  const [a, b] = [first.series.column, second.series.column];
  const isWeaker =
    (b.rank >= STAND_IN && b.rank > a.rank) || (judge.quantity !== 'height' && isGuessed(b) && !isGuessed(a));
  if (isWeaker && !reason) return [first, `${nameOf(second)}, which ${gap}`];
  const pair = [a, b].sort((one, other) => one.index - other.index);
  throw new Doubt(
    `columns ${pair.map(({ index }) => index + 1).join(' and ')} (${pair.map(({ name }) => shown(name)).join(', ')}) ` +
      `could both be the ${judge.quantity}, and ${nameOf(second)} ${gap}`,
    [[guessOf(first)], [guessOf(second)]],
  );
}

/**
 * The reading of a quantity among its `candidates`, the likeliest first. Rivals are checked against it, and a note says how
 * that came out. What neither evidence nor physics settles is a doubt.
 */
export function choose(
  table: LevelTable,
  candidates: readonly Column[],
  judge: Judge,
  notes: string[],
): Reading | undefined {
  const tried = candidates.map((column) => attempt(table, column, judge.read));
  const [best] = tried;
  const varying = tried.filter(
    (one): one is Reading => one !== undefined && !(one instanceof InputError) && !isConstant(one.series),
  );
  const isFallback = best !== varying[0];
  // A time or a counter may have the name `t` or `level`, and so only a stated unit or a good fit lets it stand in.
  const [first, ...rivals] = isFallback
    ? varying.filter((one) => !isGuessed(one.series.column) || judge.misfit(one) < FITS)
    : varying;
  if (!first) {
    if (best instanceof InputError) throw best;
    return best;
  }
  let chosen = first;
  const others = rivals.map((rival) => {
    const [winner, note] = settle(chosen, rival, judge);
    chosen = winner;
    return note;
  });
  tried.forEach((one, i) => {
    const column = candidates[i];
    if (varying.includes(one as Reading) || (i > 0 && (!one || isGuessed(column) || column.rank > STAND_IN))) return;
    const cause =
      one instanceof InputError ? `since ${problemOf(one)}` : one ? 'which does not vary' : 'which is empty';
    others.push(`${shown(column.name)}, ${cause}`);
  });
  if (others.length > 0)
    notes.push(`the ${judge.quantity} is from ${nameOf(chosen)}, not from ${others.join(', nor from ')}`);
  return chosen;
}
