import { InputError, shown } from '../../input/errors.js';
import { HUMIDITY_KINDS } from '../humidity.js';
import { meaningOf, type Meaning } from './names.js';
import type { Table, Vocabulary } from '../../formats/table/table.js';
import { keyOf } from '../../formats/table/units.js';
import { SCALES, type Measure } from './scales.js';

export interface Column extends Meaning {
  readonly index: number;
  /** The header, or a stand-in for it. */
  readonly name: string;
  /** Whether the user said what it holds. */
  readonly told?: boolean;
}

export type Columns = Partial<Record<Meaning['holds'], Column>>;

const SKIPPED = /^(?:|-|_|x|skip|ignore|none)$/i;
const KINDS = `height, geopotential-height, pressure, dry-pressure, temperature, ${HUMIDITY_KINDS.join(', ')}, time, station`;

/** The flag that says what one column holds. */
export function flagFor({ index, holds, name, geopotential, aboveGround, dry }: Column, unit = ''): string {
  const kind = `${geopotential ? 'geopotential-' : dry ? 'dry-' : ''}${holds}${aboveGround ? '-agl' : ''}`;
  return `--columns ${/^[A-Za-z]\w*$/.test(name) ? name : index + 1}=${kind}${unit && `:${unit}`}`;
}

const refusal = (message: string): InputError => new InputError(message, 'columns');

function toldMeaning(text: string): Meaning | undefined {
  if (SKIPPED.test(text)) return undefined;
  const meaning = meaningOf(text.replace(/:(.*)/, ' ($1)'));
  if (meaning) return meaning;
  const { holds } = meaningOf(text.split(':')[0]) ?? {};
  if (holds && holds in SCALES) {
    throw refusal(
      `--columns: ${shown(text)} has no such unit; use ${Object.keys(SCALES[holds as Measure]).join(', ')}`,
    );
  }
  throw refusal(`--columns: ${shown(text)} is not one of ${KINDS}, or - to skip a column`);
}

/** The entries of `--columns`, each as the header or number that it names, if any, and its meaning. */
export function entriesOf(columns = ''): { header?: string; text: string }[] {
  return (columns === '' ? [] : columns.split(',')).map((entry) => {
    const at = entry.lastIndexOf('=');
    return { header: at < 0 ? undefined : entry.slice(0, at).trim(), text: entry.slice(at + 1).trim() };
  });
}

/** The usual names, and the headers that `--columns` names. */
export function vocabularyOf(columns?: string): Vocabulary {
  const told = new Set(entriesOf(columns).map(({ header }) => keyOf(header ?? '?') || '?'));
  return (header) => meaningOf(header) ?? (told.has(keyOf(header)) ? { holds: header } : undefined);
}

function indexOfHeader(header: string, names: readonly string[], width: number): number {
  const tests = [
    (name: string) => name === header,
    (_: string, i: number) => String(i + 1) === header,
    (name: string) => keyOf(name) === keyOf(header),
    (name: string) => keyOf(name.split(/[([]/)[0]) === keyOf(header),
  ];
  const padded = Array.from({ length: width }, (_, i) => names[i] ?? '?');
  return tests.map((test) => padded.findIndex(test)).find((index) => index >= 0) ?? -1;
}

const listed = (names: readonly string[]): string =>
  names.slice(0, 16).map(shown).join(', ') + (names.length > 16 ? ', ...' : '');

/** Applies `--columns` over what the headers say. */
function tell(found: (Column | undefined)[], names: readonly string[], columns: string): void {
  const entries = entriesOf(columns);
  const own = [...found];
  // A short list such as `height:ft` adds to headers that are understood; it does not count columns.
  const sameAs = (text: string): number =>
    own.findIndex((column) => column && column.holds === meaningOf(text.split(':')[0])?.holds);
  const adds =
    entries.length < found.length && entries.every(({ header, text }) => header !== undefined || sameAs(text) >= 0);
  if (!adds && entries.every(({ header }) => header === undefined)) {
    if (entries.length > found.length)
      throw refusal(`--columns lists ${entries.length} columns, but the table has ${found.length}`);
    found.fill(undefined);
  }
  entries.forEach(({ header, text }, i) => {
    const index = header !== undefined ? indexOfHeader(header, names, found.length) : adds ? sameAs(text) : i;
    if (index < 0 || index >= found.length) {
      throw refusal(
        `--columns: the table has no column ${shown(header ?? i + 1)}; it has ${names.length > 0 ? listed(names) : found.length}`,
      );
    }
    const meaning = toldMeaning(text);
    const before = own[index]?.holds === meaning?.holds ? own[index] : undefined;
    found[index] = meaning && {
      ...meaning,
      ...(adds && header === undefined && { geopotential: before?.geopotential || meaning.geopotential }),
      unit: meaning.unit ?? before?.unit,
      rank: -1,
      index,
      name: names[index] || `column ${index + 1}`,
      told: true,
    };
  });
}

function oneOfEach(found: readonly Column[]): Columns {
  const chosen: Columns = {};
  for (const column of found.toSorted((a, b) => a.rank - b.rank)) {
    const rival = (chosen[column.holds] ??= column);
    const sameInOtherUnits = rival.unit && column.unit && rival.unit !== column.unit;
    if (rival === column || rival.rank < column.rank || sameInOtherUnits || !(column.holds in SCALES)) continue;
    throw refusal(
      `columns ${rival.index + 1} and ${column.index + 1} (${listed([rival.name, column.name])}) could both be the ${column.holds}; ` +
        `choose one, as with ${flagFor({ ...column, name: '' })}`,
    );
  }
  return chosen;
}

/** A header that would be understood but for its unit must not pass unnoticed: its column would be worked out from the others. */
function checkUnits(
  names: readonly string[],
  found: readonly (Column | undefined)[],
  chosen: Columns,
  told: boolean,
): void {
  names.forEach((name, index) => {
    const meaning = found[index] ? undefined : meaningOf(name.split(/[([]/)[0]);
    if (!meaning || !(meaning.holds in SCALES) || chosen[meaning.holds] || meaningOf(name) || told) return;
    const isHumidity = (holds: string): boolean => (HUMIDITY_KINDS as string[]).includes(holds);
    if (isHumidity(meaning.holds) && Object.keys(chosen).some(isHumidity)) return;
    const units = Object.keys(SCALES[meaning.holds as Measure]);
    throw refusal(
      `the unit of column ${shown(name)} is not one of ${units.join(', ')}; ` +
        `say what it holds, as with ${flagFor({ ...meaning, index, name }, units[0])}`,
    );
  });
}

/** Which column holds what, from the headers and from `--columns`. */
export function columnsOf({ names, rows }: Table, columns?: string, dry = false): Columns {
  const width = names?.length ?? rows[0].cells.length;
  if (new Set(rows.slice(0, 30).flatMap(({ cells }) => meaningOf(cells[0] ?? '')?.holds ?? [])).size >= 3) {
    throw new InputError('the table has a row for each quantity; transpose it, so that it has a row for each level');
  }
  if (!names && !columns) {
    throw refusal(
      `the table has no header, so its ${width} columns are unknown; name them in order with --columns, ` +
        'such as --columns pressure:hPa,temperature:C,dew-point:C,-,height:m (- skips one)',
    );
  }
  const found = Array.from({ length: width }, (_, index): Column | undefined => {
    const meaning = names && meaningOf(names[index]);
    return meaning && { ...meaning, index, name: names[index] };
  });
  if (columns) tell(found, names ?? [], columns);
  const humidityTold = HUMIDITY_KINDS.some((kind) => found.some((column) => column?.told && column.holds === kind));
  const chosen = oneOfEach(
    found.flatMap((column) => {
      const isHumidity = HUMIDITY_KINDS.some((kind) => kind === column?.holds);
      return !column || (isHumidity && (dry || (humidityTold && !column.told))) ? [] : [column];
    }),
  );
  checkUnits(names ?? [], found, chosen, Boolean(columns));
  const lacks =
    (!chosen.temperature && 'temperature') ||
    (!chosen.pressure && !chosen.height && 'pressure') ||
    (!dry && !HUMIDITY_KINDS.some((kind) => chosen[kind]) && 'humidity');
  if (!lacks) return chosen;
  const example = { temperature: 'temperature:C', pressure: 'pressure:hPa', humidity: 'relative-humidity:%' }[lacks];
  throw refusal(
    `no column is known to hold the ${lacks}${names ? ` (the headers are ${listed(names)})` : ''}; ` +
      `name it, as with --columns HEADER=${example}${lacks === 'humidity' ? ', or take the air as dry with --dry-air' : ''}`,
  );
}
