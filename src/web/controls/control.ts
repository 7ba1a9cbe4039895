import { messageOf } from '../../quantities/errors.js';
import { FIELDS, textOf } from '../settings/fields.js';
import type { Choice } from '../protocol.js';
import { LABELS, type ControlName } from '../settings/labels.js';
import type { Settings } from '../settings/settings.js';
import type { Store } from '../store.js';
import { button, element, type Child } from '../ui/element.js';

export interface ControlParts {
  /** The first is the one that the label names. */
  readonly inputs: readonly HTMLElement[];
  /** What follows the label, if that is more than the inputs. */
  readonly layout?: readonly Child[];
  /** Brings the inputs into line with the settings. */
  readonly show?: (settings: Settings) => void;
  /** More to say of an entry that is refused. */
  readonly hint?: () => string;
}

/** These take a file, and stand for no setting. */
export type FileControlName = 'file' | 'cases-file' | 'lines-file';

const isFileControl = (name: string): name is FileControlName => /(^|-)file$/.test(name);

/** One row of the form: a label, its inputs and the place for its error. */
export class Control {
  readonly node: HTMLElement;
  readonly label: string;
  /** Gives the other settings that go with a new value. */
  along?: (change: Partial<Settings>) => Partial<Settings> | Promise<Partial<Settings>>;
  /** Why what was typed is not the setting. While there is a reason, results that depend on it are out of date. */
  refusal = '';
  /** What a computation found wrong with the setting. */
  private fault = '';
  private readonly error = element('p', { class: 'error', role: 'alert' });
  private readonly choices = element('div', { class: 'choices' });

  constructor(
    private readonly store: Store,
    readonly name: ControlName | FileControlName,
    private readonly parts: ControlParts,
  ) {
    const isFile = isFileControl(name);
    const key = isFile ? name : FIELDS[name].key;
    this.label = isFile ? '' : LABELS[name];
    this.node = element('div', { class: `control ${key}` }, isFile ? '' : element('label', {}, this.label));
    this.node.append(...(parts.layout ?? parts.inputs), this.error, this.choices);
    this.id = key;
  }

  /** It is the setting's name in an address, unless the page has a second control for that setting. */
  set id(id: string) {
    this.parts.inputs[0].id = id;
    this.error.id = `${id}-error`;
    this.node.querySelector('label')?.setAttribute('for', id);
    for (const input of this.parts.inputs) input.setAttribute('aria-describedby', this.error.id);
  }

  /** Brings it into line with the store. */
  show(): void {
    this.parts.show?.(this.store.settings);
  }

  /** Shows a computation's error, with a button for each way to settle it. With no message, it clears the last one. */
  showFault(message = '', choices: readonly Choice[] = []): void {
    if (message !== this.fault)
      this.choices.replaceChildren(...choices.map(({ label, text }) => button(label, () => this.enter(text))));
    this.fault = message;
    const text = this.refusal || message;
    if (text !== this.error.textContent) this.error.textContent = text;
    for (const input of this.parts.inputs) input.setAttribute('aria-invalid', String(text !== ''));
  }

  /** With no reason, it withdraws the refusal. */
  refuse(reason = ''): void {
    this.refusal = reason;
    this.showFault(this.fault);
  }

  /** Brings it into sight, ready for typing. */
  focus(): void {
    this.node.scrollIntoView({ block: 'center' });
    this.parts.inputs[0].focus({ preventScroll: true });
  }

  /** Makes `text` the setting, or says beside the control why it cannot be. */
  enter(text: string): void {
    const name = this.name as ControlName;
    let change: Partial<Settings>;
    try {
      change = { [name]: FIELDS[name].parse(text) };
    } catch (error) {
      this.refuse(messageOf(error) + (this.parts.hint?.() ?? ''));
      return this.store.set({});
    }
    this.refuse();
    const others = this.along?.(change);
    if (others instanceof Promise) this.store.setLater(async () => ({ ...(await others), ...change }));
    else this.store.set({ ...others, ...change });
  }
}

/** Calls `show` only when the setting has changed, so that neither typing nor a refused entry is overwritten. */
export function whenChanged(name: ControlName, show: (text: string) => void): (settings: Settings) => void {
  let shown: string | undefined;
  return (settings) => {
    const text = textOf(name, settings[name]);
    if (text !== shown) show((shown = text));
  };
}
