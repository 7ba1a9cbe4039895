import type { Readout, Summary } from '../protocol.js';
import { numberText } from '../wording.js';
import { button, element } from './element.js';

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

/** A map says where its levels end as a pressure, and a place on it says the same as a height. */
const gistOf = (warning: string): string => warning.replace(/(?<=is assumed above) [^,]+/, '');

/** The numbers above the plots, and the warnings below them. */
export class Findings {
  readonly readouts = element('dl', { class: 'readouts', 'aria-label': 'Results' });
  readonly warnings = element('ul', { class: 'warnings', 'aria-label': 'Warnings', tabindex: -1 });

  show(summaries: readonly Summary[]): void {
    const all = summaries.flatMap(({ origin }) => origin.warnings);
    const warnings = new Map(all.map((text) => [gistOf(text), text]));
    this.warnings.replaceChildren(...[...warnings.values()].map((text) => element('li', {}, `Warning: ${text}`)));
    this.readouts.replaceChildren(...summaries.flatMap(({ readouts }) => readouts.map(readoutNode)));
    if (warnings.size > 0) this.readouts.append(this.pointerTo(warnings.size));
  }

  /** The warnings may be off the screen, and no number should be read without them. */
  private pointerTo(count: number): HTMLElement {
    const go = button(`${count} below ↓`, () => this.warnings.focus());
    return element('div', { class: 'warned' }, element('dt', { class: 'caption' }, 'Warnings'), element('dd', {}, go));
  }
}
