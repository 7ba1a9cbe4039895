import { messageOf } from '../../input/errors.js';
import { FIELDS } from '../settings/fields.js';
import type { Choice } from '../protocol.js';
import type { SettingName, Settings } from '../settings/settings.js';
import type { Store } from '../store.js';
import { button, element, type Child } from '../ui/element.js';

/** One row of the form: a label, its inputs and the place for its error. */
export class Control {
  readonly node: HTMLElement;
  private readonly error: HTMLElement;
  private readonly choices = element('div', { class: 'choices' });

  constructor(
    readonly name: SettingName | 'file' | 'cases-file',
    readonly label: string,
    private readonly inputs: readonly HTMLElement[],
    layout: readonly Child[],
    /** Brings the inputs into line with the store. */
    readonly show: (store: Store) => void,
  ) {
    const id = name === 'file' || name === 'cases-file' ? name : FIELDS[name].key;
    this.error = element('p', { id: `${id}-error`, class: 'error', role: 'alert' });
    this.node = element('div', { class: `control ${id}` });
    if (label) this.node.append(element('label', { for: id }, label));
    this.node.append(...layout, this.error, this.choices);
    inputs[0].id = id;
    for (const input of inputs) input.setAttribute('aria-describedby', this.error.id);
  }

  get fault(): string {
    return this.error.textContent;
  }

  set fault(message: string) {
    if (message !== this.fault) {
      this.error.textContent = message;
      this.choices.replaceChildren();
    }
    for (const input of this.inputs) input.setAttribute('aria-invalid', String(message !== ''));
  }

  /** Adds a button for each way to settle its fault. They go when the fault does. */
  offer(store: Store, choices: readonly Choice[]): void {
    if (this.choices.childElementCount > 0) return;
    this.choices.append(...choices.map(({ label, text }) => button(label, () => this.enter(store, text))));
  }

  /** Brings it into sight, ready for typing. */
  focus(): void {
    this.node.scrollIntoView({ block: 'center' });
    this.inputs[0].focus({ preventScroll: true });
  }

  /** Makes `text` the setting, or says beside the control why it cannot be. */
  enter(store: Store, text: string, along?: Partial<Settings>): void {
    const name = this.name as SettingName;
    let value;
    try {
      value = FIELDS[name].parse(text);
    } catch (error) {
      this.fault = messageOf(error);
      return;
    }
    this.fault = '';
    store.set({ ...along, [name]: value });
  }
}
