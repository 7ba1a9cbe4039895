import type { PartSolver } from '../engine/solver.js';
import { InputError, shown } from '../input/errors.js';
import type { WeatherSource } from '../weather/types.js';
import { weatherAirOf } from './air.js';
import { MapDraft } from './draft.js';
import { extentOf, shownRegion } from './grid.js';
import { GridPlaces, nearestColumns } from './grid-places.js';
import type { MapQuantity } from './quantities.js';
import type { MapRequest } from './request.js';
import type { MapResult } from './types.js';
import { countWarnings, DUCT_WARNING, solveColumns } from './weather-columns.js';
import { weatherFeed } from './weather-feed.js';

/** The edition of P.835 that continues a column above its levels. */
const EXTENSION_EDITION = 7;

const NO_COLUMNS = { read: 0, sound: 0, gaps: 0, underground: 0, inFull: 0 };

/** A map line by line through every column of a weather source. */
export async function mapWeather(
  solver: PartSolver,
  request: MapRequest,
  weather: WeatherSource,
  choice = nearestColumns(request, weather),
): Promise<MapResult<MapQuantity>> {
  const { options, elevationDeg = 0, satelliteLongitudeDeg } = request;
  if (elevationDeg < 0) {
    throw new InputError(
      `elevation ${shown(elevationDeg)} degrees is outside 0 to 90 degrees: a weather column starts at its station`,
      'elevationDeg',
    );
  }

  const air = weatherAirOf(weather, options);
  const draft = new MapDraft(request);
  const places = new GridPlaces(draft, weather, air, choice);
  const { outside } = places;
  if (!options.rows && outside === draft.cellCount) {
    throw new InputError(`the region lies outside ${weather.name} (${shownRegion(extentOf(weather))})`, 'region');
  }
  let counts = NO_COLUMNS;
  if (places.count > 0) {
    const feed = weatherFeed(weather, air.step, places);
    const solved = await solveColumns(
      solver,
      { ...request.run, onProgress: draft.progressUpTo(draft.cellCount) },
      feed,
      {
        ...draft.values,
        elevationDeg: satelliteLongitudeDeg === undefined ? undefined : draft.elevationDeg,
        statusCodes: draft.statusCodes.subarray(0, draft.cellCount),
      },
    );
    draft.record(solved);
    ({ counts } = solved);
    if (!options.rows && counts.sound === 0)
      throw new InputError(`${weather.name} has no usable column; in the first, ${feed.firstFault()}`, 'weather');
  }
  draft.spreadStatuses();

  const warnings = [...countWarnings(counts, outside, draft.cellCount, weather.name, 'cells'), ...air.warnings];
  for (const warning of [...warnings, ...(draft.values.ductStrengthMUnits ? [DUCT_WARNING] : [])])
    draft.warnings.add(warning);
  const map = draft.finish(
    { source: weather.name, time: air.step.time, ground: air.ground },
    'full',
    EXTENSION_EDITION,
  );
  return { ...map, columnsInFull: counts.inFull };
}
