import { stridesOf } from '../../formats/netcdf/types.js';
import type { Cell, Report, Row } from '../report.js';
import { axesOf, cellCountOf } from './planes.js';
import type { GriddedData } from './types.js';

function* rowsOf(data: GriddedData): Generator<Row> {
  const { latitudesDeg, longitudesDeg, axes, variables } = data;
  // Every combination of the axes' indices, the first fastest, and where each variable holds it.
  const places = axes
    .reduce<number[][]>(
      (faster, { values }) => Array.from(values, (_, i) => faster.map((place) => [...place, i])).flat(),
      [[]],
    )
    .map((place) => ({
      coordinates: place.map((i, a) => axes[a].values[i]),
      offsets: variables.map((variable) => {
        const own = axesOf(data, variable);
        const strides = stridesOf([...own.map(({ values }) => values.length), cellCountOf(data)]);
        return own.reduce((sum, axis, a) => sum + place[axes.indexOf(axis)] * strides[a], 0);
      }),
    }));
  for (let i = 0, cell = 0; i < latitudesDeg.length; i++) {
    for (let j = 0; j < longitudesDeg.length; j++, cell++) {
      for (const { coordinates, offsets } of places) {
        const row: Cell[] = [latitudesDeg[i], longitudesDeg[j], ...coordinates];
        for (let v = 0; v < variables.length; v++) {
          const { values, meanings } = variables[v];
          row.push(meanings ? meanings[values[offsets[v] + cell]] : values[offsets[v] + cell]);
        }
        yield row;
      }
    }
  }
}

/** A grid as rows for a table, CSV or JSON: north to south, west to east, and the first axis fastest. */
export function gridTable(data: GriddedData): Report {
  return {
    columns: ['lat_deg', 'lon_deg', ...[...data.axes, ...data.variables].map(({ name }) => name)],
    rows: { [Symbol.iterator]: () => rowsOf(data) },
    origin: data.meta,
    meta: { inputs: data.meta.inputs, fields: data.meta.fields },
  };
}
