import type { Command } from 'commander';
import { parseValue } from '../../tables/values.js';
import { InputError, shown } from '../../quantities/errors.js';
import { LATITUDE, LONGITUDE } from '../../quantities/ranges.js';
import { MAX_RAYS } from '../../engine/columns/types.js';
import { pickedOptions } from '../../quantities/options.js';
import type { MapRayOptions, Region } from '../../map/types.js';
import { CHANNEL_OPTIONS } from '../../path/instrument.js';
import { addFlags, flag, listFlag, type Flags, type Given } from './table.js';

export const GRID_FLAGS = ['minElevationDeg', 'region', 'stepDeg'] as const;

export type MapLists = 'frequencyGHz' | 'elevationDeg' | 'freeSpaceElevationDeg' | 'percent';

/** The rays and their frequencies, as the library's options. One elevation makes no axis. */
export function rayOptionsFrom(flags: Flags<MapLists>): MapRayOptions & Given<'heightKm'> {
  const { elevationDeg: apparent, freeSpaceElevationDeg: free } = flags;
  return {
    ...pickedOptions(flags, ['satelliteLongitudeDeg', 'heightKm', ...CHANNEL_OPTIONS]),
    frequenciesGHz: flags.frequencyGHz,
    ...(apparent && (apparent.length > 1 ? { elevationsDeg: apparent } : { elevationDeg: apparent[0] })),
    ...(free && (free.length > 1 ? { freeSpaceElevationsDeg: free } : { freeSpaceElevationDeg: free[0] })),
  };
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

export function addMapFlags(command: Command): Command {
  return addFlags(command, [
    listFlag('frequencyGHz'),
    'bandwidthGHz',
    'sidebandGHz',
    listFlag('elevationDeg', { help: 'apparent elevations, the same in every cell', most: MAX_RAYS }),
    listFlag('freeSpaceElevationDeg', { help: 'or those of the straight line to a far source', most: MAX_RAYS }),
    flag('satelliteLongitudeDeg', { help: 'look at the geostationary satellite there (13, -75, 75W)' }),
    'minElevationDeg',
    flag('region', { parse: parseRegion }),
    'stepDeg',
    flag('heightKm', { help: "of every station, above sea level; or ground, for ITU's topography under P.835's air" }),
  ]);
}
