// Columns that were not understood. A default must not stand in for one that looks like measured air, or like the ground.
import { shown } from '../../quantities/errors.js';
import { isOfAir, meaningOf, splitHeader, wordsIn } from '../../tables/meaning.js';
import { statedValue } from '../../tables/title.js';
import { listed } from '../../tables/told.js';
import { converter, keyOf, unitOf, type Unit } from '../../tables/units.js';
import { EXTREME, OTHER_THING } from '../../tables/vocabulary.js';
import { areRivals, labelOf, type InputKey } from '../../quantities/inputs.js';
import { Doubt, entryOf, type Reading } from './advice.js';
import { partsOf } from './cells.js';
import { headingOf, unitIn, unitsOfInput, unitSpelt, type Column } from './columns.js';
import { isSteady, medianOf, type Sample } from './sample.js';
import { isWithin, type Range } from './station.js';

/** Words of an unknown header that show which input it may be. The first that matches counts. */
const HINTS: readonly (readonly [InputKey, RegExp])[] = [
  ['columnarVapourKgM2', /precipitable|column.*(water|vapo)|\b(pwv|iwv|tcwv)/i],
  ['dewPointK', /dew|dwp|taup|ros[ée]e|roc[ií]o/i],
  ['relativeHumidityPercent', /hum|\brh|feuchte|vocht|umid|moist|wet.?bulb|frost|mixing|vapou?r/i],
  ['temperatureK', /temp|therm/i],
  ['totalPressureHPa', /pres|baro|hpa|mbar|druck|druk/i],
  ['heightKm', /height|altitude|elev|alt\b|\bm?asl|a?msl|h(ö|oe)he/i],
  ['sidebandGHz', /side ?band|\bif\b.*hz|offset.*hz/i],
  ['bandwidthGHz', /width.*hz/i],
  ['distanceKm', /dist|length|range/i],
  ['time', /time/i],
];

const AIR = ['totalPressureHPa', 'temperatureK', 'relativeHumidityPercent', 'columnarVapourKgM2'] as const;

/** Measures of the air that would pass for an input, and give a wrong result. */
const LOOK_ALIKE = /wet.?bulb|frost|mixing|specific|depression|vapou?r.?pres|abs.*hum/i;
/** Other things that logs and lists of sites hold. */
const NOT_AIR =
  /wind|gust|speed|dir|rain|precip|snow|solar|rad|cloud|vis|volt|^(?:ws|wd|uv)|rec|num|count|index|^n$|^no$|id$|^stn$|^min|^sec|sample|gain|power|loss|snr|db|tau|opac|airmass|diam|cost/i;
/** Heights of other things than the ground. */
const NOT_GROUND =
  /agl|above.?ground|ant|mast|tower|pole|build|roof|sensor|sat|orbit|cloud|layer|rain|iso|wave|tide|snow|geop|mask|min|max|angle|deg|°/i;

interface Unread extends Pick<Column, 'index' | 'name'> {
  /** The name with the title's unit. */
  readonly header: string;
  /** The input that its header hints at, and whether a word of it says that it is something else. */
  readonly hint?: InputKey;
  readonly isOther: boolean;
  /** The unit in its brackets or its cells, as it is written. */
  readonly stated?: string;
  readonly numbers: readonly number[];
}

function unreadAt(index: number, sample: Sample): Unread {
  const header = sample.described[index] ?? '';
  const { name, bracketed } = splitHeader(header);
  const bare = sample.bareNumbers(index);
  const { suffix, digits } = (bare.length === 0 && partsOf(sample.firstValue(index))) || {};
  const stated = bracketed ?? suffix;
  const holds = meaningOf(header)?.holds ?? '';
  const unit = stated ? unitOf(stated) : unitOf(wordsIn(name).slice(1).at(-1) ?? '');
  const byMeaning =
    holds.endsWith('level-pressure') || holds === 'pressure'
      ? AIR[0]
      : isOfAir(holds) && holds !== 'temperature'
        ? AIR[2]
        : undefined;
  const byUnit = /^(?:0\.1)?[CF]$/.test(unit ?? '')
    ? AIR[1]
    : /Pa$|Hg$/.test(unit ?? '') && stated !== 'in'
      ? AIR[0]
      : undefined;
  const byName = HINTS.find(([, pattern]) => pattern.test(header.replaceAll('_', ' ')))?.[0];
  const words = holds ? [] : wordsIn(name);
  return {
    ...{ index, name: sample.nameAt(index), header, stated },
    hint: (meaningOf(header)?.vague ? undefined : byMeaning) ?? byName ?? byUnit,
    isOther: holds
      ? !isOfAir(holds) && !/temperature|height/.test(holds)
      : words.some((word, i) => OTHER_THING.test(word) && !/^water vapo|^sea level/i.test(words.slice(i).join(' '))),
    numbers: suffix && digits ? [parseFloat(digits)] : bare,
  };
}

const STATION_HPA: Range = [500, 1090];

/** Whether a column's unit and numbers could be those of an input at a station. */
function couldBe({ numbers, stated, header }: Unread, key: InputKey): boolean {
  const middle = medianOf(numbers);
  const keys: InputKey[] = key === AIR[2] ? [key, 'dewPointK', 'vapourDensityGM3', 'vapourPressureHPa'] : [key];
  if (
    numbers.length === 0 ||
    (stated && !keys.some((one) => unitIn(`x (${stated})`, one)) && !isOfAir(meaningOf(header)?.holds ?? ''))
  )
    return false;
  if (key !== AIR[0]) return isWithin(middle, [-90, 500]) && numbers.some((value) => value !== 0);
  const units = ['hPa', 'Pa', '0.1hPa', 'kPa', 'inHg', 'psi', 'bar'] as const;
  return isSteady(numbers) && units.some((unit) => isWithin(converter('pressure', unit)(middle), STATION_HPA));
}

/** With no name to go by, a barometer shows by numbers that are steady and that few other things have. */
function isBarometer(column: Unread, others: number, sample: Sample): boolean {
  const { numbers } = column;
  if (!couldBe(column, AIR[0]) || !(sample.hasTimes || numbers.length > 2)) return false;
  if (medianOf(numbers) >= STATION_HPA[0]) return others >= (sample.hasTimes ? 1 : 2);
  return others >= 2 && isSteady(numbers, 0.015) && numbers[0] !== numbers.at(-1);
}

/** The first letters of the usual codes, such as PP, TT, TD and RF. */
const INITIALS: readonly (readonly [InputKey, RegExp])[] = [
  ['totalPressureHPa', /^[pb]/i],
  ['dewPointK', /^t_?d|^d/i],
  ['temperatureK', /^t/i],
  ['relativeHumidityPercent', /^[rhu]/i],
];

/** The readings of an input that are worth offering. Numbers alone could as well be the wind's, so a name must agree. */
function readingsFor(key: InputKey, suspects: readonly Unread[]): Reading[] {
  const readings = suspects.flatMap((column) => {
    if (wordsIn(column.name).some((word) => EXTREME.test(word))) return [];
    const own =
      column.hint ??
      (/^[a-z]{1,3}(?![\p{L}])/iu.test(column.name)
        ? INITIALS.find(([, pattern]) => pattern.test(column.name))?.[0]
        : undefined);
    const meaning = meaningOf(column.header);
    const isOffered =
      own &&
      areRivals(own, key) &&
      !LOOK_ALIKE.test(column.name) &&
      (!meaning || /^temp|^rel|-temp/.test(meaning.holds));
    return isOffered && (column.hint || couldBe(column, key))
      ? { column, key: own, unit: unitIn(column.header, own) }
      : [];
  });
  const hinted = readings.filter(({ column }) => column.hint);
  return hinted.length > 0 ? hinted : readings.length === 1 ? readings : [];
}

function airDoubt(
  unread: readonly Unread[],
  sample: Sample,
  wanted: readonly InputKey[],
  { hasAir, hasColumn }: Lacks,
): Doubt | undefined {
  const hinted = unread.filter(
    ({ hint, isOther, numbers }) => !isOther && numbers.length > 0 && AIR.some((key) => hint && areRivals(hint, key)),
  );
  const nameless = unread.filter(({ hint, isOther, name }) => !hint && !isOther && !NOT_AIR.test(name));
  const fitting = nameless.filter((column) => couldBe(column, AIR[1]) || couldBe(column, AIR[2]));
  const isLog =
    hasAir ||
    hinted.some((column) => AIR.some((key) => areRivals(column.hint as InputKey, key) && couldBe(column, key))) ||
    nameless.some((column) => isBarometer(column, fitting.filter((one) => one !== column).length, sample));
  // A unit such as C says that a column is of the air, but not whether it is the temperature or the dew point.
  const isOf = (column: Unread, key: InputKey): boolean =>
    areRivals(column.hint as InputKey, key) || (key === AIR[2] && column.hint === AIR[1] && !/temp/i.test(column.name));
  const found = (isLog ? wanted : []).flatMap((key) => {
    const isMeasured = key !== AIR[3] && (key !== AIR[2] || !hasColumn);
    const named = hinted.filter((column) => isOf(column, key));
    const suspects = [...named, ...nameless.filter((column) => isMeasured && couldBe(column, key))];
    return suspects.length > 0 ? { key, suspects } : [];
  });
  if (found.length === 0) return undefined;
  const suspects = [...new Set(found.flatMap((one) => one.suspects))].sort((a, b) => a.index - b.index);
  const reduced = suspects.find(({ header }) => meaningOf(header)?.holds === 'sea-level-pressure');
  if (reduced && found.length === 1 && suspects.every(({ header }) => meaningOf(header)))
    return new Doubt(
      `column ${shown(reduced.name)} is the pressure at sea level, and not at the station`,
      [],
      "give the station's own in a column, or by --total-pressure",
    );
  const guesses = found.reduce<Reading[][]>(
    (all, { key, suspects: own }) =>
      all.flatMap((guess) => readingsFor(key, own).map((reading) => [...guess, reading])).slice(0, 8),
    [[]],
  );
  const kinds = found
    .map(({ key }) => (key === AIR[2] ? 'humidity' : labelOf(key)))
    .join(', ')
    .replace(/, (?!.*,)/, ' or ');
  return new Doubt(
    `no column is known to hold the ${kinds}, but ${listed(suspects.map(({ name }) => name))} ${suspects.length > 1 ? 'look' : 'looks'} like measured air`,
    guesses,
    'name each in --columns, as NAME=total-pressure:hPa, temperature:C, relative-humidity:% or dew-point:C, or as NAME=- if it is none of those',
    'unknown',
  );
}

/** The station's height as a title gives it, with the text of it. One with no unit is taken in feet, the least that it can be. */
export function titleHeight({ title }: Sample): { km: number; text: string; hasUnit: boolean } | undefined {
  const key = '(?:(?:station|site|ground)[ _]?(?:height|elevation|altitude)|elevation|altitude|elev)';
  const text = statedValue(title, key)?.split(/,(?!\d)/)[0] ?? '';
  const bracketed = title.map((line) => new RegExp(`${key} *\\(([^)]*)\\)`, 'i').exec(line)?.[1]).find(Boolean);
  const { digits = '', suffix = bracketed } = partsOf(text) ?? {};
  const unit = suffix ? unitOf(suffix.split(' ')[0], 'height') : 'ft';
  const km = unit ? converter('height', unit)(parseFloat(digits.replace(/,(?=\d{3}$)/, ''))) : NaN;
  // A bare number up to 90 may be an angle.
  return km > (suffix ? 0.01 : 0.0275) && km < 9
    ? {
        km,
        text: suffix ? `${parseFloat(digits.replace(/,(?=\d{3}$)/, ''))}${unit}` : digits,
        hasUnit: Boolean(suffix),
      }
    : undefined;
}

function groundDoubt(unread: readonly Unread[], sample: Sample, isTitleUsed: boolean): Doubt | undefined {
  const columns = unread.filter(
    ({ hint, isOther, name, numbers }) =>
      hint === 'heightKm' &&
      (!isOther || /ground|sea/i.test(name)) &&
      !NOT_GROUND.test(name) &&
      numbers.some((value) => value > 10),
  );
  if (columns.length > 0) {
    const guesses = columns.map((column) => ({
      column,
      key: 'heightKm' as const,
      unit: unitIn(column.header, 'heightKm'),
    }));
    const problem = `no column is known to hold the station's height, but ${listed(columns.map(({ name }) => name))} may`;
    return new Doubt(problem, guesses, 'give the height of all rows by --height');
  }
  const stated = isTitleUsed ? titleHeight(sample) : undefined;
  const advice = stated?.hasUnit
    ? `--height ${stated.text}`
    : `its unit, as --height ${stated?.text}m if that is metres`;
  return (
    stated &&
    new Doubt(
      `the title has a station's height of ${stated.text}, and no column has one`,
      [],
      `give it with ${advice}`,
      undefined,
      'heightKm',
    )
  );
}

/** Refuses a known name whose unit is not one of its own. */
function checkUnits(unread: readonly Unread[], isWanted: (key: InputKey) => boolean): void {
  for (const column of unread) {
    const { name, bracketed = '' } = splitHeader(column.header);
    const key = keyOf(name).length > 2 && bracketed ? headingOf(name)?.key : undefined;
    if (!key || !isWanted(key) || unitsOfInput(key).length === 0 || meaningOf(column.header)) continue;
    // Only a unit that the brackets name among other words can be advised: the numbers may be in any other.
    const isScaled = /^\W*(?:[x*/] ?)?\d|[x*/] ?10/.test(bracketed);
    const unit = isScaled
      ? undefined
      : wordsIn(bracketed)
          .map((word) => unitSpelt(key, word))
          .find(Boolean);
    throw new Doubt(
      `the unit of column ${shown(column.name)}, ${shown(bracketed)}, is not one of ${unitsOfInput(key).join(', ')}`,
      unit ? [{ column, key, unit }] : AIR.some((one) => areRivals(one, key)) ? [] : [{ column }],
      'convert it to one of those',
    );
  }
}

export interface Lacks {
  /** Whether an input would be used, and nothing gives it. */
  isWanted(key: InputKey): boolean;
  /** Whether some of the station's air was read, and whether the vapour above it is known. */
  readonly hasAir: boolean;
  readonly hasColumn: boolean;
  /** Whether the defaults for the air and the ground are the user's own choice. Doubts about them are then warnings. */
  readonly isChosen: boolean;
  /** Whether the caller has a height for rows with none. */
  readonly hasHeight: boolean;
}

/** Refuses columns that a default would stand in for, and gives warnings for those that are only near misses. */
export function checkUnread(indices: readonly number[], sample: Sample, lacks: Lacks): string[] {
  const { isWanted, isChosen, hasHeight } = lacks;
  const unread = indices.map((index) => unreadAt(index, sample));
  checkUnits(unread, isWanted);
  const doubts = [
    airDoubt(unread, sample, AIR.filter(isWanted), lacks),
    isWanted('heightKm') ? groundDoubt(unread, sample, !hasHeight) : undefined,
  ].flatMap((doubt) => doubt ?? []);
  const [first, second] = isChosen ? [] : doubts;
  // With no guess to try, the second doubt would not come to light until the first was settled.
  if (second && first.guesses.length === 0)
    throw new Doubt(first.problem, [], `${first.otherwise}; besides, ${second.message}`, first.kind);
  if (first) throw first;
  const misses = unread.flatMap((column) => {
    const { hint: key, name, header } = column;
    if (
      !key ||
      !isWanted(key) ||
      unitsOfInput(key).length === 0 ||
      doubts.some(({ problem }) => problem.includes(shown(name))) ||
      LOOK_ALIKE.test(name)
    )
      return [];
    const usual: Partial<Record<InputKey, Unit>> = { heightKm: 'm' };
    const entry = entryOf({ column, key, unit: unitIn(header, key) ?? usual[key] }, sample.names);
    return `column ${shown(name)} is not used; if it is the ${labelOf(key)}${key === 'time' ? ' in UTC' : ''}, say so, as with --columns ${entry}`;
  });
  return [...doubts.map(({ message }) => message), ...misses];
}
