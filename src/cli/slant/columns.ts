import { columnOf } from '../../quantities/results.js';
import { geometryColumnsOf } from '../../report/sweep.js';
import { countOf } from '../flags/heights.js';
import type { SlantFlags, Station } from './job.js';

/** The columns of a ray's shape that are added: all with --geometry, else those that the path's kind calls for. */
export function geometryColumns(flags: SlantFlags): ReturnType<typeof geometryColumnsOf> {
  const { geometry, elevationDeg, freeSpaceElevationDeg, toHeightKm } = flags;
  const maySink = (elevationDeg ?? freeSpaceElevationDeg)?.some((degrees) => degrees < 0);
  return geometryColumnsOf({ geometry, isAimed: !elevationDeg, hasFarEnd: toHeightKm !== undefined, maySink });
}

/** The columns that tell a station from the others, or that say where its ground is. */
export function stationColumns({ heightKm, geometry }: SlantFlags, station: Station): Map<string, number> {
  const columns = new Map<string, number>();
  if (geometry || heightKm === 'ground' || countOf(heightKm) > 1)
    columns.set(columnOf('heightKm'), station.route.heightKm);
  if (station.columnarVapourKgM2 !== undefined) columns.set(columnOf('columnarVapourKgM2'), station.columnarVapourKgM2);
  return columns;
}
