// Each atmosphere's sweep is written as if it were alone. Here several of them run in step, so that whatever they ask for
// at the same frequencies goes to the device as one job.
import { sliceSums, type LegSums } from '../../path/leg-sums.js';
import type { StacksJob } from '../stacks.js';
import type { LegSummer, SummerJob } from './legs.js';

interface Request {
  readonly job: SummerJob;
  readonly answer: (sums: LegSums) => void;
}

function isAlike(a: SummerJob, b: SummerJob): boolean {
  const [own, other] = [a.frequenciesGHz, b.frequenciesGHz];
  return (
    a.emission === b.emission &&
    a.dispersion === b.dispersion &&
    a.mayInterpolate === b.mayInterpolate &&
    own.length === other.length &&
    own.every((f, i) => f === other[i])
  );
}

/** Runs some pieces of work, each of which waits for one sum at a time. All have the same absorbers. */
export async function runTogether(
  works: readonly ((sum: LegSummer) => Promise<void>)[],
  sumStacks: (job: StacksJob) => Promise<LegSums>,
): Promise<void> {
  let waiting: Request[] = [];
  let running = works.length;
  const failures: unknown[] = [];
  let onAllWaiting = (): void => undefined;
  const pause = (): void => (--running === 0 ? onAllWaiting() : undefined);
  const sum: LegSummer = (job) =>
    new Promise((answer) => {
      waiting.push({ job, answer });
      pause();
    });
  for (const work of works)
    void work(sum)
      .catch((error: unknown) => failures.push(error))
      .then(pause);

  for (;;) {
    if (running > 0) await new Promise<void>((resolve) => (onAllWaiting = resolve));
    if (failures.length > 0) throw failures[0];
    if (waiting.length === 0) return;
    const { job } = waiting[0];
    const alike = new Set(waiting.filter((request) => isAlike(job, request.job)));
    waiting = waiting.filter((request) => !alike.has(request));
    const sums = await sumStacks({ ...job, stacks: Array.from(alike, (request) => request.job) });
    running = alike.size;
    let at = 0;
    for (const request of alike) {
      const size = request.job.lengthsKm.length * job.frequenciesGHz.length;
      request.answer(sliceSums(sums, at, size));
      at += size;
    }
  }
}
