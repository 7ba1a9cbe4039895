import type { RayGeometry } from '../../path/ray.js';
import type { SlantFlags } from './job.js';

type Column = readonly [name: string, key: keyof RayGeometry];

/** The columns of a ray's shape that are added: all with --geometry, else those that the path's kind calls for. */
export function geometryColumns({ geometry, elevation, freeSpaceElevation, toHeight }: SlantFlags): Column[] {
  const maySink = (elevation ?? freeSpaceElevation)?.some((degrees) => degrees < 0);
  const candidates: [Column, boolean | undefined][] = [
    [['free_space_elevation_deg', 'freeSpaceElevationDeg'], freeSpaceElevation !== undefined],
    [['reciprocal_elevation_deg', 'reciprocalElevationDeg'], toHeight !== undefined],
    [['grazing_height_km', 'grazingHeightKm'], maySink],
    [['trapped_at_km', 'trappedAtKm'], false],
  ];
  return candidates.filter(([, relevant]) => geometry || relevant).map(([column]) => column);
}

export const showsHeight = ({ height, geometry }: SlantFlags): boolean => geometry || (height?.length ?? 0) > 1;
