import { readColumn, WeatherColumn } from '../engine/columns/weather-column.js';
import { hasGap, nearestLongitudes, nearestRows } from '../formats/grids/nearest.js';
import type { WeatherSource, WeatherStep } from '../weather/types.js';
import { InputError, shown } from '../quantities/errors.js';
import { extentOf, shownRegion } from './grid.js';

/** The nearest column: its number among the source's nodes, and its own place. */
export function nearestNode(
  weather: WeatherSource,
  { latitudeDeg, longitudeDeg }: { readonly latitudeDeg: number; readonly longitudeDeg: number },
): { node: number; latitudeDeg: number; longitudeDeg: number } {
  const { name, latitudesDeg, longitudesDeg, projected } = weather;
  const [row] = nearestRows(latitudesDeg, [latitudeDeg]);
  const [j] = nearestLongitudes(longitudesDeg, [longitudeDeg]);
  const regular = row < 0 || j < 0 ? -1 : row * longitudesDeg.length + j;
  const node = projected?.nodeAt(latitudeDeg, longitudeDeg) ?? regular;
  if (node >= 0)
    return {
      node,
      ...(projected?.placeOf(node) ?? { latitudeDeg: latitudesDeg[row], longitudeDeg: longitudesDeg[j] }),
    };
  const part = projected || hasGap(latitudesDeg) || hasGap(longitudesDeg) ? 'which covers only part of ' : '';
  throw new InputError(
    `latitude ${shown(latitudeDeg)}, longitude ${shown(longitudeDeg)} is outside ${name} (${part}${shownRegion(extentOf(weather))})`,
    row < 0 ? 'latitudeDeg' : 'longitudeDeg',
  );
}

export async function columnAt(
  weather: WeatherSource,
  step: WeatherStep,
  node: number,
  assumedKm: number,
): Promise<WeatherColumn> {
  const column = new WeatherColumn(step.maxLevels);
  if (step.planes) {
    const band = { values: new Float32Array(step.planes.format.planes), stride: 1 };
    await step.planes.read(Int32Array.of(node), band);
    readColumn(step.planes.format, band, 0, column, step.hasGround ? NaN : assumedKm);
  } else {
    const width = weather.longitudesDeg.length;
    (await step.load(Math.floor(node / width), Int32Array.of(node % width), 0))(0, assumedKm, column);
  }
  return column;
}
