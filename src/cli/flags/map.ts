import type { Command } from 'commander';
import { parseValue } from '../../tables/values.js';
import { InputError, shown } from '../../input/errors.js';
import { LATITUDE, LONGITUDE } from '../../input/quantities.js';
import type { Region } from '../../map/types.js';
import { addFlags, flag, listFlag } from './table.js';

/** The geometry and the grid. */
export const MAP_FLAGS = [
  'elevationDeg',
  'satelliteLongitudeDeg',
  'minElevationDeg',
  'region',
  'stepDeg',
  'heightKm',
] as const;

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
    flag('elevationDeg', { help: 'apparent, the same in every cell' }),
    flag('satelliteLongitudeDeg', { help: 'look at the geostationary satellite there (13, -75, 75W)' }),
    'minElevationDeg',
    flag('region', { parse: parseRegion }),
    'stepDeg',
    flag('heightKm', { help: "of every station, above sea level; or ground, for ITU's topography under P.835's air" }),
  ]);
}
