import { InputError } from '../quantities/errors.js';

/** One way to read a table, which has been tried and gives possible air. */
export interface ColumnChoice {
  /** Such as `"T2" is the temperature, in F`. */
  readonly label: string;
  /** The whole value of the option `columns`, with whatever it held before. */
  readonly columns: string;
}

/** A value as a shell must be given it. */
export const quoted = (value: string): string =>
  /^[\w%+,./:=@-]+$/.test(value) ? value : `'${value.replaceAll("'", "'\\''")}'`;

/** A column of a table is in doubt, or gives impossible air. `choices` is empty if no other reading works. */
export class ColumnError extends InputError {
  /**
   * @param problem The message without its advice.
   * @param otherwise What to do if no choice is right.
   */
  constructor(
    readonly problem: string,
    readonly choices: readonly ColumnChoice[],
    readonly otherwise = '',
  ) {
    const flags = choices.map(({ columns }) => `--columns ${quoted(columns)}`).join(' or ');
    const advice = flags ? `say what is right, as with ${flags}${otherwise && ` (or else ${otherwise})`}` : otherwise;
    super(advice ? `${problem}; ${advice}` : problem, 'columns');
  }
}
