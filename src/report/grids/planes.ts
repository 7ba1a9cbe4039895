import type { GridColumn, GriddedData, GridVariable } from './types.js';

/** One variable at one value of each of its axes: a single map. */
export interface Plane {
  readonly variable: GridVariable;
  /** Such as `30 GHz, 1 %`. Empty if the variable has no axes. */
  readonly at: string;
  /** Where its cells start among the variable's values. */
  readonly offset: number;
}

export const cellCountOf = ({ latitudesDeg, longitudesDeg }: GriddedData): number =>
  latitudesDeg.length * longitudesDeg.length;

export const axesOf = (data: GriddedData, variable: GridVariable): GridColumn[] =>
  data.axes.filter(({ name }) => variable.axes.includes(name));

/** The planes of the main variables, in the order of their values. */
export function planesOf(data: GriddedData): Plane[] {
  return data.variables
    .filter(({ ancillary }) => !ancillary)
    .flatMap((variable) =>
      axesOf(data, variable)
        .reduce<string[][]>(
          (places, { values, units }) =>
            places.flatMap((place) => Array.from(values, (value) => [...place, `${value} ${units}`])),
          [[]],
        )
        .map((place, i) => ({ variable, at: place.join(', '), offset: i * cellCountOf(data) })),
    );
}

/** What a file records of how it was made. */
export function recordOf({ title, meta }: GriddedData): Record<string, string | number> {
  const { backend, device, editions, method, verification, inputs, fields, warnings } = meta;
  const recommendations = Object.entries(editions).flatMap(([name, edition]) =>
    edition ? `ITU-R P.${name.slice(1)}-${edition}` : [],
  );
  return {
    title,
    source: 'skyloss',
    editions: recommendations.join(', '),
    backend,
    device,
    ...(method && { method }),
    ...(verification && { verification: JSON.stringify(verification) }),
    ...Object.fromEntries(Object.entries(inputs).map(([name, value]) => [`input_${name}`, value])),
    ...Object.fromEntries(Object.entries(fields ?? {}).map(([name, value]) => [`field_${name}`, value])),
    ...(warnings.length > 0 && { warnings: warnings.join('\n') }),
  };
}
