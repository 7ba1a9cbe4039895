// The flags that are rows of the table of inputs. Each keeps its value under the name of the library's option.
import { Option, type Command } from 'commander';
import { P676_EDITIONS } from '../../absorption/editions.js';
import type { TraceLines } from '../../absorption/trace-lines.js';
import { SATURATION_PHASES } from '../../air/parcel.js';
import { P835_EDITIONS } from '../../atmosphere/editions.js';
import { ATMOSPHERE_NAMES } from '../../atmosphere/reference.js';
import { CLIMATE_MAP_SETS } from '../../climate/map-sets.js';
import { BACKEND_NAMES } from '../../engine/types.js';
import type { Quantity } from '../../quantities/ranges.js';
import type { Region } from '../../map/types.js';
import { flagOf, OPTIONS, rangeOf, type OptionKey, type ValueOf } from '../../quantities/inputs.js';
import { parseValue, parseValues } from '../../tables/values.js';
import type { WeatherOptions } from '../../weather/types.js';
import { COLUMNS, quantityNamed, type ColumnKey } from '../../quantities/results.js';
import { parseChoice, parseInteger } from './parsed.js';

const CHOICES = {
  atmosphere: ATMOSPHERE_NAMES,
  atmosphereEdition: P835_EDITIONS,
  edition: P676_EDITIONS,
  over: SATURATION_PHASES,
  backend: BACKEND_NAMES,
  maps: CLIMATE_MAP_SETS,
};

/** The values that are neither numbers, switches nor plain text. */
type Special = { [Key in keyof typeof CHOICES]: (typeof CHOICES)[Key][number] } & {
  weather: readonly string[];
  surface: readonly string[];
  jacobians: true | Float64Array;
  fields: WeatherOptions['fields'];
  region: Region;
  lines: TraceLines;
  quantity: unknown;
};

/** What a command has been given. `Lists` are the options of which it takes many values. */
export type Flags<Lists extends OptionKey = never> = {
  readonly [Key in OptionKey]?: Key extends Lists
    ? Float64Array | Extract<ValueOf<Key>, 'ground'>
    : Key extends keyof Special
      ? Special[Key]
      : ValueOf<Key>;
};

export type Given<Keys extends OptionKey> = Pick<Flags, Keys>;

/** Where one command's flag differs from its row. */
export interface Variant {
  readonly help?: string;
  readonly range?: Quantity;
  readonly most?: number;
  readonly parse?: (text: string, name: string) => unknown;
}

function parserOf(key: OptionKey, variant: Variant, isList: boolean): Variant['parse'] {
  const { isWhole, mayBeGround } = OPTIONS[key];
  const { range = rangeOf(key), most = OPTIONS[key].most } = variant;
  if (!range) return undefined;
  if (isWhole) return (text, name) => parseInteger(text, name, range.min, range.max);
  return (text, name) => {
    if (mayBeGround && text.trim().toLowerCase() === 'ground') return 'ground';
    return isList ? parseValues(text, range, name, most) : parseValue(text, range, name);
  };
}

/** A flag that takes one value, or none. */
export function flag(key: OptionKey, variant: Variant = {}, isList = false): Option {
  const { unit, min, max, takes } = OPTIONS[key];
  const choices: readonly (string | number)[] | undefined = CHOICES[key as keyof typeof CHOICES];
  const value = takes ?? (min === undefined ? '' : `<${unit === 'degrees' ? 'deg' : unit || `${min}-${max}`}>`);
  const help = (variant.help ?? OPTIONS[key].help) + (choices ? `: ${choices.join(', ')}` : '');
  const option = new Option(`${flagOf(key)} ${value}`.trim(), help);
  option.attributeName = () => key;
  const parse = choices
    ? (text: string, name: string) => parseChoice(text, name, choices)
    : (variant.parse ?? parserOf(key, variant, isList));
  return parse ? option.argParser((text) => parse(text, flagOf(key))) : option;
}

/** A flag that takes numbers and ranges, and gives a Float64Array. */
export const listFlag = (key: OptionKey, variant?: Variant): Option => flag(key, variant, true);

/** `--quantity`, where it takes one or more of `keys`. */
export function quantitiesFlag<Key extends ColumnKey>(
  keys: readonly Key[],
  help: string,
  labelOf?: (key: Key) => string,
): Option {
  return flag('quantity', {
    help: `${help} ${keys.map((key) => COLUMNS[key].flag).join(', ')}`,
    parse: (text) => text.split(',').map((word) => quantityNamed(word, keys, labelOf)),
  });
}

/** Adds flags, under a heading if one is given. A flag that the command has already stays as it is. */
export function addFlags(command: Command, flags: readonly (OptionKey | Option)[], heading?: string): Command {
  if (heading) command.optionsGroup(heading);
  for (const one of flags) {
    const long = typeof one === 'string' ? flagOf(one) : one.long;
    if (!command.options.some((other) => other.long === long))
      command.addOption(typeof one === 'string' ? flag(one) : one);
  }
  return command;
}
