import { WrongKindError } from '../../quantities/errors.js';
import { turningPoints } from '../passes.js';
import { greatest, least } from '../ranks.js';
import { DATE_OR_CLOCK, parseTime } from '../../tables/time.js';
import type { Columns } from './columns.js';
import type { Column, LevelTable } from './types.js';
import { roughNumber } from './values.js';

/** The weather moves a station's pressure by less than this share. */
const WEATHER_RANGE = 0.12;
/** No balloon or drone takes so long to rise through that much. */
const SLOW_MS = 3 * 3_600_000;

/** Refuses a table whose rows are the air at one place over time, and not levels. */
export function refuseStationLog(
  { rows, names = [] }: LevelTable,
  columns: Pick<Columns, 'height' | 'pressure' | 'temperature'>,
): void {
  const numbers = (column?: Column): number[] =>
    rows.map((row) => roughNumber(row, column)).filter((value) => !Number.isNaN(value));
  const range = (values: readonly number[]): number => greatest(values) - least(values);
  if (rows.length < 2 || columns.height.some((column) => range(numbers(column)) > 0)) return;
  const pressures = numbers(columns.pressure[0]);
  const share = pressures.length > 0 ? range(pressures) / greatest(pressures) : 0;
  const temperatures = numbers(columns.temperature[0]);
  if (!(share < WEATHER_RANGE)) return;
  // Dates and clocks show by their cells, whatever their headers are.
  const [first, last] = [rows[0], rows[rows.length - 1]].map(({ cells }) =>
    cells.filter((cell) => DATE_OR_CLOCK.test(cell)),
  );
  const [firstMs, lastMs] = [first, last].map((cells) =>
    Date.parse((parseTime(cells.slice(0, 2).join(' ')) ?? parseTime(cells[0] ?? ''))?.time ?? ''),
  );
  const hasClock =
    `${first}` !== `${last}` ||
    names.some(
      (name, index) => /time|date|hour/i.test(name) && rows.some((row) => row.cells[index] !== rows[0].cells[index]),
    );
  const turns = turningPoints(pressures).length - 2;
  // A share of 1 % is 80 m of height, over which the air is rarely 5 degrees warmer or cooler.
  const isTooVaried = range(temperatures) > 5 + 500 * share;
  if (!(
    Math.abs(lastMs - firstMs) > SLOW_MS ||
    (hasClock && (share < 0.003 || turns > 1 || isTooVaried)) ||
    ((turns > 0 || share < 0.003) && isTooVaried)
  ))
    return;
  throw new WrongKindError(
    "its rows do not go up through the air, so it looks like a station's log and not a sounding; " +
      'to compute each row by itself, give it to --cases',
    'cases',
    'profile',
  );
}
