import { checkedHeightKm, type Atmosphere } from '../../atmosphere/atmosphere.js';
import type { Engine } from '../../create-engine.js';
import type { InstrumentSweepOptions } from '../../engine/instrument/sweep.js';
import type { RunOptions } from '../../engine/types.js';
import { InputError } from '../../quantities/errors.js';
import type { SatelliteOptions } from '../../path/geostationary.js';
import { type ChannelOptions } from '../../path/instrument.js';
import type { RayOptions } from '../../path/traced.js';
import { heightsOver } from '../flags/heights.js';
import { atStation } from '../flags/air.js';
import { combinations } from '../../quantities/options.js';
import { type Flags } from '../flags/table.js';
import { type OutputFlags } from '../output/output.js';

export type SlantFlags = Flags<
  | 'frequencyGHz'
  | 'elevationDeg'
  | 'freeSpaceElevationDeg'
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
  'surfaceEmissivity',
  'surfaceTemperatureK',
  'phase',
] as const;

/** One run of `slant` through one atmosphere. */
export interface SlantJob {
  readonly flags: SlantFlags;
  /** Of whichever kind the flags give. Towards a satellite there is one, which is not yet known. */
  readonly elevationsDeg: Float64Array;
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

function satelliteOf({ flags, atmosphere }: SlantJob): SatelliteOptions {
  const { latitudeDeg, longitudeDeg } = (flags.latitudeDeg ?? flags.longitudeDeg) === undefined ? atmosphere : flags;
  if (latitudeDeg === undefined || longitudeDeg === undefined)
    throw new InputError('the ray to a satellite needs both --lat and --lon');
  return { latitudeDeg, longitudeDeg, satelliteLongitudeDeg: flags.satelliteLongitudeDeg };
}

/** The options that aim the rays of a sweep. */
export function aimsOf(job: SlantJob, degrees: Float64Array): Partial<InstrumentSweepOptions> {
  if (job.flags.satelliteLongitudeDeg !== undefined) return satelliteOf(job);
  return job.flags.elevationDeg ? { elevationsDeg: degrees } : { freeSpaceElevationsDeg: degrees };
}

/** The options that aim one ray. */
export function aimOf(job: SlantJob, degrees: number): Omit<RayOptions, 'frequencyGHz'> {
  if (job.flags.satelliteLongitudeDeg !== undefined) return satelliteOf(job);
  return job.flags.elevationDeg ? { elevationDeg: degrees } : { freeSpaceElevationDeg: degrees };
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
