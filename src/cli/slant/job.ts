import { checkedHeightKm, type Atmosphere } from '../../atmosphere/atmosphere.js';
import type { Engine } from '../../create-engine.js';
import type { RunOptions, SweepOptions } from '../../engine/types.js';
import type { BrightnessOptions } from '../../path/brightness.js';
import type { RouteOptions } from '../../path/route.js';

export interface SlantFlags {
  readonly freq: Float64Array;
  readonly elevation?: Float64Array;
  readonly freeSpaceElevation?: Float64Array;
  readonly height?: Float64Array;
  readonly toHeight?: number;
  readonly brightness?: boolean;
  readonly surfaceEmissivity?: number;
  readonly surfaceTemperature?: number;
  readonly phase?: boolean;
  readonly geometry?: boolean;
  readonly layers?: boolean;
}

/** One run of `slant` through one atmosphere. */
export interface SlantJob {
  readonly flags: SlantFlags;
  /** Of whichever kind the flags give. */
  readonly elevationsDeg: Float64Array;
  readonly atmosphere: Atmosphere;
  readonly engine: Engine;
  readonly run: RunOptions;
}

export function brightnessOf(flags: SlantFlags): BrightnessOptions {
  const { brightness, surfaceEmissivity, surfaceTemperature } = flags;
  return { brightness, surfaceEmissivity, surfaceTemperatureK: surfaceTemperature };
}

export function aimOf(
  flags: SlantFlags,
  degrees: Float64Array,
): Pick<SweepOptions, 'elevationsDeg' | 'freeSpaceElevationsDeg'> {
  return flags.elevation ? { elevationsDeg: degrees } : { freeSpaceElevationsDeg: degrees };
}

export type StationRoute = RouteOptions & { readonly heightKm: number };

/** One route for each height. All are checked at once, so that a bad one shows before any row does. */
export function routesOf({ flags, atmosphere }: SlantJob): StationRoute[] {
  return Array.from(flags.height ?? [atmosphere.groundKm], (height) => ({
    atmosphere,
    heightKm: checkedHeightKm(atmosphere, height, 'heightKm'),
    toHeightKm: flags.toHeight,
  }));
}
