// The Lambert conformal conic projection of an ellipsoid, and the polar stereographic, whose cone is a plane
// (Snyder, Map Projections: A Working Manual, chapters 15 and 21).
import { wrappedDeg } from '../../formats/grids/nearest.js';
import type { ConformalGrid } from '../../formats/grib/types.js';
import type { ProjectedGrid } from '../entry.js';

const { abs, atan, atan2, cos, hypot, log, PI, round, sign, sin, sqrt, tan } = Math;
const RADIAN = PI / 180;

/** The steps are lengths on the map, as ecCodes takes them. They are true on the standard parallels. */
export function conformalGrid(grid: ConformalGrid): ProjectedGrid {
  const { rows, columns, centralLongitudeDeg, columnStepM, rowStepM, earth } = grid;
  const e = sqrt(Math.max(0, 1 - (earth.polarRadiusM / earth.equatorialRadiusM) ** 2));
  const flattened = (phi: number): number => ((1 - e * sin(phi)) / (1 + e * sin(phi))) ** (e / 2);
  const m = (phi: number): number => cos(phi) / sqrt(1 - (e * sin(phi)) ** 2); // eq. 14-15
  const t = (phi: number): number => tan(PI / 4 - phi / 2) / flattened(phi); // eq. 15-9
  const [first, second] = grid.standardParallelsDeg.map((deg) => deg * RADIAN);
  const isPlane = grid.kind === 'stereographic';
  const cone = abs(first - second) < 1e-9 ? sin(first) : log(m(first) / m(second)) / log(t(first) / t(second)); // eq. 15-8
  const n = isPlane ? sign(first) || 1 : cone;
  // For a plane this is m / t of eq. 21-34, in a form that also holds at the pole, where both are 0.
  const planeF = ((1 + sin(abs(first))) * flattened(abs(first))) / sqrt(1 - (e * sin(first)) ** 2);
  const aF = (earth.equatorialRadiusM / n) * (isPlane ? planeF : m(first) / t(first) ** n); // eq. 15-10
  const radiusM = (latitudeDeg: number): number => aF * t(latitudeDeg * RADIAN) ** n; // eq. 15-7
  const angle = (longitudeDeg: number): number => n * RADIAN * wrappedDeg(longitudeDeg - centralLongitudeDeg);

  // The origin is the cone's apex.
  const x0 = radiusM(grid.firstLatitudeDeg) * sin(angle(grid.firstLongitudeDeg));
  const y0 = -radiusM(grid.firstLatitudeDeg) * cos(angle(grid.firstLongitudeDeg));
  const parallel = { latitudeDeg: NaN, radiusM: NaN };
  return {
    kind: 'projected',
    name: isPlane ? 'polar stereographic' : 'Lambert conformal',
    rows,
    nodes: {
      width: columns,
      nodeAt(latitudeDeg, longitudeDeg) {
        if (latitudeDeg !== parallel.latitudeDeg)
          Object.assign(parallel, { latitudeDeg, radiusM: radiusM(latitudeDeg) });
        const theta = angle(longitudeDeg);
        const column = round((parallel.radiusM * sin(theta) - x0) / columnStepM);
        const row = round((-parallel.radiusM * cos(theta) - y0) / rowStepM);
        return row >= 0 && row < rows && column >= 0 && column < columns ? abs(row * columns + column) : -1;
      },
      placeOf(node) {
        const x = sign(n) * (x0 + (node % columns) * columnStepM);
        const y = sign(n) * (y0 + Math.floor(node / columns) * rowStepM);
        const own = (hypot(x, y) / abs(aF)) ** (1 / n); // eq. 15-11
        let phi = PI / 2 - 2 * atan(own);
        for (let i = 0; e > 0 && i < 5; i++) phi = PI / 2 - 2 * atan(own * flattened(phi)); // eq. 7-9
        return { latitudeDeg: phi / RADIAN, longitudeDeg: wrappedDeg(centralLongitudeDeg + atan2(x, -y) / n / RADIAN) };
      },
    },
  };
}
