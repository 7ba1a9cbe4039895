import { InputError, shown } from '../../quantities/errors.js';
import { describedNames } from '../../tables/title.js';
import { bareName, listed } from '../../tables/told.js';
import { isHumidity } from '../humidity.js';
import { layoutsOf, standIns } from './guess.js';
import { LABELS, meaningOf, type Label } from './names.js';
import { isLiquid, isMeasure, unitsOf } from './scales.js';
import { told } from './told.js';
import { Doubt, type Column, type LevelTable } from './types.js';
import type { LevelQuantity } from '../types.js';

/** The columns that may hold each quantity, the likeliest first, and those that label rows. */
export type Columns = Readonly<
  Record<LevelQuantity | 'liquid' | 'rain', readonly Column[]> & Partial<Record<Label, Column>>
>;

/** Each rival is checked against the others. More than this are several soundings side by side. */
const MAX_RIVALS = 12;

/** Lower is surer. A stated unit counts for more than a description, and that for more than an exact name. */
const uncertainty = ({ rank, unit, described }: Column): number => rank - (unit ? 1.5 : 0) - (described ? 1.25 : 0);

export const quantityOf = ({ holds }: Pick<Column, 'holds'>): string =>
  isHumidity(holds) ? 'humidity' : isLiquid(holds) ? 'liquid' : holds;

/** What the file itself says of each column. */
export function ownColumns({ names, rows, meanings, title }: LevelTable): (Column | undefined)[] {
  const described = meanings ? [] : describedNames(names ?? [], title);
  return Array.from({ length: names?.length ?? rows[0].cells.length }, (_, index) => {
    const meaning = meanings ? meanings[index] : meaningOf(described[index] ?? '');
    return meaning && { ...meaning, index, name: names?.[index] ?? '' };
  });
}

/** A header that would be understood but for its unit must not pass unnoticed: its column would be worked out from the others. */
function checkUnits(names: readonly string[], found: readonly (Column | undefined)[], dry: boolean): void {
  const known = new Set(found.flatMap((column) => (column ? quantityOf(column) : [])));
  names.forEach((name, index) => {
    const meaning = found[index] ? undefined : meaningOf(bareName(name));
    if (!meaning || !isMeasure(meaning.holds) || known.has(quantityOf(meaning)) || meaningOf(name)) return;
    if (dry && isHumidity(meaning.holds)) return;
    const units = unitsOf(meaning.holds);
    throw new Doubt(
      `the unit of column ${shown(name)} is not one of ${units.join(', ')}`,
      units.map((unit) => [{ ...meaning, index, name, unit }]),
      'convert it to one of those',
    );
  });
}

/** What to do with a table in which no humidity is known. */
function withoutHumidity(names: readonly string[] = []): string {
  if (names.some((name) => /frost|^fp\b/i.test(name))) return 'convert its frost points to dew points';
  return 'take the air as dry with --dry-air';
}

/** Which columns may hold what, from the file and from `--columns`. One that the user names leaves no rival. */
export function columnsOf(table: LevelTable, given?: string, dry = false): Columns {
  const { names, rows } = table;
  if (new Set(rows.slice(0, 30).flatMap(({ cells }) => meaningOf(cells[0] ?? '')?.holds ?? [])).size >= 3) {
    throw new InputError('the table has a row for each quantity; transpose it, so that it has a row for each level');
  }
  const own = ownColumns(table);
  if (!names && !given) {
    throw new Doubt(
      `the table has no header, so its ${own.length} columns are unknown`,
      layoutsOf(table, dry),
      'name them in order (- skips one), or give the table a header',
    );
  }
  const found = told(own, names ?? [], given);
  if (!given) checkUnits(describedNames(names ?? [], table.title), found, dry);
  const ranked = found.flatMap((column) => column ?? []).sort((a, b) => uncertainty(a) - uncertainty(b));
  function holding(quantity: string): Column[] {
    const all = ranked.filter((column) => quantityOf(column) === quantity);
    // A name such as t2m counts only where there is no other, and not if its column is the ground's one value.
    const tiers = [
      all.filter((column) => column.told),
      all.filter((column) => !column.ofSite),
      all.filter((column) => rows.some((row) => row.cells[column.index] !== rows[0].cells[column.index])),
    ];
    const rivals = tiers.find(({ length }) => length > 0) ?? [];
    if (rivals.length <= MAX_RIVALS || !isMeasure(rivals[0].holds)) return rivals;
    throw new Doubt(
      `${rivals.length} columns could be the ${quantity}, which is past the limit of ${MAX_RIVALS}`,
      rivals.slice(0, 2).map((column) => [column]),
      "keep one sounding's columns alone",
    );
  }
  const columns: Columns = {
    height: holding('height'),
    pressure: holding('pressure'),
    temperature: holding('temperature'),
    humidity: dry ? [] : holding('humidity'),
    liquid: holding('liquid'),
    rain: holding('rain-water'),
    ...Object.fromEntries(LABELS.map((label) => [label, holding(label)[0]])),
  };
  const lacks =
    (columns.temperature.length === 0 && 'temperature') ||
    (columns.pressure.length + columns.height.length === 0 && 'pressure') ||
    (!dry && columns.humidity.length === 0 && 'humidity');
  if (!lacks) return columns;
  const overIce = lacks === 'humidity' && names?.find((name) => /^r(?:h|el.*hum).*ice|^rh_?i\b/i.test(name));
  throw new Doubt(
    `no column is known to hold the ${lacks}${names ? ` (the headers are ${listed(names)})` : ''}` +
      (overIce ? `; ${shown(overIce)} also needs --over ice` : ''),
    standIns(
      table,
      [...found.keys()].filter((index) => !found[index]),
      lacks,
    ),
    lacks === 'humidity' ? withoutHumidity(names) : `give its column a usual header, such as "${lacks}"`,
  );
}
