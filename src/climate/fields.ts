import { shown } from '../quantities/errors.js';
import * as C from './catalogue.js';
import { bicubic, bilinear, TOPOGRAPHY_GRID, VAPOUR_GRID } from './grid.js';
import { matrixOf, NoMapError, pathOf, percentsOf, type ItuData } from './itu-data.js';

const { exp, log } = Math;
const { isNaN } = Number;

/**
 * A quantity at any place, with its maps already loaded and its inputs unchecked. Only water vapour depends on the
 * height, which is the ground's unless given.
 */
export type Field = (latitudeDeg: number, longitudeDeg: number, heightKm?: number) => number;

/** The time that a value stands for: the year, unless a month is given. */
export interface Period {
  readonly percent?: number;
  readonly month?: number;
}

/** The field at a percentage: that of its level, or linear in ln p between the two levels around it. */
export function acrossLevels(
  series: C.Series,
  { percent = NaN, month }: Period,
  level: (percent?: number) => Field,
): Field {
  if (month !== undefined && !series.monthly) {
    throw new NoMapError(`${series.recommendation} has no monthly maps of ${series.holds}`, 'month');
  }
  const percents = percentsOf(series, month);
  if (!percents) return level();
  if (percents.includes(percent)) return level(percent);
  const above = percents.findIndex((p) => p > percent);
  if (above < 1) {
    throw new NoMapError(
      `percentage ${shown(percent)} % is outside the ${month ? 'monthly ' : ''}maps of ${series.holds}, ` +
        `${percents[0]} to ${percents.at(-1)} %`,
      'percent',
    );
  }
  const [p1, p2] = [percents[above - 1], percents[above]];
  const [X1, X2] = [level(p1), level(p2)];
  const t = log(percent / p1) / log(p2 / p1);
  return (lat, lon, heightKm) => (1 - t) * X1(lat, lon, heightKm) + t * X2(lat, lon, heightKm);
}

/** A map of P.453 or P.1510: bilinear, with no correction for height. */
export function surfaceField(data: ItuData | undefined, series: C.MapSeries, period: Period): Field {
  return acrossLevels(series, period, (percent) => {
    const G = matrixOf(data, { series, month: period.month, percent });
    const atNode = (i: number, j: number): number => G[i * series.shape.columns + j];
    return (lat, lon) => bilinear(series.shape, atNode, lat, lon);
  });
}

/** The 0.5 degree topography, which P.836 and P.1511 both carry. */
function coarseTopographyKm(data: ItuData | undefined, own: C.Series, other: C.Series): ArrayLike<number> {
  const useOther = !data?.has(pathOf({ series: own })) && data?.has(pathOf({ series: other }));
  return matrixOf(data, { series: useOther ? other : own });
}

/** The height of the ground above sea level (P.1511), from the finest map that is there. */
export function groundField(data: ItuData | undefined): Field {
  const fine = { series: C.FINE_TOPOGRAPHY };
  if (data?.has(pathOf(fine))) {
    const metres = matrixOf(data, fine);
    return (lat, lon) => bicubic(fine.series.shape, metres, lat, lon) / 1000;
  }
  const km = coarseTopographyKm(data, C.TOPOGRAPHY, C.VAPOUR_TOPOGRAPHY);
  return (lat, lon) => bicubic(TOPOGRAPHY_GRID, km, lat, lon);
}

/** ITU's vapour maps lack most of the row at 88.875 N. Such a node takes the mean of those north and south of it. */
function node(G: ArrayLike<number>, k: number): number {
  return isNaN(G[k]) ? (G[k - VAPOUR_GRID.columns] + G[k + VAPOUR_GRID.columns]) / 2 : G[k];
}

/** Vapour density or column (P.836-6): each of the four nodes around a place is scaled to its height first. */
export function vapourField(data: ItuData | undefined, series: C.MapSeries, period: Period): Field {
  const { columns, stepDeg } = VAPOUR_GRID;
  const scaled = acrossLevels(series, period, (percent) => {
    const X = matrixOf(data, { series, month: period.month, percent });
    const VSCH = matrixOf(data, { series: C.VAPOUR_SCALE_HEIGHT, month: period.month, percent });
    const topographyKm = coarseTopographyKm(data, C.VAPOUR_TOPOGRAPHY, C.TOPOGRAPHY);
    const atHeight = (i: number, j: number, heightKm: number): number => {
      const nodeKm = bicubic(TOPOGRAPHY_GRID, topographyKm, 90 - stepDeg * i, stepDeg * j);
      return node(X, i * columns + j) * exp((nodeKm - heightKm) / node(VSCH, i * columns + j));
    };
    return (lat, lon, heightKm) => bilinear(VAPOUR_GRID, atHeight, lat, lon, heightKm);
  });
  let ground: Field | undefined;
  return (lat, lon, heightKm) => scaled(lat, lon, heightKm ?? (ground ??= groundField(data))(lat, lon));
}
