import type { GridAxis, GriddedData, GridVariable } from './types.js';

/** An index along each of some axes, by the axis's name. */
export type Place = Readonly<Record<string, number>>;

/** One variable at one value of each of its axes: a single map. */
export interface Plane {
  readonly variable: GridVariable;
  readonly place: Place;
  /** Such as `30 GHz, 1 %`. Empty if the variable has no axes. */
  readonly at: string;
  /** Where its cells start among the variable's values. */
  readonly offset: number;
}

export const cellCountOf = ({ latitudesDeg, longitudesDeg }: GriddedData): number =>
  latitudesDeg.length * longitudesDeg.length;

export const axesOf = (data: GriddedData, variable: GridVariable): GridAxis[] =>
  data.axes.filter(({ name }) => variable.axes.includes(name));

/** Every place on some axes, the last of them fastest. */
export const placesOn = (axes: readonly GridAxis[]): Place[] =>
  axes.reduce<Place[]>(
    (places, { name, values }) => places.flatMap((place) => Array.from(values, (_, i) => ({ ...place, [name]: i }))),
    [{}],
  );

/** Where a variable's cells start at a place. Along an axis that the place lacks, it takes the first. */
export const offsetOf = (data: GriddedData, variable: GridVariable, place: Place): number =>
  axesOf(data, variable).reduce((plane, { name, values }) => plane * values.length + (place[name] ?? 0), 0) *
  cellCountOf(data);

const rankOf = ({ name }: GridAxis): number => ({ frequency_ghz: 0, percent: 2, time: 3 })[name] ?? 1;

/** As tables and titles have them: frequency, elevation, and then percentage or time. */
export const inReadingOrder = (axes: readonly GridAxis[]): GridAxis[] => axes.toSorted((a, b) => rankOf(a) - rankOf(b));

function textAt({ label, values, units, times }: GridAxis, index: number): string {
  if (times) return times[index];
  return units === 'degree' ? `${label.toLowerCase()} ${values[index]}°` : `${values[index]} ${units}`;
}

/** The planes of the main variables, in the order of their values. */
export function planesOf(data: GriddedData): Plane[] {
  return data.variables
    .filter(({ ancillary }) => !ancillary)
    .flatMap((variable) => {
      const axes = axesOf(data, variable);
      return placesOn(axes).map((place) => {
        const texts = inReadingOrder(axes).map((axis) => textAt(axis, place[axis.name]));
        return { variable, place, at: texts.join(', '), offset: offsetOf(data, variable, place) };
      });
    });
}

/** What a file records of how it was made. */
export function recordOf({ title, meta }: Pick<GriddedData, 'title' | 'meta'>): Record<string, string | number> {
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
