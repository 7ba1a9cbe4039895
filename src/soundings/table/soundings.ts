import type { Row } from '../../tables/table.js';
import { InputError } from '../../quantities/errors.js';
import { parseTime, timeIn } from '../../tables/time.js';
import { statedOffset } from '../../tables/title.js';
import type { Measured, ProfileFormat, ProfileOptions, Sounding } from '../types.js';
import { advised } from './advice.js';
import { columnsOf, ownColumns, type Columns } from './columns.js';
import { declared } from './declared.js';
import { cellOf, groupsOf } from './groups.js';
import { measureTable } from './measure.js';
import { refuseStationLog } from './station-log.js';
import { Doubt, type Column, type LevelTable } from './types.js';
import { roughNumber } from './values.js';

const SLASHED_DATE = /^\d\d?[-/]\d\d?[-/]\d\d/;

/** A sounding's levels. A doubt, whether it arises now or once they are put together, comes with advice that has been tried. */
function measured(table: LevelTable, columns: Columns, options: ProfileOptions): Measured {
  const advise = (error: unknown): unknown =>
    advised(error, table, options, (told) => measureTable(table, columnsOf(table, told, options.dryAir), options.over));
  try {
    const levels = measureTable(table, columns, options.over);
    return { ...levels, blame: (fault) => advise(levels.blame?.(fault)) };
  } catch (error) {
    throw advise(error);
  }
}

/** The verticals and temperatures that the headers alone give. */
function roughColumns(table: LevelTable): Pick<Columns, 'height' | 'pressure' | 'temperature'> {
  const holding = (holds: string): Column[] =>
    ownColumns(table).flatMap((column) => (column?.holds === holds ? column : []));
  return { height: holding('height'), pressure: holding('pressure'), temperature: holding('temperature') };
}

function knownColumns(table: LevelTable, options: ProfileOptions): Columns {
  try {
    return columnsOf(table, options.columns, options.dryAir);
  } catch (error) {
    // Whatever a log's columns are, no advice on them would make a sounding of it.
    const rough = roughColumns(table);
    if (error instanceof Doubt && rough.pressure.length > 0) refuseStationLog(table, rough);
    throw advised(error, table, options, (told) => {
      const columns = columnsOf(table, told, options.dryAir);
      return measureTable({ ...table, rows: groupsOf(table, columns)[0].rows }, columns, options.over);
    });
  }
}

/** The first place that the rows have. A sonde may take a while to find its own. */
function degrees(rows: readonly Row[], column: Column | undefined, limit: number): number | undefined {
  const row = column && rows.find((one) => Math.abs(roughNumber(one, column)) <= limit);
  return row && roughNumber(row, column);
}

/** The soundings of a table: one, or one for each value of the columns that tell them apart. */
export function soundingsOfTable(given: LevelTable, format: ProfileFormat, options: ProfileOptions): Sounding[] {
  if (given.rows.length === 0) throw new InputError('the table has no rows of numbers');
  const table = declared(given);
  const columns = knownColumns(table, options);
  const groups = groupsOf(table, columns);
  const longest = groups.reduce((a, b) => (b.rows.length > a.rows.length ? b : a));
  refuseStationLog({ ...table, rows: longest.rows }, columns);
  const offset = statedOffset(columns.time?.name ?? '', table.title);
  return groups.map(({ rows, label }) => {
    const [first] = rows;
    const clock = cellOf(first, columns.time);
    const when = [parseTime(clock) ? '' : cellOf(first, columns.date), clock].join(' ').trim();
    const isLabel = (groups.length > 1 && !label) || SLASHED_DATE.test(when);
    const stated = table.time && (parseTime(table.time)?.time ?? (SLASHED_DATE.test(table.time) && table.time));
    const time =
      (offset === 'local' && parseTime(when) ? `${when} local` : timeIn(when, offset)) ??
      ((isLabel && when) || stated || '');
    return {
      format,
      station: cellOf(first, columns.station) || table.station,
      time: [time, label].join(' ').trim() || undefined,
      latitudeDeg: degrees(rows, columns.latitude, 90) ?? table.latitudeDeg,
      longitudeDeg: degrees(rows, columns.longitude, 360) ?? table.longitudeDeg,
      measure: () => measured({ ...table, rows }, columns, options),
    };
  });
}
