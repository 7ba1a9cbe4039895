// One row for each sounding, station, elevation and frequency. Small sweeps go to the engine many at a time.
import type { Atmosphere } from '../../atmosphere/atmosphere.js';
import { settledSweeps } from '../../engine/instrument/settled.js';
import type { InstrumentSweep, SweepPath } from '../../engine/instrument/sweep.js';
import { InputError } from '../../input/errors.js';
import { sweepColumns, sweepTable } from '../../report/sweep.js';
import type { AllSoundings } from '../flags/sounding.js';
import { blocksOf, shareOf } from '../output/blocks.js';
import { atTime, type Part } from '../output/parts.js';
import { geometryColumns, stationColumns } from './columns.js';
import { aimsOf, atmosphereName, resultsOf, stationsOf, type SlantJob } from './job.js';

/** The most sweeps, and about the most results, in one call of the engine. */
const [MOST_SWEEPS, MOST_RESULTS] = [112, 2 ** 16];

interface Request {
  readonly path: SweepPath;
  readonly size: number;
  /** Its place among the sweeps of its atmosphere, and how many those are. */
  readonly place: readonly [index: number, count: number];
  readonly partOf: (sweep: InstrumentSweep) => Part;
  /** Deals with the reason why there is no sweep. */
  readonly fail: (error: InputError) => void;
}

function requestsOf(job: SlantJob, fail: Request['fail']): Request[] {
  const { flags, elevationsDeg } = job;
  const stations = stationsOf(job);
  const geometry = geometryColumns(flags);
  const meta = { atmosphere: atmosphereName(job, stations), fields: job.atmosphere.fieldNames };
  const blocks = [...blocksOf(elevationsDeg.length, flags.frequencyGHz, job.run)];
  return stations.flatMap((station, i) => {
    function partOf(sweep: InstrumentSweep): Part {
      const columns = sweepColumns(sweep, geometry);
      for (const [name, value] of stationColumns(flags, station)) columns.push([name, () => value]);
      return { ...sweepTable(sweep, columns), origin: sweep, meta };
    }
    return blocks.map(({ rows, frequenciesGHz }, k) => ({
      path: { ...station.route, ...aimsOf(job, elevationsDeg.subarray(...rows)), frequenciesGHz },
      size: (rows[1] - rows[0]) * frequenciesGHz.length,
      place: [i * blocks.length + k, stations.length * blocks.length] as const,
      partOf,
      fail,
    }));
  });
}

async function* allRequests(
  air: Atmosphere | AllSoundings,
  job: Omit<SlantJob, 'atmosphere'>,
): AsyncGenerator<Request> {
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
        yield { ...request, partOf: (sweep) => atTime(sounding.time, request.partOf(sweep)) };
    } catch (error) {
      fail(error);
    }
  }
}

export async function* pathParts(
  air: Atmosphere | AllSoundings,
  job: Omit<SlantJob, 'atmosphere'>,
): AsyncGenerator<Part> {
  let [waiting, size]: [Request[], number] = [[], 0];
  async function* compute(): AsyncGenerator<Part> {
    const requests = waiting;
    [waiting, size] = [[], 0];
    const [index, count] = requests[0].place;
    const run = shareOf(job.run, index / requests.length, count / requests.length);
    const paths = requests.map(({ path }) => path);
    const sweeps = await settledSweeps(job.engine, { ...run, ...resultsOf(job.flags), paths });
    for (const [i, sweep] of sweeps.entries()) {
      if (sweep instanceof InputError) requests[i].fail(sweep);
      else yield requests[i].partOf(sweep);
    }
  }
  for await (const request of allRequests(air, job)) {
    if (waiting.push(request) >= MOST_SWEEPS || (size += request.size) >= MOST_RESULTS) yield* compute();
  }
  if (waiting.length > 0) yield* compute();
}
