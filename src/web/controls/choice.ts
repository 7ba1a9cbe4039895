import { textOf } from '../settings/fields.js';
import type { SettingName, Settings } from '../settings/settings.js';
import type { Store } from '../store.js';
import { element } from '../ui/element.js';
import { Control } from './control.js';

type SwitchName = { [Name in SettingName]: Settings[Name] extends boolean ? Name : never }[SettingName];

export type Choices<T> = readonly (readonly [value: T, label: string])[];

export function choiceControl<Name extends SettingName>(
  store: Store,
  name: Name,
  label: string,
  choices: () => Choices<Settings[Name]>,
  /** Other settings that go with a new value. */
  along?: (text: string) => Partial<Settings>,
): Control {
  const select = element('select');
  let listed = '';
  const control = new Control(name, label, [select], [select], ({ settings }) => {
    const options = choices().map(([value, text]) => [text, textOf(name, value)] as const);
    // Replacing the options would close a list that is open.
    if (listed !== (listed = JSON.stringify(options))) {
      select.replaceChildren(...options.map(([text, value]) => new Option(text, value)));
    }
    select.value = textOf(name, settings[name]);
    select.selectedIndex = Math.max(0, select.selectedIndex);
  });
  select.addEventListener('change', () => control.enter(store, select.value, along?.(select.value)));
  return control;
}

export function switchControl(store: Store, name: SwitchName, label: string): Control {
  const box = element('input', { type: 'checkbox' });
  box.addEventListener('change', () => store.set({ [name]: box.checked }));
  return new Control(name, label, [box], [box], ({ settings }) => (box.checked = settings[name]));
}
