import { textOf } from '../settings/fields.js';
import type { ControlName } from '../settings/labels.js';
import type { Settings } from '../settings/settings.js';
import type { Store } from '../store.js';
import { element } from '../ui/element.js';
import { Control, whenChanged } from './control.js';

type SwitchName = { [Name in ControlName]: Settings[Name] extends boolean ? Name : never }[ControlName];

export type Choices<T> = readonly (readonly [value: T, label: string])[];

export function choiceControl<Name extends ControlName>(
  store: Store,
  name: Name,
  choices: () => Choices<Settings[Name]>,
): Control {
  const select = element('select');
  let listed = '';
  function show(settings: Settings): void {
    const options = choices().map(([value, text]) => [text, textOf(name, value)] as const);
    // Replacing the options would close a list that is open.
    if (listed !== (listed = JSON.stringify(options))) {
      select.replaceChildren(...options.map(([text, value]) => new Option(text, value)));
    }
    select.value = textOf(name, settings[name]);
    select.selectedIndex = Math.max(0, select.selectedIndex);
  }
  const control = new Control(store, name, { inputs: [select], show });
  select.addEventListener('change', () => control.enter(select.value));
  return control;
}

export function switchControl(store: Store, name: SwitchName): Control {
  const box = element('input', { type: 'checkbox' });
  const show = whenChanged(name, (text) => (box.checked = text === textOf(name, true)));
  const control = new Control(store, name, { inputs: [box], show });
  box.addEventListener('change', () => control.enter(textOf(name, box.checked)));
  return control;
}
