import type { Atmosphere } from '../../atmosphere/atmosphere.js';
import { joinedResult } from '../../engine/joined-result.js';
import type { RunResult } from '../../engine/types.js';
import type { Report, Row } from '../../report/report.js';
import { writeReport, type Output } from './output.js';
import type { AllSoundings } from '../flags/sounding.js';

/** Some rows of a report, and the result that they come from. All parts of a report have the same columns. */
export interface Part extends Pick<Report, 'columns' | 'meta'> {
  readonly rows: Iterable<Row>;
  readonly origin: RunResult;
}

type PartsIn = (atmosphere: Atmosphere) => AsyncGenerator<Part>;

function* withTime(time: string, rows: Iterable<Row>): Generator<Row> {
  for (const row of rows) yield [time, ...row];
}

/** A sounding's part, with a first column for its time. */
export const atTime = (time: string, { columns, rows, origin }: Part): Part => ({
  columns: ['time', ...columns],
  rows: withTime(time, rows),
  origin,
});

/** The parts of one atmosphere, or of each sounding in turn. */
export async function* partsInEach(air: Atmosphere | AllSoundings, partsIn: PartsIn): AsyncGenerator<Part> {
  if ('airAt' in air) return yield* partsIn(air);
  for await (const sounding of air) {
    try {
      for await (const part of partsIn(sounding)) yield atTime(sounding.time, part);
    } catch (error) {
      air.skip(sounding, error);
    }
  }
}

/** Writes the parts that come from some air as one report. Each is computed only as its turn comes. */
export async function writeParts(
  output: Output,
  air: Atmosphere | AllSoundings,
  parts: AsyncGenerator<Part>,
): Promise<RunResult> {
  const nextPart = async (): Promise<Part | undefined> => (await parts.next()).value;
  const ahead = [await nextPart(), await nextPart()];
  const { columns, meta, origin: first } = ahead[0] as Part;
  if (!ahead[1] && 'airAt' in air) {
    await writeReport(output, ahead[0] as Part);
    return first;
  }
  let origin: RunResult | undefined;
  async function* rows(): AsyncGenerator<Row> {
    for (let part; (part = ahead.shift() ?? (await nextPart()));) {
      origin = origin ? joinedResult(origin, part.origin) : part.origin;
      for (const row of part.rows) yield row;
    }
  }
  const whole = (): RunResult => {
    const sofar = origin ?? first;
    return 'airAt' in air ? sofar : { ...sofar, warnings: [...sofar.warnings, ...air.warnings()] };
  };
  await writeReport(output, { columns, meta, rows: rows(), origin: whole });
  return whole();
}
