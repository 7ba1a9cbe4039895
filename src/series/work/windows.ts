// The chunks of one step may not fit in memory together. If they also hold the steps that follow, the grid is cut into
// windows whose chunks do fit, and each window is taken through all those steps before the next is begun.
import type { Engine } from '../../create-engine.js';
import type { RunResult } from '../../engine/types.js';
import { nearestLongitudes, nearestRows } from '../../formats/grids/nearest.js';
import { InputError } from '../../quantities/errors.js';
import { runOf } from '../../map/draft.js';
import { mapGrid } from '../../map/grid.js';
import type { MapOptions, Region } from '../../map/types.js';
import type { WeatherSource } from '../../weather/types.js';
import { stepPlaneCount, stepValuesOf, type StepValues } from '../planes.js';
import { mapOptionsOf, type Settings } from '../settings.js';
import type { Chunking } from './chunking.js';
import type { Span } from './layout.js';
import type { Manifest } from './manifest.js';
import type { StoredTables } from './open-source.js';

export interface StepAir extends StoredTables {
  readonly weather: WeatherSource;
  readonly time: number;
  readonly signal?: AbortSignal;
}

export interface WindowValues extends StepValues {
  readonly run: RunResult;
}

export interface Window {
  /** The series that its values belong to, in their order. */
  readonly spans: readonly Span[];
  compute(engine: Engine, air: StepAir): Promise<WindowValues>;
}

function mapWindow(settings: Settings, part: MapOptions, shape: readonly number[], spans: Span[]): Window {
  return {
    spans,
    async compute(engine, air) {
      const map = await engine.map({ ...mapOptionsOf(settings), ...part, ...air });
      if (String([stepPlaneCount(settings), ...map.shape.slice(-2)]) !== String(shape)) {
        throw new InputError(`${air.weather.name} does not hold the grid that the run was planned with`);
      }
      return { ...stepValuesOf(settings, map), run: runOf(map) };
    },
  };
}

export function wholeWindow({ settings, shape }: Pick<Manifest, 'settings' | 'shape'>): Window {
  return mapWindow(settings, {}, shape, [{ start: 0, end: shape[0] * shape[1] * shape[2] }]);
}

/** Where the pile changes along an axis of the map, from 0 to its length. Cells outside the source join a neighbour. */
function edgesOf(indices: Int32Array, pileOf: (index: number) => number): number[] {
  const inside = [...indices.keys()].filter((i) => indices[i] >= 0);
  const changes = inside.filter((i, k) => k > 0 && pileOf(indices[i]) !== pileOf(indices[inside[k - 1]]));
  return [0, ...changes, indices.length];
}

function spansBetween(edges: readonly number[], stride: number): Span[] {
  const last = edges.length - 1;
  return Array.from({ length: Math.ceil(last / stride) }, (_, i) => ({
    start: edges[i * stride],
    end: edges[Math.min(last, (i + 1) * stride)],
  }));
}

/** A region's longitudes end at 360, and a grid's may go on. */
function withinATurn(region: Region): Region {
  const turned = (deg: number): number => (region.eastDeg > 360 ? deg - 360 : deg);
  return { ...region, westDeg: turned(region.westDeg), eastDeg: turned(region.eastDeg) };
}

export function gridWindows(
  manifest: Pick<Manifest, 'settings' | 'shape'>,
  weather: WeatherSource,
  { steps, keptPiles, bandOf, stripOf }: Chunking,
): Window[] {
  // A projected grid's chunks are no rectangles of the map.
  if (steps === 1 || weather.projected) return [wholeWindow(manifest)];
  const { settings, shape } = manifest;
  const { latitudesDeg, longitudesDeg } = mapGrid({ ...mapOptionsOf(settings), weather });
  const [planes, height, width] = shape;
  if (latitudesDeg.length !== height || longitudesDeg.length !== width) {
    return [wholeWindow(manifest)];
  }
  const rowEdges = edgesOf(nearestRows(weather.latitudesDeg, latitudesDeg), bandOf);
  const columnEdges = edgesOf(nearestLongitudes(weather.longitudesDeg, longitudesDeg), stripOf);
  const [bands, strips] = [rowEdges.length - 1, columnEdges.length - 1];
  if (bands * strips <= keptPiles) return [wholeWindow(manifest)];

  return spansBetween(rowEdges, Math.max(1, Math.floor(keptPiles / strips))).flatMap((rows) =>
    spansBetween(columnEdges, keptPiles).map((columns) => {
      const region = withinATurn({
        ...{ northDeg: latitudesDeg[rows.start], southDeg: latitudesDeg[rows.end - 1] },
        ...{ westDeg: longitudesDeg[columns.start], eastDeg: longitudesDeg[columns.end - 1] },
      });
      const rowCount = rows.end - rows.start;
      const spans = Array.from({ length: planes * rowCount }, (_, i) => {
        const first = (Math.floor(i / rowCount) * height + rows.start + (i % rowCount)) * width;
        return { start: first + columns.start, end: first + columns.end };
      });
      // As a band of rows, it may have no usable column.
      const part: MapOptions = { region, rows: [0, rowCount] };
      return mapWindow(settings, part, [planes, rowCount, columns.end - columns.start], spans);
    }),
  );
}
