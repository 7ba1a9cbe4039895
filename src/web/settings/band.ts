import { FREQUENCY } from '../../quantities/ranges.js';
import type { Domain } from '../../plot/axis.js';
import type { Band } from './settings.js';

/** 100 kHz, a few Doppler widths of the narrowest line. */
export const MIN_SPAN_GHZ = 1e-4;

/** A value with no more digits than matter at `resolution`. */
export function rounded(value: number, resolution: number): number {
  return Number(value.toFixed(Math.max(0, Math.ceil(-Math.log10(resolution)))));
}

/** The value that lies a fraction of the way along an axis. */
export function valueAlong([from, to]: Domain, log: boolean, fraction: number): number {
  return log ? from * (to / from) ** fraction : from + fraction * (to - from);
}

/** The part of a band's axis between two fractions, which may lie beyond it. It stays within P.676's range. */
export function partOfBand(band: Band, log: boolean, start: number, end: number): Band {
  const { min, max } = FREQUENCY;
  const [low, high] = [start, end].map((fraction) => valueAlong(band, log, fraction));
  const pad = Math.max(0, 1.02 * MIN_SPAN_GHZ - (high - low)) / 2;
  let [from, to] = [low - pad, high + pad];
  if (from < min) [from, to] = [min, Math.min(max, log ? (to * min) / from : to + min - from)];
  else if (to > max) [from, to] = [Math.max(min, log ? (from * max) / to : from + max - to), max];
  const edge = (value: number): number => rounded(value, Math.min(to - from, value) / 200);
  return [edge(from), edge(to)];
}

/** Narrows a band by `factor`, keeping still what lies at the fraction `anchor`. */
export function zoomedBand(band: Band, log: boolean, factor: number, anchor: number): Band {
  return partOfBand(band, log, anchor - anchor / factor, anchor + (1 - anchor) / factor);
}

export function pannedBand(band: Band, log: boolean, fraction: number): Band {
  return partOfBand(band, log, fraction, 1 + fraction);
}
