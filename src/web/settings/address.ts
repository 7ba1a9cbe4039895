import { InputError, messageOf, shown } from '../../quantities/errors.js';
import { FIELDS, textOf } from './fields.js';
import { CURVE_NAMES, DEFAULT_CURVE, DEFAULTS, MAX_PINS } from './settings.js';
import type { CurveSettings, SettingName, Settings } from './settings.js';

const VERSION = '1';
const MAX_LENGTH = 20_000;

const NAMES = Object.keys(FIELDS) as SettingName[];

/** Where an address has no entry for one of these settings of weather, the sounding's entry holds for it too. */
const FALLBACKS: Partial<Record<SettingName, SettingName>> = {
  weatherOver: 'over',
  weatherDryAir: 'dryAir',
  weatherSurfacePressureHPa: 'surfacePressureHPa',
};

function withFallbacks<T extends Partial<Settings>>(given: T): T {
  const known = Object.entries(FALLBACKS).filter(([, other]) => other in given);
  return { ...Object.fromEntries(known.map(([name, other]) => [name, given[other]])), ...given };
}

const escaped = (text: string): string => encodeURIComponent(text).replaceAll('%3A', ':').replaceAll('%2F', '/');

function entries(values: Partial<Settings>, names: readonly SettingName[], prefix = ''): string[] {
  return names.flatMap((name) => {
    const text = textOf(name, values[name]);
    const fallback = FALLBACKS[name];
    const implied = textOf(name, fallback ? values[fallback] : DEFAULTS[name]);
    // A pin that has every default still needs one entry.
    const isNeeded = text !== implied || (prefix !== '' && name === 'elevationDeg');
    return isNeeded ? `${prefix}${FIELDS[name].key}=${escaped(text)}` : [];
  });
}

/** The settings as an address's fragment, which browsers never send to the host. */
export function addressOf(settings: Settings): string {
  const pins = settings.pins.flatMap((pin, i) => entries(pin, CURVE_NAMES, `pin${i + 1}.`));
  return `#${[`v=${VERSION}`, ...entries(settings, NAMES), ...pins].join('&')}`;
}

export interface ReadAddress {
  readonly settings: Settings;
  /** One line for each entry that could not be used. Its setting keeps the default. */
  readonly faults: readonly string[];
}

export function readAddress(fragment: string): ReadAddress {
  if (fragment.length > MAX_LENGTH) {
    return { settings: DEFAULTS, faults: [`it is longer than the limit of ${MAX_LENGTH} characters`] };
  }
  const given: Partial<Settings> = {};
  const pins: Partial<CurveSettings>[] = [];
  const faults: string[] = [];

  function readEntry(key: string, text: string): void {
    if (key === 'v') {
      if (text === VERSION) return;
      throw new InputError(`this page reads addresses of version ${VERSION}, not ${shown(text)}`);
    }
    const [, pin, ownKey] = /^pin([1-9])\.(.*)$/.exec(key) ?? [key, undefined, key];
    const name = (pin ? CURVE_NAMES : NAMES).find((each) => FIELDS[each].key === ownKey);
    if (!name || Number(pin) > MAX_PINS) throw new InputError(`there is no setting ${shown(key)}`);
    const value = FIELDS[name].parse(text);
    const target = pin ? (pins[Number(pin) - 1] ??= {}) : given;
    if (name in target) throw new InputError(`${shown(key)} is given twice`);
    Object.assign(target, { [name]: value });
  }

  for (const [key, text] of new URLSearchParams(fragment.replace(/^#/, ''))) {
    try {
      readEntry(key, text);
    } catch (error) {
      faults.push(messageOf(error));
    }
  }
  const curves = pins.flatMap((pin) => ({ ...DEFAULT_CURVE, ...withFallbacks(pin) }));
  return { settings: { ...DEFAULTS, ...withFallbacks(given), pins: curves }, faults };
}
