import { InputError } from '../../quantities/errors.js';
import { greatest } from '../ranks.js';
import type { LevelQuantity } from '../types.js';
import { heightUnit, hydrostaticMisfit, pressureUnit, temperatureUnit } from './infer.js';
import { converted, type Measure } from './scales.js';
import type { Column, Guess, LevelTable, Reading, Series } from './types.js';
import { attempt, guessOf, isConstant } from './choose.js';

// Columns that nothing names, guessed by their values. A guess is only ever offered to the user, never acted on.

const MAX_GUESSED_COLUMNS = 24;
const SAMPLE_ROWS = 200;

/** Headers of quantities that would pass for a temperature or a dew point, and give a wrong result. */
const LOOK_ALIKE = /virt|potential|theta|wet.?bulb|frost|^(?:t_?v|t_?w|tmwc|tht[aev]|fp)(?![a-z\d])/i;

/** The likelier first. */
const USUAL_HUMIDITIES = ['dew-point', 'relative-humidity', 'mixing-ratio'] as const;

const columnAt = ({ names }: LevelTable, index: number, holds: Measure): Column => ({
  holds,
  index,
  name: names?.[index] || `column ${index + 1}`,
  rank: 0,
});

function sampled(table: LevelTable): LevelTable {
  const step = Math.ceil(table.rows.length / SAMPLE_ROWS);
  return { ...table, rows: table.rows.filter((_, i) => i % step === 0) };
}

/** Those of the columns whose values vary and could be of the measure. */
function fitting(
  table: LevelTable,
  indices: readonly number[],
  holds: Measure,
  unitOf: (series: Series) => Reading['unit'],
): Reading[] {
  return indices.slice(0, MAX_GUESSED_COLUMNS).flatMap((index) => {
    const reading = attempt(table, columnAt(table, index, holds), (series) => {
      const unit = series.unit ?? unitOf(series);
      return { series, unit, values: converted(series.values, holds, unit) };
    });
    return !reading || reading instanceof InputError || isConstant(reading.series) ? [] : reading;
  });
}

/** Each unnamed column that could hold a quantity which the table lacks. */
export function standIns(whole: LevelTable, unknown: readonly number[], lacks: LevelQuantity): Guess[] {
  const table = sampled(whole);
  const indices = unknown.filter((index) => !LOOK_ALIKE.test(table.names?.[index] ?? ''));
  if (lacks === 'temperature') return fitting(table, indices, lacks, temperatureUnit).map((one) => [guessOf(one)]);
  if (lacks === 'pressure') return fitting(table, indices, lacks, pressureUnit).map((one) => [guessOf(one)]);
  const varying = fitting(table, indices, 'relative-humidity', () => '%').map(({ series }) => series);
  // Any wind speed would pass for the relative humidity of dry air.
  const isLikely = (holds: Measure, most: number): boolean => holds !== 'relative-humidity' || most > 50 || most < 1.1;
  return USUAL_HUMIDITIES.flatMap((holds) =>
    varying
      .filter(({ values }) => isLikely(holds, greatest(values)))
      .map(({ column }) => [columnAt(table, column.index, holds)]),
  );
}

/** The orders in which a table with no header could have its columns. Pressure, temperature and height must fit each other. */
export function layoutsOf(whole: LevelTable, dry: boolean): Guess[] {
  const table = sampled(whole);
  const indices = [...table.rows[0].cells.keys()];
  const indexOf = ({ series }: Reading): number => series.column.index;
  const besides = (...used: Reading[]): number[] => indices.filter((index) => !used.map(indexOf).includes(index));
  const trios = fitting(table, indices, 'pressure', pressureUnit).flatMap((P) =>
    fitting(table, besides(P), 'temperature', temperatureUnit).flatMap((T) =>
      fitting(table, besides(P, T), 'height', (series) => heightUnit(series, P.values, T.values)).map((z) => ({
        readings: [P, T, z],
        misfit: hydrostaticMisfit(z.values, P.values, T.values),
      })),
    ),
  );
  const [best] = trios.filter(({ misfit }) => misfit < 0.025).sort((a, b) => a.misfit - b.misfit);
  if (!best) return [];
  const trio = best.readings.map(guessOf);
  return dry
    ? [trio]
    : standIns(whole, besides(...best.readings), 'humidity').map((humidity) => [...trio, ...humidity]);
}
