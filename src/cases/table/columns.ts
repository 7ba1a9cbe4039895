// Which input each column gives, by its header and by `--columns`.
import { shown } from '../../quantities/errors.js';
import { meaningOf, splitHeader, wordsIn } from '../../tables/meaning.js';
import { offsetOf } from '../../tables/time.js';
import { isSkipped, placed, refusal } from '../../tables/told.js';
import { keyOf, ownUnit, unitOf, unitsOf, type Family, type Unit } from '../../tables/units.js';
import { familyOf, STAND_IN, type Holds } from '../../tables/vocabulary.js';
import { INPUT_KEYS, INPUTS, type InputKey } from '../../quantities/inputs.js';

/** What a header says of its column. */
export interface Heading {
  readonly key: InputKey;
  readonly unit?: Unit;
  /** It is the product's own name for the column. */
  readonly isOwn?: boolean;
  /** It yields to a flag and to any other column of its kind, as "rho" does, which may be the density of the air. */
  readonly isWeak?: boolean;
  /** The offset from UTC that the user gives for a time. */
  readonly offset?: string;
}

/** A column that completes another's value: the degrees of a place, or a date or clock. */
export interface Part {
  readonly index: number;
  readonly name: string;
  readonly holds: 'minutes' | 'seconds' | 'hemisphere' | 'month' | 'day' | 'day of the year' | 'offset from UTC';
}

/** A column that may give an input. */
export interface Column extends Heading {
  readonly index: number;
  /** The header, or a stand-in for it. */
  readonly name: string;
  /** The user said what it holds. */
  readonly isTold?: boolean;
  readonly parts?: readonly Part[];
}

const holdsOf = (key: InputKey): Holds => (INPUTS[key].holds ?? INPUTS[key].flag) as Holds;

const OWN_NAMES = new Map(INPUT_KEYS.map((key) => [keyOf(INPUTS[key].column), key]));

export const familyOfInput = (key: InputKey): Family | undefined => familyOf(holdsOf(key));

/** The unit in which the library takes an input. */
export const unitOfInput = (key: InputKey): Unit | undefined => ownUnit(INPUTS[key])?.unit;

export function unitsOfInput(key: InputKey): Unit[] {
  const family = familyOfInput(key);
  return family ? unitsOf(family) : [];
}

/** The unit of an input that a text spells. */
export function unitSpelt(key: InputKey, text: string): Unit | undefined {
  const family = familyOfInput(key);
  return family && unitOf(text, family);
}

/** What a header such as `elevation_deg`, `Altitude (m)` or `RH %` gives, if it has one of the usual names. */
export function usualHeading(header: string): Heading | undefined {
  const own = /[Δ∆δσ±]/.test(header) ? undefined : OWN_NAMES.get(keyOf(header));
  if (own) return { key: own, unit: unitOfInput(own), isOwn: header.trim().toLowerCase() === INPUTS[own].column };
  const meaning = meaningOf(header);
  if (!meaning) return undefined;
  const { holds, unit, vague, dry, rank } = meaning;
  if (meaning.aboveGround || meaning.geopotential || vague === 'always' || (vague && !unit)) return undefined;
  if (holds === 'hour') return { key: 'time', isWeak: true };
  const key = dry ? 'dryPressureHPa' : INPUT_KEYS.find((one) => holdsOf(one) === holds);
  const isSecond = holds === 'vapour-density' ? Boolean(vague) : holds === 'pressure' && rank === STAND_IN && !dry;
  return key && { key, unit, isWeak: meaning.isAffixed || meaning.isLocal || isSecond };
}

/** The same, but for the inputs that a column gives only on request. */
export function headingOf(header: string): Heading | undefined {
  const heading = usualHeading(header);
  return heading && !INPUTS[heading.key].onRequest ? heading : undefined;
}

function toldHeading(text: string, inputs: readonly InputKey[]): Heading | undefined {
  if (isSkipped(text) || /^(?:name|station|site|id)$/i.test(text)) return undefined;
  const [name, spelling] = text.split(/:(.*)/);
  const heading = (spelling && usualHeading(`${name} (${spelling})`)) || usualHeading(name);
  if (!heading || !inputs.includes(heading.key)) {
    const kinds = inputs.map((key) => INPUTS[key].flag).join(', ');
    throw refusal(`${shown(text)} is not one of ${kinds}, or - to pass a column through`);
  }
  const { key } = heading;
  if (!spelling) return { key, unit: heading.unit };
  const isTime = key === 'time' || key === 'date';
  const [unit, offset] = isTime ? [undefined, offsetOf(spelling)] : [unitSpelt(key, spelling)];
  if (unit ?? offset) return { key, unit, offset };
  throw refusal(
    `${shown(text)} has no such unit; use ${isTime ? 'an offset such as UTC+1' : unitsOfInput(key).join(', ')}`,
  );
}

/** The unit at the end of any header, if the input has it. */
export function unitIn(header: string, key: InputKey): Unit | undefined {
  const { name, bracketed } = splitHeader(header);
  const last = wordsIn(name.replaceAll('/', ' ')).slice(1).at(-1);
  return unitSpelt(key, bracketed ?? (last === 'in' ? '' : (last ?? '')));
}

/** What each column gives. Null is for one that the user passes through. `described` are the names with the title's units. */
export function columnsOf(
  names: readonly string[],
  described: readonly string[],
  width: number,
  inputs: readonly InputKey[],
  columns?: string,
): (Column | null | undefined)[] {
  const nameAt = (index: number): string => names[index]?.trim() || `column ${index + 1}`;
  const own = Array.from({ length: width }, (_, index): Column | undefined => {
    const heading = usualHeading(described[index] ?? '');
    return heading && { ...heading, index, name: nameAt(index) };
  });
  function sameAs(text: string): number {
    const key = toldHeading(text, inputs)?.key;
    return own.findIndex((column) => key && column?.key === key);
  }
  const { entries, counts } = placed(columns, names, width, sameAs);
  const found: (Column | null | undefined)[] = counts ? own.map(() => null) : [...own];
  for (const { text, index } of entries) {
    const heading = toldHeading(text, inputs);
    const stated = meaningOf(described[index] ?? '')?.unit;
    const unit =
      heading &&
      (heading.unit ?? (stated && unitSpelt(heading.key, stated)) ?? unitIn(described[index] ?? '', heading.key));
    found[index] = heading ? { ...heading, unit, index, name: nameAt(index), isTold: true } : null;
  }
  return found;
}
