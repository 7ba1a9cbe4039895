import { joinedResult, NOTHING_CHECKED } from '../engine/joined-result.js';
import type { RunResult } from '../engine/types.js';
import type { Origin } from '../report/report.js';
import { counted } from '../quantities/errors.js';

const MAX_KINDS = 50;

interface Kind {
  readonly text: string;
  readonly first: number;
  last: number;
  rows: number;
  varies: boolean;
}

/** What the results of many rows say of their origin, in bounded memory. */
export class Notes {
  private readonly kinds = new Map<string, Kind>();
  private origin?: RunResult;
  private rows = 0;
  private last = NaN;
  private latest?: readonly [text: string, kind: string];

  /** Warnings are counted by their places, which are rows of the table, or else times. */
  constructor(
    private readonly nameOf: (place: number) => string,
    private readonly noun: 'row' | 'time',
  ) {}

  credit({ backend, device, editions, method = 'full', verification = NOTHING_CHECKED }: Origin): void {
    const before = this.origin;
    if (before?.backend === backend && verification === NOTHING_CHECKED) return;
    const own = { backend, device, editions, warnings: [], method, verification };
    this.origin = before ? joinedResult(before, own) : own;
  }

  /** Of warnings that differ only in their figures, the first is kept. */
  add(place: number, warnings: readonly string[]): void {
    if (place !== this.last) this.rows++;
    this.last = place;
    for (const text of warnings) {
      if (text !== this.latest?.[0]) this.latest = [text, text.replace(/-?\d[\d.]*(?:e-?\d+)?/g, '')];
      const kind = this.kinds.get(this.latest[1]);
      if (kind) {
        kind.rows += Number(kind.last !== place);
        kind.last = place;
        kind.varies ||= text !== kind.text;
      } else if (this.kinds.size < MAX_KINDS)
        this.kinds.set(this.latest[1], { text, first: place, last: place, rows: 1, varies: false });
    }
  }

  /** `more` are the warnings of the table itself. */
  result(more: readonly string[]): RunResult {
    const warnings = [...this.kinds.values()].map(({ text, first, rows, varies }) =>
      rows === this.rows && !varies
        ? text
        : `${this.nameOf(first)}: ${text}${rows > 1 ? ` (and likewise in ${counted(rows - 1, `more ${this.noun}`)})` : ''}`,
    );
    return { ...(this.origin as RunResult), warnings: [...warnings, ...more] };
  }
}
