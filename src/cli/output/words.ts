// How pictures and files speak of the inputs.
import { TRACE_GASES, type TraceGas } from '../../absorption/trace-gases.js';
import { shown } from '../../quantities/errors.js';
import type { Swept } from '../../plot/sweep.js';
import { INPUTS, type InputKey } from '../../quantities/inputs.js';
import { capitalised } from '../../quantities/results.js';
import type { Given } from '../flags/table.js';
import type { ListAxis } from './axes.js';

const angle = (degrees: number, letters: string): string =>
  `${shown(Math.abs(degrees))}°${letters[degrees < 0 ? 1 : 0]}`;
const km = (heightKm: number): string => `${Number(heightKm.toFixed(3))} km`;

/** One value of each input, in the order of a title. */
const WORDS: { readonly [Key in InputKey]?: (value: number) => string } = {
  frequencyGHz: (value) => `${shown(value)} GHz`,
  sidebandGHz: (value) => `sidebands at ±${shown(value)} GHz`,
  bandwidthGHz: (value) => `${shown(value)} GHz wide`,
  elevationDeg: (value) => `${shown(value)}° elevation`,
  freeSpaceElevationDeg: (value) => `${shown(value)}° free-space elevation`,
  distanceKm: (value) => `over ${shown(value)} km`,
  rangeKm: (value) => `at a range of ${shown(value)} km`,
  heightKm: (value) => `from ${km(value)}`,
  toHeightKm: (value) => `to ${km(value)}`,
  satelliteLongitudeDeg: (value) => `to a satellite at ${angle(value, 'EW')}`,
  columnarVapourKgM2: (value) => `${shown(value)} mm of vapour`,
  percent: (value) => `exceeded for ${shown(value)} % of the time`,
};

export function wordsOf(key: InputKey, value: number): string {
  return WORDS[key]?.(value) ?? `${INPUTS[key].label} ${shown(value)} ${INPUTS[key].unit}`.trim();
}

export const placeWords = (latitudeDeg: number, longitudeDeg: number): string =>
  `${angle(latitudeDeg, 'NS')} ${angle(longitudeDeg, 'EW')}`;

export type Inputs = { readonly [Key in InputKey]?: unknown } & Given<'cloud' | 'lines'>;

/** The value of an input that was given just one. */
export function singleOf(value: unknown): number | undefined {
  if (value instanceof Float64Array) return value.length === 1 ? value[0] : undefined;
  return typeof value === 'number' ? value : undefined;
}

/** What absorbs besides P.676's gases. A curve of transmission or brightness would not show it otherwise. */
function absorbersWords({ cloud, columnarLiquidKgM2, lines }: Inputs): string | false {
  const liquid = singleOf(columnarLiquidKgM2);
  const gases = Object.keys(lines?.gases ?? {}).map((gas) => TRACE_GASES[gas as TraceGas].label);
  const all = [...(liquid !== undefined ? [`${shown(liquid)} mm of liquid`] : cloud ? ['cloud'] : []), ...gases];
  return all.length > 0 && `with ${all.join(' and ')}`;
}

/** A title that names the inputs with only one value, since no axis shows them, and then `more`. */
export function titleOf(subject: string, inputs: Inputs, more: readonly (string | false | undefined)[] = []): string {
  const fixed = (Object.keys(WORDS) as InputKey[]).map((key) => {
    const value = singleOf(inputs[key]);
    if (inputs[key] === 'ground') return `${key === 'heightKm' ? 'from' : 'to'} the ground`;
    return value !== undefined && wordsOf(key, value);
  });
  const words = [...fixed, ...more, absorbersWords(inputs)]
    .filter(Boolean)
    .join(', ')
    .replace(/(?<=from [^,]+), (?=to )/, ' ');
  return words ? `${subject}: ${words}` : subject;
}

/** The axes whose names are not those of their rows. */
const NAMED: { readonly [Key in InputKey]?: Partial<Swept> } = {
  elevationDeg: { name: 'Elevation' },
  heightKm: { name: 'Station height' },
  columnarVapourKgM2: { name: 'Precipitable water', unit: 'mm' },
};

export function sweptOf({ key, values }: Pick<ListAxis, 'key' | 'values'>): Swept {
  const { label = key, unit = '' } = INPUTS[key];
  const isVague = ['sidebandGHz', 'bandwidthGHz', 'toHeightKm', 'distanceKm', 'rangeKm'].includes(key);
  return {
    name: capitalised(label),
    unit,
    values,
    ...NAMED[key],
    ...(isVague && { wordsOf: (value) => wordsOf(key, value) }),
  };
}
