import { spectroscopyOf, type P676Edition } from '../../absorption/editions.js';
import type { TraceGas } from '../../absorption/trace-gases.js';
import type { TraceLines } from '../../absorption/trace-lines.js';
import { parseValues } from '../../tables/values.js';
import { FREQUENCY } from '../../quantities/ranges.js';
import { frequencyAxis } from '../../plot/spectrum.js';
import type { Subject } from '../protocol.js';
import type { Band } from '../settings/settings.js';

const tidy = (value: number): number => Number(value.toPrecision(12));

/** The longest of 1, 2 and 5 times a power of ten that is no longer than `most`. */
export function roundStep(most: number): number {
  const power = 10 ** Math.floor(Math.log10(most));
  return tidy(power * ([5, 2].find((digit) => digit * power <= most) ?? 1));
}

/** Both ends, and the multiples of `step` between them, as the command's flags write it. */
export function rangeText(from: number, to: number, step: number): string {
  const first = tidy(Math.ceil(tidy(from / step)) * step);
  const last = tidy(Math.floor(tidy(to / step)) * step);
  const multiples = first < last ? [`${first}:${last}:${step}`] : first === last ? [first] : [];
  return [...(from < first ? [from] : []), ...multiples, ...(to > last && to > from ? [to] : [])].join(',');
}

/** At least one frequency for each of `pixels` along an axis. A logarithmic one has a step for each decade. */
export function frequencyText([from, to]: Band, log: boolean, pixels: number): string {
  if (!log) return rangeText(from, to, roundStep((to - from) / pixels));
  const ranges: string[] = [];
  for (let start = from; start < to;) {
    const end = Math.min(to, 10 ** (Math.floor(Math.log10(start)) + 1));
    const step = roundStep((start * Math.log(to / from)) / pixels);
    ranges.push(rangeText(start === from ? start : Math.min(end, tidy(start + step)), end, step));
    start = end;
  }
  return ranges.join(',');
}

export interface Sampling {
  /** The regular frequencies, which a command line can name. */
  readonly text: string;
  /** Those, any marker, and the centre of every line in the band, whose peak might fall between two pixels. */
  readonly frequenciesGHz: Float64Array;
}

export function sampling(text: string, edition: P676Edition, markersGHz: readonly number[]): Sampling {
  const values = parseValues(text, FREQUENCY, 'band');
  const { oxygen, water } = spectroscopyOf(edition);
  const centres = [...oxygen, ...water]
    .map(([f0]) => f0)
    .filter((f0) => f0 > values[0] && f0 < values[values.length - 1]);
  return {
    text,
    frequenciesGHz: Float64Array.from(new Set([...values, ...centres, ...markersGHz])).sort(),
  };
}

/** A list may have thousands of lines in a band. The peaks of this many of each gas are computed. */
const MOST_PEAKS = 200;

export interface Peak {
  readonly gas: TraceGas;
  readonly frequencyGHz: number;
}

/** The centres of a user's strongest lines in a band. Those of each gas come strongest first. */
export function peaksOf(lines: TraceLines | undefined, [from, to]: Band): Peak[] {
  return Object.entries(lines?.gases ?? {}).flatMap(([gas, own]) =>
    own
      .filter(({ centreGHz }) => centreGHz > from && centreGHz < to)
      .sort((a, b) => b.strengthHzCm2 - a.strengthHzCm2)
      .slice(0, MOST_PEAKS)
      .map(({ centreGHz }) => ({ gas: gas as TraceGas, frequencyGHz: tidy(centreGHz) })),
  );
}

/** The frequencies of a spectrum's plot, with its marker and `peaks`. */
export function samplingOf({ settings, samples }: Subject, peaks: readonly Peak[] = []): Sampling {
  const { band, edition } = settings;
  const markersGHz = [settings, ...peaks].map(({ frequencyGHz }) => frequencyGHz);
  return sampling(frequencyText(band, frequencyAxis(band).log === true, samples), edition, markersGHz);
}

/** Where a band's frequencies start and end among `frequenciesGHz`. Only the marker can lie outside it. */
export function indicesWithin(frequenciesGHz: Float64Array, [from, to]: Band): [start: number, end: number] {
  return [frequenciesGHz.findIndex((f) => f >= from), frequenciesGHz.findLastIndex((f) => f <= to) + 1];
}
