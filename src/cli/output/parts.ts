import type { Atmosphere } from '../../atmosphere/atmosphere.js';
import { joinedResult } from '../../engine/joined-result.js';
import type { RunResult } from '../../engine/types.js';
import { originOf, type Report, type Row } from '../../report/report.js';
import { isText, writeReport, type Output } from './output.js';
import type { AirSeries } from '../flags/air-series.js';
import { axesOf } from './axes.js';
import { type Run } from './run.js';

/** Some rows of a report, and the result that they come from. All parts of a report have the same columns. */
export interface Part extends Pick<Report, 'columns' | 'meta'> {
  readonly rows: Iterable<Row>;
  readonly origin: RunResult;
}

type PartsIn = (atmosphere: Atmosphere) => AsyncGenerator<Part>;

function* withTime(time: string, rows: Iterable<Row>): Generator<Row> {
  for (const row of rows) yield [time, ...row];
}

/** The part of one sounding or step, with a first column for its time. */
export const atTime = (time: string, { columns, rows, origin }: Part): Part => ({
  columns: ['time', ...columns],
  rows: withTime(time, rows),
  origin,
});

/** The parts of one atmosphere, or of each in turn. */
export async function* partsInEach(air: Atmosphere | AirSeries, partsIn: PartsIn): AsyncGenerator<Part> {
  if ('airAt' in air) return yield* partsIn(air);
  for await (const sounding of air) {
    try {
      for await (const part of partsIn(sounding)) yield atTime(sounding.time, part);
    } catch (error) {
      air.skip(sounding, error);
    }
  }
}

/** A report whose origin is that of the engine's results. */
export type RunReport = Report & { readonly origin: RunResult | (() => RunResult) };

export const runResultOf = (report: RunReport): RunResult => originOf(report) as RunResult;

/** The parts that come from some air, as one report. Each is computed only as its turn comes. */
export async function partsReport(air: Atmosphere | AirSeries, parts: AsyncGenerator<Part>): Promise<RunReport> {
  const nextPart = async (): Promise<Part | undefined> => (await parts.next()).value;
  const ahead = [await nextPart(), await nextPart()];
  const { columns, meta, origin: first } = ahead[0] as Part;
  if (!ahead[1] && 'airAt' in air) return ahead[0] as Part;
  let origin: RunResult | undefined;
  async function* blocks(): AsyncGenerator<Iterable<Row>> {
    for (let part; (part = ahead.shift() ?? (await nextPart()));) {
      origin = origin ? joinedResult(origin, part.origin) : part.origin;
      yield part.rows;
    }
  }
  const whole = (): RunResult => {
    const sofar = origin ?? first;
    return 'airAt' in air ? sofar : { ...sofar, warnings: [...sofar.warnings, ...air.warnings()] };
  };
  const all = blocks();
  async function* rows(): AsyncGenerator<Row> {
    for await (const block of all) yield* block;
  }
  return { columns, meta, rows: rows(), blocks: all, origin: whole };
}

/** Writes the report of some air in the output's format. A picture is one over time. `lists` are its other axes. */
export async function writeRun(
  output: Output,
  flags: Run['flags'],
  air: Atmosphere | AirSeries,
  report: Report,
  lists: Run['axes'] = axesOf(flags),
): Promise<void> {
  if (isText(output)) return writeReport(output, report);
  const axes = 'airAt' in air ? lists : [{ name: 'time' }, ...lists];
  const source = 'airAt' in air ? undefined : air.source;
  await (await import('./arrays.js')).writeArrays(output, { flags, report, axes, source });
}
