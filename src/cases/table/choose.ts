import { shown } from '../../quantities/errors.js';
import { areRivals, INPUT_KEYS, INPUTS, labelOf, type InputKey } from '../../quantities/inputs.js';
import { Doubt, entryOf } from './advice.js';
import { withTimeParts } from './clock.js';
import { unitOfInput, type Column } from './columns.js';
import { agree, settledAll, withUnit } from './doubts.js';
import { medianOf, type Sample } from './sample.js';
import { withParts } from './split-places.js';
import { checkReduced, stationRanges, type Range } from './station.js';
import { checkUnread, titleHeight } from './unread.js';

/** Whether the cases have an input or option, by a column or by the caller. `ground` asks whether a height is that. */
export type Has = (key: string) => boolean;

/** Which inputs the headers, `--columns` and the caller name. */
export interface Named {
  /** Any of them does. */
  readonly has: Has;
  /** `--columns` does. */
  readonly isTold: Has;
  /** `--columns` or the caller does. */
  readonly isAsked: Has;
}

/** What a computation can take from a table. */
export interface Wants {
  readonly inputs: readonly InputKey[];
  /** The options that all rows share. A column for one of them is refused. */
  readonly given?: object;
  /** The values that give way to a column. */
  readonly defaults?: object;
  /** The rows' times are wanted, even if nothing depends on them. */
  readonly parsed?: boolean;
  /** Whether to read a column that only its header names. By default it is read, unless its input is one `onRequest`. */
  readonly reads?: (key: InputKey, named: Named) => boolean | undefined;
  /** Whether a column is of use beside the others. If not, it passes through, as a site's latitude often does. */
  readonly applies?: (key: InputKey, has: Has) => boolean;
  /** Refuses a set of columns that lacks something. Advice is tried against it. */
  readonly check?: (supplied: ReadonlySet<InputKey>, mayBeOnGround: boolean) => void;
}

/** What absorbs only on request. A column of one that is left out would otherwise go unnoticed. */
const AMOUNTS: readonly InputKey[] = ['liquidDensityGM3', 'columnarLiquidKgM2', 'columnarOzoneDU'];

function amountWarnings(
  idle: readonly Column[],
  sample: Sample,
  inputs: readonly InputKey[],
  options: Record<string, unknown>,
): string[] {
  if (!inputs.includes('frequencyGHz')) return [];
  return idle.flatMap((column) => {
    const { key, name } = column;
    const isAsked = key === 'columnarOzoneDU' ? options.lines !== undefined : !options.cloud;
    if (!AMOUNTS.includes(key) || !isAsked || options[key] !== undefined) return [];
    const why = inputs.includes(key)
      ? `--columns ${entryOf({ column, key, unit: column.unit }, sample.names)} takes it in`
      : 'this command does not take that from a table';
    return `column ${shown(name)} has the ${labelOf(key)}, which is left out; ${why}`;
  });
}

const IDLE_PLACE =
  "the rows have a place but no height, so each is on the atmosphere's own ground, which in P.835 is sea level; " +
  "add a column of heights, or give --height ground for ITU's topography";

/** The options by which a user chooses the air. */
const ATMOSPHERES = ['atmosphere', 'weather', 'profiles', 'surfaceVapourDensityGM3', 'month'];

/** Of columns that stand for one thing, the one to use. */
function oneOf(
  rivals: readonly Column[],
  sample: Sample,
  measured: (column: Column) => Column,
  temperature?: Column,
): Column {
  const told = rivals.filter(({ isTold }) => isTold);
  const strong = rivals.filter(({ isWeak }) => !isWeak);
  const ranked = (told.length > 0 ? told : strong.length > 0 ? strong : rivals)
    .toSorted((a, b) => INPUT_KEYS.indexOf(a.key) - INPUT_KEYS.indexOf(b.key))
    .map(measured);
  const [first, ...others] = ranked;
  if (others.every((other) => agree(first, other, sample, temperature))) return first;
  const what = INPUTS[first.key].group ?? labelOf(first.key);
  throw new Doubt(
    `columns ${ranked.map(({ name }) => shown(name)).join(' and ')} each give the ${what}`,
    ranked.map((kept) =>
      [kept, ...ranked.filter((one) => one !== kept)].map((column) =>
        column === kept ? { ...kept, column } : { column },
      ),
    ),
    '',
    'disagreement',
  );
}

/** The station's height in each row, or in all. A column with no unit is taken in feet, the least that it can be. */
function heightsOf(column: Column | undefined, given: unknown, sample: Sample): readonly number[] {
  if (column) return sample.valuesOf({ ...column, unit: column.unit ?? 'ft' });
  if (typeof given === 'object' && given !== null) return [medianOf(Array.from(given as ArrayLike<number>))];
  return [typeof given === 'number' ? given : (titleHeight(sample)?.km ?? NaN)];
}

export interface Choice {
  /** The columns that give inputs, each with its unit. */
  readonly chosen: Column[];
  readonly mayBeOnGround: boolean;
  /** In a station's log, the air that a row may have. */
  readonly ranges: ReadonlyMap<InputKey, Range>;
  /** A humidity that `--columns` names disagrees with another. */
  readonly isAtOdds: boolean;
  readonly warnings: string[];
}

/** Chooses the columns to use. One that could mean two things is a doubt. A column that `isFree` may hold any air. */
export function chooseColumns(
  found: readonly (Column | null | undefined)[],
  sample: Sample,
  { inputs, given = {}, defaults = {}, reads, applies = () => true }: Wants,
  isFree: (column: Column) => boolean,
): Choice {
  const [options, standing] = [given, defaults] as Record<string, unknown>[];
  const isGiven: Has = (key) => options[key] !== undefined && options[key] !== 'all';
  const givenRival = (key: InputKey): InputKey | undefined =>
    INPUT_KEYS.find((other) => isGiven(other) && areRivals(other, key === 'date' ? 'time' : key));
  const headed = settledAll(
    found.flatMap((column) => column ?? []),
    sample,
    inputs,
    isGiven,
  );
  const isTold: Has = (key) => headed.some((column) => column.isTold && column.key === key);
  const named: Named = {
    has: (key) => isGiven(key) || standing[key] !== undefined || headed.some((column) => column.key === key),
    isTold,
    isAsked: (key) => isGiven(key) || isTold(key),
  };
  const isRead = ({ key, isTold }: Column): boolean => isTold || (reads?.(key, named) ?? !INPUTS[key].onRequest);
  const settled = headed.filter(
    (column) => inputs.includes(column.key) && isRead(column) && !(column.isWeak && givenRival(column.key)),
  );
  const free = [...found.keys()].filter((index) => found[index] !== null && !found[index]?.isTold);
  const needsTime = inputs.includes('time') && !isGiven('time') && (isGiven('weather') || isGiven('profiles'));
  const known = needsTime ? withTimeParts(settled, free, sample) : settled;
  const mayBeOnGround = known.some(
    ({ key, index }) => /^(?:h|toH)eightKm$/.test(key) && sample.says(index, /^ground$/i),
  );
  const has: Has = (key) => isGiven(key) || (key === 'ground' ? mayBeOnGround : known.some((one) => one.key === key));
  const used = known.filter(({ key }) => applies(key, has));

  const isAimed = used.some(({ key }) => areRivals(key, 'elevationDeg'));
  const chosen: Column[] = [];
  let isAtOdds = false;
  const chosenAs = (key: InputKey): Column | undefined => chosen.find((column) => column.key === key);
  for (const key of INPUT_KEYS) {
    const rivals = used.filter((column) => areRivals(column.key, key));
    if (rivals.length === 0 || chosen.some((column) => areRivals(column.key, key))) continue;
    const twice = givenRival(key);
    if (twice) {
      const what = twice === rivals[0].key ? labelOf(twice) : (INPUTS[key].group ?? twice);
      const problem = `the ${what} is given both by column ${shown(rivals[0].name)} and for all rows`;
      throw new Doubt(problem, [rivals.map((column) => ({ column }))], 'leave it to the column', undefined, twice);
    }
    const measured = (column: Column): Column =>
      withUnit(column, sample, inputs, isAimed, chosenAs('totalPressureHPa')?.unit);
    const one = oneOf(rivals, sample, measured, chosenAs('temperatureK'));
    const witnesses =
      INPUTS[key].group === 'humidity' && one.isTold ? rivals.filter(({ index }) => index !== one.index) : [];
    isAtOdds ||= witnesses.some(
      (other) =>
        !agree(one, { ...other, unit: other.unit ?? unitOfInput(other.key) }, sample, chosenAs('temperatureK')),
    );
    chosen.push(one);
  }

  const height = chosenAs('heightKm') ?? known.find(({ key }) => key === 'heightKm');
  const givenHPa = [options.totalPressureHPa, options.dryPressureHPa].flat().find((one) => typeof one === 'number');
  const station = {
    heightsKm: heightsOf(
      height,
      applies('heightKm', has) ? (options.heightKm ?? standing.heightKm) : undefined,
      sample,
    ),
    givenHPa,
    isFree,
  };
  const ranges = stationRanges(chosen, sample, station);
  const pressure = chosenAs('totalPressureHPa');

  const isWanted = (key: InputKey): boolean =>
    !INPUT_KEYS.some((other) => areRivals(other, key) && (isGiven(other) || known.some((one) => one.key === other))) &&
    inputs.includes(key) &&
    applies(key, (other) => other === key || has(other));
  const whole = withParts(
    chosen.toSorted((a, b) => a.index - b.index),
    free.filter((index) => !found[index]),
    sample,
  );
  const taken = [...whole.flatMap(({ parts = [] }) => parts), ...used].map(({ index }) => index);
  const isUnread = (index: number): boolean =>
    !taken.includes(index) &&
    (!found[index] || INPUTS[found[index].key].onRequest || /^(?:surface|mean)Temp/.test(found[index].key));
  const warnings = checkUnread(free.filter(isUnread), sample, {
    isWanted,
    hasAir: chosen.some(({ key }) => key === 'temperatureK' || /^(?:pressure|humidity)$/.test(INPUTS[key].group ?? '')),
    isChosen:
      !inputs.includes('atmosphere') ||
      has('atmosphere') ||
      ATMOSPHERES.some((key) => (options[key] ?? standing[key]) !== undefined),
    hasColumn: has('columnarVapourKgM2'),
    hasHeight: standing.heightKm !== undefined,
  });
  const unused = headed.filter(({ index }) => !taken.includes(index));
  warnings.push(...amountWarnings(unused, sample, inputs, options));
  if (pressure) warnings.push(...checkReduced(pressure, sample, station));
  const idle = (key: InputKey): boolean => known.some((one) => one.key === key && !used.includes(one));
  if (idle('latitudeDeg') && idle('longitudeDeg') && isWanted('heightKm')) warnings.push(IDLE_PLACE);
  return { chosen: whole, mayBeOnGround, ranges, isAtOdds, warnings };
}
