import { checkedHeightKm, type Atmosphere } from '../../atmosphere/atmosphere.js';
import type { Engine } from '../../create-engine.js';
import type { InstrumentSweepOptions } from '../../engine/instrument/sweep.js';
import type { RunOptions } from '../../engine/types.js';
import { InputError } from '../../input/errors.js';
import type { BrightnessOptions } from '../../path/brightness.js';
import type { SatelliteOptions } from '../../path/geostationary.js';
import { CHANNEL_OPTIONS, type InstrumentOptions } from '../../path/instrument.js';
import type { RayOptions } from '../../path/traced.js';
import { heightsOver } from '../flags/heights.js';
import { atStation } from '../flags/air.js';
import { pickedOptions } from '../../input/options.js';
import { type Flags } from '../flags/table.js';

export type SlantFlags = Flags<
  'frequencyGHz' | 'elevationDeg' | 'freeSpaceElevationDeg' | 'heightKm' | 'columnarVapourKgM2'
> & { readonly frequencyGHz: Float64Array };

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
}

/** Those and the channel, as the library's options. */
export function resultsOf(flags: SlantFlags): BrightnessOptions & InstrumentOptions & { phase?: boolean } {
  return pickedOptions(flags, [...RESULT_FLAGS, ...CHANNEL_OPTIONS]);
}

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

/** One height, under one column of vapour if the flags give any. */
export interface Station {
  readonly route: { readonly atmosphere: Atmosphere; readonly heightKm: number; readonly toHeightKm?: number };
  readonly columnarVapourKgM2?: number;
}

/** Height runs fastest. All are checked at once, so that a bad one shows before any row does. */
export function stationsOf({ flags, atmosphere }: SlantJob): Station[] {
  const toHeightKm = flags.toHeightKm === 'ground' ? atmosphere.groundKm : flags.toHeightKm;
  return [...(flags.columnarVapourKgM2 ?? [undefined])].flatMap((columnarVapourKgM2) =>
    Array.from(heightsOver(atmosphere, flags.heightKm), (height) => {
      const heightKm = checkedHeightKm(atmosphere, height, 'heightKm');
      const own = atStation(atmosphere, flags, heightKm, columnarVapourKgM2, toHeightKm);
      return { route: { atmosphere: own, heightKm, toHeightKm }, columnarVapourKgM2 };
    }),
  );
}

/** The atmosphere's name, with the station's air if every station has the same. */
export function atmosphereName({ atmosphere }: SlantJob, stations: readonly Station[]): string {
  return (stations.length === 1 ? stations[0].route.atmosphere : atmosphere).name;
}
