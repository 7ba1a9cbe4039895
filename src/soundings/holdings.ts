import { counted, InputError, shown } from '../quantities/errors.js';
import { quoted } from '../tables/column-error.js';
import type { ProfileInfo, ProfileOptions } from './types.js';

/** A station of P.835's radiosonde set has this many, and they are all listed. */
const MAX_LISTED = 24;

const plain = (text: string): string => (/^[\w :.-]{1,40}$/.test(text) ? text : shown(text));

function asked({ time, month, station }: ProfileOptions): string {
  const parts = Object.entries({ time: time instanceof Date ? time.toJSON() : time, month, station });
  return parts.flatMap(([key, value]) => (value === undefined ? [] : `${key} ${shown(value)}`)).join(' and ');
}

/** Remembers enough of any number of soundings to say what they are. */
export class Holdings {
  count = 0;
  private readonly first: Pick<ProfileInfo, 'station' | 'time'>[] = [];
  private last?: Pick<ProfileInfo, 'station' | 'time'>;
  private oneStation = true;
  private oneTime = true;

  add({ station, time }: ProfileInfo): void {
    this.last = { station, time };
    if (++this.count <= MAX_LISTED) this.first.push(this.last);
    this.oneStation &&= station === this.first[0].station;
    this.oneTime &&= time !== undefined && time === this.first[0].time;
  }

  /** Whether no option could tell them apart. */
  get alike(): boolean {
    return this.count === 1 || (this.oneStation && this.oneTime);
  }

  private list(): string {
    const label = ({ station, time }: Pick<ProfileInfo, 'station' | 'time'> = {}): string =>
      `${this.oneStation ? '' : `${plain(station ?? '?')} at `}${time ? plain(time) : 'no stated time'}`;
    const labels = this.first.map(label);
    const listed = this.count <= MAX_LISTED ? labels : [...labels.slice(0, 4), '...', label(this.last)];
    const { station } = this.first[0];
    return `${counted(this.count, 'sounding')}${this.oneStation && station ? ` of ${plain(station)}` : ''} (${listed.join(', ')})`;
  }

  noneMatches(options: ProfileOptions): InputError {
    if (this.count === 0) return new InputError('the file holds no sounding');
    const option = (['time', 'month', 'station'] as const).find((key) => options[key] !== undefined);
    return new InputError(`no sounding has ${asked(options)}; the file holds ${this.list()}`, option);
  }

  tooMany(options: ProfileOptions): InputError {
    const monthly = /^[A-Z][a-z]+ \d\dZ$/.test(this.first[0].time ?? '');
    const [{ time, station }] = this.first;
    const flags = !this.oneStation
      ? `--station${station ? ` ${quoted(station.slice(0, 200))}` : ''}${this.first.some((one, i) => i > 0 && one.station === station) && time ? ` --time ${quoted(time)}` : ''}`
      : monthly
        ? '--month and --time 00 or 12'
        : `--time${time ? ` ${quoted(time.slice(0, 200))}` : ''}`;
    return new InputError(
      `the file holds ${this.list()}${asked(options) && ` with ${asked(options)}`}; pick one, as with ${flags}, ` +
        'take each in turn with --time all, or see them with "skyloss profile --list"',
      this.oneStation ? 'time' : 'station',
    );
  }
}
