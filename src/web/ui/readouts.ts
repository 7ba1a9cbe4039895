import type { Readout, Summary } from '../protocol.js';
import { numberText } from '../wording.js';
import { button, element, type Child } from './element.js';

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

const flag = (label: string, content: Child): HTMLElement =>
  element('div', { class: 'warned' }, element('dt', { class: 'caption' }, label), element('dd', {}, content));

/** A warning without its figures. A map says where its levels end as a pressure, and a place on it as a height. */
const gistOf = (warning: string): string => warning.replace(/(?<=is assumed above) [^,]+|-?\d[\d.]*/g, '');

/** The warnings of each plot, less those that one before it has given with other figures. */
function warningsOf(summaries: readonly Summary[]): string[] {
  return summaries.reduce<string[]>((earlier, { origin }) => {
    const given = new Set(earlier.map(gistOf));
    return [...earlier, ...new Set(origin.warnings.filter((text) => !given.has(gistOf(text))))];
  }, []);
}

/** The numbers above the plots, and the warnings below them. */
export class Readouts {
  readonly node = element('dl', { class: 'readouts', 'aria-label': 'Results' });
  readonly warnings = element('ul', { class: 'warnings', 'aria-label': 'Warnings', tabindex: -1 });

  show(summaries: readonly Summary[], isStale: boolean): void {
    const warnings = warningsOf(summaries);
    this.warnings.replaceChildren(...warnings.map((text) => element('li', {}, `Warning: ${text}`)));
    this.node.replaceChildren(...summaries.flatMap(({ readouts }) => readouts.map(readoutNode)));
    this.node.classList.toggle('stale', isStale);
    if (isStale) this.node.append(flag('These results are', 'out of date'));
    if (warnings.length > 0) this.node.append(flag('Warnings', this.pointerTo(warnings.length)));
  }

  /** The warnings may be off the screen, and no number should be read without them. */
  private pointerTo(count: number): HTMLElement {
    return button(`${count} below ↓`, () => this.warnings.focus());
  }
}
