import { InputError, shown } from '../quantities/errors.js';
import { checkedMonth } from '../quantities/options.js';
import { parseTime } from '../tables/time.js';
import type { StepChoice } from './types.js';

/** `2020-01-30 6` and `2020013006` become `2020-01-30T06`, which starts the times that they mean. */
function timePrefix(text: string): string {
  const zoned = /\d:\d\d ?[+-]\d\d:?\d\d$/.test(text.trim()) ? parseTime(text)?.time : undefined;
  const trimmed = (zoned ?? text)
    .trim()
    .replace(/ ?(z|utc|\+00:?00)$/i, '')
    .replace(/\.0+$/, '');
  const parts =
    /^(\d{4})(\d\d)(\d\d)[T_]?(\d\d)?(\d\d)?(\d\d)?$/.exec(trimmed) ??
    /^(\d{4})(?:-(\d\d?)(?:-(\d\d?)(?:[T ](\d\d?)(?::(\d\d)(?::(\d\d))?)?)?)?)?$/i.exec(trimmed);
  if (!parts) return trimmed;
  return parts
    .slice(1)
    .map((part, i) => (part === undefined ? '' : ['', '-', '-', 'T', ':', ':'][i] + part.padStart(2, '0')))
    .join('');
}

const span = (times: readonly string[]): string =>
  times.length <= 4 ? times.join(', ') : `${times.length} times, ${times[0]} to ${times.at(-1)}`;

/** The indices of the steps that fit a choice, of which there must be one. */
export function stepsThatFit(name: string, times: readonly string[], { time, month }: StepChoice): number[] {
  if (time !== undefined && typeof time !== 'string' && !(Number.isInteger(time) && time >= 0 && time < times.length)) {
    throw new InputError(
      `time ${shown(time)} is neither text such as 2020-01-30T12 nor an index from 0 to ${times.length - 1}`,
      'time',
    );
  }
  if (typeof time === 'number' && month === undefined) return [time];
  const monthMark = month === undefined ? '' : `-${String(checkedMonth(month)).padStart(2, '0')}-`;
  const prefix = typeof time === 'string' ? timePrefix(time) : '';
  const hour = /^(\d\d?)(:00)?$/.exec(prefix)?.[1].padStart(2, '0');
  const fits = (label: string, i: number): boolean => {
    if (!label.startsWith(monthMark, 4)) return false;
    if (typeof time !== 'string') return time === undefined || time === i;
    return hour
      ? label.startsWith(`T${hour}:00`, 10)
      : label.startsWith('step')
        ? label === time
        : prefix !== '' && label.startsWith(prefix);
  };
  const matches = times.flatMap((label, i) => (fits(label, i) ? [i] : []));
  if (matches.length === 0) {
    const asked = [month !== undefined && `in month ${month}`, time !== undefined && `at ${shown(time)}`]
      .filter(Boolean)
      .join(' ');
    throw new InputError(
      `${name} has no step ${asked}; it holds ${span(times)}`,
      time === undefined ? 'month' : 'time',
    );
  }
  return matches;
}

/** The index of the step that is meant, and a warning if it was one of several. */
export function chooseStep(
  name: string,
  times: readonly string[],
  choice: StepChoice,
): { index: number; warnings: string[] } {
  const matches = stepsThatFit(name, times, choice);
  const warning = `${name} holds ${matches.length} steps that fit, up to ${times[matches[matches.length - 1]]}; the first, ${times[matches[0]]}, is used: give a time to choose`;
  return { index: matches[0], warnings: matches.length > 1 ? [warning] : [] };
}
