import { geometryColumnsOf, type GeometryColumn } from '../../report/sweep.js';
import { countOf } from '../flags/place.js';
import type { SlantFlags, Station } from './job.js';

/** The columns of a ray's shape that are added: all with --geometry, else those that the path's kind calls for. */
export function geometryColumns({ geometry, elevation, freeSpaceElevation, toHeight }: SlantFlags): GeometryColumn[] {
  const maySink = (elevation ?? freeSpaceElevation)?.some((degrees) => degrees < 0);
  return geometryColumnsOf({ geometry, isAimed: elevation === undefined, hasFarEnd: toHeight !== undefined, maySink });
}

/** The columns that tell a station from the others, or that say where its ground is. */
export function stationColumns({ height, geometry }: SlantFlags, station: Station): Map<string, number> {
  const columns = new Map<string, number>();
  if (geometry || height === 'ground' || countOf(height) > 1) columns.set('height_km', station.route.heightKm);
  if (station.columnarVapourKgM2 !== undefined) columns.set('columnar_vapour_kg_m2', station.columnarVapourKgM2);
  return columns;
}
