import { format } from 'd3-format';
import { scaleLinear, scaleLog } from 'd3-scale';

export type Domain = readonly [from: number, to: number];

export interface Axis {
  /** With its unit: `Frequency (GHz)`. */
  readonly label: string;
  readonly domain: Domain;
  readonly log?: boolean;
  /** In place of round numbers. */
  readonly ticks?: readonly number[];
  readonly format?: (value: number) => string;
}

/** From a value to a position. */
export type Scale = (value: number) => number;

export function scaleOf({ domain: [from, to], log }: Pick<Axis, 'domain' | 'log'>, start: number, end: number): Scale {
  if (from === to) return () => (start + end) / 2;
  if (log) return (value) => start + ((end - start) * Math.log(value / from)) / Math.log(to / from);
  return (value) => start + ((end - start) * (value - from)) / (to - from);
}

/** The range of the values that an axis can show. On a log axis it spans at most `decades`. */
export function extentOf(lists: readonly ArrayLike<number>[], log = false, decades = Infinity): Domain {
  let [low, high] = [Infinity, -Infinity];
  for (const values of lists) {
    for (let i = 0; i < values.length; i++) {
      if (!Number.isFinite(values[i]) || (log && values[i] <= 0)) continue;
      low = Math.min(low, values[i]);
      high = Math.max(high, values[i]);
    }
  }
  if (low > high) return log ? [0.1, 10] : [0, 1];
  if (low === high) return log ? [low / 2, high * 2] : [low - 1, high + 1];
  return [log ? Math.max(low, high / 10 ** decades) : low, high];
}

/** A domain widened to round numbers. */
export function niceDomain([from, to]: Domain, log = false): Domain {
  if (!log) return scaleLinear([from, to], [0, 1]).nice().domain() as unknown as Domain;
  const steps = (value: number): number[] => [1, 2, 5, 10].map((digit) => digit * 10 ** Math.floor(Math.log10(value)));
  return [steps(from).findLast((step) => step <= from) ?? from, steps(to).find((step) => step >= to) ?? to];
}

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

export function tickLabel(value: number): string {
  if (value === 0 || (Math.abs(value) >= 1e-3 && Math.abs(value) < 1e5)) return format('.10~f')(value);
  const [digits, exponent] = format('.6~e')(value).split('e');
  const power = `${Number(exponent)}`.replace('-', '⁻').replace(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)]);
  return `${digits === '1' ? '' : `${digits}×`}10${power}`;
}

function logTicks([from, to]: Domain, count: number): number[] {
  const decades = Math.abs(Math.log10(to / from));
  if (decades < 1) return scaleLinear([from, to], [0, 1]).ticks(count * 0.7);
  const stride = Math.ceil(decades / count);
  const digits = decades < 2 || decades * 3 <= count ? '125' : '1';
  return scaleLog([from, to], [0, 1])
    .ticks(Math.ceil(decades) + 1)
    .filter((value) => {
      const [digit, exponent] = value.toExponential(0).split('e');
      return digits.includes(digit) && Number(exponent) % stride === 0;
    });
}

export interface Tick {
  readonly value: number;
  readonly label: string;
}

/** About `count` labelled values along an axis. */
export function ticksOf(axis: Axis, count: number): Tick[] {
  const wanted = Math.max(2, count);
  const values =
    axis.ticks ?? (axis.log ? logTicks(axis.domain, wanted) : scaleLinear(axis.domain, [0, 1]).ticks(wanted));
  // One label gives no scale.
  if (values.length < 2 && !axis.ticks && wanted < 5) return ticksOf(axis, wanted + 1);
  return values.map((value) => ({ value, label: (axis.format ?? tickLabel)(value) }));
}
