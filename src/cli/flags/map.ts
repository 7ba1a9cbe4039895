import type { Command } from 'commander';
import type { Height } from '../../atmosphere/atmosphere.js';
import { parseValue } from '../../tables/values.js';
import { InputError, shown } from '../../input/errors.js';
import { ELEVATION, LATITUDE, LONGITUDE } from '../../input/quantities.js';
import { STEP } from '../../map/grid.js';
import { MIN_ELEVATION } from '../../map/min-elevation.js';
import type { MapOptions, Region } from '../../map/types.js';
import { numberFlag, parsedFlag } from './parsed.js';
import { heightFlag, satelliteFlag } from './place.js';

export interface MapFlags {
  readonly elevation?: number;
  readonly satelliteLongitude?: number;
  readonly minElevation?: number;
  readonly region?: Region;
  readonly step?: number;
  readonly height?: Height;
}

const ORDER = 'south,north,west,east';

/** `35,60,-10,30` or `35:60,-10:30`. With letters, the longitudes may be anywhere: `10W,35N,30E,60N`. */
function parseRegion(text: string, flag: string): Region {
  const parts = text.split(/[,:/]/).map((part) => part.trim());
  if (parts.length !== 4)
    throw new InputError(`${flag} ${shown(text)} is not four edges, ${ORDER}, such as 35,60,-10,30`, flag);
  const [latitudes, longitudes] = [/[NS]$/i, /[EW]$/i].map((letter) => parts.filter((part) => letter.test(part)));
  const isLettered = latitudes.length === 2 && longitudes.length === 2;
  try {
    const edges = (isLettered ? latitudes : parts.slice(0, 2)).map((part) => parseValue(part, LATITUDE, flag));
    const [southDeg, northDeg] = isLettered ? edges.sort((a, b) => a - b) : edges;
    const [westDeg, eastDeg] = (isLettered ? longitudes : parts.slice(2)).map((part) =>
      parseValue(part, LONGITUDE, flag),
    );
    return { southDeg, northDeg, westDeg, eastDeg };
  } catch (error) {
    throw new InputError(`${(error as InputError).message}; the order is ${ORDER}`, flag);
  }
}

/** The geometry and the grid. */
export function addMapFlags(command: Command): Command {
  return command
    .addOption(numberFlag('--elevation <deg>', 'apparent, the same in every cell', ELEVATION))
    .addOption(satelliteFlag('look at the geostationary satellite there'))
    .addOption(
      numberFlag('--min-elevation <deg>', 'of the satellite; cells that see it lower get no value', MIN_ELEVATION),
    )
    .addOption(parsedFlag('--region <edges>', `${ORDER}, as in 35,60,-10,30; it may cross the date line`, parseRegion))
    .addOption(numberFlag('--step <deg>', "of the grid (default: 1, or a weather file's own grid)", STEP))
    .addOption(
      heightFlag(
        '--height <km>',
        "of every station, above sea level; or ground, for ITU's topography under P.835's air",
      ),
    );
}

export function mapOptionsFrom(
  flags: MapFlags,
): Pick<MapOptions, 'elevationDeg' | 'satelliteLongitudeDeg' | 'minElevationDeg' | 'region' | 'stepDeg' | 'heightKm'> {
  return {
    elevationDeg: flags.elevation,
    satelliteLongitudeDeg: flags.satelliteLongitude,
    minElevationDeg: flags.minElevation,
    region: flags.region,
    stepDeg: flags.step,
    heightKm: flags.height,
  };
}
