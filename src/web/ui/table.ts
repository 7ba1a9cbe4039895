import type { Cell } from '../../report/report.js';
import type { Rows } from '../protocol.js';
import { numberText } from '../wording.js';
import { element } from './element.js';

/** The user's own cells stay as they were, and a result is rounded. */
function cellText(cell: Cell, isOwn: boolean): string {
  const isRounded = !isOwn && typeof cell === 'number' && !Number.isInteger(cell);
  return isRounded ? numberText(cell) : String(cell ?? (isOwn ? '' : '–'));
}

/** The first rows of a table of results, and how its columns were read. */
export class Table {
  readonly node = element('div', { class: 'rows' });

  /** A table does not depend on its size, and need not be made again when that changes. */
  room(): { width: number; height: number } {
    return { width: Math.sign(this.node.clientWidth), height: 0 };
  }

  show({ columns, main, ownCount, head, count, readings }: Rows): void {
    const status = columns.lastIndexOf('status');
    const classOf = (i: number): string | undefined =>
      i === main ? 'result main' : i < ownCount ? undefined : 'result';
    const headers = columns.map((name, i) => element('th', { scope: 'col', class: classOf(i) }, name));
    const rows = head.map((row) =>
      element(
        'tr',
        { class: status >= ownCount && row[status] !== 'ok' ? 'failed' : undefined },
        ...row.map((cell, i) => element('td', { class: classOf(i) }, cellText(cell, i < ownCount))),
      ),
    );
    const table = element(
      'table',
      {},
      element('thead', {}, element('tr', {}, ...headers)),
      element('tbody', {}, ...rows),
    );
    this.node.replaceChildren(
      element('div', { class: 'scroller', tabindex: 0, role: 'region', 'aria-label': 'Cases and results' }, table),
      count > head.length ? element('p', { class: 'caption' }, `The first ${head.length} of ${count} rows.`) : '',
      element(
        'ul',
        { class: 'readings caption', 'aria-label': 'How the table was read' },
        ...readings.map((line) => element('li', {}, line)),
      ),
    );
  }
}
