import type { Solver } from '../engine/types.js';
import { nearestLongitudes, nearestRows } from '../formats/grids/nearest.js';
import { WeatherColumn } from '../engine/columns/weather-column.js';
import type { ColumnReader, WeatherSource } from '../weather/types.js';
import { InputError, shown } from '../input/errors.js';
import { weatherAirOf, type WeatherAir } from './air.js';
import { CellBatch } from './cell-batch.js';
import { BELOW_HORIZON, MapDraft } from './draft.js';
import { hiddenBelowDeg, lookElevationDeg } from '../path/geostationary.js';
import { extentOf, shownRegion } from './grid.js';
import { QUANTITY_INFO, type MapQuantity } from './quantities.js';
import type { MapRequest } from './request.js';
import { whyUnusable } from './station.js';
import type { MapResult } from './types.js';

/** A column starts at its station, so there is no air below it for a ray to dip into. */
const HIDDEN_DEG = hiddenBelowDeg(0);

/** The edition of P.835 that continues a column above its levels. */
const EXTENSION_EDITION = 7;

/** Takes the columns of a map from their source to the solver, and counts what was amiss. */
class ColumnWalk {
  readonly batch: CellBatch;
  readonly counts = { read: 0, outside: 0, gaps: 0, underground: 0 };
  /** Why the first column would be of no use, should none be. */
  firstFault = '';
  private readonly column: WeatherColumn;
  private readonly skipsHidden: boolean;

  constructor(
    private readonly draft: MapDraft,
    private readonly air: WeatherAir,
    /** For each of the map's longitudes, its place among the columns that are loaded, or -1. */
    private readonly places: Int32Array,
  ) {
    this.batch = new CellBatch(draft, air.step.maxLevels + 1);
    this.column = new WeatherColumn(air.step.maxLevels);
    this.skipsHidden = draft.request.quantities.every((name) =>
      ['spectrum', 'ray'].includes(QUANTITY_INFO[name].needs),
    );
  }

  /** Adds the cells of a row from `first` on until the batch is full, and returns where it stopped. */
  addRow(row: number, first: number, read: ColumnReader): number {
    const { draft, air, batch, column, counts, places } = this;
    const { latitudesDeg, longitudesDeg, elevationDeg = 90, satelliteLongitudeDeg: satelliteDeg } = draft.request;
    const lat = latitudesDeg[row];
    let j = first;
    for (; j < longitudesDeg.length && batch.count < batch.capacity; j++) {
      const cell = row * longitudesDeg.length + j;
      if (places[j] < 0) {
        counts.outside++;
      } else if (
        satelliteDeg !== undefined &&
        this.skipsHidden &&
        lookElevationDeg(lat, longitudesDeg[j] - satelliteDeg, 0) < HIDDEN_DEG
      ) {
        draft.setStatus(cell, BELOW_HORIZON);
      } else {
        read(places[j], air.assumedGroundKm(lat, longitudesDeg[j]), column);
        const stationKm = air.heightKm ?? column.groundKm;
        if (counts.read++ === 0) this.firstFault = whyUnusable(column, stationKm);
        if (column.hasGaps) counts.gaps++;
        if (stationKm < column.groundKm) counts.underground++;
        batch.add(
          cell,
          column,
          stationKm,
          satelliteDeg === undefined ? elevationDeg : lookElevationDeg(lat, longitudesDeg[j] - satelliteDeg, stationKm),
        );
      }
    }
    return j;
  }
}

function countWarnings({ counts, batch }: ColumnWalk, name: string, total: number): string[] {
  const some = (count: number, what: string): string[] => (count > 0 ? [`${count} of ${total} cells ${what}`] : []);
  return [
    ...some(
      counts.read - batch.soundCount,
      'had no usable column (no-data): values missing or unsound, or no level within 1 km above the station',
    ),
    ...some(counts.outside, `lay outside ${name} (no-data)`),
    ...some(counts.gaps, 'lacked levels above their lowest, which are bridged'),
    ...some(counts.underground, "had the station below the source's ground, where the air is extrapolated"),
  ];
}

/** For each row, how many of those after it follow on in the source without a gap. */
function rowsAheadOf(rows: Int32Array): Int32Array {
  const ahead = new Int32Array(rows.length);
  for (let i = rows.length - 2; i >= 0; i--) {
    const gap = rows[i + 1] - rows[i];
    if (gap === 0 || gap === 1) ahead[i] = ahead[i + 1] + gap;
  }
  return ahead;
}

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

/** A map line by line through every column of a weather source. */
export async function mapWeather(
  solver: Solver,
  request: MapRequest,
  weather: WeatherSource,
  { rows, longitudeIndices }: ColumnChoice = nearestColumns(request, weather),
): Promise<MapResult<MapQuantity>> {
  const { options, longitudesDeg, elevationDeg = 0 } = request;
  if (elevationDeg < 0) {
    throw new InputError(
      `elevation ${shown(elevationDeg)} degrees is outside 0 to 90 degrees: a weather column starts at its station`,
      'elevationDeg',
    );
  }

  const air = weatherAirOf(weather, options);
  const rowsAhead = rowsAheadOf(rows);
  const inside = longitudeIndices.filter((j) => j >= 0);
  const draft = new MapDraft(request);
  let place = 0;
  const walk = new ColumnWalk(
    draft,
    air,
    longitudeIndices.map((j) => (j < 0 ? -1 : place++)),
  );
  const width = longitudesDeg.length;

  for (let row = 0; row < rows.length; row++) {
    await draft.pause();
    if (rows[row] < 0 || inside.length === 0) {
      walk.counts.outside += width;
      continue;
    }
    const read = await air.step.load(rows[row], inside, rowsAhead[row]);
    for (let j = 0; (j = walk.addRow(row, j, read)) < width;) await walk.batch.flush(solver, row * width + j);
  }
  await walk.batch.flush(solver, draft.cellCount);

  if (!options.rows && walk.counts.outside === draft.cellCount) {
    throw new InputError(`the region lies outside ${weather.name} (${shownRegion(extentOf(weather))})`, 'region');
  }
  if (!options.rows && walk.counts.read > 0 && walk.batch.soundCount === 0) {
    throw new InputError(`${weather.name} has no usable column; in the first, ${walk.firstFault}`, 'weather');
  }
  for (const warning of [...countWarnings(walk, weather.name, draft.cellCount), ...air.warnings])
    draft.warnings.add(warning);
  if (draft.values.ductStrengthMUnits)
    draft.warnings.add("a weather model's levels are too far apart to show thin ducts, and weaken the rest");
  return draft.finish({ source: weather.name, time: air.step.time, ground: air.ground }, 'full', EXTENSION_EDITION);
}
