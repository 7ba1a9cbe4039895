import { checkedHeightKm, type Atmosphere, type Height } from '../../atmosphere/atmosphere.js';
import type { Engine } from '../../create-engine.js';
import type { InstrumentSweepOptions } from '../../engine/instrument/sweep.js';
import type { RunOptions } from '../../engine/types.js';
import { InputError } from '../../input/errors.js';
import type { BrightnessOptions } from '../../path/brightness.js';
import type { SatelliteOptions } from '../../path/geostationary.js';
import type { InstrumentOptions } from '../../path/instrument.js';
import type { RayOptions } from '../../path/slant.js';
import { heightsOver, type Heights } from '../flags/place.js';
import { atStation, type StationAirFlags } from '../flags/station.js';

export interface SlantFlags extends StationAirFlags {
  readonly freq: Float64Array;
  readonly elevation?: Float64Array;
  readonly freeSpaceElevation?: Float64Array;
  readonly satelliteLongitude?: number;
  readonly lat?: number;
  readonly lon?: number;
  readonly height?: Heights;
  readonly toHeight?: Height;
  readonly columnarVapour?: Float64Array;
  readonly brightness?: boolean;
  readonly surfaceEmissivity?: number;
  readonly surfaceTemperature?: number;
  readonly opacity?: boolean;
  readonly radiometer?: boolean;
  readonly bandwidth?: number;
  readonly sideband?: number;
  readonly phase?: boolean;
  readonly geometry?: boolean;
  readonly layers?: boolean;
}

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

/** What is wanted besides the loss, as the library's options. */
export function resultsOf(flags: SlantFlags): BrightnessOptions & InstrumentOptions & { phase?: boolean } {
  const { brightness, surfaceEmissivity, opacity, radiometer, phase } = flags;
  return {
    ...{ brightness, surfaceEmissivity, surfaceTemperatureK: flags.surfaceTemperature, opacity, radiometer, phase },
    ...{ bandwidthGHz: flags.bandwidth, sidebandGHz: flags.sideband },
  };
}

function satelliteOf({ flags, atmosphere }: SlantJob): SatelliteOptions {
  const place =
    (flags.lat ?? flags.lon) === undefined ? atmosphere : { latitudeDeg: flags.lat, longitudeDeg: flags.lon };
  const { latitudeDeg, longitudeDeg } = place;
  if (latitudeDeg === undefined || longitudeDeg === undefined)
    throw new InputError('the ray to a satellite needs both --lat and --lon');
  return { latitudeDeg, longitudeDeg, satelliteLongitudeDeg: flags.satelliteLongitude };
}

/** The options that aim the rays of a sweep. */
export function aimsOf(job: SlantJob, degrees: Float64Array): Partial<InstrumentSweepOptions> {
  if (job.flags.satelliteLongitude !== undefined) return satelliteOf(job);
  return job.flags.elevation ? { elevationsDeg: degrees } : { freeSpaceElevationsDeg: degrees };
}

/** The options that aim one ray. */
export function aimOf(job: SlantJob, degrees: number): Omit<RayOptions, 'frequencyGHz'> {
  if (job.flags.satelliteLongitude !== undefined) return satelliteOf(job);
  return job.flags.elevation ? { elevationDeg: degrees } : { freeSpaceElevationDeg: degrees };
}

/** One height, under one column of vapour if the flags give any. */
export interface Station {
  readonly route: { readonly atmosphere: Atmosphere; readonly heightKm: number; readonly toHeightKm?: number };
  readonly columnarVapourKgM2?: number;
}

/** Height runs fastest. All are checked at once, so that a bad one shows before any row does. */
export function stationsOf({ flags, atmosphere }: SlantJob): Station[] {
  const toHeightKm = flags.toHeight === 'ground' ? atmosphere.groundKm : flags.toHeight;
  return [...(flags.columnarVapour ?? [undefined])].flatMap((columnarVapourKgM2) =>
    Array.from(heightsOver(atmosphere, flags.height), (height) => {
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
