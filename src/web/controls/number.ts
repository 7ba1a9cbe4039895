import { FIELDS } from '../settings/fields.js';
import { LABELS, type ControlName } from '../settings/labels.js';
import type { Band } from '../settings/settings.js';
import type { Store } from '../store.js';
import { button, element } from '../ui/element.js';
import { afterPress } from '../ui/press.js';
import { withUnit } from '../wording.js';
import { Control, whenChanged } from './control.js';

/** `onEntry` is called when the typing ends: at Enter, or when anything else is pressed. */
function textInput(attributes: object, onEntry: (text: string) => void): HTMLInputElement {
  const input = element('input', { type: 'text', autocomplete: 'off', spellcheck: 'false', ...attributes });
  input.addEventListener('change', () => afterPress(() => onEntry(input.value)));
  return input;
}

const unitLabel = (unit: string): HTMLElement => element('span', { class: 'unit', 'aria-hidden': 'true' }, unit);

/**
 * @param stops Those of the slider, ascending. An infinite one empties the field. Any value may still be typed.
 * @param placeholder What an empty field means, if it may be empty.
 */
export function numberControl(
  store: Store,
  name: ControlName,
  unit: string,
  stops: readonly number[] = [],
  placeholder?: string,
): Control {
  const label = LABELS[name];
  // The setting's own text names the unit, `15C`, which here stands beside the field.
  const suffix = unit === '°C' ? 'C' : '';
  const enter = (text: string): void => control.enter(/[\d.]\s*$/.test(text) ? text + suffix : text);
  const input = textInput({ placeholder, 'aria-label': unit ? `${label} (${unit})` : label }, enter);
  const slider = element('input', { type: 'range', min: 0, max: stops.length - 1, 'aria-label': `${label} slider` });
  const control: Control = new Control(store, name, {
    inputs: [input],
    layout: [input, unitLabel(unit), ...(stops.length > 0 ? [slider] : [])],
    show: whenChanged(name, (whole) => {
      const text = whole.replace(suffix, '');
      const value = text === '' ? (stops.find((stop) => !Number.isFinite(stop)) ?? 0) : Number(text);
      slider.valueAsNumber = stops.findLastIndex((stop) => stop <= value);
      slider.setAttribute('aria-valuetext', text === '' ? `${placeholder}` : withUnit(text, unit));
      input.value = text;
      control.refuse();
    }),
    hint: () =>
      suffix && Number(input.value) > 0 ? `; a bare number is in °C here, so for kelvin write ${input.value}K` : '',
  });
  slider.addEventListener('input', () => {
    const stop = stops[slider.valueAsNumber];
    enter((input.value = Number.isFinite(stop) ? String(stop) : ''));
  });
  return control;
}

/** A setting that is written as the command's flag is. */
export function textControl(store: Store, name: ControlName, placeholder: string): Control {
  const input = textInput({ placeholder, class: 'words', autocapitalize: 'off' }, (text) => control.enter(text));
  const show = whenChanged(name, (text) => {
    input.value = text;
    control.refuse();
  });
  const control: Control = new Control(store, name, { inputs: [input], show });
  return control;
}

const COMMON_BANDS: readonly Band[] = [
  [1, 50],
  [50, 70],
  [1, 350],
  [1, 1000],
];

export function bandControl(store: Store): Control {
  const enter = (): void => control.enter(edges.map(({ value }) => value).join(':'));
  const edges = ['start', 'end'].map((edge) => textInput({ 'aria-label': `Band ${edge} (GHz)` }, enter));
  const texts = COMMON_BANDS.map(FIELDS.band.format);
  const fill = (text: string): void => text.split(':').forEach((edge, i) => (edges[i].value = edge));
  const presets = texts.map((text) =>
    button(text.replace(':', '–'), () => {
      fill(text);
      enter();
    }),
  );
  const group = element('div', { class: 'joined', role: 'group', 'aria-label': 'Common bands (GHz)' }, ...presets);
  const control: Control = new Control(store, 'band', {
    inputs: edges,
    layout: [edges[0], '–', edges[1], unitLabel('GHz'), group],
    show: whenChanged('band', (text) => {
      fill(text);
      presets.forEach((preset, i) => preset.setAttribute('aria-pressed', String(texts[i] === text)));
      control.refuse();
    }),
  });
  return control;
}
