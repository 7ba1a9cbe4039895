import { InputError, shown } from '../quantities/errors.js';
import { checked, type Quantity } from '../quantities/ranges.js';
import { conversion as conversionOf, ownUnit, unitOf, unitsOf, type Conversion } from './units.js';

/** The most values that one list may hold, unless its reader allows fewer. */
export const MAX_VALUES = 10_000_000;

/** The letters that may follow an angle in place of a sign, the negative one first: `30W` is -30. */
const HEMISPHERES: Readonly<Record<string, string>> = { latitude: 'SN', longitude: 'WE' };

/** These differ from a unit only by case, and mean something else. */
const FALSE_FRIENDS = ['mHz', 'MPa', 'mPa', 'Mm'];

const NUMBER = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)\s*(.*)$/i;

/** Rounds off the last bit or two, so that a sum or product of decimals is the decimal that one would write. */
const tidy = (value: number): number => Number(value.toPrecision(15));

const SAME: Conversion = { scale: 1, offset: 0 };

interface Term {
  readonly number: number;
  readonly conversion?: Conversion;
}

function termOf(text: string, quantity: Quantity, option: string): Term {
  const { label, unit } = quantity;
  const match = NUMBER.exec(text.trim().replace(/^\u2212/, '-'));
  if (!match) throw new InputError(`${label} ${shown(text)} is not a number`, option);
  const number = Number(match[1]);
  if (match[2] === '') return { number };
  const letters = HEMISPHERES[quantity.family ?? ''];
  const letter = match[2].replace(/^(°|deg)\s*/i, '').toUpperCase();
  if (letters && /^[NSEW]$/.test(letter)) {
    if (letters.includes(letter) && !/^[+-]/.test(match[1]))
      return { number: letter === letters[0] ? -number || 0 : number };
    const fault = letters.includes(letter) ? 'has both a sign and a letter' : `is not a ${quantity.family}`;
    throw new InputError(`${label} ${shown(text)} ${fault}; write it as in -30 or 30${letters[0]}`, option);
  }
  const suffix = match[2];
  const own = ownUnit(quantity);
  const family = letters ? 'angle' : own?.family;
  const isSpelt = /^[\p{L}°%][\p{L}\d/ ]*$/u.test(suffix) && !FALSE_FRIENDS.includes(suffix);
  const from = family && isSpelt ? unitOf(suffix, family) : undefined;
  if (family && from) return { number, conversion: conversionOf(family, from, own?.unit) };
  if (suffix.toLowerCase() === unit.toLowerCase()) return { number, conversion: SAME };
  const hint = /^(-|\.|to)\s*[\d.]/.test(suffix)
    ? 'a range is written start:stop:step'
    : `its unit may be ${
        family
          ? unitsOf(family)
              .filter((one) => !/^\d|fraction|s2$/.test(one))
              .join(', ')
          : unit
      }`;
  throw new InputError(`${label} ${shown(text)} cannot be read; ${hint}`, option);
}

const converted = (number: number, { scale, offset }: Conversion = SAME): number =>
  scale === 1 && offset === 0 ? number : tidy(number * scale + offset);

/** Reads one number, with or without a unit (`28`, `28000MHz`, `15C`), in the quantity's unit and range. */
export function parseValue(text: string, quantity: Quantity, option: string): number {
  if (/[,:]/.test(text)) {
    const hint = /^[+-]?\d+,\d+\D*$/.test(text) ? '; decimals are written with a point' : '';
    throw new InputError(`${quantity.label} takes one value here, not ${shown(text)}${hint}`, option);
  }
  const { number, conversion } = termOf(text, quantity, option);
  return checked(quantity, converted(number, conversion), option);
}

interface Run {
  readonly count: number;
  readonly at: (index: number) => number;
}

function decimalPlaces(value: number): number {
  const [digits, exponent] = value.toExponential().split('e');
  return Math.max(0, (digits.split('.')[1]?.length ?? 0) - Number(exponent));
}

/** Counts in whole units of the last decimal place where it can, so that 1:2:0.1 holds 1.7 and not 1.7000000000000002. */
function runOf(start: number, stop: number, step: number): Run {
  const scale = Number(`1e${Math.max(...[start, stop, step].map(decimalPlaces))}`);
  const [first, last, stride] = [start, stop, step].map((value) => Math.round(value * scale));
  if (scale <= 1e22 && [first, last, stride].every((units) => Math.abs(units) < 1e15)) {
    return { count: Math.floor((last - first) / stride) + 1, at: (i) => (first + i * stride) / scale };
  }
  const steps = (stop - start) / step;
  const count = Math.floor(steps * (1 + 1e-12)) + 1;
  return { count, at: (i) => (i >= steps * (1 - 1e-12) ? stop : start + i * step) };
}

function rangeOf(text: string, quantity: Quantity, option: string): Run {
  const refuse = (fault: string): InputError => new InputError(`the range ${shown(text)} ${fault}`, option);
  const parts = text.split(':');
  if (parts.length !== 3) throw refuse('is not of the form start:stop:step');
  const terms = parts.map((part) => termOf(part, quantity, option));
  // 0:20:500m could end at 20 m or at 20 km. Only a zero needs no unit.
  const isOther = ({ conversion: { scale, offset } = SAME }: Term): boolean => scale !== 1 || offset !== 0;
  if (terms.some(isOther) && terms.some(({ number, conversion }) => !conversion && number !== 0)) {
    throw refuse('has a unit on only some of its numbers; write it on all three');
  }
  const [start, stop] = terms.map(({ number, conversion }) => converted(number, conversion));
  const step = converted(terms[2].number, { scale: terms[2].conversion?.scale ?? 1, offset: 0 });
  checked(quantity, start, option);
  checked(quantity, stop, option);
  if (step === 0 || !Number.isFinite(step)) throw refuse(`has a step of ${shown(step)}`);
  if ((stop - start) * step < 0) throw refuse('steps away from its end; the order is start:stop:step');
  if (stop !== start && Math.abs(step) > Math.abs(stop - start)) {
    throw refuse('has a step longer than itself; the order is start:stop:step');
  }
  return runOf(start, stop, step);
}

/** Reads numbers and inclusive ranges, separated by commas: `22,28,60`, `1:1000:0.5`, `1:10:0.1,22.235`. */
export function parseValues(text: string, quantity: Quantity, option: string, maxCount = MAX_VALUES): Float64Array {
  const runs = text.split(',').map((item): Run => {
    if (item.includes(':')) return rangeOf(item, quantity, option);
    const value = parseValue(item, quantity, option);
    return { count: 1, at: () => value };
  });
  const total = runs.reduce((sum, { count }) => sum + count, 0);
  if (!(total <= maxCount)) {
    throw new InputError(
      `${shown(text)} is ${shown(total)} values of ${quantity.label}, more than the limit of ${maxCount}; ` +
        'take a longer step',
      option,
    );
  }
  const values = new Float64Array(total);
  let filled = 0;
  for (const { count, at } of runs) for (let i = 0; i < count; i++) values[filled++] = at(i);
  return values;
}
