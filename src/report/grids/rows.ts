import type { Cell, Report, Row } from '../report.js';
import { inReadingOrder, offsetOf, placesOn, type Place } from './planes.js';
import type { GridAxis, GriddedData } from './types.js';

/** The rows of one time, which is `outer` and begins each row as `head`. */
function* rowsAt(data: GriddedData, axes: readonly GridAxis[], outer: Place, head: readonly Cell[]): Generator<Row> {
  const { latitudesDeg, longitudesDeg, variables } = data;
  const places = placesOn(axes.toReversed()).map((place) => ({
    coordinates: axes.map(({ name, values }) => values[place[name]]),
    offsets: variables.map((variable) => offsetOf(data, variable, { ...outer, ...place })),
  }));
  for (let i = 0, cell = 0; i < latitudesDeg.length; i++) {
    for (let j = 0; j < longitudesDeg.length; j++, cell++) {
      for (const { coordinates, offsets } of places) {
        const row: Cell[] = [...head, latitudesDeg[i], longitudesDeg[j], ...coordinates];
        for (let v = 0; v < variables.length; v++) {
          const { values, meanings } = variables[v];
          row.push(meanings ? meanings[values[offsets[v] + cell]] : values[offsets[v] + cell]);
        }
        yield row;
      }
    }
  }
}

/** A grid as rows for a table, CSV or JSON: by time, north to south, west to east, and with frequency fastest. */
export function gridTable(data: GriddedData): Report {
  const times = data.axes.find((axis) => axis.times)?.times;
  const axes = inReadingOrder(data.axes.filter((axis) => !axis.times));
  function* timedRows(all: readonly string[]): Generator<Row> {
    for (const [time, text] of all.entries()) yield* rowsAt(data, axes, { time }, [text]);
  }
  return {
    columns: [
      ...(times ? ['time'] : []),
      'lat_deg',
      'lon_deg',
      ...[...axes, ...data.variables].map(({ name }) => name),
    ],
    rows: { [Symbol.iterator]: () => (times ? timedRows(times) : rowsAt(data, axes, {}, [])) },
    origin: data.meta,
    meta: { inputs: data.meta.inputs, fields: data.meta.fields },
  };
}
