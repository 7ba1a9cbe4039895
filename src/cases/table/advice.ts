// Doubts about a table's columns, and advice on them that has been tried.
import { InputError } from '../../quantities/errors.js';
import { ColumnError, type ColumnChoice } from '../../tables/column-error.js';
import { entryName } from '../../tables/told.js';
import type { Unit } from '../../tables/units.js';
import { INPUTS, labelOf, type InputKey } from '../../quantities/inputs.js';
import type { Column } from './columns.js';

/** One way to settle a doubt: what a column holds. With no key, it passes through. */
export interface Reading {
  readonly column: Pick<Column, 'index' | 'name'>;
  readonly key?: InputKey;
  readonly unit?: Unit;
}

/** A doubt, with guesses that have yet to be tried. Each guess is about one column or several. */
export class Doubt extends InputError {
  constructor(
    readonly problem: string,
    readonly guesses: readonly (Reading | readonly Reading[])[],
    /** What to do if no guess is right. */
    readonly otherwise = '',
    /** A guess that leads to impossible air is wrong, and one that makes columns disagree is unlikely. Only the user can name `unknown` columns. */
    readonly kind?: 'impossible' | 'disagreement' | 'unknown',
    option = 'columns',
  ) {
    super(otherwise ? `${problem}; ${otherwise}` : problem, option);
  }
}

/** The entry of `--columns` for a reading. */
export const entryOf = ({ column, key, unit }: Reading, names: readonly string[]): string =>
  `${entryName(column.index, names)}=${key ? INPUTS[key].flag : '-'}${unit ? `:${unit}` : ''}`;

const MAX_TRIALS = 200;
const MAX_CHOICES = 6;

interface Tried {
  readonly readings: readonly Reading[];
  readonly disagreements: number;
  /** A refusal that no `--columns` can settle. */
  readonly rest?: InputError;
}

/**
 * Turns a doubt into an error for the user. Each guess is read as the user's `--columns` would be, by `attempt`, and is taken
 * on through any doubts that follow, so that one paste settles them all.
 */
export function advised(
  doubt: Doubt,
  names: readonly string[],
  given: string | undefined,
  attempt: (columns: string) => { chosen: readonly Column[]; isAtOdds: boolean },
): ColumnError {
  const columnsOf = (readings: readonly Reading[]): string =>
    [given, ...readings.map((reading) => entryOf(reading, names))].filter(Boolean).join(',');
  const seen = new Set<string>();
  function follow({ guesses }: Doubt, before: readonly Reading[], disagreements: number): Tried[] {
    return guesses.flatMap((guess): Tried[] => {
      const own = [guess].flat();
      const readings = [
        ...before.filter(({ column }) => own.every((one) => one.column.index !== column.index)),
        ...own,
      ];
      const columns = columnsOf(readings);
      if (seen.has(columns) || seen.add(columns).size > MAX_TRIALS) return [];
      try {
        const { chosen, isAtOdds } = attempt(columns);
        const unitOf = ({ column }: Reading): Unit | undefined =>
          chosen.find(({ index }) => index === column.index)?.unit;
        const whole = readings.map((one) => ({ ...one, unit: one.unit ?? unitOf(one) }));
        return [{ readings: whole, disagreements: disagreements + Number(isAtOdds) }];
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        if (!(error instanceof Doubt) || (error.guesses.length === 0 && error.kind !== 'impossible'))
          return [{ readings, disagreements, rest: error }];
        // Impossible air in a column that was just given its unit shows that unit to be wrong.
        const isFresh = (next: Reading | readonly Reading[]): boolean =>
          error.kind !== 'impossible' ||
          [next].flat().every((one) => !readings.some(({ column, unit }) => unit && column.index === one.column.index));
        const next = new Doubt('', error.guesses.filter(isFresh));
        return follow(next, readings, disagreements + Number(error.kind === 'disagreement'));
      }
    });
  }
  const costOf = ({ rest, disagreements }: Tried): number => (rest ? 100 : 0) + disagreements;
  const all = follow(doubt, [], 0);
  const best = all.filter((one) => costOf(one) === Math.min(...all.map(costOf)));
  const rest = best[0]?.rest;
  const isOpen = rest instanceof Doubt && rest.kind === 'unknown';
  const choices = best.slice(0, isOpen ? 0 : MAX_CHOICES).map(({ readings }): ColumnChoice => {
    const labels = readings.map(({ column, key, unit }) =>
      key ? `${column.name} is the ${labelOf(key)}${unit ? ` in ${unit}` : ''}` : `${column.name} is not used`,
    );
    return { label: labels.join(', and '), columns: columnsOf(readings) };
  });
  const error = new ColumnError(
    `${doubt.problem}${rest ? `; besides, ${rest.message}` : ''}`,
    choices,
    doubt.otherwise,
  );
  return Object.assign(error, { option: doubt.option });
}
