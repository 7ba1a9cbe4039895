import { firstWhere, sortedDistinct } from '../engine/sorted.js';
import type { Solver } from '../engine/types.js';
import { isCyclic, wrappedDeg } from '../formats/grids/nearest.js';
import type { WeatherSource } from '../formats/weather/types.js';
import { OK } from './draft.js';
import { mapWeather } from './from-weather.js';
import { tidy } from './grid.js';
import type { MapQuantity } from './quantities.js';
import type { MapRequest } from './request.js';
import type { MapResult } from './types.js';

/** Places nearer than this are one. It covers coordinates that were stored in float32. */
const SAME_DEG = 2e-5;

/** An axis of a map: the nodes that it needs, and for each cell the two around it and the second one's share. */
interface Brackets {
  readonly nodesDeg: Float64Array;
  readonly cells: readonly (readonly [first: number, second: number, share: number])[];
}

/** Both lists ascend. `inFrame` brings a cell to the convention of the nodes. A cell outside them is its own node. */
function bracketsOf(sourceDeg: Float64Array, cellsDeg: Float64Array, inFrame: (deg: number) => number): Brackets {
  const pairs = Array.from(cellsDeg, (deg) => {
    const x = inFrame(deg);
    const next = firstWhere(0, sourceDeg.length, (i) => sourceDeg[i] > x);
    const [back, ahead] = [x - sourceDeg[next - 1], sourceDeg[next] - x];
    return back > SAME_DEG && ahead > SAME_DEG
      ? [tidy(deg - back), tidy(deg + ahead), back / (back + ahead)]
      : [deg, deg, 0];
  });
  const nodesDeg = sortedDistinct(Float64Array.from(pairs.flatMap(([low, high]) => [low, high])));
  const placeOf = (deg: number): number => firstWhere(0, nodesDeg.length, (i) => nodesDeg[i] >= deg);
  return { nodesDeg, cells: pairs.map(([low, high, share]) => [placeOf(low), placeOf(high), share]) };
}

/** Each plane of `values` at the cells, from the four nodes around each: `between` is applied along both axes. */
function resample<Values extends Float64Array | Uint8Array>(
  values: Values,
  rows: Brackets,
  columns: Brackets,
  between: (a: number, b: number, share: number) => number,
): Values {
  const width = columns.nodesDeg.length;
  const planeSize = rows.nodesDeg.length * width;
  const size = (values.length / planeSize) * rows.cells.length * columns.cells.length;
  const cells = new (values.constructor as new (length: number) => Values)(size);
  for (let plane = 0, at = 0; plane < values.length; plane += planeSize) {
    for (const [north, south, v] of rows.cells) {
      const [upper, lower] = [plane + north * width, plane + south * width];
      for (const [west, east, u] of columns.cells) {
        const above = between(values[upper + west], values[upper + east], u);
        cells[at++] = between(above, between(values[lower + west], values[lower + east], u), v);
      }
    }
  }
  return cells;
}

/** A map whose cells are bilinear between the results of the four columns around each (P.676 Annex 1 section 5). */
export async function mapInterpolated(
  solver: Solver,
  request: MapRequest,
  weather: WeatherSource,
): Promise<MapResult<MapQuantity>> {
  const { latitudesDeg, longitudesDeg } = request;
  const southward = (degrees: Float64Array): Float64Array => degrees.map((deg) => -deg);
  const rows = bracketsOf(southward(weather.latitudesDeg), southward(latitudesDeg), (deg) => deg);
  const [westDeg] = weather.longitudesDeg;
  const meridians = Float64Array.from([
    ...weather.longitudesDeg,
    ...(isCyclic(weather.longitudesDeg) ? [westDeg + 360] : []),
  ]);
  const columns = bracketsOf(meridians, longitudesDeg, (deg) => westDeg + 180 + wrappedDeg(deg - westDeg - 180));

  const grid = { latitudesDeg: southward(rows.nodesDeg), longitudesDeg: columns.nodesDeg };
  const nodes = await mapWeather(solver, { ...request, ...grid }, weather);
  const linear = (values: Float64Array): Float64Array => resample(values, rows, columns, (a, b, t) => a + t * (b - a));
  return {
    ...nodes,
    ...Object.fromEntries(nodes.quantities.map((name) => [name, linear(nodes[name])])),
    ...(nodes.elevationDeg && { elevationDeg: linear(nodes.elevationDeg) }),
    statusCodes: resample(nodes.statusCodes, rows, columns, (a, b) => (a === OK ? b : a)),
    shape: [nodes.shape[0], latitudesDeg.length, longitudesDeg.length],
    latitudesDeg,
    longitudesDeg,
    inputs: { ...nodes.inputs, interpolation: 'bilinear' },
  };
}
