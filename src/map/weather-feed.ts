// The columns of a weather step that some places take, as bands for the engine.
import { AS_STORED, bandFormat, type Planes } from '../engine/columns/band.js';
import { levelsFromStation, liquidOf, whyUnusable } from '../engine/columns/station.js';
import type { ColumnFeed, Filled, Reach } from '../engine/columns/types.js';
import { readColumn, WeatherColumn } from '../engine/columns/weather-column.js';
import { GEOSTATIONARY_HEIGHT_KM } from '../path/geostationary.js';
import { RAD_PER_DEG } from '../path/leg.js';
import { planesFromLoad } from '../weather/loaded.js';
import type { WeatherSource, WeatherStep } from '../weather/types.js';
import type { Rays } from './rays.js';

/** Places, numbered as cells. */
export interface Places {
  /** In warnings. */
  readonly called: 'cells' | 'sites';
  /** How many are listed, and how many are not because they lie outside the source. */
  readonly count: number;
  readonly outside: number;
  /** The node of the first that is listed. */
  readonly firstNode: number;
  /** 1 for each that is not listed because it cannot see the satellite. */
  readonly hidden?: Uint8Array;
  /** Begins a pass. Each call of what it returns lists the next places: the source's node, the cell and the look of each. */
  start(): (nodes: Int32Array, cells: Int32Array, looks: Float32Array) => Filled;
  /** Where each has a ray of its own: its elevation, apparent or in free space to the satellite. Else looks are not used. */
  readonly elevationDeg?: (cell: number, stationKm: number) => number;
  readonly reach: Reach;
  /** The station's height, where it is not the ground's. */
  readonly heightKm?: number | ((cell: number) => number | undefined);
  /** For a source that has no ground. */
  readonly assumedGroundKm: number | ((cell: number) => number);
}

/** No ground is higher than this. */
const HIGHEST_GROUND_KM = 9;

/** About the most by which refraction raises a ray. */
const MOST_REFRACTION_DEG = 1;

/** The reach of stations at some heights, or on the ground where they have none, that look along some rays. */
export function reachOf(
  heightsKm: readonly (number | undefined)[],
  { kind, degrees }: Pick<Rays, 'kind' | 'degrees'>,
): Reach {
  const spanOf = (values: readonly number[]): [number, number] => [
    values.reduce((a, b) => Math.min(a, b)),
    values.reduce((a, b) => Math.max(a, b)),
  ];
  const raised = (deg: number): number[] =>
    [deg, deg + MOST_REFRACTION_DEG].map((own) => Math.max(0, Math.min(90, own)));
  return {
    stationsKm: spanOf(heightsKm.flatMap((km) => km ?? [0, HIGHEST_GROUND_KM])),
    elevationsDeg:
      kind === 'satellite' ? [0, 90] : spanOf([...degrees].flatMap((deg) => (kind === 'apparent' ? deg : raised(deg)))),
  };
}

export interface WeatherFeed extends ColumnFeed {
  /** Why the first column would be of no use, should none be. */
  readonly firstFault: () => string;
}

type Height = Places['heightKm'];
const heightOf = (height: Height, cell: number): number | undefined =>
  typeof height === 'function' ? height(cell) : height;

/** A column that only fills up a vector repeats the one before it. */
function fillPlane(plane: Float32Array, cells: Int32Array, height: Height): void {
  if (typeof height === 'number') plane.fill(height, 0, cells.length);
  else cells.forEach((cell, place) => (plane[place] = cell < 0 ? plane[place - 1] : (heightOf(height, cell) ?? NaN)));
}

export function weatherFeed(weather: WeatherSource, step: WeatherStep, places: Places, rays: Rays): WeatherFeed {
  const reader = step.planes ?? planesFromLoad(step, weather.longitudesDeg.length);
  const format = bandFormat(reader.format, {
    ...Object.fromEntries(Object.entries(reader.format.fields).map(([name, { coding }]) => [name, coding])),
    ...(!step.hasGround && { groundKm: AS_STORED }),
    ...(places.heightKm !== undefined && { stationKm: AS_STORED }),
  });
  const column = new WeatherColumn(format.levels);
  let firstFault = '';

  /** Reads one column into `column`, and returns its station's height. */
  function stationOf(planes: Planes, place: number, cell: number): number {
    const isAssumed = !step.hasGround && step.planes;
    readColumn(format, planes, place, column, isAssumed ? heightOf(places.assumedGroundKm, cell) : undefined);
    return heightOf(places.heightKm, cell) ?? column.groundKm;
  }

  return {
    format,
    columnCount: places.count,
    rayCount: rays.degrees.length,
    look: rays.kind === 'satellite' ? 'haversine' : rays.kind,
    toKm: rays.kind === 'satellite' ? GEOSTATIONARY_HEIGHT_KM : Infinity,
    firstFault: () => firstFault,
    start() {
      const list = places.start();
      let nodes: Int32Array | undefined;
      return async (planes, cells) => {
        const planeOf = (plane: number): Float32Array => planes.values.subarray(plane * planes.stride);
        const filled = list((nodes ??= new Int32Array(cells.length)), cells, planeOf(format.planes));
        if (filled.count === 0) return filled;
        if (!places.elevationDeg)
          rays.degrees.forEach((deg, ray) => planeOf(format.planes + ray).fill(RAD_PER_DEG * deg, 0, filled.count));
        const { groundKm, stationKm } = format.fields;
        if (groundKm) fillPlane(planeOf(groundKm.plane), cells.subarray(0, filled.count), places.assumedGroundKm);
        if (stationKm) fillPlane(planeOf(stationKm.plane), cells.subarray(0, filled.count), places.heightKm);
        await reader.read(nodes.subarray(0, filled.count), planes);
        firstFault ||= whyUnusable(column, stationOf(planes, 0, cells[0]));
        return filled;
      };
    },
    exact(planes, place, cell) {
      const stationKm = stationOf(planes, place, cell);
      return {
        levels: levelsFromStation(column, stationKm),
        liquidAt: liquidOf(column),
        elevationsDeg: places.elevationDeg ? [places.elevationDeg(cell, stationKm)] : rays.degrees,
        hasGaps: column.hasGaps,
        isUnderground: stationKm < column.groundKm,
      };
    },
  };
}
