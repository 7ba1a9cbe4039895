import type { Readout, Summary } from '../protocol.js';
import { numberText } from '../wording.js';
import { element } from './element.js';

function readoutNode({ label, value, unit = '' }: Readout): HTMLElement {
  const hasUnit = unit !== '' && !Number.isNaN(value);
  return element(
    'div',
    {},
    element('dt', { class: 'caption' }, label),
    element(
      'dd',
      {},
      typeof value === 'number' ? numberText(value) : value,
      hasUnit ? (unit === '°' ? unit : element('span', { class: 'unit' }, ` ${unit}`)) : '',
    ),
  );
}

/** The numbers above the plots, and the warnings below them. */
export class Findings {
  readonly readouts = element('dl', { class: 'readouts', 'aria-label': 'Results' });
  readonly warnings = element('ul', { class: 'warnings', 'aria-label': 'Warnings' });

  show(summaries: readonly Summary[]): void {
    this.readouts.replaceChildren(...summaries.flatMap(({ readouts }) => readouts.map(readoutNode)));
    const warnings = new Set(summaries.flatMap(({ origin }) => origin.warnings));
    this.warnings.replaceChildren(...[...warnings].map((text) => element('li', {}, `Warning: ${text}`)));
  }
}
