// The valid time of each of a variable's steps.
import { InputError } from '../../quantities/errors.js';
import { timeReader, timeUnitMs } from '../../formats/netcdf/time.js';
import { stridesOf, textAttribute, type Dataset, type Variable } from '../../formats/netcdf/types.js';
import { LONG_PERIOD_MS, overlapWarning } from '../entry.js';
import { axisOf, axisValues, isLead, type Layout } from './axes.js';

const MAX_STEPS = 2_000_000;

export interface Steps {
  readonly times: readonly (string | undefined)[];
  /** Only if it is not the standard one. */
  readonly calendar?: string;
  readonly warnings: readonly string[];
  /** A step's index along the dimensions of time and of lead. */
  indicesOf(step: number): readonly [number, number];
}

type Lookup = (time: number, lead: number) => number;

/** Some models stamp a daily or monthly mean with the end of its period, which CF's `bounds` then show. */
async function datingValues(dataset: Dataset, axis: Variable): Promise<Float64Array> {
  const values = await axisValues(dataset, axis);
  const bounds = dataset.variables.find(({ name }) => name === textAttribute(axis, 'bounds'));
  const unitMs = timeUnitMs(textAttribute(axis, 'units').split(' ')[0]) ?? NaN;
  const ownUnits = (bounds && textAttribute(bounds, 'units')) || textAttribute(axis, 'units');
  if (bounds?.shape.join() !== [...axis.shape, 2].join() || ownUnits !== textAttribute(axis, 'units')) return values;
  const ends = await axisValues(dataset, bounds);
  return values.map((value, i) => {
    const [start, end] = [ends[2 * i], ends[2 * i + 1]];
    return value === end && (end - start) * unitMs >= LONG_PERIOD_MS ? start : value;
  });
}

/** The values of a coordinate that lies along the variable's time, its lead, both or neither. */
async function lookupOf(dataset: Dataset, axis: Variable, names: readonly string[]): Promise<Lookup> {
  const values = await datingValues(dataset, axis);
  const [byTime, byLead] = names.map((name) => stridesOf(axis.shape)[axis.dimensions.indexOf(name)] ?? 0);
  return (time, lead) => values[time * byTime + lead * byLead];
}

/** WRF's `Times`, such as 2005-08-28_00:00:00. */
async function writtenTimes(dataset: Dataset, dimension: string): Promise<(string | undefined)[] | undefined> {
  const texts = dataset.texts.find(({ name, dimensions }) => name === 'Times' && dimensions.join() === dimension);
  return (await texts?.read())?.map((text) =>
    /^\d{4}-\d\d-\d\d_\d\d:\d\d:\d\d$/.test(text) ? `${text.replace('_', 'T')}Z` : undefined,
  );
}

/** Of runs whose forecasts overlap, each time is taken from the latest. */
function latestRuns(times: readonly (string | undefined)[], hoursAhead: (step: number) => number): number[] {
  const best = new Map<string, number>();
  times.forEach((time, step) => {
    if (time !== undefined && hoursAhead(step) <= hoursAhead(best.get(time) ?? step)) best.set(time, step);
  });
  return [...best.keys()].sort().map((time) => best.get(time) as number);
}

export async function stepsOf(dataset: Dataset, variable: Variable, layout: Layout): Promise<Steps> {
  const names = [variable.dimensions[layout.time], variable.dimensions[layout.lead]];
  const [runs = 1, leads = 1] = [variable.shape[layout.time], variable.shape[layout.lead]];
  if (runs * leads > MAX_STEPS)
    throw new InputError(`${dataset.name} has ${runs * leads} time steps; the limit is ${MAX_STEPS}`);
  const near = dataset.variables.filter(({ dimensions, shape }) =>
    dimensions.every((name, d) => names.includes(name) || shape[d] === 1),
  );
  const named = (name: string): Variable | undefined => near.find((axis) => axis.name === name);
  const spansAll = (axis?: Variable): boolean =>
    [runs, leads].every((length, i) => length === 1 || axis?.dimensions.includes(names[i]));
  const own = layout.time < 0 ? named('time') : axisOf(dataset, names[0], 'time');
  const tellsDates = (axis?: Variable): boolean => axis !== undefined && / since /i.test(textAttribute(axis, 'units'));
  // GraphCast's `time` is the time since the forecast's start, and its `datetime` has the dates.
  const valid = [named('valid_time'), tellsDates(own) ? undefined : named('datetime')].find(
    (one) => one && spansAll(one),
  );
  const axis = valid ?? own;
  const [units, calendar] = ['units', 'calendar'].map((key) => (axis ? textAttribute(axis, key) : ''));
  const isStart = axis && !valid && (layout.lead >= 0 || /reference/.test(textAttribute(axis, 'standard_name')));
  const lead = layout.lead >= 0 ? axisOf(dataset, names[1], 'lead') : isStart ? near.find(isLead) : undefined;

  const valueAt = axis ? await lookupOf(dataset, axis, names) : () => NaN;
  const leadAt = lead ? await lookupOf(dataset, lead, names) : () => 0;
  const leadUnitMs = lead && timeUnitMs(textAttribute(lead, 'units'));
  const perLead = isStart && lead ? (leadUnitMs ?? NaN) / (timeUnitMs(units.split(' ')[0]) ?? NaN) : 0;
  const isoTime = timeReader(units, calendar);
  const indicesOf = (step: number): [number, number] => [Math.floor(step / leads), step % leads];
  const times =
    (leads === 1 ? await writtenTimes(dataset, names[0]) : undefined) ??
    Array.from({ length: runs * leads }, (_, step) => {
      const value = valueAt(...indicesOf(step)) + (perLead === 0 ? 0 : perLead * leadAt(...indicesOf(step)));
      const date = axis?.name === 'date' && /^(\d{4})(\d\d)(\d\d)$/.exec(String(value));
      return date ? `${date[1]}-${date[2]}-${date[3]}T00:00:00Z` : isoTime(value);
    });
  const steps = {
    times,
    indicesOf,
    warnings: [],
    calendar: /^(|standard|(proleptic_)?gregorian)$/i.test(calendar) ? undefined : calendar.toLowerCase(),
  };
  if (runs === 1 || leads === 1 || times.includes(undefined)) return steps;
  const kept = latestRuns(times, (step) => leadAt(...indicesOf(step)));
  return {
    ...steps,
    times: kept.map((step) => times[step]),
    indicesOf: (step) => indicesOf(kept[step]),
    warnings: kept.length < times.length ? [overlapWarning(dataset.name)] : [],
  };
}
