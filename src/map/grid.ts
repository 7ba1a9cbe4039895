import { isCyclic } from '../formats/grids/nearest.js';
import type { LatLonGrid } from '../report/grids/types.js';
import type { WeatherSource } from '../weather/types.js';
import { InputError, shown } from '../quantities/errors.js';
import { checkOptions } from '../quantities/options.js';
import { checked, LATITUDE, LONGITUDE } from '../quantities/ranges.js';
import { SETTINGS } from '../quantities/inputs.js';
import type { MapGridOptions, Region } from './types.js';

const { ceil, floor } = Math;

const MAX_CELLS = 50_000_000;
const SLACK_DEG = 1e-6;

/** Undoes the rounding of sums such as 0.1 + 0.2. */
const tidy = (deg: number): number => Number(deg.toFixed(9)) + 0;

/** Its east is made to lie from 0 to 360 degrees past its west. */
function checkedRegion(region: Region): Region {
  checkOptions('region', region, ['southDeg', 'northDeg', 'westDeg', 'eastDeg']);
  const [southDeg, northDeg] = [region.southDeg, region.northDeg].map((deg) => checked(LATITUDE, deg, 'region'));
  const [westDeg, east] = [region.westDeg, region.eastDeg].map((deg) => checked(LONGITUDE, deg, 'region'));
  if (southDeg > northDeg) {
    throw new InputError(
      `the region's south, ${shown(southDeg)}, is above its north, ${shown(northDeg)}; the order is south, north, west, east`,
      'region',
    );
  }
  const eastDeg = east < westDeg ? east + 360 * (floor((westDeg - east) / 360) + 1) : east;
  if (eastDeg - westDeg > 360) {
    throw new InputError(`the region spans ${shown(eastDeg - westDeg)} degrees of longitude, more than 360`, 'region');
  }
  return { southDeg, northDeg, westDeg, eastDeg };
}

export function extentOf({ latitudesDeg: lat, longitudesDeg: lon }: LatLonGrid): Region {
  return { southDeg: lat[lat.length - 1], northDeg: lat[0], westDeg: lon[0], eastDeg: lon[lon.length - 1] };
}

export function shownRegion({ southDeg, northDeg, westDeg, eastDeg }: Region): string {
  const [south, north, west, east] = [southDeg, northDeg, westDeg, eastDeg].map((deg) => Number(deg.toFixed(4)));
  return `latitudes ${south} to ${north}, longitudes ${west} to ${east}`;
}

/** Counted from the region's south-west corner. */
function steppedGrid({ southDeg, northDeg, westDeg, eastDeg }: Region, stepDeg: number): LatLonGrid {
  const [rows, columns] = [northDeg - southDeg, eastDeg - westDeg].map(
    (span) => floor((span + SLACK_DEG) / stepDeg) + 1,
  );
  if (rows * columns > MAX_CELLS) {
    throw new InputError(
      `a step of ${shown(stepDeg)} degrees makes ${rows * columns} cells, more than the limit of ${MAX_CELLS}; take a larger step or a smaller region`,
      'stepDeg',
    );
  }
  return {
    latitudesDeg: Float64Array.from({ length: rows }, (_, i) =>
      Math.min(90, tidy(southDeg + (rows - 1 - i) * stepDeg)),
    ),
    longitudesDeg: Float64Array.from({ length: columns }, (_, j) => tidy(westDeg + j * stepDeg)),
  };
}

/** The source's own nodes within a region, in the region's convention of longitude. */
function croppedGrid(source: WeatherSource, region: Region): LatLonGrid {
  const { southDeg, northDeg, westDeg, eastDeg } = region;
  const latitudesDeg = source.latitudesDeg.filter((deg) => deg >= southDeg - SLACK_DEG && deg <= northDeg + SLACK_DEG);
  const longitudes = Array.from(source.longitudesDeg).flatMap((deg) => {
    const first = deg + 360 * ceil((westDeg - SLACK_DEG - deg) / 360);
    return [first, first + 360].filter((some) => some <= eastDeg + SLACK_DEG).map(tidy);
  });
  if (latitudesDeg.length === 0 || longitudes.length === 0) {
    throw new InputError(
      `no column of ${source.name} (${shownRegion(extentOf(source))}) lies in the region (${shownRegion(region)})`,
      'region',
    );
  }
  return { latitudesDeg, longitudesDeg: Float64Array.from(new Set(longitudes)).sort() };
}

/** What is mapped if no region is given. A full turn of longitude leaves out the meridian that would repeat. */
function wholeRegion(weather: WeatherSource | undefined): Region {
  const globe = { southDeg: -90, northDeg: 90, westDeg: -180, eastDeg: 180 - 2 * SLACK_DEG };
  if (!weather) return globe;
  const own = extentOf(weather);
  if (!isCyclic(weather.longitudesDeg)) return own;
  const gapDeg = weather.latitudesDeg[0] - weather.latitudesDeg[1];
  return own.northDeg + gapDeg >= 90 && own.southDeg - gapDeg <= -90
    ? globe
    : { ...globe, southDeg: own.southDeg, northDeg: own.northDeg };
}

/** The grid that `engine.map` gives for these options. */
export function mapGrid(options: MapGridOptions & { readonly weather?: WeatherSource }): LatLonGrid {
  const { weather, stepDeg, rows } = options;
  const region = options.region === undefined ? undefined : checkedRegion(options.region);
  const { latitudesDeg, longitudesDeg } =
    weather && stepDeg === undefined
      ? region
        ? croppedGrid(weather, region)
        : weather
      : steppedGrid(region ?? wholeRegion(weather), checked(SETTINGS.stepDeg, stepDeg ?? 1, 'stepDeg'));
  const [first, end] =
    rows === undefined ? [0, latitudesDeg.length] : Array.isArray(rows) && rows.length === 2 ? rows : [NaN, NaN];
  if (!(Number.isInteger(first) && Number.isInteger(end) && first >= 0 && first < end && end <= latitudesDeg.length)) {
    throw new InputError(
      `rows must be [first, end], whole numbers with 0 <= first < end <= ${latitudesDeg.length}`,
      'rows',
    );
  }
  return { latitudesDeg: latitudesDeg.slice(first, end), longitudesDeg: longitudesDeg.slice() };
}
