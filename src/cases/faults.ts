import { counted, InputError } from '../quantities/errors.js';
import type { CaseRow, CaseTable } from './read.js';

/** Why a row has no results: its values are missing or impossible, or there is no air for its time and place. */
export type FaultStatus = 'bad-input' | 'no-data';

const SHOWN = 5;

/** Counts the rows that have no results, and keeps the causes of the first few. */
export class Faults {
  private readonly found = new Map<FaultStatus, { count: number; last: string; causes: string[] }>();
  /** The one cause of them all, or null once there are two. */
  private only?: string | InputError | null;

  constructor(private readonly table: Pick<CaseTable, 'name' | 'placeName'>) {}

  /** A row that is added again counts once. `time` is for a row that is computed at many. */
  add({ place }: Pick<CaseRow, 'place'>, status: FaultStatus, cause: string | InputError, time?: string): void {
    const textOf = (one: string | InputError): string => (typeof one === 'string' ? one : one.message);
    const kind = this.found.get(status) ?? { count: 0, last: '', causes: [] };
    this.found.set(status, kind);
    if (this.only === undefined) this.only = cause;
    else if (this.only !== null && textOf(this.only) !== textOf(cause)) this.only = null;
    const name = `${this.table.placeName} ${place}${time ? ` at ${time}` : ''}`;
    if (kind.last === name || kind.causes.some((shown) => shown.startsWith(`${name}: `))) return;
    kind.last = name;
    if (kind.count++ < SHOWN) kind.causes.push(`${name}: ${textOf(cause)}`);
  }

  warnings(): string[] {
    return [...this.found].flatMap(([status, { count, causes }]) => [
      `${counted(count, 'row')} ${count > 1 ? 'have' : 'has'} no results, and the status ${status}` +
        (count > SHOWN ? `; the first ${SHOWN} follow` : ''),
      ...causes,
    ]);
  }

  /** The error for a table that has no good row. */
  noneGood(): InputError {
    const { only, table } = this;
    const all = [...this.found.values()].flatMap((kind) => kind.causes);
    const reasons = all.map((cause) => cause.slice(cause.indexOf(': ')));
    const causes = all.filter((_, i) => reasons.indexOf(reasons[i]) === i).slice(0, 3);
    const message = `no row${table.name ? ` of ${table.name}` : ''} can be used; ${causes.join('; ')}`;
    return new InputError(message, only instanceof InputError ? only.option : undefined);
  }
}
