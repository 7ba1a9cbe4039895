import { InputError, shown } from '../quantities/errors.js';
import { checkedChoice, checkedSwitch, checkOptions } from '../quantities/options.js';
import { checked, TOTAL_PRESSURE } from '../quantities/ranges.js';
import { PARTS, spelledPart } from './roles.js';
import type { WeatherOptions } from './types.js';

const SURFACE_PRESSURE = { ...TOTAL_PRESSURE, label: 'surface pressure', min: 250 };

function checkFieldChoice({ fields = {}, dryAir, surfacePressureHPa }: WeatherOptions): void {
  checkOptions('fields', fields, PARTS);
  for (const [part, name] of Object.entries(fields)) {
    if (name !== undefined && (typeof name !== 'string' || name === ''))
      throw new InputError(`the field for ${part} must be a variable's name, not ${shown(name)}`, 'fields');
  }
  if (fields.temperature === 'none') throw new InputError('a column cannot do without temperature', 'fields');
  if (fields.humidity !== undefined && dryAir) throw new InputError('dry air has no humidity to choose', 'fields');
  if (fields.surfacePressure !== undefined && surfacePressureHPa !== undefined)
    throw new InputError('the surface pressure is stated, so it has no field to choose', 'fields');
}

export function checkWeatherOptions(options: WeatherOptions): void {
  checkOptions('openWeather', options, ['dryAir', 'surfacePressureHPa', 'over', 'member', 'fields']);
  const { dryAir, surfacePressureHPa, over, member } = options;
  checkedSwitch(dryAir, 'dryAir');
  if (surfacePressureHPa !== undefined) checked(SURFACE_PRESSURE, surfacePressureHPa, 'surfacePressureHPa');
  if (over !== undefined) checkedChoice('over', over, ['water', 'ice', 'mixed'], 'over');
  if (member !== undefined && !(Number.isInteger(member) && member >= 0))
    throw new InputError(`member ${shown(member)} is not a whole number from 0`, 'member');
  checkFieldChoice(options);
}

/** From text such as `humidity=r,surface-pressure=sp`. */
export function parseFieldChoice(text: string): WeatherOptions['fields'] {
  const fields: Record<string, string> = {};
  for (const item of text.split(',')) {
    const [, key = '', name] = /^\s*([\w-]+)\s*=\s*(.*\S)\s*$/.exec(item) ?? [];
    const part = PARTS.find((some) => some.toLowerCase() === key.replace(/[-_]/g, '').toLowerCase());
    if (!part) {
      const parts = PARTS.map((some) => spelledPart(some)).join(', ');
      throw new InputError(`${shown(item)} is not QUANTITY=NAME, with one of ${parts}`, 'fields');
    }
    if (part in fields) throw new InputError(`${spelledPart(part)} is given twice`, 'fields');
    fields[part] = name;
  }
  return fields;
}
