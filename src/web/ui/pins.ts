import { THEMES } from '../../plot/theme.js';
import { pinColour } from '../pin-colour.js';
import { CURVE_NAMES, MAX_PINS, pick } from '../settings/settings.js';
import type { Store } from '../store.js';
import { curveText } from '../wording.js';
import { button, element, swatch } from './element.js';
import type { Panel } from './panel.js';

/** Adds to the spectrum the button that pins its curve, and the list of pins. */
export function addPins(store: Store, panel: Panel): void {
  const add = button('Pin curve', async () => {
    const shown = await panel.present('Not pinned');
    const { pins } = store.settings;
    if (shown && pins.length < MAX_PINS) store.set({ pins: [...pins, pick(shown.subject.settings, CURVE_NAMES)] });
  });
  const list = element('ul', { class: 'pins', 'aria-label': 'Pinned curves' });
  panel.header.firstElementChild?.after(add);
  panel.node.querySelector('.plot')?.after(list);

  let listed = '';
  store.onChange(() => {
    const { pins } = store.settings;
    if (listed === (listed = JSON.stringify([pins, store.fileCount]))) return;
    add.disabled = pins.length >= MAX_PINS;
    const items = pins.map((pin, i) => {
      const remove = (): void => {
        store.set({ pins: store.settings.pins.toSpliced(i, 1) });
        add.focus();
      };
      const colour = `light-dark(${pinColour(THEMES.light, i)}, ${pinColour(THEMES.dark, i)})`;
      const cross = button('×', remove, { 'aria-label': `Remove pin ${i + 1}` });
      return element('li', {}, swatch(colour), `Pin ${i + 1}: ${curveText(pin, store.about)}`, cross);
    });
    list.replaceChildren(...items);
  });
}
