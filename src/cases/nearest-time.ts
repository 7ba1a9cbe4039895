import { InputError } from '../quantities/errors.js';
import { NoAirError } from './method.js';

const HOUR_MS = 3_600_000;

/** A lone time counts as one of a series with this step, the longest that is usual in weather files. */
const LONE_STEP_MS = 6 * HOUR_MS;

/** Finds which of `times` is nearest to a time, the earlier of two. The step is the median of their gaps. */
export function nearestTime(times: readonly (string | undefined)[], source: string): (time: string) => number {
  const dated = times
    .map((time = '', index) => ({ index, ms: /^\d{4}-\d\d-\d\d/.test(time) ? Date.parse(time) : NaN }))
    .filter(({ ms }) => !Number.isNaN(ms))
    .sort((a, b) => a.ms - b.ms)
    .filter(({ ms }, i, all) => ms !== all[i - 1]?.ms);
  if (dated.length === 0) throw new InputError(`${source} has no dates, so a column of times cannot pick from it`);
  const gaps = dated.slice(1).map(({ ms }, i) => ms - dated[i].ms);
  const stepMs = gaps.sort((a, b) => a - b)[(gaps.length - 1) >> 1] ?? LONE_STEP_MS;
  return (time) => {
    const ms = Date.parse(time);
    let [low, high] = [0, dated.length - 1];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (dated[middle].ms <= ms) low = middle;
      else high = middle;
    }
    const nearest = dated[ms - dated[low].ms <= dated[high].ms - ms ? low : high];
    if (Math.abs(nearest.ms - ms) <= stepMs) return nearest.index;
    throw new NoAirError(
      `${time} is more than a step (${Number((stepMs / HOUR_MS).toPrecision(3))} h) from the nearest time of ${source}, ${times[nearest.index]}`,
    );
  };
}
