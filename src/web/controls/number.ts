import { FIELDS, textOf } from '../settings/fields.js';
import type { Band, SettingName, Settings } from '../settings/settings.js';
import type { Store } from '../store.js';
import { button, element } from '../ui/element.js';
import { withUnit } from '../wording.js';
import { Control } from './control.js';

const textInput = (attributes = {}): HTMLInputElement =>
  element('input', { type: 'text', autocomplete: 'off', spellcheck: 'false', ...attributes });

const unitLabel = (unit: string): HTMLElement => element('span', { class: 'unit', 'aria-hidden': 'true' }, unit);

/** Calls `show` only when the setting has changed, so that neither typing nor a refused entry is overwritten. */
function whenChanged(name: SettingName, show: (text: string, settings: Settings) => void): (store: Store) => void {
  let shown: string | undefined;
  return ({ settings }) => {
    const text = textOf(name, settings[name]);
    if (text !== shown) show((shown = text), settings);
  };
}

export interface NumberSpec {
  readonly label: string;
  readonly unit: string;
  /** What an empty field means, if it may be empty. */
  readonly placeholder?: string;
  /** The slider's stops, ascending. An infinite one empties the field. Any value may still be typed. */
  readonly stops?: readonly number[];
}

export function numberControl(store: Store, name: SettingName, spec: NumberSpec): Control {
  const { label, unit, placeholder, stops = [] } = spec;
  const input = textInput({ placeholder, 'aria-label': `${label} (${unit})` });
  const slider = element('input', { type: 'range', min: 0, max: stops.length - 1, 'aria-label': `${label} slider` });
  const layout = [input, unitLabel(unit), ...(stops.length > 0 ? [slider] : [])];
  // The setting's own text names the unit, `15C`, which here stands beside the field.
  const suffix = unit === '°C' ? 'C' : '';
  const enter = (text: string): void => {
    control.enter(store, /[\d.]\s*$/.test(text) ? text + suffix : text);
    if (suffix && control.fault && Number(text) > 0)
      control.fault += `; a bare number is in °C here, so for kelvin write ${text}K`;
  };
  const show = whenChanged(name, (whole) => {
    const text = suffix ? whole.replace(suffix, '') : whole;
    const value = text === '' ? (stops.find((stop) => !Number.isFinite(stop)) ?? 0) : Number(text);
    slider.valueAsNumber = stops.findLastIndex((stop) => stop <= value);
    slider.setAttribute('aria-valuetext', text === '' ? `${placeholder}` : withUnit(text, unit));
    input.value = text;
    control.fault = '';
  });
  const control: Control = new Control(name, label, [input], layout, show);
  input.addEventListener('change', () => enter(input.value));
  slider.addEventListener('input', () => {
    const stop = stops[slider.valueAsNumber];
    enter(Number.isFinite(stop) ? String(stop) : '');
  });
  return control;
}

/** A setting that is written as the command's flag is. */
export function textControl(store: Store, name: SettingName, label: string, placeholder: string): Control {
  const input = textInput({ placeholder, class: 'words', autocapitalize: 'off' });
  const control: Control = new Control(
    name,
    label,
    [input],
    [input],
    whenChanged(name, (text) => (input.value = text)),
  );
  input.addEventListener('change', () => control.enter(store, input.value));
  return control;
}

const PRESETS: readonly Band[] = [
  [1, 50],
  [50, 70],
  [1, 350],
  [1, 1000],
];

export function bandControl(store: Store): Control {
  const edges = ['start', 'end'].map((edge) => textInput({ 'aria-label': `Band ${edge} (GHz)` }));
  const texts = PRESETS.map(FIELDS.band.format);
  const fill = (text: string): void => text.split(':').forEach((edge, i) => (edges[i].value = edge));
  const enter = (): void => control.enter(store, edges.map(({ value }) => value).join(':'));
  const presets = texts.map((text) =>
    button(text.replace(':', '–'), () => {
      fill(text);
      enter();
    }),
  );
  const show = whenChanged('band', (text) => {
    fill(text);
    presets.forEach((preset, i) => preset.setAttribute('aria-pressed', String(texts[i] === text)));
    control.fault = '';
  });
  const group = element('div', { class: 'joined', role: 'group', 'aria-label': 'Common bands (GHz)' }, ...presets);
  const control: Control = new Control('band', 'Band', edges, [edges[0], '–', edges[1], unitLabel('GHz'), group], show);
  for (const edge of edges) edge.addEventListener('change', enter);
  return control;
}
