// What a vertical axis is: pressures, or a model's levels and whatever the file says of their pressures.
import { counted, shown } from '../../quantities/errors.js';
import { textAttribute, type Dataset, type Variable } from '../../formats/netcdf/types.js';
import type { Coefficients, Levels } from '../entry.js';
import { conversionIn, PRESSURE_UNITS, statedUnits } from '../units.js';
import { axesOf, axisValues, described } from './axes.js';

/** Layers that are measured in Pa from the ground up. */
const FROM_GROUND = /(from|above).?ground|difference/;

const toHPa = (variable: Variable): number | undefined => conversionIn(PRESSURE_UNITS, statedUnits(variable))?.scale;

/** `a` is a pressure, or a fraction of `reference`. */
async function coefficientsOf(
  dataset: Dataset,
  a?: Variable,
  b?: Variable,
  reference?: Variable,
): Promise<Coefficients | undefined> {
  if (a?.shape.length !== 1 || b?.shape.join() !== a.shape.join()) return undefined;
  const unitHPa =
    toHPa(a) ?? (reference ? (toHPa(reference) ?? 0.01) * (await axisValues(dataset, reference))[0] : 0.01);
  return { aHPa: (await axisValues(dataset, a)).map((value) => value * unitHPa), b: await axisValues(dataset, b) };
}

/** From `formula_terms`, for CF's sigma and hybrid sigma-pressure coordinates (CF appendix D). */
async function middlesOf(dataset: Dataset, axis: Variable): Promise<Coefficients | undefined> {
  const terms = textAttribute(axis, 'formula_terms');
  const [ap, a, b, p0, sigma, top] = ['ap', 'a', 'b', 'p0', 'sigma', 'ptop'].map((term) => {
    const name = new RegExp(`(?:^|\\s)${term}:\\s*(\\S+)`).exec(terms)?.[1];
    return dataset.variables.find((variable) => variable.name === name);
  });
  if (!/(^|\s)ps:/.test(terms) || (sigma ?? b)?.shape.join() !== axis.shape.join()) return undefined;
  if (!sigma) return ap || p0 ? coefficientsOf(dataset, ap ?? a, b, p0) : undefined;
  const topHPa = top ? (toHPa(top) ?? 0.01) * (await axisValues(dataset, top))[0] : 0;
  const fractions = await axisValues(dataset, sigma);
  return { aHPa: fractions.map((fraction) => topHPa * (1 - fraction)), b: fractions };
}

async function modelLevels(dataset: Dataset, axis: Variable, values: Float64Array): Promise<Levels> {
  const [a, b, reference] = ['hyai', 'hybi', 'P0'].map((name) => dataset.variables.find((some) => some.name === name));
  const boundaries = await coefficientsOf(dataset, a, b, reference);
  const levels = { kind: 'model', values, words: counted(values.length, 'model level') } as const;
  const isNumbered = boundaries && values.every((n) => Number.isInteger(n) && n >= 1 && n < boundaries.b.length);
  return isNumbered ? { ...levels, boundaries } : { ...levels, middles: await middlesOf(dataset, axis) };
}

const isMonotonic = (values: Float64Array): boolean =>
  values.every((value, k) => k === 0 || (value - values[k - 1]) * (values[1] - values[0]) > 0);

/** A variable along the dimension that is not named after it may be anything, such as the levels' thicknesses. */
async function coordinateOf(dataset: Dataset, dimension: string): Promise<Variable | undefined> {
  for (const axis of axesOf(dataset, dimension, 'level'))
    if (axis.name === dimension || isMonotonic(await axisValues(dataset, axis))) return axis;
  return undefined;
}

export async function levelsOf(dataset: Dataset, dimension: string, length: number): Promise<Levels> {
  const axis = await coordinateOf(dataset, dimension);
  const values = axis ? await axisValues(dataset, axis) : Float64Array.from({ length }, (_, k) => k);
  const other = (words: string): Levels => ({ kind: 'model', values, words });
  if (!axis) return other(counted(length, 'model level'));
  const units = statedUnits(axis);
  const highest = values.reduce((a, b) => Math.max(a, b), 0);
  const counts = length > 1 && values.every((value, i) => i === 0 || Math.abs(value - values[i - 1]) === 1);
  if (
    counts ||
    /model|hybrid|sigma|\beta\b/.test(described(axis)) ||
    axis.attributes.formula_terms ||
    /^(layer|level)$/i.test(units) ||
    (units === '' && highest < 10)
  ) {
    return modelLevels(dataset, axis, values);
  }
  // cdo gives no units to the levels that it does not know: layers over the ground, or that of the strongest wind.
  const isUnknown = units === '' && (axis.attributes.bounds || (length === 1 && !/^p|isobaric/i.test(axis.name)));
  if (isUnknown || FROM_GROUND.test(described(axis))) return other(`${counted(length, 'layer')} of ${axis.name}`);
  const factor = units === '' ? (highest > 1200 ? 0.01 : 1) : toHPa(axis);
  if (factor === undefined) return other(`levels in ${shown(units)}`);
  const hPa = values.map((value) => Number((value * factor).toPrecision(7)));
  const wrong = hPa.find((value) => !(value >= 0 && value <= 1200));
  if (wrong !== undefined) return other(`a level of ${shown(wrong)} hPa (are the units of ${axis.name} right?)`);
  // Levels under 1 hPa that were stored as whole numbers have become 0.
  return { kind: 'pressure', values: hPa.map((value) => value || NaN) };
}
