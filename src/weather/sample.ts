// A few columns of a step, taken from chunks that are about to be read anyway.
import { decoded, type BandFormat } from '../engine/columns/band.js';
import { readColumn, WeatherColumn } from '../engine/columns/weather-column.js';
import { blockShapeOf } from './blocks.js';
import type { StepFields } from './fields.js';
import type { PlaneReader } from './types.js';

const [ROWS, COLUMNS] = [4, 16];

export interface SampledColumn {
  /** Its place among the sample's nodes. */
  readonly place: number;
  readonly air: WeatherColumn;
  /** The lowest level that is not under the ground. */
  readonly lowest: number;
  /** As the file gives them, or NaN. */
  readonly surfaceHPa: number;
  readonly surfaceKm: number;
}

/** Nodes spread over the grid, or over the chunk that holds `node`. */
export function nodesAround(node: number, { temperatureK }: StepFields): Int32Array {
  const { variable, axes, rows, columns } = temperatureK;
  const block = variable.chunkShape ? blockShapeOf(temperatureK) : variable.shape;
  function spread(stored: Int32Array, from: number, d: number, most: number): number[] {
    const blockOf = (i: number): number => Math.floor(stored[i] / block[d]);
    const near = [...stored.keys()].filter((i) => blockOf(i) === blockOf(from));
    const count = Math.min(most, near.length);
    return Array.from({ length: count }, (_, i) => near[Math.floor(((i + 0.5) * near.length) / count)]);
  }
  const width = columns.length;
  const along = spread(columns, node % width, axes.column, COLUMNS);
  return Int32Array.from(
    spread(rows, Math.floor(node / width), axes.row, ROWS).flatMap((row) => along.map((j) => row * width + j)),
  );
}

/** Reads the nodes. The result gives those that have values, in the step's own format or in one that differs a little. */
export async function sampleOf(
  planes: PlaneReader,
  nodes: Int32Array,
): Promise<(change?: Partial<BandFormat>) => SampledColumn[]> {
  const band = { values: new Float32Array(planes.format.planes * nodes.length), stride: nodes.length };
  await planes.read(nodes, band);
  return (change) => {
    const format = { ...planes.format, ...change };
    return Array.from(nodes, (_, place) => {
      const air = new WeatherColumn(format.levels);
      readColumn(format, band, place, air, 0);
      const [surfaceHPa, surfaceKm] = [format.fields.surfaceHPa, format.fields.surfaceKm].map((field) =>
        field ? decoded(field.coding, band.values[field.plane * band.stride + place]) : NaN,
      );
      const above = air.totalPressureHPa.findIndex((hPa) => !(hPa > surfaceHPa));
      return { place, air, surfaceHPa, surfaceKm, lowest: Math.max(0, Math.min(above, air.count - 2)) };
    }).filter(({ air }) => air.count > 0);
  };
}
