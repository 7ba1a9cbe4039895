import { firstWhere } from '../engine/sorted.js';
import type { PartSolver } from '../engine/solver.js';
import { isCyclic, wrappedDeg } from '../formats/grids/nearest.js';
import { InputError } from '../quantities/errors.js';
import type { WeatherSource } from '../weather/types.js';
import { MapDraft, OK } from './draft.js';
import { mapWeather } from './from-weather.js';
import { nearestColumns } from './grid-places.js';
import { joinedWarnings } from './notes.js';
import type { MapRequest } from './request.js';
import type { AnyMap } from './types.js';

/** Places nearer than this are one. It covers coordinates that were stored in float32. */
const SAME_DEG = 2e-5;

/** For each cell along one axis, the source's node on one side of it, and that node's share in the cell's value. */
interface Side {
  readonly nodes: Int32Array;
  readonly shares: Float64Array;
}

/** The two sides of each cell among ascending nodes. A cell on a node, or past the last, has its nearest on both. */
function sidesOf(nodesDeg: readonly number[], cellsDeg: Float64Array, nearest: Int32Array, count: number): Side[] {
  const before = { nodes: nearest.slice(), shares: cellsDeg.map(() => 1) };
  const after = { nodes: nearest.slice(), shares: cellsDeg.map(() => 0) };
  cellsDeg.forEach((deg, cell) => {
    const next = firstWhere(0, nodesDeg.length, (i) => nodesDeg[i] > deg);
    const [back, ahead] = [deg - nodesDeg[next - 1], nodesDeg[next] - deg];
    if (!(back > SAME_DEG && ahead > SAME_DEG)) return;
    before.nodes[cell] = next - 1;
    after.nodes[cell] = next % count;
    after.shares[cell] = back / (back + ahead);
    before.shares[cell] = 1 - after.shares[cell];
  });
  return [before, after];
}

/** The four corners of every cell, each as a side in latitude and one in longitude. */
function cornersOf(request: MapRequest, weather: WeatherSource): [Side, Side][] {
  const { latitudesDeg, longitudesDeg } = weather;
  const nearest = nearestColumns(request, weather);
  const southward = (degrees: Float64Array): Float64Array => degrees.map((deg) => -deg);
  const rows = sidesOf(
    [...southward(latitudesDeg)],
    southward(request.latitudesDeg),
    nearest.rows,
    latitudesDeg.length,
  );
  const [westDeg] = longitudesDeg;
  const meridians = [...longitudesDeg, ...(isCyclic(longitudesDeg) ? [westDeg + 360] : [])];
  const eastward = request.longitudesDeg.map((deg) => westDeg + 180 + wrappedDeg(deg - westDeg - 180));
  const columns = sidesOf(meridians, eastward, nearest.longitudeIndices, longitudesDeg.length);
  return rows.flatMap((row) => columns.map((column): [Side, Side] => [row, column]));
}

/**
 * A map whose cells are bilinear between the results in the four columns around each (P.676 Annex 1 section 5). Only the
 * air is the column's: the look angle, and a ground that the source does not give, are the cell's own.
 */
export async function mapInterpolated(
  solver: PartSolver,
  request: MapRequest,
  weather: WeatherSource,
): Promise<AnyMap> {
  if (weather.projected)
    throw new InputError(
      `interpolate does not apply to ${weather.name}, whose grid is projected; each cell takes its nearest column`,
      'interpolate',
    );
  const draft = new MapDraft(request);
  const corners = cornersOf(request, weather);
  const width = request.longitudesDeg.length;
  let [last, columnsInFull]: [AnyMap | undefined, number] = [undefined, 0];
  const warnings: string[] = [];
  for (const [turn, [row, column]] of corners.entries()) {
    const onProgress = draft.progressUpTo((draft.cellCount * (turn + 1)) / corners.length);
    const corner = await mapWeather(solver, { ...request, options: { ...request.options, onProgress } }, weather, {
      rows: row.nodes,
      longitudeIndices: column.nodes,
    });
    const add = (sums: Float64Array | undefined, values: Float64Array | undefined): void =>
      values?.forEach((value, at) => {
        const share = row.shares[Math.floor((at % draft.cellCount) / width)] * column.shares[at % width];
        if (sums) sums[at] = (turn > 0 ? sums[at] : 0) + share * value;
      });
    for (const name of request.quantities) add(draft.values[name], corner[name]);
    if (request.rays.kind !== 'apparent') add(draft.elevationDeg, corner.elevationDeg);
    corner.statusCodes.forEach((code, at) => {
      if (turn === 0 || draft.statusCodes[at] === OK) draft.statusCodes[at] = code;
    });
    draft.record({ ...corner, warnings: [] });
    warnings.push(...corner.warnings.map((text) => text.replace(/^(\d+ of \d+) cells/, '$1 corners of cells')));
    [last, columnsInFull] = [corner, columnsInFull + (corner.columnsInFull ?? 0)];
  }
  for (const warning of joinedWarnings(warnings, draft.cellCount)) draft.warnings.add(warning);
  const map = draft.finish({ ...last?.inputs, interpolation: 'bilinear' }, 'full', last?.editions.p835);
  return { ...map, columnsInFull, ...(last?.fields && { fields: last.fields }) };
}
