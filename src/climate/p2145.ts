import { P2145, type MapSeries, type SurfaceMaps } from './catalogue.js';
import { acrossLevels, groundField, type Field, type Period } from './fields.js';
import { bilinear, P2145_GRID } from './grid.js';
import { matrixOf, type ItuData } from './itu-data.js';

const { exp } = Math;

/** How a value X changes over a rise from its node's ground, given the node's own scale. */
const MOVES: Record<SurfaceMaps['moves'], (X: number, riseKm: number, scale: number) => number> = {
  exponentially: (X, riseKm, scaleKm) => X * exp(-riseKm / scaleKm),
  linearly: (X, riseKm, perKm) => X + perKm * riseKm,
};

/**
 * A map of P.2145: each of the four nodes around a place is moved to its height first. The procedure was not checked
 * against the text, nor run on ITU's own files.
 */
export function p2145Field(
  data: ItuData | undefined,
  { scale, moves }: Pick<SurfaceMaps, 'scale' | 'moves'>,
  series: MapSeries,
  period: Period,
): Field {
  const { month } = period;
  const move = MOVES[moves];
  const moved = acrossLevels(series, period, (percent) => {
    const X = matrixOf(data, { series, month, percent });
    const S = matrixOf(data, { series: scale, month });
    const Z = matrixOf(data, { series: P2145.ground });
    const atHeight = (i: number, j: number, heightKm: number): number => {
      const k = i * P2145_GRID.columns + j;
      return move(X[k], heightKm - Z[k], S[k]);
    };
    return (lat, lon, heightKm) => bilinear(P2145_GRID, atHeight, lat, lon, heightKm);
  });
  let ground: Field | undefined;
  return (lat, lon, heightKm) => moved(lat, lon, heightKm ?? (ground ??= groundField(data))(lat, lon));
}
