// The time of a row, from columns as logs have them.
import { keyOf } from '../../tables/units.js';
import { shown } from '../../input/errors.js';
import { parseTime } from '../../tables/time.js';
import type { CellFault } from './cells.js';
import type { Sample } from './doubts.js';
import type { Column } from './told.js';

/** The offset that a header such as `Time (UTC+10)` states, as `+10:00`; or nothing. */
export function zoneOf(header: string): string {
  const [, sign, hours, minutes = '00'] = /(?:UTC|GMT) ?([-+−]) ?(\d\d?)(?::?(\d\d))?(?![\d.,])/i.exec(header) ?? [];
  return sign ? `${sign === '+' ? '+' : '-'}${hours.padStart(2, '0')}:${minutes}` : '';
}

const onFullClock = (text: string): string =>
  text.replace(
    /(?<![\d:])(0?[1-9]|1[0-2])((?::\d\d){0,2}) ?([ap])\.?m\.?$/i,
    (_, hour: string, rest: string, half: string) => `${(+hour % 12) + (/p/i.test(half) ? 12 : 0)}${rest}`,
  );

/** The time of a row in UTC, from its cells of date and time. `zone` is for a time that has none of its own. */
export function timeOf(date: string | undefined, clock: string | undefined, zone: string): string | CellFault {
  const own = clock === undefined ? undefined : onFullClock(clock);
  const text = own !== undefined && parseTime(own) ? own : [date, own].join(' ').trim();
  const time = ((zone && parseTime(`${text} ${zone}`)) || parseTime(text))?.time;
  if (time) return time.length > 10 ? time : `${time}T00:00:00Z`;
  return { fault: `has ${shown(text)}, which is no time such as 2020-01-30T12:00, or could be two` };
}

/** Refuses a time whose day or minute is in a column of its own, since another time would stand in for it. */
export function refuseSplitTime(chosen: readonly Column[], unknown: readonly number[], sample: Sample): void {
  const clock = chosen.find(({ key }) => key === 'time');
  if (clock && !clock.isWeak) return;
  const part = chosen.some(({ key }) => key === 'date') ? /^(?:min|minutes?)$/ : /^(?:day|dd|doy|dayofyear)$/;
  const index = unknown.find((one) => part.test(keyOf(sample.nameAt(one))));
  if (index === undefined) return;
  const column = { index, name: sample.nameAt(index) };
  throw sample.doubt(
    `column ${shown(column.name)} looks like a part of the time`,
    [{ column }],
    'join the parts in one column, as in 2020-01-30T12:00',
  );
}
