// A grid that is regular in the latitudes and longitudes of a sphere whose poles have been moved.
import { wrappedDeg } from '../../formats/grids/nearest.js';
import type { RotatedGrid } from '../../formats/grib/types.js';
import type { ProjectedGrid } from '../entry.js';

const { abs, atan2, cos, floor, hypot, PI, round, sin } = Math;
const RADIAN = PI / 180;

/** Turns a place by `angle` about the axis through 90 E and 90 W. A positive angle takes 0 N 0 E to the north. */
function tilted(latitudeDeg: number, longitudeDeg: number, angle: number): [latitudeDeg: number, longitudeDeg: number] {
  const [phi, lambda] = [latitudeDeg * RADIAN, longitudeDeg * RADIAN];
  const [x, y, z] = [cos(phi) * cos(lambda), cos(phi) * sin(lambda), sin(phi)];
  const [ownX, ownZ] = [x * cos(angle) - z * sin(angle), x * sin(angle) + z * cos(angle)];
  return [atan2(ownZ, hypot(ownX, y)) / RADIAN, atan2(y, ownX) / RADIAN];
}

export function rotatedGrid(grid: RotatedGrid): ProjectedGrid {
  const { rows, columns, southPoleDeg } = grid;
  const [latitudesDeg, longitudesDeg] = [grid.latitudesDeg(), grid.longitudesDeg()];
  const [rowStepDeg, columnStepDeg] = [latitudesDeg, longitudesDeg].map((axis) => axis[1] - axis[0]);
  const middleDeg = (longitudesDeg[0] + longitudesDeg[columns - 1]) / 2;
  const angle = (90 + southPoleDeg.latitude) * RADIAN;
  return {
    kind: 'projected',
    name: 'rotated latitude-longitude',
    rows,
    nodes: {
      width: columns,
      nodeAt(latitudeDeg, longitudeDeg) {
        const [north, east] = tilted(latitudeDeg, longitudeDeg - southPoleDeg.longitude, -angle);
        const row = round((north - latitudesDeg[0]) / rowStepDeg);
        const column = round((middleDeg + wrappedDeg(east - middleDeg) - longitudesDeg[0]) / columnStepDeg);
        return row >= 0 && row < rows && column >= 0 && column < columns ? abs(row * columns + column) : -1;
      },
      placeOf(node) {
        const [latitudeDeg, east] = tilted(latitudesDeg[floor(node / columns)], longitudesDeg[node % columns], angle);
        return { latitudeDeg, longitudeDeg: wrappedDeg(east + southPoleDeg.longitude) };
      },
    },
  };
}
