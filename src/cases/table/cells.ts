import { ATMOSPHERE_NAMES } from '../../atmosphere/reference.js';
import { isMissing, numberOf, provenMark, type Mark } from '../../tables/numbers.js';
import { textOf, type TableCell, type TableRow } from '../../tables/stream.js';
import { UNCOMPUTED_ADVICE } from '../../tables/whole-workbook.js';
import { UNCOMPUTED } from '../../formats/workbook/sheets.js';
import { InputError, shown } from '../../quantities/errors.js';
import { checked } from '../../quantities/ranges.js';
import { monthNamed } from '../../tables/time.js';
import { rangeOf, type InputKey } from '../../quantities/inputs.js';
import { converter, keyOf, type Unit } from '../../tables/units.js';
import { familyOfInput, unitOfInput, unitSpelt } from './columns.js';

/** Why a cell has no value. It is no Error, since a million rows may have one. */
export interface CellFault {
  readonly fault: string;
}

export type CellReader = (cell: TableCell) => number | string | CellFault;

const PLAIN = /^ *-?\d+(?:\.\d+)? *$/;
const WHOLE = /^ *-?\d+ *$/;
const NUMBER_AND_UNIT = /^([-+−–]?[\d.,](?:[\d.,'’\s]*\d)?\.?(?:e[-+−]?\d+)?)\s*(\D.*)?$/i;

/** A cell's number as it is written, and the unit that follows it. */
export function partsOf(cell: TableCell): { digits: string; suffix?: string } | undefined {
  // A spreadsheet marks a cell as text by an apostrophe, which some exports keep. East Asian keyboards type wide digits.
  const text = textOf(cell)
    .replace(/^'/, '')
    .replace(/[！-～]+/g, (wide) => wide.normalize('NFKC'));
  const [, digits, suffix] = (text.length < 60 && NUMBER_AND_UNIT.exec(text)) || [];
  return digits === undefined ? undefined : { digits, suffix };
}

/** The decimal mark that nearly all of some cells prove; `mixed` if they disagree, and undefined if they prove none. */
export function markOf(
  rows: readonly TableRow[],
  indices: readonly number[],
  isBareOnly = false,
): Mark | 'mixed' | undefined {
  const votes = { '.': 0, ',': 0 };
  for (const { cells } of rows) {
    for (const index of indices) {
      const { digits, suffix } = (typeof cells[index] === 'string' && partsOf(cells[index])) || {};
      const mark = digits && !(suffix && isBareOnly) ? provenMark(digits) : undefined;
      if (digits && mark && !Number.isNaN(numberOf(digits, mark).value)) votes[mark]++;
    }
  }
  const total = votes['.'] + votes[','];
  return total === 0 ? undefined : ((['.', ','] as const).find((mark) => votes[mark] >= 0.75 * total) ?? 'mixed');
}

/** A cell's number in its own unit. NaN if there is none, and undefined if its mark could be either. */
export function numberIn(digits: string, mark: Mark | 'mixed' | undefined): number | undefined {
  const own = provenMark(digits) ?? (mark === 'mixed' ? undefined : mark);
  if (!own && (digits.includes(',') || (mark === 'mixed' && digits.includes('.')))) return undefined;
  return numberOf(digits, own ?? '.').value;
}

/** A number such as 22,235 whose mark is in doubt, if only one of its two readings is possible. */
function eitherOf(digits: string, check: (value: number) => number | CellFault): number | CellFault {
  const readings = (['.', ','] as const).map((mark) => check(numberOf(digits, mark).value));
  const possible = readings.filter((reading) => typeof reading === 'number');
  if (possible.length < 2) return possible[0] ?? readings[0];
  return {
    fault: `has ${shown(digits)}, whose mark could be for decimals or thousands; write no thousands mark, or a fourth decimal`,
  };
}

/** The letters that may stand for the sign of a coordinate, the negative one first. */
const LETTERS: Partial<Record<InputKey, string>> = {
  latitudeDeg: 'SN',
  longitudeDeg: 'WE',
  satelliteLongitudeDeg: 'WE',
};

const PART = String.raw`(\d+(?:[.,]\d+)?)`;
const COORDINATE = new RegExp(
  String.raw`^([-+−NSEW]?) ?${PART}(?:(?: ?(?:[°º:]|deg) ?| )(?:${PART}(?:(?: ?['′’:] ?| )(?:${PART} ?(?:["″”]|'')?)?)?)?)? ?([NSEW]?)$`,
  'i',
);

/** Degrees from `33.9S`, `W 4.25` or `40°25'48"N`. NaN for anything else, such as a sign with a letter. */
function coordinateOf(text: string, letters: string, isReversed: boolean): number {
  const [, before, ...rest] = COORDINATE.exec(text.slice(0, 60).toUpperCase()) ?? [];
  const after = rest.pop();
  const parts = rest.flatMap((part) => (part === undefined ? [] : [Number(part.replace(',', '.'))]));
  const side = before || after || '';
  const isSound = parts.every(
    (part, i) => (i === 0 || part < 60) && (i === parts.length - 1 || Number.isInteger(part)),
  );
  if (parts.length === 0 || !isSound || (before && after) || !`${letters}-+−`.includes(side)) return NaN;
  const isNegative = /[NSEW]/.test(side) ? side === letters[0] : /[-−]/.test(side) !== isReversed;
  return parts.reduce((sum, part, i) => sum + part / 60 ** i, 0) * (isNegative ? -1 : 1);
}

/** Marks of a missing value that would pass for cold air. */
const COLD_FILLS = [-99, -99.9, -99.99];
/** Marks of a missing value, where they are outside the quantity's range. */
const FILL = /^-?(?:9{3,}(?:\.9+)?|3276[78])$|^-(?:1|99(?:\.9+)?)$/;

/** A sensor in fog reads up to this relative humidity. The air is then saturated. */
const FOG_PERCENT = 105;

function absence(text: string): CellFault | undefined {
  if (text === UNCOMPUTED) return { fault: UNCOMPUTED_ADVICE };
  return isMissing(text) ? { fault: text ? `has no value (${shown(text)})` : 'is empty' } : undefined;
}

function faultOf(attempt: () => number): number | CellFault {
  try {
    return attempt();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { fault: `is wrong: ${error.message}` };
  }
}

function textReader(key: InputKey): CellReader {
  return (cell) => {
    const text = textOf(cell);
    if (key !== 'atmosphere') return absence(text) ?? text;
    const name = ATMOSPHERE_NAMES.find((one) => keyOf(one) === keyOf(text));
    return name ?? absence(text) ?? { fault: `has ${shown(text)}, not one of ${ATMOSPHERE_NAMES.join(', ')}` };
  };
}

function converterOf(key: InputKey, unit?: Unit): (value: number) => number {
  const family = familyOfInput(key);
  const convert = family && unit ? converter(family, unit, unitOfInput(key)) : (value: number) => value;
  if (key !== 'relativeHumidityPercent') return convert;
  return (value) => {
    const percent = convert(value);
    return percent > 100 && percent <= FOG_PERCENT ? 100 : percent;
  };
}

/** Reads the cells of one column, whose numbers are in `unit` unless a cell has its own. The title's `marks` are missing values. */
export function cellReader(
  key: InputKey,
  unit: Unit | undefined,
  mark: Mark | 'mixed' | undefined,
  marks: readonly number[],
): CellReader {
  const quantity = rangeOf(key);
  if (!quantity) return textReader(key);
  const { min, max } = quantity;
  const convert = converterOf(key, unit);
  const fills = [
    ...marks,
    ...(unit === 'C' || unit === 'F' ? COLD_FILLS : []),
    ...(unit === 'ft' || unit === '0.1C' ? [-999] : []),
  ];
  const plain = mark === '.' || mark === undefined ? PLAIN : WHOLE;
  const inRange = (value: number): number | CellFault =>
    value >= min && value <= max ? value : faultOf(() => checked(quantity, value, key));
  function ofNumber(given: number): number | CellFault {
    const value = convert(given);
    const isInRange = value >= min && value <= max;
    if (isInRange ? fills.length > 0 && fills.includes(given) : fills.includes(given) || FILL.test(`${given}`))
      return { fault: `has no value (${given})` };
    return isInRange ? value : inRange(value);
  }

  return (cell) => {
    if (typeof cell === 'number') return ofNumber(cell);
    if (plain.test(cell as string)) return ofNumber(+cell);
    const text = textOf(cell);
    if (/^ground$/i.test(text) && (key === 'heightKm' || key === 'toHeightKm')) return 'ground';
    if (key === 'month' && monthNamed(text)) return monthNamed(text);
    const { digits, suffix } = partsOf(text) ?? {};
    const own = suffix && !/\d.*\d/.test(suffix) ? unitSpelt(key, suffix) : undefined;
    // A letter of the compass is read below, where it may not come with a sign.
    if (digits !== undefined && (!suffix || (own && !/^deg[NSEW]/.test(own)))) {
      const of = own ? (value: number): number | CellFault => inRange(converterOf(key, own)(value)) : ofNumber;
      const value = numberIn(digits, mark);
      if (value === undefined) return eitherOf(digits, of);
      if (!Number.isNaN(value)) return of(value);
    }
    const coordinate = LETTERS[key] ? coordinateOf(text, LETTERS[key], convert(1) < 0) : NaN;
    if (!Number.isNaN(coordinate)) return inRange(coordinate);
    return absence(text) ?? { fault: `has ${shown(text)}, which is no ${quantity.label}` };
  };
}
