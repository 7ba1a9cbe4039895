import { InputError, shown } from '../quantities/errors.js';
import { checkedSwitch, refuseOptions } from '../quantities/options.js';
import { checked, FREQUENCY } from '../quantities/ranges.js';
import { INPUTS } from '../quantities/inputs.js';
import { meanRadiatingK, NEPERS_PER_DB, radiometerK, resolveSurface } from './brightness.js';
import type { BrightnessOptions, Surface } from './brightness.js';
import { resolveLevels, type LevelsOption } from './jacobians/levels.js';
import type { Route } from './route.js';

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
  /** Adds `meanRadiatingK`. One end of the path must be in space. */
  readonly meanRadiating?: boolean;
  /**
   * Adds `levelKm`, `dtbDt` and `dtbDlnrhoK`, at these ascending heights in km above sea level. With `true` they are the
   * atmosphere's own levels, or each whole km to 30.
   */
  readonly jacobians?: boolean | ArrayLike<number>;
}

export const CHANNEL_OPTIONS = ['bandwidthGHz', 'sidebandGHz'] as const;
export const INSTRUMENT_OPTIONS = ['opacity', 'radiometer', 'meanRadiating', 'jacobians', ...CHANNEL_OPTIONS] as const;

/** One number for a path, or an array for a sweep. */
export interface Readings<Value> {
  /** The optical depth along the path, in nepers. */
  readonly opacityNp?: Value;
  /** The share of the power that gets through, 0 to 1. */
  readonly transmission?: Value;
  /** The temperatures of the black bodies that are as bright as `downwellingK` and `upwellingK`. */
  readonly downwellingTbK?: Value;
  readonly upwellingTbK?: Value;
  /** The one temperature at which air of this loss would give the downwelling brightness. */
  readonly meanRadiatingK?: Value;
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
  /** Whether the results hold the brightness. */
  readonly brightness: boolean;
  readonly meanRadiating: boolean;
  readonly jacobians?: LevelsOption;
  readonly channel?: Channel;
  /** Present if the brightness, or anything that follows from it, is wanted. */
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
  const brightness = checkedSwitch(options.brightness ?? radiometer, 'brightness');
  const meanRadiating = checkedSwitch(options.meanRadiating, 'meanRadiating');
  const jacobians = resolveLevels(options.jacobians);
  const surface =
    resolveSurface({ ...options, brightness: brightness || jacobians !== undefined }) ??
    resolveSurface({ brightness: meanRadiating });
  const opacity = checkedSwitch(options.opacity, 'opacity');
  return { opacity, radiometer, brightness, meanRadiating, jacobians, channel, surface };
}

/** Refuses what a path cannot give. Links and gates have no `route`. */
export function checkSight(
  { meanRadiating, jacobians }: Pick<InstrumentOptions, 'meanRadiating' | 'jacobians'>,
  route: Route | undefined,
): void {
  if (!meanRadiating && !jacobians) return;
  const asked = { meanRadiating: meanRadiating || undefined, jacobians: jacobians || undefined };
  if (!route)
    refuseOptions(asked, ['meanRadiating', 'jacobians'], 'to a link or a gate, only to the ray of an elevation');
  if (!route?.reachesSpace)
    refuseOptions(asked, ['meanRadiating'], "to a path that ends in the air, since it is the whole sky's");
}

/** Whether anything that was asked for depends on the surface. A station sees one only if it looks down to a far end. */
export const usesSurface = ({ brightness, jacobians }: Instrument, route: Route | undefined): boolean =>
  brightness || (jacobians !== undefined && route !== undefined && route.toKm < route.fromKm);

/** Refuses a surface that nothing would see: the Jacobians of a path with no far end are of the sky alone. */
export function refuseUnseenSurface(
  options: Pick<InstrumentOptions, 'jacobians' | 'radiometer'> & {
    readonly [Key in keyof BrightnessOptions]?: unknown;
  },
  hasFarEnd: boolean,
): void {
  if (options.jacobians && !options.brightness && !options.radiometer && !hasFarEnd)
    refuseOptions(options, ['surfaceEmissivity', 'surfaceTemperatureK'], 'to the Jacobians of the sky');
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
  { opacity, radiometer, meanRadiating }: Instrument,
  frequenciesGHz: Float64Array,
  { totalDb, downwellingK, upwellingK }: Observed,
): Readings<Float64Array> {
  const toTbK = (brightnessK: number, cell: number): number =>
    radiometerK(frequenciesGHz[cell % frequenciesGHz.length], brightnessK);
  const toMeanK = (brightnessK: number, cell: number): number =>
    meanRadiatingK(frequenciesGHz[cell % frequenciesGHz.length], totalDb[cell], brightnessK);
  return {
    ...(opacity && { opacityNp: totalDb.map(opacityNp), transmission: totalDb.map(transmission) }),
    ...(radiometer && { downwellingTbK: downwellingK?.map(toTbK), upwellingTbK: upwellingK?.map(toTbK) }),
    ...(meanRadiating && { meanRadiatingK: downwellingK?.map(toMeanK) }),
  };
}
