import { InputError, shown } from '../input/errors.js';
import { checkedSwitch, refuseOptions } from '../input/options.js';
import { checked, FREQUENCY } from '../input/quantities.js';
import { INPUTS } from '../quantities/inputs.js';
import { NEPERS_PER_DB, radiometerK, resolveSurface, type BrightnessOptions, type Surface } from './brightness.js';

/** A receiver's band about each frequency. Transmission and brightness are averaged over it. */
export interface ChannelOptions {
  /** The full width of a flat band, or of each sideband. */
  readonly bandwidthGHz?: number;
  /** Two bands, whose middles are this far below and above the frequency. */
  readonly sidebandGHz?: number;
}

/** What a radiometer or a telescope would report. */
export interface InstrumentOptions extends ChannelOptions {
  /** Adds `opacityNp` and `transmission`. */
  readonly opacity?: boolean;
  /** Implies `brightness`, and adds `downwellingTbK` and `upwellingTbK`. */
  readonly radiometer?: boolean;
}

export const CHANNEL_OPTIONS = ['bandwidthGHz', 'sidebandGHz'] as const;
export const INSTRUMENT_OPTIONS = ['opacity', 'radiometer', ...CHANNEL_OPTIONS] as const;

/** One number for a path, or an array for a sweep. */
export interface Readings<Value> {
  /** The optical depth along the path, in nepers. */
  readonly opacityNp?: Value;
  /** The share of the power that gets through, 0 to 1. */
  readonly transmission?: Value;
  /** The temperatures of the black bodies that are as bright as `downwellingK` and `upwellingK`. */
  readonly downwellingTbK?: Value;
  readonly upwellingTbK?: Value;
}

export type Channel = Required<ChannelOptions>;

/** The channel about each of some frequencies, or undefined if they stand alone. */
export function resolveChannel(options: ChannelOptions, frequenciesGHz: Iterable<number>): Channel | undefined {
  const bandwidthGHz = checked(INPUTS.bandwidthGHz, options.bandwidthGHz ?? 0, 'bandwidthGHz');
  const sidebandGHz = checked(INPUTS.sidebandGHz, options.sidebandGHz ?? 0, 'sidebandGHz');
  if (sidebandGHz > 0 && bandwidthGHz > 2 * sidebandGHz) {
    throw new InputError(
      `sidebands ${shown(bandwidthGHz)} GHz wide overlap at an offset of ${shown(sidebandGHz)} GHz; ` +
        'the offset is that of their middles, and the width is that of each',
      'sidebandGHz',
    );
  }
  const reachGHz = sidebandGHz + bandwidthGHz / 2;
  if (reachGHz === 0) return undefined;
  for (const f of frequenciesGHz) {
    if (f - reachGHz >= FREQUENCY.min && f + reachGHz <= FREQUENCY.max) continue;
    throw new InputError(
      `the channel at ${shown(f)} GHz spans ${shown(f - reachGHz)} to ${shown(f + reachGHz)} GHz, outside ` +
        `${FREQUENCY.min} to ${FREQUENCY.max} GHz`,
      sidebandGHz > 0 ? 'sidebandGHz' : 'bandwidthGHz',
    );
  }
  return { bandwidthGHz, sidebandGHz };
}

export interface Instrument {
  readonly opacity: boolean;
  readonly radiometer: boolean;
  readonly channel?: Channel;
  /** Present if brightness is wanted. */
  readonly surface?: Surface;
}

export function resolveInstrument(
  options: InstrumentOptions & BrightnessOptions & { readonly phase?: boolean },
  frequenciesGHz: Iterable<number>,
): Instrument {
  const radiometer = checkedSwitch(options.radiometer, 'radiometer');
  if (radiometer && options.brightness === false) refuseOptions(options, ['radiometer'], 'without brightness');
  const channel = resolveChannel(options, frequenciesGHz);
  if (channel && options.phase) refuseOptions(options, ['phase'], 'to a channel, only to single frequencies');
  const surface = resolveSurface({ ...options, brightness: options.brightness ?? radiometer });
  return { opacity: checkedSwitch(options.opacity, 'opacity'), radiometer, channel, surface };
}

export const opacityNp = (lossDb: number): number => NEPERS_PER_DB * lossDb;
export const transmission = (lossDb: number): number => Math.exp(-opacityNp(lossDb));

interface Observed {
  readonly totalDb: Float64Array;
  readonly downwellingK?: Float64Array;
  readonly upwellingK?: Float64Array;
}

/** What an instrument adds to results whose rows run through `frequenciesGHz`. */
export function readingsOf(
  { opacity, radiometer }: Pick<Instrument, 'opacity' | 'radiometer'>,
  frequenciesGHz: Float64Array,
  { totalDb, downwellingK, upwellingK }: Observed,
): Readings<Float64Array> {
  const toTbK = (brightnessK: number, cell: number): number =>
    radiometerK(frequenciesGHz[cell % frequenciesGHz.length], brightnessK);
  return {
    ...(opacity && { opacityNp: totalDb.map(opacityNp), transmission: totalDb.map(transmission) }),
    ...(radiometer && { downwellingTbK: downwellingK?.map(toTbK), upwellingTbK: upwellingK?.map(toTbK) }),
  };
}
