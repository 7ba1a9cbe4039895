// What a file's liquid water must satisfy, in a sounding and in a weather model alike.
import { COLDEST_LIQUID_K, liquidDensityGM3, type LiquidMeasure } from '../air/liquid.js';
import { COLUMNAR_LIQUID, LIQUID_DENSITY } from '../quantities/ranges.js';

const { max } = Math;

/** A level, with its liquid as the file has it. */
export interface WetLevel {
  readonly heightKm: number;
  readonly pressureHPa: number;
  readonly temperatureK: number;
  readonly liquid: number;
}

/** Some columns of a file. Each is the levels that have a value of liquid, lowest first. */
export interface LiquidSample {
  readonly measure: LiquidMeasure;
  readonly columns: readonly (readonly WetLevel[])[];
}

/** Less than this may be no more than the rounding of packed numbers. */
const TRACE_KG_M2 = 0.002;

const about = (value: number): number => Number(value.toPrecision(3));
const isFrozen = ({ temperatureK }: WetLevel): boolean => temperatureK < COLDEST_LIQUID_K;

/** All that the file gives, however cold the level. */
const statedGM3 = (measure: LiquidMeasure, { liquid, pressureHPa, temperatureK }: WetLevel): number =>
  liquidDensityGM3(
    measure === 'condensate' ? 'mixingRatio' : measure,
    liquid,
    pressureHPa,
    max(temperatureK, COLDEST_LIQUID_K),
    0,
  );

/** Of each column, by the trapezium rule over the levels that count. */
function columnsKgM2({ measure, columns }: LiquidSample, counts: (level: WetLevel) => boolean = () => true): number[] {
  const gM3 = (level: WetLevel): number => (counts(level) ? statedGM3(measure, level) : 0);
  return columns.map((levels) =>
    levels
      .slice(1)
      .reduce((sum, level, k) => sum + ((gM3(levels[k]) + gM3(level)) / 2) * (level.heightKm - levels[k].heightKm), 0),
  );
}

/** The share of the water that lies where none is liquid. Liquid and ice together are expected there. */
function frozenShare(sample: LiquidSample): number {
  const [all, frozen] = [columnsKgM2(sample), columnsKgM2(sample, isFrozen)];
  const sum = (values: number[]): number => values.reduce((a, b) => a + b, 0);
  return sample.measure !== 'condensate' && max(0, ...frozen) > TRACE_KG_M2 ? sum(frozen) / sum(all) : 0;
}

/** Why the values cannot be liquid cloud, as words that follow "it". */
export function liquidFault(sample: LiquidSample): string | undefined {
  const mostGM3 = sample.columns.flat().reduce((most, level) => max(most, statedGM3(sample.measure, level)), 0);
  if (mostGM3 > LIQUID_DENSITY.max)
    return `reaches ${about(mostGM3)} g/m3, and no cloud holds over ${LIQUID_DENSITY.max}`;
  const mostKgM2 = max(0, ...columnsKgM2(sample));
  if (mostKgM2 > COLUMNAR_LIQUID.max)
    return `adds up to ${about(mostKgM2)} kg/m2, and no cloud holds over ${COLUMNAR_LIQUID.max}`;
  const share = frozenShare(sample);
  return share > 0.5 ? `has ${Math.round(100 * share)} % of its water in air under 233 K, where all is ice` : undefined;
}

/** What is in doubt about the field or column of that name. */
export function liquidDoubts(sample: LiquidSample, name: string): string[] {
  const share = frozenShare(sample);
  const tops = sample.columns.flatMap((levels) => levels.at(-1) ?? []);
  const warmTops = tops.filter((top) => !isFrozen(top) && top.heightKm < 10);
  return [
    share > 0.02 &&
      `${name} has water in air under 233 K, so it may hold ice too; that part is left out, but any warmer ice counts as liquid`,
    warmTops.length > tops.length / 2 &&
      `${name} ends near ${Number(warmTops[0].heightKm.toPrecision(2))} km, where cloud can still be liquid; any higher cloud is left out`,
  ].filter((doubt) => typeof doubt === 'string');
}

export const unusedLiquidWarning = (name: string): string =>
  `the file has liquid cloud (${name}), which is left out; --cloud takes it in`;

export const rainWarning = (name: string, where = 'in this column'): string =>
  `the file has rain (${name}) ${where}, which is not included and can absorb far more than cloud`;
