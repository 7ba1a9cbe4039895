import type { Command } from 'commander';
import { WEIBULL_PERCENT, WEIBULL_SCALE, WEIBULL_SHAPE } from '../../approximate/statistical.js';
import { ANNEX_2_FREQUENCY } from '../../approximate/validity.js';
import type { Height } from '../../atmosphere/atmosphere.js';
import type { ClimateMaps } from '../../climate/map-sets.js';
import * as Q from '../../input/quantities.js';
import { addAirFlags, type AirFlags } from '../flags/air.js';
import { addAtmosphereFlags, type AtmosphereFlags } from '../flags/atmosphere.js';
import { mapsFlag } from '../flags/data.js';
import { addEditionFlag, type EditionFlags } from '../flags/engine.js';
import { listFlag, numberFlag } from '../flags/parsed.js';
import { heightFlag, satelliteFlag } from '../flags/place.js';
import { addOutputFlags, PICTURES, type OutputFlags } from '../output/output.js';

export interface ApproxFlags extends AirFlags, AtmosphereFlags, EditionFlags, OutputFlags {
  readonly freq: Float64Array;
  readonly elevation?: Float64Array;
  readonly freeSpaceElevation?: Float64Array;
  readonly satelliteLongitude?: number;
  readonly maps?: ClimateMaps;
  readonly distance?: number;
  readonly height?: Height;
  readonly toHeight?: Height;
  readonly columnarVapour?: number;
  readonly percent?: Float64Array;
  readonly meanTotalPressure?: number;
  readonly meanTemperature?: number;
  readonly meanVapourDensity?: number;
  readonly weibullScale?: number;
  readonly weibullShape?: number;
}

/** The list of elevations that the flags give, if any, and the library's option for each. */
export function aimsOf({ elevation, freeSpaceElevation }: ApproxFlags): { key: string; degrees?: Float64Array } {
  return elevation || !freeSpaceElevation
    ? { key: 'elevationDeg', degrees: elevation }
    : { key: 'freeSpaceElevationDeg', degrees: freeSpaceElevation };
}

export function addApproxFlags(command: Command): Command {
  command
    .addOption(listFlag('--freq <GHz>', 'frequencies, 1 to 350', ANNEX_2_FREQUENCY).makeOptionMandatory())
    .addOption(listFlag('--elevation <deg>', 'from 5; from 0 with --to-height', Q.ELEVATION))
    .addOption(
      listFlag('--free-space-elevation <deg>', 'or those of the straight line, as orbits give them', Q.ELEVATION),
    )
    .addOption(satelliteFlag('or, from --lat and --lon, the geostationary satellite there'))
    .addOption(numberFlag('--distance <km>', 'or the length of a level path', Q.DISTANCE))
    .addOption(heightFlag('--height <km>', 'of the station, above sea level; or ground'))
    .addOption(heightFlag('--to-height <km>', 'of the upper end, in editions 10 to 12 (default: space)'))
    .addOption(numberFlag('--columnar-vapour <kg/m2>', 'the vapour above the station', Q.COLUMNAR_VAPOUR));
  addAirFlags(command)
    .addOption(listFlag('--percent <%>', 'of the time: with --lat and --lon, or Weibull parameters', WEIBULL_PERCENT))
    .addOption(mapsFlag())
    .addOption(numberFlag('--mean-total-pressure <hPa>', "for edition 13's statistical methods", Q.TOTAL_PRESSURE))
    .addOption(numberFlag('--mean-temperature <K>', 'likewise', Q.TEMPERATURE))
    .addOption(numberFlag('--mean-vapour-density <g/m3>', 'likewise', Q.VAPOUR_DENSITY))
    .addOption(numberFlag('--weibull-scale <kg/m2>', "of the columnar vapour's distribution", WEIBULL_SCALE))
    .addOption(numberFlag('--weibull-shape <k>', 'likewise', WEIBULL_SHAPE));
  return addOutputFlags(addEditionFlag(addAtmosphereFlags(command)), PICTURES);
}
