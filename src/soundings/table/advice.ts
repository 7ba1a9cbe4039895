import { InputError, shown } from '../../quantities/errors.js';
import { signsOfMisreading } from '../build.js';
import { ColumnError, type ColumnChoice } from '../../tables/column-error.js';
import type { Measured, ProfileOptions } from '../types.js';
import { caught } from '../within.js';
import { ownColumns, quantityOf } from './columns.js';
import { kindOf, withGuess } from './told.js';
import { Doubt, type Guess, type LevelTable } from './types.js';

const MAX_CHOICES = 4;
/** So many doubts in a row may be settled by one piece of advice. */
const MAX_DEPTH = 3;
/** A refusal may cost this many rows' reading, and always a few trials. */
const TRIAL_ROWS = 400_000;

/** What a file may lack whatever its columns are. The user is asked for these next. */
const STAND_INS: Readonly<Record<string, ProfileOptions | undefined>> = {
  surfaceHeightKm: { surfaceHeightKm: 0 },
  surfacePressureHPa: { surfacePressureHPa: 1013.25 },
};

interface Tried extends ColumnChoice {
  readonly signs: number;
  readonly depth: number;
}

/** Guesses to try on top of those `before`, which `columns` states. */
interface Open {
  readonly guesses: readonly Guess[];
  readonly columns?: string;
  readonly before: Guess;
}

function labelOf(guess: Guess): string {
  const parts = guess.map((column) => {
    const unit = column.unit === 'fraction' ? ' from 0 to 1' : column.unit ? ` in ${column.unit}` : '';
    const name = /^column \d+$/.test(column.name) ? column.name : shown(column.name);
    return `${name} is the ${kindOf(column).replace('-agl', ' above the ground').replaceAll('-', ' ')}${unit}`;
  });
  return parts.join(', ');
}

function signsWithStandIns(measured: Measured, options: ProfileOptions): number {
  try {
    return signsOfMisreading(measured, options);
  } catch (error) {
    const key = (error instanceof InputError && error.option) || '';
    if (!STAND_INS[key] || options[key as keyof ProfileOptions] !== undefined) throw error;
    return signsWithStandIns(measured, { ...options, ...STAND_INS[key] });
  }
}

/**
 * Turns a doubt into an error for the user. Each guess is read as the user's `--columns` would be, by `measure`, and only those
 * that give the soundest air are offered. Any other error is returned as it is.
 */
export function advised(
  error: unknown,
  table: LevelTable,
  options: ProfileOptions,
  measure: (columns: string) => Measured,
): unknown {
  if (!(error instanceof Doubt)) return error;
  const own = ownColumns(table);
  let trials = Math.max(12, Math.min(150, TRIAL_ROWS / table.rows.length));
  const found: Tried[] = [];
  const seen = new Set([options.columns]);
  let open: Open[] = [{ guesses: error.guesses, columns: options.columns, before: [] }];
  // A guess that raises another doubt is taken further only while nothing shorter gives sound air.
  for (let depth = 0; depth < MAX_DEPTH && !found.some(({ signs }) => signs === 0); depth++) {
    open = open.flatMap(({ guesses, columns: given, before }) =>
      guesses.flatMap((guess): Open[] => {
        const columns = withGuess(own, table.names ?? [], given, guess);
        if (seen.has(columns) || trials-- <= 0) return [];
        seen.add(columns);
        const whole = [...before.filter(({ index }) => guess.every((column) => column.index !== index)), ...guess];
        const outcome = caught(() => signsWithStandIns(measure(columns), options));
        if (typeof outcome === 'number' && outcome < Infinity)
          found.push({ label: labelOf(whole), columns, signs: outcome, depth });
        if (!(outcome instanceof Doubt)) return [];
        // A doubt about the same thing means that the guess was wrong, unless it only left the unit open.
        const isSettled = (next: Guess[number]): boolean =>
          whole.some(
            (column) =>
              quantityOf(column) === quantityOf(next) &&
              (column.unit || column.index !== next.index || column.holds !== next.holds),
          );
        return [{ guesses: outcome.guesses.filter((one) => !one.some(isSettled)), columns, before: whole }];
      }),
    );
  }
  const [best] = found.toSorted((a, b) => a.signs - b.signs);
  const choices = found.filter(({ signs, depth }) => signs === best.signs && depth === best.depth);
  const otherwise =
    error.otherwise || (choices.length > 0 ? '' : 'no other unit or column gives possible air, so check its values');
  // A cell is at fault then, and not the option `columns`.
  if (choices.length === 0 && error.problem.startsWith(`${table.placeName} `))
    return new InputError(`${error.problem}; ${otherwise}`, 'input');
  return new ColumnError(
    error.problem,
    choices.slice(0, MAX_CHOICES).map(({ label, columns }) => ({ label, columns })),
    otherwise,
  );
}
