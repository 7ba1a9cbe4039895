import { nearestLongitudes, nearestRows } from '../formats/grids/nearest.js';
import { GEOSTATIONARY_HEIGHT_KM, haversine, hiddenBelowDeg, lookElevationDeg } from '../path/geostationary.js';
import { EARTH_RADIUS_KM, RAD_PER_DEG } from '../path/leg.js';
import type { WeatherSource } from '../weather/types.js';
import type { WeatherAir } from './air.js';
import { followsRay } from './quantities.js';
import type { MapRequest } from './request.js';
import { reachOf, type Places } from './weather-feed.js';

/** The source's row for each of a map's latitudes, and its index of longitude for each of the map's. -1 is outside. */
export interface ColumnChoice {
  readonly rows: Int32Array;
  readonly longitudeIndices: Int32Array;
}

export function nearestColumns(request: MapRequest, weather: WeatherSource): ColumnChoice {
  return {
    rows: nearestRows(weather.latitudesDeg, request.latitudesDeg),
    longitudeIndices: nearestLongitudes(weather.longitudesDeg, request.longitudesDeg),
  };
}

/** Past this haversine a satellite is hidden. A column starts at its station, so it has no air for a ray to dip into. */
function hiddenHaversine(): number {
  const deg = hiddenBelowDeg(0);
  const nearness = EARTH_RADIUS_KM / (EARTH_RADIUS_KM + GEOSTATIONARY_HEIGHT_KM);
  return haversine(Math.acos(nearness * Math.cos(RAD_PER_DEG * deg)) / RAD_PER_DEG - deg);
}

/** The cells of a map that need a column, row by row. Each row is filled up to whole vectors of four. */
export class GridPlaces implements Places {
  readonly called = 'cells';
  count = 0;
  outside = 0;
  firstNode = -1;
  readonly hidden?: Uint8Array;
  readonly elevationDeg: Places['elevationDeg'];
  readonly reach: Places['reach'];
  readonly heightKm: Places['heightKm'];
  readonly assumedGroundKm: Places['assumedGroundKm'];
  private readonly width: number;
  private readonly longitudeHaversines: Float64Array;
  private readonly hiddenFrom: number;
  private readonly row: { readonly nodes: Int32Array; readonly cells: Int32Array; readonly looks: Float32Array };

  constructor(
    private readonly request: MapRequest,
    private readonly weather: WeatherSource,
    air: WeatherAir,
    private readonly choice: ColumnChoice,
  ) {
    const { latitudesDeg, longitudesDeg, rays, quantities } = request;
    const [satelliteDeg] = rays.kind === 'satellite' ? rays.degrees : [];
    const width = (this.width = longitudesDeg.length);
    const ground = air.assumedGroundKm;
    if (satelliteDeg !== undefined) {
      this.hidden = new Uint8Array(latitudesDeg.length * width);
      this.elevationDeg = (cell, stationKm) =>
        lookElevationDeg(latitudesDeg[Math.floor(cell / width)], longitudesDeg[cell % width] - satelliteDeg, stationKm);
    }
    this.heightKm = air.heightKm;
    this.reach = reachOf([air.heightKm], rays);
    this.assumedGroundKm = air.hasTopography
      ? (cell) => ground(latitudesDeg[Math.floor(cell / width)], longitudesDeg[cell % width])
      : ground(0, 0);
    this.longitudeHaversines = longitudesDeg.map((deg) => haversine(deg - (satelliteDeg ?? 0)));
    this.hiddenFrom = satelliteDeg !== undefined && quantities.every(followsRay) ? hiddenHaversine() : Infinity;
    this.row = {
      nodes: new Int32Array(width + 3),
      cells: new Int32Array(width + 3),
      looks: new Float32Array(width + 3),
    };
    for (let row = 0; row < latitudesDeg.length; row++) {
      this.count += this.listRow(row);
      if (this.firstNode < 0 && this.count > 0) [this.firstNode] = this.row.nodes;
    }
  }

  /** Lists a row's cells in `this.row`, marks those that cannot see the satellite, and returns how many are listed. */
  private listRow(row: number): number {
    const { width, hidden, hiddenFrom, longitudeHaversines, weather } = this;
    const { latitudesDeg, longitudesDeg } = this.request;
    const { nodes, cells, looks } = this.row;
    const { longitudeIndices } = this.choice;
    const { projected } = weather;
    const first = this.choice.rows[row] * weather.longitudesDeg.length;
    const own = haversine(latitudesDeg[row]);
    let count = 0;
    let outside = 0;
    for (let j = 0, cell = row * width; j < width; j++, cell++) {
      const node = projected
        ? projected.nodeAt(latitudesDeg[row], longitudesDeg[j])
        : first < 0 || longitudeIndices[j] < 0
          ? -1
          : first + longitudeIndices[j];
      const look = own + longitudeHaversines[j] * (1 - 2 * own);
      if (node < 0) {
        outside++;
      } else if (hidden && look > hiddenFrom) {
        hidden[cell] = 1;
      } else {
        nodes[count] = node;
        cells[count] = cell;
        looks[count++] = look;
      }
    }
    for (; count % 4 > 0; count++)
      [nodes[count], cells[count], looks[count]] = [nodes[count - 1], -1, looks[count - 1]];
    this.outside = (row > 0 ? this.outside : 0) + outside;
    return count;
  }

  start(): ReturnType<Places['start']> {
    const rowCount = this.request.latitudesDeg.length;
    let [row, taken, listed, done] = [0, 0, 0, 0];
    return (nodes, cells, looks) => {
      let count = 0;
      while (count < cells.length && (taken < listed || row < rowCount)) {
        if (taken === listed) [taken, listed] = [0, this.listRow(row++)];
        // A band of some rows ends with a whole one, so that each of its planes is one piece of a file. A GPU's is filled.
        if (taken === 0 && count >= 4 * listed && count < 32 * listed && count + listed > cells.length) break;
        const end = Math.min(listed, taken + cells.length - count);
        nodes.set(this.row.nodes.subarray(taken, end), count);
        cells.set(this.row.cells.subarray(taken, end), count);
        looks.set(this.row.looks.subarray(taken, end), count);
        count += end - taken;
        taken = end;
      }
      return { count, progress: (done += count) / Math.max(1, this.count) };
    };
  }
}
