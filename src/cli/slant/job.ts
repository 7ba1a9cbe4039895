import { checkedHeightKm, type Atmosphere } from '../../atmosphere/atmosphere.js';
import type { Engine } from '../../create-engine.js';
import type { RunOptions } from '../../engine/types.js';
import type { SatelliteOptions } from '../../path/geostationary.js';
import { type ChannelOptions } from '../../path/instrument.js';
import { heightsOver } from '../flags/heights.js';
import { atStation } from '../flags/air.js';
import { combinations } from '../../quantities/options.js';
import { type Flags } from '../flags/table.js';
import { axesOf, type ListAxis } from '../output/axes.js';
import { type OutputFlags } from '../output/output.js';

export type SlantFlags = Flags<
  | 'frequencyGHz'
  | 'elevationDeg'
  | 'freeSpaceElevationDeg'
  | 'distanceKm'
  | 'rangeKm'
  | 'heightKm'
  | 'toHeightKm'
  | 'columnarVapourKgM2'
  | 'bandwidthGHz'
  | 'sidebandGHz'
> &
  OutputFlags & { readonly frequencyGHz: Float64Array };

/** What may be wanted besides the loss. */
export const RESULT_FLAGS = [
  'opacity',
  'brightness',
  'radiometer',
  'meanRadiating',
  'jacobians',
  'surfaceEmissivity',
  'surfaceTemperatureK',
  'phase',
] as const;

/** One run of `slant` through one atmosphere. */
export interface SlantJob {
  readonly flags: SlantFlags;
  /** Before the station's own air is applied. A sounding may know its place. */
  readonly atmosphere: Atmosphere & Omit<SatelliteOptions, 'satelliteLongitudeDeg'>;
  readonly engine: Engine;
  readonly run: RunOptions;
  /** Adds the station's height and the vapour above it, which a file of arrays always has. */
  readonly describesStation?: boolean;
}

/** Each shape of channel, with the bandwidth fastest. There is one, which is empty, if the frequencies stand alone. */
export const channelsOf = ({ sidebandGHz, bandwidthGHz }: SlantFlags): ChannelOptions[] =>
  combinations<ChannelOptions>({ sidebandGHz, bandwidthGHz });

/** The axes that the flags give, the slowest first. Distances stand where elevations would. */
export function slantAxes(flags: SlantFlags): ListAxis[] {
  const axes = axesOf(flags);
  const rank = ({ key }: ListAxis): number => Number(key === 'distanceKm' || /GHz$/.test(key));
  return flags.distanceKm ? axes.toSorted((a, b) => rank(a) - rank(b)) : axes;
}

/** One height and one far end, under one column of vapour if the flags give any. */
export interface Station {
  readonly route: { readonly atmosphere: Atmosphere; readonly heightKm: number; readonly toHeightKm?: number };
  readonly columnarVapourKgM2?: number;
}

/** Height runs fastest, and then the far end. All are checked at once, so that a bad one shows before any row does. */
export function stationsOf({ flags, atmosphere }: SlantJob): Station[] {
  const checkedKm = (key: 'heightKm' | 'toHeightKm'): Float64Array =>
    heightsOver(atmosphere, flags[key]).map((km) => checkedHeightKm(atmosphere, km, key));
  const lists = {
    columnarVapourKgM2: flags.columnarVapourKgM2,
    toHeightKm: flags.toHeightKm && checkedKm('toHeightKm'),
    heightKm: checkedKm('heightKm'),
  };
  return combinations<Record<keyof typeof lists, number>>(lists).map(
    ({ columnarVapourKgM2, toHeightKm, heightKm = NaN }) => {
      const own = atStation(atmosphere, flags, heightKm, columnarVapourKgM2, toHeightKm);
      return { route: { atmosphere: own, heightKm, toHeightKm }, columnarVapourKgM2 };
    },
  );
}

/** The atmosphere's name, with the station's air if every station has the same. */
export function atmosphereName({ atmosphere }: SlantJob, stations: readonly Station[]): string {
  return (stations.length === 1 ? stations[0].route.atmosphere : atmosphere).name;
}
