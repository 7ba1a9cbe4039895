import { InputError, shown } from '../../input/errors.js';
import { areRivals, INPUT_KEYS, INPUTS, labelOf, type InputKey } from '../inputs.js';
import { refuseSplitTime } from './clock.js';
import { agree, medianOf, seaLevelWarnings, withUnit, type Sample } from './doubts.js';
import { hintedBy, withOddUnit } from './names.js';
import { withParts } from './split-places.js';
import { unitIn, type Column } from './told.js';
import { unitsOf } from './units.js';

/** Whether the cases have an input or option, by a column or by the caller. `ground` asks whether a height is that. */
export type Has = (key: string) => boolean;

/** What a computation can take from a table. */
export interface Wants {
  readonly inputs: readonly InputKey[];
  /** The options that all rows share. A column for one of them is refused. */
  readonly given?: object;
  /** Whether a column is of use beside the others. If not, it passes through, as a site's latitude often does. */
  readonly applies?: (key: InputKey, has: Has) => boolean;
}

const IDLE_PLACE =
  "the rows have a place but no height, so each is on the atmosphere's own ground, which in P.835 is sea level; " +
  "add a column of heights, or give --height ground for ITU's topography";

const NO_HUMIDITY =
  "no column was read as the humidity, so the rows have the atmosphere's own vapour; if one holds it, name it with " +
  '--columns, as relative-humidity, dew-point, vapour-density, vapour-pressure or columnar-vapour';

/** Settles a bare "elevation". Beside a place that has no other height, it may be the height of that place. */
function settled(
  column: Column,
  all: readonly Column[],
  sample: Sample,
  inputs: readonly InputKey[],
  has: Has,
): Column {
  const isAltitude = !column.isTold && /^alt(?:itude)?$/i.test(column.name);
  if (!column.mayBeHeight && !isAltitude) return column;
  const height = { ...column, key: 'heightKm' as const };
  if (!inputs.includes('elevationDeg') || sample.says(column.index, /\d\s?(?:k?m|ft)$/i)) return height;
  const others = all.filter((other) => other !== column).map(({ key }) => key);
  const isAimed = INPUT_KEYS.some((key) => areRivals(key, 'elevationDeg') && (has(key) || others.includes(key)));
  // To astronomers, the altitude beside an azimuth is an angle.
  if (isAltitude) {
    const isAngle = !isAimed && sample.names.some((name) => /^\s*az(?:i|imuth)?(?![a-z])/i.test(name));
    return isAngle ? { ...column, key: 'elevationDeg', unit: 'deg' } : column;
  }
  const hasHeight = has('heightKm') || others.includes('heightKm');
  const numbers = sample.bareNumbers(column.index);
  const isSite = !hasHeight && others.includes('latitudeDeg');
  if (!isAimed && (numbers.length === 0 || (!isSite && medianOf(numbers) <= 90))) return column;
  throw sample.doubt(`column ${shown(column.name)} could be an angle or a height`, [
    isAimed ? { column } : { column, key: 'elevationDeg', unit: 'deg' },
    ...(hasHeight ? [] : ['m', 'ft'].map((unit) => ({ column, key: height.key, unit }))),
  ]);
}

/** Of columns that stand for one thing, the one to use. */
function oneOf(rivals: readonly Column[], sample: Sample, inputs: readonly InputKey[], temperature?: Column): Column {
  const told = rivals.filter(({ isTold }) => isTold);
  const strong = rivals.filter(({ isWeak }) => !isWeak);
  const ranked = (told.length > 0 ? told : strong.length > 0 ? strong : rivals)
    .toSorted((a, b) => INPUT_KEYS.indexOf(a.key) - INPUT_KEYS.indexOf(b.key))
    .map((column) => withUnit(column, sample, inputs));
  const [first, ...others] = ranked;
  if (others.every((other) => agree(first, other, sample, temperature))) return first;
  const what = INPUTS[first.key].group ?? labelOf(first.key);
  throw sample.doubt(
    `columns ${ranked.map(({ name }) => shown(name)).join(' and ')} each give the ${what}`,
    ranked.map((kept) =>
      [kept, ...ranked.filter((one) => one !== kept)].map((column) =>
        column === kept ? { ...kept, column } : { column },
      ),
    ),
  );
}

/** A header that is nearly understood must not pass unnoticed, since a default would stand in for its column. */
function nearMisses(unknown: readonly number[], sample: Sample, isWanted: (key: InputKey) => boolean): string[] {
  return unknown.flatMap((index) => {
    const column = { index, name: sample.names[index]?.trim() ?? '' };
    const odd = withOddUnit(column.name)?.key;
    const key = odd ?? hintedBy(column.name);
    if (!key || !isWanted(key)) return [];
    const units = unitsOf(key);
    const unit = unitIn(column.name, key) ?? (key === 'heightKm' ? 'm' : key === 'temperatureK' ? 'C' : units[0]);
    if (odd && units.length > 0) {
      const problem = `the unit of column ${shown(column.name)} is not one of ${units.join(', ')}`;
      throw sample.doubt(problem, [{ column, key, unit }, { column }]);
    }
    const entry = sample.entryOf({ column, key, unit });
    return [
      `column ${shown(column.name)} is not used; if it is the ${labelOf(key)}${key === 'time' ? ' in UTC' : ''}, say so, as with --columns ${entry}`,
    ];
  });
}

/** The columns that give inputs, each with its unit. One that could mean two things is an error. */
export function chooseColumns(
  found: readonly (Column | null | undefined)[],
  sample: Sample,
  { inputs, given = {}, applies = () => true }: Wants,
): { chosen: Column[]; mayBeOnGround: boolean; warnings: string[] } {
  const isGiven: Has = (key) => (given as Record<string, unknown>)[key] !== undefined;
  const named = found.flatMap((column) => column ?? []);
  const known = named
    .map((column) => settled(column, named, sample, inputs, isGiven))
    .filter(({ key }) => inputs.includes(key));
  const mayBeOnGround = known.some(
    ({ key, index }) => /^(?:h|toH)eightKm$/.test(key) && sample.says(index, /^ground$/i),
  );
  const has: Has = (key) => isGiven(key) || (key === 'ground' ? mayBeOnGround : known.some((one) => one.key === key));
  const used = known.filter(({ key, isTold }) => isTold || applies(key, has));

  const chosen: Column[] = [];
  for (const key of INPUT_KEYS) {
    const rivals = used.filter((column) => areRivals(column.key, key));
    if (rivals.length === 0 || chosen.some((column) => areRivals(column.key, key))) continue;
    const twice = INPUT_KEYS.find((other) => isGiven(other) && areRivals(other, key === 'date' ? 'time' : key));
    if (twice) {
      const what = twice === rivals[0].key ? labelOf(twice) : (INPUTS[key].group ?? twice);
      const problem = `the ${what} is given both by column ${shown(rivals[0].name)} and for all rows`;
      const error = sample.doubt(problem, [rivals.map((column) => ({ column }))], 'leave it to the column');
      throw Object.assign(error, { option: twice }) as InputError;
    }
    const temperature = chosen.find((column) => column.key === 'temperatureK');
    chosen.push(oneOf(rivals, sample, inputs, temperature));
  }
  const lacks = (key: InputKey): boolean =>
    !INPUT_KEYS.some((other) => areRivals(other, key) && (isGiven(other) || known.some((one) => one.key === other)));
  const unknown = found.flatMap((column, index) => (column === undefined ? [index] : []));
  const wouldApply = (key: InputKey): boolean =>
    inputs.includes(key) && applies(key, (other) => other === key || has(other));
  const isWanted = (key: InputKey): boolean => lacks(key) && wouldApply(key);
  const warnings = nearMisses(unknown, sample, isWanted);
  if (wouldApply('time') && !isGiven('time')) refuseSplitTime(chosen, unknown, sample);
  const isMeasured = chosen.some(({ key }) => key === 'temperatureK' || key === 'totalPressureHPa');
  if (isMeasured && unknown.length > 0 && isWanted('relativeHumidityPercent') && isWanted('columnarVapourKgM2'))
    warnings.push(NO_HUMIDITY);
  const idle = (key: InputKey): boolean => known.some((one) => one.key === key && !used.includes(one));
  if (idle('latitudeDeg') && idle('longitudeDeg') && isWanted('heightKm')) warnings.push(IDLE_PLACE);
  const pressure = chosen.find(({ key }) => key === 'totalPressureHPa');
  const height = idle('heightKm') && known.find(({ key, unit }) => key === 'heightKm' && unit);
  if (pressure && height) warnings.push(...seaLevelWarnings(pressure, height, sample));
  chosen.sort((a, b) => a.index - b.index);
  return { chosen: withParts(chosen, unknown, sample), mayBeOnGround, warnings };
}
