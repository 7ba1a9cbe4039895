// One row for each time, station, ray or gate, shape of channel, frequency and level of a Jacobian. Small sweeps go to the
// engine many at a time.
import type { Atmosphere } from '../../atmosphere/atmosphere.js';
import { settledSweeps } from '../../engine/instrument/settled.js';
import type { SweepPath } from '../../engine/instrument/paths.js';
import type { InstrumentSweep } from '../../engine/instrument/sweep.js';
import { levelsIn } from '../../path/jacobians/levels.js';
import { InputError } from '../../quantities/errors.js';
import { sweepColumns, type SweepColumn } from '../../report/sweep.js';
import type { AirSeries } from '../flags/air-series.js';
import { BLOCK_SIZE, blocksOf, shareOf } from '../output/blocks.js';
import { atTime, type Part } from '../output/parts.js';
import { pickedOptions } from '../../quantities/options.js';
import { joinedResult } from '../../engine/joined-result.js';
import { type RunResult } from '../../engine/types.js';
import { type Cell, type Row } from '../../report/report.js';
import { geometryColumns, pathColumns } from './columns.js';
import { fansOf } from './aims.js';
import { atmosphereName, channelsOf, RESULT_FLAGS, stationsOf, type SlantJob } from './job.js';

/** The most sweeps, and about the most results, in one call of the engine. */
const [MOST_SWEEPS, MOST_RESULTS] = [112, 2 ** 16];

interface Request {
  /** One for each shape of channel. */
  readonly paths: readonly SweepPath[];
  readonly size: number;
  /** Its place among the sweeps of its atmosphere, and how many those are. */
  readonly place: readonly [index: number, count: number];
  readonly partOf: (sweeps: readonly InstrumentSweep[]) => Part;
  /** Deals with the reason why there is no sweep. */
  readonly fail: (error: InputError) => void;
}

function requestsOf(job: SlantJob, fail: Request['fail']): Request[] {
  const { flags } = job;
  const stations = stationsOf(job);
  const geometry = geometryColumns(flags);
  const meta = { atmosphere: atmosphereName(job, stations), fields: job.atmosphere.fieldNames };
  const channels = channelsOf(flags);
  const depth = flags.jacobians ? levelsIn(job.atmosphere, flags.jacobians).length : 1;
  const size = Math.ceil(BLOCK_SIZE / depth);
  // A line of a block is one ray in one shape of channel. Each shape has a sweep of its own, along its rays in the block.
  const blocks = fansOf(job, Math.floor(size / flags.frequencyGHz.length / channels.length)).flatMap((fan) =>
    [...blocksOf(fan.count * channels.length, flags.frequencyGHz, job.run, size)].map((block) => ({ ...block, fan })),
  );
  return stations.flatMap((station, i) =>
    blocks.map(({ rows: [start, end], frequenciesGHz, fan }, b): Request => {
      const shapes = Array.from({ length: Math.min(channels.length, end - start) }, (_, k) => {
        const firstRay = Math.floor((start + k) / channels.length);
        const aims = fan.optionsOf(firstRay, firstRay + Math.ceil((end - start - k) / channels.length));
        return { channel: channels[(start + k) % channels.length], aims };
      });
      function partOf(sweeps: readonly InstrumentSweep[]): Part {
        const tables = sweeps.map((sweep, k) => [
          ...sweepColumns(sweep, geometry),
          ...pathColumns(job, station, shapes[k].channel).map(([name, value]): SweepColumn => [name, () => value]),
        ]);
        const levels = sweeps[0].levelKm?.length ?? 1;
        function* rows(): Generator<Row> {
          const row: Cell[] = [];
          for (let line = 0; line < end - start; line++) {
            const cells = tables[line % channels.length].map(([, cell]) => cell);
            const ray = Math.floor(line / channels.length);
            for (let f = 0; f < frequenciesGHz.length; f++) {
              for (let level = 0; level < levels; level++) {
                for (let i = 0; i < cells.length; i++) row[i] = cells[i](ray, f, level);
                yield row;
              }
            }
          }
        }
        const origin = (sweeps as readonly RunResult[]).reduce(joinedResult);
        return { columns: tables[0].map(([name]) => name), rows: rows(), origin, meta };
      }
      return {
        paths: shapes.map(({ channel, aims }) => ({ ...station.route, ...aims, ...channel, frequenciesGHz })),
        size: (end - start) * frequenciesGHz.length * depth,
        place: [i * blocks.length + b, stations.length * blocks.length],
        partOf,
        fail,
      };
    }),
  );
}

async function* allRequests(air: Atmosphere | AirSeries, job: Omit<SlantJob, 'atmosphere'>): AsyncGenerator<Request> {
  if ('airAt' in air)
    return yield* requestsOf({ ...job, atmosphere: air }, (error) => {
      throw error;
    });
  for await (const sounding of air) {
    let isSkipped = false;
    const fail = (error: unknown): void => {
      if (!isSkipped) air.skip(sounding, error);
      isSkipped = true;
    };
    try {
      for (const request of requestsOf({ ...job, atmosphere: sounding }, fail))
        yield { ...request, partOf: (sweeps) => atTime(sounding.time, request.partOf(sweeps)) };
    } catch (error) {
      fail(error);
    }
  }
}

export async function* pathParts(air: Atmosphere | AirSeries, job: Omit<SlantJob, 'atmosphere'>): AsyncGenerator<Part> {
  let [waiting, size]: [Request[], number] = [[], 0];
  async function* compute(): AsyncGenerator<Part> {
    const requests = waiting;
    [waiting, size] = [[], 0];
    const [index, count] = requests[0].place;
    const run = shareOf(job.run, index / requests.length, count / requests.length);
    const paths = requests.flatMap((request) => request.paths);
    const sweeps = await settledSweeps(job.engine, { ...run, ...pickedOptions(job.flags, RESULT_FLAGS), paths });
    for (const request of requests) {
      const own = sweeps.splice(0, request.paths.length);
      const error = own.find((sweep) => sweep instanceof InputError);
      if (error) request.fail(error);
      else yield request.partOf(own as InstrumentSweep[]);
    }
  }
  for await (const request of allRequests(air, job)) {
    if (waiting.push(request) * request.paths.length >= MOST_SWEEPS || (size += request.size) >= MOST_RESULTS)
      yield* compute();
  }
  if (waiting.length > 0) yield* compute();
}
